"""One module for each kind of answer. All are pure: they read the catalog and return a reply."""
