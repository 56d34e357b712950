"""The choice of an engine for a sum of LR coefficients or for a product, from its sizes alone."""
