"""A saved table, read back. Nothing is skipped: the first fault is an error."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Mapping
from typing import IO, TYPE_CHECKING, Any, NamedTuple

from lr.runtime.memory import POLYNOMIAL_BYTES, reserve, shape_bytes, word_bytes
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.atomic_files import suffix_of
from tfpl_formulas.support.digits import from_digits, to_digits
from tfpl_formulas.tabular.cells import SPREADSHEET_DIGITS, Words, bare
from tfpl_formulas.tabular.records import Record, Row, read_rows
from tfpl_formulas.tabular.row_keys import Patterns
from tfpl_formulas.words.letters import inversions

if TYPE_CHECKING:
    from tfpl_formulas.tabular.polynomial_files import PolynomialReader

_TERM = re.compile(r"([+-]?)([0-9]*)(?:(\*?|/)(q)(?:(?:\*\*|\^)\(?(-?[0-9]{1,9})\)?)?)?")
_AS_TEXT = "import the counts as text"
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


class Stored(NamedTuple):
    """The counts of a file: for each boundary, one for each of the kinds."""

    kinds: tuple[str, ...]
    counts: dict[Words, tuple[int | Laurent, ...]]
    conjectural: set[Words]


def _integer(cell: Any, name: str) -> int:
    text = bare(cell) if isinstance(cell, str) else repr(cell)
    if not re.fullmatch("-?[0-9]+", text):
        if re.fullmatch(r"-?[0-9.,]+[eE][+-]?[0-9]+", text):
            raise ValueError(f"{name} is {text!r:.40}, whose last digits are lost; {_AS_TEXT}")
        raise ValueError(f"{name} must be an integer, not {text!r:.40}")
    if len(text) > SPREADSHEET_DIGITS and text not in cell.strip("\"'= ")[-len(text) :]:
        raise ValueError(f"{name} is {cell!r:.40}, which has been through a float; {_AS_TEXT}")
    return from_digits(text)


def _laurent(cell: Any, name: str) -> Laurent:
    """A count in q, from a JSON object or from text such as 3*q + 6 + q**-1 or 3*q + 6 + 1/q."""
    if isinstance(cell, dict):
        return Laurent((_integer(e, "a power"), _integer(c, name)) for e, c in cell.items())
    text, terms = re.sub(r"\s*([^\s0-9])\s*", r"\1", bare(str(cell))), []
    for piece in re.split(r"(?<=[0-9q)])(?=[+-])", text):
        if not (match := _TERM.fullmatch(piece)) or not (match[2] or (match[4] and not match[3])):
            raise ValueError(f"{name} must be a polynomial in q, not {cell!r:.40}")
        power = int(match[5] or 1) * (-1 if match[3] == "/" else 1) if match[4] else 0
        terms.append((power, from_digits(match[1] + (match[2] or "1"))))
    return Laurent(terms)


def _cell(record: Record, name: str) -> Any:
    if (cell := record.cells.get(name.lower())) is None or not str(cell).strip():
        raise ValueError(f"{name} is missing")
    return cell


def _kinds(names: Any) -> tuple[str, ...]:
    if kinds := tuple(kind for name in names for kind in KINDS if kind.lower() == name):
        if len(set(kinds)) < len(kinds):
            raise ValueError("the header names one kind of count twice")
        return kinds
    raise ValueError("no column is named after a kind of count, such as tfpls")


def _is_conjectural(record: Record) -> bool:
    if "conjectural" not in record.names:
        return False
    if (mark := bare(str(_cell(record, "conjectural"))).lower()) not in _TRUTH:
        raise ValueError(f"conjectural must be true or false, not {mark!r:.40}")
    return _TRUTH[mark]


class _CountReader:
    """Collects rows of counts, and checks each against its words and the earlier rows."""

    def __init__(self) -> None:
        self.stored = Stored((), {}, set())
        self._names: tuple[str, ...] = ()
        self._cells: dict[str, tuple[str, int]] = {}
        self._repaired, self._round = False, ""

    def _word(self, word: str) -> tuple[str, int]:
        """The word and its inversions. All rows share one copy of it, to save memory."""
        return self._cells.get(word) or self._cells.setdefault(word, (word, inversions(word)))

    def _check_rounding(self, line: int, record: Record, values: tuple[int | Laurent, ...]) -> None:
        """Refuse a count with only 0s after 15 digits, if the file has also lost leading zeros."""
        self._repaired |= any(
            len(record.cells[x]) < len(y) for x, y in zip("uvw", record.words, strict=True)
        )
        for value in values:
            if isinstance(value, int) and (tail := (text := to_digits(value))[SPREADSHEET_DIGITS:]):
                self._round = self._round or f"{text:.40} on line {line}" * (not tail.strip("0"))
        if self._repaired and self._round:
            raise ValueError(f"a spreadsheet may have rounded the count {self._round}; {_AS_TEXT}")

    def add(self, line: int, record: Record) -> None:
        if record.names != self._names:
            self._names, kinds = record.names, _kinds(record.names)
            if self.stored.counts and set(kinds) != set(self.stored.kinds):
                raise ValueError(f"earlier rows count {', '.join(self.stored.kinds)}, and not this")
            self.stored = self.stored if self.stored.counts else self.stored._replace(kinds=kinds)
        if not record.words:
            return
        (u, a), (v, b), (w, c) = map(self._word, record.words)
        if "excess" in record.names and _integer(_cell(record, "excess"), "excess") != c - a - b:
            raise ValueError(f"the words have excess {c - a - b}, not {record.cells['excess']:.20}")
        kinds, counts, conjectural = self.stored
        values = tuple(
            _laurent(_cell(record, kind), kind)
            if KINDS[kind].in_q
            else _integer(_cell(record, kind), kind)
            for kind in kinds
        )
        self._check_rounding(line, record, values)
        if counts.setdefault((u, v, w), values) != values:
            raise ValueError(f"an earlier row has another count for ({u}, {v}; {w})")
        if _is_conjectural(record):
            conjectural.add((u, v, w))
        in_q = any(KINDS[x].in_q for x in kinds)
        reserve(len(counts) * (shape_bytes(3 + len(kinds)) + in_q * POLYNOMIAL_BYTES), "the table")

    def table(self) -> Stored:
        return self.stored


class Recurrence(NamedTuple):
    """The coefficients of `fpl_recurrence` in a file, by Dyck word."""

    coefficients: dict[str, int]


class _RecurrenceReader:
    def __init__(self) -> None:
        self._coefficients: dict[str, int] = {}

    def add(self, line: int, record: Record) -> None:
        for word in record.words:  # A header has none.
            value = _integer(_cell(record, "coefficient"), "coefficient")
            if self._coefficients.setdefault(word, value) != value:
                raise ValueError(f"an earlier row has another coefficient for {word:.60}")
            reserve(len(self._coefficients) * word_bytes(len(word)), "the table")

    def table(self) -> Recurrence:
        return Recurrence(self._coefficients)


def _contents(record: Record) -> str:
    """What the columns of a row or a header say that the file holds."""
    if not record.of_pattern:
        return "counts"
    if "coefficient" in record.names and {"polynomial", "coefficients"}.isdisjoint(record.names):
        return "a recurrence"
    return "polynomials"


def _reader(contents: str) -> _CountReader | _RecurrenceReader | PolynomialReader:
    if contents != "polynomials":
        return _CountReader() if contents == "counts" else _RecurrenceReader()
    from tfpl_formulas.tabular.polynomial_files import PolynomialReader  # This loads sympy.

    return PolynomialReader()


def _named_rows(stream: IO[bytes], name: str) -> Iterator[Row]:
    try:
        yield from read_rows(stream, Patterns(), headers=True)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def read_stored(stream: IO[bytes], name: str) -> Stored | Recurrence | Mapping[str, Any]:
    """The counts, the recurrence or the polynomials in a file. Its first row says which."""
    reader, contents = None, ""
    for line, record in _named_rows(stream, name):
        try:
            if isinstance(record, Exception):
                raise record
            if reader is None:
                reader = _reader(contents := _contents(record))
            elif _contents(record) != contents:
                raise ValueError(f"earlier rows hold {contents}, and not {_contents(record)}")
            reader.add(line, record)
        except ValueError as error:
            raise ValueError(f"{name}, line {line}: {error}") from None
        if not record.complete:
            warnings.warn(
                f"{name}, line {line}: the last row has no line ending, so it could be cut off. "
                "If it is whole, add one",
                stacklevel=3,  # the caller of read_table
            )
    if reader is None and suffix_of(name) in (".csv", ".tsv", ".m2", ".wl", ".sage"):
        raise ValueError(f"{name}, line 1: the file is empty, and even an empty table has a header")
    return (reader or _CountReader()).table()
