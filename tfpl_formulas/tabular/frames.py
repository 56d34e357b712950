"""Columns as a pandas DataFrame. No count is ever changed on the way."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.digits import to_digits
from tfpl_formulas.tabular.sheets import PARTITION_COLUMNS

try:
    import pandas
except ImportError:
    raise ImportError("to_pandas needs pandas: pip install pandas") from None

_FIXED = dict.fromkeys(("u", "v", "w", "pattern"), "str")
_FIXED |= {"N": "int64", "excess": "int64", "conjectural": "bool"}
_FIXED |= dict.fromkeys(PARTITION_COLUMNS.values(), "object")
"""The dtype of each column that holds no counts."""


class DoesNotFitError(OverflowError, ValueError):
    """A dtype would wrap or round a count."""


def _converted(name: str, counts: Sequence[int], dtype: Any) -> Any:
    """A column of counts in this dtype, which must hold them exactly.

    Some dtypes wrap or round without an error, so the column is read back and compared.
    """
    with suppress(OverflowError, ValueError, TypeError), warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        column = pandas.Series(counts, dtype=object).astype(dtype)
        if list(map(int, column.tolist())) == list(counts):
            return column
    low, high = (to_digits(x) for x in (min(counts), max(counts)))
    reach = (
        f"from {low} to {high}"
        if len(low + high) < 60
        else f"to {len(max(low, high, key=len)):,} digits"
    )
    raise DoesNotFitError(
        f"the dtype {dtype} cannot hold the column {name} exactly: its values run {reach}. "
        "Take a wider dtype, or object, which holds any count"
    )


def frame(columns: Mapping[str, Sequence[Any]], dtype: Any) -> Any:
    """A DataFrame whose integer counts have this dtype. Polynomials stay objects."""
    dtype = pandas.api.types.pandas_dtype(object if dtype is None else dtype)
    series = {x: pandas.Series(y, dtype=_FIXED.get(x, object)) for x, y in columns.items()}
    if not pandas.api.types.is_object_dtype(dtype):
        if dtype.kind not in "iuf":
            raise ValueError(f"dtype must be object, or of integers or floats, not {dtype}")
        names = [x for x in columns if x not in _FIXED and not (x in KINDS and KINDS[x].in_q)]
        names = [x for x in names if all(isinstance(value, int) for value in columns[x])]
        if not names:
            raise ValueError(f"these values are polynomials, so they cannot have the dtype {dtype}")
        series |= {name: _converted(name, columns[name], dtype) for name in names}
    return pandas.DataFrame(series)
