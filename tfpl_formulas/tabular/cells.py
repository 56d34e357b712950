"""From the cells of a row to its words, undoing what a spreadsheet did where that is certain."""

from __future__ import annotations

import re
from collections.abc import Mapping

from tfpl_formulas.words.pattern_reading import read_pattern
from tfpl_formulas.words.reading import check_length, read_word

Words = tuple[str, str, str]

SCIENTIFIC = re.compile(r"[0-9][.,]?[0-9]*[eE]\+?[0-9]+")
SPREADSHEET_DIGITS = 15
"""A spreadsheet keeps so many digits of a number."""
_AS_TEXT = "import the columns of words as text"


def bare(cell: str) -> str:
    """The cell without quotes, a spreadsheet's marks for text, or a ".0" after a number."""
    if cell.isalnum():
        return cell
    text = cell.strip().removeprefix("=") if cell.strip().startswith('="') else cell
    text = text.strip().strip("\"'\u2018\u2019\u201c\u201d").strip()
    return re.sub(r"^([0-9]+)[.,]00?$", r"\1", text)


def _check_not_scientific(text: str, name: str) -> None:
    if SCIENTIFIC.fullmatch(text):
        raise ValueError(
            f"{name} is {text!r:.40}: a spreadsheet took the word for a number, and rounded it. "
            f"Its letters are lost; {_AS_TEXT}"
        )


def _word(text: str, name: str) -> str:
    _check_not_scientific(text, name)
    return read_word(text, name)


def _size(text: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise ValueError(f"N must be the length of the words, not {text!r:.40}")
    check_length(int(text), "N")
    return int(text)


def _check_rounding(words: Mapping[str, str]) -> None:
    """Refuse a long word whose last 1s were rounded to 0s, since it would silently count 0."""
    most = max(word.count("1") for word in words.values())
    for name, word in words.items():
        tail = word.lstrip("0")[SPREADSHEET_DIGITS:]
        if tail and "1" not in tail and word.count("1") < most:
            raise ValueError(
                f"{name} has too few 1s, and only 0s after {SPREADSHEET_DIGITS} digits, as when a "
                f"spreadsheet rounds a word; {_AS_TEXT}"
            )


def words_of(cells: Mapping[str, str], restore: bool = True) -> Words:
    """The words in the cells u, v and w. With a cell n and `restore`, leading zeros come back."""
    u, v, w = cells.get("u", ""), cells.get("v", ""), cells.get("w", "")
    as_written = 0 < len(u) == len(v) == len(w) <= SPREADSHEET_DIGITS and not (u + v + w).strip(
        "01"
    )
    if as_written and cells.get("n") == str(len(u)):
        return u, v, w
    written = bare(cells.get("n", ""))
    size = _size(written) if written else None
    words = {name: _word(bare(cells.get(name, "")), name) for name in "uvw"}
    for name, word in words.items():
        if not word and size != 0:
            raise ValueError(f"{name} is missing: its cell is empty")
        if size is not None and (len(word) > size or (len(word) < size and not restore)):
            raise ValueError(f"{name} has {len(word)} letters, but N is {size}")
    u, v, w = (word.zfill(size or 0) for word in words.values())
    if not len(u) == len(v) == len(w):
        raise ValueError(
            f"u, v and w have {len(u)}, {len(v)} and {len(w)} letters. If a spreadsheet stripped "
            f"leading zeros, add a column N with the length, or {_AS_TEXT}"
        )
    _check_rounding(words)
    return u, v, w


def pattern_of(cell: str, arches: str) -> str:
    """The Dyck word in a cell, checked against the row's cell `arches` unless that is empty.

    A Dyck word has as many 0s as 1s, so lost leading zeros can be put back. It ends in 1, so
    rounding always shows.
    """
    text, size = bare(cell), bare(arches)
    _check_not_scientific(text, "pattern")
    if not text.strip("01"):
        tail = text.lstrip("0")[SPREADSHEET_DIGITS:]
        if tail and "1" not in tail:
            raise ValueError(
                f"pattern has only 0s after {SPREADSHEET_DIGITS} digits, as when a spreadsheet "
                f"rounds a word; {_AS_TEXT}"
            )
        if text[:1] == text[-1:] == "1":
            text = text.zfill(2 * text.count("1"))
    if not re.fullmatch(r"([0-9]{1,9}|[0-9](\.[0-9]{1,9})?[eE]\+0?[0-9])?", size):
        raise ValueError(f"arches must be the number of arches, not {size!r:.40}")
    if not text and size != "0":
        raise ValueError("pattern is missing: its cell is empty")
    word = read_pattern(text)
    if size and float(size) != len(word) // 2:
        raise ValueError(f"pattern has {len(word) // 2} arches, but arches is {size:.40}")
    return word
