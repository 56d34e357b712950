"""``tfpl fit``."""

from __future__ import annotations

from argparse import Namespace
from itertools import groupby

from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.calculus.printing.formulas import for_paper, text
from tfpl_formulas.cli.terminal import note, write
from tfpl_formulas.fitting import fit


def _heading(relation: CoverSum) -> str:
    return relation._headings()[0].replace("Fitted as 0", "Relations, fitted")


def run(options: Namespace) -> int:
    settings = {name: getattr(options, name) for name in ("sides", "size", "seed")}
    found = fit(options.kind, options.excess, options.degree, **settings)
    if options.latex and found.formula:
        write(for_paper(found.formula._sum, found.formula._headings()))
    else:
        write(f"{found}\n")
    if not options.relations:
        if found.relations:
            note(f"note: it also met {len(found.relations):,} relations; --relations shows them")
        return 0
    for heading, relations in groupby(sorted(found.relations, key=_heading), _heading):
        write(f"\n{heading}:\n")
        for x in relations:
            write(
                for_paper(x._sum, start="0 = ", explained=False)
                if options.latex
                else f"0 = {text(x._sum)}\n"
            )
    return 0
