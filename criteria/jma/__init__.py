"""JMA's site: its addresses, a polite client, and the formats of its pages and warning feed."""
