import re
from collections import Counter
from functools import partial
from itertools import product

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, things, words

CLASS = gl.example("project_class")
MARKETS = {"the class": CLASS, **UNUSUAL_MARKETS}


def draw(market, seed):
    return gl.Matching(market, gl.gale_shapley(market.break_ties(seed)).pairs)


@pytest.mark.parametrize("name", MARKETS)
def test_any_small_market_can_be_shown(name):
    assert stays_sound(partial(widgets.TieLottery, MARKETS[name], 4), events=3)
    assert stays_sound(partial(widgets.Improvement, draw(MARKETS[name], 13)), events=3)


def test_promises():
    keeps_its_promises(partial(widgets.TieLottery, CLASS, 4), ("Next ▶", "leaves out nobody"), events=2)
    moves = ("Logic for Dan", "Too many in Logic"), ("Robot for Ada", "8 of 9 placed")
    keeps_its_promises(partial(widgets.Improvement, draw(CLASS, 13)), *moves, events=2)


def test_long_lists_are_refused():
    with pytest.raises(ValueError, match="at most 12"):
        widgets.TieLottery(gl.random_market(13, 0))


def test_the_lottery_counts_who_is_left_out_and_keeps_the_true_ranks():
    widget = widgets.TieLottery(CLASS)
    assert "leaves out Hal" in words(widget)
    widget.handle([["press", "next"]] * 19)
    counts = dict(
        re.findall(r'data-name="(\w+)" data-about="times left out: ([1-9]\d*)"', widget.canvas.html)
    )
    assert counts == {"Dan": "2", "Hal": "11", "Ida": "8"}
    assert (
        "Ada's rank 1" in things(widget)["Logic for Ada"]
        and "Ada's rank 1" in things(widget)["Robot for Ada"]
    )


def test_an_improvement_must_fit_and_be_stable():
    widget = widgets.Improvement(draw(CLASS, 13))
    assert widget.answer is None and "7 of 9" in words(widget)
    press(widget, "Logic for Ida")
    assert "Too many in Logic" in words(widget)
    press(widget, "Robot for Ada")
    assert "blocked by Dan–Logic" in words(widget) and "blocking" in things(widget)["Dan for Logic"]
    press(widget, "Logic for Ida")
    press(widget, "Logic for Dan")
    assert words(widget) == "Stable, with 8 of 9 placed. Better off than at the start: Dan."
    assert widget.answer.single_men == ("Ida",)
    with pytest.raises(AssertionError, match="can be pressed"):
        press(widget, "Robot for Ben")


def test_what_the_lesson_says_of_the_class_holds_by_brute_force():
    options = [[None, *(p for tie in CLASS.men.ties(student) for p in tie)] for student in CLASS.men]
    stable = []
    for projects in product(*options):
        taken = Counter(projects)
        if taken[None] <= 2 and all(taken[p] <= places for p, places in CLASS.capacities.items()):
            pairs = dict(zip(CLASS.men, projects))
            stable += [] if gl.blocking_pairs(CLASS, pairs) else [gl.Matching(CLASS, pairs)]
    full = [matching for matching in stable if not matching.single_men]
    assert len(full) == 3
    assert all(matching.pairs["Ben"] == "Robot" for matching in full)
    assert all(matching.men_ranks["Eva"] == 2 for matching in full)
    assert gl.solve(CLASS).value == min(gl.ggi(matching.ranks, gl.gini_weights) for matching in full)
