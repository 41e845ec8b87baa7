from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ggism_lab as gl
from tests.helpers import brute_force as brute

vectors = st.lists(st.integers(1, 20), min_size=2, max_size=5)


@pytest.mark.parametrize(
    ("k", "total", "worst", "men", "by_rank", "by_square"),
    [
        (1, 61, 10, 10, "4.4525", "21.3675"),
        (2, 63, 10, 18, "4.4725", "19.2475"),
        (3, 63, 10, 18, "4.4725", "19.2475"),
        (4, 65, 10, 26, "4.3925", "16.5475"),
        (5, 74, 9, 38, "4.74", "17.05"),
    ],
)
def test_the_ten_couples(x, k, total, worst, men, by_rank, by_square):
    ranks = x[k].ranks
    assert (gl.ggi(ranks, gl.utilitarian_weights), gl.ggi(ranks, gl.minmax_weights)) == (total, worst)
    assert sum(x[k].men_ranks.values()) == men
    assert gl.ggi(ranks, gl.gini_weights) == Fraction(by_rank)
    assert gl.ggi(gl.disutilities(x[k], lambda r: (r - 1) ** 2), gl.gini_weights) == Fraction(by_square)


@given(vectors)
def test_the_ggi_is_the_largest_weighted_sum(values):
    weights = gl.geometric_weights(Fraction(2, 3))(len(values))
    assert gl.ggi(values, weights) == max(np.dot(order, weights) for order in permutations(values))


@given(vectors)
def test_gini_weights_give_the_gini_coefficient(values):
    mean = Fraction(sum(values), len(values))
    coefficient = sum(abs(a - b) for a in values for b in values) / (2 * len(values) ** 2 * mean)
    assert gl.ggi(values, gl.gini_weights) == mean * (1 + coefficient)


@given(vectors)
def test_worst_k_weights_read_the_lorenz_curve(values):
    assert gl.lorenz(values) == [gl.ggi(values, gl.worst_k_weights(k + 1)) for k in range(len(values))]


def test_numpy_integers_do_not_overflow():
    assert gl.ggi(np.array([2**62, 2**62]), np.array([4, 4])) == 2**65


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weights": [1, 2]}, "Weight 2 is 2.*non-increasing"),
        ({"weights": [1, -1]}, "Weight 2.*negative"),
        ({"weights": [0, 0]}, "all zero"),
        ({"weights": []}, "all zero"),
        ({"weights": [1, float("nan")]}, "Weight 2.*finite"),
        ({"weights": [float("inf")]}, "Weight 1.*finite"),
        ({"weights": ["1"]}, "Weight 1"),
        ({"weights": "gini"}, "sequence"),
        ({"weights": [1] * 21}, "21 positive weights for 20 people"),
        ({"weights": gl.worst_k_weights}, "parameter first"),
        ({"disutility": [1, 2, 3]}, "stops at rank 3"),
        ({"disutility": lambda rank: min(rank, 4)}, "rank 5.*strictly increasing"),
        ({"disutility": lambda rank: rank - 2}, "negative"),
        ({"method": "simplex"}, "no method 'simplex'"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
    ],
)
def test_bad_arguments_name_the_cause(ten, options, message):
    with pytest.raises(ValueError, match=message):
        gl.solve(ten, **options)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda market: gl.disutilities(gl.solve(market)), "not a Solution. Use solution.matching"),
        (lambda market: gl.shortlists({"m1": "w1"}), "Expected a Matching, not a dict"),
        (lambda market: gl.shortlist_table(market), "Expected a Matching, not a Market"),
        (lambda market: gl.reduce_min2sat([]).assignment({"m0": "w0"}), "Expected a Matching"),
        (lambda market: gl.weights_that_choose(market, 0), "Expected a Pool, not a Market"),
        (lambda market: gl.compare_criteria("ten_couples"), "Expected a Market, not a str"),
    ],
)
def test_the_wrong_kind_of_argument_is_named(ten, slip, message):
    with pytest.raises(ValueError, match=message):
        slip(ten)


def test_the_criteria_on_the_ten_couples(ten, x):
    chosen = [f(ten).matching for f in (gl.utilitarian, gl.minmax, gl.sex_equal, gl.balanced, gl.solve)]
    assert chosen == [x[1], x[5], x[5], x[5], x[4]]
    assert gl.median(ten) == x[4]


CRITERIA = {
    gl.utilitarian: lambda men, women: sum(men + women),
    gl.minmax: lambda men, women: max(men + women, default=0),
    gl.sex_equal: lambda men, women: abs(sum(men) - sum(women)),
    gl.balanced: lambda men, women: max(sum(men), sum(women)),
}


@pytest.mark.parametrize("may_enumerate", [True, False])
@given(problem=brute.problems)
def test_the_criteria_agree_with_brute_force(problem, may_enumerate):
    market, _, disutility = problem
    stable = brute.stable(market)
    with pytest.MonkeyPatch.context() as patch:
        if not may_enumerate:
            patch.setattr("ggism_lab.poset.RotationPoset.has_at_most", lambda poset, count, tick: False)
        for criterion, score in CRITERIA.items():
            values = [
                score(*([disutility[r - 1] for r in side] for side in brute.side_ranks(market, pairs)))
                for pairs in stable
            ]
            solution = criterion(market, disutility)
            assert solution.optimal
            assert solution.value == min(values) == values[stable.index(solution.matching.pairs)]


@given(brute.markets)
def test_the_median_is_the_mens_middle_partner(market):
    stable = brute.stable(market)
    partners = {man: sorted((pairs[man] for pairs in stable), key=market.men[man].index) for man in stable[0]}
    assert gl.median(market).pairs == {man: own[(len(own) - 1) // 2] for man, own in partners.items()}


def test_the_criteria_on_a_market_too_large_to_enumerate():
    """Every couple's ranks add up to 33, and the middle of the lattice splits that evenly."""
    market = gl.irving_leather(32)
    solutions = [criterion(market) for criterion in CRITERIA]
    assert [(s.value, s.optimal) for s in solutions] == [
        (32 * 33, True),
        (17, True),
        (0, True),
        (16 * 33, True),
    ]
    with pytest.raises(ValueError, match="more than 500,000"):
        gl.median(market)


@given(brute.markets)
def test_the_cheapest_matching_for_any_cost_of_couples(market):
    def total(pairs):
        return sum(cost(market.men[m].index(w) + 1, market.women[w].index(m) + 1) for m, w in pairs.items())

    def cost(his, hers):
        return Fraction(his * 7 % 5, hers) - hers

    assert total(gl.cheapest_matching(market, cost).pairs) == min(map(total, brute.stable(market)))
