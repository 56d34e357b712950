"""A whole formula: as text, as LaTeX for a notebook, and as a display for a paper."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from lr.runtime.memory import TooLargeError
from tfpl_formulas.calculus.forms.canonical import NoCanonicalForm, canonical
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.printing import chains, shapes
from tfpl_formulas.calculus.printing.styles import LATEX, PAPER, TEXT, Signed, Style

_WIDTH = 100
"""The most characters of a formula whose sums share one line of text."""

_CHAIN_LEGEND = (
    r"A sum over $v \to v^{+}$ runs over the ways to change a factor $01$ of $v$ into $10$,",
    "which adds a cell to its partition.",
    "$L_0$ and $L_1$ count the zeros and ones to the left of that factor,",
    "and $R_0$ and $R_1$ those to its right; $L = L_0 + L_1 + 1$ and $R = R_0 + R_1 + 1$.",
    "So the cell has the row $R_0$ and the column $L_1$, both counted from 0.",
)
_FUNCTION_LEGEND = (
    "A name with the argument $x$ is a function of the step, which is not written out here.",
)
_PRIMES_LEGEND = (
    "The steps of one sum start from $u$, then from $v$, then from $w$,",
    "and each step has one more prime than the step before.",
    "$[P]$ is 1 if $P$ holds, and otherwise 0.",
)


class Lines(NamedTuple):
    """The Σs of a formula, each with its sign."""

    over_chains: list[Signed]
    over_shapes: list[Signed]

    @property
    def all(self) -> list[Signed]:
        return self.over_chains + self.over_shapes


def lines(form: Sum, style: Style, names: chains.Names | None = None) -> Lines:
    """A formula that was given by shapes, even in part, prints in canonical form where it has one.

    Formulas that are printed together share their `names`.
    """
    factors = (x for weight in form.weights.values() for product in weight.terms for x in product)
    by_shapes = any(isinstance(x.variable, ShapeWeight) for x in factors)
    found, names = Lines([], []), {} if names is None else names
    for sides, weight in form.weights.items():
        if by_shapes:
            with suppress(NoCanonicalForm, TooLargeError):
                own = canonical(Sum(form.excess, [(sides, weight)]))
                found.over_shapes.extend(shapes.lines(own, style))
                continue
        if line := chains.line(sides, weight, style, names):
            found.over_chains.append(line)
    return found


def text(form: Sum, headings: Sequence[str] = ()) -> str:
    """The formula on one line if it fits or has excess 1, and otherwise one sum to a line."""
    found = lines(form, TEXT)
    body = TEXT.joined(found.all)
    if found.over_shapes or (len(body) > _WIDTH and form.excess > 1):
        body = TEXT.joined(found.all, "\n")
    return "\n".join([*(f"{x}:" for x in headings), body, *TEXT.legend * bool(found.over_shapes)])


def aligned(rows: Iterable[str], gap: str = " \\\\\n&") -> str:
    """Rows of mathematics, one below the other, for use inside math mode."""
    return r"\begin{aligned} &" + gap.join(rows) + r" \end{aligned}"


def rows(pieces: Sequence[Signed], style: Style, start: str = "") -> list[str]:
    """One row for each Σ. The first has no plus sign, and comes after `start`."""
    return [start + style.joined(pieces[:1]), *map(style.signed, pieces[1:])]


def latex(form: Sum, headings: Sequence[str] = ()) -> str:
    """The formula for use inside math mode, as sympy and Jupyter want it."""
    found = lines(form, LATEX)
    if not headings and not found.over_shapes and (len(found.all) < 2 or form.excess < 2):
        return LATEX.joined(found.all)
    every = [*(rf"\text{{{x}:}}" for x in headings), *rows(found.all, LATEX)]
    return aligned([*every, *LATEX.legend]) if found.over_shapes else aligned(every, r" \\ &")


def display(items: Iterable[str]) -> str:
    """Rows of mathematics, set off from the text.

    Each is a paragraph of its own. So TeX breaks it to fit any width, and may end a page anywhere.
    """
    return "\n".join(
        [
            r"\begin{list}{}{\leftmargin=5em \itemindent=-4em \labelsep=0pt \labelwidth=0pt}",
            r"\raggedright \itemsep=3pt \lineskiplimit=2pt \lineskip=2pt",
            *(rf"\item $\displaystyle {re.sub('^([-+=])', _after_nothing, x)}$" for x in items),
            r"\end{list}",
        ]
    )


def _after_nothing(sign: re.Match[str]) -> str:
    """A sign that starts a row, spaced as if the row before ran on."""
    return "{}" + sign[0]


def legend(every: Iterable[Lines]) -> list[str]:
    """The sentences that explain the notation of some formulas in a paper."""
    every = list(every)
    over_chains = "".join(text for x in every for _, text in x.over_chains)
    return [
        "$N$ is the length of the words, and $|w|_0$ and $|w|_1$ count the zeros and ones of each.",
        r"$c_{u,v}^{w}$ is the Littlewood--Richardson coefficient of their partitions.",
        *_CHAIN_LEGEND * (r"\sum" in over_chains),
        *_PRIMES_LEGEND * bool(re.search(r"['\[]", over_chains)),
        *_FUNCTION_LEGEND * ("(x" in over_chains),
        *PAPER.legend * any(x.over_shapes for x in every),
    ]


def for_paper(
    form: Sum, headings: Sequence[str] = (), start: str = "", explained: bool = True
) -> str:
    """The formula as LaTeX to put into a paper, with its headings and its legend as text."""
    found = lines(form, PAPER)
    notation = legend([found]) if explained else []
    return "\n".join(
        [*(f"{x}:" for x in headings), display(rows(found.all, PAPER, start)), *notation, ""]
    )
