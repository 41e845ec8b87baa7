"""Pictures with a place for each person."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D

from ..fairness import Number
from ..market import Market, Pair
from ..matching import Matching
from . import style, things
from .style import bars

MOST_NAMES = 26
NAME_POINTS = 28


def couples(
    matching: Matching,
    title: str = "",
    *,
    blocking: Collection[Pair] = (),
    turned_away: Collection[Pair] = (),
    since: Matching | None = None,
    ax: Axes | None = None,
) -> None:
    """The men above the women, with the rank that each gives their partner.

    Blocking pairs are dashed, and those turned away dotted. With `since`, each woman stands under her partner
    in that matching, and the couples made since then are purple.
    """
    ax, market = style.own(ax, 2.3), matching.market
    men, women = market.men, market.women
    count = max(len(men), len(women), 1)
    width, height = style.size_in_points(ax)
    room, point = width / count, 1 / max(height - 2 * NAME_POINTS, NAME_POINTS)
    across = min(22, 0.8 * room)
    first = [women.number[woman] for woman in since.pairs.values()] if since else []
    column = {w: x for x, w in enumerate(dict.fromkeys([*first, *range(len(women))]))}

    def lines(pairs: Collection[Pair], meaning: str, **look: Any) -> None:
        numbers = [(men.number[man], women.number[woman]) for man, woman in pairs]
        ends = [[(m, 1), (column[w], 0)] for m, w in numbers]
        names = [_pair(market, m, w, meaning) for m, w in numbers]
        parts = [things.Thing(thing.key) for thing in names]
        things.name(ax.add_collection(LineCollection(ends, color=style.CLEAR, linewidth=9, zorder=1)), parts)
        things.name(ax.add_collection(LineCollection(ends, zorder=1, **look)), names)

    is_new = [since is not None and since.pairs.get(man) != woman for man, woman in matching.pairs.items()]
    usual = style.GREY if any(is_new) else style.INK
    lines(
        matching.pairs.items(),
        "a couple",
        colors=[style.ELIMINATED if new else usual for new in is_new],
        lw=2,
    )
    lines(blocking, "would rather be together", color=style.BLOCKING, linewidth=2, linestyle=(0, (3, 2)))
    lines(turned_away, "turned away", color=style.GREY, linewidth=2.5, linestyle=":")
    needs_names = style.needs_fixed(ax, (market, tuple(column)))
    for side, ranks, y, colour, marker, ink in [
        (men, matching.men_ranks, 1, style.MEN, "s", style.ON_DARK),
        (women, matching.women_ranks, 0, style.WOMEN, "o", style.ON_LIGHT),
    ]:
        xs = [number if y else column[number] for number in range(len(side))]
        shapes = ax.scatter(xs, [y] * len(side), s=across**2, color=colour, marker=marker, zorder=2)
        things.name(shapes, [things.person(matching, 1 - y, number) for number in range(len(side))])
        for x, name in zip(xs, side) if room > 18 else ():
            ax.text(x, y, str(ranks.get(name, "")), color=ink, ha="center", va="center", fontsize=style.TEXT)
            if needs_names:
                text, offset = style.plain(name, max(3, int(room / 6.5))), (0, 21 if y else -21)
                place: dict[str, Any] = {"ha": "center", "va": "center", "textcoords": "offset points"}
                ax.annotate(text, (x, y), offset, fontsize=style.TEXT, gid=style.FIXED, **place)
    ax.set(xlim=(-0.5, count - 0.5), ylim=(-NAME_POINTS * point, 1 + NAME_POINTS * point))
    ax.set_axis_off()
    style.label(ax, title if room > 18 else f"{title} (too many people to name)")


def _pair(market: Market, m: int, w: int, meaning: str) -> things.Thing:
    man, woman = market.men.names[m], market.women.names[w]
    ranks = f"{man}'s choice {market.men.ranks[m, w]}, and {woman}'s choice {market.women.ranks[w, m]}"
    return things.Thing(("pair", m, w), f"{man}–{woman}", f"{meaning}: {ranks}", (("man", m), ("woman", w)))


def burdens(
    matching: Matching,
    values: Sequence[Number] | None = None,
    title: str = "",
    *,
    marks: Sequence[Number] = (),
    marks_label: str = "",
    flagged: Sequence[int] = (),
    top: Number | None = None,
    y: str = "rank of partner",
    ax: Axes | None = None,
) -> None:
    """A bar for each matched person, by default their rank, and optionally a mark to compare it with.

    A triangle points at each of the `flagged` positions.
    """
    ax = style.own(ax, 2.8)
    heights = np.array(matching.ranks if values is None else values, dtype=float)
    half, places = len(heights) // 2, np.arange(len(heights))
    handles: list[PolyCollection | Line2D] = []
    people = things.people(matching)
    for part, colour, hatch in [(slice(half), style.MEN, ""), (slice(half, None), style.WOMEN, "..")]:
        look = {"facecolor": colour, "hatch": hatch, "edgecolor": style.ON_DARK}
        handles.append(bars(ax, places[part], heights[part], people[part], **look))
    names = [style.plain(label) for label in matching.market.labels]
    if len(marks):
        handles += ax.plot(places, np.array(marks, dtype=float), "_", color=style.INK, ms=13, mew=2.5)
        names.append(marks_label)
    if style.needs_fixed(ax, matching.people):
        shown = matching.people if len(heights) <= MOST_NAMES else ()
        ax.set_xticks(range(len(shown)), [style.plain(name, 8) for name in shown], rotation=90)
    highest = float(top or max([*heights, *marks], default=0)) or 1
    ax.plot(flagged, heights[list(flagged)] + 0.07 * highest, "v", color=style.BLOCKING, ms=10)
    ax.set(xlim=(-0.7, len(heights) - 0.3), ylim=(0, highest * 1.25))
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y=y)
    style.legend(ax, handles=handles, labels=names, loc="upper left", ncols=3, columnspacing=1)


def transfer(
    before: Sequence[Number], after: Sequence[Number], title: str = "", ax: Axes | None = None
) -> None:
    """Each person's disutility after a transfer, inside the outline of what it was before."""
    ax, places = style.own(ax, 2.8), np.arange(1, len(before) + 1)
    fills = [style.PALE if old == new else style.NOTICE for old, new in zip(before, after)]
    bars(ax, places, np.array(after, dtype=float), facecolor=fills)
    outline = {"facecolor": "none", "edgecolor": style.INK, "linewidth": 1.2, "label": "before"}
    bars(ax, places, np.array(before, dtype=float), **outline)
    ax.set(xlim=(0.4, len(before) + 0.6), ylim=(0, 1.03 * float(sum(sorted(before)[-2:]) or 1)))
    style.whole_ticks(ax.xaxis)
    style.label(ax, title, "person", "disutility")
    style.legend(ax, loc="upper right")
