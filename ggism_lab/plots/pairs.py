"""The two sides in two rows, and the lines between them."""

from collections.abc import Collection
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..market import Market, Pair
from ..matching import Matching
from . import style, things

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
