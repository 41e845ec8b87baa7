"""With places and strict lists, everything agrees with brute force."""

import random
from fractions import Fraction

import pytest

import ggism_lab as gl
from tests.helpers import brute_places as brute
from tests.helpers import families
from tests.helpers.brute_force import as_set

WEIGHTS = [gl.gini_weights, gl.minmax_weights, gl.worst_k_weights(2), gl.geometric_weights(Fraction(1, 2))]


@pytest.fixture(scope="module")
def cases():
    """Markets with their stable matchings. Most random ones have a single one, so few of those are kept."""
    markets = (brute.small_market(seed, ties=False) for seed in range(200))
    solved = [(market, brute.stable(market)) for market in markets if market.has_places]
    several = [(market, stable) for market, stable in solved if len(stable) > 1]
    assert len(several) > 40 and max(len(stable) for _, stable in several) > 3
    return several + solved[:15]


def cube(rank):
    return rank**3


def test_gale_shapley_is_best_for_the_proposers(cases):
    for market, stable in cases:
        for side in market.labels:
            matching = gl.gale_shapley(market, side)
            best = [min(own) for own in zip(*(brute.ranks(market, pairs, side) for pairs in stable))]
            assert matching.pairs in stable and brute.ranks(market, matching.pairs, side) == best
            steps = list(gl.proposals(market, side))
            assert not steps or steps[-1].matching == matching
            for step in steps:
                pair = (step.proposer, step.receiver)
                student, host = pair if side == "students" else pair[::-1]
                assert step.accepted == (step.matching.pairs.get(student) == host)


def test_rotations_give_every_stable_matching_once(cases):
    for market, stable in cases:
        poset, found = gl.rotation_poset(market), list(gl.stable_matchings(market))
        assert len(found) == len(stable) and as_set(found) == as_set(stable)
        assert set(poset.get_break) == {pair for pairs in stable for pair in pairs.items()}
        for matching in found:
            assert poset.matching(poset.closed_set(matching)) == matching
            for rotation in poset.exposed(matching):
                after = poset.eliminate(matching, rotation)
                assert set(rotation.pairs) == matching.pairs.items() - after.pairs.items()
                assert set(rotation.new_pairs) == after.pairs.items() - matching.pairs.items()
                steps = enumerate(zip(matching.ranks, after.ranks))
                assert set(rotation.moves) == {(i, old, new) for i, (old, new) in steps if old != new}
                hosts, students = after.changes_from(matching)
                assert (students, hosts) == tuple(map(sorted, zip(*rotation.pairs)))


