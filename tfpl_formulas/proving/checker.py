"""Check a saved proof that two sums of Littlewood-Richardson (LR) coefficients are equal.

    python checker.py proof.json

This file needs only Python. It exits with 0 if the certificate is right, with 1 if it is wrong, and
with 2 if the file is malformed or past a limit. The manual of tfpl-formulas has the format on its
page "Proofs", and the relations R1 to R4 in the section "Four relations" of theorem.md.

A *sum* adds cells to the shapes u and v, takes cells from w, and weighs the LR coefficient there.
On each word those cells are a skew shape. Its *parts* are its pieces, whose cells are joined by
edges, and its *arrangement* lists their shapes from the top right. The parts are numbered from 1,
through u, v and w. The *corner* of part p is the place in its top row and its first column. It has
the column jp and the content kp, which is its column less its row. A sum gives each triple of
arrangements a polynomial in those, in the length N of the words, and in their number of 1s.

X @ R takes the cells of X, and then those of R. It is 0, since R is 0 wherever X ends. So the claim
left = right holds if left - right is X1 @ R1 + ... + X4 @ R4 on each triple. That is the check.
"""

from __future__ import annotations

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from math import comb, prod
from typing import Any

MOST_CELLS, MOST_EXPONENT, MOST_PRODUCTS = 8, 1000, 50_000_000
"""The limits: on the cells of a term, on the power of a kp or jp, and on the work."""
SOURCES = {
    "R1": "Lemma 6.18 of Fischer and Nadeau, corrected to excess 1",
    "R2": "Lemma 6.18 of Fischer and Nadeau, corrected to excess 1",
    "R3": "their Theorem 6.21, corrected, with Proposition 1.4 and R1",
    "R4": "the manual of tfpl-formulas, whose proof is not refereed",
}
MEMBERS = "format", "version", "excess", "symbols", "assumptions", "left", "right", "multipliers"
FRACTION = re.compile("-?[0-9]+(/[1-9][0-9]*)?")
STEPS = {"R1": 1, "R2": 1, "R3": 1, "R4": 2}

Part = tuple[tuple[int, int], ...]  # Each row's first column, and the column just past its end.
Cell = tuple[str, int, int, int]  # Its word, its part, and its row and column from that corner.
Key = tuple[str, ...]  # The three arrangements as they print, such as ("", "(2) | (1)", "").
Monomial = frozenset[tuple[str, int]]  # Each variable with its exponent.
Sum = dict[tuple[Key, Monomial], Fraction]


class Malformed(ValueError):
    """The file does not follow the format, or is past a limit."""


def require(holds: object, rule: str) -> None:
    if not holds:
        raise Malformed(rule)


def relations(cells: tuple[Cell, ...]) -> dict[str, tuple[int, int]]:
    """What the relations weigh on one or two cells.

    A pair (a, b) means a + b * k, where k is the content of the first cell.
    """
    words = "".join(cell[0] for cell in cells)
    if words == "u":
        return {"R1": (1, 0), "R2": (1, 0), "R3": (0, 1)}
    if words == "v":
        return {"R1": (-1, 0), "R3": (0, 1)}
    if words == "w":
        return {"R2": (-1, 0), "R3": (0, -1)}
    if words == "uv":
        return {"R4": (-1, 0)}
    (word, part, row, column), second = cells
    sign = -1 if word == "w" else 1
    if second == (word, part, row, column + 1):  # A domino in a row weighs 1 + 2k.
        return {"R4": (sign, 2 * sign)}
    if second == (word, part, row + 1, column):  # A domino in a column weighs 1 - 2k.
        return {"R4": (sign, -2 * sign)}
    return {}


def parts(size: int) -> Iterator[Part]:
    """One row; or a smaller part, under a new row that overlaps its top one and ends no sooner."""
    yield ((0, size),)
    for length in range(1, size):
        for below in parts(size - length):
            start, end = below[0]
            yield from (((k, k + length), *below) for k in range(max(start, end - length), end))


def name(arrangement: list[Part]) -> str:
    """An arrangement as it prints, such as "(2,2)/(1) | (1)"."""
    names = []
    for part in arrangement:
        outer, inner = (",".join(str(row[k]) for row in part if row[k]) for k in (1, 0))
        names.append(f"({outer})/({inner})" if inner else f"({outer})")
    return " | ".join(names)


@cache
def arrangements(size: int) -> dict[str, list[Part]]:
    """Every arrangement of so many cells, by its name."""
    found = [
        [part, *rest]
        for first in range(1, size + 1)
        for part in parts(first)
        for rest in arrangements(size - first).values()
    ]
    return {name(x): x for x in found} if size else {"": []}


