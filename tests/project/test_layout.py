import ast
import sys
from graphlib import TopologicalSorter

import pytest

import tfpl_formulas as tf
from tests.helpers import ROOT, python


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def packages(folder):
    names = {
        name.split(".")[0] for path in (ROOT / folder).rglob("*.py") for name in imported(path)
    }
    return names - sys.stdlib_module_names


def test_each_package_imports_what_it_may():
    assert packages("enumerate") == {"enumerate"}
    assert packages("lr") == {"lr", "flint", "lrcalc", "numpy", "tqdm"}
    assert "lrcalc" not in packages("tfpl_formulas")


def test_imports_run_one_way():
    layers = [
        "support words laurent __version__",
        "calculus",
        "paper",
        "symbolic polys derivation",
        "engines tabular",
        "results counts expressions fpl tables objects sampling strategies",
        "verification fitting proving pictures",
        "cli hooks old_pickles __init__ __main__",
    ]
    level = {name: k for k, layer in enumerate(layers) for name in layer.split()}
    for path in (ROOT / "tfpl_formulas").rglob("*.py"):
        own = path.relative_to(ROOT / "tfpl_formulas").parts[0].removesuffix(".py")
        # The checker imports nothing of ours, so it lies below every layer.
        names = set(imported(path)) - {"tfpl_formulas.proving.checker"}
        used = {name.split(".")[1] for name in names if name.startswith("tfpl_formulas.")}
        assert all(level.get(name, len(layers) - 1) <= level[own] for name in used), path


def test_the_calculus_has_no_circle_of_imports():
    files = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): set(imported(path))
        for path in (ROOT / "tfpl_formulas" / "calculus").rglob("*.py")
    }
    graph = {
        module: {x for x in files for name in names if x in (name, name.rpartition(".")[0])}
        for module, names in files.items()
    }
    assert len(list(TopologicalSorter(graph).static_order())) == len(files) > 20
    folders = ["forms", "reading", "printing", "search", "applied", "cover_sums"]
    for module, used in graph.items():
        assert all(
            folders.index(x.split(".")[2]) <= folders.index(module.split(".")[2]) for x in used
        )


def test_an_import_inside_a_function_is_seen(tmp_path):
    (path := tmp_path / "late.py").write_text("def f():\n    from tfpl_formulas.cli import main")
    assert list(imported(path)) == ["tfpl_formulas.cli.main"]


@pytest.mark.parametrize("name", ["lr", "enumerate"])
def test_a_users_file_that_hides_ours_is_named(name, tmp_path):
    (tmp_path / f"{name}.py").write_text("")
    result = python("import tfpl_formulas", cwd=tmp_path)
    assert f"{name}.py hides the package '{name}'" in result.stderr


def test_an_absent_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'absent'"):
        _ = tf.absent
