"""Reading alternating sign matrices and FPLs from lists, text, NumPy, sympy or Sage."""

from __future__ import annotations

from collections.abc import Mapping, Set
from contextlib import suppress
from itertools import islice
from typing import Any

from enumerate.matrices import Matrix, alternates, asm_to_fpl
from enumerate.square import FPL
from lr.partitions import integer
from lr.runtime.memory import TooLargeError
from tfpl_formulas.words import matrix_forms
from tfpl_formulas.words.matrix_text import rows_in
from tfpl_formulas.words.reading import MAX_LENGTH, is_data_frame, is_sage


def _items(value: Any, rule: str) -> list[Any]:
    """The items of an ordered collection. Sage's vectors count, though they are no `Iterable`."""
    if not isinstance(value, str | bytes | bytearray | Set | Mapping):
        with suppress(TypeError):
            items = list(islice(value, MAX_LENGTH + 1))
            if len(items) > MAX_LENGTH:
                raise TooLargeError(f"the matrix passes the limit of size {MAX_LENGTH:,}")
            return items
    raise TypeError(f"{rule}, not the {type(value).__name__} {value!r:.40}")


def _rows(value: Any) -> list[list[int]]:
    if is_sage(value, "FullyPackedLoop"):
        value = value.to_alternating_sign_matrix()
    if is_sage(value, "AlternatingSignMatrix"):
        value = value.to_matrix()
    if isinstance(value, str):
        value = rows_in(value)
    if is_data_frame(value):
        value = value.to_numpy()
    if hasattr(value, "tolist"):  # sympy would go through the entries, and not the rows.
        value = value.tolist()
    given = _items(value, "the matrix must be a list of rows, or a matrix of NumPy, sympy or Sage")
    rows = []
    for i, row in enumerate(given, 1):
        entries = enumerate(_items(row, f"row {i} of the matrix must be a list of entries"), 1)
        rows.append([integer(x, f"the entry in row {i}, column {j}") for j, x in entries])
        if len(rows[-1]) > len(given):  # No form has such a row, so read no further.
            raise _not_square(i, len(rows[-1]), len(given))
    return rows


def _not_square(row: int, length: int, rows: int) -> ValueError:
    return ValueError(
        f"the matrix must be square, but row {row} has length {length} "
        f"and the number of rows is {rows}"
    )


def _as_matrix(rows: list[list[int]]) -> list[list[int]]:
    """The rows of the matrix, from its own rows, its monotone triangle or its height function."""
    if matrix_forms.is_triangle(rows):
        return matrix_forms.from_triangle(rows)
    for i, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise _not_square(i, len(row), len(rows))
    if matrix_forms.is_height_from_1(rows):
        return matrix_forms.from_height(rows)
    if name := matrix_forms.unread_form(rows):
        raise ValueError(
            f"this looks like {name} of an alternating sign matrix, which programs write in "
            "different ways; give the matrix itself, or its monotone triangle"
        )
    return rows


def read_matrix(value: object) -> Matrix:
    """Check an alternating sign matrix. Rows and columns in errors count from 1.

    >>> read_matrix([[1, 0], [1, 0]])
    Traceback (most recent call last):
    ValueError: column 1 of the matrix is [1, 1], but without its 0s it must read 1, -1, ..., 1
    """
    rows = list(map(tuple, _as_matrix(_rows(value))))
    for i, row in enumerate(rows, 1):
        for j, entry in enumerate(row, 1):
            if entry not in (-1, 0, 1):
                raise ValueError(
                    f"the entry in row {i}, column {j} is {entry!s:.20}, but must be 0, 1 or -1"
                )
    for name, lines in (("row", rows), ("column", list(zip(*rows, strict=True)))):
        for k, line in enumerate(lines, 1):
            if not alternates(line):
                shown = f" is {list(line)}, but" if len(line) <= 20 else " does not alternate:"
                raise ValueError(
                    f"{name} {k} of the matrix{shown} without its 0s it must read 1, -1, ..., 1"
                )
    return tuple(rows)


def is_fpl(value: object) -> bool:
    """Whether this is an FPL on the square grid, ours or Sage's."""
    return isinstance(value, FPL) or is_sage(value, "FullyPackedLoop")


def read_fpl(value: object) -> FPL:
    """Check an FPL. Sage's becomes ours with the same matrix, and so the same link pattern."""
    if not is_fpl(value):
        raise TypeError(
            f"this needs an FPL on the square grid, not the {type(value).__name__} {value!r:.40}; "
            "objects.fpls lists them, and objects.asm_to_fpl makes one from a matrix"
        )
    return value if isinstance(value, FPL) else asm_to_fpl(read_matrix(value))
