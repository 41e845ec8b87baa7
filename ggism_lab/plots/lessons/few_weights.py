"""The pictures of lesson 07: the worst-off people, the tree of them, and the search for who is next."""

from collections.abc import Collection, Mapping, Sequence
from statistics import fmean
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ...fairness import Number
from ...matching import Matching
from ...solvers.top_k import Vector
from .. import pointable, style
from ..pointable import Thing

MOST_ROWS = 19
MOST_NAMES = 26
SMALLEST_TEXT = 6  # points. With less room the boxes stay empty, and pointing tells what they are.
BOX = np.array([(-0.41, -0.44), (0.41, -0.44), (0.41, 0.44), (-0.41, 0.44)])
CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}


def worst_off_first(matching: Matching, k: int, title: str = "", ax: Axes | None = None) -> None:
    """Everyone's rank, sorted from the worst-off, with a line after the first k.

    Parameters
    ----------
    matching
    k
        How many people count.
    title
    ax
        The axes to draw on. By default a new figure is made.

    Examples
    --------
    >>> from ggism_lab import example, solve
    >>> worst_off_first(solve(example("ten_couples")).matching, 2)
    """
    ax, ranks, people = style.own(ax, 2.8), np.array(matching.ranks), pointable.people(matching)
    order = np.argsort(-ranks, kind="stable")
    for side, colour, hatch in [("man", style.MEN, ""), ("woman", style.WOMEN, "..")]:
        positions = [position for position, person in enumerate(order) if people[person].key[0] == side]
        look = {"facecolor": colour, "hatch": hatch, "edgecolor": style.ON_DARK}
        style.bars(ax, positions, ranks[order[positions]], [people[i] for i in order[positions]], **look)
    top = 1.2 * max(len(matching.market.men), len(matching.market.women))
    ax.axvline(k - 0.5, color=style.INK, linestyle=":")
    ax.text(k - 0.2, 0.98 * top, f"← only these {k} count", va="top", size=style.TEXT)
    ax.set(xlim=(-0.7, len(ranks) - 0.3), ylim=(0, top))
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y="rank of partner")
    if len(ranks) <= MOST_NAMES:
        ax.set_xticks(
            range(len(ranks)), [style.plain(people[i].name, 8) for i in order], rotation=90, size=10
        )


def node_text(node: Vector) -> str:
    """A node as the lesson writes it, such as “(10, Sue, Abe) (7, Ola, Eli)”."""
    return " ".join(f"({triple.rank}, {triple.person}, {triple.partner})" for triple in node) or "root"


def nodes_of(leaves: Sequence[Vector]) -> list[Vector]:
    """Every node, each before its children. The key of a node in the picture is its index in this list."""
    return list(dict.fromkeys(leaf[:length] for leaf in leaves for length in range(len(leaf) + 1)))


def search_tree(
    leaves: Sequence[Vector],
    chosen: Vector | None = None,
    ax: Axes | None = None,
    *,
    scores: Mapping[Vector, Number] | None = None,
) -> None:
    """The tree of the worst-off people, from the root on the left to the leaves on the right.

    Parameters
    ----------
    leaves
        As `worst_off_tree(market).vectors(k)` gives them.
    chosen
        A node, the path to which is yellow. A large tree then opens only along that path.
    ax
        The axes to draw on. By default a new figure is made.
    scores
        Each leaf's GGI, to write beside it. The least gets a star.

    Examples
    --------
    >>> from ggism_lab import example, worst_off_tree
    >>> search_tree(list(worst_off_tree(example("ten_couples")).vectors(2)))
    """
    ax, depth = style.own(ax, 4.2), len(leaves[0])
    path = [] if chosen is None else [chosen[:length] for length in range(len(chosen) + 1)]
    things = _shown_nodes(leaves, path)
    row = _rows(things)
    _branches(row, path, ax)
    _boxes(things, row, path, ax)

    room_for_scores = 0.17 * (depth + 1) if scores else 0
    height_in_rows = max(max(row.values()) + 1, min(len(leaves), MOST_ROWS), 8)
    ax.set(xlim=(-0.45, depth + 0.45 + room_for_scores), ylim=(height_in_rows - 0.4, -0.6))
    width, height = style.size_in_points(ax)
    size = min(style.TEXT, width / (depth + 1 + room_for_scores) / 10, 0.75 * height / height_in_rows)
    if size >= SMALLEST_TEXT:
        for node, thing in things.items():
            ink = style.ON_LIGHT if node in path else style.INK
            ax.text(len(node), row[node], style.plain(thing.name, 18), CENTRED, color=ink, size=size)
        _write_scores(scores or {}, row, size, ax)
    ax.set_axis_off()
    title = f"{len(leaves):,} leaves" + (
        ", each with its GGI" if scores else ". A box reads (rank, person, partner)"
    )
    style.label(ax, title)


