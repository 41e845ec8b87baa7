from itertools import combinations, product

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers.using import keeps_its_promises, press, text, things, words


def test_the_flipper_keeps_its_promises():
    triangle = ["set", "example", "(1 -2) (2 -3) (3 -1)"]
    typed = ["set", "formula", "(1 2) (-1 2)"]
    keeps_its_promises(widgets.FormulaFlipper, ("v4", "⌊20 / 6⌋"), (triangle, "/ 4⌋"), (typed, "⌊4 / 3⌋"))


def test_the_proof_keeps_its_promises():
    keeps_its_promises(widgets.OnlyAssignments, ("Next ▶", "he and w2.2"), ("◀ Back", "Nobody has anyone"))


def test_the_ring_keeps_its_promises():
    keeps_its_promises(
        widgets.RingByHand,
        ("… (the rest) for m2.1", "m2.1 and w2.2 block."),
        ("w2.1 for m2.1", "Still to be placed: m2.2, m2.5 and m2.5'."),
        ("w2.5 for m2.2", "m2.2 and w2.2 block."),
        ("w2.5 for m2.5", "Still to be placed: m2.2 and m2.5'."),  # she leaves m2.2
        ("w2.1 for m2.5'", "m2.5' and w2.5' block."),
        ("w2.1 for m2.5'", "m2.1, m2.2 and m2.5'."),  # a second press takes it back
    )


def test_the_ring_shows_the_neighbours_who_block_however_it_is_finished():
    widget, reduction = widgets.RingByHand(), widgets.FormulaFlipper().reduction
    men = [f"m{couple}" for couple in reduction.rings[2]]
    outside = reduction.matching(dict.fromkeys([1, 2, 3, 4], False)).pairs
    outside = {man: woman for man, woman in outside.items() if man not in men}
    neighbours = {(man, woman) for man in men for woman in reduction.partners[man]}
    blocking = {}
    for choices in product(range(3), repeat=4):
        # To a neighbour, someone who has one of the rest is no different from someone single.
        couples = {man: reduction.partners[man][c] for man, c in zip(men, choices) if c < 2}
        if len(set(couples.values())) == len(couples):
            blocking[choices] = neighbours & set(gl.blocking_pairs(reduction.market, outside | couples))
    assert [choices for choices in blocking if not blocking[choices]] == [(0, 0, 0, 0), (1, 1, 1, 1)]
    for choices, pairs in blocking.items():
        state = widget.start._replace(choices=choices)
        assert set(widget.blocking(state)) == pairs
        assert ("Nobody blocks" in widget.view(state).words) == (not pairs)
        for is_placed in product([False, True], repeat=4):
            begun = tuple(choice if placed else None for choice, placed in zip(choices, is_placed))
            assert set(widget.blocking(state._replace(choices=begun))) <= pairs


def test_the_prediction_on_a_stray_man():
    reduction = widgets.FormulaFlipper().reduction
    sure = set(reduction.market.women)
    for value in (False, True):
        couples = dict(reduction.matching({1: False, 2: value, 3: False, 4: False}).pairs)
        couples["m2.1"], couples["m3.3"] = couples["m3.3"], couples["m2.1"]
        couples |= {"m2.2": "w2.2", "m2.5": "w2.5", "m2.5'": "w2.1", "m3.3": "w2.5'"} if value else {}
        sure &= {woman for man, woman in gl.blocking_pairs(reduction.market, couples) if man == "m2.1"}
    assert sure == {widgets.Predict("np_hardness", "stray").right.text.split()[-1]}


def test_the_prediction_on_a_flip():
    widget = widgets.FormulaFlipper()
    before = things(widget)
    press(widget, "v4")
    c2, c4 = (int(things(widget)[c].split()[-1]) - int(before[c].split()[-1]) for c in ("c2", "c4"))
    assert widgets.Predict("np_hardness", "flip").right.text == f"{c2} in c2, and {c4} in c4"


def test_flipping_counts_twice():
    widget = widgets.FormulaFlipper()
    assert "Δu − 14," in words(widget)
    press(widget, "v4")
    assert "⌊20 / 6⌋ = 3. Counted directly: 3 clauses" in words(widget)
    assert things(widget)["c2"] == "is satisfied, and takes off 1"
    assert things(widget)["c4"] == "is unsatisfied, and takes off 6"
    press(widget, "v4")
    assert widget.state == widget.start


def test_the_two_counts_agree_on_every_example():
    widget = widgets.FormulaFlipper()
    for _, formula in widget.example.options[:-1]:
        state = widget.changed(widget.start, "example", formula)
        for true in (chosen for size in range(5) for chosen in combinations([1, 2, 3, 4], size)):
            by_lemma, direct = text(widget.view(state._replace(true=frozenset(true))).words).split(
                "directly: "
            )
            assert by_lemma.endswith(f"= {direct.split()[0]}. Counted ")


def test_a_typed_formula_has_no_old_name():
    widget = widgets.FormulaFlipper()
    widget.formula.value = "(1 2)"
    assert widget.example.label == "your own formula"
    assert "= 1. Counted directly: 1 clause " in words(widget)
    widget.example.label = "the paper's example"
    assert widget.formula.value.startswith("(1 2) (-2 -4)") and len(widget.reduction.kept) == 5
    widget.formula.value = "(1 -2) (2 -3) (3 -1)"
    assert widget.example.label == "a triangle"


def test_slips_leave_the_picture():
    widget = widgets.FormulaFlipper()
    press(widget, "v4")
    for slip, message in [("(1 2", "Cannot read"), ("(1 2 3)", "3 literals"), ("", "Type from 1")]:
        widget.formula.value = slip
        assert message in widget.message.value and "3 clauses" in words(widget)


@pytest.mark.parametrize("formula", ["(1) " * 12, " ".join(f"({v} -{v % 12 + 1})" for v in range(1, 13))])
def test_the_longest_formulas(formula):
    widget = widgets.FormulaFlipper()
    widget.formula.value = formula
    press(widget, "v1")
    assert things(widget)["v1"] == "is true" and "/ 13⌋" in words(widget)


def test_the_proof_draws_stable_rings_and_a_true_blocking_pair():
    views = widgets.OnlyAssignments().views
    reduction = views[0].rows[0][0].plot.args[0]
    for view, value in [(views[-2], True), (views[-1], False)]:
        matching = reduction.matching({1: False, 2: value, 3: False, 4: False})
        drawn = {tuple(sorted(couple)) for couple in view.rows[0][0].plot.args[2]}
        assert drawn == {couple for couple in matching.pairs.items() if couple[0].startswith("m2.")}
    stray = {**matching.pairs, "m2.1": "w3.3", "m3.3": "w2.1"}
    [pair] = views[1].rows[0][0].plot.keywords["blocking"]
    assert pair in gl.blocking_pairs(reduction.market, stray)
