"""The formats that results are written in, and the choice of one by the name of a file.

Each is a subclass of `Format`. All but LaTeX are stored formats, which every later release must
read: docs/files.md defines them.
"""

from __future__ import annotations

import os

from tfpl_formulas.support.atomic_files import suffix_of
from tfpl_formulas.tabular.formats.algebra_systems import SYSTEMS
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.formats.json_lines import JsonLines
from tfpl_formulas.tabular.formats.latex import Latex
from tfpl_formulas.tabular.formats.separated import Csv, Tsv

FORMATS: dict[str, Format] = {x.name: x for x in (Csv(), Tsv(), JsonLines(), Latex(), *SYSTEMS)}

_SPREADSHEETS = ".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".numbers"
_BINARY = ".parquet", ".feather", ".arrow", ".h5", ".hdf5", ".npy", ".npz", ".pkl", ".pickle"


def format_named_by(path: str | os.PathLike[str]) -> Format:
    """The format that a file's name promises, or else CSV. One that we cannot write is an error."""
    suffix = suffix_of(path)
    if suffix in _SPREADSHEETS:
        raise ValueError(
            f"{suffix} is a spreadsheet's format, which would round long counts. Save as .csv, "
            "and import the words and counts into the spreadsheet as text"
        )
    if suffix in _BINARY:
        written = ", ".join(x.suffixes[0] for x in FORMATS.values())
        raise ValueError(
            f"tables are not written as {suffix}. Save as one of {written}; or, in Python, use "
            "pickle or to_pandas"
        )
    return next((x for x in FORMATS.values() if suffix in x.suffixes), FORMATS["csv"])
