"""Discovering formulas: exact linear algebra on counts and LR coefficients."""

from tfpl_formulas.fitting.search import Fit, fit

__all__ = ["Fit", "fit"]
