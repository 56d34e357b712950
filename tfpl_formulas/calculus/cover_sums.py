"""Weighted sums of LR coefficients over covers, and over chains of them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsIndex

from lr.partitions import natural
from lr.runtime.memory import TooLargeError
from lr.runtime.progress import watching
from tfpl_formulas.calculus.applied import Applied
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import Term, exact_weight, total
from tfpl_formulas.calculus.reading.functions import Function, read_our_own, sum_of
from tfpl_formulas.support.listening import announce
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words.boundary import Boundary, excess_of, in_one_box, read_boundary
from tfpl_formulas.words.word import WordLike

if TYPE_CHECKING:
    import sympy

_MOST_POWER = 1000


@dataclass(frozen=True, init=False, repr=False, eq=False)
class CoverSum:
    """A formula for one excess, given by a weight for each `Cover`, or for each chain of covers.

    Call it on a boundary for its value, or pass it to `formula` or `check`. Formulas of one excess
    add and subtract, and `*` and `/` scale them exactly. `A @ B` takes a step of A and then one of
    B, and `A ** 3` is `A @ A @ A`. The attribute `excess` is the number of steps. `==` compares the
    weights, and `prove` compares the values.

    Each weight is read once, when the formula is made. It must depend on nothing but the values of
    the statistics. If it is a polynomial in them, the function is never called again. If not, it is
    *opaque*: it gives values, but is proved only where it cancels against itself.

    Args:
        u: A function of a cover, which weighs c(u⁺, v; w) over u → u⁺.
        v: One that weighs c(u, v⁺; w) over v → v⁺.
        w: One that weighs c(u, v; w⁻) over w⁻ → w.
        **longer: A name of several letters, such as `vw`, weighs a whole chain. Its function has
            one argument for each step. In print, primes mark the later ones.

    Raises:
        TypeError: If a weight is not a function, or its name has other letters.
        ValueError: If the names differ in length.
        AttributeError: If a weight asks for a statistic that does not exist.

    Examples:
        The first formula is Theorem 6.21:

        >>> import tfpl_formulas as tf
        >>> t = tf.CoverSum(v=lambda c: c.ones + c.L) - tf.CoverSum(w=lambda c: c.L1)
        >>> t
        Σ_{v→v⁺} (|v|₁ + L) c(u, v⁺; w) − Σ_{w⁻→w} L₁ c(u, v; w⁻)
        >>> (t @ t).excess
        2
        >>> tf.CoverSum(ww=lambda a, b: b.L1 if a.L0 == b.L0 else 0)
        Σ_{w⁻⁻→w⁻→w} L₁′[L₀ = L₀′] c(u, v; w⁻⁻)
    """

    u: Function | None = None
    v: Function | None = None
    w: Function | None = None
    if TYPE_CHECKING:  # These are no fields, so that `dataclasses.replace` changes one weight.
        excess: int = field(init=False)
        _sum: Sum = field(init=False)
        _caveats: tuple[str, ...] = field(init=False)
        _title: str = field(init=False)

    def __init__(
        self,
        *,
        u: Function | None = None,
        v: Function | None = None,
        w: Function | None = None,
        **longer: Function | None,
    ) -> None:
        given = {
            sides: f for sides, f in ({"u": u, "v": v, "w": w} | longer).items() if f is not None
        }
        for sides, function in given.items():
            if sides.strip("uvw") or not sides:
                raise TypeError(f"a weight is named by its steps, as v or vw is; not {sides!r}")
            if not callable(function):
                raise TypeError(f"{sides} must be a function of a cover, such as lambda c: c.L1")
        if len(set(map(len, given))) > 1:
            raise ValueError(f"a formula has one excess, but {', '.join(given)} differ in length")
        vars(self).update(vars(labelled(sum_of(given))))

    def __call__(self, u: WordLike, v: WordLike, w: WordLike) -> int | Fraction | sympy.Expr:
        """The value of the formula at a boundary.

        Args:
            u: The left word, read upwards.
            v: The right word, read downwards.
            w: The bottom word, read from left to right.

        Returns:
            An integer, a `Fraction` or a sympy expression. It is 0 if the excess is negative, or
            the words lie in no one box.

        Raises:
            TypeError: If an argument is not a word, or a weight is not exact.
            ValueError: If a word is malformed, the lengths differ, or the boundary has another
                excess.
            TooLargeError: If the work passes the limit on memory, or on the length of a word.

        Examples:
            >>> import tfpl_formulas as tf
            >>> t = tf.CLOSED_FORMS["6.21"]
            >>> t("01", "01", "10"), (3 * t)("0101", "0101", "1010")
            (2, 21)
        """
        return total(checked_terms(self, read_boundary(u, v, w)))

    @property
    def terms(self) -> dict[tuple[str, ...], sympy.Expr]:
        """The canonical form, as a dict from three arrangements to a sympy polynomial.

        A key has the arrangements on u, v and w as they print, with `""` for no cell. A polynomial
        is in the symbols `N`, `ones`, and the content `k1` and column `j1` of each part. A formula
        that has no canonical form raises a `ValueError`.

        >>> import tfpl_formulas as tf
        >>> tf.CLOSED_FORMS["6.21"].terms
        {('', '(1)', ''): N + k1, ('', '', '(1)'): -j1}
        """
        from tfpl_formulas.calculus.reading.terms import terms_of

        with watching():
            return terms_of(self._sum)

    @staticmethod
    def from_terms(terms: Mapping[tuple[str, ...], Any]) -> CoverSum:
        """The formula that has a given canonical form.

        Args:
            terms: A dict such as `terms` gives. A weight is a number, a sympy expression or a text.
                It may also use the row `i1` of each part, and `zeros`; and at excess 1, any
                statistic of a `Cover`. A text may be written as it prints. It is never run.

        Returns:
            A `CoverSum`. The chains that take the same cells share their weight equally.

        Raises:
            TypeError: If a key is not three texts, or a weight is not exact.
            ValueError: If a text cannot be read, or the keys differ in their numbers of cells. Or
                if a weight is no polynomial in the positions of its own parts.

        Examples:
            >>> import tfpl_formulas as tf
            >>> typed = {("", "(1)", ""): "N + k₁", ("", "", "(1)"): "-j1"}
            >>> tf.CoverSum.from_terms(typed) == tf.CLOSED_FORMS["6.21"]
            True
        """
        from tfpl_formulas.calculus.reading.terms import sum_from

        return labelled(sum_from(terms))

    def mirror(self) -> CoverSum:
        """The formula for the reflected boundary (Proposition 1.4).

        Returns:
            A `CoverSum` whose value at (u, v; w) is this one's at (v*, u*; w*).

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.CLOSED_FORMS["6.21"].mirror()
            Σ_{u→u⁺} (|u|₀ + R) c(u⁺, v; w) − Σ_{w⁻→w} R₀ c(u, v; w⁻)
        """
        from tfpl_formulas.calculus.forms.rewriting import mirrored

        return labelled(mirrored(self._sum))

    def apply(self, f: str | Callable[[str, str, str], Any]) -> Callable[..., Any]:
        """This sum with another count in the place of the LR coefficient.

        Args:
            f: Any kind of `count`, or a function of three strings (u, v, w).

        Returns:
            A function of (u, v, w), which takes boundaries of any excess. It is 0 for words that
            lie in no one box.

        Raises:
            TypeError: If `f` is neither a kind nor a function.
            ValueError: If the kind is unknown.

        Examples:
            >>> import tfpl_formulas as tf
            >>> below = tf.CoverSum(w=lambda c: 1).apply("tfpls")
            >>> below("0011", "0011", "1010")
            12
            >>> tf.count("0011", "0011", "0110") + tf.count("0011", "0011", "1001")
            12
        """
        return Applied(self, f)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the formula as LaTeX, to be put into a paper by `\\input`.

        The file is plain ASCII, and needs amsmath. Its display breaks across lines and pages.

        Args:
            path: The name of the file, which must end in `.tex`.

        Raises:
            ValueError: If the name has another ending.
            OSError: If the file cannot be written.

        Examples:
            >>> import os, tempfile, tfpl_formulas as tf
            >>> with tempfile.TemporaryDirectory() as folder:
            ...     tf.closed_form(2).save(os.path.join(folder, "formula.tex"))
            ...     os.listdir(folder)
            ...
            ['formula.tex']
        """
        from tfpl_formulas.calculus.printing.formulas import for_paper
        from tfpl_formulas.support.atomic_files import replacing

        if not os.fsdecode(path).lower().endswith(".tex"):
            raise ValueError(
                f"a formula is saved as .tex, or else pickled; not as {os.fsdecode(path)}"
            )
        text = for_paper(self._sum, self._headings())
        with replacing(path) as file:
            file.write(text)

    def simplify(self, sides: str = "uvw") -> CoverSum:
        """A formula with few terms that has the same value at every boundary.

        It adds multiples of the four relations, as `prove` does, and has the result checked.
        It need not be the shortest.

        Args:
            sides: The words that may move.

        Returns:
            A `CoverSum`. It prints as 0 if the relations show that this one is always 0.

        Raises:
            ValueError: If `sides` has other letters, or no formula on those sides was found.
            TooLargeError: If the excess or the degree is out of reach.

        Examples:
            >>> import tfpl_formulas as tf
            >>> mirror = tf.CoverSum(u=lambda c: c.zeros + c.R, w=lambda c: -c.R0)
            >>> mirror.simplify(sides="vw")
            Σ_{v→v⁺} (|v|₁ + L) c(u, v⁺; w) − Σ_{w⁻→w} L₁ c(u, v; w⁻)
            >>> (mirror - tf.CLOSED_FORMS["6.21"]).simplify()
            0
        """
        from tfpl_formulas.calculus.search.simplifying import simplify

        return labelled(simplify(self._sum, sides), self._caveats)

    def subs(self, old: sympy.Symbol, new: Any) -> CoverSum:
        """The formula with a value in place of a symbol, such as `q`.

        Args:
            old: A sympy symbol.
            new: An exact number, or a sympy expression.

        Returns:
            A `CoverSum`.

        Raises:
            TypeError: If `old` is no symbol, or `new` is not exact.
            ValueError: If a weight is no polynomial, or becomes infinite. Or if `old` is `N`.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.CLOSED_FORMS["6.20.4"].subs(tf.q, 1) == tf.CLOSED_FORMS["6.20.3"]
            True
        """
        from tfpl_formulas.calculus.forms.rewriting import substituted

        return labelled(substituted(self._sum, old, new))

    def __add__(self, other: CoverSum | int) -> CoverSum:
        if not isinstance(other, CoverSum):
            return self if other == 0 else NotImplemented  # `sum` starts from 0.
        if self.excess != other.excess:
            raise ValueError(f"formulas of excess {self.excess} and {other.excess} do not add")
        return labelled(self._sum + other._sum)

    def __mul__(self, factor: Any) -> CoverSum:
        if isinstance(factor, CoverSum):
            raise TypeError("formulas do not multiply; A @ B takes one step after another")
        return labelled(self._sum @ Sum.constant(exact_weight(factor)))

    __radd__, __rmul__ = __add__, __mul__

    def __matmul__(self, other: CoverSum) -> CoverSum:
        return labelled(self._sum @ other._sum) if isinstance(other, CoverSum) else NotImplemented

    def __pow__(self, exponent: SupportsIndex) -> CoverSum:
        if (times := natural(exponent, "the exponent")) > _MOST_POWER:
            raise TooLargeError(f"a formula is composed with itself at most {_MOST_POWER} times")
        power = Sum.constant(1)
        for _ in range(times):
            power @= self._sum
        return labelled(power)

    def __truediv__(self, divisor: Any) -> CoverSum:
        if (k := exact_weight(divisor)) == 0:
            raise ZeroDivisionError("a formula cannot be divided by 0")
        return self.__mul__(Fraction(1) / k)

    def __neg__(self) -> CoverSum:
        return self * -1

    def __pos__(self) -> CoverSum:
        return self

    def __sub__(self, other: CoverSum | int) -> CoverSum:
        return self + -other

    def __rsub__(self, other: int) -> CoverSum:
        return -self + other

    def __eq__(self, other: object) -> bool:
        """Whether the weights are equal on every chain. An opaque one equals only itself."""
        if not isinstance(other, CoverSum):
            return NotImplemented
        if self is other or self.excess != other.excess:
            return self is other
        from tfpl_formulas.calculus.forms.canonical import vanishes

        return vanishes(self._sum - other._sum)

    def __hash__(self) -> int:
        return hash((CoverSum, self.excess))

    def _headings(self) -> list[str]:
        return [x for x in (self._title, *self._caveats) if x]

    def __repr__(self) -> str:
        from tfpl_formulas.calculus.printing.formulas import text

        return text(self._sum, self._headings())

    def _latex(self, printer: object = None) -> str:
        from tfpl_formulas.calculus.printing.formulas import latex

        return latex(self._sum, self._headings())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex()}$"

    def __copy__(self) -> CoverSum:
        return self

    def __deepcopy__(self, memo: object) -> CoverSum:
        """A formula never changes, and a copy of a user's callable need not equal the original."""
        return self

    def _plain(self) -> tuple[Any, ...]:
        """The arguments of `_from_plain`: the excess, the terms, the caveats, and any title."""
        from tfpl_formulas.calculus.reading.plain_terms import of_sum

        plain = self.excess, of_sum(self._sum), self._caveats
        return (*plain, self._title) if self._title else plain

    @staticmethod
    def _from_plain(
        excess: int, terms: Iterable[Any], caveats: Iterable[str], title: str = ""
    ) -> CoverSum:
        from tfpl_formulas.calculus.reading.plain_terms import to_sum

        return labelled(to_sum(excess, terms), caveats, title)

    __reduce_ex__ = as_plain_data

    def __setstate__(self, state: dict[str, Function | None]) -> None:
        """Release 1 pickled the three weights."""
        vars(self).update(vars(CoverSum(**state)))


def labelled(form: Sum, caveats: Iterable[str] = (), title: str = "") -> CoverSum:
    """The `CoverSum` of a sum. The title and the caveats are printed above it.

    They are true of this formula only, so no arithmetic passes them on. A caveat, such as "not
    proved", is about the values, and survives `simplify`. Only a title may say "proved".
    """
    made = object.__new__(CoverSum)
    vars(made).update({side: form.weights.get(side) for side in "uvw"})
    vars(made).update(excess=form.excess, _sum=form, _caveats=tuple(caveats), _title=title)
    return made


def built_in(**functions: Function) -> CoverSum:
    """A `CoverSum` whose weights are read at their first use, so that an import need not wait."""
    return labelled(sum_of(functions, read_our_own))


def checked_terms(form: CoverSum, boundary: Boundary) -> list[Term]:
    """The terms of a formula at a boundary. At another excess they would be 0, so it is refused."""
    excess = excess_of(boundary)
    if excess < 0 or not in_one_box(boundary):
        return []
    if excess != form.excess:
        raise ValueError(
            f"this sum over covers is for excess {form.excess}, "
            f"but this boundary has excess {excess}"
        )
    announce(form)
    return form._sum.at(boundary)
