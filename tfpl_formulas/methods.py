"""Which method answers which kind of count."""

from __future__ import annotations

from lr import sums
from tfpl_formulas.formulas.lookups import look_up
from tfpl_formulas.formulas.paper import AT_EXCESS_ONE, TFPL_KINDS, closed_form_terms
from tfpl_formulas.formulas.totals import integer_sum, laurent_sum
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.options import choice
from tfpl_formulas.words.boundary import Boundary, excess_of, in_one_box, is_possible

METHODS = ("auto", "formula", "transfer", "enumerate", "conjecture")
EXPRESSION_METHODS = ("auto", "formula", "conjecture")
_ONLY_FOR = {"transfer": TFPL_KINDS, "conjecture": ("tfpls",)}
_INTEGER_FORMS = {kind: form for kind, form in AT_EXCESS_ONE.items() if kind != "weighted"}


def check_method(kind: str, method: str) -> None:
    """Refuse a method that does not exist, or does not count this kind."""
    suitable = [name for name in METHODS if kind in _ONLY_FOR.get(name, (kind,))]
    choice(method, suitable, "method" if kind == "tfpls" else f"the method for {kind} counts")


def evaluate(kind: str, boundary: Boundary, method: str) -> int | Laurent:
    """A count. Only a weighted one can be a `Laurent`."""
    if method != "auto":
        check_method(kind, method)
    elif not is_possible(boundary):
        return 0
    else:
        excess = excess_of(boundary)
        if excess == 1 and kind in _INTEGER_FORMS:
            return look_up(_INTEGER_FORMS[kind], boundary)
        method = "transfer" if excess > 1 and kind in TFPL_KINDS else "formula"

    if method == "formula":
        add_up = laurent_sum if kind == "weighted" else integer_sum
        return add_up(closed_form_terms(kind, boundary))
    u, v, w = (side.text for side in boundary)
    if method == "enumerate":
        from tfpl_formulas.engines.listing import count_listed

        return count_listed(kind, u, v, w)
    if method == "conjecture":
        from tfpl_formulas.engines.conjecture import box_free_terms

        return sums.weighted_sum(box_free_terms(boundary))

    from tfpl_formulas.engines import transfer

    if not in_one_box(boundary):
        return 0
    if kind == "weighted":
        return transfer.count_weighted(u, v, w)
    return (transfer.count_tfpls if kind == "tfpls" else transfer.count_oriented)(u, v, w)
