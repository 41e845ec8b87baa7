import gc
import re
import tracemalloc
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, compress, pairwise, permutations

import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import plots, widgets
from ggism_lab.exercises import CHECKS
from tests.helpers import brute_force as brute
from tests.helpers import families
from tests.helpers.using import (
    UNUSUAL_MARKETS,
    keeps_its_promises,
    offered,
    press,
    stays_sound,
    text,
    things,
    words,
)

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


CHANGES = {
    widgets.Explorer: [
        (["set", "q", 0.84], "x12 wins"),
        (["set", "disutility", "(rank − 1)²"], "x10 wins"),
        (["drag", "point", 0.2, 0], "x15 wins"),
        ("Worst 3", "A tie: x5 = x8"),
    ],
    widgets.WeightSliders: [
        ("Minmax", "A tie: x15 = x16"),
        (["drag", "weight", 20, 0.1], "x16 wins"),
        (["set", "disutility", "(rank − 1)²"], "x15 wins"),
    ],
    widgets.InverseQuestion: [
        ("x16", "These weights choose x16"),
        (["set", "choice", 1], "No weights choose x2"),
    ],
    widgets.WinnerMap: [
        (["drag", "point", 1, 1], "x18 wins"),
        (["drag", "point", 0.2, 3], "p = 3: x15 wins"),
    ],
    widgets.Breakpoints: [("Next ▶", "Past q = 0.502, x5 wins"), ("◀ Back", "Past q = 0.350, x8 wins")],
}


@pytest.mark.parametrize("make", ON_ANY_MARKET)
def test_the_promises_are_kept(make, skaters):
    keeps_its_promises(lambda: make(skaters), *CHANGES[make])


def test_the_stack_keeps_its_promises():
    changes = ("Next ▶", "worst 4 scores 22"), ("◀ Back", "Position by position")
    keeps_its_promises(lambda: widgets.WeightStack([5, 3, 3, 2], [9, 7, 4, 2, 1]), *changes)


def test_the_explorers_purple_rotations_lead_to_its_winner(skaters):
    explorer, counts = widgets.Explorer(skaters), []
    for q in (0.2, 0.55, 0.84, 1):
        explorer.q.value = q
        ax = Figure().add_subplot()
        explorer.view(explorer.state).rows[0][2].plot(ax=ax)
        [nodes] = ax.collections
        is_purple = [to_hex(fill) == plots.style.ELIMINATED.lower() for fill in nodes.get_facecolors()]
        drawn = skaters.poset.matching(compress(skaters.poset.rotations, is_purple))
        assert drawn == gl.solve(skaters.market, gl.geometric_weights(q)).matching
        counts.append(sum(is_purple))
    assert counts == [7, 2, 5, 9]  # as the lesson says


@pytest.mark.parametrize("make", ON_ANY_MARKET)
@pytest.mark.parametrize("name", UNUSUAL_MARKETS)
def test_unusual_markets(make, name):
    pool = gl.Pool(UNUSUAL_MARKETS[name])
    assert stays_sound(lambda: make(pool), events=2)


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
    assert stays_sound(lambda: make(pool), events=2)


@cache
def class_pool(answers, scored):
    return gl.Pool(families.survey(8, 4, 2, answers, seed=3), scored)


def test_with_ties_the_explorer_calls_its_pool_a_pool_and_names_the_scored_side():
    explorer = widgets.Explorer(class_pool("rated", "hosts"))
    assert "has ties, so you see the best of a pool" in words(explorer)
    assert "h0" in things(explorer) and "s0" not in things(explorer)
    assert not gl.blocking_pairs(explorer.pool.market, explorer.matching)


@pytest.mark.parametrize("make", ON_ANY_MARKET)
def test_more_people_than_bars(make):
    pool = gl.Pool(gl.random_market(40, seed=1))
    assert stays_sound(lambda: make(pool), events=2)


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


@pytest.mark.parametrize("is_in_book", [False, True])
def test_the_hints_lead_to_x16_and_x17(skaters, is_in_book):
    widget = widgets.WeightSliders(skaters)
    widget = widget.for_book() if is_in_book else widget
    for preset, position, height, winner in ("Minmax", 20, 0.2, "x16"), ("Utilitarian", 13, 0.6, "x17"):
        press(widget, preset)
        widget.drag(("weight",), position, height)
        assert words(widget).startswith(f"{winner} wins")