@cache
def triples(size: int) -> dict[Key, list[Cell]]:
    """Every triple of arrangements with so many cells in all, and those cells in order."""
    found: dict[Key, list[Cell]] = {}
    for a, b in combinations_with_replacement(range(size + 1), 2):
        listed = arrangements(a), arrangements(b - a), arrangements(size - b)
        for key in product(*listed):
            shapes = [(word, x) for i, word in enumerate("uvw") for x in listed[i][key[i]]]
            found[key] = [
                (word, number, row, column)
                for number, (word, part) in enumerate(shapes, 1)
                for row, (start, end) in enumerate(part)
                for column in range(start, end)
            ]
    return found


def arranged(cells: list[Cell]) -> tuple[Key, list[Cell]]:
    """The triple of arrangements of some cells, and the corners of their parts, numbered afresh."""
    pieces: list[list[Cell]] = []
    for word, part, row in sorted({cell[:3] for cell in cells}):
        own = [cell for cell in cells if cell[:3] == (word, part, row)]
        if (word, part, row - 1, own[-1][3]) not in cells:  # It does not touch the row above.
            pieces.append([])
        pieces[-1] += own
    shapes: dict[str, list[Part]] = {"u": [], "v": [], "w": []}
    corners = [(*piece[0][:3], min(cell[3] for cell in piece)) for piece in pieces]
    for piece, (word, _, top, left) in zip(pieces, corners, strict=True):
        rows = ([x[3] - left for x in piece if x[2] == i] for i in range(top, piece[-1][2] + 1))
        shapes[word].append(tuple((row[0], row[-1] + 1) for row in rows))
    return tuple(map(name, shapes.values())), corners


@cache
def splittings(size: int) -> dict[tuple[str, Key], list[Any]]:
    """Each way to split a triple into the cells of X and those of R, by R and the triple of X."""
    found = defaultdict(list)
    for whole, cells in triples(size).items():
        for last in (*combinations(cells, 1), *combinations(cells, 2)):
            rest = [cell for cell in cells if cell not in last]
            # R comes last, so no cell of X lies right of or below one of R; on w, left or above.
            behind = [
                (word, part, row + down * step, column + (1 - down) * step)
                for word, part, row, column in last
                for step, down in product([-1 if word == "w" else 1], (0, 1))
            ]
            if relations(last) and not set(behind) & set(rest):
                key, corners = arranged(rest)
                for relation, weight in relations(last).items():
                    found[relation, key].append((whole, corners, last[0], weight))
    return dict(found)


def shifted(variable: str, exponent: int, corners: list[Cell]) -> list[tuple[str, int, int]]:
    """A power of a variable of X, as terms (variable, exponent, coefficient) in the whole."""
    if variable[0] not in "kj":
        return [(variable, exponent, 1)]
    _, part, row, column = corners[int(variable[1:]) - 1]
    offset = column if variable[0] == "j" else column - row
    powers = range(exponent + 1) if offset else [exponent]
    own = f"{variable[0]}{part}"
    return [(own, n, comb(exponent, n) * offset ** (exponent - n)) for n in powers]


def products(excess: int, relation: str, multiplier: Sum) -> Iterator[tuple[Key, Monomial, Any]]:
    """The terms of X @ R."""
    for (key, monomial), k in multiplier.items():
        for whole, corners, (_, part, row, column), (a, b) in splittings(excess)[relation, key]:
            weight = [(f"k{part}", 0, a + b * (column - row)), (f"k{part}", 1, b)]
            factors = [shifted(*power, corners) for power in monomial]
            for chosen in product([x for x in weight if x[2]], *factors):
                powers: dict[str, int] = defaultdict(int)
                for variable, exponent, _ in chosen:
                    powers[variable] += exponent
                term = frozenset(power for power in powers.items() if power[1])
                yield whole, term, k * prod(x[2] for x in chosen)


def has_members(value: Any, *members: str) -> bool:
    return type(value) is dict and set(value) == set(members)


def is_list(value: Any, kind: type) -> bool:
    return type(value) is list and all(type(x) is kind for x in value)


