"""A search that is stopped, fails or is left in doubt still gives a true answer, and a close one."""

import math
import random
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings

import ggism_lab as gl
from ggism_lab.solvers import level_counts, min_cut, relaxed_problem
from ggism_lab.solvers.engine import driver, highs
from ggism_lab.solvers.engine.clock import Clock
from ggism_lab.solvers.engine.search import RankVectors, Search
from ggism_lab.solvers.pricing import estimate_by_pricing
from ggism_lab.solvers.solve import METHODS
from tests.helpers import brute_force as brute
from tests.helpers import families

SIDE_SCORES = {gl.sex_equal: lambda men, women: abs(men - women), gl.balanced: np.maximum}


@cache
def all_ranks(market):
    return np.array([matching.ranks for matching in gl.stable_matchings(market)], dtype=int)


def least_side_score(criterion, market, disutility=float):
    ranks, scale = all_ranks(market), 2**52  # which makes every level whole
    levels = np.array([int(disutility(rank) * scale) for rank in range(11)], dtype=object)
    men, women = (side.sum(axis=1) for side in np.hsplit(levels[ranks], 2))
    return Fraction(min(SIDE_SCORES[criterion](men, women)), scale)


@pytest.fixture(scope="module")
def departments():
    return families.departments(20, 50, 1)


@pytest.fixture(scope="module")
def too_many_to_prefer_enumeration():
    market = families.departments(8, 10, 21)
    assert len(all_ranks(market)) == 18_432
    return market


@settings(max_examples=40)
@given(brute.problems)
def test_the_bound_from_minimum_cuts_is_true(problem):
    market, weights, disutility = problem
    search = Search(RankVectors(gl.rotation_poset(market)), weights, disutility, Clock())
    estimate_by_pricing(search)
    solution = search.solution("pricing")
    least = min(brute.value(market, pairs, weights, disutility) for pairs in brute.stable(market))
    assert solution.lower_bound <= least <= solution.value
    assert not brute.blocking(market, solution.matching.pairs)


@pytest.mark.parametrize("weights", [gl.gini_weights, gl.geometric_weights(0.6), [10**40, 10**40, 1]])
@pytest.mark.parametrize("disutility", [None, math.sqrt, lambda rank: 1000**rank])
def test_the_bound_is_true_with_awkward_numbers(weights, disutility):
    market = brute.swapped(gl.irving_leather(8), 25)
    hurried = gl.solve(market, weights, disutility, time_limit=0, method="milp")
    assert hurried.lower_bound <= gl.solve(market, weights, disutility).value <= hurried.value


@given(brute.seeds)
@settings(max_examples=30)
def test_both_minimum_cuts_agree_and_the_rough_one_is_a_bound(seed):
    rng = random.Random(seed)
    vectors = RankVectors(gl.rotation_poset(brute.swapped(gl.irving_leather(8), seed % 30, seed)))
    costs = np.array([rng.randint(-3, 3) for _ in vectors.poset.rotations], dtype=object)
    small, large = (min_cut.cheapest_closed_set(vectors, costs * scale) for scale in (1, 10**20))
    assert small.tolist() == large.tolist()
    prices = [rng.randrange(10**15) for _ in range(16)]
    least = min(np.dot(prices, ranks.astype(object)) for ranks in vectors.every())
    assert min_cut.least_priced_sum(vectors, prices, range(9))[0] == least
    assert 0.999999 * least < min_cut.least_priced_sum(vectors, prices, range(9), rough=True)[0] <= least


@pytest.mark.parametrize("method", METHODS)
def test_with_no_time_at_all_every_method_is_within_two_percent(departments, method):
    solution = gl.solve(departments, method=method, time_limit=0)
    assert 0.98 * solution.value <= solution.lower_bound <= Fraction("9.88107425") <= solution.value
    assert not solution.optimal and gl.blocking_pairs(departments, solution.matching) == []


def test_so_is_a_market_of_thousands_of_rotations():
    solution = gl.solve(families.opposed(128, 0.5, 1), time_limit=0)
    assert 0.98 * solution.value <= solution.lower_bound <= 64.6835 <= solution.value


def test_equal_weights_need_no_integer_program(departments, monkeypatch):
    monkeypatch.delattr(highs, "run")
    solution = gl.solve(departments, [0.5] * 2000)
    assert (solution.value, solution.optimal, solution.method) == (13653 / 2, True, "minimum cut")


def test_a_relaxation_that_is_cut_short_says_so(departments):
    hurried = gl.relax(departments, time_limit=0)
    assert not hurried.optimal and "cut short" in repr(hurried)
    assert 9.74 < hurried.lower_bound <= 9.75632 <= hurried.value < 9.77
    assert gl.ggi(hurried.disutilities, gl.gini_weights) == pytest.approx(hurried.value)
    assert gl.blocking_pairs(departments, hurried.round()) == []
    assert hurried.best_rounding().lower_bound <= Fraction("9.88107425")


