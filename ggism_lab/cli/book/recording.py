"""In a lesson's kernel: turn each figure into SVG, and each widget into a record of all that it can show."""

import gc
import json
import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import chain, count, pairwise, product
from typing import Any, NamedTuple

import ipywidgets
from IPython import get_ipython
from matplotlib.figure import Figure

from ...widgets.base import Event, LessonWidget
from .figures import figure_output
from .loadable import compressed
from .narrow import TwoLayouts

MIME_TYPE = "application/vnd.ggism+json"
MOST_STATES, MOST_PICTURES = 6000, 2000
ONLY_A_FEW = "Here you can choose among a few telling cases, but not make your own."


class Numbering(dict[Any, int]):
    """Gives each new key the next number, and lists the keys in that order."""

    def __init__(self) -> None:
        self.keys_in_order: list[Any] = []

    def __missing__(self, key: Hashable) -> int:
        return self.add(key)

    def add(self, key: Hashable) -> int:
        """Number a key that is new."""
        self[key] = len(self)
        self.keys_in_order.append(key)
        return self[key]


class Offer(NamedTuple):
    """A thing that can be pressed or dragged, and the JSON of the points to which it can be dragged."""

    verb: str
    key: str
    grid: str


def start() -> None:
    """Make this kernel show figures and widgets in the book's form."""
    gc.set_threshold(50_000)  # a walk makes millions of short-lived objects
    shell: Any = get_ipython()
    shell.run_line_magic("matplotlib", "inline")
    shell.run_line_magic("config", "InlineBackend.figure_formats = set()")
    bundles = shell.display_formatter.mimebundle_formatter
    bundles.for_type(Figure, lambda figure: {MIME_TYPE: figure_output(figure)})
    bundles.for_type(LessonWidget, lambda widget: {MIME_TYPE: widget_output(widget)})


def widget_output(widget: LessonWidget[Any]) -> dict[str, Any]:
    """What `templates/widget.html.j2` needs of a widget, with its compressed record."""
    widget.for_book()
    controls = [_described(widget, field) for field in widget.controls]
    controls = [control for control in controls if control["kind"]]
    record = json.dumps(walk(widget, controls), separators=(",", ":"))
    return {
        "name": type(widget).__name__,
        "html": widget.canvas.html,
        "controls": controls,
        "note": widget.book_note or (ONLY_A_FEW if widget.endless else ""),
        "record": compressed(record.encode()),
    }


def walk(widget: LessonWidget[Any], controls: list[dict[str, Any]]) -> dict[str, Any]:
    """Every state within reach, numbered from the present one, with its view and where each event leads.

    Whatever recurs is kept once, and named by its number. `scripts/widgets.js` reads the result:

    - `states` has for each state its view's pieces, its controls' values, and its row of `moves`;
    - a row of `moves` has for each of the `events` the next state, the message that refuses it, or None;
    - each of the `pieces` is a list of `tags`, which are HTML;
    - `narrow` leads from a wide picture's two pieces to those of its layout for a phone;
    - `telling` is the state to print.
    """
    states, events, moves, pieces, tags = (Numbering() for _ in range(5))
    settings = [(events[event], event) for event in _settings(controls)]

    @cache
    def numbered(offer: Offer) -> list[tuple[int, Event]]:
        kind = offer.key.partition(".")[0]
        return [] if kind in widget.endless else [(events[event], event) for event in _events(offer)]

    states.add(widget.state)
    telling = states[widget.telling]
    drawn: dict[Hashable, tuple[str, str]] = {}
    pictures: dict[tuple[int, int], TwoLayouts] = defaultdict(TwoLayouts)
    rows = {}
    for state in _in_quick_order(states):
        if len(states) > MOST_STATES or len(drawn) > MOST_PICTURES:
            raise ValueError(
                f"{type(widget).__name__} has over {MOST_STATES:,} states or {MOST_PICTURES:,} pictures, "
                "too many for a book. Make its steps coarser, or name the cause in `endless`."
            )
        view = widget.pieces(state, drawn, pictures)
        outcomes: dict[int, int | str] = {}
        for number, event in chain(settings, *map(numbered, _offers_in(view))):
            try:
                outcomes[number] = states[widget.after(state, event)]
            except ValueError as refusal:
                outcomes[number] = str(refusal)
        values = [getattr(state, control["field"]) for control in controls]
        row = tuple(map(outcomes.get, range(len(events))))
        rows[state] = [[pieces[piece] for piece in view], values, moves[row]]
    narrow = {
        f"{pieces[frame]},{pieces[data]}": [pieces[piece] for piece in layout]
        for picture in pictures.values()
        for (frame, data), layout in picture.narrow()
    }
    return {
        "narrow": narrow,
        "states": [rows[state] for state in states],
        "events": list(events),
        "moves": list(moves),
        "pieces": [[tags[tag] for tag in re.split("(?=<)", piece)] for piece in pieces],
        "tags": list(tags),
        "telling": telling,
    }


