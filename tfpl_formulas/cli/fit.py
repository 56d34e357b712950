"""``tfpl fit``."""

from __future__ import annotations

from argparse import Namespace

from tfpl_formulas.cli.terminal import note, write
from tfpl_formulas.fitting import fit
from tfpl_formulas.formulas.cover_sums import with_caveat


def run(options: Namespace) -> int:
    settings = {name: getattr(options, name) for name in ("sides", "size", "seed")}
    found = fit(options.kind, options.excess, options.degree, **settings)
    write(f"{found.formula._latex() if options.latex and found.formula else found}\n")
    if not options.relations:
        if found.relations:
            note(f"note: it also met {len(found.relations):,} relations; --relations shows them")
        return 0
    write("\nRelations, fitted and not proved:\n")
    for relation in found.relations:
        bare = with_caveat(relation, "")
        write(f"0 = {bare._latex() if options.latex else bare}\n")
    return 0
