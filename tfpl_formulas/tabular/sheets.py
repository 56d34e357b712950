"""A mapping of results laid out in rows and columns, for files, for pandas and for notebooks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from lr.partitions import from_word
from tfpl_formulas.words.letters import inversions

WORDS = "u", "v", "w"
PARTITION_COLUMNS = {name: f"{name}_partition" for name in WORDS} | {"pattern": "partition"}
"""For each column of words, the name of the column that may be added for their partitions."""


class Sheet(NamedTuple):
    """The entries of a result, with the names of their columns."""

    entries: Mapping[Any, Any]
    keys: tuple[str, ...]
    """The names of the columns of words."""
    names: tuple[str, ...]
    """The names of the columns of values. With several, each entry is a dict of them."""
    sides: tuple[str, ...]
    """The words u and v that all rows share, if the entries go by w alone."""
    conjectural: Set[Any]
    """The rows that a file has marked in its column of that name."""

    def rows(self) -> Iterator[tuple[tuple[str, ...], list[Any]]]:
        """The words of each entry, and its values."""
        for key, value in self.entries.items():
            words = key if isinstance(key, tuple) else (*self.sides, str(key))
            yield words, list(value.values()) if isinstance(value, dict) else [value]

    def columns(self, most: int | None = None, partitions: bool = False) -> dict[str, list[Any]]:
        """The columns by name, for the first `most` rows.

        Boundaries also get their length and their excess. With `partitions`, each column of words
        gets one of partitions, after all the others.
        """
        rows = list(islice(self.rows(), most))
        columns: dict[str, list[Any]] = {
            name: [words[i] for words, _ in rows] for i, name in enumerate(self.keys)
        }
        if self.keys == WORDS:
            cells = cache(inversions)
            excesses = [cells(w) - cells(u) - cells(v) for (u, v, w), _ in rows]
            columns = {"N": list(map(len, columns["w"])), **columns, "excess": excesses}
        columns |= {name: [values[i] for _, values in rows] for i, name in enumerate(self.names)}
        if self.conjectural:
            columns["conjectural"] = [words in self.conjectural for words, _ in rows]
        for name in self.keys if partitions else ():
            columns[PARTITION_COLUMNS[name]] = list(map(cache(from_word), columns[name]))
        return columns
