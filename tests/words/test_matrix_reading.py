from itertools import repeat

import numpy as np
import pandas as pd
import pytest
import sympy

import tfpl_formulas as tf
from enumerate.matrices import matrices
from tfpl_formulas import objects

ROWS = [[0, 1, 0, 0], [1, -1, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0]]


@pytest.mark.parametrize(
    "form",
    [
        list,
        iter,
        np.array,
        lambda rows: np.array(rows, dtype=np.int8),
        lambda rows: list(np.array(rows)),
        sympy.Matrix,
        sympy.ImmutableSparseMatrix,
        pd.DataFrame,
        str,
        lambda rows: str(np.array(rows)),
        lambda rows: np.array2string(np.array(rows), max_line_width=9),
        lambda rows: repr(np.array(rows, dtype=np.int8)),
        lambda rows: repr(sympy.Matrix(rows)),
        lambda _: "{{0,1,0,0},{1,-1,0,1},{0,1,0,0},{0,0,1,0}}",
        lambda _: "matrix {{0, 1, 0, 0}, {1, -1, 0, 1}, {0, 1, 0, 0}, {0, 0, 1, 0}}",
        lambda _: "| 0 1  0 0 |\n| 1 -1 0 1 |\n| 0 1  0 0 |\n| 0 0  1 0 |",
        lambda _: "[ 0  1  0  0]\n[ 1 -1  0  1]\n[ 0  1  0  0]\n[ 0  0  1  0]",
        lambda _: "[0 1 0 0; 1 −1 0 1; 0 1 0 0; 0 0 1 0]",
        lambda _: "0,1,0,0\r\n1,-1,0,1\r\n0,1,0,0\r\n0,0,1,0\r\n",
        lambda rows: sympy.latex(sympy.Matrix(rows)),
        lambda rows: sympy.latex(sympy.Matrix(rows), mode="inline"),
        lambda rows: sympy.latex(sympy.Matrix(rows), mode="equation*", mat_str="array"),
        lambda rows: sympy.Matrix(rows)._repr_latex_(),
        lambda _: (
            r"""\[ \begin{pmatrix*}[r] 0 & \phantom{-}1 & 0 & 0 \\[2pt] 1 & {-1} & 0 & 1 \\
            0 & \,1 & 0 & 0 \cr 0&0&1&0 \\ \end{pmatrix*}. \]"""
        ),
        lambda rows: rf"\Bigl(\!{sympy.latex(sympy.Matrix(rows), mat_delim='')}\!\Bigr)\,.",
        # Its monotone triangle, as Sage prints it.
        lambda _: "[[4, 3, 2, 1], [4, 2, 1], [4, 1], [2]]",
        lambda _: "  4   3   2   1\n    4   2   1\n      4   1\n        2",
    ],
)
def test_a_matrix_in_any_form_comes_back_as_rows_of_ints(form):
    back = objects.fpl_to_asm(objects.asm_to_fpl(form(ROWS)))
    assert back == tuple(map(tuple, ROWS))
    assert {type(entry) for row in back for entry in row} == {int}


