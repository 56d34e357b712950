"""Rows in files: the writer of format 1, and the readers of what people save."""
