import re

import pytest
from scipy.optimize import linprog

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.widgets.lessons.exact_optima.level_switches import RULES, State
from ggism_lab.widgets.lessons.exact_optima.lottery_draws import COUNTS
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, words


@pytest.mark.parametrize("widget", [widgets.LevelSwitches, widgets.LotteryDraws])
def test_they_keep_their_promises(widget, ten):
    assert keeps_its_promises(lambda: widget(ten), events=6) > 2


@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_unusual_markets(name):
    market = UNUSUAL_MARKETS[name]
    assert keeps_its_promises(lambda: widgets.LotteryDraws(market), events=2)
    if name == "no couple":
        with pytest.raises(ValueError, match="matched people"):
            widgets.LevelSwitches(market)
    else:
        assert keeps_its_promises(lambda: widgets.LevelSwitches(market), events=2)


def test_the_switches_cost_the_ggi_only_under_every_rule(ten):
    widget = widgets.LevelSwitches(ten)
    for place, ggi in enumerate([4.4525, 4.4725, 4.4725, 4.3925, 4.74]):
        told = [widget.view(State(place, rules)).words for rules in RULES]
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
    for name, matching in [
        ("ρ1", "x3"),
        ("level 10, switch 1", "x5"),
        ("ρ1", "x2"),
        ("level 7, switch 2", "x4"),
    ]:
        press(widget, name)
        assert f"the GGI of {matching}," in words(widget)


def test_the_draws_converge(ten):
    widget = widgets.LotteryDraws(ten)
    for _ in range(3):
        press(widget, "Draw 1 more")
    assert words(widget).startswith("Draw 4 gave")
    widget.handle([["press", "draw"]] * len(COUNTS))
    assert words(widget).startswith("Draw 2,000 gave") and words(widget).endswith("is 4.31.")
    tally = re.sub(r"(<[^>]*>|\s)+", " ", widget.view(widget.state).details)
    first, fourth = map(
        int, re.search(r"x1 x4 its chance 25% 75% times drawn (\d+) (\d+)", tally.replace(",", "")).groups()
    )
    assert first + fourth == 2000 and first == pytest.approx(500, abs=60)
    press(widget, "Try other luck")
    assert words(widget).startswith("Draw 1 gave")
