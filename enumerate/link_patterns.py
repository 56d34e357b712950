"""Extended link patterns (Definition 1.5), and directed ones (Definition 1.11)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise, product

from enumerate.shown import Shown

Pairs = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class LinkPattern(Shown):
    """An extended link pattern on 1, ..., N (Definition 1.5), as `link_pattern` gives it.

    A pattern equals its word, which determines it (Proposition 1.6).

    Attributes:
        pairs: The arches (i, j) with i < j, in order.
        left: The points joined to the left side.
        right: The points joined to the right side.

    Examples:
        >>> from tfpl_formulas import objects
        >>> pattern = objects.link_pattern("1010")
        >>> pattern.pairs, pattern.left, pattern.right, pattern.word
        (((2, 3),), (1,), (4,), '1010')
    """

    pairs: Pairs
    left: tuple[int, ...] = ()
    right: tuple[int, ...] = ()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str) and not other.strip("01"):
            other = LinkPattern.from_word(other)
        if type(other) is not LinkPattern:
            return NotImplemented
        return (self.pairs, self.left, self.right) == (other.pairs, other.left, other.right)

    def __hash__(self) -> int:
        return hash(self.word)

    @property
    def size(self) -> int:
        """The number of points."""
        return 2 * len(self.pairs) + len(self.left) + len(self.right)

    @property
    def word(self) -> str:
        """The word with 0 at each right point and the first point of each pair, and 1 elsewhere."""
        zeros = {*self.right, *(first for first, _ in self.pairs)}
        return "".join("0" if i in zeros else "1" for i in range(1, self.size + 1))

    @staticmethod
    def from_word(word: str) -> LinkPattern:
        """The inverse of `word` (Proposition 1.6).

        Args:
            word: A string of 0s and 1s.

        Returns:
            The `LinkPattern` of the word.

        Raises:
            ValueError: If the word has a stray letter.

        Examples:
            >>> from tfpl_formulas import objects
            >>> objects.link_pattern("01").from_word("1010").pairs
            ((2, 3),)
        """
        pairs, left, right = [], [], []
        for i, letter in enumerate(str(word), 1):
            if letter == "0":
                right.append(i)
            elif letter != "1":
                raise ValueError(f"the letter at position {i} of the word is not 0 or 1")
            elif right:
                pairs.append((right.pop(), i))
            else:
                left.append(i)
        return LinkPattern(tuple(sorted(pairs)), tuple(left), tuple(right))


@dataclass(frozen=True)
class DirectedLinkPattern(LinkPattern):
    """The link pattern of an oriented TFPL (Definition 1.11).

    Its `word` is the source-sink word. Several directed patterns have the same word, so each equals
    only a directed pattern.

    Attributes:
        pairs: The arches (source, sink), in order.
        left: The points joined to the left side.
        right: The points joined to the right side.

    Examples:
        >>> from tfpl_formulas import objects
        >>> found = objects.oriented_tfpls("01", "01", "10")
        >>> sorted(f.link_pattern.right_to_left for f in found)
        [0, 0, 1]
    """

    @property
    def right_to_left(self) -> int:
        """RL, the number of pairs whose source is the larger point."""
        return sum(source > sink for source, sink in self.pairs)


def _non_crossing(points: range) -> Iterator[Pairs]:
    if not points:
        yield ()
    for k in range(1, len(points), 2):
        for inside in _non_crossing(points[1:k]):
            for outside in _non_crossing(points[k + 1 :]):
                yield ((points[0], points[k]), *inside, *outside)


def extended_link_patterns(size: int) -> Iterator[LinkPattern]:
    """The extended link patterns on so many points.

    Choose the left and right points, then a link pattern on each interval between them.
    """
    for count in range(size % 2, size + 1, 2):
        for loose in combinations(range(1, size + 1), count):
            intervals = [range(a + 1, b) for a, b in pairwise((0, *loose, size + 1))]
            if all(len(interval) % 2 == 0 for interval in intervals):
                for parts in product(*map(_non_crossing, intervals)):
                    for k in range(count + 1):
                        yield LinkPattern(sum(parts, ()), loose[:k], loose[k:])


def orientations(pattern: LinkPattern) -> Iterator[DirectedLinkPattern]:
    """Every way to direct the pairs."""
    for pairs in product(*([(i, j), (j, i)] for i, j in pattern.pairs)):
        yield DirectedLinkPattern(tuple(sorted(pairs)), pattern.left, pattern.right)
