"""Criteria tables: the model, the readers that give rows of cells, and the one interpreter of rows."""
