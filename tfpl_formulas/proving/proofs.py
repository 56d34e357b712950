"""`prove`, and its result."""

from __future__ import annotations

import os
import pickle
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from lr.runtime.memory import TooLargeError
from lr.runtime.progress import watching
from tfpl_formulas.calculus.cover_sums import CoverSum, labelled
from tfpl_formulas.calculus.forms.canonical import NoCanonicalForm
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.printing.formulas import aligned
from tfpl_formulas.calculus.search import relations
from tfpl_formulas.calculus.search.certificates import Certificate, certificate
from tfpl_formulas.derivation import is_unrefereed, known_form, source
from tfpl_formulas.paper.closed_forms import NAMED_FORMS
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.proving import saving, writing
from tfpl_formulas.proving.counterexamples import Search, Words
from tfpl_formulas.support.atomic_files import replacing
from tfpl_formulas.support.options import choice
from tfpl_formulas.support.pickles import as_plain_data

RELATIONS = {name: labelled(relation) for name, relation in relations.RELATIONS.items()}
"""The four relations, as a certificate holds them."""


@dataclass(frozen=True, repr=False)
class Proof:
    """What `prove` found. It is true only if the verdict is "proved", and it prints its reasons.

    Attributes:
        verdict: "proved", "refuted" or "undecided".
        certificate: If proved, a list of pairs (X, R) of `CoverSum` objects. Each R is one of the
            four relations, and the products `X @ R` add up to the difference of the two sides, in
            canonical form. Otherwise None.
        counterexample: If refuted, a boundary (u, v, w) at which the two sides differ. Otherwise
            None.
        claim: The two sides, as a pair of `CoverSum` objects. It takes no part in `==`. It is None
            in a proof that release 0.4.0 pickled, or whose opaque weights could not be pickled.

    Examples:
        >>> import tfpl_formulas as tf
        >>> proof = tf.prove(2 * tf.CLOSED_FORMS["6.21"])
        >>> bool(proof), proof.verdict, proof.counterexample
        (False, 'refuted', ('01', '01', '10'))
    """

    verdict: str
    certificate: list[tuple[CoverSum, CoverSum]] | None
    counterexample: Words | None
    _text: str = field(compare=False)  # A later release may word it otherwise.
    claim: tuple[CoverSum, CoverSum] | None = field(default=None, compare=False)
    _kind: str = field(default="", compare=False)  # The count that the right side gives, if any.

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the claim and its proof to a file. The checker has accepted what is written.

        Args:
            path: The name of the file. With `.json`, it is for the checker. With `.tex`, it is a
                lemma and its proof in plain ASCII, for `\\input` with amsmath and amsthm.

        Raises:
            ValueError: If the name has another ending, the claim is not proved, or it is None.
            OSError: If the file cannot be written.

        Examples:
            >>> import os, tempfile, tfpl_formulas as tf
            >>> proof = tf.prove(tf.CLOSED_FORMS["6.21"].mirror())
            >>> with tempfile.TemporaryDirectory() as folder:
            ...     proof.save(os.path.join(folder, "proof.json"))
            ...     os.listdir(folder)
            ...
            ['proof.json']
        """
        if not (name := os.fsdecode(path)).lower().endswith((".json", ".tex")):
            raise ValueError(f"a proof is saved as .json or as .tex, not as {name}")
        if not self:
            raise ValueError(f"only a proved claim can be saved, and this one is {self.verdict}")
        if self.claim is None:
            raise ValueError("this proof came from a pickle without its claim; prove it again")
        a, b = (side._sum for side in self.claim)
        written = saving.as_latex if name.lower().endswith(".tex") else saving.for_checker
        with watching():
            text = written(a, b, self._kind)
        with replacing(path) as file:
            file.write(text)

    def _multipliers(self) -> dict[str, Sum]:
        """Each X of the certificate, by the name of its relation."""
        return {_name(relation): x._sum for x, relation in self.certificate or ()}

    def _latex(self, printer: object = None) -> str:
        if self.certificate is None:
            return aligned(writing.prose(self._text))
        first, *_, last = self._text.splitlines()
        claim = self.claim and (self.claim[0]._sum, self.claim[1]._sum)
        rows = writing.for_notebook(claim, self._multipliers())
        return aligned([*writing.prose(first), *rows, *writing.prose(last)])

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self._latex()}$" if self else None

    def _plain(self) -> tuple[Any, ...]:
        """The fields for a pickle. A lambda in the claim must not stop the rest from being kept."""
        data = self.verdict, self.certificate, self.counterexample, self._text
        with suppress(pickle.PicklingError, AttributeError, TypeError, TooLargeError):
            pickle.dumps(self.claim)
            return (*data, self.claim, self._kind)
        return data

    __reduce_ex__ = as_plain_data

    def __copy__(self) -> Proof:
        return replace(self)

    def __deepcopy__(self, memo: object) -> Proof:
        return replace(self, certificate=self.certificate and list(self.certificate))

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __hash__(self) -> int:
        return hash((self.verdict, self.counterexample))

    def __repr__(self) -> str:
        return self._text


def _right_side(b: object, excess: int) -> CoverSum:
    if isinstance(b, str) and choice(b, (*KINDS, *NAMED_FORMS), "b") in KINDS:
        if (form := known_form(b, excess)) is None:
            raise ValueError(
                f"the {b} count has no known closed form at excess {excess}, so there is nothing "
                "to prove against; check can still test your formula"
            )
        return form
    if not isinstance(b, str | CoverSum):
        if b != 0:
            raise TypeError(f"b must be a CoverSum, 0 or a kind of count, not {b!r:.40}")
        return labelled(Sum(excess))
    form = NAMED_FORMS[b] if isinstance(b, str) else b
    if form.excess != excess:
        raise ValueError(f"a is for excess {excess}, but b is for excess {form.excess}")
    return form


def _name(relation: CoverSum) -> str:
    return next(name for name, known in RELATIONS.items() if known == relation)


def foundation(kind: str, excess: int, used: Collection[str]) -> str:
    """What a proof rests on, given the kind of count on its right side and the relations used."""
    if is_unrefereed(kind, excess):
        return "our unrefereed theorem"
    return (
        "the relation R4, which has only our unrefereed proof"
        if "R4" in used
        else "the paper alone"
    )


def _proved(a: CoverSum, b: CoverSum, name: str, kind: str, found: Certificate) -> Proof:
    multipliers = {x: found.multiplier(x) for x in found.multipliers}
    lines = [f"Proved: the formula equals {name} at every boundary of excess {a.excess}."]
    if kind:
        opening = (
            "The closed form of that count is"
            if multipliers
            else "It has the same canonical form as the closed form"
        )
        lines.append(f"{opening} from {source(kind, a.excess)}.")
    if multipliers or not kind:
        lines += writing.derivation(multipliers)
    lines += [f"This rests on {foundation(kind, a.excess, multipliers)}."]
    pairs = [(labelled(x), RELATIONS[relation]) for relation, x in multipliers.items()]
    return Proof("proved", pairs, None, "\n".join(lines), (a, b), kind)


def _refuted(a: CoverSum, b: CoverSum, name: str, words: Words) -> Proof:
    text = f"Refuted: at {words} the formula is {a(*words)}, but {name} is {b(*words)}."
    return Proof("refuted", None, words, text, (a, b))


@watching()
def prove(a: CoverSum, b: CoverSum | str | int = "tfpls") -> Proof:
    """Decide whether two formulas have the same value at every boundary, of every size.

    It writes their difference as a sum of multiples of four relations between LR coefficients. A
    small independent checker verifies that. Failing that, it looks for a counterexample. The four
    relations are not known to give every identity, so the answer may be "undecided".

    Args:
        a: A `CoverSum`. Its weights may hold symbols, such as `q`.
        b: A `CoverSum` of the same excess, or 0, or a kind of `count` that has a closed form at
            that excess.

    Returns:
        A `Proof`, which is true only if the claim is proved.

    Raises:
        TypeError: If `a` or `b` is none of these.
        ValueError: If the excesses differ, or the kind is unknown or has no closed form there.
        TooLargeError: If the closed form is out of reach, or a value passes the memory limit.

    Examples:
        >>> import tfpl_formulas as tf
        >>> mirror = tf.CoverSum(u=lambda c: c.zeros + c.R, w=lambda c: -c.R0)
        >>> tf.prove(mirror).verdict
        'proved'
        >>> tf.prove(mirror, "oriented")
        Refuted: at ('01', '01', '10') the formula is 2, but the oriented count is 3.
    """
    if not isinstance(a, CoverSum):
        raise TypeError(f"a must be a CoverSum, not {a!r:.40}; check can test any function")
    right = _right_side(b, a.excess)
    kind = b if isinstance(b, str) and b in KINDS else ""
    name, difference = f"the {kind} count" if kind else "the other side", a._sum - right._sum
    # Real values come first. They also guard against a fault in the canonical form.
    search = Search(difference)
    if words := search.small() or search.larger(a.excess + 8, 4):
        return _refuted(a, right, name, words)
    try:
        found, reason = certificate(difference), "the four relations gave no proof"
    except (NoCanonicalForm, TooLargeError) as error:
        found, reason = None, str(error)
    if found:
        return _proved(a, right, name, kind, found)
    search = Search(difference)
    if words := search.small() or search.larger(128, 10):
        return _refuted(a, right, name, words)
    text = f"Undecided: {reason}.\nThere is no counterexample among {search.extent()}."
    return Proof("undecided", None, None, text, (a, right))
