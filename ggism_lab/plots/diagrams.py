"""Hasse diagrams of rotation posets and of lattices of stable matchings."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from ..poset import RotationPoset
from ..rotations import Rotation
from ..solvers.explore.pool import Pool
from ..tables import counted, listed
from . import pointable, style
from .layout import Bend, layered

MOST_NODES = 80
SMALLEST_LABELLED = 19  # points across


class Look(NamedTuple):
    """How to draw a node. The name of its thing is written on it, and the note under it."""

    thing: pointable.Thing
    fill: Any = style.PAPER
    ink: str = style.INK
    rim: float = 1.2
    note: str = ""


def poset(
    poset: RotationPoset,
    eliminated: Collection[Rotation] = (),
    *,
    exposed: Collection[Rotation] = (),
    forbidden: Collection[Rotation] = (),
    shares: Mapping[Rotation, float] | None = None,
    notes: Mapping[Rotation, str] | None = None,
    title: str = "An arrow means “must come first”",
    ax: Axes | None = None,
) -> None:
    """The Hasse diagram. Eliminated rotations are dark, exposed ones yellow, and forbidden ones grey.

    With `shares`, each rotation is shaded by its share, and the eliminated ones have a thick rim.
    """
    ax = style.own(ax, 2.6)
    if len(poset.rotations) > MOST_NODES:
        _summary(poset.depths, [rotation.index for rotation in eliminated], "rotation", "eliminated", ax)
        return

    def look(rotation: Rotation) -> Look:
        thing = pointable.rotation(rotation)._replace(is_on=rotation in eliminated)
        note = (notes or {}).get(rotation, "")
        if shares is not None:
            share, rim = shares[rotation], 4 if rotation in eliminated else 0.8
            ink = style.ON_DARK if share > 0.6 else style.INK
            label = style.short(share, round(share, 2))  # so that 0.5288 never seems to reach 0.53
            return Look(thing, to_rgba(style.ELIMINATED, max(share, 0.01)), ink, rim, note or label)
        if rotation in eliminated:
            return Look(thing, style.ELIMINATED, style.ON_DARK, note=note)
        if rotation in forbidden:
            return Look(thing, style.PALE, rim=0, note=note)
        if rotation in exposed:
            return Look(thing, style.NOTICE, style.ON_LIGHT, rim=2.5, note=note)
        return Look(thing, note=note)

    looks = {rotation: look(rotation) for rotation in poset.rotations}
    diagram(poset.graph, looks, title if looks else "No rotations", ax)


def lattice(
    pool: Pool,
    current: int | None = None,
    title: str = "From best for the men to best for the women",
    ax: Axes | None = None,
    *,
    notes: Mapping[int, str] | None = None,
) -> None:
    """The stable matchings, with an arrow for each elimination, and the one in place `current` marked."""
    ax = style.own(ax, 2.8)
    if len(pool) > MOST_NODES or not pool.is_complete:
        depths = [len(pool.closed_set(place)) for place in range(len(pool))]
        _summary(depths, [] if current is None else [current], "matching", "this one", ax)
        return
    looks = {}
    for place in range(len(pool)):
        closed = sorted(pool.closed_set(place))
        about = f"{listed((rotation.name for rotation in closed), 12) or 'no rotation'} eliminated"
        links = tuple(("rotation", rotation.index) for rotation in closed)
        thing = pointable.Thing(
            ("matching", place), pool.names([place]), about, links, is_on=place == current
        )
        looks[place] = Look(thing, style.INK, style.PAPER) if place == current else Look(thing)
        looks[place] = looks[place]._replace(note=(notes or {}).get(place, ""))

    def step(earlier: int, later: int) -> pointable.Thing:
        [rotation] = pool.closed_set(later) - pool.closed_set(earlier)
        return pointable.rotation(rotation)

    diagram(pool.lattice, looks, title, ax, shape="s", arrow=step)


def diagram(
    graph: nx.DiGraph,
    looks: Mapping[Any, Look],
    title: str,
    ax: Axes,
    shape: str = "o",
    arrow: Callable[[Any, Any], pointable.Thing] | None = None,
) -> None:
    """A graph in layers from left to right. `arrow` says what the arrow between two nodes stands for."""
    style.label(ax, title)
    ax.set_axis_off()
    if not looks:
        ax.text(0.5, 0.5, "one stable matching", ha="center", fontsize=style.TEXT, transform=ax.transAxes)
        return
    _, positions, layers, height = layered(graph)
    width_points, height_points = style.size_in_points(ax)
    columns = max(layers, width_points / 130)
    column_share = 0.45 if arrow else 0.64  # an arrow with a name needs more room
    across = min(34, column_share * width_points / columns, 0.72 * height_points / (height + 0.4))
    if style.needs_fixed(ax, graph):
        _arrows(graph, across, shape, arrow, ax)
    nodes = nx.draw_networkx_nodes(
        graph,
        positions,
        nodelist=list(looks),
        node_size=across**2,
        node_shape=shape,
        node_color=[to_rgba(look.fill) for look in looks.values()],
        linewidths=[look.rim * min(1, across / 24) for look in looks.values()],
        edgecolors=style.INK,
        ax=ax,
        hide_ticks=False,
    )
    pointable.name(nodes, [look.thing for look in looks.values()])
    longest = max(len(look.thing.name) for look in looks.values())
    font: dict[str, Any] = {"ha": "center", "fontsize": min(style.TEXT + 1, 1.35 * across / longest)}
    for node, look in looks.items() if across >= SMALLEST_LABELLED else ():
        ax.text(*positions[node], look.thing.name, color=look.ink, va="center", **font)
        if look.note:
            offset = (0, -across / 2 - 8) if graph.edges else (across / 2 + 12, 0)
            ink = style.ELIMINATED if look.fill == style.ELIMINATED else style.INK  # to show whose note it is
            note: dict[str, Any] = {"textcoords": "offset points", "va": "center", "color": ink}
            ax.annotate(look.note, positions[node], offset, **note, **font)
    middle = (layers - 1) / 2
    ax.set(xlim=(middle - columns / 2, middle + columns / 2), ylim=(-height / 2 - 0.15, height / 2))


def _arrows(
    graph: nx.DiGraph,
    across: float,
    shape: str,
    arrow: Callable[[Any, Any], pointable.Thing] | None,
    ax: Axes,
) -> None:
    routes, positions, _, _ = layered(graph)
    margin = across * (0.58 if shape == "s" else 0.52)
    for tail, head in routes.edges:
        [patch] = nx.draw_networkx_edges(
            routes,
            positions,
            edgelist=[(tail, head)],
            node_size=0,
            min_source_margin=0 if isinstance(tail, Bend) else margin,
            min_target_margin=0 if isinstance(head, Bend) else margin,
            arrowstyle="-" if isinstance(head, Bend) else "-|>",
            arrowsize=max(5, across // 2.4),
            edge_color=style.GREY,
            width=1.3,
            ax=ax,
            hide_ticks=False,
        )
        patch.set_gid(style.FIXED)
        if arrow:
            thing = arrow(tail, head)
            pointable.name(patch, [thing])
            if across >= SMALLEST_LABELLED:
                start, end = np.array(positions[tail]), np.array(positions[head])
                # Slanted arrows often cross at their middles.
                x, y = start + (end - start) * (0.45 if abs(start[1] - end[1]) < 1 else 0.34)
                backing = {"facecolor": style.PAPER, "linewidth": 0, "pad": 0.3}
                font: dict[str, Any] = {
                    "fontsize": style.TEXT - 2,
                    "color": style.ELIMINATED,
                    "bbox": backing,
                }
                text = ax.text(x, y, thing.name, ha="center", va="center", gid=style.FIXED, **font)
                pointable.name(text, [thing])


def _summary(depths: Sequence[int], marked: Sequence[int], noun: str, meaning: str, ax: Axes) -> None:
    totals = np.bincount(depths)
    edges = np.arange(len(totals) + 1) + 0.5
    ax.stairs(totals, edges, fill=True, color=style.PALE, label="all")
    part = np.bincount(np.array(depths)[list(marked)], minlength=len(totals))
    ax.stairs(part, edges, fill=True, color=style.ELIMINATED, label=meaning)
    ax.set(xlim=(edges[0], edges[-1]), ylim=(0, totals.max() * 1.25))
    style.whole_ticks(ax.yaxis)
    style.label(ax, f"{counted(len(depths), noun)}:\ntoo many to draw", "layer", f"{noun}s in it")
    style.legend(
        ax, loc="upper center", ncols=2, columnspacing=0.6, handletextpad=0.3, fontsize=style.TEXT - 1
    )
