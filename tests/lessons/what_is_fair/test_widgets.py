import re
from itertools import combinations

import pytest
from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers.using import (
    NASTY,
    UNUSUAL_MARKETS,
    keeps_its_promises,
    press,
    stays_sound,
    text,
    things,
    words,
)


@pytest.mark.parametrize("values", [(9, 7, 4, 2, 1), (0, 0), (0.5, 0.2, 0.1), (900, 30, 1)])
def test_a_transfer_stays_sound(values):
    assert stays_sound(lambda: widgets.Transfer(values), events=5)


def test_a_transfer_keeps_names_as_text():
    assert stays_sound(lambda: widgets.Transfer([4, 3, 2, 1], NASTY), events=6) > 2


def test_a_transfer_keeps_its_promises():
    keeps_its_promises(
        widgets.Transfer,
        (["drag", "bar.1", 0, 6], "person 2 hands 1 to person 5"),
        (["set", "taker", 3], "As equal as before"),
        (["drag", "bar.1", 0, 8], "person 4 hands 1 to person 2"),
    )


def test_a_transfer_moves_only_the_ggi():
    widget = widgets.Transfer([9, 7, 4, 2, 1])
    widget.drag(("bar", 1), y=6)
    assert re.findall(r"([\d.]+) → ([\d.]+)", words(widget)) == [("23", "23"), ("9", "9"), ("6.28", "6.04")]
    assert "person 2 hands 1 to person 5" in words(widget) and "0.36 × 9 + 0.28 × 6" in words(widget)
    widget.drag(("bar", 4), y=7)
    assert "As equal as before" in widget.canvas.html and things(widget)["person 2"] == "has 1, and had 7"
    widget.drag(("bar", 1), y=16)
    assert "person 5 hands 1 to person 2" in words(widget) and "Less equal" in widget.canvas.html
    widget.taker.value = 1
    assert widget.state == (4, 1, 0)


@pytest.mark.parametrize("arguments", [([3],), ([3, -1],), ([3, 1], ["Al"])])
def test_a_transfer_refuses_bad_people(arguments):
    with pytest.raises(ValueError, match="at least two people"):
        widgets.Transfer(*arguments)


def test_candidates_keep_their_promises(x):
    keeps_its_promises(lambda: widgets.Candidates({"x4": x[4]}), ("Sort, worst-off first", "Back to the two"))


def test_sorted_candidates_show_each_side_by_name_and_by_pattern(x):
    widget = widgets.Candidates({"x4": x[4]})
    assert things(widget)["w10"].startswith("with m9 (choice 10)")
    press(widget, "Sort, worst-off first")
    assert things(widget)["w10"].startswith("with m9 (choice 10)")
    ax = Figure().add_subplot()
    widget.view(widget.state).rows[0][0].plot(ax=ax)
    names, rank = [label.get_text() for label in ax.get_xticklabels()], dict(zip(x[4].people, x[4].ranks))
    assert [rank[name] for name in names] == sorted(x[4].ranks, reverse=True)
    for bars in ax.collections:
        for right, top in (path.vertices.max(axis=0) for path in bars.get_paths()):
            assert top == rank[names[int(right)]] and bool(bars.get_hatch()) == (names[int(right)][0] == "w")


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_candidates_on_unusual_markets(name):
    matchings = {NASTY[0]: gl.gale_shapley(UNUSUAL_MARKETS[name])}
    assert stays_sound(lambda: widgets.Candidates(matchings), events=2) == 2


def test_the_cut_keeps_its_promises():
    changes = [("ρ2", "infinite capacity"), ("ρ1", "capacity 11"), ("ρ3", "capacity 8"), ("ρ4", "capacity 7")]
    keeps_its_promises(lambda: widgets.MinimumCut(gl.example("eight_couples")), *changes)
    assert stays_sound(lambda: widgets.MinimumCut(UNUSUAL_MARKETS["markup in names"])) > 2
    with pytest.raises(ValueError, match="1 to 16 rotations"):
        widgets.MinimumCut(UNUSUAL_MARKETS["no couple"])


def test_a_cut_is_finite_for_the_closed_sets_and_differs_from_the_sum_by_a_constant():
    club = gl.example("many_optima")
    widget, sums = widgets.MinimumCut(club), []
    for chosen in (chosen for size in range(10) for chosen in combinations(range(9), size)):
        told = text(widget.view(widget.state._replace(pressed=frozenset(chosen))).words)
        if "not closed" not in told:
            *_, capacity, total = map(int, re.findall(r"\d+", told))
            assert total - capacity == 67
            sums.append(total)
    assert sorted(sums) == sorted(sum(matching.ranks) for matching in gl.stable_matchings(club))


def test_the_scissors_are_on_the_arcs_that_enter_the_sinks_side():
    widget = widgets.MinimumCut(gl.example("many_optima"))
    for name in ["ρ1", "ρ3"]:
        press(widget, name)
    assert sorted(re.findall("✂(.)", widget.canvas.html)) == list("123333∞")
    assert "ρ2 must come before ρ3" in words(widget) and widget.answer == ["ρ1", "ρ3"]


def test_the_prediction_on_a_transfer():
    before, after = gl.lorenz([10, 8, 5, 3, 2]), gl.lorenz([10, 6, 5, 3, 4])
    assert [old != new for old, new in zip(before, after)] == [False, True, True, True, False]
    assert widgets.Predict("what_is_fair", "transfer").right.text == "The three in the middle"


def test_the_predicted_cheapest_set_pays_a_cost_and_misses_a_saving():
    tennis = gl.example("eight_couples")
    widget = widgets.MinimumCut(tennis)
    for name in re.findall(r"ρ\d", widgets.Predict("what_is_fair", "cheapest_set").right.text):
        press(widget, name)
    least, following, *_ = sorted(sum(matching.ranks) for matching in gl.stable_matchings(tennis))
    assert least < following and words(widget).endswith(f"add up to {least}.")
    assert words(widget).startswith("Costs paid: 4. Savings missed: 3.")
