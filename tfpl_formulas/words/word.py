"""Words and their covers, as users see them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn, SupportsIndex, overload

from enumerate.link_patterns import LinkPattern
from lr import partitions
from lr.partitions import Partition, PartitionLike
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words import letters
from tfpl_formulas.words.reading import check_length, read_box, read_word

WordLike = str | Iterable[SupportsIndex] | Iterable[str]


def word_of_partition(parts: PartitionLike, box: tuple[int, int], name: str) -> str:
    """The word of a user's partition in a box. Errors call the partition by this name."""
    shape = partitions.partition(parts, name)
    if len(shape) > box[0] or partitions.width(shape) > box[1]:
        raise ValueError(
            f"{name} = {list(shape)!s:.60} does not fit in the {box[0]} x {box[1]} box: "
            f"it needs {len(shape)} x {partitions.width(shape)} (rows x columns)"
        )
    return partitions.to_word(shape, *box)


@dataclass(frozen=True, slots=True, init=False, repr=False, eq=False)
class Word:
    """A finite sequence of 0s and 1s (section 1 of the paper).

    Each 0 gives a row of its partition, as long as the number of 1s before it. `<=` is the paper's
    partial order, so sort words with `key=str`. A word equals its string. Its letters are the
    integers 0 and 1, its slices are words, and `+` and `*` work as for strings.

    Args:
        word: A string of 0s and 1s, a sequence of them, or Sage's `Word` or `DyckWord`.

    Raises:
        TypeError: If the argument is none of these.
        ValueError: If it has a stray letter. The message names its position.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import tfpl_formulas as tf
        >>> u = tf.Word("0101011110")
        >>> u.partition, u.inversions, u.zeros, u.ones
        ((6, 2, 1), 9, 4, 6)
        >>> u.star(), u.reverse()
        (Word('1000010101'), Word('0111101010'))
        >>> tf.Word("0110") <= tf.Word("1010"), tf.Word("0110") <= tf.Word("1001")
        (True, False)
        >>> u == "0101011110", u[1], u[:3] + "1"
        (True, 1, Word('0101'))
    """

    _text: str

    def __init__(self, word: WordLike) -> None:
        object.__setattr__(self, "_text", read_word(word, "the word"))

    @classmethod
    def from_partition(
        cls, parts: PartitionLike, zeros: SupportsIndex, ones: SupportsIndex
    ) -> Word:
        """The word of a partition in a box.

        Args:
            parts: The partition, such as `(3, 1)` or `"3,1"`.
            zeros: The number of 0s in a word, which is the rows of the box.
            ones: The number of 1s, which is its columns.

        Returns:
            The `Word`.

        Raises:
            TypeError: If a part or a side of the box is not an integer.
            ValueError: If the parts are no partition, or do not fit in the box.
            TooLargeError: If a word has more than 10,000 letters.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Word.from_partition((6, 2, 1), 4, 6), tf.Word.from_partition((), 2, 1)
            (Word('0101011110'), Word('001'))
        """
        return cls(word_of_partition(parts, read_box(zeros, ones), "the partition"))

    @classmethod
    def in_box(cls, zeros: SupportsIndex, ones: SupportsIndex) -> Iterator[Word]:
        """All words with these numbers of 0s and 1s.

        Args:
            zeros: The number of 0s in a word, which is the rows of the box.
            ones: The number of 1s, which is its columns.

        Returns:
            A lazy iterator of words, in lexicographic order.

        Raises:
            TypeError: If a number is not an integer.
            ValueError: If one is negative.
            TooLargeError: If a word has more than 10,000 letters.

        Examples:
            >>> import tfpl_formulas as tf
            >>> print(*tf.Word.in_box(2, 1))
            001 010 100
        """
        return map(Word, letters.box_words(*read_box(zeros, ones)))

    @classmethod
    def dyck_words(cls, n: SupportsIndex) -> Iterator[Word]:
        """The words of the link patterns with n arches.

        Args:
            n: The number of arches.

        Returns:
            A lazy iterator of words, in lexicographic order.

        Raises:
            TypeError: If `n` is not an integer.
            ValueError: If it is negative.
            TooLargeError: If a word has more than 10,000 letters.

        Examples:
            >>> import tfpl_formulas as tf
            >>> print(*tf.Word.dyck_words(3))
            000111 001011 001101 010011 010101
        """
        size = partitions.natural(n, "n")
        check_length(2 * size, "n")
        return map(cls, letters.dyck_words(size))

    @property
    def zeros(self) -> int:
        """The number of 0s, which is the number of rows of the box."""
        return self._text.count("0")

    @property
    def ones(self) -> int:
        """The number of 1s, which is the number of columns of the box."""
        return self._text.count("1")

    @property
    def partition(self) -> Partition:
        """λ(u), without zero parts."""
        return partitions.from_word(self._text)

    @property
    def inversions(self) -> int:
        """d(u), which counts the pairs of a 1 before a 0, or the cells of λ(u)."""
        return letters.inversions(self._text)

    @property
    def is_dyck(self) -> bool:
        """Whether the letters match up as brackets, with 0 opening."""
        return 2 * len(letters.arches(self._text)) == len(self)

    def star(self) -> Word:
        """u*: the word reversed, with 0s and 1s exchanged.

        Returns:
            A `Word`, whose partition is the conjugate.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Word("0010").star()
            Word('1011')
        """
        return Word(letters.star(self._text))

    def reverse(self) -> Word:
        """The word read backwards.

        Returns:
            A `Word`, whose partition is the complement in the box.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.Word("0010").reverse()
            Word('0100')
        """
        return Word(self._text[::-1])

    def upper_covers(self) -> tuple[Cover, ...]:
        """Each u → u⁺, which turns a 01 of this word into 10.

        Returns:
            A tuple of `Cover` objects, from left to right.

        Examples:
            >>> import tfpl_formulas as tf
            >>> [(str(c.upper), c.L, c.L1) for c in tf.Word("0101").upper_covers()]
            [('1001', 1, 0), ('0110', 3, 1)]
        """
        return tuple(cover_at(self._text, i) for i in letters.occurrences(self._text, "01"))

    def lower_covers(self) -> tuple[Cover, ...]:
        """Each w⁻ → w, where w⁻ has 01 for a 10 of this word.

        Returns:
            A tuple of `Cover` objects, from left to right.

        Examples:
            >>> import tfpl_formulas as tf
            >>> [str(c.lower) for c in tf.Word("0101").lower_covers()]
            ['0011']
        """
        return tuple(cover_at(self._text, i) for i in letters.occurrences(self._text, "10"))

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[str]:
        return (self._text,)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, LinkPattern):
            return other == self._text
        return self._text == str(other) if isinstance(other, Word | str) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._text)

    def __le__(self, other: Word | str) -> bool:
        upper = read_word(str(other) if isinstance(other, Word) else other, "the other word")
        if len(upper) != len(self):
            raise ValueError(f"only words of one length compare, not {len(self)} and {len(upper)}")
        return letters.precedes(self._text, upper)

    def __ge__(self, other: Word | str) -> bool:
        return Word(other).__le__(self)  # With the operator, a subclass would send it back here.

    def __lt__(self, other: Word | str) -> bool:
        return self <= other and self != Word(other)

    def __gt__(self, other: Word | str) -> bool:
        return self >= other and self != Word(other)

    def __len__(self) -> int:
        return len(self._text)

    def __iter__(self) -> Iterator[int]:
        return map(int, self._text)

    def __contains__(self, item: object) -> bool:
        return str(item) in self._text if isinstance(item, Word | str) else item in tuple(self)

    @overload
    def __getitem__(self, index: SupportsIndex) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> Word: ...
    def __getitem__(self, index: SupportsIndex | slice) -> int | Word:
        return Word(self._text[index]) if isinstance(index, slice) else int(self._text[index])

    def __add__(self, other: Word | str) -> Word:
        if not isinstance(other, Word | str):
            return NotImplemented
        return Word(self._text + read_word(str(other), "the word to add"))

    def __radd__(self, other: str) -> Word:
        return Word(other) + self if isinstance(other, str) else NotImplemented

    def __mul__(self, times: SupportsIndex) -> Word:
        check_length(len(self) * partitions.integer(times, "the factor"), "the repeated word")
        return Word(self._text * times)

    __rmul__ = __mul__

    def __str__(self) -> str:
        return self._text

    def __format__(self, specification: str) -> str:
        return format(self._text, specification)

    def __repr__(self) -> str:
        return f"Word({self._text!r})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Print as `repr` does. Hypothesis would show the private field, which cannot be pasted."""
        printer.text(repr(self))


