"""With ties, `solve` places the most people and then minimises the GGI. `scored` counts one side."""

import math
import pickle
from fractions import Fraction
from itertools import compress

import numpy as np
import pytest
from scipy.optimize import OptimizeResult, linprog, milp

import ggism_lab as gl
from ggism_lab.solvers.engine import highs
from ggism_lab.solvers.engine.clock import Clock, OutOfTime
from ggism_lab.solvers.explore import selection
from ggism_lab.solvers.ties import integer_program
from ggism_lab.solvers.ties.pairs import Pairs
from ggism_lab.solvers.ties.ranges import Ranges
from ggism_lab.solvers.ties.search import TieSearch
from tests.helpers import brute_places as brute
from tests.helpers import families

WEIGHTS = [
    gl.gini_weights,
    gl.minmax_weights,
    gl.utilitarian_weights,
    gl.worst_k_weights(2),
    gl.geometric_weights(Fraction(1, 50)),
]
DISUTILITIES = [None, lambda rank: (rank - 1) ** 2, None, lambda rank: 1000**rank]
SCORED = [None, "students", "hosts"]


@pytest.fixture(scope="module")
def cases():
    markets = (brute.tied_market(seed) for seed in range(130))
    solved = [(market, brute.stable(market)) for market in markets if market.has_ties]
    assert sum(len(set(map(len, stable))) > 1 for _, stable in solved) > 20
    return solved


def problems(cases):
    for i, (market, stable) in enumerate(cases):
        yield market, stable, WEIGHTS[i % 5], DISUTILITIES[i % 4], SCORED[i % 3]


def skip_the_fast_method(monkeypatch):
    """It finds the optimum of most small markets, which would leave the integer program untried."""
    for name in ["solve_by_improvement", "shake"]:
        monkeypatch.setattr(integer_program, name, lambda search, starts=0: None)


def assert_true(solution, stable, *scoring):
    market, pairs = solution.matching.market, solution.matching.pairs
    most = max(map(len, stable))
    least = min(brute.value(market, other, *scoring) for other in stable if len(other) == len(pairs))
    assert pairs in stable and solution.most_placed >= most
    assert solution.lower_bound <= least <= solution.value == brute.value(market, pairs, *scoring)
    if solution.optimal:
        assert len(pairs) == solution.most_placed == most and solution.lower_bound == solution.value


@pytest.mark.parametrize("fast", [True, False], ids=["after the fast method", "from a lottery"])
def test_the_optimum_is_found_and_proven(cases, fast, monkeypatch):
    if not fast:
        skip_the_fast_method(monkeypatch)
    for market, stable, weights, disutility, scored in problems(cases):
        solution = gl.solve(market, weights, disutility, scored=scored)
        assert_true(solution, stable, weights, disutility, scored)
        assert solution.optimal
        assert solution.value == gl.ggi(gl.disutilities(solution.matching, disutility, scored), weights)


def test_the_answer_is_true_wherever_the_time_runs_out(cases, monkeypatch):
    ticks_left = 0

    def tick(clock, grace=0):
        nonlocal ticks_left
        ticks_left -= 1
        if ticks_left < 0:
            raise OutOfTime

    monkeypatch.setattr(Clock, "tick", tick)
    skip_the_fast_method(monkeypatch)
    unproven = 0
    for i, (market, stable, weights, disutility, scored) in enumerate(problems(cases)):
        ticks_left = i % 7
        solution = gl.solve(market, weights, disutility, scored=scored)
        assert_true(solution, stable, weights, disutility, scored)
        unproven += not solution.optimal
    assert unproven > 20


def test_a_size_that_was_cut_short_is_not_called_the_largest(cases, monkeypatch):
    """The solver runs out of time with its true bound, and with a smallest stable matching in hand."""
    real = highs.run

    def run(solver, clock, options, c, **model):
        result = real(solver, clock, options, c=c, **model)
        if solver is milp and c.min() < 0:  # the program for the size
            smallest = real(solver, clock, options, c=-c, **model)
            result.update(status=highs.STOPPED, x=smallest.x, fun=c @ smallest.x)
        return result

    monkeypatch.setattr(highs, "run", run)
    skip_the_fast_method(monkeypatch)
    too_small = 0
    for market, stable in cases:
        if len(set(map(len, stable))) > 1:
            solution = gl.solve(market)
            assert_true(solution, stable, gl.gini_weights)
            too_small += len(solution.matching.pairs) < max(map(len, stable))
    assert too_small > 5


