"""The annexes (別紙): values by 1 km cell, river and coast, which the tables only refer to."""
