"""A label names its own side, even when it is "men" or "women", and the package picks sides by position."""

import pytest

import ggism_lab as gl

LABELS = [
    ("men", "women"),
    ("women", "mentors"),
    ("mentors", "men"),
    ("women", "men"),
    ("Women", "Mentors"),
    ("A", "a"),
]


@pytest.fixture(params=LABELS, ids="-".join)
def market(request, ten):
    return gl.Market(ten.men, ten.women, request.param)


def test_a_label_wins_and_the_first_side_is_the_default(market, x):
    first, second = market.labels
    assert gl.gale_shapley(market).pairs == gl.gale_shapley(market, first).pairs == x[1].pairs
    assert gl.gale_shapley(market, second).pairs == x[5].pairs
    assert next(gl.proposals(market)).proposer == "m1" and next(gl.proposals(market, second)).proposer == "w1"
    assert gl.shortlists(gl.gale_shapley(market)) == gl.shortlists(x[1])


def test_the_built_in_names_serve_where_they_are_no_label(ten, x):
    assert gl.gale_shapley(gl.Market(ten.men, ten.women, ("a", "b")), "women").pairs == x[5].pairs
    assert gl.gale_shapley(gl.Market(ten.men, ten.women, ("Women", "b")), "women").pairs == x[1].pairs


def test_the_labels_change_no_result(market, x):
    assert len(list(gl.stable_matchings(market))) == 5
    assert gl.solve(market).matching.pairs == x[4].pairs


def test_the_comparison_lets_each_side_propose(market):
    rows = gl.compare_criteria(market).rows[:2]
    assert [row[0] for row in rows] == [f"Gale–Shapley, {label} propose" for label in market.labels]
    assert [row[1] for row in rows] == ["x1", "x5"]
