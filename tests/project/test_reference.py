"""Each public name has its page in the manual, and a docstring that is fit for that page.

Sphinx makes a page for each entry of docs/reference.md, and fails on an entry that does not exist.
The examples themselves run with the other doctests.
"""

import doctest
import inspect
import pkgutil
import re

import pytest

import lr
import tfpl_formulas as tf
from tests.helpers import ROOT
from tests.project.surface import _is_ours

REFERENCE = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
PUBLIC = [f"{x.__name__}.{name}" for x in (tf, tf.objects, tf.strategies, lr) for name in x.__all__]
WITHOUT_A_PAGE = {
    "tfpl_formulas.objects",  # The two modules have sections.
    "tfpl_formulas.strategies",
    "tfpl_formulas.CONJECTURED_FORMS",  # It is a former name.
    "lr.TooLargeError",  # It shares the page of tfpl_formulas.TooLargeError.
}
# These answer every argument of the right type.
WITHOUT_ERRORS = {
    "Cover",
    "Picture.tikz",
    "matching_to_paths",
    "paths_to_matching",
    "tangle_to_tfpl",
}
# Mapping and sympy define the first three, and the last is a hook for drawing.
NOT_OUR_METHODS = {"items", "values", "new", "painter"}


def pages(text):
    """The full names in the autosummary blocks that make pages."""
    block = r"currentmodule:: (\S+)\n\.\. autosummary::\n +:toctree: .*?\n\n(.*?)```"
    found = re.findall(block, text, re.S)
    return [f"{module}.{name.lstrip('~')}" for module, names in found for name in names.split()]


def test_every_public_name_has_its_page():
    assert set(PUBLIC) - set(pages(REFERENCE)) == WITHOUT_A_PAGE


def test_a_name_that_loses_its_entry_loses_its_page():
    shorter = REFERENCE.replace("   count\n", "")
    assert set(pages(REFERENCE)) - set(pages(shorter)) == {"tfpl_formulas.count"}


def test_every_type_that_is_returned_has_its_page():
    returned = set()
    for value in documented().values():
        if inspect.isfunction(value):
            returned |= set(re.findall(r"\b[A-Z]\w+", str(value.__annotations__["return"])))
    foreign = {"AbstractContextManager", "Any", "DataFrame", "Eq", "Expr", "Fraction", "Integer"}
    foreign |= {"Iterator", "Matrix", "MatrixBase", "None", "Poly", "SearchStrategy", "Sequence"}
    foreign |= {"Callable", "Rational"}
    assert returned - foreign <= {name.rpartition(".")[2] for name in pages(REFERENCE)}
    assert {"Results", "Report", "Fit", "Picture", "TFPL"} <= returned


def documented():
    """The functions and classes that have pages, and the public methods that we gave to these."""
    found = {}
    for name in pages(REFERENCE):
        value = pkgutil.resolve_name(name)
        if inspect.isfunction(value) or inspect.isclass(value):
            found[name] = value
        for owner in filter(_is_ours, reversed(getattr(value, "__mro__", ()))):
            for member, raw in vars(owner).items():
                method = getattr(raw, "__func__", raw)
                ours = member not in NOT_OUR_METHODS
                if (
                    inspect.isfunction(method)
                    and ours
                    and (member[0] != "_" or member == "__call__")
                ):
                    found[f"{name}.{member}"] = method
    return found


def arguments(value):
    if inspect.isclass(value):
        if value.__name__ not in tf.__all__ or issubclass(value, Exception):
            return []
        value = vars(value).get("__new__", value.__init__)
    return [name for name in inspect.signature(value).parameters if name not in ("self", "cls")]


def faults(value):
    """What the docstring lacks."""
    text = inspect.cleandoc(value.__doc__ or "")
    sections = dict(re.findall(r"^(\w+):\n((?:(?: +.*)?(?:\n|\Z))+)", text, re.M))
    described = re.findall(r"^    \**(\w+): \S", sections.get("Args", ""), re.M)
    examples = doctest.DocTestParser().get_examples(sections.get("Examples", ""))
    gives = inspect.isfunction(value) and value.__annotations__["return"] not in (None, "None")
    checks = arguments(value) and value.__qualname__ not in WITHOUT_ERRORS
    wanted = {
        "arguments": described == arguments(value),
        "result": gives == ("Returns" in sections),
        "errors": not checks or re.match(r" +\w+Error: \S", sections.get("Raises", "")),
        "example": any(example.want for example in examples),
        "import": examples and "import " in examples[0].source,
    }
    return [what for what, present in wanted.items() if not present]


def test_every_public_docstring_has_arguments_result_errors_and_an_example():
    found = documented()
    assert {"tfpl_formulas.Word.star", "enumerate.tfpls.TFPL.mirror", "lr.skew"} <= set(found)
    assert {name: lacks for name, value in found.items() if (lacks := faults(value))} == {}


def test_no_property_starts_with_what_sphinx_would_take_for_a_type():
    classes = [value for value in documented().values() if inspect.isclass(value)]
    owners = {owner for value in classes for owner in value.__mro__ if _is_ours(owner)}
    members = [(name, x) for owner in owners for name, x in vars(owner).items() if name[0] != "_"]
    first_lines = [x.__doc__.splitlines()[0] for _, x in members if isinstance(x, property)]
    assert first_lines
    assert [line for line in first_lines if ":" in line] == []


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("    w: ", "    x: ", "arguments"),
        ("Returns:", "Gives:", "result"),
        ("Raises:", "Notes:", "errors"),
        ("(1, -2)", "", "example"),
        (">>> import tfpl_formulas as tf", "", "import"),
    ],
)
def test_a_gap_in_a_docstring_is_found(old, new, fault, monkeypatch):
    monkeypatch.setattr(tf.excess, "__doc__", tf.excess.__doc__.replace(old, new))
    assert faults(tf.excess) == [fault]
