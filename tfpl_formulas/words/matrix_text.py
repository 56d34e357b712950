"""The rows of a matrix, from LaTeX or from the text that another program prints for it."""

from __future__ import annotations

import re

_WRAPPING = re.compile(r"\A\s*(?:\w+\.)?(?:array|[mM]atrix)|,\s*dtype=\w+")
_ROW = re.compile(r"[\[({|]([^\[\](){}|]*)[\])}|]")
"""A row between the innermost brackets, or between the bars of Macaulay2."""
_INTEGER = re.compile(r"[+-]?[0-9]{1,9}")

_ENVIRONMENT = re.compile(
    r"\\begin\{(?:array\}\s*\{(?:[^{}]|\{[^{}]*\})*\}|\w*matrix\*?\}(?:\[[lcr]\])?)"
    r"(.*?)\\end\{(?:array|\w*matrix\*?)\}",
    re.DOTALL,
)
"""An array or a matrix of LaTeX. The group is its body, after any alignment of the columns."""
_LATEX_FRAME = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?|displaystyle|(?:begin|end)\{equation\*?\}|[,:;! ])"
    r"|\\?[\[\]()]|[\s$.,~]"
)
"""What may stand around a matrix in LaTeX: brackets, spaces, and the marks of a display."""
_LATEX_ROW_END = re.compile(r"\\\\(?:\[[^\[\]]*\])?|\\cr\b")
_LATEX_PADDING = re.compile(r"\\h?phantom\s*(?:\{[^{}]*\}|-)|\\[,:;! ]|[~{}]")


def _refuse_stray(outside: str) -> None:
    """Refuse whatever stands outside the rows, such as a factor, except for brackets and commas."""
    if stray := re.search(r"[^\s,\[\](){}]+", outside):
        raise ValueError(f"the text of the matrix has {stray[0]!r:.20} outside its rows")


def _latex_entries(text: str) -> list[list[str]]:
    """The entries of a matrix in LaTeX, without the commands that only align them."""
    if not (found := _ENVIRONMENT.search(text)):
        raise ValueError(
            r"a matrix in LaTeX must lie between \begin and \end of an array, a pmatrix or the like"
        )
    _refuse_stray(_LATEX_FRAME.sub(" ", f"{text[: found.start()]} {text[found.end() :]}"))
    rows = [_LATEX_PADDING.sub(" ", row) for row in _LATEX_ROW_END.split(found[1])]
    signed = [re.sub(r"-\s+", "-", row) for row in rows if row.strip()]
    return [[entry.strip() for entry in row.split("&")] for row in signed]


def _printed_entries(text: str) -> list[list[str]]:
    """The entries of rows that have brackets of their own, or end with a line or a semicolon."""
    body = _WRAPPING.sub("", text)
    if rows := _ROW.findall(body):
        _refuse_stray(_ROW.sub("", body))
    if not body.strip():
        raise ValueError("the text of the matrix is empty")
    if len(rows) <= 1:
        rows = [row for row in re.split(r"[;\n]", rows[0] if rows else body) if row.strip()]
    return [row.replace(",", " ").split() for row in rows]


def rows_in(text: str) -> list[list[int]]:
    r"""The rows of integers that the text shows. Their lengths are not checked.

    >>> rows_in("{{0,1},{1,0}}"), rows_in("[0 1]\n[1 0]"), rows_in("0 1; 1 0")
    ([[0, 1], [1, 0]], [[0, 1], [1, 0]], [[0, 1], [1, 0]])
    >>> rows_in(r"\begin{pmatrix} 0 & 1 \\ 1 & 0 \end{pmatrix}")
    [[0, 1], [1, 0]]
    """
    text = text.replace("−", "-")
    if "\begin" in text:  # Python has made a backspace of the \b.
        raise ValueError("the LaTeX has lost its backslashes; give it as a raw string, r'...'")
    entries = _latex_entries(text) if re.search(r"&|\\begin", text) else _printed_entries(text)
    for i, row in enumerate(entries, 1):
        for j, entry in enumerate(row, 1):
            if not _INTEGER.fullmatch(entry):
                raise ValueError(
                    f"the entry in row {i}, column {j} must be an integer, not {entry!r:.20}"
                    + ("; the printed matrix was cut short" if entry == "..." else "")
                )
    return [list(map(int, row)) for row in entries]
