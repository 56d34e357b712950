"""What is printed above a fitted formula: "proved" only if the checker accepted its certificate."""

from __future__ import annotations

from collections.abc import Sequence

from lr.runtime.memory import TooLargeError
from lr.runtime.progress import report, silence
from tfpl_formulas.calculus.cover_sums import CoverSum, labelled
from tfpl_formulas.calculus.forms.canonical import NoCanonicalForm
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.search.certificates import certificate
from tfpl_formulas.calculus.search.multiples import Multiples
from tfpl_formulas.derivation import known_form
from tfpl_formulas.proving.proofs import Proof, foundation


def provable(counts: object, excess: int) -> CoverSum | None:
    """The closed form of what is fitted, if there is one."""
    if isinstance(counts, str):
        return known_form(counts, excess)
    return counts if isinstance(counts, CoverSum) else None


def judged(
    formula: Sum, counts: object, proof: Proof | None, fitted: str, met_nonzero: bool
) -> CoverSum:
    """The formula under its label, which starts with the words in `fitted`.

    A fit to a given sum is proved equal to that sum, which says nothing of what either counts.
    """
    if proof is None or not proof:
        return labelled(
            formula, [f"{fitted}, not proved" + ". It met ONLY ZEROS" * (not met_nonzero)]
        )
    used = proof._multipliers()
    if not isinstance(counts, CoverSum):
        return labelled(
            formula, title=f"{fitted}; proved from {foundation(str(counts), formula.excess, used)}"
        )
    means = f", by {foundation('', formula.excess, used)}" * ("R4" in used)
    caveats = [f'The given sum is labelled "{x}"' for x in counts._caveats]
    return labelled(formula, caveats, f"{fitted}; proved equal to the given sum{means}")


def labelled_relations(excess: int, relations: Sequence[Sum]) -> tuple[CoverSum, ...]:
    """Each of some sums that were always 0, under a label that says whether that is proved."""
    multiples, found = Multiples(excess), list[CoverSum]()
    for relation in relations:
        report("fit, proof of a relation", len(found), len(relations))
        try:
            with silence():
                proved = certificate(relation, multiples=multiples)
        except (NoCanonicalForm, TooLargeError):
            proved = None
        if proved:
            title = f"Fitted as 0, and proved from {foundation('', excess, proved.multipliers)}"
            found.append(labelled(relation, title=title))
        else:
            found.append(labelled(relation, ["Fitted as 0, not proved"]))
    return tuple(found)
