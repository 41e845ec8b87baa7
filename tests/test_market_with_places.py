"""Markets and matchings with places and ties."""

import pickle
import random
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given

import ggism_lab as gl
from tests.helpers import brute_places as brute
from tests.helpers.brute_force import seeds

STUDENTS = {"Al": [["Cy", "Bea"], "Di"], "Bo": [("Di",)], "Ed": ["Bea"]}
HOSTS = {"Bea": ["Ed", "Al"], "Cy": [], "Di": [{"Bo", "Al"}]}


@pytest.fixture
def market():
    return gl.Market(STUDENTS, HOSTS, ("students", "hosts"), {"Bea": 3, "Cy": 0})


def test_ties_and_places_are_read_back(market):
    assert dict(market.men) == {"Al": (("Cy", "Bea"), "Di"), "Bo": ("Di",), "Ed": ("Bea",)}
    assert market.women["Di"] == (("Al", "Bo"),)
    assert market.capacities == {"Bea": 3, "Cy": 0, "Di": 1}
    assert market.has_ties and market.has_places
    assert pickle.loads(pickle.dumps(market)) == market
    with pytest.raises(TypeError):
        market.capacities["Di"] = 2


def test_ties_of_one_and_single_places_make_an_ordinary_market():
    market = gl.Market({"Al": [["Bea"]]}, {"Bea": ["Al"]}, capacities={"Bea": np.int64(1)})
    assert not market.has_ties and not market.has_places
    assert market == gl.Market({"Al": ["Bea"]}, {"Bea": ["Al"]})


def test_equality_sees_places_and_ties_but_not_the_order_within_a_tie(market):
    def with_al(choices, capacities=market.capacities):
        return gl.Market({**STUDENTS, "Al": choices}, HOSTS, market.labels, capacities)

    assert market == with_al([["Bea", "Cy"], "Di"])
    assert market != with_al(["Cy", "Bea", "Di"]) != market
    assert market != with_al(STUDENTS["Al"], {"Bea": 2, "Cy": 0})


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ([[]], "'Al'.*empty tie as choice 1"),
        (["Di", ["Bea", ["Cy"]]], "'Al'.*tie inside a tie as choice 2"),
        ([["Bea", "Bee"]], "'Al'.*'Bee' as choice 1"),
        ([["Bea", "Cy"], "Bea"], "'Al'.*'Bea' twice"),
        ([["Bea"] * 300], "'Al'.*'Bea' twice"),
        ([{"Bea": 1}], "'Al'.*as choice 1"),
    ],
)
def test_bad_ties(choices, message):
    with pytest.raises(ValueError, match=message):
        gl.Market({**STUDENTS, "Al": choices}, HOSTS)


@pytest.mark.parametrize(
    ("capacities", "message"),
    [
        *(({"Bea": n}, "'Bea'.*whole number") for n in [-1, 1.5, "2", None, True, np.nan, float("inf")]),
        ({"Zed": 2}, "'Zed'.*not one of the women"),
        ({"Al": 2}, "'Al'.*Only the second side"),
        ([2, 1, 1], "dict"),
    ],
)
def test_bad_capacities(capacities, message):
    with pytest.raises(ValueError, match=message):
        gl.Market(STUDENTS, HOSTS, capacities=capacities)


def test_lots_keep_the_order_between_ties_and_reach_every_order_within_them(market):
    drawn = [market.break_ties(seed) for seed in range(40)]
    assert {(m.men["Al"], m.women["Di"]) for m in drawn} == {
        ((*first, "Di"), second)
        for first in [("Bea", "Cy"), ("Cy", "Bea")]
        for second in [("Al", "Bo"), ("Bo", "Al")]
    }
    assert all(m.capacities == market.capacities and not m.has_ties for m in drawn)
    assert drawn[7] == market.break_ties(np.int64(7))
    with pytest.raises(ValueError, match="seed"):
        market.break_ties("7")


