from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linprog

import ggism_lab as gl
from ggism_lab.solvers.relaxed_problem import RelaxedProblem
from tests.helpers import brute_force as brute


def vande_vate_value(market, weights, disutility):
    """The least GGI over Vande Vate's polytope, with no rotation in sight."""
    pairs = [(m, w) for m in market.men for w in market.men[m] if m in market.women[w]]
    if not pairs:
        return 0
    his = np.array([market.men[m].index(w) for m, w in pairs])
    hers = np.array([market.women[w].index(m) for m, w in pairs])
    men, women = np.array(pairs).T
    levels = np.array(disutility, dtype=float)
    owns = np.array([men == m for m in market.men] + [women == w for w in market.women])
    felt = owns * np.array([levels[his]] * len(market.men) + [levels[hers]] * len(market.women))
    covers = [
        (men == m) & (his <= a) | (women == w) & (hers <= b) for m, w, a, b in zip(men, women, his, hers)
    ]
    size = len(owns)
    padded = np.array([*weights, *[0] * (size + 1 - len(weights))], dtype=float)
    steps = padded[:-1] - padded[1:]
    polytope = np.vstack([owns, -1.0 * np.array(covers)])
    rows = np.block(
        [
            [polytope, np.zeros((len(polytope), size + size**2))],
            [np.tile(felt, (size, 1)), -np.repeat(np.eye(size), size, axis=0), -np.eye(size**2)],
        ]
    )
    costs = [*[0] * len(pairs), *steps * np.arange(1, size + 1), *np.repeat(steps, size)]
    return linprog(costs, rows, [1] * size + [-1] * len(pairs) + [0] * size**2).fun


@given(brute.problems)
def test_the_value_is_that_of_an_independent_program(problem):
    assert gl.relax(*problem).value == pytest.approx(vande_vate_value(*problem), rel=1e-7)


@given(brute.problems)
def test_rounding_and_the_lottery(problem):
    market, weights, disutility = problem
    relaxation = gl.relax(*problem)
    values = [brute.value(market, pairs, weights, disutility) for pairs in brute.stable(market)]
    rounded = [relaxation.round(t) for t in {1e-12, 0.3, 0.5, 1, *relaxation.y.values()} - {0}]
    assert not any(brute.blocking(market, matching.pairs) for matching in rounded)

    for own, relaxed in zip(gl.disutilities(relaxation.round(), disutility), relaxation.disutilities):
        assert own <= 2 * relaxed + 1e-7

    solution, best = gl.solve(*problem, method="rounding"), relaxation.best_rounding()
    assert solution.matching == relaxation.round()
    assert solution.lower_bound == pytest.approx(relaxation.value)
    assert solution.lower_bound <= min(values) <= best.value <= solution.value <= 2 * min(values)
    assert best.value == min(brute.value(market, m.pairs, weights, disutility) for m in rounded)
    assert not solution.optimal or solution.value == min(values)

    lottery = relaxation.lottery()
    assert sum(p for p, _ in lottery) == pytest.approx(1) and all(p > 0 for p, _ in lottery)
    expected = sum(p * np.array(gl.disutilities(m, disutility), dtype=float) for p, m in lottery)
    assert list(expected) == pytest.approx(relaxation.disutilities)
    for (man, woman), share in relaxation.x.items():
        assert share == pytest.approx(sum(p for p, m in lottery if m.pairs[man] == woman), abs=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_both_programs_agree_on_larger_markets(seed, monkeypatch):
    market = gl.random_market(30, seed)
    by_cuts = gl.relax(market).value
    monkeypatch.setattr(RelaxedProblem, "_by_cuts", lambda self: None)
    assert gl.relax(market).value == pytest.approx(by_cuts)


def test_the_ten_couples(ten, x):
    relaxation = gl.relax(ten)
    assert (relaxation.value, list(relaxation.y.values())) == (4.3075, [0.75, 0.75, 0])
    assert relaxation.round() == x[4]
    assert relaxation.lottery() == [(0.25, x[1]), (0.75, x[4])]
    assert relaxation.x["m1", "w1"] == 1
    assert gl.solve(ten, method="rounding").lower_bound == Fraction("4.3075")
    draws = relaxation.draw(2000, seed=1)
    assert draws == relaxation.draw(2000, seed=1) != relaxation.draw(2000, seed=2)
    assert Counter(draws)[x[4]] == pytest.approx(1500, abs=60)


@pytest.mark.parametrize("epsilon", [Fraction(1, 2), Fraction(1, 100), 1e-4])
def test_the_tight_instance(epsilon):
    problem = gl.example("tight_rounding"), [3, 2, 1], [0, 1 + epsilon, 2]
    relaxation = gl.relax(*problem)
    assert (relaxation.value, list(relaxation.y.values())) == (6, [0.5, 0.5])
    assert gl.solve(*problem, method="rounding").value == 12
    assert gl.solve(*problem).value == 6 * (1 + epsilon)


def test_noise_from_the_solver_still_rounds_to_a_closed_set(monkeypatch):
    noisy = np.array([0.49999999, 0.500000001]), np.ones(6)
    monkeypatch.setattr(RelaxedProblem, "solve", lambda self: noisy)
    market = gl.example("tight_rounding")
    assert gl.relax(market, [3, 2, 1], [0, 1.5, 2]).round() == gl.gale_shapley(market, "women")


def test_a_wrong_answer_from_the_solver_is_noticed(ten, monkeypatch):
    monkeypatch.setattr(RelaxedProblem, "solve", lambda self: (np.ones(3), np.ones(20)))
    with pytest.raises(ValueError, match="orders of magnitude"):
        gl.relax(ten)


@settings(max_examples=25)
@given(brute.seeds)
def test_weights_over_many_orders_of_magnitude(seed):
    market = brute.swapped(gl.irving_leather(8), seed % 60, seed)
    weights = [Fraction(10) ** (400 - (seed % 7) * i) for i in range(16)]
    with pytest.raises(ValueError, match="too large for a float"):
        _ = gl.relax(market, weights).value
    rounded, exact = gl.solve(market, weights, method="rounding"), gl.solve(market, weights)
    assert rounded.lower_bound <= exact.value <= rounded.value <= 2 * exact.value


@pytest.mark.parametrize("threshold", [0, 1.5, float("nan"), "half"])
def test_bad_thresholds(ten, threshold):
    with pytest.raises(ValueError, match="threshold"):
        gl.relax(ten).round(threshold)


def test_shares_that_differ_by_noise_give_one_matching_of_the_lottery():
    lottery = gl.relax(gl.example("many_optima"), disutility=lambda rank: (rank - 1) ** 2).lottery()
    assert len({matching for _, matching in lottery}) == len(lottery) > 1
    assert sum(probability for probability, _ in lottery) == pytest.approx(1)
