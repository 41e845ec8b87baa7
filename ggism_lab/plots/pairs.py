"""The people of a market, and the lines between them."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import FancyArrowPatch

from ..market import Market, Pair
from ..matching import Matching
from . import pointable, style

# The pairs that are "blocking", "refused", "new", "next", "deleted", or couples of some "other" matching.
Marks = Mapping[str, Collection[Pair]]

NAME_POINTS = 32
MOST_PICKABLE = 24
NARROWEST_NAMED = 18  # points for each person
FRAME_POINTS = 4.5  # from the middle of a frame to its side
WOULD_RUN_OFF = "would rather be together"
REFUSED: dict[str, Any] = {"color": style.GREY, "linewidth": 2.5, "linestyle": ":"}
BLOCKING: dict[str, Any] = {"color": style.BLOCKING, "linewidth": 2, "linestyle": (0, (3, 2))}
ARROW: dict[str, Any] = {"arrowstyle": "simple", "mutation_scale": 19, "shrinkA": 13, "shrinkB": 12}
CENTRED: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": style.TEXT}


class Stage(NamedTuple):
    """Where each side's people stand, how far off their names are, and the room for each, all in points."""

    market: Market
    spots: list[Any]
    name_offsets: list[Any]
    room: float

    @property
    def across(self) -> float:
        """The width of a person's square or circle."""
        return min(22, 0.8 * self.room)

    @property
    def has_names(self) -> bool:
        return self.room > NARROWEST_NAMED

    def ends(self, pairs: Collection[Pair]) -> list[Any]:
        """The spots of the man and of the woman of each pair."""
        men, women = self.market.sides()
        return [np.array([self.spots[0][men.number[m]], self.spots[1][women.number[w]]]) for m, w in pairs]

    def strokes(self, pairs: Collection[Pair]) -> list[Any]:
        """The lines between those spots, which stop short of the people."""
        return [line + 0.52 * self.across * np.outer([1, -1], _direction(line)) for line in self.ends(pairs)]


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
    """Draw the men above the women, with a green line for each couple and the rank that each person gets.

    Parameters
    ----------
    matching : Matching
        Stable or not.
    title : str, optional
    blocking, turned_away : collections of (man, woman), optional
        Pairs to join by a red dashed line, and by a grey dotted one.
    since : Matching, optional
        Each woman stands by her partner in this matching, and the couples made since then are purple.
    marks : dict, optional
        More pairs, by their mark: "blocking", "refused", "new" (purple), "next" (a yellow arrow from the
        man), or "other" (a frame, for the couples of another matching).
    picked : collection of keys, optional
        The people who get a yellow rim, such as `("man", 0)`.
    is_ring : bool, default False
        Whether everyone stands in a ring, and not in two rows.
    has_knobs : bool, default False
        Whether each blocking pair has a knob, for a widget to make pressable.
    ax : Axes, optional
        Where to draw, if not in a new figure.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> couples(gale_shapley(example("four_couples")), "The men propose", turned_away=[("Ali", "Zoe")])
    """
    ax, market = style.own(ax, 3.6 if is_ring else 2.3), matching.market
    marks = {"blocking": blocking, "refused": turned_away, **(marks or {})}
    partners_first = [market.women.number[woman] for woman in since.pairs.values()] if since else []
    order = tuple(dict.fromkeys([*partners_first, *range(len(market.women))]))
    columns = np.arange(len(market.men)), np.argsort(order)
    stage = _ring(market, columns, ax) if is_ring else _rows(market, columns, ax)

    # The people lie under the lines, whose number varies, so that they keep still when a picture glides.
    _draw_rims(stage, picked, ax)
    _draw_people(stage, matching, ax)
    if style.needs_fixed(ax, (market, None if is_ring else order)) or is_ring:
        _draw_names(stage, None if is_ring else style.FIXED, ax)

    pairs = list(matching.pairs.items())
    new = {*marks.get("new", ()), *(set(pairs) - set(since.pairs.items()) if since else ())}
    colours = [style.ELIMINATED if pair in new else style.OPTIMUM for pair in pairs]
    widths = [3.6 if pair in new else 2.2 for pair in pairs]
    _draw_lines(stage, pairs, "a couple", {"colors": colours, "linewidths": widths}, ax)
    _draw_marks(stage, marks, has_knobs, ax)
    if has_knobs:
        _draw_knobs(stage, marks["blocking"], pairs, ax)
    ax.set_axis_off()
    style.label(ax, title if stage.has_names else f"{title} (too many people to name)")


def pair_thing(market: Market, pair: Pair, meaning: str) -> pointable.Thing:
    """A man and a woman as something to point at, which says how they rank each other."""
    man, woman = pair
    m, w = market.men.number[man], market.women.number[woman]
    his, hers = market.men.ranks[m, w], market.women.ranks[w, m]
    ranks = f"{man}'s choice {his}, and {woman}'s choice {hers}" if his and hers else "one lists the other"
    return pointable.Thing(
        ("pair", m, w), f"{man}–{woman}", f"{meaning}: {ranks}", (("man", m), ("woman", w))
    )


def _rows(market: Market, columns: tuple[Any, Any], ax: Axes) -> Stage:
    """The men in a row above the women, each person in their column."""
    width, height = style.size_in_points(ax)
    room, top = width / max(*map(len, columns), 1), max(height - 2 * NAME_POINTS, NAME_POINTS)
    ax.set(xlim=(0, width), ylim=(-NAME_POINTS, top + NAME_POINTS))
    spots = [np.column_stack([(xs + 0.5) * room, np.full(len(xs), y)]) for xs, y in zip(columns, (top, 0))]
    return Stage(market, spots, [[(0, y)] * len(xs) for xs, y in zip(columns, (24, -25))], room)


