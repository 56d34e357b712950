"""The public `memory_limit`, which reads a size such as "500MB" and puts it in force.

It is apart from `memory`, which keeps the limit, because it uses `lr.partitions` to check its
argument, and that module imports `memory`.
"""

from __future__ import annotations

import re
from contextlib import AbstractContextManager
from typing import SupportsIndex

from lr.partitions import integer
from lr.runtime.memory import limited_to

_UNITS = {"": 1, "K": 10**3, "M": 10**6, "G": 10**9, "T": 10**12}
_SMALLEST_LIMIT = 10**6


def memory_limit(size: SupportsIndex | str) -> AbstractContextManager[None]:
    """Set the most memory that a computation may hold, inside a `with` statement.

    Args:
        size: A number of bytes, or text such as `"500MB"` or `"1.5GB"`.

    Returns:
        A context manager.

    Raises:
        TypeError: If `size` is neither an integer nor text.
        ValueError: If the text is malformed, or the limit is under 1 MB.

    Examples:
        >>> import lr
        >>> with lr.memory_limit("200MB"):
        ...     lr.coefficient((2, 1), (2, 1), (3, 2, 1))
        ...
        2
    """
    if isinstance(size, str):
        match = re.fullmatch(r"\s*([0-9]+)(?:\.([0-9]+))?\s*([KMGT]?)B?\s*", size.upper())
        if not match:
            raise ValueError(f"the memory limit must look like 500MB or 4GB, not {size!r:.40}")
        whole, decimals, unit = match.groups("")
        limit = int(whole + decimals) * _UNITS[unit] // 10 ** len(decimals)
    else:
        limit = integer(size, "the memory limit, in bytes,")
    if limit < _SMALLEST_LIMIT:
        raise ValueError(f"the memory limit must be at least 1MB, not {limit} bytes; give a unit")
    return limited_to(limit, new_threads=True)
