"""Use a widget in the kernel as a reader would, and hold it to what every widget promises."""

import base64
import html
import io
import json
import random
import re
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


def random_event(widget, rng):
    page, groups = widget.canvas.html, []
    groups.append(
        [["press", key] for key in re.findall(r'data-press="(?!restart)([^"]*)"(?! aria-dis)', page)]
    )
    for grid, inside in re.findall(r"data-grid='([^']*)'(.*?)</svg>", page, re.S):
        x, y = (rng.choice(axis)[0] for axis in json.loads(grid))
        groups.append([["drag", key, x, y] for key in re.findall(r'data-drag="([^"]*)"', inside)])
    for field, control in widget.controls.items():
        if isinstance(control, ipywidgets.FloatSlider):
            steps = rng.randint(0, round((control.max - control.min) / control.step))
            groups.append([["set", field, round(control.min + steps * control.step, 9)]])
        elif hasattr(control, "options"):
            groups.append([["set", field, o[1] if isinstance(o, tuple) else o] for o in control.options])
    return rng.choice(rng.choice([group for group in groups if group] or [[["press", "restart"]]]))


def keeps_its_promises(make, events=10):
    """Use a widget at random. Returns how many different views that showed."""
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
    assert Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).height > 300
    assert "".join(widget.pieces(widget.start, {})) == first  # the still has left no trace
    return len(seen)
