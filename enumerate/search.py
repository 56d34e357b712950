"""Backtracking, for every kind of object."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

State = TypeVar("State", bound=Hashable)
Choice = TypeVar("Choice")

REMEMBERED = 200_000
"""The most dead ends that one search remembers. A dead end is a state that led to no object."""

watcher: ContextVar[Callable[[int], None] | None] = ContextVar("watcher", default=None)
"""A function to call with the number of dead ends, at each thousand. It only shows progress."""


def walks(
    start: State, length: int, options: Callable[[int, State], Iterable[tuple[Choice, State]]]
) -> Iterator[list[Choice]]:
    """Every sequence of `length` choices, where ``options(i, state)`` lists (choice, next state).

    The only pruning: a state that led nowhere at step i is not tried at step i again.

    >>> list(walks(0, 2, lambda i, total: [(k, total + k) for k in (1, 2) if total + k < 4]))
    [[1, 1], [1, 2], [2, 1]]
    """
    if length == 0:
        yield []
        return
    dead: set[tuple[int, State]] = set()
    chosen: list[Choice] = []
    found = dead_ends = 0
    stack = [(start, iter(options(0, start)), found)]
    while stack:
        state, untried, found_before = stack[-1]
        step = len(chosen)
        for choice, following in untried:
            if step + 1 == length:
                found += 1
                yield [*chosen, choice]
            elif (step + 1, following) not in dead:
                chosen.append(choice)
                stack.append((following, iter(options(step + 1, following)), found))
                break
        else:
            stack.pop()
            del chosen[-1:]
            if found == found_before:
                if len(dead) >= REMEMBERED:
                    dead.clear()
                dead.add((step, state))
                dead_ends += 1
                if dead_ends % 1000 == 0 and (tell := watcher.get()):
                    tell(dead_ends)
