"""Our text for a polynomial is the text that sympy prints."""

import pytest
import sympy

import tfpl_formulas as tf
from tfpl_formulas.engines.table_polynomials import rows_of
from tfpl_formulas.tabular.factored_text import factored
from tfpl_formulas.tabular.polynomial_cells import read_coefficients, read_polynomial
from tfpl_formulas.tabular.polynomial_text import LATEX, coefficients, expanded, monomials_of

m, tau = tf.m, tf.tau


def check(polynomial):
    rows, expr = rows_of(polynomial), polynomial.as_expr()
    terms, product = monomials_of(rows), expr.factor()
    assert (expanded(terms), expanded(terms, LATEX)) == (str(expr), sympy.latex(expr))
    assert (factored(rows), factored(rows, LATEX)) == (str(product), sympy.latex(product))
    assert coefficients(terms) == [str(k) for k in reversed(sympy.Poly(expr, m).all_coeffs())]
    assert read_polynomial(str(expr)) == read_coefficients(coefficients(terms)) == rows


@pytest.mark.parametrize("value", [1, tau, 0, -1, 6, sympy.Rational(-1, 2)], ids=str)
def test_fpl_polynomials_print_as_in_sympy(value):
    for polynomial in set(tf.fpl_polynomials(4, tau=value).values()):
        check(polynomial)


@pytest.mark.parametrize(
    "expr",
    [
        m**3 * (m - 2) * (2 * m + 1) ** 2 * (m + 50) / -7,
        (m**2 + 1) * (m**2 + m + 1) * (m**3 - 2) * (m + 1),
        (m + tau) * (m * tau - 1) * (tau + 2) ** 2 * (m + 3) * m * tau**2 * 5 / 3,
        sympy.Rational(-3, 4),
        -m,
    ],
    ids=str,
)
def test_other_factors_come_in_sympys_order(expr):
    check(sympy.Poly(expr, m, tau))
