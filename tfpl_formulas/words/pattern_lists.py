"""Link patterns given by numbers: as pairs of points, or as a flat list.

A flat list has several readings. Each is tried, and the one that fits is taken. These are all
the pattern ()(()):

    a Dyck word            [0, 1, 0, 0, 1, 1]  or  [1, 0, 1, 1, 0, 0]
    an involution          [2, 1, 6, 5, 4, 3]  or  [1, 0, 5, 4, 3, 2]
    the heights of a path  [0, 1, 0, 1, 2, 1, 0]
    the steps of a path    [1, -1, 1, 1, -1, -1]

No list fits two readings with different patterns. Only heights have an odd length, only steps have
a -1, and the one involution made of 0s and 1s is [1, 0], which is () either way. But a list that
never increases could also be a Young diagram. That is refused, unless it is a Dyck word.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice, pairwise

from lr.partitions import integer
from tfpl_formulas.words.letters import arches, with_zeros_at
from tfpl_formulas.words.reading import check_length, swapped


class NotDyckError(ValueError):
    """A word that is well formed, but no link pattern."""


def checked(word: str, rule: str = "0 or '(' opens, 1 or ')' closes") -> str:
    """The word, if it is a Dyck word. For an error, `rule` names the letters as written."""
    matched = {position for arch in arches(word) for position in arch}
    for position, letter in enumerate(word):
        if position not in matched:
            fault = "opens an arch that never closes" if letter == "0" else "closes no arch"
            raise NotDyckError(
                f"the pattern is not a Dyck word: position {position + 1} {fault} ({rule})"
            )
    return word


def from_pairs(items: Iterable[object]) -> str:
    """The Dyck word of pairs of the points 1, ..., 2n, or of the points 0, ..., 2n - 1."""
    pairs = []
    for i, item in enumerate(items, 1):
        ends = list(islice(item, 3)) if isinstance(item, Iterable) else []
        if len(ends) != 2:
            raise ValueError(f"item {i} of the pattern must be a pair of points, not {item!r:.40}")
        first, second = sorted(integer(end, f"a point of pair {i}") for end in ends)
        pairs.append((first, second))
    length = 2 * len(pairs)
    check_length(length, "the pattern")
    start = 0 if any(0 in pair for pair in pairs) else 1
    pair_at: dict[int, tuple[int, int]] = {}
    for pair in pairs:
        for point in pair:
            if not start <= point < start + length:
                raise ValueError(
                    f"the point {point} of {pair} is not among the points {start}.."
                    f"{start + length - 1}" + ("" if start else ", which start at 0 in these pairs")
                )
            if point in pair_at:
                raise ValueError(f"the point {point} is used twice, in {pair_at[point]} and {pair}")
            pair_at[point] = pair
    opened: list[tuple[int, int]] = []
    for point, pair in sorted(pair_at.items()):
        if point == pair[0]:
            opened.append(pair)
        elif (inner := opened.pop()) != pair:
            raise ValueError(f"the pairs {pair} and {inner} cross; a link pattern has no crossing")
    return with_zeros_at([first - start for first, _ in pairs], length)


def _from_involution(numbers: Sequence[int]) -> str:
    """The Dyck word of the list of each point's partner."""
    start = 0 if 0 in numbers else 1
    partner = dict(enumerate(numbers, start))
    if sorted(numbers) != list(partner):
        raise ValueError(f"it must have each of {start}..{start + len(numbers) - 1} once")
    for i, j in partner.items():
        if i == j:
            raise ValueError(f"it joins the point {i} to itself")
        if partner[j] != i:
            raise ValueError(f"it takes {i} to {j}, but {j} to {partner[j]}")
    return from_pairs((i, j) for i, j in partner.items() if i < j)


def _from_heights(numbers: Sequence[int]) -> str:
    """The Dyck word of the list of a Dyck path's heights."""
    if numbers[0] or numbers[-1] or min(numbers) < 0:
        raise ValueError("it must start and end at 0, and never go below")
    for position, (a, b) in enumerate(pairwise(numbers), 2):
        if abs(a - b) != 1:
            raise ValueError(f"it goes from {a} to {b} at position {position}, not by one step")
    return "".join("0" if a < b else "1" for a, b in pairwise(numbers))


def is_diagram(numbers: Sequence[int]) -> bool:
    """Whether these could be the rows of a Young diagram, perhaps with empty rows at the end."""
    return all(a >= b for a, b in pairwise([*numbers, 0]))


def could_be_a_diagram(written: object) -> ValueError:
    """The error for numbers that have two readings."""
    return ValueError(
        f"{written!s:.40} could be a Young diagram or an involution. Write a diagram as "
        "Pattern.from_partition((3, 1)), or --partition 3,1 in the command; an involution as "
        "pairs, such as [(1,4),(2,3)]; and a Dyck word as 0011"
    )


def _from_letters(letters: str) -> str:
    """The Dyck word of a list of 0s and 1s whose first letter opens, as 1 does in Sage."""
    if letters.startswith("1"):
        return checked(swapped(letters), "1 opens and 0 closes, since the list starts with 1")
    if len(letters) > 1 and letters == "01" * (len(letters) // 2) + "0":
        return letters[:-1]  # the heights of ()()...()
    return checked(letters)


def from_flat(numbers: Sequence[int]) -> str:
    """The Dyck word of a flat list, by the one reading that fits it.

    >>> from_flat([1, 0, 3, 2]), from_flat([0, 1, 2, 1, 0]), from_flat([1, -1])
    ('0101', '0011', '01')
    """
    check_length(len(numbers) // 2 * 2, "the pattern")  # The heights are one more than the letters.
    if set(numbers) <= {0, 1}:
        return _from_letters("".join(map(str, numbers)))
    if set(numbers) == {1, -1}:
        return checked("".join("01"[step < 0] for step in numbers), "1 opens and -1 closes")
    if is_diagram(numbers):
        raise could_be_a_diagram(list(numbers))
    readings = {"an involution": _from_involution, "the heights of a path": _from_heights}
    faults = []
    for name, reading in readings.items():
        try:
            return reading(numbers)
        except ValueError as fault:
            faults.append(f"As {name}, {fault}")
    raise ValueError(
        f"the list {list(numbers)!s:.40} is no link pattern. As a Dyck word, it must have only 0s "
        f"and 1s. {'. '.join(faults)}"
    )
