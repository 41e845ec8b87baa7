from itertools import permutations

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.exercises import CHECKS
from tests.helpers import brute_force as brute

SIX = gl.example("six_couples")


def right(name):
    return widgets.Predict("rotation_posets", name).right.text


def test_path():
    first = gl.gale_shapley(SIX)
    shortlist, husband = gl.shortlists(first)[0], {woman: man for man, woman in first.pairs.items()}
    path = ["Adam"]
    for _ in range(4):
        path.append(husband[shortlist[path[-1]][1]])
    assert path == ["Adam", "Bram", "Drew", "Fred", "Bram"]
    assert right("path").startswith("No: it can close at a later man")


def test_strangers():
    moved = [wife for wife in brute.stable(SIX) if wife["Adam"] == "Kira"]
    assert moved and all(wife["Bram"] != "Hana" for wife in moved)
    assert right("strangers") == "No, it must wait for ρ1 as well"


def test_closed_sets(ten):
    poset = gl.rotation_poset(ten)
    assert {(a.name, b.name) for a, b in poset.graph.edges} == {("ρ1", "ρ3"), ("ρ2", "ρ3")}
    assert right("closed_sets") == str(len(list(poset.matchings())))


def test_freeing_sue():
    poset = gl.rotation_poset(gl.example("many_optima"))
    first, parting = poset.man_optimal.pairs, poset.get_break["Abe", "Sue"][1]
    assert parting.name == "ρ7" and len(poset.ancestors(parting)) == 6
    freed = [matching.pairs for matching in poset.matchings() if matching.pairs["Abe"] != "Sue"]
    assert min(sum(wife[man] != first[man] for man in first) for wife in freed) == 10
    assert right("freeing_sue") == "All ten"


def test_soulmates():
    chen, adam, *rest = SIX.women["Gail"]
    assert adam == "Adam" and SIX.men["Adam"][0] == "Gail" and len(brute.stable(SIX)) == 8
    assert len(brute.stable(gl.Market(SIX.men, {**SIX.women, "Gail": [adam, chen, *rest]}))) == 6
    assert right("soulmates") == "Six"


@pytest.mark.parametrize(
    "number, name, person, count", [("2.6", "waiting_rotation", "Sam", 4), ("2.7", "one_rotation", "Joy", 3)]
)
def test_a_puzzle_takes_just_the_orders_that_solve_it(number, name, person, count):
    market, solutions = gl.example(name), 0
    for order in permutations({**market.men, **market.women}[person]):
        men, women = ({p: order if p == person else side[p] for p in side} for side in market.sides())
        is_solved = len(brute.stable(gl.Market(men, women))) == count
        assert CHECKS[number](order).startswith("✓") == is_solved
        solutions += is_solved
    assert solutions == 2
