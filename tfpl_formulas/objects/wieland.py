"""Wieland's gyration of FPLs, and the drift of TFPLs."""

from __future__ import annotations

from enumerate import wieland as _wieland
from enumerate.oriented import OrientedTFPL
from enumerate.square import FPL
from enumerate.tfpls import TFPL
from tfpl_formulas.objects.arguments import expect
from tfpl_formulas.words.matrix_reading import read_fpl
from tfpl_formulas.words.reading import read_word
from tfpl_formulas.words.word import WordLike


def gyrate(fpl: object) -> FPL:
    """Wieland's gyration of an FPL, as Sage has it.

    Each unit square with just two opposite edges takes the other two instead. The squares that have
    the colour of the top left one on a chessboard come first, and then the rest.

    Args:
        fpl: An FPL on the square grid, ours or Sage's `FullyPackedLoop`.

    Returns:
        The new `FPL`. Each point i of the link pattern has moved to i - 1, around the circle.

    Raises:
        TypeError: If the argument is not such an FPL.

    Examples:
        >>> from tfpl_formulas import objects
        >>> f = objects.asm_to_fpl([[1, 0, 0], [0, 1, 0], [0, 0, 1]])
        >>> f.link_pattern.pairs, objects.gyrate(f).link_pattern.pairs
        (((1, 6), (2, 5), (3, 4)), ((1, 4), (2, 3), (5, 6)))
    """
    return _wieland.gyrate(read_fpl(fpl))


def _read_new_left(u: object, old: str) -> str:
    """Check the left word u that a drift is to give, against the old left word."""
    new = read_word(u, "u")
    before, after = _wieland.ones(old), _wieland.ones(new)
    if len(new) != len(old) or len(after) != len(before):
        raise ValueError(
            f"u must have as many 0s and as many 1s as the left word {old} of the TFPL, "
            f"but it is {new!r:.70}"
        )
    for i, j in zip(before, after, strict=True):
        if j not in (i, i + 1):
            raise ValueError(
                f"u moves the 1 at position {i + 1} of the left word {old} to position {j + 1}, "
                "but in a drift each 1 stays or moves one place later"
            )
    return new


def drift(tfpl: TFPL, u: WordLike | None = None) -> TFPL:
    """The Wieland drift of a TFPL, from left to right.

    Drift is due to Beil, Fischer and Nadeau (arXiv:1406.1657). The definition is our
    reconstruction; the manual's page on objects gives it.

    Args:
        tfpl: A TFPL, with no orientation.
        u: The new left word, in which each 1 of the old one has stayed or moved one place later. By
            default the left word stays.

    Returns:
        A `TFPL` with the left word `u` and the same bottom word. Each 0 of the right word has
        stayed or moved one place later.

    Raises:
        TypeError: If `tfpl` is oriented or is no TFPL, or `u` is not a word.
        ValueError: If `u` is not allowed. The message names the 1 that moves wrongly.

    Examples:
        >>> from tfpl_formulas import objects
        >>> f = next(f for f in objects.tfpls("01", "01", "10") if not f.is_stable)
        >>> objects.drift(f).boundary, objects.drift(f).is_stable
        (('01', '01', '10'), False)
        >>> objects.drift(next(objects.tfpls("10", "01", "10")), "01").boundary
        ('01', '01', '10')
    """
    if isinstance(tfpl, OrientedTFPL):
        raise TypeError("drift needs a TFPL with no orientation; .unoriented() gives that")
    expect(tfpl, TFPL, "drift")
    old = tfpl.boundary[0]
    return _wieland.drift(tfpl, old if u is None else _read_new_left(u, old))
