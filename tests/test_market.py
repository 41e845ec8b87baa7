import copy
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import ggism_lab as gl
from tests.helpers import brute_force as brute


@pytest.mark.parametrize(
    ("men", "message"),
    [
        ({"Al": ["Bea", "Bee"]}, "'Al'.*'Bee' as choice 2"),
        ({"Al": ["Bea", "Bea", "Bea"]}, "'Al'.*'Bea' twice"),
        ({"Al": "Bea"}, "'Al'.*list of names"),
        ({"Al": {"Bea"}}, "'Al'.*list of names"),
        ({"Al": None}, "'Al'.*list of names"),
        ({"Al": [[["Bea"]]]}, "'Al'.*choice 1"),
        ({1.5: []}, "1.5.*cannot be a name"),
        ([["Bea"]], "dict"),
    ],
)
def test_bad_lists_name_the_cause(men, message):
    with pytest.raises(ValueError, match=message):
        gl.Market(men, {"Bea": []})


@pytest.mark.parametrize("labels", ["ab", ("a", "a"), ("a",), ("a", " "), None])
def test_bad_labels(labels):
    with pytest.raises(ValueError, match="two different labels"):
        gl.Market({}, {}, labels)


def test_a_market_is_a_read_only_copy():
    men, women = {"Al": ["Bea", "Cy"]}, {"Bea": ["Al"], "Cy": ["Al"]}
    before = copy.deepcopy((men, women))
    market = gl.Market(men, women)
    assert gl.gale_shapley(market) == gl.gale_shapley(market, "women") == gl.solve(market).matching
    assert (men, women) == before
    men["Al"].reverse()
    assert market.men["Al"] == ("Bea", "Cy")
    with pytest.raises(TypeError):
        market.men["Al"] = ()
    with pytest.raises(AttributeError):
        market.men = {}


def test_any_ordered_list_will_do():
    market = gl.Market({0: np.array([1, 0]), np.int64(1): iter([0])}, {0: range(2), 1: (0,)})
    assert dict(market.men) == {0: (1, 0), 1: (0,)}


def test_results_survive_pickling(ten):
    assert pickle.loads(pickle.dumps(gl.solve(ten))) == gl.solve(ten)


def test_unreturned_and_empty_lists_are_accepted():
    market = gl.Market({"Al": ["Bea", "Cy"], "Bo": []}, {"Bea": ["Bo"], "Cy": ["Al"]})
    matching = gl.solve(market).matching
    assert (dict(matching.pairs), matching.ranks) == ({"Al": "Cy"}, (2, 1))
    assert (matching.single_men, matching.single_women) == (("Bo",), ("Bea",))


@given(brute.markets, brute.seeds)
def test_blocking_pairs_of_any_mapping(market, seed):
    rng = random.Random(seed)
    women = rng.sample(list(market.women), len(market.women))
    pairs = {man: woman for man, woman in zip(market.men, women) if rng.random() < 0.8}
    assert gl.blocking_pairs(market, pairs) == brute.blocking(market, pairs)


@pytest.mark.parametrize(
    ("pairs", "message"),
    [({"m1": "w1", "m2": "w1"}, "both 'm1' and 'm2'"), ({"w1": "m1"}, "'w1' is not one of the men")],
)
def test_bad_pairs(ten, pairs, message):
    with pytest.raises(ValueError, match=message):
        gl.blocking_pairs(ten, pairs)


def test_a_matching_refuses_an_unacceptable_pair():
    with pytest.raises(ValueError, match="do not both list each other"):
        gl.Matching(gl.Market({"Al": ["Bea"]}, {"Bea": []}), {"Al": "Bea"})


@given(brute.markets)
def test_gale_shapley_is_best_for_the_proposers(market):
    stable = brute.stable(market)
    for side, proposers in enumerate(["men", "women"]):
        matching = gl.gale_shapley(market, proposers)
        assert matching.pairs in stable
        best = [min(own) for own in zip(*(brute.side_ranks(market, pairs)[side] for pairs in stable))]
        assert brute.side_ranks(market, matching.pairs)[side] == best
        steps = list(gl.proposals(market, proposers))
        assert not steps or steps[-1].matching == matching
        assert len({(step.proposer, step.receiver) for step in steps}) == len(steps)


def test_sides_answer_to_their_labels(ten, x):
    market = gl.Market(ten.men, ten.women, ("mentors", "students"))
    assert gl.gale_shapley(market, "students") == x[5]
    with pytest.raises(ValueError, match="no side called 'tutors'"):
        gl.gale_shapley(market, "tutors")


def test_the_papers_shortlists(x):
    men = "1 2 3 4 5 6 7 9 10|2 3 4 5 6 7 8 9 10|3 4 5 6 7 10|7 6 10|6 7 10|4 5 10|5 4 10|8 4 5 6 10 7|"
    men += "10 4 6 7 9 5|9 8 10"
    women = "1|1 2|1 2 3|1 2 3 7 8 9 6|1 2 3 6 8 9 7|1 2 3 4 8 9 5|1 2 3 5 8 9 4|2 10 8|1 2 9 10|"
    women += "1 2 3 4 5 6 7 10 8 9"
    printed = [
        "|".join(" ".join(n[1:] for n in row) for row in side.values()) for side in gl.shortlists(x[1])
    ]
    assert printed == [men, women]


def test_a_long_cycle_does_not_recurse():
    n = 3000
    market = gl.Market({i: [i, (i + 1) % n] for i in range(n)}, {i: [(i - 1) % n, i] for i in range(n)})
    assert len(list(gl.stable_matchings(market))) == 2
    assert gl.solve(market).value == Fraction(7, 4)


def test_generators_check_their_arguments():
    for call in (lambda: gl.random_market(0), lambda: gl.random_market(3, "x"), lambda: gl.irving_leather(6)):
        with pytest.raises(ValueError, match="not"):
            call()
    assert gl.random_market(5, seed=1) != gl.random_market(5, seed=2)


def test_names_stay_text_in_tables():
    name = "<b>x</b> $x_1$"
    market = gl.Market({name: [name]}, {name: [name]}, ("<i>", "b"))
    for shown in (market, gl.gale_shapley(market), gl.solve(market)):
        assert "&lt;b&gt;x&lt;/b&gt; <span>$</span>x_1<span>$</span>" in shown._repr_html_()
        assert "<i>" not in shown._repr_html_()


def test_large_things_are_shortened():
    market = gl.random_market(300)
    for shown in (market, gl.solve(market), gl.rotation_poset(market)):
        assert "more" in shown._repr_html_()
        assert len(shown._repr_html_()) < 60_000 and len(repr(shown)) < 200


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(1757, 400), "4.3925"),
        (Fraction(1, 3), "1/3"),
        (Fraction(1000, 7), "142.857"),
        (np.float64(0.1) * 3, "0.3"),
        (-0.0, "0"),
        (np.int64(100), "100"),
        (104310534400, "104310534400"),
        (10**400, "1e+400"),
    ],
)
def test_readable_numbers(value, text):
    assert gl.readable(value) == text
