"""Markets that are too hard to finish in the time given."""

import math
from unittest.mock import patch

import ggism_lab as gl
from ggism_lab.solvers import relaxed_problem
from tests.helpers import families

from .measuring import once, report, timed


def run(options):
    departments, opposed = families.departments(20, 50, 1), families.opposed(128, 0.5, 1)
    report_gap("opposed(128, 0.5, 1)", opposed, "auto", limit=1, percent=2)
    for limit in (1, 2, 3.5, 5.5, 10):
        report_gap("departments(20, 50, 1)", departments, "auto", limit, percent=2)
    report_gap("the same, by rounding", departments, "rounding", limit=10, percent=5)

    ours, solution = timed(lambda: gl.solve(departments, gl.utilitarian_weights))
    direct, least = timed(lambda: gl.utilitarian(departments))
    assert solution.optimal and solution.value == least.value
    report("the same, solve with equal weights : utilitarian", ours, direct, at_most=5)

    ours, relaxation = timed(lambda: gl.relax(departments))
    plain, same = once(lambda: with_plain_cuts(departments))
    assert abs(relaxation.value / same.value - 1) < 1e-6
    report("the same, relax : plain cutting planes", ours, plain, at_least=10)


def report_gap(name, market, method, limit, percent):
    seconds, solution = once(lambda: gl.solve(market, method=method, time_limit=limit, progress=False))
    gap = float(100 * (1 - solution.lower_bound / solution.value))
    what = f"{name}, limit of {limit} s"
    verdict = "met" if gap <= percent else "MISSED"
    print(f"{what:<62} {seconds:9.4f} {'':9} {f'gap {gap:.2f}%':>16} {f'≤ {percent}%':>7} {verdict}")


def with_plain_cuts(market):
    """Keep every cut, let y go anywhere, and insist on the last digit."""
    with patch.multiple(relaxed_problem, PLAIN_ROUNDS=math.inf, LONG_ROUNDS=math.inf):
        return gl.relax(market)
