"""The terminal: questions, and the commands that look after the data."""
