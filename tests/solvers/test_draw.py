"""A seed chooses among equally good matchings by the names, whatever order they came in."""

import json
import os
import pickle
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import ggism_lab as gl
from ggism_lab.solvers.draw import alike_but_apart
from ggism_lab.solvers.solve import METHODS
from tests.helpers import brute_places as brute
from tests.helpers import families

WEIGHTS = [gl.gini_weights, gl.utilitarian_weights, gl.minmax_weights, gl.worst_k_weights(2)]
SCORED = [None, "students", None, "hosts", None]


def shuffled(market, seed, swap_sides=False):
    """The same market, with its rows, and the names inside each tie, in another order."""
    rng = random.Random(seed)

    def mixed(names):
        return rng.sample(list(names), len(names))

    sides = market.sides()[::-1] if swap_sides else market.sides()
    lists = [{name: [mixed(tie) for tie in side.ties(name)] for name in mixed(side)} for side in sides]
    places = None if swap_sides else {name: market.capacities[name] for name in mixed(market.women)}
    return gl.Market(*lists, [side.label for side in sides], places)


def two_wishes(first, second):
    """Two students want A before B, and the hosts do not mind."""
    both = [[first, second]]
    students = {first: ["A", "B"], second: ["A", "B"]}
    return gl.Market(students, {"A": both, "B": both}, ("students", "hosts"))


def crossed(first, second, host, other_host):
    """Lists with two stable matchings, of which each is the best for one side and the worst for the other."""
    students = {first: [host, other_host], second: [other_host, host]}
    return students, {host: [second, first], other_host: [first, second]}


@pytest.mark.parametrize("ties", [True, False], ids=["ties", "strict"])
def test_a_seed_gives_one_optimum_in_any_order_and_seeds_differ(ties):
    seeds_differ = 0
    for case in range(30 if ties else 150):
        market = brute.tied_market(case) if ties else brute.small_market(case, ties=False)
        weights, scored = WEIGHTS[case % 4], SCORED[case % 5]
        stable = brute.stable(market)
        if len(stable) == 1:
            continue
        largest = [pairs for pairs in stable if len(pairs) == max(map(len, stable))]
        least = min(brute.value(market, pairs, weights, None, scored) for pairs in largest)
        found = set()
        for seed in (case, -1 - case):
            solution = gl.solve(market, weights, scored=scored, seed=seed)
            assert solution.matching.market is market and solution.matching.pairs in largest
            assert brute.value(market, solution.matching.pairs, weights, None, scored) == least
            assert (solution.value, solution.lower_bound, solution.optimal) == (least, least, True)
            assert solution.seed == seed
            assert gl.solve(shuffled(market, seed), weights, scored=scored, seed=seed) == solution
            found.add(solution.matching)
        seeds_differ += len(found) > 1
    assert seeds_differ >= 3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("weights", WEIGHTS[1:], ids=["utilitarian", "minmax", "worst two"])
def test_every_method_keeps_its_value_and_ignores_the_order(method, weights):
    students = {"Al": ["A", "B"], "Bo": ["A", "B"], 3: ["B", "A"], "3": ["B", "A"]}
    hosts = {"A": [3, "3", "Al", "Bo"], "B": ["Al", "Bo", 3, "3"]}
    for market in (gl.irving_leather(4), gl.Market(students, hosts, capacities={"A": 2, "B": 2})):
        plain = gl.solve(market, weights, method=method)
        for seed in range(3):
            solution = gl.solve(market, weights, method=method, seed=seed)
            assert not brute.blocking(market, solution.matching.pairs)
            assert solution.value == brute.value(market, solution.matching.pairs, weights) == plain.value
            assert solution.lower_bound == pytest.approx(plain.lower_bound)
            assert gl.solve(shuffled(market, seed), weights, method=method, seed=seed) == solution