def test_the_unlisted_come_last_and_are_remembered(market):
    full = market.with_unlisted_last()
    assert full.men["Al"] == market.men["Al"] and full.men["Bo"] == ("Di", ("Bea", "Cy"))
    assert full.women["Cy"] == (("Al", "Bo", "Ed"),)
    for same in (full, full.with_unlisted_last(), full.break_ties(1), pickle.loads(pickle.dumps(full))):
        matching = gl.Matching(same, {"Al": "Bea", "Bo": "Bea", "Ed": "Di"})
        assert matching.unlisted == ([("Bo", "Bea"), ("Ed", "Di")], [("Bea", "Bo"), ("Di", "Ed")])
        assert repr(matching.table()).count("(not listed)") == 4


def test_a_matching_has_a_rank_for_each_filled_place(market):
    matching = gl.Matching(market, {"Al": "Bea", "Ed": "Bea"})
    assert (matching.people, matching.ranks) == (("Al", "Ed", "Bea", "Bea"), (1, 1, 1, 2))
    assert matching.women_ranks == {"Bea": (1, 2)}
    assert matching.held == {"Bea": ["Ed", "Al"], "Cy": [], "Di": []}
    assert matching.table().caption == "Unplaced students: Bo. Free places: Bea (1) and Di (1)."
    other = gl.Matching(market, {"Al": "Di", "Ed": "Bea"})
    assert matching.changes_from(other) == (["Al", "Bea"], ["Di"])
    with pytest.raises(ValueError, match="'Cy' has 0 places"):
        gl.blocking_pairs(market, {"Al": "Cy"})


def test_tables_show_ties_and_places(market):
    assert market.men.table({}).rows[0] == ["Al", "Cy = Bea", "Di"]
    assert market.women.table({}).header == ["hosts", "places", 1, 2]
    assert market.women.table({}).rows[0] == ["Bea", 3, "Ed", "Al"]


@given(seeds)
def test_blocking_pairs_and_ranks_follow_the_definitions(seed):
    market = brute.small_market(seed, ties=seed % 3)
    for pairs in random.Random(seed).choices(brute.assignments(market), k=5):
        assert sorted(gl.blocking_pairs(market, pairs)) == brute.blocking(market, pairs)
        assert list(gl.Matching(market, pairs).ranks) == brute.ranks(market, pairs)


@pytest.mark.parametrize(
    "call",
    [
        gl.gale_shapley,
        gl.rotation_poset,
        gl.stable_matchings,
        gl.relax,
        gl.median,
        gl.minmax,
        gl.utilitarian,
        gl.sex_equal,
        gl.balanced,
        gl.compare_criteria,
        gl.worst_off_tree,
        lambda market: gl.cheapest_matching(market, max),
        lambda market: list(gl.proposals(market)),
        lambda market: gl.shortlists(gl.Matching(market, {})),
    ],
)
def test_what_needs_strict_lists_says_how_to_get_them(market, call):
    with pytest.raises(ValueError, match="break_ties"):
        call(market)


def test_the_export_is_grouped_by_host(market):
    def lines(market, pairs):
        solution = SimpleNamespace(matching=gl.Matching(market, pairs))
        return gl.files.solution_csv(solution).decode("utf-8-sig").splitlines()

    assert lines(market, {"Al": "Bea", "Ed": "Bea"})[1:] == [
        "Ed,1,Bea,1",
        "Al,1,Bea,2",
        ",,Bea,1 free place",
        ",,Di,1 free place",
        "Bo,unplaced,,",
    ]
    assert lines(market.with_unlisted_last(), {"Al": "Di", "Bo": "Bea"}) == [
        "students,choice for students,hosts,choice for hosts,not listed by",
        "Bo,2,Bea,3,Bo and Bea",
        ",,Bea,2 free places,",
        "Al,2,Di,1,",
        "Ed,unplaced,,,",
    ]
