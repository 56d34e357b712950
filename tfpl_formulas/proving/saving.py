"""The text of a saved proof, as JSON for the checker or as LaTeX for a paper.

`prove` checks only the difference of the two sides, which is far quicker when they are long. A file
shows both sides, so its certificate is found and checked afresh.
"""

from __future__ import annotations

from contextlib import suppress

from lr.runtime.memory import TooLargeError
from tfpl_formulas.calculus.forms.canonical import NoCanonicalForm
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.search.certificates import Certificate, certificate
from tfpl_formulas.calculus.search.documents import as_json
from tfpl_formulas.derivation import is_unrefereed, source
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.proving import writing


def _certified(a: Sum, b: Sum) -> tuple[Certificate, bool]:
    """A checked certificate, and whether it is for both sides or only for their difference.

    The sides have no canonical form of their own if an opaque weight cancels between them.
    """
    with suppress(NoCanonicalForm, TooLargeError):
        if found := certificate(a, b):
            return found, True
    if (found := certificate(a - b)) is None:
        raise ValueError("the claim of this proof has no certificate, so it was not made by prove")
    return found, False


def _count(kind: str, excess: int) -> tuple[str, str]:
    """For a reader who has not seen this library: what a kind counts, and why its form holds."""
    if not kind:
        return "", ""
    why = source(kind, excess)
    is_theirs = why[0].isupper() and not is_unrefereed(kind, excess)
    return KINDS[kind].meaning, f"Fischer and Nadeau's {why}" if is_theirs else why


def as_latex(a: Sum, b: Sum, kind: str) -> str:
    """A lemma and its proof. If there is a kind, b is the closed form of that count."""
    return writing.for_paper((a, b), *_certified(a, b), *_count(kind, a.excess))


def for_checker(a: Sum, b: Sum, kind: str) -> str:
    """The file for the checker. If there is a kind, b is the closed form of that count."""
    (found, whole), (count, why) = _certified(a, b), _count(kind, a.excess)
    notes = [] if whole else ["The left side is the difference of the two sides that were given."]
    if count:
        notes.append(f"{'The right side' if whole else 'The second of them'} is {count}, by {why}.")
    return as_json(found.document | {"assumptions": notes + found.document["assumptions"]}) + "\n"
