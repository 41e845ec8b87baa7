import random
import re
from itertools import permutations

import nbformat
import pytest
from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import plots, widgets
from ggism_lab.exercises import CHECKS
from ggism_lab.resources import NOTEBOOKS
from tests.helpers.using import UNUSUAL_MARKETS, keeps_its_promises, press, stays_sound, text, words

CLUB = gl.example("many_optima")
WIDGETS = [widgets.TreeBrowser, widgets.ChildSearch, widgets.SettleByHand]
CHANGES = {
    widgets.TreeBrowser: [("(8, Kay, Dev)", "Its GGI is 2 × 10 + 1 × 8 = 28"), ("◀ Back", "Mandatory: none")],
    widgets.ChildSearch: [("Next ▶", "Step 2 of"), ("◀ Back", "Step 1 of")],
    widgets.SettleByHand: [("ρ3", "Mandatory: ρ3."), ("ρ3", "Forbidden: ρ3.")],
}


@pytest.mark.parametrize("make", WIDGETS)
def test_promises(make):
    assert keeps_its_promises(lambda: make(CLUB), *CHANGES[make]) > 1


@pytest.mark.parametrize("make", WIDGETS)
@pytest.mark.parametrize("name", ["markup in names", "singles"])
def test_unusual_markets(make, name):
    assert stays_sound(lambda: make(UNUSUAL_MARKETS[name]), events=3)


def test_a_node_of_the_tree_settles_rotations(ten):
    widget = widgets.TreeBrowser(ten)
    press(widget, "(5, m4, w6)")
    assert words(widget).startswith(
        "(10, w10, m9) (5, m4, w6). Mandatory: ρ1 and ρ2. Forbidden: ρ3. Free: none."
    )


@pytest.mark.parametrize("weights", [[3, 2], [3, 1]])
def test_each_leaf_shows_its_score_and_the_least_has_a_star(weights):
    page = widgets.TreeBrowser(CLUB, 2, weights).canvas.html
    shown = re.findall(r">(\d+)( ★)?</text>", page)
    scores = {gl.ggi(matching.ranks, weights) for matching in gl.stable_matchings(CLUB)}
    assert len(shown) == 18 and {int(score) for score, _ in shown} == scores
    assert all(bool(star) == (int(score) == min(scores)) for score, star in shown)


def test_the_opening_figure_is_sorted():
    matching, ax = gl.Pool(CLUB).matching(14), Figure().add_subplot()
    plots.worst_off_first(matching, 2, ax=ax)
    rank_of = dict(zip(matching.people, matching.ranks))
    by_name = [rank_of[label.get_text()] for label in ax.get_xticklabels()]
    corners = sorted(tuple(path.vertices[1]) for bars in ax.collections for path in bars.get_paths())
    assert by_name == [height for _, height in corners] == sorted(matching.ranks, reverse=True)


def test_back_retraces_every_step():
    widget, seen = widgets.TreeBrowser(CLUB), []
    for name in ["(8, Kay, Dev)", "(9, Sue, Ivo)", "(8, Kay, Dev)", "(7, Ola, Eli)"]:
        seen.append(words(widget))
        press(widget, name)
    while seen:
        press(widget, "◀ Back")
        assert words(widget) == seen.pop()
    assert widget.state == widget.start


def test_back_leaves_the_states_few():
    widget = widgets.TreeBrowser(CLUB)
    keys, states, waiting = [("undo",), *(("node", i) for i in range(25))], {widget.start}, [widget.start]
    while waiting and len(states) < 1000:
        state = waiting.pop()
        new = {widget.pressed(state, key) for key in keys} - states
        states |= new
        waiting += new
    assert len(states) == 25 * 24 + 1


def test_a_large_tree_opens_along_the_path():
    widget = widgets.TreeBrowser(CLUB, k=3)
    assert "(9, Tess, Finn)" not in widget.canvas.html
    press(widget, "(10, Sue, Abe)")
    press(widget, "(9, Tess, Finn)")
    assert widget.controls["node"].label == "(10, Sue, Abe) (9, Tess, Finn)"
    with pytest.raises(ValueError, match="too many to browse"):
        widgets.TreeBrowser(gl.irving_leather(8))


