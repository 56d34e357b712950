"""The first rows of a result: as text for the prompt, and as HTML for a notebook."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from html import escape
from itertools import islice
from typing import Any

from tfpl_formulas.support.digits import printed
from tfpl_formulas.tabular.sheets import Sheet

_SHOWN = 20


def _readable(value: Any) -> Any:
    return value.as_expr().factor() if getattr(value, "is_Poly", False) else value


def as_text(entries: Mapping[Any, Any]) -> str:
    items = [f"{key!r}: {printed(_readable(entries[key]))}" for key in islice(entries, _SHOWN)]
    more = [f"... and {len(entries) - _SHOWN:,} more"] if len(entries) > _SHOWN else []
    return "{" + ", ".join(items + more) + "}"


def _cell(value: object) -> str:
    """A cell of the table. Powers are set in HTML, so that they need no MathJax."""
    if isinstance(value, str):
        return f'<td style="font-family: monospace">{escape(value)}</td>'
    text = re.sub(r"\*\*(?:([0-9]+)|\((-[0-9]+)\))", r"<sup>\1\2</sup>", escape(printed(value)))
    text = re.sub(r"\btau\b", "τ", text).replace("*", "&thinsp;").replace("-", "−")
    return f"<td>{text}</td>"


def _row(cells: Iterable[str]) -> str:
    return f"<tr>{''.join(cells)}</tr>\n"


def as_html(sheet: Sheet) -> str:
    columns = {name: list(map(_readable, cells)) for name, cells in sheet.columns(_SHOWN).items()}
    columns.pop("conjectural", None)
    footer = f"{min(_SHOWN, len(sheet.entries))} of {len(sheet.entries):,} rows"
    head = _row(f"<th>{escape(name)}</th>" for name in columns)
    body = "".join(_row(map(_cell, row)) for row in zip(*columns.values(), strict=True))
    return f"<table>\n<thead>{head}</thead>\n<tbody>\n{body}</tbody>\n</table>\n<p>{footer}</p>"
