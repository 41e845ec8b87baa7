"""The pictures of lesson 03: a transfer between two people, and the rotation poset as a network."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import FancyArrowPatch

from ...fairness import Number
from ...poset import RotationPoset
from ...rotations import Rotation
from .. import pointable, style
from ..layout import Bend, layered
from ..pointable import Thing

Arc = tuple[Any, Any]
CENTRED: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": style.TEXT + 1, "zorder": 4}
# An arc's label has a fill and an ink, and its line a colour, a width and dashes.
UNMARKED = style.PAPER, style.INK, style.CLEAR, 1, "-"
MARKED = style.NOTICE, style.ON_LIGHT, to_rgba(style.NOTICE, 0.55), 7, "-"
BROKEN = style.PAPER, style.BLOCKING, style.BLOCKING, 3, "--"


def network(
    poset: RotationPoset,
    cost: Mapping[Rotation, Number],
    eliminated: Collection[Rotation] = (),
    title: str = "",
    *,
    flow: Mapping[Arc, Number] | None = None,
    ax: Axes | None = None,
) -> None:
    """The sink's side is purple, and the arcs that enter it are cut. With `flow`, those in use are marked."""
    ax, (_, place, layers, height) = style.own(ax, 3.6), layered(poset.graph)
    # The layers lean, so that each rotation has a clear way up and down.
    place = {node: (x + 0.9 * y / height, y) for node, (x, y) in place.items()}
    top, sink_side = height / 2 + 0.7, {"sink", *eliminated}
    bends = [node for node in place if isinstance(node, Bend)]
    routes = {
        arc: [place[node] for node in (arc[0], *(bend for bend in bends if bend.arc == arc), arc[1])]
        for arc in poset.graph.edges
    }
    capacity: dict[Arc, str] = dict.fromkeys(routes, "∞")
    for rotation in filter(cost.get, poset.rotations):
        arc = ("source", rotation) if cost[rotation] > 0 else (rotation, "sink")
        x, y = place[rotation]
        routes[arc] = [(x, top), (x, y)] if cost[rotation] > 0 else [(x, y), (x, -top)]
        capacity[arc] = style.short(cost[rotation]).lstrip("-")
    if style.needs_fixed(ax, (poset, tuple(routes))):
        _backdrop(routes, layers, top, ax)
    strokes: list[Any] = []
    for arc, route in routes.items():
        is_cut = flow is None and arc[0] not in sink_side and arc[1] in sink_side
        is_arrow, used = capacity[arc] == "∞", (flow or {}).get(arc, 0)
        text = f"{used} of {capacity[arc]}" if used else f"✂{capacity[arc]}" if is_cut else capacity[arc]
        (x, y), (next_x, next_y) = route[len(route) // 2 - 1 :][:2]
        middle = ((x + next_x) / 2, (y + next_y) / 2)
        at = middle if is_arrow else (x, top - 0.45 if arc[0] == "source" else 0.55 - top)
        fill, ink, *stroke = BROKEN if is_cut and is_arrow else MARKED if is_cut or used else UNMARKED
        strokes.append(stroke)
        ax.text(*at, text, color=ink, bbox={"facecolor": fill, "linewidth": 0, "pad": 1.5}, **CENTRED)
    colours, widths, dashes = zip(*strokes or [UNMARKED[2:]])
    ax.add_collection(LineCollection([*routes.values()], colors=colours, lw=widths, ls=[*dashes], zorder=1))
    names, fills = [], []
    for rotation in poset.rotations:
        thing, is_in = pointable.rotation(rotation), rotation in eliminated
        about = f"{'saves' if cost[rotation] < 0 else 'costs'} {style.short(cost[rotation]).lstrip('-')}"
        names.append(thing._replace(about=f"{about}\n{thing.about}", is_on=is_in))
        fills.append(style.ELIMINATED if is_in else style.PAPER)
        ax.text(*place[rotation], rotation.name, color=style.ON_DARK if is_in else style.INK, **CENTRED)
    xs, ys = ([place[rotation][axis] for rotation in poset.rotations] for axis in (0, 1))
    pointable.name(ax.scatter(xs, ys, s=28**2, facecolor=fills, edgecolor=style.INK, zorder=3), names)
    ax.set(xlim=(-0.65, layers - 0.3), ylim=(-top - 0.45, top + 0.45))
    ax.set_axis_off()
    style.label(ax, title)


def _backdrop(routes: Mapping[Arc, list[tuple[float, float]]], layers: int, top: float, ax: Axes) -> None:
    ends = [("source", top, style.PAPER, style.INK), ("sink", -top - 0.4, style.ELIMINATED, style.ON_DARK)]
    for name, y, fill, ink in ends:
        ax.fill_between([-0.6, layers - 0.35], y, y + 0.4, fc=fill, ec=style.INK, gid=style.FIXED)
        ax.text(layers / 2 - 0.5, y + 0.2, name, color=ink, gid=style.FIXED, **CENTRED)
    for (_, head), route in routes.items():
        for start, end in pairwise(route):
            shape, gap = ("-|>", 0 if head == "sink" else 14) if end == route[-1] else ("-", 0)
            look: dict[str, Any] = {"color": style.GREY, "lw": 1.4, "mutation_scale": 14, "gid": style.FIXED}
            ax.add_patch(FancyArrowPatch(start, end, arrowstyle=shape, shrinkA=0, shrinkB=gap, **look))


def transfer(
    before: Sequence[Number],
    after: Sequence[Number],
    title: str = "",
    ax: Axes | None = None,
    *,
    names: Sequence[str] = (),
) -> None:
    """Each person's disutility after a transfer, on a knob, with the outline of what it was before."""
    ax, places, heights = style.own(ax, 2.8), np.arange(len(before)), np.array(after, dtype=float)
    names = names or [str(place + 1) for place in places]
    people = [
        Thing(("bar", i), name, f"has {style.short(new)}, and had {style.short(old)}", at=(0, float(new)))
        for i, (name, old, new) in enumerate(zip(names, before, after))
    ]
    fills = [style.PALE if old == new else style.NOTICE for old, new in zip(before, after)]
    style.bars(ax, places, heights, [Thing(person.key) for person in people], facecolor=fills)
    style.bars(ax, places, before, facecolor="none", edgecolor=style.INK, linewidth=1.2, label="before")
    knobs = ax.scatter(places, heights, 22**2, style.PAPER, edgecolor=style.INK, zorder=3, clip_on=False)
    pointable.name(knobs, people)
    for place, value in enumerate(after):
        ax.text(place, float(value), style.short(value), ha="center", va="center", fontsize=style.TEXT)
    top = float(sum(sorted(before)[-2:]) or 1)
    ax.set(xlim=(-0.6, len(before) - 0.4), ylim=(-0.07 * top, 1.07 * top))
    if style.needs_fixed(ax, tuple(names)):
        ax.set_xticks(places, [style.plain(name, 45 // len(names) + 1) for name in names])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y="disutility")
    style.legend(ax, loc="upper right")