STATISTICS = ("L", "L0", "L1", "R", "R0", "R1", "ones", "zeros", "row", "column", "content", "N")


class _Statistics:
    """The statistics of a cover that follow from L0, L1, R0 and R1, which `Cover` defines."""

    __slots__ = ()
    L0: int
    L1: int
    R0: int
    R1: int

    @property
    def L(self) -> int:
        """L0 + L1 + 1."""
        return self.L0 + self.L1 + 1

    @property
    def R(self) -> int:
        """R0 + R1 + 1."""
        return self.R0 + self.R1 + 1

    @property
    def ones(self) -> int:
        """The number of 1s in either word."""
        return self.L1 + self.R1 + 1

    @property
    def zeros(self) -> int:
        """The number of 0s in either word."""
        return self.L0 + self.R0 + 1

    @property
    def N(self) -> int:
        """The length of either word."""
        return self.L0 + self.L1 + self.R0 + self.R1 + 2

    @property
    def row(self) -> int:
        """The row of the cell that the cover adds, from 0 at the top. It equals R0."""
        return self.R0

    @property
    def column(self) -> int:
        """The column of the cell that the cover adds, from 0 at the left. It equals L1."""
        return self.L1

    @property
    def content(self) -> int:
        """The new cell's column less its row. It equals L less the number of 0s."""
        return self.L1 - self.R0


