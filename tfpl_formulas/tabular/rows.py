"""Rows of counts, in CSV or JSON Lines. This is a stored format: docs/files.md defines it.

Words and numbers need no quoting in either, and no other text is ever written.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from tfpl_formulas.files import replacing
from tfpl_formulas.formulas.paper import KINDS
from tfpl_formulas.laurent import Laurent, terms_of
from tfpl_formulas.options import choice
from tfpl_formulas.words.letters import inversions


@dataclass(frozen=True)
class RowFormat:
    kinds: tuple[str, ...]
    jsonl: bool
    conjectural: bool = False

    @property
    def header(self) -> str:
        names = ["N", "u", "v", "w", "excess", *self.kinds] + ["conjectural"] * self.conjectural
        return "" if self.jsonl else ",".join(names) + "\n"

    @cached_property
    def template(self) -> str:
        """For the % operator: N, u, v, w, the excess, then each count as a `cell`."""
        if not self.jsonl:
            return ",".join(["%s"] * (5 + len(self.kinds)) + ["true"] * self.conjectural) + "\n"
        members = ['"N": %s, "u": "%s", "v": "%s", "w": "%s", "excess": %s']
        members += [f'"{kind}": %s' for kind in self.kinds]
        return "{" + ", ".join(members + ['"conjectural": true'] * self.conjectural) + "}\n"

    def cell(self, kind: str, value: int | Laurent) -> object:
        return json.dumps(dict(terms_of(value))) if self.jsonl and kind == "weighted" else value

    def row(self, words: Sequence[str], excess: int, values: Sequence[int | Laurent]) -> str:
        return self.template % (len(words[0]), *words, excess, *map(self.cell, self.kinds, values))


def is_jsonl(path: str | os.PathLike[str]) -> bool:
    return os.fspath(path).lower().endswith((".jsonl", ".ndjson", ".json"))


def save(
    path: str | os.PathLike[str],
    kinds: tuple[str, ...],
    rows: Iterable[tuple[tuple[str, ...], Sequence[int | Laurent]]],
    conjectural: Set[Any],
    size: int,
) -> None:
    """Write `size` rows, each given as its words and its counts."""
    kinds, jsonl, cells = (
        tuple(choice(x, KINDS, "kind") for x in kinds),
        is_jsonl(path),
        cache(inversions),
    )
    if not jsonl and 0 < len(conjectural) < size:
        raise ValueError("CSV marks all rows as conjectural or none; save this table as .jsonl")
    forms = RowFormat(kinds, jsonl), RowFormat(kinds, jsonl, True)
    with replacing(path) as file:
        file.write(forms[bool(conjectural)].header)
        for words, values in rows:
            excess = cells(words[2]) - cells(words[0]) - cells(words[1])
            file.write(forms[words in conjectural].row(words, excess, values))
