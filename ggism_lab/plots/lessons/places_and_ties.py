"""One side's lists in a market with places and ties, with a matching marked on them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba

from ...market import Market, Pair
from ...matching import Matching
from .. import pointable, style

LOOKS = {
    "together": (to_rgba(style.OPTIMUM, 0.4), style.INK, "-"),
    "a blocking pair": (style.CLEAR, style.BLOCKING, "--"),
    "a possible move": (style.CLEAR, style.GREY, "-"),
    "not together": (to_rgba(style.GREY, 0.15), style.CLEAR, "-"),
}
NAME_POINTS = (78, 62)  # room for the names of each side, of which the first can add ": no place"
GAP_POINTS = 13  # between two entries: room for the "=" of a tie
TWO_LINES_POINTS = 32  # a row of this height can have a rank above each name
CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}


class Entry(NamedTuple):
    """One name in someone's list, and where it is drawn."""

    x: int
    row: int
    rank: int
    name: str
    look: str
    thing: pointable.Thing


def allocation(
    matching: Matching,
    side: int = 0,
    title: str = "",
    *,
    marks: Mapping[Pair, str] | None = None,
    order: Market | None = None,
    ax: Axes | None = None,
) -> None:
    """The lists of the first (0) or second (1) side, each entry with its rank. Partners are green.

    Parameters
    ----------
    matching : Matching
        Of a market that may have places and ties. A host may even be too full.
    side : int
        Whose lists to draw.
    title : str
        What to see.
    marks : dict, optional
        Gives other pairs one of the LOOKS.
    order : Market, optional
        The market after a lottery, which arranges the names inside each tie.
    ax : Axes, optional
        By default, a new figure.

    Examples
    --------
    >>> market = Market({"Al": [["Lab", "Zoo"]]}, {"Lab": ["Al"], "Zoo": ["Al"]})
    >>> allocation(Matching(market, {"Al": "Zoo"}), title="Al likes both equally")
    """
    ax, market = style.own(ax), matching.market
    marks = {**(marks or {}), **dict.fromkeys(matching.pairs.items(), "together")}
    people = range(len(market.sides()[side]))
    entries = [entry for row in people for entry in _entries(matching, side, row, marks, order or market)]
    width, height = style.size_in_points(ax)
    longest = max([1, *(entry.x for entry in entries)]) + 1
    column_points = (width - NAME_POINTS[side]) / longest
    needs_fixed = style.needs_fixed(ax, (market, side, order is None))

    for row in people:
        _name_and_places(ax, matching, side, row)
    between = "\n" if height >= TWO_LINES_POINTS * len(people) else " "
    for entry in entries:
        text = f"{entry.rank}{between}{style.plain(entry.name, 7)}"
        if order or entry.look == "together":  # the green would dim a fixed text, which lies under it
            ax.text(entry.x, -entry.row, text, **CENTRED)
        if needs_fixed and not order:
            ax.text(entry.x, -entry.row, text, **CENTRED, gid=style.FIXED)
    if needs_fixed:
        _equals_signs(ax, entries)
    _boxes(ax, entries, half_width=max(0.25, 0.5 - GAP_POINTS / column_points / 2))
    left = -0.6 - NAME_POINTS[side] / column_points
    ax.set(xlim=(left, longest - 0.5), ylim=(0.5 - max(len(people), 1), 0.5))
    ax.set_axis_off()
    style.label(ax, title)


def _entries(
    matching: Matching, side: int, row: int, marks: Mapping[Pair, str], order: Market
) -> list[Entry]:
    market = matching.market
    own, other = market.sides(market.labels[side])
    name, columns = own.names[row], order.sides()[side].choices[row].tolist()
    entries = []
    for choice in own.choices[row].tolist():
        m, w = (choice, row) if side else (row, choice)
        look = marks.get((market.men.names[m], market.women.names[w]), "not together")
        rank, listed = int(own.ranks[row, choice]), str(other.names[choice])
        about = f"{look}\n{name}'s rank {rank}, and {listed}'s rank {other.ranks[choice, row] or 'none'}"
        thing = pointable.Thing(("pair", m, w), f"{listed} for {name}", about)
        entries.append(Entry(columns.index(choice), row, rank, listed, look, thing))
    return entries


def _name_and_places(ax: Axes, matching: Matching, side: int, row: int) -> None:
    own = matching.market.sides()[side]
    name, places = own.names[row], own.places[row]
    if side:
        taken = matching.wives.count(row)
        note = f" {taken}/{places}"
    else:
        taken = int(name in matching.pairs)
        note = "" if taken else ": no place"
    colour = style.BLOCKING if taken > places else style.NOTICE
    fill = style.CLEAR if taken == places else to_rgba(colour, 0.5)
    label = ax.text(-0.6, -row, style.plain(name, 8) + note, ha="right", va="center", size=style.TEXT)
    label.set_bbox({"facecolor": fill, "linewidth": 0, "pad": 2})
    pointable.name(label, [pointable.person(matching, side, row)])


def _equals_signs(ax: Axes, entries: list[Entry]) -> None:
    rank_at = {(entry.x, entry.row): entry.rank for entry in entries}
    for (x, row), rank in rank_at.items():
        if rank_at.get((x - 1, row)) == rank:
            ax.text(x - 0.5, -row, "=", **CENTRED, weight="bold", gid=style.FIXED)


def _boxes(ax: Axes, entries: list[Entry], half_width: float) -> None:
    looks = [LOOKS[entry.look] for entry in entries] or list(LOOKS.values())
    fills, edges, dashes = map(list, zip(*looks))  # a tuple of two styles would be read as one dash pattern
    box = np.array([(-1, -1), (-1, 1), (1, 1), (1, -1)]) * (half_width, 0.38)
    corners = [box + (entry.x, -entry.row) for entry in entries]
    boxes = PolyCollection(corners, facecolors=fills, edgecolors=edges, linestyles=dashes, linewidths=1.6)
    ax.add_collection(boxes, autolim=False)
    pointable.name(boxes, [entry.thing for entry in entries])
