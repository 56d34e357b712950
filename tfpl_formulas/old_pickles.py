"""Old pickles name internal modules that have since moved. This makes the lost ones importable.

Releases 0.1.0 and 0.2.0 pickled their values by module, and Python pickles every function so. If
you move something that they name, tests/project/test_promises.py fails. Add its old path here.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_MOVED = {
    "lr.limits": "lr.runtime.memory",
    "tfpl_formulas.calculus.derivation": "tfpl_formulas.derivation",
    "tfpl_formulas.engines.boxes": "tfpl_formulas.engines.slices",
    "tfpl_formulas.engines.fpl.solving": "tfpl_formulas.engines.fpl.system",
    "tfpl_formulas.formulas": "tfpl_formulas.paper",
    "tfpl_formulas.formulas.cover_sums": "tfpl_formulas.calculus.cover_sums",
    "tfpl_formulas.formulas.feasibility": "tfpl_formulas.paper.feasibility",
    "tfpl_formulas.formulas.matchings": "tfpl_formulas.paper.matchings",
    "tfpl_formulas.formulas.polys": "tfpl_formulas.polys",
    "tfpl_formulas.formulas.symbolic": "tfpl_formulas.symbolic",
    "tfpl_formulas.formulas.weights": "tfpl_formulas.calculus.forms.weights",
    "tfpl_formulas.growing": "tfpl_formulas.expressions",
    "tfpl_formulas.options": "tfpl_formulas.support.options",
    "tfpl_formulas.words.patterns": "tfpl_formulas.words.pattern_reading",
}


class _Statistic:
    """A statistic of one cover. Unpickling sets its name."""

    name: str


class _Same(_Statistic):
    """Whether two covers agree in a statistic."""


def _polynomial(terms: Iterable[tuple[Iterable[Any], Any]]) -> Any:
    """A weight of a `CoverSum`, as release 0.2.0 stored it. A function in it is opaque."""
    from tfpl_formulas.calculus.forms.calling import Opaque
    from tfpl_formulas.calculus.forms.conditions import Condition
    from tfpl_formulas.calculus.forms.weights import Factor, Weight

    def factor(variable: Any, steps: tuple[int, ...]) -> Factor:
        if isinstance(variable, _Same):
            return Factor(Condition(variable.name, variable.name), steps)
        return Factor(
            variable.name if isinstance(variable, _Statistic) else Opaque(variable), steps
        )

    return Weight((tuple(factor(*x) for x in factors), k) for factors, k in terms)


def _from_sums(excess: int, weights: Any, caveats: Iterable[str] = ()) -> Any:
    """A `CoverSum`, as release 0.2.0 stored it."""
    from tfpl_formulas.calculus.cover_sums import labelled
    from tfpl_formulas.calculus.forms.sums import Sum

    return labelled(Sum(excess, weights), caveats)


def _labelled(*data: Any) -> Any:
    from tfpl_formulas.polys import CountPolynomial

    return CountPolynomial._from_plain(*data)


_REPLACED: dict[str, dict[str, Any]] = {
    "tfpl_formulas.formulas.cover_sums": {"from_sums": _from_sums},
    "tfpl_formulas.formulas.weights": {
        "Polynomial": _polynomial,
        "Same": _Same,
        "Statistic": _Statistic,
    },
    "tfpl_formulas.growing": {"_labelled": _labelled},
}


class _Finder:
    """Python asks it last, when no file has the name of a module."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in _MOVED:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """The usual empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        names = vars(import_module(_MOVED[module.__name__])) | _REPLACED.get(module.__name__, {})
        vars(module).update(item for item in names.items() if not item[0].startswith("__"))


sys.meta_path.append(_Finder())
