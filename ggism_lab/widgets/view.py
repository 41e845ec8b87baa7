"""What a widget shows of a state: rows of pictures, sentences and buttons."""

import html
from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

from ..matching import Matching
from ..plots import svg
from ..plots.pointable import Key, Thing
from ..tables import escape, listed


class Grid(NamedTuple):
    """The things of one kind can be dragged, and report the nearest of these values on each axis."""

    kind: str
    xs: Sequence[float] = (0,)
    ys: Sequence[float] = (0,)
    is_anywhere: bool = False  # a press anywhere in the picture drags the thing whose key is (kind,)


class Panel(NamedTuple):
    """A picture. `plot` is a plot with all its arguments but `ax`, and the size is in inches."""

    plot: partial[None]
    width: float
    height: float
    says: str  # a sentence for a screen reader
    press: Collection[str | Key] = ()  # the kinds of things that can be pressed, or single things
    drag: Grid | None = None


class Button(NamedTuple):
    text: str
    key: Key
    is_enabled: bool = True
    repeats: bool = False  # a play button presses itself, until it is disabled or pressed again


class View(NamedTuple):
    """`words` and `details` are HTML. A screen reader reads `words` out whenever they change."""

    rows: Sequence[Sequence[Panel]]
    words: str
    buttons: Sequence[Button] = ()
    details: str = ""


def pressable(thing: Thing) -> str:
    """The attributes that make an element a button."""
    switch = "" if thing.is_on is None else f' aria-pressed="{str(thing.is_on).lower()}"'
    return f' data-press="{svg.key_text(thing.key)}" role="button"{focusable(thing)}{switch}'


def focusable(thing: Thing) -> str:
    return (
        f' tabindex="0" aria-label="{html.escape(thing.name)}" aria-description="{html.escape(thing.about)}"'
    )


def span(text: object, thing: Thing, look: str = "", can_press: bool = False) -> str:
    """A piece of a sentence or a table that is a thing too. `look` is a class in canvas.css."""
    marks = svg.attributes(thing) + (pressable(thing) if can_press else "")
    return f'<span class="{look}"{marks}>{escape(text)}</span>'


def button_html(button: Button) -> str:
    state = "" if button.is_enabled else ' aria-disabled="true"'
    repeats = " data-repeats" if button.repeats else ""
    key = svg.key_text(button.key)
    return f'<button role="button" data-press="{key}"{state}{repeats}>{escape(button.text)}</button>'


def gains_and_losses(before: Matching, after: Matching) -> str:
    gained, lost = after.changes_from(before)
    parts = [(gained, "gained"), (lost, "lost")]
    told = [f"{escape(listed(dict.fromkeys(people), 10))} <b>{verb}</b>" for people, verb in parts if people]
    return "; ".join(told) + "." if told else "Everyone has as good a choice as before."
