"""Every channel's rules as one JSON file: a backup, and the way from one database to another."""
