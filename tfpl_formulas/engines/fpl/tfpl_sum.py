"""FPL polynomials from TFPLs: the sum of section 1.4, with the hook-content formula.

    A_π(m) = Σ_{σ,τ} SSYT(λ(σ), n + k) t(σ′, τ′; π′) SSYT(λ(τ*), m − 2n + 1 − k)

Here σ and τ are Dyck words, as in the paper, and a prime drops the first and the last letter.
The paper has k = 0. Any k gives the same sum, and k = −n leaves only the σ with no cells.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import sympy

from lr.partitions import Partition, conjugate, contents_and_hooks, from_word
from lr.runtime.progress import report, silence, watching
from tfpl_formulas.engines import transfer
from tfpl_formulas.engines.fpl import system
from tfpl_formulas.engines.fpl.polynomials import read_tau
from tfpl_formulas.polys import Poly
from tfpl_formulas.symbolic import m
from tfpl_formulas.words.letters import inversions, occurrences, words_below


def semistandard(shape: Partition, letters: Any) -> Any:
    """SSYT(shape, letters) as a Poly in m, by the hook-content formula."""
    total = Poly(1, m, domain=sympy.QQ)
    for content, hook in contents_and_hooks(shape):
        total *= Poly(letters + content, m, domain=sympy.QQ).quo_ground(hook)
    return total


@watching()
def polynomials(words: Sequence[str], k: int) -> dict[str, Any]:
    """A_π(m) for each of these Dyck words, by the sum with this k.

    The words must have an arch, and must include every word below the last of them.
    """
    n, degree, top = len(words[0]) // 2, inversions(words[-1]), words[-1][1:-1]
    totals = dict.fromkeys(words, Poly(0, m, domain=sympy.QQ))
    for sigma in words:
        if not (left := semistandard(from_word(sigma), n + k)):
            continue
        for done, tau in enumerate(words):
            report("sum over TFPLs, pattern", done, len(words))
            excess = degree - inversions(sigma) - inversions(tau)
            if excess >= 0:
                weight = left * semistandard(conjugate(from_word(tau)), m - 2 * n + 1 - k)
                with silence():
                    counts = transfer.count_below("tfpls", sigma[1:-1], tau[1:-1], top, excess)
                for w, count in counts.items():
                    totals[f"0{w}1"] += weight * count
    return {word: Poly(total) for word, total in totals.items()}


def _from_words(words: Sequence[str]) -> dict[str, Poly]:
    """A_π(m) for each of these Dyck words, by the sum with k = −n. A word may be empty."""
    padded = [word or "01" for word in words]  # The sum needs an arch, and A_01 = A_∅.
    found = polynomials(padded, -len(padded[0]) // 2)
    return {word: found[word or "01"] for word in words}


def _check(tau: object) -> None:
    """Refuse any τ but 1."""
    if read_tau(tau) != 1:
        raise ValueError("the sum over TFPLs holds at tau = 1 only; use the method 'constant-term'")


def one(word: str, tau: object) -> Poly:
    """A_π(m) for one pattern. The arches that enclose all the others only shift m."""
    _check(tau)
    heights = list(accumulate((1 if x == "0" else -1 for x in word), initial=0))
    outer = min((heights[i + 1] for i in occurrences(word, "10")), default=len(word) // 2)
    core = word[outer : len(word) - outer]
    system.reserve_below(core, 1, inversions(core))
    found: Poly = _from_words(words_below(core, inversions(core))[::-1])[core].shift(outer)
    return found


def every(n: int, tau: object) -> dict[str, Poly]:
    """A_π(m) for every pattern of n arches."""
    _check(tau)
    return _from_words(system.all_patterns(n, 1))
