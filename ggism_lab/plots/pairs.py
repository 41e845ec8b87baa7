"""The people of a market, and the lines between them."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import FancyArrowPatch

from ..market import Market, Pair
from ..matching import Matching
from . import pointable, style

# The pairs that are "blocking", "refused", "new", "next", "deleted", or couples of some "other" matching.
Marks = Mapping[str, Collection[Pair]]

NAME_POINTS = 32
MOST_PICKABLE = 24
NARROWEST_NAMED = 18  # points for each person
LINES: dict[str, tuple[str, dict[str, Any]]] = {
    "other": ("a couple of the other matching", {"color": style.OPTIMUM, "linewidth": 9, "alpha": 0.45}),
    "refused": ("turned away", {"color": style.GREY, "linewidth": 2.5, "linestyle": ":"}),
    "blocking": ("would rather be together", {"color": style.BLOCKING, "lw": 2, "linestyle": (0, (3, 2))}),
}
ARROW: dict[str, Any] = {"arrowstyle": "simple", "mutation_scale": 19, "shrinkA": 13, "shrinkB": 12}


def couples(
    matching: Matching,
    title: str = "",
    *,
    blocking: Collection[Pair] = (),
    turned_away: Collection[Pair] = (),
    since: Matching | None = None,
    marks: Marks | None = None,
    picked: Collection[pointable.Key] = (),
    is_ring: bool = False,
    has_knobs: bool = False,
    ax: Axes | None = None,
) -> None:
    """The men above the women, or all in a ring, with the rank that each gives their partner.

    Blocking pairs are dashed, and those turned away dotted. With `since`, each woman stands by her partner
    in that matching, and the couples made since then are purple. The `picked` people have a yellow rim.
    """
    ax, market = style.own(ax, 3.6 if is_ring else 2.3), matching.market
    men, women = market.sides()
    marks = {"blocking": blocking, "refused": turned_away, **(marks or {})}
    first = [women.number[woman] for woman in since.pairs.values()] if since else []
    order = tuple(dict.fromkeys([*first, *range(len(women))]))
    columns = np.arange(len(men)), np.argsort(order)
    places, name_offsets, room = _ring(columns, ax) if is_ring else _rows(columns, ax)
    across = min(22, 0.8 * room)

    def ends(pairs: Collection[Pair]) -> list[Any]:
        return [np.array([places[0][men.number[m]], places[1][women.number[w]]]) for m, w in pairs]

    def lines(pairs: Collection[Pair], meaning: str, look: dict[str, Any], is_named: bool = True) -> None:
        names = [pair_thing(market, pair, meaning) for pair in pairs]
        parts = [pointable.Thing(thing.key) for thing in names]
        strokes = [_shortened(line, 0.52 * across) for line in ends(pairs)]
        wide = LineCollection(strokes, color=style.CLEAR, linewidth=9, zorder=4)
        pointable.name(ax.add_collection(wide, autolim=False), parts)
        seen = LineCollection(strokes, zorder=4, **look)
        pointable.name(ax.add_collection(seen, autolim=False), names if is_named else parts)

    pairs = list(matching.pairs.items())
    new = set(marks.get("new", ())) | (set(pairs) - set(since.pairs.items()) if since else set())
    usual = style.GREY if new else style.INK
    lines(pairs, "a couple", {"colors": [style.ELIMINATED if p in new else usual for p in pairs], "lw": 2.2})
    for mark, (meaning, look) in LINES.items():
        if marks.get(mark):
            lines(marks[mark], meaning, look, is_named=not (has_knobs and mark == "blocking"))

    # The people come before the lines, whose number varies, so that they keep still when a picture glides.
    keys = [("man", i) for i in range(len(men))] + [("woman", j) for j in range(len(women))]
    rims = [style.NOTICE if key in picked else style.CLEAR for key in keys]
    if len(keys) <= MOST_PICKABLE:
        everyone = np.vstack(places)
        ax.scatter(everyone[:, 0], everyone[:, 1], s=(1.6 * across) ** 2, color=rims, zorder=1)
    needs_names = style.needs_fixed(ax, (market, None if is_ring else order)) or is_ring
    for i, (side, ranks, colour, marker, ink) in enumerate([
        (men, matching.men_ranks, style.MEN, "s", style.ON_DARK),
        (women, {} if market.has_places else matching.women_ranks, style.WOMEN, "o", style.ON_LIGHT),
    ]):  # fmt: skip
        shapes = ax.scatter(
            places[i][:, 0], places[i][:, 1], s=across**2, color=colour, marker=marker, zorder=2
        )
        pointable.name(shapes, [pointable.person(matching, i, number) for number in range(len(side))])
        font: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": style.TEXT}
        for name, place, offset in zip(side, places[i], name_offsets[i]) if room > NARROWEST_NAMED else ():
            ax.text(place[0], place[1], str(ranks.get(name, " ")), color=ink, **font)
            if needs_names:
                text, gid = style.plain(name, max(3, int(room / 6.5))), None if is_ring else style.FIXED
                ax.text(place[0] + offset[0], place[1] + offset[1], text, gid=gid, **font)

    for pair, (start, end) in zip(marks.get("next", ()), ends(marks.get("next", ()))):
        arrow = FancyArrowPatch(start, end, fc=style.NOTICE, ec=style.INK, lw=0.8, zorder=5, **ARROW)
        pointable.name(ax.add_artist(arrow), [pair_thing(market, pair, "his next woman")])
    if has_knobs:
        xs, ys = _knobs(ends(marks["blocking"]), ends(pairs)).T
        knobs = ax.scatter(xs, ys, s=15**2, color=style.PAPER, ec=style.BLOCKING, lw=2.5, zorder=6)
        pointable.name(knobs, [pair_thing(market, pair, LINES["blocking"][0]) for pair in marks["blocking"]])
    ax.set_axis_off()
    style.label(ax, title if room > NARROWEST_NAMED else f"{title} (too many people to name)")


def pair_thing(market: Market, pair: Pair, meaning: str) -> pointable.Thing:
    man, woman = pair
    m, w = market.men.number[man], market.women.number[woman]
    his, hers = market.men.ranks[m, w], market.women.ranks[w, m]
    ranks = f"{man}'s choice {his}, and {woman}'s choice {hers}" if his and hers else "one lists the other"
    return pointable.Thing(
        ("pair", m, w), f"{man}–{woman}", f"{meaning}: {ranks}", (("man", m), ("woman", w))
    )


def _rows(columns: tuple[Any, Any], ax: Axes) -> tuple[list[Any], list[Any], float]:
    """Where each side's people stand, how far off their names are, and the room for each, all in points."""
    width, height = style.size_in_points(ax)
    room, top = width / max(*map(len, columns), 1), max(height - 2 * NAME_POINTS, NAME_POINTS)
    ax.set(xlim=(0, width), ylim=(-NAME_POINTS, top + NAME_POINTS))
    places = [np.column_stack([(xs + 0.5) * room, np.full(len(xs), y)]) for xs, y in zip(columns, (top, 0))]
    return places, [[(0, y)] * len(xs) for xs, y in zip(columns, (24, -25))], room


