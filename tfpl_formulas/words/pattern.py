"""Link patterns, as users see them."""

from __future__ import annotations

from typing import SupportsIndex, overload

from enumerate.shown import Shown
from lr.partitions import PartitionLike, integer, natural, partition, to_word
from tfpl_formulas.words import letters
from tfpl_formulas.words.pattern_reading import PatternLike, read_pattern
from tfpl_formulas.words.reading import check_length
from tfpl_formulas.words.word import Word


class Pattern(Word, Shown):
    """A link pattern: arches on the points 1, ..., 2n that do not cross (section 1.4).

    A pattern is a `Word`, the Dyck word in which 0 opens an arch. It equals that word, and the
    `link_pattern` of its FPLs. Every function that asks for a pattern takes all the forms below.

    `+` puts two patterns side by side, and `*` repeats one. `<=` says that one Young diagram lies
    inside the other. That is only a partial order, so sort with `sorted(patterns, key=str)`, which
    puts each pattern after all those below it.

    Args:
        pattern: The Dyck word, brackets, the letters U and D, or pairs of points numbered from 1 or
            from 0. A flat list is a Dyck word whose first letter opens, an involution, or the
            heights or steps of a Dyck path. Sage's `DyckWord` and `PerfectMatching` work too. An
            `FPL`, ours or Sage's `FullyPackedLoop`, stands for its link pattern.

    Raises:
        TypeError: If the argument is none of these.
        ValueError: If the arches cross or do not close, or a flat list could be a Young diagram.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import tfpl_formulas as tf
        >>> p = tf.Pattern("()(())")
        >>> p == "010011" == tf.Pattern("UDUUDD") == tf.Pattern("(1 2)(3 6)(4 5)")
        True
        >>> p.pairs, p.partition, p.arches
        (((1, 2), (3, 6), (4, 5)), (1, 1), 3)
        >>> tf.Pattern(next(tf.objects.fpls(3, p)))
        Pattern('()(())')
        >>> p + 2 * tf.Pattern("()")
        Pattern('()(())()()')
    """

    __slots__ = ()

    def __init__(self, pattern: PatternLike) -> None:
        super().__init__(read_pattern(pattern))

    @classmethod
    def from_partition(  # type: ignore[override]
        cls, parts: PartitionLike, arches: SupportsIndex | None = None
    ) -> Pattern:
        """The pattern of a Young diagram.

        Args:
            parts: The partition, such as `(3, 1)` or `"3,1"`.
            arches: The number of arches. By default it is the least that holds the diagram.

        Returns:
            The `Pattern`.

        Raises:
            TypeError: If a part or `arches` is not an integer.
            ValueError: If the parts are no partition, or need more arches.
            TooLargeError: If a word has more than 10,000 letters.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Pattern.from_partition((2, 1)), tf.Pattern.from_partition((), arches=2)
            (Pattern('()()()'), Pattern('(())'))
        """
        shape = partition(parts, "the partition")
        fewest = letters.fewest_arches(shape)
        n = fewest if arches is None else natural(arches, "arches")
        if n < fewest:
            raise ValueError(f"the diagram {list(shape)!s:.60} needs {fewest} arches, not {n}")
        check_length(2 * n, "the pattern")
        return cls(to_word(shape, n, n))

    @property
    def arches(self) -> int:
        """The number of arches."""
        return len(self) // 2

    @property
    def pairs(self) -> tuple[tuple[int, int], ...]:
        """The two points of each arch, counted from 1, in order."""
        return tuple(sorted((i + 1, j + 1) for i, j in letters.arches(str(self))))

    @property
    def brackets(self) -> str:
        """The word in brackets."""
        return str(self).replace("0", "(").replace("1", ")")

    def rotated(self, k: SupportsIndex = 1) -> Pattern:
        """The pattern with each point i moved to i + k, around the circle.

        Args:
            k: The number of steps, which may be negative.

        Returns:
            A `Pattern`, which has as many FPLs.

        Raises:
            TypeError: If `k` is not an integer.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Pattern("()()()").rotated()
            Pattern('(()())')
        """
        return Pattern(letters.rotated(str(self), integer(k, "k")))

    def reflected(self) -> Pattern:
        """The pattern with each point i moved to 2n + 1 − i.

        Returns:
            A `Pattern`, whose diagram is the conjugate.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Pattern("()(())").reflected()
            Pattern('(())()')
        """
        return Pattern(self.star())

    def nested(self, m: SupportsIndex = 1) -> Pattern:
        """π ∪ m: the pattern inside more arches.

        Args:
            m: The number of arches to add.

        Returns:
            A `Pattern`, whose diagram is the same.

        Raises:
            TypeError: If `m` is not an integer.
            ValueError: If it is negative.
            TooLargeError: If a word has more than 10,000 letters.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Pattern("()()").nested(2)
            Pattern('((()()))')
        """
        around = natural(m, "m")
        check_length(len(self) + 2 * around, "the pattern")
        return Pattern("0" * around + str(self) + "1" * around)

    def e(self, i: SupportsIndex) -> Pattern:
        """The Temperley–Lieb generator e_i, which joins the points i and i + 1.

        Their former partners are joined to each other. If i and i + 1 were joined already, the
        pattern stays as it is: the loop that closes has the weight 1.

        Args:
            i: One of the points 1, ..., 2n. The point after 2n is 1.

        Returns:
            A `Pattern` with as many arches.

        Raises:
            TypeError: If `i` is not an integer.
            ValueError: If it is not one of the points.

        Examples:
            >>> import tfpl_formulas as tf
            >>> p = tf.Pattern("()()()")
            >>> p.e(1), p.e(2), p.e(6)
            (Pattern('()()()'), Pattern('(())()'), Pattern('((()))'))
        """
        point = integer(i, "i")
        if not 1 <= point <= len(self):
            raise ValueError(f"i must be one of the points 1..{len(self)}, not {point}")
        new = {point, point % len(self) + 1}
        kept = [pair for pair in self.pairs if new.isdisjoint(pair)]
        partners = {end for pair in self.pairs if not new.isdisjoint(pair) for end in pair} - new
        return Pattern([*kept, new, partners]) if partners else Pattern(self)

    @overload
    def __add__(self, other: Pattern) -> Pattern: ...
    @overload
    def __add__(self, other: Word | str) -> Word: ...
    def __add__(self, other: Word | str) -> Word:
        if not isinstance(other, Word | str):
            return NotImplemented
        return _pattern_if_dyck(Word(str(self)) + _as_word(other))

    def __radd__(self, other: Word | str) -> Word:
        if not isinstance(other, Word | str):
            return NotImplemented
        return _pattern_if_dyck(_as_word(other) + str(self))

    def __mul__(self, times: SupportsIndex) -> Pattern:
        return Pattern(super().__mul__(times))

    __rmul__ = __mul__

    def __repr__(self) -> str:
        return f"Pattern({self.brackets!r})"


def _as_word(summand: Word | str) -> Word:
    """Read what is added to a pattern: any word of 0s and 1s, or a pattern in another form."""
    text = str(summand)
    return Word(read_pattern(text) if text.strip("01") else text)


def _pattern_if_dyck(word: Word) -> Word:
    return Pattern(word) if word.is_dyck else word
