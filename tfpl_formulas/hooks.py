"""Fills in the hooks of the lower layers, which may not import what they need from above.

The objects of `enumerate` learn how to show in a notebook, print in Hypothesis, and pickle. The
calculus learns how to count each kind.
"""

from functools import partial
from typing import Any

from enumerate import shown
from tfpl_formulas.calculus.applied import COUNTERS
from tfpl_formulas.counts import count
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.pickles import as_plain_data


def _paint(value: Any) -> str | None:
    """The SVG picture of an object for a notebook, or None if it would be too large."""
    from tfpl_formulas.pictures.gallery import glimpse  # A count never waits for the pictures.

    return glimpse(value)


def _code(value: Any) -> str:
    """Text for an object in a report of Hypothesis.

    For a TFPL or an FPL, it is code that gives the object back after `import tfpl_formulas as tf`.
    For any other object, it is the `repr`.
    """
    text = repr(value)
    readable = text.startswith(("<TFPL ", "<OrientedTFPL ", "<FPL "))
    return f"tf.objects.from_repr({text!r})" if readable else text


shown.register(shown.Hooks(paint=_paint, reduce=as_plain_data, code=_code))
COUNTERS.update({kind: partial(count, kind=kind) for kind in KINDS})
