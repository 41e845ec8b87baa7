"""Places and ties: beside algmatch, and beside the plain integer program."""

from importlib.util import find_spec
from itertools import product

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import ggism_lab as gl
from tests.helpers import families

from .measuring import once, report, timed

SURVEYS = [
    (30, 30, 1, "top five"),
    (30, 30, 1, "rated"),
    (60, 20, 3, "top five"),
    (60, 20, 3, "rated"),
    (200, 50, 4, "one-sided"),
]


def run(options):
    large = families.survey_arguments(3000, 100, 30, "ranked", 1)
    if find_spec("algmatch"):
        beside_algmatch(large)
    else:
        print("algmatch is not installed: pip install -e '.[peers]'")
    a_million_places(large)
    for survey in SURVEYS:
        market = families.survey(*survey, seed=1)
        ours, solution = timed(lambda market=market: gl.solve(market, progress=False))
        theirs, (placed, value) = once(lambda market=market: plain_program(market))
        assert solution.optimal and len(solution.matching.pairs) == placed
        assert abs(solution.value - value) < 1e-6
        report(f"Ties, survey{survey} : the plain program", ours, theirs, at_least=3)


def beside_algmatch(arguments):
    for seed, side in product(range(10), ["students", "hosts"]):
        market = families.survey(60, 12, 4 + seed % 3, "ranked", seed)
        assert gl.gale_shapley(market, side).pairs == algmatch(market, side)()
    market = gl.Market(**arguments)
    ours, solution = timed(lambda: gl.solve(gl.Market(**arguments)))
    theirs, pairs = once(algmatch(market, "students"))
    assert solution.optimal and gl.gale_shapley(market).pairs == pairs
    report("Gini optimum, 3000 students, 100 hosts : algmatch's matching", ours, theirs, at_least=5)


def algmatch(market, side):
    """The work of its hospitals and residents, who are numbered as the survey's names are."""
    from algmatch import HospitalResidentsProblem

    students, hosts = market.sides()
    problem = {
        "residents": {s: choices.tolist() for s, choices in enumerate(students.choices)},
        "hospitals": {
            h: {"capacity": hosts.places[h], "preferences": choices.tolist()}
            for h, choices in enumerate(hosts.choices)
        },
    }

    def work():
        best_for = "residents" if side == "students" else "hospitals"
        found = HospitalResidentsProblem(dictionary=problem, optimised_side=best_for).get_stable_matching()
        return {f"s{resident[1:]}": host for resident, host in found["resident_sided"].items() if host}

    return work


def a_million_places(arguments):
    def with_places(count):
        capacities = dict.fromkeys(arguments["women"], count)
        return timed(lambda: gl.solve(gl.Market(**arguments | {"capacities": capacities})))[0]

    report("A million places a host : 3000 places", with_places(10**6), with_places(3000), at_most=1.2)


def plain_program(market):
    """A binary and a row for each pair, and a step for each person at each level: size, and then GGI."""
    students, hosts = market.sides()
    s, h = np.nonzero((students.ranks > 0) & (hosts.ranks.T > 0))
    his, hers, places = students.ranks[s, h], hosts.ranks[h, s], np.array(hosts.places)
    as_good_for_him = (s == s[:, None]) & (his <= his[:, None])
    as_good_for_her = (h == h[:, None]) & (hers <= hers[:, None]) & (s != s[:, None])
    rows = [s == np.arange(len(students))[:, None], h == np.arange(len(hosts))[:, None]]
    rows = sparse.csr_array(np.vstack([*rows, places[h, None] * as_good_for_him + as_good_for_her]))
    low = np.concatenate([np.zeros(len(students) + len(hosts)), places[h]])
    high = np.concatenate([np.ones(len(students)), places, np.full(len(s), np.inf)])
    binary = {"integrality": 1, "bounds": Bounds(0, 1), "options": {"mip_rel_gap": 0}}
    placed = round(-milp(-np.ones(len(s)), constraints=LinearConstraint(rows, low, high), **binary).fun)

    size, levels = 2 * placed, np.arange(1, max(his.max(), hers.max()) + 1)[:, None]
    each_level = sparse.eye_array(len(levels))
    counts = sparse.csr_array(1 * (his >= levels) + (hers >= levels))
    steps = sparse.kron(each_level, np.ones((1, size)))
    order = sparse.kron(each_level, sparse.eye_array(size - 1, size) - sparse.eye_array(size - 1, size, k=1))
    rows = sparse.block_array([[rows, None], [np.ones((1, len(s))), None], [counts, -steps], [None, order]])
    low = np.concatenate([low, [placed], np.zeros(len(levels) + order.shape[0])])
    high = np.concatenate([high, [placed], np.zeros(len(levels)), np.ones(order.shape[0])])
    prices = np.append(np.zeros(len(s)), np.tile(np.arange(2 * size - 1, 0, -2), len(levels)))
    return placed, milp(prices, constraints=LinearConstraint(rows, low, high), **binary).fun / size**2
