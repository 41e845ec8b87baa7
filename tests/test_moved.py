"""Programs that import a release's modules still run, and what a release pickled still loads."""

import ast
import os
import pickle
import subprocess
import sys
from fractions import Fraction
from importlib import import_module

import pytest

import ggism_lab as gl
from ggism_lab.moved import MOVED
from tests.helpers.releases import RELEASES, unpack

PICKLE_THEM = """
import pickle, sys
import ggism_lab as gl
market = gl.example("ten_couples")
things = [gl.solve(market), gl.Pool(market)]
if hasattr(market, "has_ties"):  # Release 1.0 had no ties, and could not pickle a relaxation.
    things += [gl.relax(market), gl.solve(gl.example("project_class")), gl.Pool(gl.example("project_class"))]
sys.stdout.buffer.write(pickle.dumps(things))
"""


@pytest.mark.parametrize("release", RELEASES)
def test_released_pickles_load(release, tmp_path, x):
    folder = unpack(release, tmp_path, "ggism_lab", "data")
    environment = os.environ | {"PYTHONPATH": str(folder)}
    stored = subprocess.check_output([sys.executable, "-c", PICKLE_THEM], cwd=folder, env=environment)
    assert b"ggism_lab.solvers.search" in stored
    solution, pool, *later = pickle.loads(stored)
    assert (solution.matching, solution.value, solution.optimal) == (x[4], Fraction("4.3925"), True)
    assert "4.3925" in solution._repr_html_()
    assert pool.matching(pool.rank(gl.gini_weights).winners[0]) == x[4]
    assert gl.solve(solution.matching.market).value == solution.value
    if later:
        relaxation, solution, pool = later
        assert relaxation.round() == x[4] and [share for share, _ in relaxation.lottery()] == [0.25, 0.75]
        assert solution.value == gl.solve(gl.example("project_class")).value
        assert solution._repr_html_() and pool.rank(gl.gini_weights).value == solution.value


def test_what_the_release_exported_is_where_it_was(tmp_path):
    """Each module can be imported, and has the names that its package took from it."""
    for path in unpack("1.1", tmp_path, "ggism_lab").rglob("*.py"):
        name = ".".join(path.relative_to(tmp_path).with_suffix("").parts).removesuffix(".__init__")
        module = import_module(name)
        for line in ast.parse(path.read_bytes()).body if path.name == "__init__.py" else ():
            if isinstance(line, ast.ImportFrom) and line.level and line.module:
                source = import_module(f".{line.module}", name)
                assert all(getattr(source, a.name) is getattr(module, a.name) for a in line.names), name


@pytest.mark.parametrize("path", MOVED)
def test_an_old_path_leads_somewhere(path):
    assert import_module(f"ggism_lab.{path}").__all__


def test_old_paths_in_a_fresh_process():
    program = """
from ggism_lab.plots.things import Thing
from ggism_lab.plots.allocation import allocation
from ggism_lab.workbook import copy_lessons, open_lessons
from ggism_lab.summary import *
from ggism_lab import plots
assert plots.allocation is allocation and plots.things.Thing is Thing is plots.pointable.Thing and as_text
assert not hasattr(plots.things, "no_such_name")
"""
    subprocess.run([sys.executable, "-c", program], check=True)
