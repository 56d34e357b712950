"""The calculus: closed forms of any excess, proofs, and a fit that ends in one."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations_with_replacement
from math import prod
from random import Random

import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import Options, agree, fresh, timed
from benchmarks.release import Work, compare
from benchmarks.report import duration, heading, peak, row, target

_MODULES = ("sympy", "flint", "numpy", "tfpl_formulas.fitting")
_STATISTICS = "L0", "L1", "R0", "R1", "L"


def _weight(random: Random, covers: int, degree: int) -> Callable[..., int]:
    """Eight random monomials in the statistics of the covers, of this degree or one less."""

    def monomial() -> list[tuple[int, str]]:
        factors = random.randint(degree - 1, degree)
        return [(random.randrange(covers), random.choice(_STATISTICS)) for _ in range(factors)]

    terms = [(random.randint(-5, 5), monomial()) for _ in range(8)]
    return lambda *chain: sum(k * prod(getattr(chain[i], x) for i, x in m) for k, m in terms)


def _multiplier(random: Random, excess: int, degree: int) -> tf.CoverSum:
    chains = map("".join, combinations_with_replacement("uvw", excess))
    return tf.CoverSum(**{sides: _weight(random, excess, degree) for sides in chains})


def _closed_form(excess: int, kind: str = "tfpls") -> tuple[bool, float]:
    form, seconds = timed(tf.closed_form, excess, kind)
    words = tf.from_partitions((1,), (1,), (excess, 2), box=(2, excess))
    method = "transfer" if kind == "tfpls" else "enumerate"
    return form(*words) == tf.count(*words, method, kind=kind), seconds


def _proof(excess: int, degree: int) -> tuple[bool, float]:
    """The time to prove the closed form, hidden under random multiples of the four relations."""
    from tfpl_formulas.proving.proofs import RELATIONS

    random, form = Random(1), tf.closed_form(excess)
    for name, less in (("R1", 0), ("R2", 0), ("R3", 1)):
        form += _multiplier(random, excess - 1, degree - less) @ RELATIONS[name]
    last = RELATIONS["R4"]
    form += _multiplier(random, excess - 2, degree - 1) @ last if excess > 2 else tf.N**3 * last
    proof, seconds = timed(tf.prove, form)
    return proof.verdict == "proved", seconds


def _fit(excess: int) -> tuple[bool, float]:
    found, seconds = timed(lambda: tf.fit("tfpls", excess, sides="vw"))
    return bool(tf.prove(found.formula)), seconds


def calculus(options: Options) -> None:
    heading("The calculus", "Time", "Peak")
    works = [
        ("`closed_form(5)`", (_closed_form, 5), 5),
        ('`closed_form(4, "K-theory")`', (_closed_form, 4, "K-theory"), 5),
        ("`prove`, excess 2 and degree 4", (_proof, 2, 4), 2),
        ("`prove`, excess 3 and degree 3", (_proof, 3, 3), 30),
        ("`closed_form(6)`", (_closed_form, 6), 60),
        ('`fit("tfpls", 3, sides="vw")`', (_fit, 3), 240),
    ]
    for name, call, goal in works[:4] if options.quick else works:
        (right, seconds), _, megabytes = fresh(*call, load=_MODULES)
        agree(right, True)
        row(name, duration(seconds), peak(megabytes))
        target(f"{goal} s", seconds < goal)
        if call[0] is _proof:
            target("1 GB", megabytes < 1000)


_FORMS = """
import sympy
C, T = tf.CoverSum, tf.CLOSED_FORMS["6.21"]
M = C(u=lambda c: c.zeros + c.R, w=lambda c: -c.R0)
derived = lambda rho: tf.CLOSED_FORMS["6.20.4"].subs(tf.q, rho) - rho * C(w=lambda c: 1)
"""
_WEIGHTS = {
    "a linear weight": "v=lambda c: c.ones + c.L, w=lambda c: -c.L1",
    "a ninth power": "v=lambda c: (c.ones + c.L + c.R0 - c.L1 + 1) ** 9",
    "a quotient": "v=lambda c: c.L * (c.L - 1) / 2",
    "a weight with q": "v=lambda c: tf.q * c.L + 1",
    "branches": "vv=lambda a, b: max(a.L1, b.L1) * a.R if a.row != b.row else abs(a.L - b.L)",
}


def formulas(options: Options) -> None:
    """A user's formulas against the latest release. A checked proof may take twice as long."""
    random, works = Random(0), []
    for name, weights in _WEIGHTS.items():
        excess = len(weights.partition("=")[0])
        boundaries = [cases.random_boundary(random, 10, excess) for _ in range(2000)]
        setup = f"form = tf.CoverSum({weights})"
        works.append(Work(f"Values of {name}", "[form(*b) for b in x]", boundaries, setup=setup))
    checked = {
        "`prove`, excess 1": "tf.prove(M).verdict",
        "`prove`, excess 4": "tf.prove(T @ T @ T @ M, T @ T @ T @ T).verdict",
        "`prove` at ρ = (1 + √−3)/2": "tf.prove(derived((1 + sympy.sqrt(-3)) / 2)).verdict",
        "`prove` at ρ = exp(iπ/3)": "tf.prove(derived(sympy.exp(sympy.I * sympy.pi / 3))).verdict",
        "`simplify`, excess 2": "(M @ M).simplify('vw') == T @ T",
        "`simplify`, excess 3": "(M @ M @ M).simplify('vw') == T @ T @ T",
        "`fit`, excess 1": "len(tf.fit('tfpls', 1).relations)",
        "`fit`, excess 2": "len(tf.fit('tfpls', 2).relations)",
        "`fit`, opaque statistic": "bool(tf.fit('tfpls', 1, 2, statistics=[lambda c: c.L % 2]))",
    }
    works += [Work(name, code, goal=1 / 2, setup=_FORMS) for name, code in checked.items()]
    compare("Formulas", works, options.against)
