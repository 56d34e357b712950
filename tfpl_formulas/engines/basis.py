"""The unitriangular matrix C between coefficients of the constant term and link patterns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from lr.limits import reserve
from tfpl_formulas.words.letters import arches

_U = np.array([1, -1, 0], dtype=np.int8)


def basis_rows(words: Sequence[str]) -> Iterator[tuple[NDArray[np.intp], NDArray[np.int8]]]:
    """For each Dyck word a, the indices π of earlier words with C(a, π) ≠ 0, and those entries.

    C(a, π) is the product, over the arches (i, j) of π, of U(k), where k is the number of 0s of a
    in positions i..j−1, less (j − i + 1)/2; U is 1, −1, 0 for k = 0, 1, 2 modulo 3. C(a, a) is 1,
    and C(a, π) is 0 unless π ≤ a, so the words must come in an order that extends ≤.
    """
    reserve(len(words) * len(words[0]) * 16, "the change of basis")
    number: dict[tuple[int, int], int] = {}
    patterns = np.array(
        [[number.setdefault(arch, len(number)) for arch in arches(word)] for word in words],
        dtype=np.intp,
    ).T.copy()
    starts, ends = np.array(list(number), dtype=np.intp).reshape(-1, 2).T
    halves = (ends - starts + 1) // 2
    for row, word in enumerate(words):
        zeros = np.cumsum(np.frombuffer(b"1" + word.encode(), dtype=np.uint8) == ord("0"))
        factors = _U[(zeros[ends] - zeros[starts] - halves) % 3]
        entries = factors.take(patterns[:, :row]).prod(axis=0, dtype=np.int8)
        columns = entries.nonzero()[0]
        yield columns, entries[columns]
