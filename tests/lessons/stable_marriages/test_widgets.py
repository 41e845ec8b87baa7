from itertools import combinations, permutations

import numpy as np
import pytest
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import plots, widgets
from ggism_lab.plots import style
from ggism_lab.widgets.proofs import PROOFS, pairs_in
from tests.helpers import brute_force as brute
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, things, words

FOUR = gl.example("four_couples")
CARELESS = {"Ali": "Zoe", "Ben": "Wren", "Carl": "Xena", "Dan": "Yara"}
MARKS = ["couples", "other", "blocking", "next", "new", "refused"]
ON_ANY_MARKET = [widgets.Matchmaker, widgets.ProposalStepper]


def press_each(widget, names):
    for name in names.split():
        press(widget, name)


def test_promises():
    keeps_its_promises(
        lambda: widgets.Matchmaker(FOUR, CARELESS),
        ("Ali", "a partner for Ali"),
        ("Xena", "Ben–Xena, Ben–Zoe, Carl–Xena and Dan–Xena"),
        ("Ben–Xena", "together: Carl–Wren and Dan–Wren"),
    )
    keeps_its_promises(
        lambda: widgets.ProposalStepper(FOUR),
        ("Next ▶", "Ali proposes to Xena"),
        (["set", "side", "women"], "Everyone is free"),
        ("Next ▶", "Wren proposes to Ben"),
    )
    keeps_its_promises(
        lambda: widgets.PairPicker(gl.gale_shapley(FOUR)),
        ("Zoe", "picked Zoe"),
        ("Ali", "picked Ali and Zoe"),
    )
    keeps_its_promises(
        lambda: widgets.Proof("the same singles"),
        ("Next ▶", "gives him Ada"),
        ("◀ Back", "leaves Max single"),
    )


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
@pytest.mark.parametrize("widget", ON_ANY_MARKET)
def test_unusual_markets(widget, name):
    assert stays_sound(lambda: widget(UNUSUAL_MARKETS[name]), events=4)


@pytest.mark.parametrize("widget", [*ON_ANY_MARKET, widgets.RotationFinder])
def test_markets_that_cannot_be_shown_are_refused(widget):
    tied = gl.Market({"a": [["x", "y"]]}, {"x": ["a"], "y": ["a"]})
    roomy = gl.Market({"a": ["x"]}, {"x": ["a"]}, capacities={"x": 2})
    for market, cause in [(tied, "ties"), (roomy, "places"), (gl.random_market(13, 0), "at most 12")]:
        with pytest.raises(ValueError, match=cause):
            widget(market)


@pytest.mark.parametrize("start", [None, CARELESS])
def test_pairing_by_hand(start):
    widget = widgets.Matchmaker(FOUR, start)
    press_each(widget, "Ali Xena Yara Ben Dan Carl Wren Dan Zoe")
    assert words(widget).endswith("together: Ben–Xena and Dan–Xena.")
    press(widget, "Ben–Xena")
    assert widget.matching.pairs == {"Ali": "Yara", "Ben": "Xena", "Carl": "Wren", "Dan": "Zoe"}
    assert words(widget).startswith("Stable") and widget.matching.pairs in brute.stable(FOUR)


def test_only_people_who_list_each_other_are_paired():
    widget = widgets.Matchmaker(gl.example("two_singles"), {"Ned": "Ada", "Oli": "Bea"})
    press_each(widget, "Max Dot")
    assert "Max" not in widget.matching.pairs and "a partner for Max" in words(widget)
    press_each(widget, "Ned Bea")
    assert widget.matching.pairs == {"Ned": "Bea"}


def test_knobs_never_overlap():
    for wives in [(), *permutations(FOUR.women)]:
        matching = gl.Matching(FOUR, dict(zip(FOUR.men, wives)))
        ax, blocking = Figure((4.4, 3)).add_subplot(), gl.blocking_pairs(FOUR, matching)
        plots.couples(matching, blocking=blocking, has_knobs=True, ax=ax)
        knobs = ax.collections[-1].get_offsets()
        assert len(knobs) == len(blocking)
        assert all(np.linalg.norm(a - b) > 17 for a, b in combinations(knobs, 2))


