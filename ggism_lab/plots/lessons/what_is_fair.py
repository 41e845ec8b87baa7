"""The pictures of lesson 03: sorted ranks, a transfer, and the rotation poset as a network."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import FancyArrowPatch

from ...fairness import Number
from ...matching import Matching
from ...poset import RotationPoset
from ...rotations import Rotation
from .. import pointable, style
from ..layout import Bend, layered
from ..people import MOST_NAMES
from ..pointable import Thing

Arc = tuple[Any, Any]
Point = tuple[float, float]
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
    """Draw the network whose minimum cut is the cheapest closed set, with a cut or a flow in it.

    Parameters
    ----------
    poset : RotationPoset
    cost : mapping
        Each rotation's cost, which is negative for a saving.
    eliminated : collection of rotations
        The sink's side, which is purple. Scissors mark the arcs that enter it.
    flow : mapping, optional
        The amount along each arc. The arcs in use are then marked, in place of those that are cut.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import example, rotation_poset
    >>> poset = rotation_poset(example("ten_couples"))
    >>> network(poset, dict(zip(poset.rotations, [2, -1, -4])), poset.rotations[:2])
    """
    ax = style.own(ax, 3.6)
    _, upright, layers, height = layered(poset.graph)
    # The layers lean, so that each rotation has a clear way up and down.
    at = {node: (x + 0.9 * y / height, y) for node, (x, y) in upright.items()}
    top = height / 2 + 0.7
    routes = _routes(poset, cost, at, top)
    if style.needs_fixed(ax, (poset, tuple(routes))):
        _backdrop(routes, layers, top, ax)
    _capacities(routes, cost, {"sink", *eliminated}, flow, ax)
    _rotations(poset, cost, eliminated, at, ax)
    ax.set(xlim=(-0.65, layers - 0.3), ylim=(-top - 0.45, top + 0.45))
    ax.set_axis_off()
    style.label(ax, title)


def _routes(
    poset: RotationPoset, cost: Mapping[Rotation, Number], at: Mapping[Any, Point], top: float
) -> dict[Arc, list[Point]]:
    """The points that each arc passes through. The source lies along the top, and the sink below."""
    routes = {}
    for arc in poset.graph.edges:
        bends = [node for node in at if isinstance(node, Bend) and node.arc == arc]
        routes[arc] = [at[node] for node in (arc[0], *bends, arc[1])]
    for rotation in poset.rotations:
        x, y = at[rotation]
        if cost[rotation] > 0:
            routes["source", rotation] = [(x, top), (x, y)]
        elif cost[rotation] < 0:
            routes[rotation, "sink"] = [(x, y), (x, -top)]
    return routes


def _capacities(
    routes: Mapping[Arc, list[Point]],
    cost: Mapping[Rotation, Number],
    sink_side: Collection[Any],
    flow: Mapping[Arc, Number] | None,
    ax: Axes,
) -> None:
    """Write each arc's capacity on it, and mark the arcs that are cut, or those that carry the flow."""
    strokes: list[Any] = []
    for (tail, head), route in routes.items():
        if tail == "source":
            text, x, y = style.short(cost[head]), route[0][0], route[0][1] - 0.45
        elif head == "sink":
            text, x, y = style.short(-cost[tail]), route[-1][0], route[-1][1] + 0.55
        else:
            middle = len(route) // 2
            text, (x, y) = "∞", np.mean(route[middle - 1 : middle + 1], axis=0)
        look: Any = UNMARKED
        if flow and flow.get((tail, head)):
            text, look = f"{flow[tail, head]} of {text}", MARKED
        elif flow is None and tail not in sink_side and head in sink_side:
            text, look = f"✂{text}", BROKEN if text == "∞" else MARKED
        fill, ink, *stroke = look
        strokes.append(stroke)
        ax.text(x, y, text, color=ink, bbox={"facecolor": fill, "linewidth": 0, "pad": 1.5}, **CENTRED)
    colours, widths, dashes = zip(*strokes or [UNMARKED[2:]])
    ax.add_collection(LineCollection([*routes.values()], colors=colours, lw=widths, ls=[*dashes], zorder=1))