def test_the_relaxation_of_twenty_departments_finishes(departments):
    solution = gl.solve(departments, method="rounding", time_limit=None, progress=False)
    assert solution.lower_bound == pytest.approx(9.75632, abs=1e-5) and solution.value < 9.9


@pytest.mark.parametrize("seed", range(3))
def test_dropping_cuts_and_narrowing_the_reach_change_no_value(seed, monkeypatch):
    market = families.departments(3, 12, seed)
    monkeypatch.setattr(relaxed_problem, "PLAIN_ROUNDS", 0)
    monkeypatch.setattr(relaxed_problem, "IDLE_ROUNDS_OF_A_CUT", 2)
    narrowed = gl.relax(market)
    monkeypatch.setattr(relaxed_problem.RelaxedProblem, "_by_cuts", lambda self: None)
    assert narrowed.optimal and narrowed.value == pytest.approx(gl.relax(market).value)


@pytest.fixture
def stopped_at_the_worst(monkeypatch):
    """The solver runs out of time with its true bound, and with the worst matching as its best so far."""
    real = highs.run

    def run(solver, clock, options, c, **model):
        result = real(solver, clock, options, c=c, **model)
        is_bounded = np.isfinite(np.broadcast_to(model["bounds"].ub, len(c)))
        worst = real(solver, clock, options, c=-c * is_bounded, **model)
        result.update(status=highs.STOPPED, x=worst.x, fun=c @ worst.x)
        return result

    monkeypatch.setattr(highs, "run", run)


def test_the_solvers_best_so_far_is_no_bound(ten, stopped_at_the_worst):
    solution = gl.solve(ten, method="milp")
    assert solution.lower_bound <= Fraction("4.3925") <= solution.value


@pytest.mark.parametrize("criterion", SIDE_SCORES)
def test_a_stopped_criterion_is_not_called_optimal(criterion, too_many_to_prefer_enumeration, request):
    market = too_many_to_prefer_enumeration
    least = least_side_score(criterion, market, lambda rank: rank**3)
    hurried = criterion(market, lambda rank: rank**3, time_limit=0)
    request.getfixturevalue("stopped_at_the_worst")
    for solution in hurried, criterion(market, lambda rank: rank**3):
        assert solution.lower_bound <= least < solution.value and not solution.optimal


@pytest.mark.parametrize("criterion", SIDE_SCORES)
@settings(max_examples=40)
@given(market=brute.markets)
def test_the_criteria_have_true_bounds_with_no_time(criterion, market):
    solution = criterion(market, time_limit=0)
    assert solution.lower_bound <= least_side_score(criterion, market) <= solution.value


@pytest.mark.parametrize("criterion", SIDE_SCORES)
def test_the_criteria_are_proven_with_square_roots(criterion, too_many_to_prefer_enumeration):
    market = too_many_to_prefer_enumeration
    solution = criterion(market, math.sqrt)
    assert solution.optimal and solution.value == float(least_side_score(criterion, market, math.sqrt))


def test_auto_settles_a_doubt_by_enumeration(too_many_to_prefer_enumeration, monkeypatch):
    monkeypatch.setattr(level_counts, "MOST_NEAR_TIES", 1)
    market, weights = too_many_to_prefer_enumeration, [10**30 - i for i in range(160)]
    assert not gl.solve(market, weights, method="milp").optimal
    solution = gl.solve(market, weights)
    assert (solution.optimal, solution.method) == (True, "enumerate")
    assert solution.value == min(brute.ggi(ranks, weights) for ranks in all_ranks(market).tolist())


@pytest.mark.parametrize("find", [gl.solve, gl.sex_equal, gl.balanced])
def test_a_failure_of_the_solver_is_survived(find, too_many_to_prefer_enumeration, monkeypatch):
    def fail(*arguments, **model):
        raise highs.SolverError("Trouble.")

    problem = {"market": too_many_to_prefer_enumeration, "disutility": lambda rank: rank**3}
    best = find(**problem)
    monkeypatch.setattr(highs, "run", fail)
    enumerated = find(**problem)
    assert (best.method, enumerated.method, enumerated.optimal) == ("milp", "enumerate", True)
    assert enumerated.value == best.value
    monkeypatch.setattr(driver, "MOST_MATCHINGS_TO_SETTLE_A_DOUBT", 10)
    with pytest.warns(UserWarning, match="^Trouble. The result is the best matching found without it"):
        rough = find(**problem)
    assert rough.lower_bound <= best.value <= rough.value and not rough.optimal
