"""The numerical solver keeps quiet, keeps to the time limit, and leaves nothing behind."""

import os
import select
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import ggism_lab as gl
from ggism_lab.solvers.engine import child, highs
from ggism_lab.solvers.engine.clock import Clock, OutOfTime

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals and pipes")
IMPORTS = str(Path(__file__).parents[3])


@pytest.fixture(autouse=True)
def children_can_import_this_file(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", IMPORTS)


def overruns(c, options):
    time.sleep(120)


def dies(c, options):
    os._exit(7)


def prints_and_answers(c, options):
    os.write(1, b"noise")
    return 42


def works_for_ever(c, options):
    """Holds the named pipe `c` open, while the real solver is at a market-split problem."""
    rows = np.random.default_rng(0).integers(100, size=(8, 70))
    halves = rows.sum(axis=1) // 2
    with open(c, "w") as pipe:
        print(os.getpid(), file=pipe, flush=True)
        milp(
            np.zeros(70),
            integrality=1,
            bounds=Bounds(0, 1),
            constraints=LinearConstraint(rows, halves, halves),
        )


def test_the_time_limit_ends_a_solver_that_overruns(monkeypatch):
    children = []

    def start(*arguments, **options):
        children.append(subprocess.Popen(*arguments, **options))
        return children[-1]

    monkeypatch.setattr(child, "Popen", start)
    with pytest.raises(OutOfTime):
        child.solve_in_a_child(overruns, {"c": np.zeros(100_000)}, {}, Clock(0.1))
    assert children[0].returncode not in (None, 0)


def test_what_a_child_prints_is_neither_shown_nor_taken_for_its_answer(capfd):
    assert child.solve_in_a_child(prints_and_answers, {"c": []}, {}, Clock()) == 42
    assert capfd.readouterr() == ("", "")


def test_the_wait_for_a_child_is_put_to_use():
    clock, turns = Clock(), []
    clock.while_waiting = lambda: turns.append("a little work")
    assert child.solve_in_a_child(prints_and_answers, {"c": []}, {}, clock) == 42 and turns


def test_a_child_that_dies_is_an_error(monkeypatch):
    monkeypatch.setattr(highs, "MOST_VARIABLES_IN_A_TRY", 0)
    with pytest.raises(highs.SolverError, match="ended with code 7"):
        highs.run(dies, Clock(), {}, c=[1])


@pytest.mark.parametrize("limit", [0.5, 3, 3.5, 5.5, 60])
def test_the_solver_is_given_all_the_time_there_is(limit, monkeypatch):
    clock = SimpleNamespace(left=limit, tick=lambda: None)

    def never_finishes(c, options):
        clock.left -= options["time_limit"]
        return SimpleNamespace(status=highs.STOPPED)

    def overrun(solver, model, options, clock):
        clock.left = 0
        raise OutOfTime

    monkeypatch.setattr(highs, "solve_in_a_child", overrun)
    assert highs.run(never_finishes, clock, {}, c=[1]).status == highs.STOPPED
    assert clock.left == 0


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_nothing_outlives_the_parent(name, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "temporary").mkdir()
    program = (
        f"from {__name__} import *; highs.MOST_VARIABLES_IN_A_TRY = 0\n"
        "highs.run(works_for_ever, Clock(), {}, c='pipe')"
    )
    environment = os.environ | {"TMPDIR": str(tmp_path / "temporary")}
    with subprocess.Popen([sys.executable, "-c", program], cwd=tmp_path, env=environment) as parent:
        with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
            assert select.select([pipe], [], [], 120)[0]
            solver = int(pipe.readline())
            time.sleep(0.5)
            parent.send_signal(getattr(signal, name))
            has_left = bool(select.select([pipe], [], [], 60)[0])  # its end of the pipe closes
        if not has_left:
            os.kill(solver, signal.SIGKILL)
    assert has_left and list((tmp_path / "temporary").iterdir()) == []


NOISY = """
import ctypes, threading, ggism_lab as gl
from scipy import optimize
def noisy(**model):
    ctypes.CDLL(None).printf(b"a line from compiled code\\n")
    return real(**model)
real, optimize.milp = optimize.milp, noisy
print("before")
print(gl.solve(gl.example("ten_couples"), method="milp").method)
"""


@posix
def test_the_solver_is_muted_and_the_caller_is_not():
    assert subprocess.check_output([sys.executable, "-c", NOISY], text=True) == "before\nmilp\n"


def test_other_threads_are_never_muted(ten, monkeypatch):
    monkeypatch.setattr(highs.threading, "active_count", lambda: 2)
    monkeypatch.setattr(sys, "stdout", sys.__stdout__)
    monkeypatch.delattr(highs, "_muted")
    assert gl.solve(ten, method="milp").optimal
