"""``tfpl formula``."""

from __future__ import annotations

import json
from argparse import Namespace

import sympy

from lr.limits import report
from tfpl_formulas.cli.arguments import given_words
from tfpl_formulas.cli.terminal import CONJECTURAL, note, write
from tfpl_formulas.expressions import formula_terms
from tfpl_formulas.formulas.cover_sums import integer_sum
from tfpl_formulas.formulas.symbolic import INDICES, expression
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.words.boundary import excess_of, read_boundary


def run(options: Namespace) -> int:
    words = given_words(options)
    boundary, symbol = read_boundary(*words), INDICES[options.indices]
    terms = [term for term in formula_terms(boundary, options.kind, options.method) if term[1]]
    conjectural = options.method == "conjecture"
    if conjectural:
        note(CONJECTURAL)
    if options.latex:
        write(sympy.latex(expression(terms, symbol)) + "\n")
        return 0

    rows, total = [], Laurent()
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
            "kind": options.kind,
            "terms": [dict(zip(columns, row, strict=True)) for row in rows],
            "total": str(total),
        }
        write(json.dumps(result | {"conjectural": True} if conjectural else result) + "\n")
        return 0
    first, second = (max(len(str(row[k])) for row in [columns, *rows]) for k in (0, 1))
    write("".join(f"{a:>{first}}  {b:<{second}}  {c}\n" for a, b, c in [columns, *rows]))
    write(f"total: {total}\n")
    return 0
