"""The parts of replies that show JMA's outlook and observations."""
