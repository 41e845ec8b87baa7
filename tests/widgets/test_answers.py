"""An answer that was given on a picture, as Python."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.widgets.answers import assignment
from tests.helpers.using import NASTY, nasty_market, press, text

NAMES = st.integers(0, 99) | st.text(max_size=30) | st.sampled_from(NASTY)
VALUES = st.recursive(
    NAMES | st.sets(NAMES),
    lambda inner: st.lists(inner) | st.lists(inner).map(tuple) | st.dictionaries(NAMES, inner),
    max_leaves=20,
)


def value_of(code):
    scope = {}
    exec(code, scope)
    return scope["answer"]


@given(VALUES)
def test_the_code_gives_the_value_back_and_its_further_lines_are_indented(value):
    code = assignment("answer", value)
    assert value_of(code) == value
    assert all(line.startswith(" ") for line in code.split("\n")[1:])  # which is how the script finds its end


def test_the_packages_values_need_no_import(ten):
    matching = gl.gale_shapley(ten)
    assert value_of(assignment("answer", matching)) == dict(matching.pairs)
    assert value_of(assignment("answer", [Fraction(1, 3), Fraction(3, 5), np.int64(2)])) == [1 / 3, 0.6, 2]


def test_the_line_is_there_only_for_an_exercise_that_has_been_tried():
    widget = widgets.PairPicker(gl.gale_shapley(nasty_market()))
    press(widget, NASTY[0])
    assert "data-answer" not in widget.canvas.html and widget.answer == (NASTY[0],)
    widget.for_exercise("1.4")
    assert f"answer_1_4 = ({NASTY[0]!r},)" in text(widget.canvas.html) and "<img" not in widget.canvas.html
    press(widget, "Start again")
    assert "data-answer" not in widget.canvas.html


def test_a_widget_that_gives_no_answer_says_so(ten):
    with pytest.raises(NotImplementedError, match="RotationToggles cannot answer"):
        widgets.RotationToggles(ten).for_exercise("1.4")
