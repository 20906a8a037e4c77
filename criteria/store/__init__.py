"""What is kept on disk, and how it gets there: import, sync and fetching on demand."""
