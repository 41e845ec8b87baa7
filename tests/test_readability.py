"""The package can be read: public names are documented, and no function has too many branches."""

import ast
import inspect
from pathlib import Path

import pytest

import ggism_lab as gl
from ggism_lab import exercises, files, plots, widgets

MOST_BRANCHES = 20
PUBLIC = {
    f"{package.__name__}.{name}": getattr(package, name)
    for package in (gl, exercises, files, plots, widgets)
    for name in package.__all__
    if callable(getattr(package, name))
}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_its_arguments_and_an_example(name):
    value = PUBLIC[name]
    words = value.__doc__ or ""
    assert ">>>" in words
    if not (inspect.isclass(value) and issubclass(value, Exception)):
        assert [argument for argument in inspect.signature(value).parameters if argument not in words] == []


def branches(function):
    """Each `if`, loop, `and` and `or`."""
    count = 0
    for node in ast.walk(function):
        if isinstance(node, ast.If | ast.IfExp | ast.For | ast.While):
            count += 1
        elif isinstance(node, ast.comprehension):
            count += 1 + len(node.ifs)
        elif isinstance(node, ast.BoolOp):
            count += len(node.values) - 1
    return count


def test_no_function_has_too_many_branches():
    counts = {
        f"{path.name}: {node.name}": branches(node)
        for path in Path(gl.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.FunctionDef)
    }
    assert {name: count for name, count in counts.items() if count > MOST_BRANCHES} == {}
