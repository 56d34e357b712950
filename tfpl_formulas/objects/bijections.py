"""The bijections between objects. The oracle has the mathematics, and these check the arguments."""

from __future__ import annotations

from enumerate import bijections as _bijections
from enumerate import matrices as _matrices
from enumerate.link_patterns import LinkPattern
from enumerate.matchings import Matching
from enumerate.matrices import Matrix
from enumerate.oriented import OrientedTFPL
from enumerate.paths import PathFamily
from enumerate.puzzles import Puzzle
from enumerate.square import FPL
from enumerate.tangles import Tangle
from tfpl_formulas.objects.arguments import expect
from tfpl_formulas.words.matrix_reading import read_fpl, read_matrix
from tfpl_formulas.words.reading import read_word
from tfpl_formulas.words.word import WordLike


def tfpl_to_matchings(f: OrientedTFPL) -> tuple[Matching, Matching]:
    """The edges that leave odd vertices, and those that leave even ones (Theorem 3.3).

    Args:
        f: An oriented TFPL.

    Returns:
        Its odd `Matching` and its even one.

    Raises:
        TypeError: If `f` is not an oriented TFPL.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (f,) = objects.oriented_tfpls("10", "01", "10")
        >>> objects.tfpl_to_matchings(f)[0]
        <Matching odd (10, 10) (0, 0):r (2, 0):u>
    """
    expect(f, OrientedTFPL, "tfpl_to_matchings")
    return _bijections.tfpl_to_matchings(f)


def matchings_to_tfpl(odd: Matching, even: Matching) -> OrientedTFPL:
    """The union of two disjoint matchings; the inverse of `tfpl_to_matchings`.

    Args:
        odd: A perfect matching of G_o(u, w).
        even: A perfect matching of G_e(v, w).

    Returns:
        An `OrientedTFPL` with boundary (u, v; w).

    Raises:
        TypeError: If an argument is not a matching.
        ValueError: If the matchings are not odd and even with one word w, or share an edge.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (f,) = objects.oriented_tfpls("10", "01", "10")
        >>> objects.matchings_to_tfpl(*objects.tfpl_to_matchings(f)) == f
        True
    """
    expect(odd, Matching, "matchings_to_tfpl")
    expect(even, Matching, "matchings_to_tfpl")
    return _bijections.matchings_to_tfpl(odd, even)


def matching_to_paths(matching: Matching) -> PathFamily:
    """The paths of a matching: a step for each edge not going right (Propositions 3.7, 3.8).

    Args:
        matching: An odd or even matching.

    Returns:
        A `PathFamily`, which is blue for an odd matching and red for an even one.

    Raises:
        TypeError: If the argument is not a matching.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (matching,) = objects.odd_matchings("10", "10")
        >>> objects.matching_to_paths(matching).paths
        (((2, 0), (1, 1)),)
    """
    expect(matching, Matching, "matching_to_paths")
    return _bijections.matching_to_paths(matching)


def paths_to_matching(family: PathFamily) -> Matching:
    """The matching of some paths: an edge for each step, and edges to the right elsewhere.

    Args:
        family: A blue or red family of paths.

    Returns:
        The `Matching` that `matching_to_paths` takes to this family.

    Raises:
        TypeError: If the argument is not a family of paths.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (matching,) = objects.odd_matchings("10", "10")
        >>> objects.paths_to_matching(objects.matching_to_paths(matching)) == matching
        True
    """
    expect(family, PathFamily, "paths_to_matching")
    return _bijections.paths_to_matching(family)


def tfpl_to_tangle(f: OrientedTFPL) -> Tangle:
    """The paths of both matchings of an oriented TFPL (Theorem 4.1).

    Args:
        f: An oriented TFPL.

    Returns:
        The `Tangle`, with the same boundary.

    Raises:
        TypeError: If `f` is not an oriented TFPL.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (f,) = objects.oriented_tfpls("10", "01", "10")
        >>> objects.tfpl_to_tangle(f)
        <Tangle (10, 01; 10) blue (2, 0):u red (1, 0):h>
    """
    expect(f, OrientedTFPL, "tfpl_to_tangle")
    return _bijections.tfpl_to_tangle(f)


