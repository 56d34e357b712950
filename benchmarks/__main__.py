"""Print the benchmarks as Markdown tables, and then each target that was missed.

It stops if the two sides of a comparison disagree, and exits with 1 if a target was missed.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from benchmarks import (
    calculus,
    cliffs,
    cores,
    costs,
    engines,
    fallback,
    fpl,
    hunt,
    k_theory,
    limits,
    lookups,
    prices,
    reach,
    release,
    report,
)
from benchmarks.harness import Options

SECTIONS = {
    "large": lookups.large,
    "boxes": lookups.boxes,
    "shapes": lookups.shapes,
    "high": engines.high_excess,
    "cores": cores.cores,
    "excess": engines.higher_excess,
    "long": engines.long_words,
    "stable": engines.stable,
    "cliffs": cliffs.cliffs,
    "routes": cliffs.routes,
    "k-theory": k_theory.k_theory,
    "calculus": calculus.calculus,
    "formulas": calculus.formulas,
    "fpl": fpl.fpl,
    "fallback": fallback.fallback,
    "oracle": engines.oracle,
    "limits": limits.limits,
    "hunt": hunt.hunt,
    "faster": release.faster,
    "heavy": release.heavy,
    "small": release.small,
    "reach": reach.reach,  # It comes after those whose timings it can use.
}
TUNING = {"costs": costs.costs, "prices": prices.prices}
"""The sections that help to set thresholds and prices. They have no target, and run if named."""


def main() -> int:
    sections = SECTIONS | TUNING
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    names = f"any of {', '.join(sections)}; by default all but {' and '.join(TUNING)}"
    add("sections", nargs="*", help=names)
    add("--quick", action="store_true", help="leave out the slowest cases")
    add("--plot", type=Path, metavar="FILE.svg", help="plot time against N")
    add("--write", type=Path, metavar="FILE.md", help="put the new tables into this page")
    add("--against", default=release.LATEST, metavar="COMMIT", help="for heavy and small")
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in sections]:
        parser.error(f"no section is named {unknown[0]}; choose from {', '.join(sections)}")
    if options.write and options.quick:
        parser.error("--write needs whole tables, which --quick does not give")
    for name in options.sections or SECTIONS:
        started = perf_counter()
        sections[name](Options(options.quick, options.plot, options.against))
        print(f"({name} took {perf_counter() - started:.0f} s)", file=sys.stderr)
        if options.write:
            report.write(options.write)
    return 0 if report.conclude() else 1


def _again_with_bytecode() -> int:
    """Run this command again, in a Python that may cache bytecode in a temporary folder.

    Without a cache, each of hundreds of processes would compile every module that it imports.
    """
    with TemporaryDirectory() as folder:
        settings = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}
        command = [sys.executable, "-m", "benchmarks", *sys.argv[1:]]
        return subprocess.call(command, env=os.environ | settings)


if __name__ == "__main__":
    sys.exit(_again_with_bytecode() if sys.dont_write_bytecode else main())
