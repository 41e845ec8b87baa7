"""A lesson's widget is a state, what each event makes of a state, and a view of a state.

The state is a NamedTuple. An event is a plain list, as the script sends it:
["press", key], ["drag", key, x, y], or ["set", field, value] for a control.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

import anywidget
import ipywidgets
import traitlets
from PIL.Image import Image

from ..plots import bitmaps
from ..plots.pointable import Key
from ..plots.svg import key_text
from ..tables import escape
from .answers import answer_html
from .picture import Picture, frozen
from .still import stand_in, still
from .view import Button, View, button_html

State = TypeVar("State", bound=Any)
Event = Sequence[Any]

SCRIPT, STYLES = (Path(__file__).with_name(name) for name in ("canvas.js", "canvas.css"))
FIT = {"description_width": "initial"}
RESTART = ("restart",)


class Canvas(anywidget.AnyWidget):
    """Shows a view's HTML, and sends back what the pointer and the keys do."""

    _esm = "\n".join(path.read_text(encoding="utf-8") for path in (SCRIPT, SCRIPT.with_stem("notebook")))
    _css = "\n".join(path.read_text(encoding="utf-8") for path in (STYLES, STYLES.with_stem("notebook")))
    html = traitlets.Unicode().tag(sync=True)


class LessonWidget(ipywidgets.VBox, Generic[State]):
    """The base of the lessons' widgets: a state, what each event makes of a state, and a view of a state.

    A subclass gives `view`, and `pressed`, `dragged` or `changed` for the events that it has. None of
    those may depend on anything but its arguments and what `__init__` has fixed.

    Parameters
    ----------
    start
        The first state, a NamedTuple that can be hashed.
    telling
        The state whose still a saved lesson shows. By default it is the first.
    **controls
        Sliders and drop-downs, each under the name of the field that it sets.

    Attributes
    ----------
    state
        The state that is on show.
    hint : str
        A line on what to do with the pictures.
    endless : tuple of str
        The fields, and the kinds of things, whose states are too many for the book.
    book_note : str
        What a reader of the book is told that they cannot do there. See `for_book`.
    exercise : str
        The number of the exercise that is answered on it, if any. See `for_exercise`.

    Examples
    --------
    >>> from typing import NamedTuple
    >>> class Count(NamedTuple):
    ...     presses: int = 0
    >>> class Counter(LessonWidget):
    ...     def pressed(self, state, key):
    ...         return Count(state.presses + 1)
    ...
    ...     def view(self, state):
    ...         return View([], f"So far: {state.presses}.", [Button("One more", ("more",))])
    >>> counter = Counter(Count())
    >>> counter.press("more")
    >>> counter.view(counter.state).words
    'So far: 1.'
    """

    hint = ""
    endless: tuple[str, ...] = ()
    book_note = ""
    is_in_book = False
    exercise = ""

    def __init__(self, start: State, telling: State | None = None, **controls: ipywidgets.Widget) -> None:
        super().__init__()
        self.state = self.start = start
        self.telling = start if telling is None else telling
        self.controls, self.canvas, self.message = controls, Canvas(), ipywidgets.HTML()
        self._stand_in = ipywidgets.HTML().add_class("ggism-stand-in")
        self._pictures: dict[tuple[int, int], Picture] = defaultdict(Picture)
        self._drawn: dict[Hashable, tuple[str, str]] = {}
        self._show(start)
        for field, control in controls.items():
            control.observe(partial(self._on_control, field), "value")
        self.canvas.on_msg(self._on_events)
        row = ipywidgets.HBox(list(controls.values()), layout={"flex_flow": "row wrap"})
        self.children = [row, self.message, self.canvas]
        self.add_class("ggism-widget").add_class(f"ggism-{type(self).__name__}")

    def view(self, state: State) -> View:
        """The pictures, words and buttons that show a state."""
        raise NotImplementedError

    def pressed(self, state: State, key: Any) -> State:
        """The state after the thing or the button with this key is pressed. A ValueError refuses it."""
        return state

    def dragged(self, state: State, key: Any, x: float, y: float) -> State:
        """The state after the thing with this key is dragged to a point of its panel's grid."""
        return state

    def changed(self, state: State, field: str, value: Any) -> State:
        """The state after the control of this field is given a value."""
        return state._replace(**{field: value})

    def answer_in(self, state: State) -> Any:
        """What a state gives as the answer to an exercise, or None if it gives none yet."""
        raise NotImplementedError(f"{type(self).__name__} cannot answer an exercise.")

    @property
    def answer(self) -> Any:
        """The answer that the picture now gives."""
        return self.answer_in(self.state)

    def for_exercise(self, number: str) -> Self:
        """Make this the picture on which an exercise, such as "1.4", is answered, and return it.

        Each change then writes the answer into the notebook's cell that sets `answer_1_4`, as plain Python.
        Nothing else touches that cell, so the answer stays when the lesson is run again.
        """
        self.exercise = number
        self._show(self.state)
        return self

    def for_book(self) -> Self:
        """Make this the widget that the book records, and return it.

        That sets `is_in_book`. A widget with too many states then offers fewer, and invites nothing else.
        """
        self.is_in_book = True
        self._show(self.state)
        return self

    def after(self, state: State, event: Event) -> State:
        """The state after any event. It shows nothing, so the book can walk the states with it."""
        verb, name, *values = event
        if verb == "set":
            return self.changed(state, name, *values)
        key = _key(name)
        if verb == "drag":
            return self.dragged(state, key, *values)
        return self.start if key == RESTART else self.pressed(state, key)

    def press(self, *key: str | int) -> None:
        """Do what a press does, as in `widget.press("rotation", 0)`."""
        self.handle([["press", key_text(key)]])

    def drag(self, key: Key, x: float = 0, y: float = 0) -> None:
        """Do what a drag does, as in `widget.drag(("weight", 3), y=0.5)`."""
        self.handle([["drag", key_text(key), x, y]])

    def handle(self, events: Iterable[Event]) -> None:
        """Go through the events, and show only where they end, so that the picture keeps up with the hand."""
        try:
            state = self.state
            for event in events:
                state = self.after(state, event)
            self._show(state)
        except Exception as error:  # JupyterLab would show it only in its log console
            cause = str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
            self.message.value = f'<div class="ggism-alert" role="alert">{escape(cause)}</div>'

    def pieces(
        self,
        state: State,
        drawn: dict[Hashable, tuple[str, str]],
        pictures: Mapping[tuple[int, int], Picture] | None = None,
    ) -> list[str]:
        """The HTML of a state's view, in pieces that many states share.

        `drawn` keeps what has been drawn. `pictures` draw the panels, by row and column, if not its own.
        """
        view, pictures = self.view(state), self._pictures if pictures is None else pictures
        buttons = "".join(map(button_html, view.buttons))
        restart = button_html(Button("Start again", RESTART, is_enabled=state != self.start))
        full_screen = '<button role="button" data-full-screen>Full screen</button>'
        hint = f'<span class="hint">{self.hint}</span>'
        pieces = [f'<div class="toolbar">{buttons}{hint}{restart}{full_screen}</div>']
        for i, row in enumerate(view.rows):
            pieces.append('<div class="pictures">')
            for j, panel in enumerate(row):
                key = frozen(panel)
                drawn[key] = drawn.pop(key) if key in drawn else pictures[i, j].draw(panel)
                pieces += drawn[key]
            pieces.append("</div>")
        words = f'<div class="words" aria-live="polite">{view.words}</div>'
        pieces += [words, f'<div class="details">{view.details}</div>']
        if self.exercise:
            pieces.append(
                answer_html(self.exercise, self.answer_in(state), "box" if self.is_in_book else "cell")
            )
        return pieces

    def _show(self, state: State) -> None:
        self.canvas.html = "".join(self.pieces(state, self._drawn))
        on_show = list(self._drawn)[-len(self._pictures) :]  # `pieces` leaves them last
        self._drawn = {key: self._drawn[key] for key in on_show}
        self.state, self.message.value = state, ""
        for field, control in self.controls.items():
            if getattr(state, field) not in (None, _tidy(control.value)):  # None: the control is not in use
                control.value = getattr(state, field)

    def _on_control(self, field: str, change: Any) -> None:
        if _tidy(change.new) != getattr(self.state, field) or self.message.value:
            self.handle([["set", field, _tidy(change.new)]])

    def _on_events(self, _canvas: Canvas, events: list[Event], _buffers: Any) -> None:
        self.handle(events)
        self.canvas.send("done")

    def _still(self) -> Image:
        return still(self.view(self.telling), self._pictures)

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        image = self._still()
        picture, size = bitmaps.png(image)
        if self._stand_in not in self.children:
            self.children = [*self.children, self._stand_in]
        self._stand_in.value = stand_in(picture, size["width"], image.height // bitmaps.SHARPNESS)
        data = {**super()._repr_mimebundle_(**options), "image/png": picture, "text/plain": repr(self)}
        return data, {"image/png": size, "ggism_lab": {"has_still": True}}  # notebook.js looks for that

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell in JupyterLab to use it>"


@cache
def _key(text: str) -> Key:
    """The key that `key_text` wrote."""
    return tuple(int(part) if part.isdecimal() else part for part in text.split("."))


def _tidy(value: Any) -> Any:
    """A slider may give 0.5700000000000001."""
    return round(value, 9) if isinstance(value, float) else value


def dropdown(description: str, options: Iterable[Any]) -> ipywidgets.Dropdown:
    """A drop-down, to give to a widget as a control.

    Parameters
    ----------
    description
        Its label.
    options
        Words, or pairs of words and a value that is a string or an integer.

    Examples
    --------
    >>> dropdown("Proposers", [("the men", 0), ("the women", 1)]).value
    0
    """
    layout = {"width": "auto", "margin": "2px 12px 2px 2px"}
    return ipywidgets.Dropdown(description=description, options=list(options), style=FIT, layout=layout)


def slider(description: str, low: float, high: float, step: float) -> ipywidgets.FloatSlider:
    """A slider, to give to a widget as a control.

    Parameters
    ----------
    description
        Its label.
    low, high, step
        Its values. It shows whole numbers if `step` is an integer, and two decimals otherwise.

    Examples
    --------
    >>> slider("Threshold", 0, 1, 0.05).max
    1.0
    """
    looks = {"description": description, "style": FIT, "layout": {"flex": "1 1 380px"}}
    readout = "d" if isinstance(step, int) else ".2f"
    return ipywidgets.FloatSlider(low, min=low, max=high, step=step, readout_format=readout, **looks)