def tangle_to_tfpl(tangle: Tangle) -> OrientedTFPL:
    """The inverse of `tfpl_to_tangle`.

    Args:
        tangle: A blue-red path tangle.

    Returns:
        The `OrientedTFPL`, with the same boundary.

    Raises:
        TypeError: If the argument is not a tangle.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (tangle,) = objects.tangles("10", "01", "10")
        >>> objects.tangle_to_tfpl(tangle).boundary
        ('10', '01', '10')
    """
    expect(tangle, Tangle, "tangle_to_tfpl")
    return _bijections.tangle_to_tfpl(tangle)


def tangle_to_puzzle(tangle: Tangle) -> Puzzle:
    """The puzzle of a tangle of excess 0 or 1 (section 5.2, Proposition 6.5).

    Args:
        tangle: A blue-red path tangle.

    Returns:
        A `Puzzle` with the same boundary. Its kind is KT at excess 0, and else BD, RD, DHD or DHU.

    Raises:
        TypeError: If the argument is not a tangle.
        ValueError: If the excess is 2 or more.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (tangle,) = objects.tangles("10", "01", "10")
        >>> objects.tangle_to_puzzle(tangle)
        <Puzzle KT (10, 01; 10) 1/244>
    """
    expect(tangle, Tangle, "tangle_to_puzzle")
    return _bijections.tangle_to_puzzle(tangle)


def puzzle_to_tangle(puzzle: Puzzle) -> Tangle:
    """The inverse of `tangle_to_puzzle`.

    Args:
        puzzle: A puzzle of kind KT, BD, RD, DHD or DHU.

    Returns:
        The `Tangle`, with the same boundary.

    Raises:
        TypeError: If `puzzle` is not a puzzle.
        ValueError: If it is a gd-puzzle.

    Examples:
        >>> from tfpl_formulas import objects
        >>> objects.puzzle_to_tangle(next(objects.puzzles("10", "01", "10")))
        <Tangle (10, 01; 10) blue (2, 0):u red (1, 0):h>
    """
    expect(puzzle, Puzzle, "puzzle_to_tangle")
    return _bijections.puzzle_to_tangle(puzzle)


def link_pattern(word: WordLike) -> LinkPattern:
    """The extended link pattern of a word (Proposition 1.6).

    Args:
        word: Any word of 0s and 1s.

    Returns:
        A `LinkPattern`, whose `word` is the way back.

    Raises:
        TypeError: If the argument is not a word.
        ValueError: If it has a stray letter.

    Examples:
        >>> from tfpl_formulas import objects
        >>> objects.link_pattern("1010")
        LinkPattern(pairs=((2, 3),), left=(1,), right=(4,))
    """
    return LinkPattern.from_word(read_word(word, "the word"))


def fpl_to_asm(fpl: object) -> Matrix:
    """The alternating sign matrix of an FPL.

    An entry is 0 where a path turns. Row i of the matrix is column i of the grid, read downwards,
    so that each matrix has the same link pattern as in Sage.

    Args:
        fpl: An FPL on the square grid, ours or Sage's `FullyPackedLoop`.

    Returns:
        The matrix, as a tuple of rows. `asm_to_fpl` is the way back.

    Raises:
        TypeError: If the argument is not such an FPL.

    Examples:
        >>> from tfpl_formulas import objects
        >>> sorted(map(objects.fpl_to_asm, objects.fpls(2)))
        [((0, 1), (1, 0)), ((1, 0), (0, 1))]
    """
    return _matrices.fpl_to_asm(read_fpl(fpl))


def asm_to_fpl(matrix: object) -> FPL:
    """The FPL of an alternating sign matrix; the inverse of `fpl_to_asm`.

    Args:
        matrix: A list of rows of integers; a matrix of NumPy, sympy or Sage; Sage's
            `AlternatingSignMatrix` or `FullyPackedLoop`; LaTeX; or text, as these programs or
            Macaulay2 print a matrix. A monotone triangle stands for its matrix, and so does a
            height function that starts from 1.

    Returns:
        The `FPL`. Its link pattern is the one that Sage gives to this matrix.

    Raises:
        TypeError: If the argument is no matrix, or an entry is no integer. Even 1.0 is refused.
        ValueError: If the matrix is not square, or a row or column without its 0s does not read
            1, -1, ..., 1. The message names that row or column.

    Examples:
        >>> from tfpl_formulas import objects
        >>> objects.asm_to_fpl([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).link_pattern.pairs
        ((1, 2), (3, 6), (4, 5))
        >>> objects.asm_to_fpl("{{0,1},{1,0}}") == objects.asm_to_fpl([[2], [1, 2]])
        True
    """
    return _matrices.asm_to_fpl(read_matrix(matrix))