def _ring(market: Market, columns: tuple[Any, Any], ax: Axes) -> Stage:
    """A ring, on which each woman stands just before the man of her column."""
    width, height = style.size_in_points(ax)
    ax.set(xlim=(-width / 2, width / 2), ylim=(-height / 2, height / 2))
    turn, radius = 2 * np.pi / max(*map(len, columns), 1), min(width - 40, height) / 2 - NAME_POINTS
    angles = [turn * (xs + shift) for xs, shift in zip(columns, (0.2, -0.2))]
    outward = [np.column_stack([np.sin(angle), np.cos(angle)]) for angle in angles]
    spots, name_offsets = [radius * way for way in outward], [way * (35, 25) for way in outward]
    return Stage(market, spots, name_offsets, turn * radius / 2)


def _draw_rims(stage: Stage, picked: Collection[pointable.Key], ax: Axes) -> None:
    men, women = stage.market.sides()
    keys = [("man", i) for i in range(len(men))] + [("woman", j) for j in range(len(women))]
    if len(keys) <= MOST_PICKABLE:
        rims = [style.NOTICE if key in picked else style.CLEAR for key in keys]
        xs, ys = np.vstack(stage.spots).T
        ax.scatter(xs, ys, s=(1.6 * stage.across) ** 2, color=rims, zorder=1)


def _draw_people(stage: Stage, matching: Matching, ax: Axes) -> None:
    """A square for each man and a circle for each woman, with the rank of their partner on it."""
    ranks = matching.men_ranks, {} if matching.market.has_places else matching.women_ranks
    looks = [(style.MEN, "s", style.ON_DARK), (style.WOMEN, "o", style.ON_LIGHT)]
    for side, (people, (colour, marker, ink)) in enumerate(zip(matching.market.sides(), looks)):
        xs, ys = stage.spots[side].T
        shapes = ax.scatter(xs, ys, s=stage.across**2, color=colour, marker=marker, zorder=2)
        pointable.name(shapes, [pointable.person(matching, side, number) for number in range(len(people))])
        if stage.has_names:
            for name, x, y in zip(people, xs, ys):
                ax.text(x, y, str(ranks[side].get(name, " ")), color=ink, **CENTRED)


def _draw_names(stage: Stage, gid: str | None, ax: Axes) -> None:
    if not stage.has_names:
        return
    letters = max(3, int(stage.room / 6.5))
    for people, spots, offsets in zip(stage.market.sides(), stage.spots, stage.name_offsets):
        for name, spot, offset in zip(people, spots, offsets):
            x, y = spot + offset
            ax.text(x, y, style.plain(name, letters), gid=gid, **CENTRED)


def _draw_lines(stage: Stage, pairs: Collection[Pair], meaning: str, look: dict[str, Any], ax: Axes) -> None:
    """Lines with no `meaning` have no name of their own, and are parts of their pairs' knobs."""
    names = [pair_thing(stage.market, pair, meaning) for pair in pairs]
    parts = [pointable.Thing(thing.key) for thing in names]
    strokes = stage.strokes(pairs)
    easy_to_hit = LineCollection(strokes, color=style.CLEAR, linewidth=9, zorder=4)
    pointable.name(ax.add_collection(easy_to_hit, autolim=False), parts)
    seen = LineCollection(strokes, zorder=4, **look)
    pointable.name(ax.add_collection(seen, autolim=False), names if meaning else parts)


def _draw_marks(stage: Stage, marks: Marks, has_knobs: bool, ax: Axes) -> None:
    if other := marks.get("other"):
        outlines = [_frame(line) for line in stage.strokes(other)]
        frames = PolyCollection(outlines, facecolor=style.CLEAR, edgecolor=style.INK, linewidth=1.2, zorder=4)
        things = [pair_thing(stage.market, pair, "a couple of the other matching") for pair in other]
        pointable.name(ax.add_collection(frames, autolim=False), things)
    if marks["refused"]:
        _draw_lines(stage, marks["refused"], "turned away", REFUSED, ax)
    if marks["blocking"]:
        _draw_lines(stage, marks["blocking"], "" if has_knobs else WOULD_RUN_OFF, BLOCKING, ax)
    for pair in marks.get("next", ()):
        [(start, end)] = stage.ends([pair])
        arrow = FancyArrowPatch(start, end, fc=style.NOTICE, ec=style.INK, lw=0.8, zorder=5, **ARROW)
        pointable.name(ax.add_artist(arrow), [pair_thing(stage.market, pair, "his next woman")])


def _draw_knobs(stage: Stage, blocking: Collection[Pair], pairs: Collection[Pair], ax: Axes) -> None:
    xs, ys = _knob_spots(stage.ends(blocking), stage.ends(pairs)).T
    knobs = ax.scatter(xs, ys, s=15**2, color=style.PAPER, ec=style.BLOCKING, lw=2.5, zorder=6)
    pointable.name(knobs, [pair_thing(stage.market, pair, WOULD_RUN_OFF) for pair in blocking])


def _direction(line: Any) -> Any:
    start, end = line
    return (end - start) / np.linalg.norm(end - start)


def _frame(line: Any) -> Any:
    """The corners of a narrow rectangle around a line."""
    (start, end), (x, y) = line, _direction(line)
    aside = FRAME_POINTS * np.array([-y, x])
    return [start + aside, end + aside, end - aside, start - aside]


def _knob_spots(lines: list[Any], other_lines: list[Any]) -> Any:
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
