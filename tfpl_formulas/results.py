"""The read-only mapping in which many results come back."""

from __future__ import annotations

from collections.abc import Callable, ItemsView, Iterator, Mapping, ValuesView
from itertools import islice
from typing import Any

from tfpl_formulas.words.patterns import NotDyckError

_SHOWN = 20


class _AbsentError(KeyError, ValueError):
    """A word that cannot be a key. `in` and `get` take it as absent."""


class Results(Mapping[Any, Any]):
    """Its keys are made of strings, and a lookup takes them in any form that the functions take."""

    def __init__(
        self,
        values: Mapping[Any, Any],
        read_key: Callable[[object], Any],
        convert: Callable[[Any], Any] | None = None,
    ) -> None:
        self._values, self._read_key, self._convert = values, read_key, convert

    def __getitem__(self, key: object) -> Any:
        try:
            value = self._values[key]
        except (KeyError, TypeError):
            value = None
        if value is None:
            try:
                value = self._values[self._read_key(key)]
            except NotDyckError as error:
                raise _AbsentError(str(error)) from None
        return self._convert(value) if self._convert else value

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def items(self) -> ItemsView[Any, Any]:
        return super().items() if self._convert else self._values.items()

    def values(self) -> ValuesView[Any]:
        return super().values() if self._convert else self._values.values()

    def __repr__(self) -> str:
        items = [f"{key!r}: {self[key]!r}" for key in islice(self, _SHOWN)]
        more = [f"... and {len(self) - _SHOWN:,} more"] if len(self) > _SHOWN else []
        return "{" + ", ".join(items + more) + "}"
