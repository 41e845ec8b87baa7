from itertools import combinations

import pytest

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers.using import keeps_its_promises, press, text, things, words


@pytest.mark.parametrize("make", [widgets.FormulaFlipper, widgets.OnlyAssignments])
def test_promises(make):
    assert keeps_its_promises(make) > 2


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
    [pair] = views[1].rows[0][1].plot.keywords["blocking"]
    assert pair in gl.blocking_pairs(reduction.market, stray)
