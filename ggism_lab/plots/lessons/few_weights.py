"""Pictures of the algorithm for few weights."""

from collections.abc import Collection, Sequence
from statistics import fmean
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ...matching import Matching
from ...solvers.top_k import Vector
from .. import pointable, style

MOST_ROWS = 19
MOST_NAMES = 26
BOX = np.array([(-0.39, -0.44), (0.39, -0.44), (0.39, 0.44), (-0.39, 0.44)])


def node_text(node: Vector) -> str:
    return " ".join(f"({triple.rank}, {triple.person}, {triple.partner})" for triple in node) or "root"


def nodes_of(leaves: Sequence[Vector]) -> list[Vector]:
    """Every node, each before its children. The key of a node in the picture is its place in this list."""
    return list(dict.fromkeys(leaf[:length] for leaf in leaves for length in range(len(leaf) + 1)))


def search_tree(leaves: Sequence[Vector], chosen: Vector | None = None, ax: Axes | None = None) -> None:
    """The tree with these leaves, and the path to `chosen` in yellow. A large one opens only along it."""
    ax, depth = style.own(ax, 4.2), len(leaves[0])
    path = [chosen[:length] for length in range(len(chosen) + 1)] if chosen is not None else []
    is_whole = len(leaves) <= MOST_ROWS or not path
    shown = {node: place for place, node in enumerate(nodes_of(leaves)) if is_whole or node[:-1] in path}
    parents = {node[:-1] for node in shown if node}
    ends = [node for node in shown if node not in parents]
    row = {node: fmean(y for y, end in enumerate(ends) if end[: len(node)] == node) for node in shown}
    edges = [[(len(node) - 0.61, row[node[:-1]]), (len(node) - 0.39, row[node])] for node in shown if node]
    widths = [3 if node in path else 1 for node in shown if node]
    ax.add_collection(LineCollection(edges, color=style.GREY, linewidths=widths), autolim=False)
    rows = max(len(ends), min(len(leaves), MOST_ROWS), 8)
    boxes = PolyCollection(
        [BOX + (len(node), row[node]) for node in shown],
        facecolors=[style.NOTICE if node in path else style.PAPER for node in shown],
        linewidths=[2.4 if node == chosen else 0.7 for node in shown],
        edgecolors=style.INK,
    )
    names = [pointable.Thing(("node", shown[node]), node_text(node[-1:]), node_text(node)) for node in shown]
    pointable.name(ax.add_collection(boxes, autolim=False), names)
    width, height = style.size_in_points(ax)
    font: dict[str, Any] = {"fontsize": min(style.TEXT, width / (depth + 1) / 10.5, 0.75 * height / rows)}
    for node, thing in zip(shown, names) if font["fontsize"] >= 6 else ():
        ink = style.ON_LIGHT if node in path else style.INK
        ax.text(
            len(node), row[node], style.plain(thing.name, 18), color=ink, ha="center", va="center", **font
        )
    ax.set(xlim=(-0.45, depth + 0.45), ylim=(rows - 0.4, -0.6))
    ax.set_axis_off()
    style.label(ax, f"{len(leaves):,} leaves. A box reads (rank, person, partner)")


def next_worst_off(
    matching: Matching, node: Vector, found: Collection[int], title: str = "", ax: Axes | None = None
) -> None:
    """Everyone's rank, with the level of the worst off among those whom the node does not name.

    The named are grey, and those at the `found` places in `matching.people` yellow.
    """
    ax, ranks, named = style.own(ax, 2.4), matching.ranks, {triple.position for triple in node}
    places, level = range(len(ranks)), sorted(ranks, reverse=True)[len(node)]
    fills = [style.MEN if place < len(ranks) / 2 else style.WOMEN for place in places]
    fills = [style.PALE if p in named else style.NOTICE if p in found else fills[p] for p in places]
    rims = [1.5 if place in found else 0 for place in places]
    look = {"facecolor": fills, "edgecolor": style.INK, "linewidth": rims}
    style.bars(ax, places, ranks, pointable.people(matching), **look)
    ax.plot([-0.7, len(ranks) - 0.4], [level, level], color=style.INK, linewidth=1, linestyle=":")
    ax.text(len(ranks) - 0.3, level, f"level {level}", va="center", fontsize=style.TEXT)
    for place, word in [*((p, "named") for p in named), *((p, "next") for p in found)]:
        ax.text(place, ranks[place] + 0.2, word, ha="center", va="bottom", fontsize=style.TEXT - 2)
    style.label(ax, title, y="rank")
    if style.needs_fixed(ax, matching.people) and len(ranks) <= MOST_NAMES:
        ax.set_xticks(places, [style.plain(person, 5) for person in matching.people], size=9)
    longest = max(len(matching.market.men), len(matching.market.women))
    ax.set(xlim=(-0.7, 1.07 * len(ranks)), ylim=(0, 1.18 * longest))
    style.whole_ticks(ax.yaxis)
