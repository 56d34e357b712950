"""The memory limit and the progress bar."""
