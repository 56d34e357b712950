"""The statements themselves. Each yields (subject, value found, value claimed)."""
