"""A polynomial weight, kept as the arithmetic by which the user's function computed it.

Multiplied out, (L + R₀ + 1)⁹ has 55 terms, and would take that much longer to evaluate. So the
additions and multiplications are recorded on a *tape*, and each result gets a number, its
*register*. The same tape is run on integers for values, and on polynomials for everything else.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from tfpl_formulas.calculus.forms.conditions import Question
from tfpl_formulas.calculus.forms.sparse import Sparse
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.laurent import Laurent

_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class Tape:
    """A list of instructions, none of them twice. The register of each is its index.

    An instruction is ("statistic", name, step), ("constant", value, its type), ("**", register,
    exponent), or one of "+", "-" and "*" with two registers.
    """

    def __init__(self) -> None:
        self.instructions: list[tuple[str, Any, Any]] = []
        self._registers: dict[tuple[str, Any, Any], int] = {}

    def record(self, operation: str, a: Any, b: Any) -> int:
        key = operation, a.terms if isinstance(a, Laurent) else a, b  # A Laurent has no hash.
        register = self._registers.setdefault(key, len(self.instructions))
        if register == len(self.instructions):
            self.instructions.append((operation, a, b))
        return register

    def constant(self, value: Any) -> int:
        return self.record("constant", value, type(value))

    def leading_to(self, register: int) -> Iterator[tuple[int, str, Any, Any]]:
        """Each instruction on which a register depends, in order, behind its own register."""
        needed, waiting = set(), [register]
        while waiting:
            if (own := waiting.pop()) not in needed:
                needed.add(own)
                operation, a, b = self.instructions[own]
                waiting += [a, b] if operation in _OPERATIONS else [a] * (operation == "**")
        return ((own, *self.instructions[own]) for own in sorted(needed))


class Quotient(NamedTuple):
    """A register over a positive integer. With the division left to the end, integers suffice."""

    register: int
    denominator: int = 1


class Branch(NamedTuple):
    """What a weight is where a condition holds, and what it is elsewhere."""

    question: Question
    yes: Branch | Quotient
    no: Branch | Quotient


class Run:
    """A tape run on polynomials. `statistic` gives the polynomial of a name and a step."""

    def __init__(self, tape: Tape, statistic: Callable[[str, int], Sparse]) -> None:
        self._tape, self._statistic, self._known = tape, statistic, dict[int, Sparse]()

    def __call__(self, quotient: Quotient) -> Sparse:
        known, (register, denominator) = self._known, quotient
        for own, operation, a, b in () if register in known else self._tape.leading_to(register):
            if own in known:
                continue
            if operation == "statistic":
                known[own] = self._statistic(a, b)
            elif operation == "constant":
                known[own] = Sparse.of(as_coefficient(a))
            elif operation == "**":
                known[own] = known[a] ** b
            else:
                known[own] = _OPERATIONS[operation](known[a], known[b])
        return known[register] * Fraction(1, denominator) if denominator > 1 else known[register]


def _divided(value: Any, denominator: int) -> Any:
    if type(value) is not int:
        return value * Fraction(1, denominator)
    return Fraction(value, denominator) if value % denominator else value // denominator


def _source(tape: Tape, tree: Branch | Quotient, names: dict[str, Any]) -> Iterator[str]:
    """Lines of Python that return the value. Constants are put into `names`, and never written."""
    while isinstance(tree, Branch):
        (first, second, relation, offset), (i, j) = tree.question
        yield f"if s{i}.{first} {'==' if relation == '=' else '<'} s{j}.{second} + {offset}:"
        yield from (f" {line}" for line in _source(tape, tree.yes, names))
        tree = tree.no
    for own, operation, a, b in tape.leading_to(tree.register):
        if operation == "statistic":
            yield f"x{own} = s{b}.{a}"
        elif operation == "constant":
            names[f"x{own}"] = a
        else:
            yield f"x{own} = x{a} {operation} {b if operation == '**' else f'x{b}'}"
    names[denominator := f"d{len(names)}"] = tree.denominator
    result = f"x{tree.register}"
    yield f"return divided({result}, {denominator})" if tree.denominator > 1 else f"return {result}"


class Program:
    """A polynomial in the statistics of some steps, with a branch for each condition.

    `value` takes a cover for each step. If there is a `key`, the program prints under that name.
    """

    def __init__(self, tape: Tape, tree: Branch | Quotient, steps: int, key: str = "") -> None:
        self.tape, self.tree, self.key = tape, tree, key
        names: dict[str, Any] = {"divided": _divided}
        head = f"def weight({', '.join(f's{i}' for i in range(steps))}):"
        exec("\n ".join([head, *_source(tape, tree, names)]), names)
        self.value: Callable[..., Any] = names["weight"]