def test_stepping_through_the_proposals():
    widget = widgets.ProposalStepper(FOUR)
    press(widget, "Next ▶")
    first = widget.canvas.html
    press(widget, "Play")
    assert words(widget) == "Ben proposes to Xena, who prefers Ben to Ali. Ali is free again."
    press(widget, "◀ Back")
    assert widget.canvas.html == first
    widget.side.value = "women"
    press(widget, "Next ▶")
    assert words(widget).startswith("Wren proposes to Ben")
    widget.handle([["press", "next"]] * 20)
    assert "stable" in words(widget) and things(widget)["Ali"].startswith("with Yara (choice 4)")


def test_a_pair_is_one_person_from_each_side():
    widget = widgets.PairPicker(gl.gale_shapley(FOUR))
    assert widget.answer is None
    press_each(widget, "Zoe Ali Ben")
    assert widget.answer == ("Ben", "Zoe")
    press(widget, "Zoe")
    assert widget.answer == ("Ben",)


@pytest.mark.parametrize("name", PROOFS)
def test_the_marks_of_a_proof_are_true(name):
    proof = PROOFS[name]
    market = gl.example(proof["market"])
    stable = brute.stable(market)
    for step in (proof | step for step in proof["steps"]):
        marked = {mark: pairs_in(step.get(mark, "")) for mark in MARKS}
        wife = dict(marked["couples"])
        shortlist = gl.shortlists(gl.Matching(market, wife))[0]
        assert set(marked["blocking"]) <= set(gl.blocking_pairs(market, wife))
        assert set(marked["new"]) <= set(marked["couples"])
        assert all(shortlist[man][1] == woman for man, woman in marked["next"])
        assert not any(other.get(man) == woman for other in stable for man, woman in marked["refused"])
        assert not marked["other"] or dict(marked["other"]) in stable
        assert not step.get("shortlists") or wife in stable


@pytest.mark.parametrize("name", ["proposers do best", "the same singles", "two rules"])
def test_a_still_does_not_show_the_pair_that_answers_its_prediction(name):
    steps = PROOFS[name]["steps"]
    assert "blocking" not in steps[PROOFS[name]["still"] - 1]


def test_an_unknown_proof_names_the_others():
    with pytest.raises(ValueError, match="'two rules'"):
        widgets.Proof("three rules")


def test_people_keep_their_place_among_the_elements():
    """Elements glide by their order, so a person whose place changed would slide from under the pointer."""
    widget, places = widgets.Matchmaker(FOUR), set()
    for name in ["Ben", "Xena", "Ali–Zoe"]:
        places.add(widget.canvas.html.split('data-key="woman.3"')[0].count("<g"))
        press(widget, name)
    assert len(places) == 1


def test_a_mark_has_one_colour_among_the_people_and_in_the_lists():
    matching = gl.gale_shapley(FOUR)
    marks = {"other": [("Ali", "Yara")], "new": [("Ben", "Xena")], "blocking": [("Dan", "Wren")]}
    people, lists = Figure().subplots(2)
    plots.couples(matching, marks=marks, ax=people)
    plots.lists(matching, marks, ax=lists)

    def colours(ax, kind):
        shapes = [shape for shape in ax.collections if type(shape) is kind]
        drawn = [rgba for shape in shapes for rgba in [*shape.get_facecolor(), *shape.get_edgecolor()]]
        return {to_hex(rgba).upper() for rgba in drawn if rgba[3] > 0.1}

    lines, frames = colours(people, LineCollection), colours(people, PolyCollection)
    assert frames == {style.INK} and lines == {style.OPTIMUM, style.ELIMINATED, style.BLOCKING}
    assert colours(lists, PolyCollection) == lines | frames
