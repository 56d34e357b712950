"""What a run prints: its tables as the manual holds them, and at its end the targets."""

from __future__ import annotations

import re
from pathlib import Path

_tables: list[list[str]] = []
_targets: list[tuple[str, bool]] = []


def duration(seconds: float) -> str:
    if seconds < 0.00009995:
        return f"{seconds * 10**6:.3g} µs"
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 100 else f"{ratio:.3g}×"


def peak(megabytes: float) -> str:
    return f"{megabytes:,.0f} MB"


def _line(text: str) -> None:
    _tables[-1].append(text)
    print(text, flush=True)


def heading(*names: str) -> None:
    """Begin a table. Its first name must be its own, since `write` finds it in the page by that."""
    print()
    _tables.append([])
    row(*names)
    _line("|---" * len(names) + "|")


def row(*cells: object) -> None:
    _line("|" + "".join(f" {cell} |" if cell != "" else " |" for cell in cells))


def _first_cell(line: str) -> str:
    return line.split("|")[1].strip()


def target(text: str, met: bool) -> None:
    """Record whether the row just printed meets a target, which `text` states."""
    table = _tables[-1]
    _targets.append((f"{_first_cell(table[0])}: {_first_cell(table[-1])}: {text}", met))


def conclude() -> bool:
    """Print each target that was missed, and return whether all were met."""
    missed = [text for text, met in _targets if not met]
    print(f"\nTargets met: {len(_targets) - len(missed)} of {len(_targets)}.")
    for text in missed:
        print(f"MISSED: {text}")
    return not missed


def write(page: Path) -> None:
    """Replace each table of the page that this run has measured. Other tables are only printed."""
    measured = {_first_cell(table[0]): "\n".join(table) + "\n" for table in _tables}

    def replace(found: re.Match[str]) -> str:
        return measured.get(_first_cell(found[0]), found[0])

    text = re.sub(r"(?m)^(\|.*\n)+", replace, page.read_text(encoding="utf-8"))
    page.write_text(text, encoding="utf-8")