@dataclass(frozen=True, slots=True)
class Cover(_Statistics):
    """A pair of words x01y and x10y (Definition 6.13).

    `Word.upper_covers` gives them, and each weight of a `CoverSum` is a function of one.

    Args:
        lower: The `Word` x01y.
        upper: The `Word` x10y, which has one more cell.
        L0: The number of 0s in x.
        L1: The number of 1s in x.
        R0: The number of 0s in y.
        R1: The number of 1s in y.

    Examples:
        >>> import tfpl_formulas as tf
        >>> (cover,) = tf.Word("1010").upper_covers()
        >>> cover.upper, cover.L1, cover.R0, cover.L
        (Word('1100'), 1, 1, 2)
        >>> cover.row, cover.column, cover.content
        (1, 1, 0)
    """

    lower: Word
    upper: Word
    L0: int
    L1: int
    R0: int
    R1: int

    __reduce_ex__ = as_plain_data

    if not TYPE_CHECKING:  # Type checkers would take any name for an attribute.

        def __getattr__(self, name: str) -> NoReturn:
            raise AttributeError(
                f"a cover has no statistic {name!r}; it has {', '.join(STATISTICS)}, "
                "and the words lower and upper"
            )


@dataclass(slots=True)
class Cell(_Statistics):
    """The statistics of a cover without its words, which take far longer to build."""

    L0: int
    L1: int
    R0: int
    R1: int


def cell_at(row: int, column: int, zeros: int, ones: int) -> Cell:
    """The statistics of the cover that adds this cell of the box. Rows and columns count from 0."""
    return Cell(zeros - 1 - row, column, row, ones - 1 - column)


def cover_at(word: str, position: int) -> Cover:
    """The cover that exchanges this letter of the word with the next."""
    left, right = word[:position], word[position + 2 :]
    cell = cell_at(right.count("0"), left.count("1"), word.count("0"), word.count("1"))
    lower, upper = Word(f"{left}01{right}"), Word(f"{left}10{right}")
    return Cover(lower, upper, cell.L0, cell.L1, cell.R0, cell.R1)
