"""Use a widget in the kernel as a reader would, and hold it to what every widget promises."""

import base64
import html
import io
import json
import random
import re
from collections import defaultdict
from xml.etree import ElementTree

import ipywidgets
from PIL import Image

import ggism_lab as gl

NASTY = ["<img src=x onerror=alert(1)>", "$x_1$", r"$\oops$ '\"&", "李娜"]


def nasty_market():
    base = gl.irving_leather(4)
    rename = dict(zip([*base.men, *base.women], NASTY * 2))
    sides = [{rename[p]: [rename[q] for q in side[p]] for p in side} for side in (base.men, base.women)]
    return gl.Market(*sides, labels=NASTY[:2])


UNUSUAL_MARKETS = {
    "markup in names": nasty_market(),
    "no couple": gl.Market({"a": []}, {}),
    "singles": gl.Market({1: [1, 2], 2: [1], 3: [2]}, {1: [2], 2: [1, 3]}),
}


def text(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def words(widget):
    return text(widget.view(widget.state).words)


def press(widget, name):
    """Press the first button that has this name or this text, as it is found on the screen."""
    escaped = re.escape(html.escape(name))
    pattern = rf'data-press="([^"]*)"(?:[^>]* aria-label="{escaped}"|( data-repeats)?>{escaped}</button>)'
    found = re.search(pattern, widget.canvas.html)
    assert found, f"Nothing called {name} can be pressed."
    widget.handle([["press", found[1]]])
    assert not widget.message.value


def things(widget):
    """What pointing says of each name."""
    pairs = re.findall(r'data-name="([^"]*)"(?: data-about="([^"]*)")?', widget.canvas.html)
    return {html.unescape(name): html.unescape(about) for name, about in pairs}


def offered(widget):
    """The events that the screen offers, by their verb and their kind of thing or their control."""
    page, events = widget.canvas.html, []
    events += [["press", key] for key in re.findall(r'data-press="(?!restart)([^"]*)"(?! aria-dis)', page)]
    for grid, inside in re.findall(r"data-grid='([^']*)'(.*?)</svg>", page, re.S):
        xs, ys = json.loads(grid)
        for key in dict.fromkeys(re.findall(r'data-drag="([^"]*)"', inside)):
            events += [["drag", key, x, y] for x, _ in xs for y, _ in ys]
    for field, control in widget.controls.items():
        if isinstance(control, ipywidgets.FloatSlider):
            steps = range(round((control.max - control.min) / control.step) + 1)
            events += [["set", field, round(control.min + step * control.step, 9)] for step in steps]
        elif hasattr(control, "options"):
            events += [["set", field, o[1] if isinstance(o, tuple) else o] for o in control.options]
    kinds = defaultdict(list)
    for event in events:
        kinds[event[0], event[1].partition(".")[0]].append(event)
    return kinds


def random_event(widget, rng):
    return rng.choice(rng.choice(list(offered(widget).values()) or [[["press", "restart"]]]))


def changes_the_screen(widget, event):
    state = widget.after(widget.state, event)
    return state != widget.state and "".join(widget.pieces(state, {})) != widget.canvas.html


def keeps_its_promises(make, *changes, events=4):
    """Hold a widget to what its events must change, and then to `stays_sound`.

    Each change is (event, words), and they are made in turn. The words must be on the screen after the event,
    and not before it. An event is the name of something to press, or is as the script sends it, such as
    ["set", "q", 0.5] or ["drag", "bar.0", 0, 5]. Besides, every kind of event that is offered on the way
    must be able to change the screen.
    """
    assert changes, "Say what an event must change, as a pair (event, words)."
    widget = make()
    kinds, working = set(), set()

    def try_what_is_offered():
        for kind, choices in offered(widget).items():
            kinds.add(kind)
            if kind not in working and any(changes_the_screen(widget, event) for event in choices):
                working.add(kind)

    try_what_is_offered()
    for event, expected in changes:
        assert expected not in text(widget.canvas.html), f"{expected!r} is there before {event!r}."
        if isinstance(event, str):
            press(widget, event)
        else:
            widget.handle([event])
        assert not widget.message.value, event
        assert expected in text(widget.canvas.html), f"{event!r} does not show {expected!r}: {words(widget)}"
        try_what_is_offered()
    assert kinds == working, f"These events change nothing: {sorted(kinds - working)}"
    return stays_sound(make, events)


def stays_sound(make, events=4):
    """Use a widget at random, on a market that may leave it nothing to do. Returns how many views it had."""
    widget, rng = make(), random.Random(0)
    first = widget.canvas.html
    seen = {first}
    for _ in range(events):
        event = random_event(widget, rng)
        widget.handle([event])
        assert not widget.message.value, event
        seen.add(page := widget.canvas.html)
        assert "<img" not in page and not re.search(r"Fraction\(|np\.\w+\(", page)
        for picture in re.findall(r"<svg .*?</svg>", page, re.S):
            ElementTree.fromstring(picture.replace("xlink:", ""))
    hash(widget.state)
    assert all(panel.says.strip() for row in widget.view(widget.state).rows for panel in row)
    # A view depends on the state alone, and not on what was drawn before it.
    assert "".join(make().pieces(widget.state, {})) == widget.canvas.html
    widget.press("restart")
    assert widget.canvas.html == first
    data, _ = widget._repr_mimebundle_()
    has_pictures = bool(widget.view(widget.telling).rows)
    assert Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).height > (300 if has_pictures else 150)
    assert "".join(widget.pieces(widget.start, {})) == first  # the still has left no trace
    return len(seen)
