"""The relaxation and the integer program beside the textbook's."""

import math

import ggism_lab as gl
from tests.benchmarks import baselines

from .measuring import report, timed


def run(options):
    uniform = gl.random_market(100, seed=1)
    for what, market, whole, target in [
        ("relax, uniform n = 100 : textbook LP", uniform, False, {"at_least": 50}),
        ("relax, Irving–Leather 32 : textbook LP", gl.irving_leather(32), False, {"at_most": 2}),
        ("milp, uniform n = 100 : textbook MILP", uniform, True, {"at_least": 20}),
        ("milp, Irving–Leather 16 : textbook MILP", gl.irving_leather(16), True, {"at_least": 20}),
    ]:
        ours, result = timed(lambda m=market, w=whole: gl.solve(m, method="milp") if w else gl.relax(m))
        theirs, value = timed(lambda m=market, w=whole: baselines.textbook(m, w))
        assert math.isclose(result.value, value, rel_tol=1e-6)
        report(what, ours, theirs, **target)
    large = gl.random_market(1000, seed=1)
    print("relax, uniform n = 1000: {:.2f} s, {}".format(*timed(lambda: gl.relax(large))))
