"""Numbers as callers really give them, and as the package prints them."""

import itertools
import math
import pickle
import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ggism_lab as gl
from ggism_lab.cli import summary
from ggism_lab.solvers.solve import METHODS
from ggism_lab.tables import readable_bound
from tests.helpers import brute_force as brute

numbers = st.one_of(
    st.integers(0, 10**20),
    st.fractions(0, 10**14),
    st.fractions(0, 10, max_denominator=12),
    st.decimals(0, 10**6, places=6).map(Fraction),
    st.floats(0, 1e18),
)


@settings(max_examples=500)
@given(numbers, st.sampled_from([0, 1e-15, 1e-11, 1e-7, 1e-6]))
def test_a_printed_bound_is_true_and_never_above_the_printed_value(value, gap):
    bound = type(value)(Fraction(value) * (1 - Fraction(gap)))
    printed = Fraction(readable_bound(bound, value))
    assert printed <= Fraction(gl.readable(value))
    assert float(bound) * (1 - 1e-4) - 1e-300 <= float(printed) <= float(bound)


def test_the_bound_of_a_formula_written_twice():
    reduction = gl.reduce_min2sat([(1, 2), (-2, -4), (-1, 3), (3, -4), (2,)] * 2)
    problem = reduction.weights, reduction.disutility
    solution = gl.solve(reduction.market, *problem, method="rounding")
    text = summary.as_text(solution, summary.Score(*problem, scored=None))
    for shown in repr(solution), solution._repr_html_(), text:
        value, bound = re.search(r"(\d{13}),? .*(?:bound|below) (\d{13})", shown).groups()
        assert int(bound) <= solution.lower_bound < int(value) == solution.value == 1330864197582
    assert int(gl.readable(solution.lower_bound)) <= solution.value


@settings(max_examples=60)
@given(brute.markets, st.floats(0.1, 1), st.sampled_from([None, math.sqrt, [1, 2, 3, 4, 5, 6.1]]))
def test_the_ggi_of_floats_is_the_solvers_value(market, q, disutility):
    for weights in gl.geometric_weights(q), gl.gini_weights:
        solution = gl.solve(market, weights, disutility)
        again = gl.ggi(gl.disutilities(solution.matching, disutility), weights)
        assert (
            again == solution.value == solution.lower_bound == gl.Pool(market).rank(weights, disutility).value
        )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("q", [0.7, Fraction(7, 10)])
def test_everyone_gets_a_first_choice_that_costs_nothing(method, q):
    lists = {i: [i] for i in range(30)}
    problem = gl.Market(lists, lists), gl.geometric_weights(q), [0, 1, 4]
    solution = gl.solve(*problem, method, time_limit=5)
    assert (solution.value, solution.optimal) == (0, True)
    assert gl.relax(*problem).value == gl.Pool(problem[0]).rank(*problem[1:]).value == 0


@pytest.mark.parametrize("integer", [np.int64, np.uint8])
def test_numpy_integers_are_integers(ten, x, integer):
    assert gl.cheapest_matching(ten, lambda his, hers: integer(his + hers)) == x[1]
    assert gl.weights_that_choose(gl.Pool(ten), integer(3)).kind == "wins"
    assert gl.relax(ten).draw(integer(9), integer(1)) == gl.relax(ten).draw(9, 1)
    assert gl.relax(ten).running_averages(integer(255), integer(1)).shape == (255, 20)
    assert len(list(gl.worst_off_tree(ten).vectors(integer(2)))) == 15
    assert gl.gini_weights(integer(200)) == gl.gini_weights(200)
    assert gl.solve(ten, gl.worst_k_weights(integer(2)), time_limit=integer(60)).value == 14
    assert gl.random_market(integer(5), integer(1)) == gl.random_market(5, 1)
    assert gl.irving_leather(integer(128)) == gl.irving_leather(128)


def test_a_wrong_name_in_a_numpy_list_is_the_one_blamed():
    with pytest.raises(ValueError, match="lists 7 as choice 3"):
        gl.Market({0: np.array([0, 1, 7])}, {0: [0], 1: [0]})


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda market: gl.Matching(market, {np.int64(7): 0}), "^7 is not one of the men"),
        (lambda market: gl.blocking_pairs(market, {0: np.str_("Al")}), "^'Al' is not one of the women"),
        (lambda market: gl.Matching(market, dict(enumerate(np.zeros(2, int)))), "^0 is with both 0 and 1"),
        (lambda market: gl.Market(*market.sides(), capacities={np.int64(7): 1}), "^7 has a capacity"),
        (lambda market: gl.Market(*market.sides(), capacities={0: np.float64(1.5)}), "more, not 1.5"),
        (lambda market: gl.solve(market, np.array([1, np.nan])), "Weight 2 is nan"),
        (lambda market: gl.worst_k_weights(np.int64(0)), "1 or more, not 0"),
        (lambda market: gl.weights_that_choose(gl.Pool(market), np.int64(1)), "from 0 to 0, not 1"),
    ],
)
def test_an_error_quotes_numpys_values_as_they_would_be_typed(slip, message):
    with pytest.raises(ValueError, match=message):
        slip(gl.Market({0: [0, 1], 1: [0, 1]}, {0: [0, 1], 1: [0, 1]}))


@pytest.mark.parametrize("cost", [math.inf, -math.inf, math.nan, None, "1"])
def test_a_cost_must_be_a_finite_number(ten, cost):
    with pytest.raises(ValueError, match=r"The cost of ranks \(1, 10\) is .*finite"):
        gl.cheapest_matching(ten, lambda his, hers: cost if hers == 10 else 1)


def test_a_disutility_may_be_endless_or_a_dict(ten, x):
    for disutility in itertools.count(1), range(1, 10**15), {rank: rank for rank in range(12, -1, -1)}:
        assert gl.solve(ten, disutility=disutility).value == Fraction("4.3925")
    assert gl.disutilities(x[1], itertools.count(1)) == list(x[1].ranks)
    with pytest.raises(ValueError, match="no value for rank 3"):
        gl.solve(ten, disutility={1: 0, 2: 1, 10: 50})


def test_endless_weights_are_refused_at_once(ten):
    with pytest.raises(ValueError, match="more than 20 positive weights for 20 people"):
        gl.solve(ten, itertools.repeat(1))
    assert gl.solve(ten, itertools.chain([1], itertools.repeat(0))).value == 9


def test_results_and_weights_can_be_sent_to_another_process(ten, x):
    def sent(thing):
        return pickle.loads(pickle.dumps(thing))

    for family in gl.gini_weights, gl.worst_k_weights(2), gl.geometric_weights(0.5):
        assert sent(family)(4) == family(4)
    relaxation = gl.relax(ten, gl.geometric_weights(0.9))
    copy = sent(relaxation)
    assert (copy.value, copy.y, copy.x, copy.draw(5)) == (
        relaxation.value,
        relaxation.y,
        relaxation.x,
        relaxation.draw(5),
    )
    assert sent(gl.solve(ten)) == gl.solve(ten)
    assert sent(gl.Pool(ten)).matching(3) == x[4]
    assert len(list(sent(gl.worst_off_tree(ten)).vectors(2))) == 15