@pytest.mark.parametrize("seed", range(6))
def test_larger_markets_agree_with_every_seat_written_out(seed):
    rng = random.Random(seed)
    places = [rng.choice([1, 2, 2, 3]) for _ in range(8)]
    students, hosts = range(sum(places)), range(8)
    market = gl.Market(
        {s: sorted(hosts, key=lambda h, s=s: (s % 8 ^ h) + rng.gauss(0, 0.5)) for s in students},
        {h: sorted(students, key=lambda s, h=h: rng.gauss(0, 0.5) - (s % 8 ^ h)) for h in hosts},
        capacities=dict(enumerate(places)),
    )
    seats = {h: [10 * h + k for k in range(places[h])] for h in hosts}
    seated = gl.Market(
        {s: [seat for h in market.men[s] for seat in seats[h]] for s in students},
        {seat: market.women[h] for h in hosts for seat in seats[h]},
    )
    expected = [{s: seat // 10 for s, seat in m.pairs.items()} for m in gl.stable_matchings(seated)]
    assert len(expected) > 2 and as_set(gl.stable_matchings(market)) == as_set(expected)
    for method, weights in [("milp", gl.gini_weights), ("top_k", [5, 2, 1])]:
        least = min(brute.value(market, pairs, weights) for pairs in expected)
        assert gl.solve(market, weights, method=method).value == least


def test_shortlists_keep_every_stable_pair_and_start_with_the_partners(cases):
    for market, stable in cases:
        first, last = (gl.gale_shapley(market, side) for side in market.labels)
        for matching, side in zip([first, last], market.labels):
            students, hosts = gl.shortlists(matching, side)
            assert all(h in students[s] and s in hosts[h] for pairs in stable for s, h in pairs.items())
        assert {s: hosts[0] for s, hosts in gl.shortlists(first)[0].items() if hosts} == first.pairs
        assert {h: own[: market.capacities[h]] for h, own in hosts.items()} == last.held


@pytest.mark.parametrize("method", ["auto", "milp", "top_k", "rounding"])
def test_solve(cases, method):
    for i, (market, stable) in enumerate(cases):
        weights, disutility = WEIGHTS[i % 4], [None, cube][i % 3 == 0]
        least = min(brute.value(market, pairs, weights, disutility) for pairs in stable)
        solution = gl.solve(market, weights, disutility, method=method)
        assert solution.matching.pairs in stable
        assert solution.value == brute.value(market, solution.matching.pairs, weights, disutility)
        assert solution.lower_bound <= least <= solution.value <= 2 * least
        assert method == "rounding" or (solution.optimal and solution.value == least)


def test_the_classical_criteria(cases):
    for market, stable in cases:
        sides = [[brute.ranks(market, pairs, side) for side in market.labels] for pairs in stable]
        assert gl.utilitarian(market).value == min(sum(s + h) for s, h in sides)
        assert gl.minmax(market).value == min(max(s + h, default=0) for s, h in sides)
        assert gl.sex_equal(market).value == min(abs(sum(s) - sum(h)) for s, h in sides)
        assert gl.balanced(market).value == min(max(sum(s), sum(h)) for s, h in sides)
        middles = [sorted(own)[(len(stable) - 1) // 2] for own in zip(*(s for s, _ in sides))]
        median = gl.median(market)
        assert median.pairs in stable and brute.ranks(market, median.pairs, "students") == middles
        cheapest = gl.cheapest_matching(market, lambda his, hers: his * hers).pairs
        costs = [sum(market.men.rank(s, h) * market.women.rank(h, s) for s, h in p.items()) for p in stable]
        assert costs[stable.index(cheapest)] == min(costs)


def test_the_table_of_criteria_totals_every_filled_place(cases):
    for market, stable in cases[:8]:
        rows = {row[0]: [getattr(v, "value", v) for v in row[2:]] for row in gl.compare_criteria(market).rows}
        totals = [[sum(brute.ranks(market, pairs, side)) for side in market.labels] for pairs in stable]
        assert rows["Gale–Shapley, students propose"][:2] == min(totals)
        assert rows["Gale–Shapley, hosts propose"][:2] == max(totals)
        assert rows["Gini GGI"][-1] == min(brute.value(market, pairs, gl.gini_weights) for pairs in stable)


def test_the_relaxation_is_a_lottery_over_stable_matchings(cases):
    for market, stable in cases:
        relaxation = gl.relax(market)
        assert relaxation.value <= min(brute.value(market, p, gl.gini_weights) for p in stable) + 1e-9
        assert brute.value(market, relaxation.round().pairs, gl.gini_weights) <= 2 * relaxation.value + 1e-9
        lottery = relaxation.lottery()
        for pair, share in relaxation.x.items():
            assert share == pytest.approx(sum(p for p, m in lottery if pair in m.pairs.items()))
        expected = zip(*([p * rank for rank in brute.ranks(market, m.pairs)] for p, m in lottery))
        assert relaxation.disutilities == pytest.approx(tuple(map(sum, expected)))


def test_the_tree_lists_the_worst_two_ranks_of_every_stable_matching(cases):
    for market, stable in cases:
        if stable[0]:
            found = {(a.rank, b.rank) for a, b in gl.worst_off_tree(market).vectors(2)}
            assert found == {tuple(sorted(brute.ranks(market, p), reverse=True)[:2]) for p in stable}


def test_a_million_places_are_as_good_as_one_for_everybody():
    arguments = families.survey_arguments(300, 40, 300, "ranked", 1)
    huge = gl.Market(**arguments | {"capacities": dict.fromkeys(arguments["women"], 10**30)})
    assert gl.solve(huge).matching.pairs == {s: hosts[0] for s, hosts in arguments["men"].items()}
    assert gl.gale_shapley(huge, "hosts") == gl.gale_shapley(gl.Market(**arguments), "hosts")