def test_only_pairs_of_no_stable_matching_are_dropped(cases):
    dropped = 0
    for market, stable in cases:
        pairs = Pairs(market)
        kept = set(zip(pairs.students.person.tolist(), pairs.hosts.person.tolist()))
        assert all(matching.items() <= kept for matching in stable)
        dropped += sum(brute.acceptable(market, s, h) for s in market.men for h in market.women) - len(kept)
    assert dropped > 100


def test_narrowing_keeps_every_better_matching(cases):
    kept = 0
    for market, stable, *scoring in problems(cases):
        search = TieSearch(Pairs(market), *scoring, Clock())
        to_beat = search.value(search.score(search.best))
        better = [p for p in stable if len(p) == search.placed and brute.value(market, p, *scoring) < to_beat]
        if better:
            ranges = Ranges(search)
            ranges.narrow()
            usable = set(
                compress(zip(search.pairs.students.person, search.pairs.hosts.person), ranges.usable)
            )
            for pairs in better:
                ranks = brute.ranks(market, pairs, scoring[-1])
                counts = [sum(rank >= level for rank in ranks) for level in search.ranks]
                assert pairs.items() <= usable and all(ranges.least <= counts) and all(counts <= ranges.most)
                kept += 1
    assert kept > 100


def test_first_choices_for_too_few_people_are_not_optimal():
    """Each choosy student has one host, who likes a flexible student just as much."""
    students = {f"choosy {i}": [i] for i in range(20)} | {f"flexible {i}": [[i, ~i]] for i in range(20)}
    hosts = {i: [[f"choosy {i}", f"flexible {i}"]] for i in range(20)}
    market = gl.Market(students, hosts | {~i: [f"flexible {i}"] for i in range(20)})
    hasty = gl.solve(market, time_limit=0)
    assert len(hasty.matching.pairs) < hasty.most_placed == 40 and hasty.value == hasty.lower_bound == 1
    assert not hasty.optimal and "placed of at most 40" in repr(hasty)
    assert len(gl.solve(market).matching.pairs) == 40


@pytest.mark.parametrize(
    ("survey", "placed", "value"),
    [
        ((30, 30, 1, "top five"), 30, 4.7381),
        ((30, 30, 1, "rated"), 30, 1.9861),
        ((60, 20, 3, "top five"), 60, 4.8963),
        ((60, 20, 3, "rated"), 60, 2.1361),
        ((60, 20, 3, "ranked"), 60, 13.8667),
        ((200, 50, 4, "one-sided"), 176, 2.0603),
    ],
)
def test_surveys_reach_the_values_of_the_plain_integer_program(survey, placed, value):
    market = families.survey(*survey, seed=1)
    solution = gl.solve(market, time_limit=None)
    assert solution.optimal and not brute.blocking(market, solution.matching.pairs)
    assert (len(solution.matching.pairs), solution.most_placed) == (placed, placed)
    assert solution.value == pytest.approx(value, abs=5e-5)


def test_the_same_market_gives_the_same_matching_however_its_ties_are_written():
    arguments = families.survey_arguments(20, 7, 3, "rated", 2)
    turned = {name: [tie[::-1] for tie in ties] for name, ties in arguments["men"].items()}
    first, second = (gl.solve(gl.Market(**given)) for given in (arguments, arguments | {"men": turned}))
    assert first == second


def test_weights_are_for_the_largest_matchings():
    market = gl.Market({"Al": [["Cy", "Di"]], "Bo": ["Cy"]}, {"Cy": [["Al", "Bo"]], "Di": ["Al"]})
    assert gl.solve(market, [4, 3, 2, 1]).value == 10
    assert gl.solve(market, iter([0.5, 0.25]), iter([2, 3]), scored="women").value == 1.5
    with pytest.raises(ValueError, match="3 positive weights for 2 people"):
        gl.solve(market, [3, 2, 1], scored="men")


@pytest.mark.parametrize("weights", [gl.gini_weights, [3, 1]])
def test_a_market_in_which_nobody_can_be_placed(weights):
    market = gl.Market({"Al": [["Cy", "Di"]]}, {"Cy": ["Al"], "Di": []}, capacities={"Cy": 0})
    solution = gl.solve(market, weights)
    assert (solution.value, solution.most_placed, solution.optimal) == (0, 0, True)
    assert gl.Pool(market).rank(weights).winners == [0]


