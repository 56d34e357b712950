"""Named statements, each set against the oracle or against another route that shares no code."""

from tfpl_formulas.verification.api import check, verify

__all__ = ["check", "verify"]
