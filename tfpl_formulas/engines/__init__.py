"""Counting beyond the closed forms: each module here is one method."""
