"""The parts of replies that commands share. All are pure: they read what is held and write words."""
