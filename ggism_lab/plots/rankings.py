"""People's lists as pictures. A mark in a list has the colour and the style of its line in `couples`."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from ..market import Market, Pair
from ..matching import Matching
from . import pointable, style
from .pairs import Marks, pair_thing

BOX = np.array([(-0.47, -0.43), (-0.47, 0.43), (0.47, 0.43), (0.47, -0.43)])
BOXES: dict[str, dict[str, Any]] = {
    "partner": {"facecolor": to_rgba(style.OPTIMUM, 0.33)},
    "new": {"facecolor": to_rgba(style.ELIMINATED, 0.33)},
    "next": {"facecolor": to_rgba(style.NOTICE, 0.45)},
    "deleted": {"facecolor": to_rgba(style.PAPER, 0.55)},
    "other": {"facecolor": "none", "edgecolor": style.INK, "linewidth": 1.2},
    "blocking": {"facecolor": "none", "edgecolor": style.BLOCKING, "linewidth": 2.2, "linestyle": "--"},
}
TILE = to_rgba(style.GREY, 0.15)  # under a name that can be moved
LETTER = 0.56  # the width of a usual letter, as a share of the font's size


def lists(
    matching: Matching,
    marks: Marks | None = None,
    picked: Collection[pointable.Key] = (),
    ax: Axes | None = None,
) -> None:
    """Draw the men's lists above the women's, with each person's partner in green.

    Parameters
    ----------
    matching : Matching
        Of a market with no ties.
    marks, picked : optional
        As in `couples`. A marked pair is marked in both of its lists, and "deleted" pairs are struck out.
    ax : Axes, optional
        Where to draw, if not in a new figure.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> lists(gale_shapley(example("four_couples")), {"deleted": [("Ali", "Xena")]})
    """
    market, marks = matching.market, marks or {}
    if market.has_ties:
        raise ValueError("This picture has no way to show ties. Use plots.allocation, which shows them.")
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
    cells = {mark: _cells(market, marks.get(mark, ()), first_row) for mark in BOXES}
    cells["partner"] = _cells(market, partners, first_row)
    cells["next"] += [(0, first_row[str(kind)] + int(number)) for kind, number in picked]
    for mark, marked in cells.items():
        if marked:
            _boxes(marked, ax, zorder=4 if mark == "deleted" else 1, **BOXES[mark])
    if cells["deleted"]:
        strokes = [[(x - 0.42, y), (x + 0.42, y)] for x, y in cells["deleted"]]
        ax.add_collection(LineCollection(strokes, color=style.GREY, linewidth=1, zorder=5), autolim=False)


def movable_lists(
    market: Market,
    wives: Sequence[int],
    side: int,
    title: str,
    framed: Collection[tuple[int, int]],
    movable: Collection[int],
    asked: tuple[int, int] | None,
    ax: Axes,
) -> None:
    """The lists of the first (0) or second (1) side, in which those of the `movable` people can be reordered.

    Each man's couple in `wives` is green, other couples that are `framed` have a frame, and the couple
    `asked` about has a yellow rim. All of these people are given by their numbers.
    """
    own, others = market.sides()[side], market.sides()[1 - side]
    width = max([1, *map(len, own.choices)]) + 1
    ax.set(xlim=(-0.75, width - 0.45), ylim=(max(len(own), len(others)) - 0.4, -1.4))
    ax.set_axis_off()
    style.label(ax, title)
    size = style.TEXT if width <= 7 else style.TEXT - 1
    letters = int(style.size_in_points(ax)[0] / width / (LETTER * size))
    font: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": size}
    if style.needs_fixed(ax, (own.called, own.names, width)):
        for x, heading in enumerate([own.called, *range(1, width)]):
            ax.text(x, -1, style.plain(heading, 8), color=style.GREY, gid=style.FIXED, **font)
        for y, name in enumerate(own):
            text = ax.text(-0.1, y, style.plain(name, letters), weight="bold", gid=style.FIXED, **font)
            pointable.name(text, [pointable.Thing((("man", "woman")[side], y))])

    # In the order of their numbers and not of their ranks, so that a name glides when it is moved.
    entries = [(person, other) for person, row in enumerate(own.choices) for other in sorted(row.tolist())]
    cells, fills, frames, tiles = [], [], [], {}
    for person, other in entries:
        cell = (int(own.ranks[person, other]), person)
        man, woman = (other, person) if side else (person, other)
        is_couple = wives[man] == woman
        cells.append(cell)
        fills.append(BOXES["partner"]["facecolor"] if is_couple else "none")
        frames.append(style.INK if (man, woman) in framed and not is_couple else "none")
        ax.text(*cell, style.plain(others.names[other], letters), **font)
        if person in movable:
            name = f"{others.names[other]} in {own.names[person]}'s list"
            handle = ("entry", side, person, other)
            tiles[cell] = pointable.Thing(("couple", man, woman), name, at=(cell[0], 0), handle=handle)
    if tiles:
        pointable.name(_boxes(tiles, ax, facecolor=TILE), list(tiles.values()))
    _boxes(cells, ax, facecolors=fills, edgecolors=frames, linewidth=BOXES["other"]["linewidth"])
    if asked and (rank := int(own.ranks[asked[side], asked[1 - side]])):
        _boxes([(rank, asked[side])], ax, facecolor="none", edgecolor=style.NOTICE, linewidth=3.5)


def _cells(market: Market, pairs: Collection[Pair], first_row: dict[str, float]) -> list[tuple[float, float]]:
    """Where each pair stands in his list and in hers, as far as they list each other."""
    men, women = market.sides()
    cells = []
    for man, woman in pairs:
        cells.append((men.rank(man, woman), first_row["man"] + men.number[man]))
        cells.append((women.rank(woman, man), first_row["woman"] + women.number[woman]))
    return [(rank, row) for rank, row in cells if rank]


def _boxes(cells: Collection[tuple[float, float]], ax: Axes, **look: Any) -> PolyCollection:
    boxes = PolyCollection([BOX + cell for cell in cells], **look)
    ax.add_collection(boxes, autolim=False)
    return boxes


def _names(market: Market, first_row: dict[str, float], width: int, ax: Axes) -> None:
    room = style.size_in_points(ax)[0] / width
    size = min(style.TEXT, room / 2.9)

    def write(x: float, y: float, text: object, longest: int = 0, **font: Any) -> Any:
        words = style.plain(text, longest or int(room / (LETTER * size)))
        return ax.text(x, y, words, ha="center", va="center", fontsize=size, gid=style.FIXED, **font)

    for side, kind in zip(market.sides(), first_row):
        for x, heading in enumerate([side.called, *range(1, width)]):
            write(x, first_row[kind] - 1, heading, 8, color=style.GREY)
        for number, (name, choices) in enumerate(side.items()):
            y = first_row[kind] + number
            pointable.name(write(0, y, name, fontweight="bold"), [pointable.Thing((kind, number))])
            for rank, other in enumerate(choices, 1):
                pair = (name, other) if kind == "man" else (other, name)
                pointable.name(write(rank, y, other), [pair_thing(market, pair, "in the lists")])