def _settings(controls: list[dict[str, Any]]) -> list[Event]:
    """The events that set a control."""
    return [("set", c["field"], value) for c in controls if not c["is_endless"] for value in c["values"]]


def _in_quick_order(states: Numbering) -> Iterator[Any]:
    """All states, also those found meanwhile. Those with the same words share frames, so come together."""
    waiting: list[tuple[list[str], int]] = []
    for done in count():
        for state in states.keys_in_order[done + len(waiting) :]:
            heappush(waiting, ([field for field in state if isinstance(field, str)], states[state]))
        if not waiting:
            return
        yield states.keys_in_order[heappop(waiting)[1]]


def _offers_in(view: list[str]) -> list[Offer]:
    """What can be pressed or dragged in a view. A picture is two pieces, and the first is its frame."""
    offers = []
    for before, piece in pairwise(["", *view]):
        offers += _offers(piece, frame=before if before.startswith("<svg") else "")
    return list(dict.fromkeys(offers))


@cache
def _offers(piece: str, frame: str) -> list[Offer]:
    grid = "".join(re.findall("data-grid='([^']*)'", frame or piece))
    found = re.findall(r' data-(press|drag)="([^"]*)"(?! aria-disabled)', piece)
    return [Offer(verb, key, grid) for verb, key in found]


def _events(offer: Offer) -> list[Event]:
    """What canvas.js can send from there."""
    if offer.verb == "press":
        return [(offer.verb, offer.key)]
    xs, ys = json.loads(offer.grid)
    return [(offer.verb, offer.key, x, y) for (x, _), (y, _) in product(xs, ys)]


def _described(widget: LessonWidget[Any], field: str) -> dict[str, Any]:
    """A control, for the page's template. One of no `kind` is left out of the book."""
    control, is_endless = widget.controls[field], field in widget.endless
    about: dict[str, Any] = {"kind": "", "values": []}
    if isinstance(control, ipywidgets.FloatSlider):
        steps = round((control.max - control.min) / control.step)
        values = [round(control.min + i * control.step, 9) for i in range(steps + 1)]
        decimals = 0 if control.readout_format == "d" else int(control.readout_format[1:-1])
        about = {"kind": "slider", "values": values, "step": control.step, "decimals": decimals}
    elif isinstance(control, ipywidgets.Dropdown):
        pairs = [option if isinstance(option, tuple) else (option, option) for option in control.options]
        about = {"kind": "dropdown", "values": [value for _, value in pairs], "options": pairs}
    elif not is_endless:
        raise ValueError(f"The book cannot walk {type(widget).__name__}'s {field}. Name it in `endless`.")
    elif isinstance(control, ipywidgets.Text | ipywidgets.Textarea):
        about["kind"] = type(control).__name__.lower()
    return about | {"field": field, "label": control.description, "is_endless": is_endless}
