"""A proof written out: for the prompt, for a notebook, and as a lemma for a paper."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from textwrap import indent, wrap
from typing import Any

from tfpl_formulas.calculus.forms.arrangements import in_print_order
from tfpl_formulas.calculus.forms.canonical import Canonical, by_triple, canonical
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.calculus.printing import formulas, polynomials, shapes
from tfpl_formulas.calculus.printing.chains import Names
from tfpl_formulas.calculus.printing.formulas import Lines
from tfpl_formulas.calculus.printing.styles import LATEX, PAPER, TEXT
from tfpl_formulas.calculus.search.certificates import Certificate
from tfpl_formulas.calculus.search.multiples import contributions
from tfpl_formulas.calculus.search.relations import RELATIONS

_MOST_LINES = 12
"""The most lines of a sum that is shown on the screen. A longer one is only mentioned."""
_SHORT_SUM = 200
"""The most characters of LaTeX in a sum that is likely to fit on one line."""
_LEMMA = "Lemma~6.18 of Fischer and Nadeau, corrected to excess~1"
_SOURCES = {
    "R1": f"is {_LEMMA}",
    "R2": f"is {_LEMMA}",
    "R3": "follows from Theorem~6.21 of Fischer and Nadeau, corrected, "
    "and their Proposition~1.4 and Lemma~6.18",
    "R4": "is proved in the manual of tfpl-formulas; that proof has not been refereed",
}


def _named(multipliers: Mapping[str, Sum]) -> dict[str, Sum]:
    """Each multiplier and each relation that it multiplies, under its printed name."""
    return {f"X{x[1]}": own for x, own in multipliers.items()} | {
        x: RELATIONS[x] for x in multipliers
    }


def derivation(multipliers: Mapping[str, Sum]) -> list[str]:
    """The lines of text that show a certificate."""
    if not multipliers:
        return ["The two sides have the same canonical form."]
    products = " + ".join(f"X{name[1]} @ {name}" for name in multipliers)
    lines = [f"Their difference is {products}, where each R is always 0:"]
    legend: tuple[str, ...] = ()
    for name, form in _named(multipliers).items():
        printed = formulas.text(form).splitlines()
        own = [x for x in printed if x not in TEXT.legend]
        if len(own) > _MOST_LINES:
            own = [f"a sum of {len(own):,} lines, which .certificate holds"]
        elif len(own) < len(printed):
            legend = TEXT.legend
        lines += [f"  {name} = {own[0]}", *(indent(x, " " * 7) for x in own[1:])]
    return [*lines, *legend]


def _label(name: str) -> str:
    """A name such as R1 in LaTeX. Bold type tells the relations from the statistics R₀ and R₁."""
    return rf"\mathbf{{{name[0]}}}_{name[1]}"


def _products(names: Mapping[str, Any]) -> str:
    return " + ".join(rf"{_label('X' + x[1])} \circ {_label(x)}" for x in names) or "0"


def prose(text: str) -> list[str]:
    """Sentences as rows inside math mode. A character that is special to TeX is set as code."""
    rows = (row for line in text.splitlines() for row in wrap(line, 60))
    special = {ord(x): f"}}\\{x}\\text{{" for x in "_#$%&{}"}
    special |= {
        ord("^"): r"}\wedge\text{",
        ord("\\"): r"}\backslash\text{",
        ord("~"): r"}\sim\text{",
    }
    escaped = (x.encode("ascii", "backslashreplace").decode().translate(special) for x in rows)
    return [rf"\text{{{x}}}" for x in escaped]


def for_notebook(claim: tuple[Sum, Sum] | None, multipliers: Mapping[str, Sum]) -> list[str]:
    """The rows of mathematics that show a claim and its certificate."""
    named = dict(zip("AB", claim or (), strict=False))
    named |= {_label(name): form for name, form in _named(multipliers).items()}
    names: Names = {}
    rows, explained = [], False
    for name, form in named.items():
        found = formulas.lines(form, LATEX, names)
        if len(found.all) > _MOST_LINES:
            rows.append(rf"{name} = \text{{a sum of {len(found.all):,} lines}}")
        else:
            first, *later = formulas.rows(found.all, LATEX, f"{name} = ")
            rows += [first, *(rf"\qquad {x}" for x in later)]
            explained |= bool(found.over_shapes)
    identity = rf"A - B = {_products(multipliers)} \text{{ in canonical form}}"
    return [
        *rows,
        identity + r"\text{, and each } \mathbf{R} \text{ is always 0}" * bool(multipliers),
        *LATEX.legend * explained,
    ]


def _weight(form: Canonical) -> str:
    """The weight on one triple, multiplied out in the variables of the canonical form."""
    totals: dict[Any, Any] = defaultdict(int)
    for (scalar, _), polynomial in form.items():
        for powers, k in polynomials.addends(polynomial, shapes.variables(polynomial, PAPER)):
            totals[tuple(powers)] += scalar * k
    terms = sorted(totals.items(), key=lambda term: -sum(n for _, n in term[0]))
    return PAPER.joined(polynomials.pieces(((x, as_coefficient(k)) for x, k in terms), PAPER))


def _cancellations(found: Certificate, whole: bool) -> list[str]:
    """For each triple, an equation: the weights of the two sides, and what each X @ R gives."""
    left, right, added = by_triple(found.left), by_triple(found.right), defaultdict(list)
    for name, multiplier in found.multipliers.items():
        for triple, addend in contributions(found.excess, name, multiplier):
            added[triple].append(f"({_weight(addend)})_{{{_label(name)}}}")
    return [
        r",\allowbreak\ ".join(shapes.ranges(x, PAPER) or [r"\text{no cell}"])
        + rf"{{:}}\quad\allowbreak ({_weight(left[x])})"
        + f" - ({_weight(right[x])})" * whole
        + " = "
        + (" + ".join(added[x]) or "0")
        for x in sorted({*left, *right, *added}, key=in_print_order)
    ]


def _definitions(named: Mapping[str, Lines]) -> str:
    """A display that gives each of some sums a name. The Σs of a short one share a row."""
    rows = []
    for name, found in named.items():
        first, *later = formulas.rows(found.all, PAPER, f"{name} = ")
        whole = " ".join([first, *later])
        own = [whole] if len(whole) <= _SHORT_SUM else [first, *later]
        rows += [own[0], *(rf"\qquad{{}} {x}" for x in own[1:])]
    return formulas.display(rows)


def for_paper(
    claim: tuple[Sum, Sum], found: Certificate, whole: bool, count: str, source: str
) -> str:
    """A lemma and its proof.

    The certificate is for the two sides if it is `whole`, and otherwise for their difference and 0.
    If the right side is a `count`, the `source` says why.
    """
    names: Names = {}
    left, right = (formulas.lines(x, PAPER, names) for x in claim)
    relations = {
        x: Lines([], shapes.lines(canonical(RELATIONS[x]), PAPER)) for x in found.multipliers
    }
    multipliers = {x: Lines([], shapes.lines(own, PAPER)) for x, own in found.multipliers.items()}
    where = rf"At every boundary $(u, v; w)$ of excess~{found.excess},"
    text = [r"\ifcsname lemma\endcsname\else\newtheorem{lemma}{Lemma}\fi", r"\begin{lemma}"]
    if count:
        text += [f"{where} {count} equals", _definitions({"A": left})]
        text += [*(known := formulas.legend([left])), r"\end{lemma}", r"\begin{proof}"]
        text += [f"By {source}, {count} equals", _definitions({"B": right})]
    else:
        text += [
            f"{where} the following sums $A$ and $B$ are equal.",
            _definitions({"A": left, "B": right}),
        ]
        text += [*(known := formulas.legend([left, right])), r"\end{lemma}", r"\begin{proof}"]
    text += [
        x for x in dict.fromkeys([*formulas.legend([left, right]), *PAPER.legend]) if x not in known
    ]
    if relations:
        text += ["", "Each of the following sums is 0 at every boundary."]
        text += [_definitions({_label(x): own for x, own in relations.items()})]
        text += [f"${_label(x)}$ {_SOURCES[x]}." for x in relations]
        text += [
            r"For any sum $\mathbf{X}$, let $\mathbf{X} \circ \mathbf{R}$ be that sum with",
            r"the value of $\mathbf{R}$ in the place of each coefficient $c$. Then it is 0 too.",
            f"We show that $A - B = {_products(relations)}$, where",
            _definitions({_label(f"X{x[1]}"): own for x, own in multipliers.items()}),
        ]
    if rows := _cancellations(found, whole):
        text += [
            "",
            "Add up the weights of all the terms that move the same cells.",
            "For each arrangement of these cells, the list below has the weight in "
            + ("$A$ less that in $B$" if whole else "$A - B$")
            + " on the left.",
            *[
                r"On the right it has a bracket for each way to give the last cells",
                r"to a relation $\mathbf{R}$, and the others to its $\mathbf{X}$.",
                "That bracket is the product of their two weights.",
            ]
            * bool(relations),
            formulas.display(rows),
            "No other arrangement has a weight, and each line is an identity of polynomials.",
        ]
    else:
        text += ["The terms of $A - B$ that move the same cells cancel."]
    return "\n".join([*text, "So $A = B$.", r"\end{proof}", ""])
