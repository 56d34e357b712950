"""Our values pickle as plain data, so that no pickle names a module that might move.

A pickle holds the call ``tfpl_formulas._load(tag, *data)``. **Tags and their data are a stored
format**: add to the end of the data, with a default, and never change what is there. The data of a
dataclass are its fields. Any other class gives them by `_plain`, and is rebuilt by `_from_plain`
if it has one, or else by its constructor.
"""

from __future__ import annotations

from dataclasses import fields
from importlib import import_module
from typing import Any, SupportsIndex

_TAGS = {
    "enumerate.link_patterns": "LinkPattern DirectedLinkPattern",
    "enumerate.matchings": "Matching",
    "enumerate.moves": "PuzzlePath",
    "enumerate.oriented": "OrientedTFPL",
    "enumerate.paths": "PathFamily",
    "enumerate.puzzles": "Puzzle",
    "enumerate.square": "FPL",
    "enumerate.tangles": "Tangle",
    "enumerate.tfpls": "TFPL",
    "tfpl_formulas.engines.fpl.polynomials": "Polynomials",
    "tfpl_formulas.engines.table_counts": "TableCounts",
    "tfpl_formulas.engines.table_polynomials": "PolynomialTable",
    "tfpl_formulas.fitting.search": "Fit",
    "tfpl_formulas.calculus.applied": "Applied",
    "tfpl_formulas.calculus.forms.calling": "Reflected",
    "tfpl_formulas.calculus.reading.terms": "NoTerms",
    "tfpl_formulas.calculus.cover_sums": "CoverSum",
    "tfpl_formulas.polys": "Poly CountPolynomial",
    "tfpl_formulas.symbolic": "LR PartitionLR",
    "tfpl_formulas.laurent": "Laurent",
    "tfpl_formulas.pictures.picture": "Picture",
    "tfpl_formulas.proving.proofs": "Proof",
    "tfpl_formulas.results": "Results",
    "tfpl_formulas.verification.runner": "Report",
    "tfpl_formulas.words.pattern": "Pattern",
    "tfpl_formulas.words.word": "Word Cover",
}
"""Where each class lives today. Its name is its tag."""
_HOMES = {tag: module for module, tags in _TAGS.items() for tag in tags.split()}


def _load(tag: str, *data: Any) -> Any:
    if tag not in _HOMES:
        raise ValueError(f"this pickle holds a {tag}, which needs a later release of tfpl-formulas")
    kind = getattr(import_module(_HOMES[tag]), tag)
    return getattr(kind, "_from_plain", kind)(*data)


_load.__module__ = "tfpl_formulas"


def as_plain_data(value: Any, protocol: SupportsIndex) -> Any:
    """The `__reduce_ex__` of our values. A user's subclass pickles in the usual way."""
    kind = type(value)
    if _HOMES.get(kind.__name__) != kind.__module__:
        return object.__reduce_ex__(value, protocol)
    if hasattr(value, "_plain"):
        return _load, (kind.__name__, *value._plain())
    return _load, (kind.__name__, *(getattr(value, x.name) for x in fields(value) if x.init))
