"""Plain evaluators of a formula, from its function or its print. They use none of the calculus."""

import re
from fractions import Fraction
from itertools import product

import sympy

import lr
import tfpl_formulas as tf

_PRIMES = {"": 0, "′": 1, "″": 2, "‴": 3}
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹−", "01234567890123456789-")


def walks(word, steps, upwards):
    if not steps:
        yield (), word
    for cover in (word.upper_covers() if upwards else word.lower_covers()) if steps else ():
        for rest, end in walks(cover.upper if upwards else cover.lower, steps - 1, upwards):
            yield (cover, *rest), end


def total(sides, weight, words):
    """The sum of a function of covers over every chain."""
    every = (walks(tf.Word(x), sides.count(s), s != "w") for s, x in zip("uvw", words, strict=True))
    value = sympy.Integer(0)
    for (a, u), (b, v), (c, w) in product(*every):
        if k := lr.coefficient(u.partition, v.partition, w.partition):
            value += k * weight(*a, *b, *c)
    return sympy.expand(value)


def _weight(text):
    """A printed weight as a function of covers."""

    def statistic(found):
        return f"(c[{_PRIMES[found[2]]}].{found[1].translate(_PLAIN)})"

    code = re.sub("[⁰¹²³⁴-⁹]+", lambda x: f"**{x[0]} ", text).replace("[", "{").replace("]", "}")
    code = re.sub("([LR][₀₁]?|N)([′″‴]?)", statistic, code).translate(_PLAIN)
    code = re.sub(r"\|.\|1", "(c[0].ones)", re.sub(r"\|.\|0", "(c[0].zeros)", code))
    code = code.replace(" = ", " == ").replace("{", "(int(").replace("}", "))").replace("q", "(q)")
    code = re.sub(r"(?<=[\d)]) *(?=\()", "*", code)
    return lambda *c: eval(code or "1", {"c": c, "q": tf.q})


def printed_value(text, words):
    """The value of a formula that prints as sums over chains, read as a person would."""
    pattern = r"([−+]?) ?([\d/]*) ?Σ_\{(.*?)\} (.*?) ?c\(u.*?\)"
    assert text == "0" or not re.sub(pattern, "", text).strip(), text
    return sympy.expand(
        sum(
            (-1 if sign == "−" else 1)
            * Fraction(scale or 1)
            * total(
                "".join(x[0] * x.count("→") for x in ranges.split(", ")), _weight(weight), words
            )
            for sign, scale, ranges, weight in re.findall(pattern, text)
        )
    )
