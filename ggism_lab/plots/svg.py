"""matplotlib's SVG, made fit to stand in a page: in the page's colours and font, with its things marked."""

import html
import io
import math
import re
import warnings
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.collections import Collection
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from . import style
from .pointable import Key, Thing, named

POINTS_PER_INCH = 72
MOST_KNOWN_TEXTS = 5000
THEMED = {
    style.INK: "ink",
    "#000000": "ink",
    style.PAPER: "paper",
    style.PALE: "pale",
    style.ELIMINATED: "eliminated",
    style.BLOCKING: "blocking",
}
_VARIABLES = {colour.lower(): f"var(--ggism-{name})" for colour, name in THEMED.items()}
_ANCHORS = {"left": ("start", 0), "center": ("middle", 0.5), "right": ("end", 1)}
_TURNED = {"top": "right", "bottom": "left"}
_known_texts: dict[tuple[Any, ...], str] = {}


def key_text(key: Key) -> str:
    """A key as the script sends it.

    >>> key_text(("pair", 0, 3))
    'pair.0.3'
    """
    return ".".join(map(str, key))


def attributes(thing: Thing) -> str:
    """What the script needs to know of a thing, as attributes of its element."""
    values = {
        "key": key_text(thing.key),
        "name": thing.name,
        "about": thing.about,
        "links": " ".join(map(key_text, thing.links)),
    }
    return "".join(f' data-{name}="{html.escape(value)}"' for name, value in values.items() if value)


def elements(figure: Figure, artists: Iterable[Artist], mark: Callable[[Thing], str] = attributes) -> str:
    """The SVG elements of some artists of a figure, or of the figure itself, whose dpi must be 72."""
    known: list[str] = []
    to_draw: list[Artist | str] = []
    for artist in artists:
        if type(artist) is Text and artist not in named and not artist.get_path_effects():
            to_draw.append(f"<known {len(known)}>")
            known.append(_text_elements(figure, artist))
        else:
            to_draw.append(artist)
    return re.sub(r"<known (\d+)>", lambda match: known[int(match[1])], _drawn(figure, to_draw, mark))


def _text_elements(figure: Figure, text: Text) -> str:
    """Laying out text is half of a redraw, and most texts are as they were in an earlier view."""
    x, y = text.get_transform().transform(text.get_unitless_position())
    look = [text.get_text(), x, figure.bbox.height - y, hash(text.get_fontproperties()), text.get_visible()]
    look += [to_hex(text.get_color()), text.get_rotation(), text.get_rotation_mode()]
    look += [vars(text).get("_linespacing")]  # which has no getter before matplotlib 3.11
    look += [text.get_horizontalalignment(), text.get_verticalalignment(), text.get_parse_math()]
    if box := text.get_bbox_patch():
        look += [box.get_facecolor(), box.get_edgecolor(), box.get_linewidth(), box.get_linestyle()]
        look += [type(box.get_boxstyle()), *vars(box.get_boxstyle()).values()]
    if len(_known_texts) > MOST_KNOWN_TEXTS:
        _known_texts.clear()
    if (key := tuple(look)) not in _known_texts:
        _known_texts[key] = _drawn(figure, [text], attributes)
    return _known_texts[key]


def _drawn(figure: Figure, artists: Iterable[Artist | str], mark: Callable[[Thing], str]) -> str:
    """Draw the artists, and wrap each of their things in an element with `mark`'s attributes."""
    things: list[Thing] = []
    stream = io.StringIO()
    renderer = _Renderer(figure, stream)
    renderer.writer.flush()
    start = stream.tell()  # what comes before holds a style rule for the whole page
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser has its own fonts
        for artist in artists:
            if isinstance(artist, str):
                renderer.writer.flush()
                stream.write(artist)
                continue
            for part in artist.findobj(named.__contains__):
                _number(part, len(things))
                things += named[part]
            artist.draw(renderer)
    renderer.finalize()
    drawn = stream.getvalue()[start:].removesuffix("</svg>\n")
    seen = set()

    def opening(match: re.Match[str]) -> str:
        number = int(match[1])
        thing = Thing(things[number].key) if number in seen else things[number]
        seen.add(number)
        return f"<g{mark(thing)}>"

    drawn = re.sub(r'<a xlink:href="(\d+)"[^>]*>', opening, _tidied(drawn)).replace("</a>", "</g>")
    # Users' text goes in last, so that none of the replacing can touch it.
    return re.sub(r">(\d+)</text>", lambda match: f">{renderer.texts[int(match[1])]}</text>", drawn)


def _tidied(drawn: str) -> str:
    """Shorter, in the colours of the theme, and with ids that the script can make unique."""
    drawn = re.sub(r"(\.\d\d)\d+ ", r"\1 ", " ".join(drawn.split()).replace("> <", "><"))
    drawn = re.sub(r' fill="(#\w+)"', r' style="fill: \1"', drawn)  # a variable only works inside a style
    for colour, variable in _VARIABLES.items():
        drawn = drawn.replace(f": {colour}", f": {variable}")
    for number, old in enumerate(re.findall(r' id="(\w+)"', drawn)):
        drawn = drawn.replace(old, f"ggism-id-{number}")
    return drawn


def _number(artist: Artist, first: int) -> None:
    """matplotlib wraps whatever has a URL in an element of its own."""
    if isinstance(artist, Collection):
        artist.set_urls([str(first + i) for i in range(len(named[artist]))] or [""])
    elif isinstance(artist, Text) and (box := artist.get_bbox_patch()):
        box.set_url(str(first))
    else:
        artist.set_url(str(first))


@lru_cache(maxsize=2048)
def measure(text: str, font: FontProperties, is_math: bool) -> tuple[float, float, float]:
    """The width, the height and the descent of a text, in points."""
    return text_to_path.get_text_width_height_descent(text, font, is_math)


class _Renderer(RendererSVG):
    """Keeps text as text, in the page's font and moved by a transform, so that it can glide."""

    def __init__(self, figure: Figure, stream: io.StringIO) -> None:
        super().__init__(figure.bbox.width, figure.bbox.height, stream, image_dpi=2 * POINTS_PER_INCH)
        self.texts: list[str] = []

    def open_group(self, s: str, gid: Any = None) -> None:
        pass

    def close_group(self, s: str) -> None:
        pass

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> tuple[float, float, float]:
        return measure(s, prop.copy(), ismath)

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if ismath:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        alignment = mtext.get_horizontalalignment() if mtext else "center"
        if mtext and angle and mtext.get_rotation_mode() != "anchor":
            alignment = _TURNED.get(mtext.get_verticalalignment(), "center")
        anchor, share = _ANCHORS[alignment]
        along = share * measure(s, prop.copy(), False)[0]
        x, y = x + along * math.cos(math.radians(angle)), y - along * math.sin(math.radians(angle))
        rules = [f"font-size: {prop.get_size_in_points():.1f}px", f"fill: {to_hex(gc.get_rgb())}"]
        rules += ["font-weight: bold"] if prop.get_weight() == "bold" else []
        rules += [f"transform: translate({x:.1f}px, {y:.1f}px) rotate({-angle:.0f}deg)"]
        if gc.get_url():
            self.writer.start("a", {"xlink:href": gc.get_url()})
        self.writer.element("text", str(len(self.texts)), {"text-anchor": anchor, "style": "; ".join(rules)})
        self.texts.append(html.escape(s, quote=False))
        if gc.get_url():
            self.writer.end("a")