@pytest.mark.parametrize("method", ["enumerate", "top_k", "rounding"])
def test_methods_that_need_rotations_refuse_ties(cases, method):
    with pytest.raises(ValueError, match=f"{method}.*break_ties"):
        gl.solve(cases[0][0], method=method)


def test_a_failure_of_the_solver_still_gives_a_stable_matching(monkeypatch):
    def fail(*arguments, **model):
        raise highs.SolverError("It failed.")

    monkeypatch.setattr(highs, "run", fail)
    market = families.survey(20, 7, 3, "rated", 2)
    with pytest.warns(UserWarning, match="It failed"):
        solution = gl.solve(market)
    assert not solution.optimal and not brute.blocking(market, solution.matching.pairs)


@pytest.mark.filterwarnings("error")
def test_a_stalled_linear_program_is_tried_again_with_presolve(monkeypatch):
    def stalling(options, **model):
        return linprog(options=options, **model) if options["presolve"] else OptimizeResult(status=4)

    market = families.survey(20, 7, 3, "rated", 2)
    least = gl.solve(market, time_limit=None).value
    monkeypatch.setattr("scipy.optimize.linprog", stalling)
    solution = gl.solve(market, time_limit=None)
    assert solution.optimal and solution.value == least


def test_a_pool_has_largest_stable_matchings_and_the_gini_optimum(cases, monkeypatch):
    monkeypatch.setattr(selection, "SECONDS_FOR_EACH_SOLVE", None)
    for market, stable, _, _, scored in problems(cases[:12]):
        pool, most = gl.Pool(market, scored), max(map(len, stable))
        largest = [pairs for pairs in stable if len(pairs) == most]
        assert pool.poset is None and not pool.is_complete
        for index in range(len(pool)):
            assert pool.matching(index).pairs in largest
            assert pool.ranks[index].tolist() == brute.ranks(market, pool.matching(index).pairs, scored)
        least = min(brute.value(market, pairs, gl.gini_weights, None, scored) for pairs in largest)
        assert pool.rank(gl.gini_weights).value == least
        assert gl.weights_that_choose(pool, pool.stretches()[0].winners[0]).kind == "wins"
    with pytest.raises(ValueError, match="no rotations.*keeps the ties"):
        pool.closed_set(0)


def test_a_larger_pool_is_stable_and_beats_a_lottery(monkeypatch):
    monkeypatch.setattr(selection, "SECONDS_FOR_EACH_SOLVE", None)
    market = families.survey(48, 12, 4, "one-sided", 3)
    pool = pickle.loads(pickle.dumps(gl.Pool(market, "students")))
    assert len(Pairs(market)) > selection.MOST_PAIRS_TO_SOLVE_EXACTLY and len(pool) > 5
    assert not any(brute.blocking(market, pool.matching(index).pairs) for index in range(len(pool)))
    assert pool.size > len(gl.gale_shapley(market.break_ties(0)).pairs)
    assert pool.rank(gl.gini_weights).value == gl.solve(market, scored="students", time_limit=None).value


@pytest.mark.parametrize("scored", SCORED)
def test_scoring_with_strict_lists(scored):
    for seed in range(25):
        market, weights = brute.small_market(seed, ties=False), WEIGHTS[seed % 5]
        stable = brute.stable(market)
        values = sorted(brute.value(market, pairs, weights, math.factorial, scored) for pairs in stable)
        pool = gl.Pool(market, scored)
        assert len(pool) == len(stable) and pool.rank(weights, math.factorial).value == values[0]
        for index in range(len(pool)):
            assert pool.poset.matching(pool.closed_set(index)) == pool.matching(index)
            assert pool.ranks[index].tolist() == brute.ranks(market, pool.matching(index).pairs, scored)
        for method in ["auto", "enumerate", "milp", "top_k", "rounding"]:
            solution = gl.solve(market, weights, math.factorial, method, scored=scored)
            assert_true(solution, stable, weights, math.factorial, scored)
            assert solution.optimal or (method, scored) == ("rounding", None)
        if scored:
            relaxation = gl.relax(market, weights, math.factorial, scored=scored)
            assert relaxation.value == pytest.approx(values[0]) and relaxation.optimal
            assert relaxation.round() == gl.gale_shapley(market, scored)
            assert np.allclose(relaxation.running_averages(2)[-1], relaxation.disutilities)


def test_only_a_side_can_be_scored(cases, ten):
    for market in (cases[0][0], ten):
        with pytest.raises(ValueError, match="no side called 'tutors'"):
            gl.solve(market, scored="tutors")
