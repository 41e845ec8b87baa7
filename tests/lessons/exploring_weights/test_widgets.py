import gc
import re
import tracemalloc
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import plots, widgets
from tests.helpers import brute_force as brute
from tests.helpers import families
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, text, things, words

ON_ANY_MARKET = [
    widgets.Explorer,
    widgets.WeightSliders,
    widgets.InverseQuestion,
    widgets.WinnerMap,
    widgets.Breakpoints,
]


@pytest.fixture(scope="module")
def skaters():
    return gl.Pool(gl.example("many_optima"))


@pytest.mark.parametrize("make", ON_ANY_MARKET)
def test_the_promises_are_kept(make, skaters):
    assert keeps_its_promises(lambda: make(skaters), events=6) >= 2


@pytest.mark.parametrize("make", ON_ANY_MARKET)
@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_unusual_markets(make, name):
    pool = gl.Pool(UNUSUAL_MARKETS[name])
    assert keeps_its_promises(lambda: make(pool), events=2)


def test_the_explorer_shows_the_optimum(ten, x):
    explorer = widgets.Explorer(ten)
    for preset, winner in [("Utilitarian", 1), ("Minmax", 5), ("Gini", 4)]:
        press(explorer, preset)
        assert explorer.matching == x[winner]
    assert "x4 wins with a GGI of 4.39. Next is x1, with 4.45." in words(explorer)
    assert "x5 to x4: m8, m9 and m10 gained; w8, w9 and w10 lost" in words(explorer)
    explorer.disutility.value = "(rank − 1)²"
    assert "16.5" in words(explorer)
    explorer.drag(("point",), 0.9)
    best = gl.solve(ten, gl.geometric_weights(Fraction(9, 10)), lambda rank: (rank - 1) ** 2)
    assert explorer.matching == best.matching and explorer.q.value == 0.9


def test_ties_are_shown_as_ties(skaters):
    explorer = widgets.Explorer(skaters)
    press(explorer, "Minmax")
    assert "A tie: x15 = x16" in words(explorer)
    explorer.q.value = 0.01
    assert words(explorer).startswith("x15 wins with a GGI of 9. Next is x16, a hair behind.")


@pytest.mark.parametrize("make", [widgets.Explorer, widgets.WeightSliders])
def test_a_market_too_large_to_list_says_so(make):
    widget = make(gl.irving_leather(16))
    assert "too many stable matchings" in words(widget)
    assert not brute.blocking(widget.pool.market, widget.matching.pairs)


@pytest.mark.parametrize("make", ON_ANY_MARKET)
@pytest.mark.parametrize(("answers", "scored"), [("ranked", None), ("rated", None), ("rated", "hosts")])
def test_places_and_ties(make, answers, scored):
    pool = class_pool(answers, scored)
    assert keeps_its_promises(lambda: make(pool), events=2)


@cache
def class_pool(answers, scored):
    return gl.Pool(families.survey(8, 4, 2, answers, seed=3), scored)


def test_with_ties_the_explorer_calls_its_pool_a_pool_and_names_the_scored_side():
    explorer = widgets.Explorer(class_pool("rated", "hosts"))
    assert "has ties, so you see the best of a pool" in words(explorer)
    assert "h0" in things(explorer) and "s0" not in things(explorer)
    assert not gl.blocking_pairs(explorer.pool.market, explorer.matching)


def test_a_large_market_is_drawn_in_blocks():
    explorer = widgets.Explorer(gl.random_market(60, seed=1))
    worst = max(explorer.matching.ranks)
    who = [p for p, rank in zip(explorer.matching.people, explorer.matching.ranks) if rank == worst]
    assert things(explorer)[f"{len(who)} with disutility {worst}"].startswith(who[0])


def test_square_roots_work_with_hundreds_of_people():
    explorer = widgets.Explorer(gl.random_market(100, seed=1))
    explorer.disutility.value, explorer.q.value = "√rank", 0.99
    best = gl.solve(explorer.pool.market, gl.geometric_weights(0.99), lambda rank: rank**0.5)
    assert not explorer.message.value and explorer.matching == best.matching