def read_sum(lines: Any, size: int, symbols: int) -> Sum:
    """A sum with so many cells, from the file. Every key and every variable must be a known one."""
    require(is_list(lines, dict), "a sum must be a list of objects")
    require(not lines or 0 <= size <= MOST_CELLS, f"a term must have from 0 to {MOST_CELLS} cells")
    found: Sum = {}
    keys = set()
    for line in lines:
        require(has_members(line, *"uvw", "weight"), "a line must have just u, v, w and weight")
        key = tuple(line[word] for word in "uvw")
        require(is_list([*key], str) and key in triples(size), f"{key} is no triple of size {size}")
        require(key not in keys, f"{key} is repeated")
        keys.add(key)
        known = {f"{x}{cell[1]}" for cell in triples(size)[key] for x in "kj"}
        known |= {"N", "ones", *(f"x{i + 1}" for i in range(symbols))}
        require(is_list(line["weight"], list), "a weight must be a list of terms")
        for term in line["weight"]:
            require([*map(type, term)] == [str, dict], "a term must be a coefficient and powers")
            coefficient, powers = term
            require(FRACTION.fullmatch(coefficient), 'a coefficient must be written as "-3/4" is')
            for variable, n in powers.items():
                require(variable in known, f"{key} has no variable {variable!r}")
                require(type(n) is int and n > 0, "an exponent must be a positive integer")
                require(n <= MOST_EXPONENT or variable[0] not in "kj", "an exponent is too large")
            require((key, frozenset(powers.items())) not in found, f"{key} repeats a monomial")
            found[key, frozenset(powers.items())] = Fraction(coefficient)
    return found


def failures(proof: Any) -> list[Key]:
    """The triples on which the certificate is wrong. For a proof there are none."""
    require(has_members(proof, *MEMBERS), f"a proof must have just {', '.join(MEMBERS)}")
    require(proof["format"] == "tfpl-proof", "the format must be tfpl-proof")
    require(type(proof["version"]) is int and proof["version"] == 1, "the version must be 1")
    require(type(proof["excess"]) is int and proof["excess"] >= 0, "the excess must be 0 or more")
    require(is_list(proof["symbols"], str), "the symbols must be a list of texts")
    require(is_list(proof["assumptions"], str), "the assumptions must be a list of texts")
    excess, symbols, given = proof["excess"], len(proof["symbols"]), proof["multipliers"]
    require(type(given) is dict and set(given) <= set(STEPS), "the multipliers are of R1 to R4")
    rest = defaultdict(Fraction, read_sum(proof["left"], excess, symbols))
    for term, k in read_sum(proof["right"], excess, symbols).items():
        rest[term] -= k
    multipliers = {x: read_sum(given[x], excess - STEPS[x], symbols) for x in given}
    require(excess <= MOST_CELLS or not any(given.values()), f"the excess is above {MOST_CELLS}")
    terms = (term for x, own in multipliers.items() for term in products(excess, x, own))
    for done, (key, monomial, k) in enumerate(terms):
        require(done < MOST_PRODUCTS, "the check takes too many products")
        rest[key, monomial] -= k
    return sorted({key for (key, _), k in rest.items() if k})


def described(proof: Any) -> Iterator[str]:
    """The claim, and what is assumed. Text from the file is quoted, and is never checked."""
    yield f"Claim: left = right, at every boundary (u, v; w) of excess {proof['excess']}."
    for side in ("left", "right"):
        yield f"{side} =" if proof[side] else f"{side} = 0"
        for line in proof[side]:
            shapes = [f"{x} {'loses' if x == 'w' else 'gains'} {line[x]}" for x in "uvw" if line[x]]
            terms = (
                "*".join([k, *(x if n == 1 else f"{x}^{n}" for x, n in powers.items())])
                for k, powers in line["weight"]
            )
            yield f"  + sum where {', '.join(shapes) or 'no cell moves'}, of c times:"
            yield "      " + (" + ".join(terms).replace("+ -", "- ") or "0")
    yield "Here c is the LR coefficient at the new shapes, and N and ones count letters and 1s."
    yield "Part p of a line has its corner in the column jp, at the content kp."
    for number, text in enumerate(proof["symbols"], 1):
        yield f"x{number} is any number; the file means {json.dumps(text)} by it."
    assumed = proof["multipliers"] or proof["assumptions"]
    yield "Assumed, and not checked:" if assumed else "Nothing is assumed."
    yield from (f"  {x} is always 0, by {SOURCES[x]}." for x in proof["multipliers"])
    yield from (f"  The file says: {json.dumps(text)}" for text in proof["assumptions"])


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "an object repeats a member")
    return dict(pairs)


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 1, "give one file, as in: python checker.py proof.json")
        with open(arguments[0], "rb") as file:
            proof = json.load(file, object_pairs_hook=without_repeats)
        wrong = failures(proof)
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        print(f"Not checked: {str(error) or 'out of memory'}", file=sys.stderr)
        return 2
    print(*described(proof), sep="\n")
    print(f"WRONG: the certificate fails on {wrong[0]}." if wrong else "The certificate is right.")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