def _shown_nodes(leaves: Sequence[Vector], path: Sequence[Vector]) -> dict[Vector, Thing]:
    is_whole = len(leaves) <= MOST_ROWS or not path
    return {
        node: Thing(("node", index), node_text(node[-1:]), node_text(node))
        for index, node in enumerate(nodes_of(leaves))
        if is_whole or node[:-1] in path
    }


def _rows(nodes: Collection[Vector]) -> dict[Vector, float]:
    """Each node at which a branch ends has a row. Any other stands in the middle of its descendants' rows."""
    parents = {node[:-1] for node in nodes if node}
    ends = [node for node in nodes if node not in parents]
    return {node: fmean(y for y, end in enumerate(ends) if end[: len(node)] == node) for node in nodes}


def _branches(row: Mapping[Vector, float], path: Sequence[Vector], ax: Axes) -> None:
    children = [node for node in row if node]
    lines = [[(len(node) - 0.59, row[node[:-1]]), (len(node) - 0.41, row[node])] for node in children]
    widths = [3 if node in path else 1 for node in children]
    ax.add_collection(LineCollection(lines, color=style.GREY, linewidths=widths), autolim=False)


def _boxes(
    things: Mapping[Vector, Thing], row: Mapping[Vector, float], path: Sequence[Vector], ax: Axes
) -> None:
    boxes = PolyCollection(
        [BOX + (len(node), row[node]) for node in things],
        facecolors=[style.NOTICE if node in path else style.PAPER for node in things],
        linewidths=[2.4 if node in path[-1:] else 0.7 for node in things],
        edgecolors=style.INK,
    )
    pointable.name(ax.add_collection(boxes, autolim=False), list(things.values()))


def _write_scores(
    scores: Mapping[Vector, Number], row: Mapping[Vector, float], size: float, ax: Axes
) -> None:
    least = min(scores.values(), default=0)
    for leaf in filter(row.__contains__, scores):
        words, look = style.short(scores[leaf], least), {}
        if scores[leaf] == least:
            words, look = f"{words} ★", {"color": style.OPTIMUM, "weight": "bold"}
        ax.text(len(leaf) + 0.47, row[leaf], words, look, va="center", size=size)


def next_worst_off(
    matching: Matching, node: Vector, found: Collection[int], title: str = "", ax: Axes | None = None
) -> None:
    """Everyone's rank, with a line at the worst rank among those whom the node does not name.

    Parameters
    ----------
    matching
        A matching that fits the node.
    node
        The people whom it names are grey.
    found
        The indices, in `matching.people`, of those who are next worst off. They are yellow.
    title
    ax
        The axes to draw on. By default a new figure is made.

    Examples
    --------
    >>> from ggism_lab import example, worst_off_tree
    >>> tree = worst_off_tree(example("ten_couples"))
    >>> node = next(tree.vectors(1))
    >>> next_worst_off(tree.matching(node), node, found=[])
    """
    ax, ranks, named = style.own(ax, 2.4), matching.ranks, {triple.position for triple in node}
    indices, next_rank = range(len(ranks)), sorted(ranks, reverse=True)[len(node)]
    fills = [style.MEN if index < len(ranks) / 2 else style.WOMEN for index in indices]
    words = dict.fromkeys(named, "named") | dict.fromkeys(found, "next")
    for index in words:
        fills[index] = style.PALE if index in named else style.NOTICE
    rims = [1.5 if index in found else 0 for index in indices]
    look = {"facecolor": fills, "edgecolor": style.INK, "linewidth": rims}
    style.bars(ax, indices, ranks, pointable.people(matching), **look)
    ax.plot([-0.7, len(ranks) - 0.4], [next_rank, next_rank], color=style.INK, linewidth=1, linestyle=":")
    ax.text(len(ranks) - 0.3, next_rank, f"rank {next_rank}", va="center", fontsize=style.TEXT)
    for index, word in words.items():
        ax.text(index, ranks[index] + 0.2, word, ha="center", va="bottom", fontsize=10)
    style.label(ax, title, y="rank")
    if style.needs_fixed(ax, matching.people) and len(ranks) <= MOST_NAMES:
        ax.set_xticks(indices, [style.plain(person, 5) for person in matching.people], size=10)
    longest = max(len(matching.market.men), len(matching.market.women))
    ax.set(xlim=(-0.7, 1.06 * len(ranks)), ylim=(0, 1.22 * longest))
    style.whole_ticks(ax.yaxis)
