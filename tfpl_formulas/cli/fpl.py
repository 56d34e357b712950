"""``tfpl fpl``."""

from __future__ import annotations

from argparse import Namespace
from typing import Any

import sympy

from tfpl_formulas.cli.terminal import write
from tfpl_formulas.fpl import fpl_polynomial, fpl_polynomials


def _shown(polynomial: Any, options: Namespace) -> str:
    if options.at:
        return " ".join(str(polynomial.eval(m)) for m in options.at)
    expr = polynomial.as_expr() if options.expanded else sympy.factor(polynomial.as_expr())
    return str(sympy.latex(expr) if options.latex else expr)


def run(options: Namespace) -> int:
    if options.at and (options.expanded or options.latex):
        raise ValueError("--at prints integers, so it takes neither --expanded nor --latex")
    if options.all is None:
        write(_shown(fpl_polynomial(options.pattern, options.method), options) + "\n")
    else:
        for word, polynomial in fpl_polynomials(options.all, options.method).items():
            write(f"{word} {_shown(polynomial, options)}\n")
    return 0