def test_a_class_that_needs_every_stage_ignores_the_order():
    market = families.survey(24, 8, 3, "rated", 2)
    solution = gl.solve(market, time_limit=None, seed=3)
    assert solution.method == "milp" and solution.value == gl.solve(market, time_limit=None).value
    assert gl.solve(shuffled(market, 0), time_limit=None, seed=3) == solution


def test_without_places_it_does_not_matter_which_side_comes_first():
    market = families.survey(6, 6, 1, "rated", 1)
    for seed in range(6):
        couples = gl.solve(market, seed=seed).matching.pairs
        mirrored = gl.solve(shuffled(market, seed, swap_sides=True), seed=seed).matching.pairs
        assert couples == {student: host for host, student in mirrored.items()}


def test_men_still_means_the_first_side_as_given():
    market = gl.Market(*crossed("Al", "Bo", "A", "B"), ("students", "hosts"))
    for seed in range(8):
        assert gl.solve(market, scored="men", seed=seed).matching.pairs == {"Al": "A", "Bo": "B"}


def is_even(count, tries, chance):
    """Within four standard deviations of what a fair draw gives."""
    return abs(count - tries * chance) < 4 * (tries * chance * (1 - chance)) ** 0.5


def test_students_who_are_alike_fare_alike():
    students = [1, "1", "Al", "Zoë"]
    lists = dict.fromkeys(students, ["A", "B"]), dict.fromkeys("AB", [students])
    market = gl.Market(*lists, capacities={"B": 2})
    got = Counter(pair for seed in range(120) for pair in gl.solve(market, seed=seed).matching.pairs.items())
    for student in students:
        assert is_even(got[student, "A"], 120, 1 / 4) and is_even(got[student, "B"], 120, 2 / 4)


def test_a_name_on_both_sides_has_two_tickets():
    lists = dict.fromkeys([0, 1], [[0, 1]])
    market = gl.Market(lists, lists)
    assert is_even(sum(gl.solve(market, seed=seed).matching.pairs[0] for seed in range(100)), 100, 1 / 2)


@pytest.mark.parametrize("method", METHODS)
def test_sides_that_are_alike_fare_alike(method):
    market = gl.Market(*crossed("Al", "Bo", "Cy", "Di"))
    partners = [
        gl.solve(market, [2, 1, 1], method=method, seed=seed).matching.pairs["Al"] for seed in range(80)
    ]
    assert is_even(partners.count("Cy"), 80, 1 / 2)


def test_enumeration_draws_evenly_among_all_the_optima():
    market = gl.irving_leather(4)  # whose ten stable matchings have the same sum
    drawn = Counter(gl.solve(market, gl.utilitarian_weights, seed=seed).matching for seed in range(400))
    assert len(drawn) == 10 and all(is_even(count, 400, 1 / 10) for count in drawn.values())


