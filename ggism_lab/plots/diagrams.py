"""Hasse diagrams of rotation posets and of lattices of stable matchings."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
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
ROOM_FOR_ALL_NAMES = 40  # points between two layers, below which the names on their arrows crowd

Arrow = Callable[[Any, Any], pointable.Thing]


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
    """Draw the Hasse diagram of a rotation poset, in layers from left to right.

    Parameters
    ----------
    poset
        One of over 80 rotations is shown as a count of each layer.
    eliminated, exposed, forbidden
        The rotations to draw in purple, in yellow and in grey.
    shares
        A number from 0 to 1 for each rotation, which then shades it. The eliminated ones get a thick rim.
    notes
        Words to write beside some of the rotations.
    title, ax
        With no `ax`, a new figure is made.

    Examples
    --------
    >>> import ggism_lab as gl
    >>> from matplotlib.figure import Figure
    >>> ax = Figure().add_subplot()
    >>> poset(gl.rotation_poset(gl.example("ten_couples")), ax=ax)
    >>> [text.get_text() for text in ax.texts]
    ['ρ1', 'ρ2', 'ρ3']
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
    """Draw the lattice of stable matchings, with an arrow for each elimination of a rotation.

    Parameters
    ----------
    pool
        The matchings. If there are over 80, or the pool lacks some, a count of each layer is shown.
    current
        The index in the pool of a matching to mark. Where the names of all arrows would crowd, only the
        arrows of this matching are named.
    title, ax
        With no `ax`, a new figure is made.
    notes
        Words to write beside some of the matchings, by their index.

    Examples
    --------
    >>> import ggism_lab as gl
    >>> from matplotlib.figure import Figure
    >>> ax = Figure((8.6, 2.4)).add_subplot()
    >>> lattice(gl.Pool(gl.example("many_optima")), current=0, ax=ax)
    >>> sorted(text.get_text() for text in ax.texts if text.get_text().startswith("ρ"))
    ['ρ1', 'ρ2', 'ρ4']
    """
    ax = style.own(ax, 2.8)
    if len(pool) > MOST_NODES or not pool.is_complete:
        depths = [len(pool.closed_set(index)) for index in range(len(pool))]
        _summary(depths, [] if current is None else [current], "matching", "this one", ax)
        return

    def look(index: int) -> Look:
        closed = sorted(pool.closed_set(index))
        about = f"{listed((rotation.name for rotation in closed), 12) or 'no rotation'} eliminated"
        links = tuple(("rotation", rotation.index) for rotation in closed)
        is_current = index == current
        thing = pointable.Thing(("matching", index), pool.names([index]), about, links, is_on=is_current)
        fill, ink = (style.INK, style.PAPER) if is_current else (style.PAPER, style.INK)
        return Look(thing, fill, ink, note=(notes or {}).get(index, ""))

    def step(earlier: int, later: int) -> pointable.Thing:
        [rotation] = pool.closed_set(later) - pool.closed_set(earlier)
        return pointable.rotation(rotation)

    looks = {index: look(index) for index in range(len(pool))}
    diagram(pool.lattice, looks, title, ax, shape="s", arrow=step)


def diagram(
    graph: nx.DiGraph,
    looks: Mapping[Any, Look],
    title: str,
    ax: Axes,
    shape: str = "o",
    arrow: Arrow | None = None,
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
    is_labelled = across >= SMALLEST_LABELLED
    is_roomy = width_points / columns - across >= ROOM_FOR_ALL_NAMES
    if style.needs_fixed(ax, graph):
        _arrows(graph, across, shape, arrow, ax)
        if arrow and is_labelled and is_roomy:
            _name_arrows(graph, sorted(graph.edges), arrow, style.FIXED, ax)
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
    if is_labelled:
        _name_nodes(graph, looks, across, ax, has_named_arrows=arrow is not None)
    if arrow and is_labelled and not is_roomy:
        marked = {node for node, look in looks.items() if look.thing.is_on}
        _name_arrows(graph, [arc for arc in sorted(graph.edges) if marked & set(arc)], arrow, None, ax)
    middle = (layers - 1) / 2
    top = height / 2 + (0.15 if arrow else 0)
    ax.set(xlim=(middle - columns / 2, middle + columns / 2), ylim=(-height / 2 - 0.15, top))


def _name_nodes(
    graph: nx.DiGraph, looks: Mapping[Any, Look], across: float, ax: Axes, has_named_arrows: bool
) -> None:
    positions = layered(graph).positions
    longest = max(len(look.thing.name) for look in looks.values())
    font: dict[str, Any] = {"ha": "center", "fontsize": min(style.TEXT + 1, 1.35 * across / longest)}
    for node, look in looks.items():
        ax.text(*positions[node], look.thing.name, color=look.ink, va="center", **font)
        if look.note:
            offset = (0, -across / 2 - 8) if graph.edges else (across / 2 + 12, 0)
            if has_named_arrows and positions[node][1] > 0:  # its arrows, and their names, run beneath it
                offset = (0, across / 2 + 6)
            ink = style.ELIMINATED if look.fill == style.ELIMINATED else style.INK  # to show whose note it is
            note: dict[str, Any] = {"textcoords": "offset points", "va": "center", "color": ink}
            ax.annotate(look.note, positions[node], offset, **note, **font)


def _arrows(graph: nx.DiGraph, across: float, shape: str, arrow: Arrow | None, ax: Axes) -> None:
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
            pointable.name(patch, [arrow(tail, head)])


def _name_arrows(graph: nx.DiGraph, arcs: Iterable[Any], arrow: Arrow, gid: str | None, ax: Axes) -> None:
    positions = layered(graph).positions
    backing = {"facecolor": style.PAPER, "linewidth": 0, "pad": 0.3}
    font: dict[str, Any] = {"fontsize": style.TEXT - 1, "color": style.ELIMINATED, "bbox": backing}
    for tail, head in arcs:
        start, end = np.array(positions[tail]), np.array(positions[head])
        # Slanted arrows often cross at their middles, which matters if all of them are named.
        may_cross = gid == style.FIXED and abs(start[1] - end[1]) >= 1
        x, y = start + (end - start) * (0.34 if may_cross else 0.46)
        thing = arrow(tail, head)
        pointable.name(ax.text(x, y, thing.name, ha="center", va="center", gid=gid, **font), [thing])


def _summary(depths: Sequence[int], marked: Sequence[int], noun: str, meaning: str, ax: Axes) -> None:
    """How many nodes each layer has, for a graph that is too large to draw."""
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