def test_moves_leak_nothing(skaters):
    explorer = widgets.Explorer(skaters)

    def census(moves):
        for move in range(moves):
            explorer.q.value = 0.4 + move % 4 / 10
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    before, after = census(12), census(24)
    tracemalloc.stop()
    assert after - before < 100_000


def test_drawn_weights_push_their_neighbours(ten, x):
    widget = widgets.WeightSliders(ten)
    widget.drag(("weight",), 2, 0)
    assert widget.weights() == (1,) + (0,) * 19 and widget.matching == x[5]
    widget.drag(("weight",), 20, 0.4)
    assert widget.weights() == (1,) + (Fraction(2, 5),) * 19
    widget.drag(("weight",), 1, 0)
    assert widget.weights() == (Fraction(1, 20),) * 20 and widget.matching == x[1]
    assert things(widget)["x5"] == f"is {100 * (74 - 61) / 61:.1f}% behind"


def test_the_hint_leads_to_x16(skaters):
    widget = widgets.WeightSliders(skaters)
    press(widget, "Minmax")
    widget.drag(("weight",), 20, 0.1)
    assert words(widget).startswith("x16 wins")


def test_the_map_names_every_region_and_goes_where_it_is_pressed(skaters):
    widget = widgets.WinnerMap(skaters)
    assert {"x9", "x13", "x14"} <= things(widget).keys()
    widget.drag(("point",), 0.55, 2)
    best = gl.solve(skaters.market, gl.geometric_weights(Fraction(55, 100)), lambda rank: rank**2).matching
    [place] = [place for place in range(len(skaters)) if skaters.matching(place) == best]
    assert f"x{place + 1} wins" in words(widget)


def test_two_scores_are_equal_at_each_breakpoint(skaters):
    views = widgets.Breakpoints(skaters).views
    assert len(views) == 9
    for view in views:
        q, new, old = re.search(r"q = ([\d.]+), x(\d+) wins. From x(\d+)", text(view.words)).groups()
        for side, sign in [(-0.002, 1), (0.002, -1)]:
            weights = [(float(q) + side) ** i for i in range(20)]
            a, b = (brute.ggi(skaters.ranks[int(name) - 1], weights) for name in (new, old))
            assert sign * (a - b) > 0


def test_the_slabs_add_up_to_the_ggi():
    first, *_, last = widgets.WeightStack([5, 3, 3, 2], [1, 9, 4, 7, 2]).views
    assert text(first.words).endswith("= 82.") and text(last.words).endswith("2 × 22 + 1 × 20 + 2 × 9 = 82.")


def test_the_inverse_question_gives_weights_or_a_reason(skaters):
    widget = widgets.InverseQuestion(skaters)
    assert "No weights choose x1" in words(widget)
    press(widget, "x16")
    runs = re.findall(r"(\d+) at positions? (\d+)(?: to (\d+))?", words(widget))
    weights = [int(weight) for weight, first, last in runs for _ in range(int(first), int(last or first) + 1)]
    assert gl.solve(skaters.market, weights).matching == skaters.matching(15)
    _, ledger = widget.view(widget.state).rows[0][1].plot.args
    for rival, parts in ledger.items():
        lead = brute.ggi(skaters.ranks[rival], weights) - brute.ggi(skaters.ranks[15], weights)
        assert sum(parts.values()) == lead > 0


def test_a_matching_that_only_a_mix_holds_down(ten):
    widget = widgets.InverseQuestion(ten)
    widget.choice.label = "x2"
    assert "No single rival dominates it" in words(widget) and "(1/2 of x1 and 1/2 of x4)" in words(widget)


def test_bars_are_as_tall_as_their_values_and_stand_in_order(x):
    ax = Figure().add_subplot()
    plots.sorted_vector(x[4].ranks, x[1].ranks, ax=ax)
    bars = sorted(tuple(path.vertices.max(axis=0)) for path in ax.collections[0].get_paths())
    assert [height for _, height in bars] == sorted(x[4].ranks, reverse=True)
    assert np.array_equal(ax.lines[0].get_ydata()[::2], sorted(x[1].ranks, reverse=True))