def _rotations(
    poset: RotationPoset,
    cost: Mapping[Rotation, Number],
    eliminated: Collection[Rotation],
    at: Mapping[Any, Point],
    ax: Axes,
) -> None:
    names, fills = [], []
    for rotation in poset.rotations:
        thing, is_in = pointable.rotation(rotation), rotation in eliminated
        about = f"{'saves' if cost[rotation] < 0 else 'costs'} {style.short(abs(float(cost[rotation])))}"
        names.append(thing._replace(about=f"{about}\n{thing.about}", is_on=is_in))
        fills.append(style.ELIMINATED if is_in else style.PAPER)
        ax.text(*at[rotation], rotation.name, color=style.ON_DARK if is_in else style.INK, **CENTRED)
    xs, ys = np.array([at[rotation] for rotation in poset.rotations]).reshape(-1, 2).T
    pointable.name(ax.scatter(xs, ys, s=30**2, facecolor=fills, edgecolor=style.INK, zorder=3), names)


def _backdrop(routes: Mapping[Arc, list[Point]], layers: int, top: float, ax: Axes) -> None:
    ends = [("source", top, style.PAPER, style.INK), ("sink", -top - 0.4, style.ELIMINATED, style.ON_DARK)]
    for name, y, fill, ink in ends:
        ax.fill_between([-0.6, layers - 0.35], y, y + 0.4, fc=fill, ec=style.INK, gid=style.FIXED)
        ax.text(layers / 2 - 0.5, y + 0.2, name, color=ink, gid=style.FIXED, **CENTRED)
    for (_, head), route in routes.items():
        for start, end in pairwise(route):
            shape, gap = ("-|>", 0 if head == "sink" else 15) if end == route[-1] else ("-", 0)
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
    """Draw each person's disutility after a transfer, on a knob, with the outline of what it was before.

    Parameters
    ----------
    before, after : sequences of numbers
        The disutilities, person by person.
    names : sequence of str
        The people's names. By default they are numbered.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> transfer([8, 5, 2], [6, 5, 4], names=["Bea", "Cy", "Eve"])
    """
    ax, xs, heights = style.own(ax, 2.8), np.arange(len(before)), np.array(after, dtype=float)
    names = names or [str(x + 1) for x in xs]
    people = [
        Thing(("bar", i), name, f"has {style.short(new)}, and had {style.short(old)}", at=(0, float(new)))
        for i, (name, old, new) in enumerate(zip(names, before, after))
    ]
    fills = [style.PALE if old == new else style.NOTICE for old, new in zip(before, after)]
    style.bars(ax, xs, heights, [Thing(person.key) for person in people], facecolor=fills)
    style.bars(ax, xs, before, facecolor="none", edgecolor=style.INK, linewidth=1.2, label="before")
    knobs = ax.scatter(xs, heights, 22**2, style.PAPER, edgecolor=style.INK, zorder=3, clip_on=False)
    pointable.name(knobs, people)
    for x, value in enumerate(after):
        ax.text(x, float(value), style.short(value), ha="center", va="center", fontsize=style.TEXT)
    top = float(sum(sorted(before)[-2:]) or 1)
    ax.set(xlim=(-0.6, len(before) - 0.4), ylim=(-0.07 * top, 1.07 * top))
    if style.needs_fixed(ax, tuple(names)):
        ax.set_xticks(xs, [style.plain(name, 45 // len(names) + 1) for name in names])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y="disutility")
    style.legend(ax, loc="upper right")


def sorted_ranks(matching: Matching, title: str, top: int, ax: Axes) -> None:
    """The bars of `plots.burdens`, with their names and their sides' patterns, and the worst-off first."""
    ranks, people = np.array(matching.ranks), pointable.people(matching)
    order = np.argsort(-ranks, kind="stable")
    xs, half, handles = np.argsort(order), len(ranks) // 2, []
    for side, colour, hatch in [(slice(half), style.MEN, ""), (slice(half, None), style.WOMEN, "..")]:
        look = {"facecolor": colour, "hatch": hatch, "edgecolor": style.ON_DARK}
        handles.append(style.bars(ax, xs[side], ranks[side], people[side], **look))
    if style.needs_fixed(ax, matching):
        names = [style.plain(people[index].name, 8) for index in order] if len(ranks) <= MOST_NAMES else []
        ax.set_xticks(range(len(names)), names, rotation=90, size=style.TEXT - 1)
    ax.set(xlim=(-0.7, len(ranks) - 0.3), ylim=(0, top * 1.25))
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y="rank of partner")
    labels = [style.plain(label) for label in matching.market.called]
    style.legend(ax, handles=handles, labels=labels, loc="upper left", ncols=2, columnspacing=1)