def _ring(columns: tuple[Any, Any], ax: Axes) -> tuple[list[Any], list[Any], float]:
    """The same for a ring, on which each woman stands just before the man of her column."""
    width, height = style.size_in_points(ax)
    ax.set(xlim=(-width / 2, width / 2), ylim=(-height / 2, height / 2))
    turn, radius = 2 * np.pi / max(*map(len, columns), 1), min(width - 40, height) / 2 - NAME_POINTS
    angles = [turn * (xs + shift) for xs, shift in zip(columns, (0.2, -0.2))]
    outward = [np.column_stack([np.sin(angle), np.cos(angle)]) for angle in angles]
    return [radius * way for way in outward], [way * (35, 25) for way in outward], turn * radius / 2


def _shortened(line: Any, by: float) -> Any:
    way = (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])
    return line + by * np.array([way, -way])


def _knobs(lines: list[Any], other_lines: list[Any]) -> Any:
    """A spot on each line, as far as may be from the knobs before it and from where the other lines cross."""
    shares = np.linspace(0.2, 0.8, 13)[:, None]
    spots_on = [start + shares * (end - start) for start, end in [*lines, *other_lines]]
    knobs: list[Any] = []
    for i, spots in enumerate(spots_on[: len(lines)]):
        from_lines = [np.abs(spots - others)[:, 0] + 15 for j, others in enumerate(spots_on) if j != i]
        from_knobs = [np.linalg.norm(spots - knob, axis=1) for knob in knobs]
        enough = 45 - np.abs(shares[:, 0] - 0.5)  # of the spots with enough room, the middle one
        knobs.append(spots[np.argmax(np.min([enough, *from_lines, *from_knobs], axis=0))])
    return np.reshape(knobs, (-1, 2))
