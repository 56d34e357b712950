"""The cases that a statement is about. A case is a tuple of strings, so a command can repeat it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

from hypothesis import strategies as st

from lr.partitions import natural
from tfpl_formulas import strategies
from tfpl_formulas.support.options import choice
from tfpl_formulas.words import letters
from tfpl_formulas.words.boundary import (
    every_boundary,
    excess_of,
    in_one_box,
    read_boundary,
    read_words,
)
from tfpl_formulas.words.pattern_reading import read_pattern
from tfpl_formulas.words.reading import check_length

Case = tuple[str, ...]


@dataclass(frozen=True)
class Domain:
    """Every case of one size, and random cases up to a size."""

    parts: tuple[str, ...]
    """The names of the strings of a case, such as u, v and w."""
    every: Callable[[int], Iterable[Case]]
    random: Callable[[int], st.SearchStrategy[Case]]
    size_of: Callable[[Case], int]
    """The size of a case. A case that is not in the domain raises ValueError."""
    smallest: int = 1
    narrow: bool = False
    """Whether the domain leaves out some excesses."""
    finite: bool = False
    """Whether the domain is one list of cases that covers every N. Each case then has size 1."""


def _all_words(length: int) -> Iterator[str]:
    return map("".join, product("01", repeat=length))


def _pairs_in_boxes(length: int) -> Iterator[Case]:
    for zeros in range(length + 1):
        yield from product(letters.box_words(zeros, length - zeros), repeat=2)


def _length(*names: str) -> Callable[[Case], int]:
    return lambda case: len(read_words(**dict(zip(names, case, strict=True)))[0])


def boundaries(least: int = 0, most: int | None = None, drawn: int | None = None) -> Domain:
    """Triples in one box, of excess `least` to `most`. Random ones stop at the excess `drawn`."""

    def size_of(case: Case) -> int:
        boundary = read_boundary(*case)
        if not in_one_box(boundary):
            raise ValueError("the words must have equal numbers of 0s")
        excess = excess_of(boundary)
        if excess < least or (most is not None and excess > most):
            raise ValueError(f"the statement is not about boundaries of excess {excess}")
        return len(case[0])

    def random(size: int) -> st.SearchStrategy[Case]:
        if least and most is not None and least < most:
            return st.one_of([boundaries(k, k).random(size) for k in range(least, most + 1)])
        excess, cap = least if least == most else None, most if drawn is None else drawn
        return strategies.boundaries(excess=excess, max_size=size, max_excess=cap)

    every = partial(every_boundary, least=least, most=most)
    smallest = max(1, letters.shortest_length(least))
    return Domain(("u", "v", "w"), every, random, size_of, smallest, most is not None)


def _random_triples(size: int) -> st.SearchStrategy[Case]:
    loose = st.integers(1, size).flatmap(lambda n: st.tuples(*[strategies.words(n)] * 3))
    near = strategies.boundaries(max_size=size, max_excess=2)
    return near | near.flatmap(st.permutations).map(tuple) | loose


def _pairs(first: str, second: str) -> Domain:
    i, j = "uvw".index(first), "uvw".index(second)
    return Domain(
        (first, second),
        _pairs_in_boxes,
        lambda size: strategies.boundaries(max_size=size).map(lambda words: (words[i], words[j])),
        _length(first, second),
    )


def numbers(*names: str) -> Domain:
    """Tuples of natural numbers; the size is their sum."""

    def size_of(case: Case) -> int:
        if not all(x.isascii() and x.isdigit() and len(x) < 10 for x in case):
            raise ValueError(f"{' and '.join(names)} must be written as natural numbers")
        check_length(size := sum(natural(int(x), "a number") for x in case), "the size")
        if not size:
            raise ValueError("the size must be at least 1")
        return size

    def every(size: int) -> list[Case]:
        tuples = product(range(size + 1), repeat=len(names))
        return [tuple(map(str, parts)) for parts in tuples if sum(parts) == size]

    def random(size: int) -> st.SearchStrategy[Case]:
        return st.integers(1, size).flatmap(lambda total: st.sampled_from(every(total)))

    return Domain(names, every, random, size_of)


def finite(**choices: Sequence[str]) -> Domain:
    """Every way to choose one value for each part."""
    cases = list(product(*choices.values()))

    def size_of(case: Case) -> int:
        for (name, values), value in zip(choices.items(), case, strict=True):
            choice(value, tuple(values), name)
        return 1

    return Domain(
        tuple(choices),
        lambda size: cases if size == 1 else (),
        lambda size: st.sampled_from(cases),
        size_of,
        finite=True,
    )


def _arches(case: Case) -> int:
    if not case[0] or read_pattern(case[0]) != case[0]:
        raise ValueError("the pattern must be written as a Dyck word")
    return len(case[0]) // 2


ANY_EXCESS = boundaries()
EXCESS_ZERO = boundaries(0, 0)
EXCESS_ONE = boundaries(1, 1)
UP_TO_ONE = boundaries(0, 1)
TRIPLES = Domain(
    ("u", "v", "w"),
    lambda length: product(_all_words(length), repeat=3),
    _random_triples,
    _length("u", "v", "w"),
)
"""Any three words of one length."""
LEFT_AND_BOTTOM, RIGHT_AND_BOTTOM, SIDES = _pairs("u", "w"), _pairs("v", "w"), _pairs("u", "v")
ANY_SIDES = Domain(
    ("u", "v"),
    lambda length: product(_all_words(length), repeat=2),
    lambda size: st.integers(1, size).flatmap(lambda n: st.tuples(*[strategies.words(n)] * 2)),
    _length("u", "v"),
)
"""Any two words of one length."""
WORDS = Domain(
    ("w",),
    lambda length: zip(_all_words(length)),
    lambda size: st.tuples(strategies.words(max_size=size)),
    _length("w"),
)
PATTERNS = Domain(
    ("pattern",),
    lambda n: zip(letters.dyck_words(n)),
    lambda size: st.tuples(strategies.dyck_words(max_size=size)),
    _arches,
)
SIZES = numbers("n")
