"""``tfpl formula``."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from typing import Any

import sympy

from lr.runtime.progress import report
from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.calculus.forms.totals import integer_sum
from tfpl_formulas.calculus.printing.formulas import for_paper
from tfpl_formulas.cli.arguments import explain_zero, given_kinds, given_words
from tfpl_formulas.cli.terminal import write
from tfpl_formulas.derivation import closed_form
from tfpl_formulas.expressions import formula_terms
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS, NAMED_FORMS
from tfpl_formulas.symbolic import INDICES, expression
from tfpl_formulas.words.boundary import excess_of, read_boundary


def _form(options: Namespace) -> CoverSum:
    """The formula that --statement names. Only "excess E" may come with a kind."""
    statement, kinds = options.statement, given_kinds(options)
    match = re.fullmatch(r"excess ([0-9]{1,100})", statement)
    if options.method != "auto" or len(kinds) > 1 or (options.kinds and not match):
        raise ValueError(
            "--statement names the formula, so it takes no method; "
            "only 'excess E' takes a kind, and just one"
        )
    if statement in NAMED_FORMS and kinds == ("tfpls",):
        return NAMED_FORMS[statement]
    if match:
        return closed_form(int(match[1]), kinds[0])
    # The error lists no old names.
    raise ValueError(
        f"--statement must be one of {', '.join(CLOSED_FORMS)}, or 'excess E' for any number E; "
        f"not {statement!r:.40}"
    )


def _latex(form: CoverSum) -> str:
    """A formula of one line is bare mathematics. Any other is a display, with its own text."""
    if form._headings() or r"\begin" in (bare := form._latex()):
        return for_paper(form._sum, form._headings())
    return f"{bare}\n"


def _statement(options: Namespace, form: CoverSum) -> None:
    """Print the formula itself."""
    if options.json:
        members = {"statement": options.statement, "text": str(form), "latex": sympy.latex(form)}
        marked = members | {"conjectural": True}
        write(json.dumps(marked if _by_old_name(options.statement, options) else members) + "\n")
    else:
        write(_latex(form) if options.latex else f"{form}\n")


def _terms(words: list[str], kind: str, wanted: str | CoverSum, options: Namespace) -> str:
    """The terms of a count or a formula at one boundary, printed under the name `kind`."""
    boundary, symbol = read_boundary(*words), INDICES[options.indices]
    terms = [term for term in formula_terms(boundary, wanted, options.method) if term[1]]
    if options.latex:
        return f"{sympy.latex(expression(terms, symbol))}\n"
    rows = []
    total: Any = 0
    for done, (sides, weight) in enumerate(terms):
        report("coefficient", done, len(terms))
        value = integer_sum([(sides, 1)])
        total += weight * value
        rows.append((str(weight), str(symbol(*(side.text for side in sides))), value))
    columns = "weight", "coefficient", "value"
    if options.json:
        result = {
            **dict(zip(("N", "u", "v", "w"), (len(words[0]), *words), strict=True)),
            "excess": excess_of(boundary),
            "kind": kind,
            "terms": [dict(zip(columns, row, strict=True)) for row in rows],
            "total": str(total),
        }
        return (
            json.dumps(result | {"conjectural": True} if _by_old_name(kind, options) else result)
            + "\n"
        )
    first, second = (max(len(str(row[k])) for row in [columns, *rows]) for k in (0, 1))
    lines = (f"{a:>{first}}  {b:<{second}}  {c}\n" for a, b, c in [columns, *rows])
    return "".join(lines) + f"total: {total}\n"


def _by_old_name(kind: str, options: Namespace) -> bool:
    """Whether the formula was asked for as "conjecture". Such scripts expect "conjectural"."""
    return options.method == "conjecture" or kind.startswith("conjecture")


def run(options: Namespace) -> int:
    wanted: dict[str, str | CoverSum]
    if options.statement is None:
        wanted = {kind: kind for kind in given_kinds(options)}
    else:
        wanted = {options.statement: (form := _form(options))}
        if not options.words:
            _statement(options, form)
            return 0
    words = given_words(options)
    texts = {kind: _terms(words, kind, x, options) for kind, x in wanted.items()}
    for kind, text in texts.items():
        write(f"{kind}:\n{text}" if len(texts) > 1 and not options.json else text)
    explain_zero(words)
    return 0
