"""Lesson 07's predictions, against a list of all the club's stable matchings."""

import ggism_lab as gl
from ggism_lab import widgets

CLUB = gl.example("many_optima")
POSET = gl.rotation_poset(CLUB)


def right(name):
    return widgets.Predict("few_weights", name).right.text


def worst_first(matching):
    return sorted(zip(matching.ranks, matching.people), reverse=True)


def fitting(*node):
    """The matchings that fit a node, given as (rank, person) pairs."""
    for matching in gl.stable_matchings(CLUB):
        row = worst_first(matching)
        if set(node) <= set(row) and [rank for rank, _ in node] == [rank for rank, _ in row[: len(node)]]:
            yield matching


def test_a_rotation_that_moves_nobody_named_is_forbidden():
    ninth = POSET.rotations[8]
    assert not {"Abe", "Rae"} & {person for couple in ninth.pairs for person in couple}
    assert {ninth in POSET.closed_set(matching) for matching in fitting((9, "Abe"))} == {False}
    assert right("untouched_rotation") == "It forbids it"


def test_the_womens_search_stops_at_a_man():
    helped = [matching for matching in fitting((10, "Sue")) if sorted(matching.women_ranks.values())[-2] < 7]
    first = min(helped, key=lambda matching: len(POSET.closed_set(matching)))
    assert worst_first(first)[1:4] == [(8, "Ivo"), (6, "Tess"), (6, "Ola")]
    assert any(matching.women_ranks["Tess"] < 6 and matching.women_ranks["Ola"] < 6 for matching in helped)
    assert right("why_it_stops").startswith("A man")


def test_kay_is_always_next_after_sue_and_rae():
    unnamed = [
        [entry for entry in worst_first(m) if entry[1] != "Rae"] for m in fitting((10, "Sue"), (8, "Rae"))
    ]
    assert {row[1] for row in unnamed} == {(8, "Kay")} and right("stuck_search") == "A woman"
