import math
import re

import pytest
from matplotlib.figure import Figure
from scipy.optimize import linprog

import ggism_lab as gl
from ggism_lab import plots, widgets
from ggism_lab.widgets.lessons.exact_optima.level_switches import RULES, State
from ggism_lab.widgets.lessons.exact_optima.lottery import COUNTS, THRESHOLDS, Threshold
from ggism_lab.widgets.lessons.exact_optima.lottery import State as Draws
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, words

CHANGES = {
    widgets.LevelSwitches: [
        ("ρ1", "With ρ1 eliminated"),
        ("level 10, switch 1", "With ρ1, ρ2 and ρ3 eliminated"),
        (["set", "rules", "partly on"], "less than"),
    ],
    widgets.LotteryStrip: [(["drag", "threshold", 0.74, 0], "falls on x4")],
    widgets.LotteryDraws: [("Draw 1 more", "Draw 2:"), ("Try other luck", "Draw 1:")],
}


@pytest.mark.parametrize("widget", CHANGES)
def test_they_keep_their_promises(widget, ten):
    assert keeps_its_promises(lambda: widget(ten), *CHANGES[widget]) > 1


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_unusual_markets(name):
    market = UNUSUAL_MARKETS[name]
    assert stays_sound(lambda: widgets.LotteryDraws(market), events=2)
    assert stays_sound(lambda: widgets.LotteryStrip(market), events=2)
    if name == "no couple":
        with pytest.raises(ValueError, match="matched people"):
            widgets.LevelSwitches(market)
    else:
        assert stays_sound(lambda: widgets.LevelSwitches(market), events=2)


def test_the_switches_cost_the_ggi_only_under_every_rule(ten):
    widget = widgets.LevelSwitches(ten)
    for number, ggi in enumerate([4.4525, 4.4725, 4.4725, 4.3925, 4.74]):
        told = [widget.view(State(number, rules)).words for rules in RULES]
        honest, unordered, spread, trimmed = (float(re.search(r"cost ([\d.]+),", t)[1]) for t in told)
        assert honest == pytest.approx(ggi, abs=0.006) and "exactly" in told[0]
        assert unordered < spread < trimmed <= honest + 0.006


def test_an_even_spread_is_the_cheapest_setting_of_partial_switches(ten, x):
    program, weights, total = gl.Program(), gl.gini_weights(20), 0
    for level in range(1, 11):
        row = [program.variable(high=1) for _ in weights]
        for earlier, later in zip(row, row[1:]):
            program.require(later <= earlier)
        program.require(sum(row) == sum(rank >= level for rank in x[1].ranks))
        total += sum(weight * switch for weight, switch in zip(weights, row))
    program.minimise(total)
    widget = widgets.LevelSwitches(ten)
    widget.controls["rules"].value = "partly on"
    assert f"cost {linprog(**program.for_linprog()).fun:.2f}," in words(widget)


def test_a_press_goes_to_the_nearest_matching_that_allows_it(ten):
    widget = widgets.LevelSwitches(ten)
    for name, eliminated in [
        ("ρ1", "ρ1"),
        ("level 10, switch 1", "ρ1, ρ2 and ρ3"),
        ("ρ1", "ρ2"),
        ("level 7, switch 2", "ρ1 and ρ2"),
    ]:
        press(widget, name)
        assert f"With {eliminated} eliminated" in words(widget)
    assert widget.state.place == widget.state.number == 3


@pytest.mark.parametrize("market", [gl.example("many_optima"), gl.irving_leather(4)])
def test_the_strip_shows_what_rounding_gives_even_on_a_cut(market):
    widget = widgets.LotteryStrip(market)
    for threshold in THRESHOLDS:
        _, [poset, _] = widget.view(Threshold(threshold)).rows
        reached = {rotation for rotation, share in widget.relaxation.y.items() if share >= threshold}
        assert set(poset.plot.args[1]) == reached


def test_each_draw_is_where_its_threshold_falls(ten):
    widget, seen = widgets.LotteryDraws(ten), set()
    for step in range(10):
        threshold, name = re.search(
            r"θ = ([\d.]+) falls on (\w+)", widget.view(Draws(step, 2)).words
        ).groups()
        assert name == ("x4" if float(threshold) <= 0.75 else "x1")
        seen.add(name)
    assert seen == {"x1", "x4"}


def test_the_draws_converge(ten):
    widget = widgets.LotteryDraws(ten)
    widget.handle([["press", "draw"]] * len(COUNTS))
    assert words(widget).startswith("Draw 2,000:") and words(widget).endswith("is 4.31.")
    ends, outcomes, tally, *_ = widget.view(widget.state).rows[0][0].plot.args
    assert ends == [0.75, 1] and [outcome.name for outcome in outcomes] == ["x4", "x1"]
    fourth, first = (int(count.replace(",", "")) for count in tally)
    assert first + fourth == 2000 and first == pytest.approx(500, abs=60)


def test_a_solve_that_ran_out_of_time_is_no_point_of_its_curve():
    ax = Figure().add_subplot()
    plots.curves([4, 8, 16], {"slow": [0.1, 1, math.inf]}, "", "", "", time_limit=3, ax=ax)
    assert ax.lines[0].get_ydata() == pytest.approx([0.1, 1, math.nan], nan_ok=True)
    assert [(note.get_text(), note.xy) for note in ax.texts] == [
        ("slow: stopped unfinished after 3 s", (16, 3))
    ]
