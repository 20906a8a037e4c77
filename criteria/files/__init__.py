"""Files that cannot be taken on trust: archives, workbooks and PDFs, opened within stated limits."""
