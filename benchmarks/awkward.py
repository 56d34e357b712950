"""Random questions whose box is far larger than what the shapes need, or the other way round."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from lr.partitions import Box, Partition, to_word, trimmed, union

Question = tuple[Partition, Partition, Partition, Box]
"""λ, μ, ν and the box."""


def _removed(random: Random, shape: Partition, cells: int) -> Partition:
    """The shape without so many cells, each taken from a random corner."""
    parts = [*shape, 0]
    for _ in range(cells):
        corners = [i for i in range(len(shape)) if parts[i] > parts[i + 1]]
        parts[random.choice(corners)] -= 1
    return trimmed(parts)


def _spread(random: Random, low: int, high: int) -> int:
    """A random integer from `low` to `high`, drawn evenly on a logarithmic scale."""
    return round(low * (high / low) ** random.random())


def _inside(random: Random, nu: Partition) -> Question:
    """A question with this ν and random λ and μ. Often its box is larger than ν needs."""
    cells = sum(nu)
    excess = _spread(random, min(4, cells // 2), max(4, cells - 2))
    rest = cells - excess
    first = random.randint(0, rest // 2)
    sizes = random.sample([first, rest - first], 2)
    lam, mu = (_removed(random, nu, cells - size) for size in sizes)
    padding = random.choice([0, 0, 0, 5, 100])
    return lam, mu, nu, (len(nu) + padding, nu[0] + padding)


def _turned(random: Random, rows: int, columns: int) -> Box:
    """The box, or half of the time its transpose."""
    return (rows, columns) if random.random() < 0.5 else (columns, rows)


def hook(random: Random) -> Question:
    rows, columns = _spread(random, 12, 70), _spread(random, 12, 70)
    return _inside(random, (columns, *[1] * (rows - 1)))


def fat_hook(random: Random) -> Question:
    rows, columns = random.randint(9, 17), random.randint(9, 17)
    arm, leg = random.randint(1, 3), random.randint(2, 3)
    return _inside(random, (columns,) * arm + (leg,) * (rows - arm))


def thin_box(random: Random) -> Question:
    short = random.randint(1, 4)
    rows, columns = _turned(random, short, _spread(random, 20, [1000, 250, 80, 40][short - 1]))
    return _inside(random, _removed(random, (columns,) * rows, random.randint(0, 4)))


def nearly_full_box(random: Random) -> Question:
    rows, columns = _spread(random, 8, 150), _spread(random, 8, 150)
    nu, small = (columns,) * rows, _removed(random, (4, 3, 2, 1), random.randint(4, 10))
    large = _removed(random, nu, sum(small) + random.randint(3, 26))
    return (
        (large, small, nu, (rows, columns))
        if random.random() < 0.5
        else (small, large, nu, (rows, columns))
    )


def small_sides(random: Random) -> Question:
    rows, columns = random.randint(7, 11), random.randint(7, 11)
    nu = _removed(random, (columns,) * rows, random.randint(0, rows * columns * 2 // 3))
    lam, mu = (_removed(random, (3, 2, 1), random.randint(1, 6)) for _ in range(2))
    return lam, mu, union([nu, (3, 2, 1)]), (rows, columns)


def staircase(random: Random) -> Question:
    return _inside(random, tuple(range(random.randint(8, 11), 0, -1)))


FAMILIES: dict[str, Callable[[Random], Question]] = {
    "Hooks": hook,
    "Fat hooks": fat_hook,
    "Thin boxes": thin_box,
    "Nearly full boxes": nearly_full_box,
    "Small u and v": small_sides,
    "Staircases": staircase,
}


def words(question: Question) -> tuple[str, str, str]:
    *shapes, box = question
    u, v, w = (to_word(shape, *box) for shape in shapes)
    return u, v, w
