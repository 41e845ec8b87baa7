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
    """What can be dragged in a panel, and to where.

    Attributes
    ----------
    kind
        The kind of the things that can be dragged.
    xs, ys
        The values on each axis, of which a drag reports the nearest.
    is_anywhere
        Whether a press anywhere in the picture drags the thing whose key is `(kind,)`.

    Examples
    --------
    Knobs that move up and down, in quarters:

    >>> Grid("knob", ys=[0, 0.25, 0.5, 0.75, 1]).xs
    (0,)
    """

    kind: str
    xs: Sequence[float] = (0,)
    ys: Sequence[float] = (0,)
    is_anywhere: bool = False


class Panel(NamedTuple):
    """One picture of a view.

    Attributes
    ----------
    plot
        A plot with all its arguments but `ax`, from `functools.partial`.
    width, height
        In inches. The widths in a row add up to at most 8.6.
    says
        A sentence for a screen reader.
    press
        The kinds of things that can be pressed, or the keys of single things.
    drag
        What can be dragged, and to where.

    Examples
    --------
    >>> import ggism_lab as gl
    >>> from ggism_lab import plots
    >>> plot = partial(plots.poset, gl.rotation_poset(gl.example("ten_couples")))
    >>> Panel(plot, 4, 2.6, "The rotation poset.", press=["rotation"]).press
    ['rotation']
    """

    plot: partial[None]
    width: float
    height: float
    says: str  # a sentence for a screen reader
    press: Collection[str | Key] = ()
    drag: Grid | None = None


class Button(NamedTuple):
    """A button above a view's pictures.

    Attributes
    ----------
    text
        What is written on it.
    key
        What the widget's `pressed` gets.
    is_enabled
        Whether it can be pressed now.
    repeats
        Whether it goes on pressing itself, as Play does, until it is disabled or pressed again.

    Examples
    --------
    >>> print(button_html(Button("Next", ("next",))))
    <button role="button" data-press="next">Next</button>
    """

    text: str
    key: Key
    is_enabled: bool = True
    repeats: bool = False


class View(NamedTuple):
    """All that a widget shows of one state.

    Attributes
    ----------
    rows
        Rows of panels.
    words
        HTML under the pictures, which a screen reader reads out whenever it changes. Escape users' text.
    buttons
        They stand before Start again and Full screen, which every widget has.
    details
        More HTML, which scrolls if it is long, and is left out of the still.

    Examples
    --------
    >>> view = View([], "Ali proposes to <b>Zoe</b>.", [Button("Next", ("next",))])
    >>> [button.text for button in view.buttons]
    ['Next']
    """

    rows: Sequence[Sequence[Panel]]
    words: str
    buttons: Sequence[Button] = ()
    details: str = ""


def pressable(thing: Thing) -> str:
    """The attributes that make an element a button."""
    switch = "" if thing.is_on is None else f' aria-pressed="{str(thing.is_on).lower()}"'
    return f' data-press="{svg.key_text(thing.key)}" role="button"{focusable(thing)}{switch}'


def focusable(thing: Thing) -> str:
    """The attributes that let the keyboard reach a thing, and a screen reader name it."""
    return (
        f' tabindex="0" aria-label="{html.escape(thing.name)}" aria-description="{html.escape(thing.about)}"'
    )


def span(text: object, thing: Thing, look: str = "", can_press: bool = False) -> str:
    """A piece of a sentence or a table that is a thing too. `look` is a class in canvas.css."""
    marks = svg.attributes(thing) + (pressable(thing) if can_press else "")
    return f'<span class="{look}"{marks}>{escape(text)}</span>'


def button_html(button: Button) -> str:
    """A button as HTML. A disabled one keeps the focus, so that the keyboard does not lose its way."""
    state = "" if button.is_enabled else ' aria-disabled="true"'
    repeats = " data-repeats" if button.repeats else ""
    key = svg.key_text(button.key)
    return f'<button role="button" data-press="{key}"{state}{repeats}>{escape(button.text)}</button>'


def gains_and_losses(before: Matching, after: Matching) -> str:
    """A sentence in HTML on who gained and who lost from one matching to the other."""
    gained, lost = after.changes_from(before)
    parts = [(gained, "gained"), (lost, "lost")]
    told = [f"{escape(listed(dict.fromkeys(people), 10))} <b>{verb}</b>" for people, verb in parts if people]
    return "; ".join(told) + "." if told else "Everyone has as good a choice as before."