def test_the_search_says_why_it_stops(ten):
    def told(market, *node):
        return [text(view.words) for view in widgets.ChildSearch(market, node).views]

    steps = told(CLUB, (10, "Sue", "Abe"))
    assert "Kay and Rae can be next" in steps[1] and "eliminate ρ2" in steps[1]
    assert "None of the women" in steps[3] and "put back ρ3, ρ5, ρ6 and ρ8" in steps[4]
    assert steps[-1].count("(") == 10
    assert "as ρ2 is forbidden" in told(CLUB, (10, "Sue", "Abe"), (8, "Rae", "Gus"))[0]
    assert "as ρ7 is mandatory" in told(CLUB, (9, "Sue", "Ivo"))[1]
    assert "w10 cannot gain, as no rotation" in told(ten)[1]
    with pytest.raises(ValueError, match="cannot come after root"):
        told(CLUB, (9, "Tess", "Finn"))


def test_settling_by_hand():
    widget = widgets.SettleByHand(gl.random_market(8, seed=870))
    assert widget.answer is None
    for name in ["ρ1", "ρ2", "ρ3", "ρ3", "ρ4", "ρ4"]:
        press(widget, name)
    assert CHECKS["7.4"](widget.answer).startswith("✓")
    press(widget, "ρ4")
    assert words(widget).endswith("Free: ρ4.") and CHECKS["7.4"](widget.answer).startswith("✗")


def stable_rows(men, women):
    """The triples of each stable matching, from the definition alone."""
    lists = men | women

    def extend(partner, waiting):
        if not waiting:
            wants = {p: lists[p][: lists[p].index(partner[p])] if p in partner else lists[p] for p in lists}
            if not any(m in wants[w] for m in men for w in wants[m]):
                yield [(lists[p].index(q) + 1, p, q) for p, q in partner.items()]
            return
        yield from extend(partner, waiting[1:])
        for woman in men[waiting[0]]:
            if woman not in partner and waiting[0] in women[woman]:
                yield from extend(partner | {waiting[0]: woman, woman: waiting[0]}, waiting[1:])

    return extend({}, list(men))


def test_the_lessons_algorithm_against_the_definition():
    """The lesson's code is its numbered steps, word for word. Opposed lists make many rotations."""
    lesson = {}
    for cell in nbformat.read(NOTEBOOKS / "07_few_weights.ipynb", 4).cells:
        tags = cell.metadata.get("tags", [])
        if "setup" in tags or (cell.source.startswith("def ") and "check(" not in cell.source):
            exec(cell.source.partition("\n\n\nright =")[0], lesson)
    rng, careless_mistakes = random.Random(7), 0
    for _ in range(150):
        liking = {(f"m{i}", f"w{j}"): rng.random() for i in range(5) for j in range(5) if rng.random() < 0.93}
        his = sorted(liking, key=liking.get)
        hers = sorted(liking, key=lambda pair: rng.gauss(-liking[pair], 0.1))
        men = {f"m{i}": [w for m, w in his if m == f"m{i}"] for i in range(5)}
        women = {f"w{j}": [m for m, w in hers if w == f"w{j}"] for j in range(5)}
        poset, expected = gl.rotation_poset(gl.Market(men, women)), set()
        for row in stable_rows(men, women):
            worst = sorted((rank for rank, _, _ in row), reverse=True)[:3]
            expected |= {node for node in permutations(row, 3) if [rank for rank, _, _ in node] == worst}
        assert sorted(lesson["all_leaves"](poset, 3)) == sorted(expected)
        for node in {leaf[:length] for leaf in expected for length in range(4)}:
            assert lesson["settle"](poset, node) == lesson["settled_by"](poset, node)
        careless = {
            c for node in lesson["all_leaves"](poset, 2) for c in lesson["careless_children"](poset, node)
        }
        careless_mistakes += careless != expected
    assert careless_mistakes > 10
