"""What all widgets share. Each lesson's own are in its topic's folder."""

import re
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pytest

from ggism_lab import plots, widgets
from ggism_lab.plots import style
from ggism_lab.plots.pointable import Thing
from ggism_lab.widgets.base import LessonWidget, slider
from ggism_lab.widgets.view import Grid, Panel, View
from tests.helpers.using import NASTY, keeps_its_promises, press, text, things, words


class State(NamedTuple):
    height: float = 1
    presses: int = 0


class Bars(LessonWidget):
    def __init__(self, names=("a", "b")):
        self.names, self.height, self.views = names, slider("height", 0, 10, 0.1), 0
        super().__init__(State(), height=self.height)

    def pressed(self, state, key):
        if key == ("bar", 1):
            raise ValueError("Not <b>that</b> one.")
        return state._replace(presses=state.presses + 1)

    def dragged(self, state, key, x, y):
        return state._replace(height=y)

    def view(self, state):
        self.views += 1
        plot = partial(self.plot, state.height)
        row = [
            Panel(plot, 3, 2, "Bars.", press=["bar"]),
            Panel(plot, 3, 2, "Again.", drag=Grid("bar", ys=[0, 5])),
        ]
        return View([row], f"{state.presses} presses")

    def plot(self, height, ax):
        names = [
            Thing(("bar", i), name, f"{height:g} high", at=(i, height)) for i, name in enumerate(self.names)
        ]
        style.bars(ax, range(len(names)), [height] * len(names), names, facecolor=style.INK)
        ax.set_xticks(range(len(names)), [style.plain(name, 40) for name in self.names])
        ax.set_ylim(0, max(5, height))
        plots.label(ax, f"{height:g} high")


def test_every_widget_has_a_test_of_its_own():
    tests = "".join(path.read_text(encoding="utf-8") for path in Path(__file__).parents[1].rglob("test_*.py"))
    exported = {name: getattr(widgets, name) for name in widgets.__all__}
    classes = [name for name, value in exported.items() if hasattr(value, "_repr_mimebundle_")]
    assert [name for name in classes if f"widgets.{name}" not in tests] == ["LessonWidget", "Steps"]


class Lively(Bars):
    def pressed(self, state, key):
        return state._replace(presses=state.presses + 1)


@pytest.mark.parametrize(
    ("method", "refusal"),
    [("pressed", "does not show '1 presses'"), ("dragged", "nothing.*drag"), ("changed", "nothing.*height")],
)
def test_a_widget_that_ignores_a_kind_of_event_does_not_keep_its_promises(method, refusal):
    deaf = type("Deaf", (Lively,), {method: lambda self, state, *_: state})
    with pytest.raises(AssertionError, match=refusal):
        keeps_its_promises(deaf, ("a", "1 presses"))


def test_a_promise_must_be_of_a_change():
    keeps_its_promises(Lively, ("a", "1 presses"), (["set", "height", 7], "7 high"))
    with pytest.raises(AssertionError, match="is there before"):
        keeps_its_promises(Lively, ("a", "presses"))
    with pytest.raises(AssertionError, match="Say what an event must change"):
        keeps_its_promises(Lively)


def test_controls_and_pictures_follow_each_other():
    widget = Bars()
    widget.height.value = 0.1 * 3
    assert widget.state.height == 0.3 and things(widget)["a"] == "0.3 high"
    widget.drag(("bar", 0), 0, 5)
    assert widget.height.value == 5
    press(widget, "Start again")
    assert widget.height.value == 1 and widget.state == widget.start


def test_events_that_come_together_all_count_and_are_shown_once():
    widget = Bars()
    widget.canvas._handle_custom_msg([["press", "bar.0"]] * 7, [])
    assert words(widget) == "7 presses" and widget.views == 3  # at the start, for the events, and for `words`


def test_an_error_is_shown_as_text_and_changes_nothing():
    widget = Bars()
    widget.press("bar", 1)
    assert text(widget.message.value) == "Not <b>that</b> one." and widget.state == widget.start
    widget.press("bar", 0)
    assert not widget.message.value


def test_the_frame_follows_a_change_of_scale():
    widget = Bars()
    widget.height.value = 10
    assert re.search(r">10(\.0)?</text>", widget.canvas.html)
    widget.height.value = 1
    assert widget.canvas.html == Bars().canvas.html


@pytest.mark.parametrize("name", [*NASTY, ' d="0.12345 " fill="#222222" id="a": #ffffff', "7"])
def test_a_name_stays_as_it_was_written(name):
    widget = Bars([name, "b"])
    written = [text(inside) for inside in re.findall(r"<text[^>]*>(.*?)</text>", widget.canvas.html)]
    assert name.strip()[:39] in "".join(written) and name in things(widget)


def test_colours_follow_the_theme_and_no_style_escapes():
    page = Bars().canvas.html
    assert "var(--ggism-ink)" in page and not re.search("#222222|#ffffff|#000000|<style", page)


@pytest.mark.parametrize(
    ("numbers", "written"),
    [
        ((0.0267791,), "0.0268"),
        ((6.5411, 6.5485), "6.54"),
        ((6.5411, 6.5432), "6.541"),
        ((0,), "0"),
        ((2, 2), "2"),
    ],
)
def test_numbers_are_as_short_as_makes_the_point(numbers, written):
    assert style.short(*numbers) == written
