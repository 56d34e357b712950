"""The public names and parameters of whichever release is installed. Run it to record them."""

import inspect
import json

import lr
import tfpl_formulas as tf
from tfpl_formulas.cli.parser import build_parser


def _parameters(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [f"{x.kind.name} {x.replace(annotation=x.empty)}" for x in parameters]


def _members(name, value):
    if isinstance(value, type) and issubclass(value, Exception):
        return {name: []}
    found = {name: _parameters(value) if inspect.isfunction(value) or type(value) is type else []}
    ours = [kind for kind in type(value).__mro__ + getattr(value, "__mro__", ()) if _is_ours(kind)]
    for member in {
        x for kind in ours for x in (*vars(kind), *vars(kind).get("__annotations__", ()))
    }:
        if (
            not member.startswith(("_", "default_assumptions"))
            and not _is_sympys(member)
            and hasattr(value, member)
        ):
            method = inspect.getattr_static(value, member)
            plain = inspect.isroutine(getattr(method, "__func__", method))
            found[f"{name}.{member}"] = _parameters(getattr(value, member)) if plain else []
    return found


def _is_sympys(member):
    return member == "sort_key" or (member.startswith("is_") and hasattr(tf.q, member))


def _is_ours(kind):
    return kind.__module__.split(".")[0] in ("tfpl_formulas", "enumerate", "lr")


def surface():
    found = {}
    for module in (tf, tf.objects, tf.strategies, lr):
        for name in module.__all__:
            found |= _members(f"{module.__name__}.{name}", getattr(module, name))
    f, puzzle = next(tf.oriented_tfpls("01", "01", "10")), next(tf.puzzles("01", "01", "10", "BD"))
    tangle, path = tf.objects.tfpl_to_tangle(f), tf.objects.puzzle_path(puzzle)
    report = tf.verify("6.21", size=2, exhaustive=True)[0]
    for value in (f, f.unoriented(), f.link_pattern, puzzle, tangle, path, report, tf.draw(f)):
        found |= _members(f"a {type(value).__name__}", value)
    (commands,) = (x.choices for x in build_parser()._actions if x.dest == "command")
    for name, command in commands.items():
        found |= {f"tfpl {name} {flag}": [] for flag in command._option_string_actions}
    return dict(sorted(found.items()))


if __name__ == "__main__":
    print("{\n" + ",\n".join(json.dumps({k: x})[1:-1] for k, x in surface().items()) + "\n}")