def test_in_the_book_the_knobs_reach_all_falling_steps_and_nothing_else(skaters):
    widget = widgets.WeightSliders(skaters).for_book()
    drags, reached = offered(widget)["drag", "weight"], [widget.state]
    for state in reached:
        reached += {widget.after(state, drag) for drag in drags} - set(reached)
    fifths = combinations_with_replacement([Fraction(n, 5) for n in range(5, -1, -1)], 5)
    wanted = {(a, *[b] * 3, *[c] * 4, *[d] * 4, *[e] * 8) for a, b, c, d, e in fifths if a}
    assert {state.weights for state in reached[1:]} == wanted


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
    assert ledger[12] == {1: 3, 16: -2} and weights[:3] == [5, 2, 1]  # the bar that the lesson reads out


def test_a_matching_that_only_a_mix_holds_down(ten):
    widget = widgets.InverseQuestion(ten)
    widget.choice.label = "x2"
    assert "No single rival dominates it" in words(widget) and "(1/2 of x1 and 1/2 of x4)" in words(widget)
    assert "shared by x3" in words(widget)


@pytest.mark.parametrize("choice", [0, 15])
def test_in_the_inverse_question_only_the_winner_is_green(skaters, choice):
    widget = widgets.InverseQuestion(skaters)
    widget.choice.value = choice
    *above, race = re.findall(r"<svg .*?</svg>", widget.canvas.html.lower(), re.S)
    green = plots.style.OPTIMUM.lower()
    assert race.count(green) == 1 and len(above) == 2 and not any(green in picture for picture in above)


def test_bars_are_as_tall_as_their_values_and_stand_in_order(x):
    ax = Figure().add_subplot()
    plots.sorted_vector(x[4].ranks, x[1].ranks, ax=ax)
    bars = sorted(tuple(path.vertices.max(axis=0)) for path in ax.collections[0].get_paths())
    assert [height for _, height in bars] == sorted(x[4].ranks, reverse=True)
    assert np.array_equal(ax.lines[0].get_ydata()[::2], sorted(x[1].ranks, reverse=True))


def right(name):
    return widgets.Predict("exploring_weights", name).right.text


def test_the_prediction_on_a_steeper_disutility(skaters):
    def winner(q, disutility):
        weights = [q**i for i in range(20)]
        return np.argmin(
            [brute.ggi([disutility(r) for r in ranks], weights) for ranks in skaters.ranks.tolist()]
        )

    assert winner(0.84, int) == 11 and winner(0.84, lambda r: (r - 1) ** 2) == winner(0.7, int) == 9
    assert "smaller q" in right("steeper")


def test_the_prediction_on_worst_two(skaters):
    x5, x8 = skaters.sorted_ranks[[4, 7]].tolist()
    assert (x5[:5], sum(x5), x8[:5], sum(x8)) == ([10, 7, 7, 7, 7], 77, [10, 7, 7, 7, 6], 78)
    assert skaters.rank([1, 1]).winners == [4, 7] and right("worst_two") == "They tie"


def test_the_prediction_on_an_undominated_matching(x):
    curves = {number: np.array(gl.lorenz(matching.ranks)) for number, matching in x.items()}
    assert all((curves[2] < curves[rival]).any() for rival in (1, 4, 5))
    assert (curves[1] + curves[4] <= 2 * curves[2]).all() and right("undominated").startswith("No")


def test_the_prediction_on_the_crossings(skaters):
    vectors = [skaters.sorted_ranks[stretch.winners[0]].tolist() for stretch in skaters.stretches()]
    assert [new > old for old, new in pairwise(vectors)].count(True) == 8 == len(vectors) - 2
    assert right("crossings") == "Eight times"


def test_the_puzzle_has_two_solutions_on_which_sandbox_and_check_agree():
    market, solutions = gl.example("aims_agree"), []
    sandbox = widgets.Sandbox(market, only="Fay", shows_sum=True)
    for order in permutations(market.men):
        state = sandbox.start
        for rank, man in enumerate(order, 1):
            state = sandbox.dragged(state, ("entry", 1, 1, market.men.number[man]), rank, 0)
        changed = gl.Market(market.men, {**market.women, "Fay": list(order)})
        scores = [(brute.ggi(m.ranks, range(15, 0, -2)), sum(m.ranks)) for m in gl.stable_matchings(changed)]
        differ = min(scores)[1] > min(total for _, total in scores)
        assert CHECKS["4.6"](order).startswith("✓") == ("They differ" in sandbox.view(state).words) == differ
        solutions += [order] * differ
    assert solutions == [("Tom", "Ray", "Vic", "Sam"), ("Vic", "Ray", "Tom", "Sam")]
