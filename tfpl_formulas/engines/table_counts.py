"""A table in memory: one `Slice` for each u, read as a mapping from triples of words."""

from __future__ import annotations

from collections.abc import ItemsView, Iterator, Mapping, ValuesView
from itertools import chain
from typing import Any

from tfpl_formulas.engines.slices import Slice
from tfpl_formulas.support.pickles import as_plain_data


class TableCounts(Mapping[tuple[str, str, str], Any]):
    """The counts by (u, v, w). Keys are made on demand: storing them would cost most of a table."""

    def __init__(self, words: list[str], found: list[Slice]) -> None:
        self._words, self._slices = words, found
        self._index = {word: i for i, word in enumerate(words)}

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        return self._words, [(pairs.tolist(), values.tolist()) for pairs, values in self._slices]

    @staticmethod
    def _from_plain(words: list[str], rows: list[tuple[list[int], list[Any]]]) -> TableCounts:
        return TableCounts(words, [Slice.of(dict(zip(*row, strict=True))) for row in rows])

    def __getitem__(self, key: tuple[str, str, str]) -> Any:
        try:
            u, v, w = map(self._index.__getitem__, key if isinstance(key, tuple) else ())
        except (KeyError, ValueError):
            raise KeyError(key) from None
        (pairs, values), pair = self._slices[u], v * len(self._words) + w
        place = pairs.searchsorted(pair)
        if place == len(pairs) or pairs.item(place) != pair:
            raise KeyError(key)
        return values.item(place)

    def __iter__(self) -> Iterator[tuple[str, str, str]]:
        words, size = self._words, len(self._words)
        for u, found in zip(words, self._slices, strict=True):
            for pair in found.pairs.tolist():
                yield u, words[pair // size], words[pair % size]

    def __len__(self) -> int:
        return sum(len(found.pairs) for found in self._slices)

    def counts(self) -> Iterator[Any]:
        return chain.from_iterable(found.values.tolist() for found in self._slices)

    def items(self) -> ItemsView[tuple[str, str, str], Any]:
        return _Items(self)

    def values(self) -> ValuesView[Any]:
        return _Values(self)


# These views replace the standard ones, whose lookup of each key takes longer than the table did.
class _Items(ItemsView[tuple[str, str, str], Any]):
    _mapping: TableCounts

    def __iter__(self) -> Iterator[tuple[tuple[str, str, str], Any]]:
        return zip(self._mapping, self._mapping.counts(), strict=True)


class _Values(ValuesView[Any]):
    _mapping: TableCounts

    def __iter__(self) -> Iterator[Any]:
        return self._mapping.counts()
