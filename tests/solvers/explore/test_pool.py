from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import ggism_lab as gl
from tests.helpers import brute_force as brute


@given(brute.problems)
def test_the_ranking_agrees_with_brute_force(problem):
    market, weights, disutility = problem
    pool = gl.Pool(market)
    matchings = [pool.matching(place) for place in range(len(pool))]
    assert brute.as_set(matchings) == brute.as_set(brute.stable(market))
    for tried in (weights, [Fraction(1, 10**200) ** i for i in range(len(weights))]):
        values = [brute.value(market, matching.pairs, tried, disutility) for matching in matchings]
        ranking = pool.rank(tried, disutility)
        assert ranking.winners == [place for place, value in enumerate(values) if value == min(values)]
        assert ranking.value == min(values)
        assert ranking.runner_up_value == min(set(values) - {min(values)}, default=None)
        assert ranking.runner_up is None or values[ranking.runner_up] == ranking.runner_up_value


def test_the_ten_couples_keep_the_papers_numbers(ten, x):
    pool = gl.Pool(ten)
    assert [pool.matching(place) for place in range(5)] == list(x.values())


def test_many_optima_deserves_its_name():
    market = gl.example("many_optima")
    vectors = [brute.ranks(market, matching.pairs) for matching in gl.stable_matchings(market)]
    winners = {
        min(range(len(vectors)), key=lambda i: brute.ggi(vectors[i], [(q / 100) ** k for k in range(24)]))
        for q in range(1, 100)
    }
    assert len(winners) >= 8 and len(market.men) <= 12 and len(gl.rotation_poset(market).rotations) <= 12


@pytest.mark.parametrize("name", ["ten_couples", "many_optima"])
def test_breakpoints_are_where_the_winner_changes(name):
    market = gl.example(name)
    pool = gl.Pool(market)
    stretches = pool.stretches()
    assert [s.start for s in stretches] + [1] == [0] + [s.end for s in stretches]
    for start, end, winners in stretches:
        for q in (start + 1e-5, (start + end) / 2, end - 1e-5):
            assert gl.solve(market, gl.geometric_weights(q)).matching in map(pool.matching, winners)


@given(brute.seeds)
def test_each_answer_to_the_inverse_question_carries_its_proof(seed):
    pool = gl.Pool(brute.small_market(seed))
    vectors = [sorted(pool.matching(place).ranks, reverse=True) for place in range(len(pool))]
    for place, own in enumerate(vectors):
        kind, weights, rivals, dominated_by = gl.weights_that_choose(pool, place)
        leads = [brute.ggi(v, weights or []) - brute.ggi(own, weights or []) for v in vectors if v != own]
        gaps = sum(share * np.cumsum(np.subtract(vectors[rival], own)) for rival, share in rivals.items())
        assert not rivals or sum(rivals.values()) == 1
        assert not weights or weights == sorted(weights, reverse=True) and weights[0] > 0 <= weights[-1]
        better = [i for i, v in enumerate(vectors) if v != own and max(np.cumsum(np.subtract(v, own))) <= 0]
        assert dominated_by in (better or [None])
        if kind == "wins":
            assert all(lead > 0 for lead in leads)
        elif kind == "ties":
            assert min(leads) == 0 == max(gaps)
        else:
            assert kind == "loses" and max(gaps) < 0


def test_a_large_market_gets_a_selection_with_the_gini_optimum():
    market = gl.irving_leather(32)
    pool = gl.Pool(market)
    assert not pool.is_complete
    assert pool.rank(gl.gini_weights).value == Fraction("16.75")
    assert not any(gl.blocking_pairs(market, pool.matching(place)) for place in range(len(pool)))