@pytest.mark.parametrize(
    ("matrix", "error", "message"),
    [
        ([[1, 0], [0, 0]], ValueError, r"row 2 of the matrix is \[0, 0\]"),
        ([[0, 1, 0], [1, 1, -1], [0, -1, 1]], ValueError, "row 2 of"),
        ([[0, 1, 0], [-1, 1, 1], [0, 1, 0]], ValueError, "row 2 of"),
        ([[1, -1, 1], [0, 1, 0], [0, 1, 0]], ValueError, r"column 2 of the matrix is \[-1, 1, 1\]"),
        (np.ones((30, 30), dtype=int), ValueError, "row 1 of the matrix does not alternate"),
        ([[1, 0], [-1, 2]], ValueError, "row 2, column 2 is 2, but must be 0, 1 or -1"),
        ([[1, 0], [1]], ValueError, "square, but row 2 has length 1 and the number of rows is 2"),
        (sympy.Matrix([[1, 0, 0], [0, 1, 0]]), ValueError, "square, but row 1 has length 3"),
        (np.eye(2), TypeError, "row 1, column 1 must be an integer, not the float 1.0"),
        (sympy.eye(2) / 2, TypeError, "row 1, column 1 must be an integer"),
        ([[True]], TypeError, "must be an integer, not the bool"),
        ([1, 0], TypeError, "row 1 of the matrix must be a list of entries, not the int 1"),
        (["10", "01"], TypeError, "row 1 of the matrix must be a list"),
        (str(np.eye(2)), ValueError, "row 1, column 1 must be an integer, not '1.'"),
        (str(np.eye(40, dtype=int)), ValueError, "'...' outside its rows"),
        ("2*{{1,0},{0,1}}", ValueError, r"'2\*' outside its rows"),
        ("{{1,0},{0,1", ValueError, "'0' outside its rows"),
        (" ", ValueError, "is empty"),
        ([[3], [1, 2], [1, 2, 3]], ValueError, r"triangle, but its rows \[3\] and \[1, 2\] do not"),
        ([[2], [2, 2], [1, 2, 3]], ValueError, r"row \[2, 2\] is not strictly in order"),
        ([[1], [0, 2], [0, 1, 2]], ValueError, r"triangle, but its longest row must be 1, ..., 3"),
        ([[0, 1, 2], [1, 0, 1], [2, 1, 0]], ValueError, "looks like the height function"),
        ([[3, 2, 1], [2, 1, 2], [1, 2, 3]], ValueError, "looks like the height function"),
        ([[1, 2, 3], [2, 2, 2], [3, 2, 1]], ValueError, "neighbours in its row 2 must differ by 1"),
        ([[1, 2, 3], [2, 3, 4], [3, 4, 5]], ValueError, "its row 2 must run from 2 to 2"),
        (r"-\begin{matrix}1\end{matrix}", ValueError, "'-' outside its rows"),
        (r"\begin{matrix}0&1\\1&0\end{matrix}^T", ValueError, r"'\^T' outside its rows"),
        (r"\begin{matrix}&1\\1&\end{matrix}", ValueError, "column 1 must be an integer, not ''"),
        (r"\begin{pmatrix}0&1\\1&0", ValueError, "must lie between"),
        ("\begin{matrix}0&1\\1&0", ValueError, "give it as a raw string"),
        ([[0, 0, 0], [0, 1, 1], [0, 1, 2]], ValueError, "corner sums"),
        ({(1, 0), (0, 1)}, TypeError, "must be a list of rows"),
        (None, TypeError, "must be a list of rows"),
        (repeat([1]), tf.TooLargeError, "passes the limit"),
    ],
)
def test_a_bad_matrix_is_refused_with_the_reason(matrix, error, message):
    with pytest.raises(error, match=message):
        objects.asm_to_fpl(matrix)


@pytest.mark.parametrize("function", [objects.fpl_to_asm, objects.gyrate])
def test_only_an_fpl_on_the_square_will_do(function):
    for other in (ROWS, "()()", next(tf.tfpls("01", "01", "10"))):
        with pytest.raises(TypeError, match="needs an FPL on the square grid"):
            function(other)


def test_an_fpl_stands_for_its_pattern():
    f = objects.asm_to_fpl(ROWS)
    assert tf.Pattern(f) == f.link_pattern
    assert f in set(objects.fpls(4, f))
    assert tf.count_fpls(f) == tf.fpl_polynomials(4)[f](0) == len(list(objects.fpls(4, f)))


@pytest.mark.parametrize("n", range(2, 5))
def test_every_monotone_triangle_gives_its_matrix(n):
    for matrix in matrices(n):
        f, sums = objects.asm_to_fpl(matrix), np.cumsum(matrix, axis=0)
        triangle = [np.flatnonzero(row) + 1 for row in sums]
        for form in (triangle, triangle[::-1], [row[::-1] for row in triangle]):
            assert objects.asm_to_fpl(form) == f


@pytest.mark.parametrize("n", range(1, 5))
def test_every_height_function_from_1_gives_its_matrix(n):
    for matrix in matrices(n):
        corner_sums = np.pad(np.cumsum(np.cumsum(matrix, axis=0), axis=1), (1, 0))
        heights = 1 + np.indices((n + 1, n + 1)).sum(axis=0) - 2 * corner_sums
        assert objects.fpl_to_asm(objects.asm_to_fpl(heights)) == matrix
