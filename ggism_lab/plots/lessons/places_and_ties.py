"""One side's lists in a market with places and ties, with a matching marked on them."""

from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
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
NAME_POINTS = 78
CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}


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

    `marks` gives other pairs one of the LOOKS. `order` is the market after a lottery, and arranges each tie.
    """
    ax, market = style.own(ax), matching.market
    own, other = market.sides(market.labels[side])
    marks = {**(marks or {}), **dict.fromkeys(matching.pairs.items(), "together")}
    xs, ys, names, looks = [], [], [], []
    needs_fixed = style.needs_fixed(ax, (market, side, order is None))
    for row, name in enumerate(own):
        taken = matching.wives.count(row) if side else int(name in matching.pairs)
        note = f" {taken}/{own.places[row]}" if side else "" if taken else ": no place"
        colour = style.BLOCKING if taken > own.places[row] else style.NOTICE
        fill = style.CLEAR if taken == own.places[row] else to_rgba(colour, 0.5)
        label = ax.text(-0.6, -row, style.plain(name, 8) + note, ha="right", va="center", size=style.TEXT)
        label.set_bbox({"facecolor": fill, "linewidth": 0, "pad": 2})
        pointable.name(label, [pointable.person(matching, side, row)])
        columns = (order or market).sides()[side].choices[row].tolist()
        for place, entry in enumerate(own.choices[row].tolist()):
            m, w = (entry, row) if side else (row, entry)
            what = marks.get((market.men.names[m], market.women.names[w]), "not together")
            rank, x, listed = own.ranks[row, entry], columns.index(entry), other.names[entry]
            about = f"{what}\n{name}'s rank {rank}, and {listed}'s rank {other.ranks[entry, row] or 'none'}"
            names.append(pointable.Thing(("pair", m, w), f"{listed} for {name}", about))
            text = f"{rank} {style.plain(listed, 7)}"
            if needs_fixed and not order:
                ax.text(x, -row, text, **CENTRED, gid=style.FIXED)
            if order or what == "together":  # the green would dim a fixed text, which lies under it
                ax.text(x, -row, text, **CENTRED)
            if needs_fixed and place and own.ranks[row, columns[place - 1]] == rank:
                ax.text(place - 0.5, -row, "=", **CENTRED, size=style.TEXT - 2, gid=style.FIXED)
            xs.append(x)
            ys.append(-row - 0.38)
            looks.append(LOOKS[what])
    fills, edges, dashes = zip(*looks or LOOKS.values())
    style.bars(
        ax, xs, [0.76] * len(xs), names, ys, facecolor=fills, edgecolor=edges, ls=dashes, linewidth=1.6
    )
    longest, room = max([1, *xs]) + 1, style.size_in_points(ax)[0] - NAME_POINTS
    ax.set(xlim=(-0.6 - longest * NAME_POINTS / room, longest - 0.5), ylim=(0.5 - max(len(own), 1), 0.5))
    ax.set_axis_off()
    style.label(ax, title)
