"""Reading a link pattern, in any of the ways in which people write it, as a Dyck word."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import islice
from typing import SupportsIndex

from enumerate.link_patterns import LinkPattern
from enumerate.square import FPL
from lr.partitions import integer
from tfpl_formulas.words.letters import arches
from tfpl_formulas.words.matrix_reading import is_fpl, read_fpl
from tfpl_formulas.words.pattern_lists import NotDyckError as NotDyckError
from tfpl_formulas.words.pattern_lists import (
    checked,
    could_be_a_diagram,
    from_flat,
    from_pairs,
    is_diagram,
)
from tfpl_formulas.words.reading import MAX_LENGTH, is_data_frame, is_sage, read_word, swapped
from tfpl_formulas.words.word import Word, WordLike

PatternLike = WordLike | LinkPattern | FPL | Iterable[Iterable[SupportsIndex]]

_NAME = "the pattern"
_PAIR = re.compile(r"[(\[{](-?[0-9]{1,9}),(-?[0-9]{1,9})[)\]}]")
_NUMBER = "(0|-?[1-9][0-9]{0,8})"
_FLAT = re.compile(rf"{_NUMBER}([,^]{_NUMBER})*,?")
_STEPS = ("(", ")"), ("U", "D"), ("u", "d")
"""The pairs of letters, besides 0 and 1, that open and close an arch."""


def _from_numbers(text: str) -> str:
    """The word of text that holds pairs or a flat list. [1,2] and [2,1] are each one pair."""
    bare = re.sub(r"\s+", ",", re.sub(r"\s*([^\s0-9-])\s*", r"\1", text.strip().replace("−", "-")))
    inside = bare[1:-1] if bare[:1] + bare[-1:] in ("()", "[]", "{}") else bare
    flat = _FLAT.fullmatch(inside)
    if re.fullmatch(r"[(\[{]?(P,?)*[)\]}]?", _PAIR.sub("P", bare.replace("P", "?"))):
        pairs = [(int(a), int(b)) for a, b in _PAIR.findall(bare)]
        if not flat or sorted(pairs[0]) == [1, 2]:
            return from_pairs(pairs)
    if not flat:
        raise ValueError(
            "pairs must look like [(1,2),(3,6),(4,5)], and a flat list like [2,1,6,5,4,3]; "
            f"not {text!r:.60}"
        )
    numbers = list(map(int, re.findall("-?[0-9]+", inside)))
    # Without its brackets, or without a 0, even a list like [1,1,0,0] is likelier to be a diagram.
    if "^" in bare or (is_diagram(numbers) and (inside == bare or 0 not in numbers)):
        raise could_be_a_diagram(text.strip())
    return from_flat(numbers)


def _first_letter(letters: Sequence[object]) -> object:
    """The first item that is no space, or None if there is none."""
    return next((x for x in letters if not (isinstance(x, str) and x.isspace())), None)


def _from_steps(steps: Sequence[object]) -> str:
    """The word of brackets, or of up and down steps. The first letter says which they are."""
    written = [(i, str(x)) for i, x in enumerate(steps, 1) if not str(x).isspace()]
    opens, closes = next(pair for pair in _STEPS if written[0][1] in pair)
    for position, step in written:
        if step not in (opens, closes):
            raise ValueError(
                f"the letter at position {position} of the pattern is {step!r:.20}, "
                f"but a pattern written this way has only {opens} and {closes}"
            )
    word = read_word("".join("01"[step == closes] for _, step in written), _NAME)
    return checked(word, f"{opens!r} opens and {closes!r} closes")


def has_steps(letters: Sequence[object]) -> bool:
    """Whether text or a list starts with a bracket, or with an up or down step."""
    first = _first_letter(letters)
    return isinstance(first, str) and any(first in pair for pair in _STEPS)


def _from_letters(letters: Sequence[object]) -> str:
    """The word of text or of a list of letters. It is not yet known to be a Dyck word."""
    if has_steps(letters):
        return _from_steps(letters)
    if isinstance(first := _first_letter(letters), str) and first not in ("0", "1"):
        raise ValueError(
            f"the pattern starts with {first!r:.20}, but its letters must be 0 and 1, ( and ), or "
            "U and D, one at a time; write numbers as a list of integers, such as [2, 1, 4, 3]"
        )
    return read_word(letters, _NAME)


def _from_text(text: str) -> str:
    if re.search(r"[,2-9]|[0-9]\s+[0-9]|\[", text) and not re.fullmatch("[0-9]+", text):
        return _from_numbers(text)
    return _from_letters(text)


def _from_items(value: Iterable[object]) -> str:
    items = list(islice(value, MAX_LENGTH + 2))
    if isinstance(value, Set) or any(
        isinstance(x, Iterable) and not isinstance(x, str) for x in items
    ):
        return from_pairs(items)
    if is_sage(value, "Word_class"):  # A word is read as the paper reads it.
        return read_word(items, _NAME)
    if any(isinstance(x, str) for x in items):
        return from_flat(list(map(int, _from_letters(items))))
    return from_flat(
        [integer(x, f"the letter at position {i} of {_NAME}") for i, x in enumerate(items, 1)]
    )


def read_pattern(value: object) -> str:
    """The Dyck word of a pattern given as a word, a list, brackets, pairs of points, or an FPL.

    >>> read_pattern("(())()"), read_pattern("[(1,2),(3,6),(4,5)]"), read_pattern([{2, 1}])
    ('001101', '010011', '01')
    """
    if isinstance(value, str | Word):
        word = _from_text(str(value))
    elif isinstance(value, LinkPattern):
        if loose := value.left + value.right:
            raise NotDyckError(f"the point {min(loose)} of the pattern is on no arch")
        word = from_pairs(value.pairs)
    elif is_fpl(value):
        word = read_fpl(value).link_pattern.word
    elif is_sage(value, "AlternatingSignMatrix"):
        raise TypeError("the pattern is a matrix; use objects.asm_to_fpl for the FPL that it gives")
    elif is_sage(value, "Partition"):
        raise TypeError("the pattern is a partition; use Pattern.from_partition for a diagram")
    elif (
        isinstance(value, bytes | bytearray | Mapping)
        or not isinstance(value, Iterable)
        or is_data_frame(value)
        or is_sage(value, "DyckWord")
    ):
        word = read_word(value, _NAME)
    else:
        word = _from_items(value)
    if word.startswith("1") and 2 * len(arches(swapped(word))) == len(word):
        exchanged = swapped(word) if len(word) <= 60 else "it with 0 and 1 exchanged"
        raise NotDyckError(
            "the pattern is not a Dyck word: position 1 closes no arch, since here 0 opens. "
            f"If your arches open with 1, as in Sage, write {exchanged}, or give the word as a list"
        )
    return checked(word)
