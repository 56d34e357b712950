"""The one place where a user's word becomes a string of 0s and 1s."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Set
from itertools import islice

from enumerate.link_patterns import LinkPattern
from lr.partitions import MAX_SIDE, integer, natural
from lr.runtime.memory import TooLargeError

MAX_LENGTH = MAX_SIDE

_STRAY = re.compile("[^01]")


def is_sage(value: object, class_name: str) -> bool:
    """Whether this is an instance of a class of Sage's, which we never import."""
    return any(
        kind.__name__ == class_name and kind.__module__.startswith("sage.")
        for kind in type(value).__mro__
    )


def is_data_frame(value: object) -> bool:
    """Whether this is a table of pandas or the like, which iterates over its columns or labels."""
    return hasattr(type(value), "columns") and hasattr(type(value), "dtypes")


def check_length(length: int, name: str) -> None:
    if length > MAX_LENGTH:
        raise TooLargeError(f"{name} passes the limit of {MAX_LENGTH:,} letters in a word")


def read_box(zeros: object, ones: object) -> tuple[int, int]:
    """The numbers of 0s and 1s, which are the rows and columns of a box."""
    box = natural(zeros, "the number of 0s (rows)"), natural(ones, "the number of 1s (columns)")
    check_length(sum(box), "the box")
    return box


def _letter(value: object, position: int, name: str) -> str:
    where = f"the letter at position {position} of {name}"
    letter = value if isinstance(value, str) else str(integer(value, where))
    if letter not in ("0", "1"):
        raise ValueError(f"{where} is {value!r:.20}, but a word has only 0s and 1s")
    return letter


def read_word(value: object, name: str) -> str:
    """Check a word. Positions in errors count from 1, as in the paper."""
    if isinstance(value, str):
        check_length(len(value), name)
        if stray := _STRAY.search(value):
            _letter(stray[0], stray.end(), name)
        return str.__str__(value)
    if type(value) is LinkPattern:  # The oracle's pattern equals its word, so it serves as one.
        return read_word(value.word, name)
    if is_sage(value, "Partition"):
        raise TypeError(
            f"{name} is a partition, which needs its box: use from_partitions(u, v, w, box=...) "
            "or Word.from_partition"
        )
    if is_data_frame(value):
        raise TypeError(
            f"{name} must be a word, not a whole {type(value).__name__} with rows and columns; "
            "give one entry of it, or one row or column of 0s and 1s"
        )
    if isinstance(value, bytes | bytearray | Set | Mapping) or not isinstance(value, Iterable):
        raise TypeError(
            f"{name} must be a word, such as '0011' or [0, 0, 1, 1], not the "
            f"{type(value).__name__} {value!r:.40}"
            + ("; a number loses its leading zeros" if hasattr(value, "__index__") else "")
        )
    items = list(islice(value, MAX_LENGTH + 1))
    check_length(len(items), name)
    word = "".join(_letter(item, i, name) for i, item in enumerate(items, 1))
    # Sage opens an arch with 1, and the paper with 0.
    return swapped(word) if is_sage(value, "DyckWord") else word


def swapped(word: str) -> str:
    """The word with its 0s and 1s exchanged."""
    return word.translate({48: 49, 49: 48})