def test_the_draw_is_the_same_in_a_process_with_other_hashes():
    program = """
import json, ggism_lab as gl
students, hosts = {"Al", "Bo", "Cy", 4, "4"}, {"A", "B", 7}
market = gl.Market({s: [hosts] for s in students}, {h: [students] for h in hosts}, capacities={"A": 2})
print(json.dumps([sorted(map(repr, gl.solve(market, seed=s).matching.pairs.items())) for s in range(4)]))
"""
    first, second = (
        subprocess.check_output([sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": hashes})
        for hashes in "12"
    )
    assert first == second and len(set(map(tuple, json.loads(first)))) > 1


def test_a_published_draw_can_be_repeated_by_a_later_release():
    winners = [gl.solve(two_wishes("Al", "Bo"), seed=seed).matching.held["A"][0] for seed in range(10)]
    assert " ".join(winners) == "Al Bo Al Al Bo Al Bo Al Al Al"


@pytest.mark.parametrize("seed", [1.5, 7.0, "7", True, [7]])
def test_a_seed_is_a_whole_number(seed, ten):
    for call in (gl.solve, gl.compare_criteria):
        with pytest.raises(ValueError, match="The seed must be a whole number"):
            call(ten, seed=seed)


def test_a_solution_shows_and_keeps_its_seed():
    market = two_wishes("Al", "Bo")
    solution = gl.solve(market, seed=np.int64(0))
    assert type(solution.seed) is int and solution == gl.solve(market, seed=0)
    assert repr(solution).endswith("seed 0>") and "seed 0" in solution._repr_html_()
    assert pickle.loads(pickle.dumps(solution)).seed == 0


def test_a_solution_that_was_pickled_with_no_seed_has_none(ten):
    solution = gl.solve(ten, seed=1)
    del vars(solution)["seed"]
    assert pickle.loads(pickle.dumps(solution)).seed is None


def test_a_market_of_nobody_takes_a_seed():
    assert gl.solve(gl.Market({}, {}), seed=1).value == 0
    assert gl.solve(gl.Market({"Al": []}, {}), seed=1).matching.single_men == ("Al",)


def test_the_comparison_of_criteria_draws_as_solve_does():
    market = gl.irving_leather(4)
    pool = gl.Pool(market)
    chosen = set()
    for seed in range(4):
        name = gl.compare_criteria(market, seed=seed).rows[-1][1]
        assert pool.matching(int(name[1:]) - 1) == gl.solve(market, seed=seed).matching
        chosen.add(name)
    assert len(chosen) > 1


def test_with_no_seed_a_note_says_that_the_rows_decided():
    solution = gl.solve(two_wishes("<Al>", "Bo"))
    winner = solution.matching.held["A"][0]
    note = solution.row_order_note
    assert "'<Al>'" in note and "'Bo'" in note and f"{winner!r} fares better" in note and "in public" in note
    assert note in repr(solution)
    assert "in public" in solution._repr_html_() and "<Al>" not in solution._repr_html_()
    assert gl.solve(two_wishes("Al", "Bo"), seed=0).row_order_note is None


def test_the_note_is_given_exactly_when_two_who_are_alike_fare_differently():
    def profile(market, side, other, name):
        """How this person and each of their possible partners rank each other."""
        possible = [partner for partner in other if side is market.women or market.capacities[partner]]
        ranks = {p: (brute.rank(side[name], p), brute.rank(other[p], name)) for p in possible}
        places = market.capacities[name] if side is market.women else 1
        return places, {partner: both for partner, both in ranks.items() if max(both) < np.inf}

    def outcome(market, pairs, side, name):
        if side is market.women:
            return [*brute.held_ranks(market, pairs, name), np.inf]
        return [brute.rank(side[name], pairs.get(name))]

    noted = Counter()
    for case in range(150):
        rng = random.Random(case)
        students, hosts = range(rng.choice([3, 4])), rng.choice(["ABC", "ABCDE"])

        def lists(names, others, rng=rng):
            kinds = [[list(others)], [list(others[:2]), list(others[2:])], [list(others[1:])]]
            return {name: rng.choice(kinds) for name in names}

        places = {host: rng.choice([0, 1, 1, 1, 2]) for host in hosts}
        market = gl.Market(lists(students, hosts), lists(hosts, students), capacities=places)
        matching = gl.Matching(market, gl.gale_shapley(market.break_ties(case)).pairs)
        apart = [
            (side.label, *sorted(two, key=lambda name: outcome(market, matching.pairs, side, name)))
            for side, other in (market.sides(), market.sides()[::-1])
            for two in combinations(side, 2)
            if profile(market, side, other, two[0]) == profile(market, side, other, two[1])
            and outcome(market, matching.pairs, side, two[0]) != outcome(market, matching.pairs, side, two[1])
        ]
        found = alike_but_apart(matching)
        assert (found[0].label, *found[1:]) in apart if found else not apart
        noted[found and found[0].label] += 1
    assert min(noted[None], noted["men"], noted["women"]) >= 5
