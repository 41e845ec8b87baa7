"""Both sides' lists as a picture, with each marked pair marked in both."""

from collections.abc import Collection
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from ..market import Market
from ..matching import Matching
from . import pointable, style
from .pairs import Marks, pair_thing

BOX = np.array([(-0.47, -0.43), (-0.47, 0.43), (0.47, 0.43), (0.47, -0.43)])
BOXES: dict[str, dict[str, Any]] = {
    "partner": {"facecolor": to_rgba(style.OPTIMUM, 0.33)},
    "new": {"facecolor": to_rgba(style.ELIMINATED, 0.33)},
    "next": {"facecolor": to_rgba(style.NOTICE, 0.45)},
    "deleted": {"facecolor": to_rgba(style.PAPER, 0.55)},
    "other": {"facecolor": "none", "edgecolor": style.OPTIMUM, "linewidth": 2},
    "blocking": {"facecolor": "none", "edgecolor": style.BLOCKING, "linewidth": 1.6, "linestyle": "--"},
}


def lists(
    matching: Matching,
    marks: Marks | None = None,
    picked: Collection[pointable.Key] = (),
    ax: Axes | None = None,
) -> None:
    """The men's lists above the women's, with partners in green, and `marks` and `picked` as in `couples`."""
    market, marks = matching.market, marks or {}
    if market.has_ties:
        raise ValueError("This picture has no way to show ties. Use market.break_ties(seed) first.")
    men, women = market.sides()
    first_row = {"man": 1, "woman": len(men) + 2.4}
    longest = max((len(choices) for choices in [*men.choices, *women.choices]), default=0)
    height, width = first_row["woman"] + len(women), max(longest, 1) + 1
    ax = style.own(ax, 0.5 + 0.25 * height)
    ax.set(xlim=(-0.55, width - 0.45), ylim=(height - 0.4, -0.5))
    ax.set_axis_off()
    style.label(ax, "Their lists, best first")
    if style.needs_fixed(ax, market):
        _names(market, first_row, width, ax)

    partners = [pair for pair in matching.pairs.items() if pair not in marks.get("new", ())]
    for mark, look in BOXES.items():
        cells = []
        for man, woman in partners if mark == "partner" else marks.get(mark, ()):
            cells.append((men.rank(man, woman), first_row["man"] + men.number[man]))
            cells.append((women.rank(woman, man), first_row["woman"] + women.number[woman]))
        cells = [(rank, row) for rank, row in cells if rank]
        if mark == "next":
            cells += [(0, first_row[str(kind)] + int(number)) for kind, number in picked]
        if not cells:
            continue
        boxes = PolyCollection([BOX + cell for cell in cells], zorder=4 if mark == "deleted" else 1, **look)
        ax.add_collection(boxes, autolim=False)
        if mark == "deleted":
            strokes = [[(x - 0.42, y), (x + 0.42, y)] for x, y in cells]
            ax.add_collection(LineCollection(strokes, color=style.GREY, linewidth=1, zorder=5), autolim=False)


def _names(market: Market, first_row: dict[str, float], width: int, ax: Axes) -> None:
    room = style.size_in_points(ax)[0] / width
    size = min(style.TEXT, room / 2.9)

    def write(x: float, y: float, text: object, longest: int = 0, **font: Any) -> Any:
        words = style.plain(text, longest or int(1.8 * room / size))
        return ax.text(x, y, words, ha="center", va="center", fontsize=size, gid=style.FIXED, **font)

    for side, kind in zip(market.sides(), first_row):
        for x, heading in enumerate([side.label, *range(1, width)]):
            write(x, first_row[kind] - 1, heading, 8, color=style.GREY)
        for number, (name, choices) in enumerate(side.items()):
            y = first_row[kind] + number
            pointable.name(write(0, y, name, fontweight="bold"), [pointable.Thing((kind, number))])
            for rank, other in enumerate(choices, 1):
                pair = (name, other) if kind == "man" else (other, name)
                pointable.name(write(rank, y, other), [pair_thing(market, pair, "in the lists")])
