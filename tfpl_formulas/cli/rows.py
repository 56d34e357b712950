"""Rows of counts, in CSV or JSON Lines. This is a stored format: docs/files.md defines it.

Words and numbers need no quoting in either, and no other text is ever written.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tfpl_formulas.laurent import Laurent, terms_of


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
