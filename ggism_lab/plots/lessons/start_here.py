"""The pictures of lesson 00: the GGI as a sum, who gains and who loses, and how much each person counts."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ...fairness import Number, ggi
from ...matching import Matching
from .. import pointable, style
from ..people import burdens

# Where the columns of a sum begin and end, as shares of the picture's width.
NAMES_END, BARS_START, BARS_END = 0.14, 0.16, 0.6
MOST_ROOMY_ROWS = 12
FIGURE_SPACE = "\u2007"  # as wide as a digit, so that the columns of numbers line up


def weighted_sum(
    matching: Matching,
    weights: Sequence[Number],
    title: str = "",
    *,
    top: int | None = None,
    rival: Number | None = None,
    ax: Axes | None = None,
) -> None:
    """Draw a GGI as it is worked out: the people from the worst-off, each rank times its weight, and the sum.

    A pale bar is a person's rank, and its coloured part is what that adds to the sum.

    Parameters
    ----------
    matching : Matching
    weights : list of numbers
        One for each matched person, the worst-off first. The first is at most 1.
    title : str, optional
    top : int, optional
        The rank that fills a bar's room, to give two pictures one scale. By default the worst rank.
    rival : number, optional
        Another score. The sum gets as many digits as it takes to tell the two apart.
    ax : Axes, optional
        Where to draw, if not in a new figure.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> weighted_sum(gale_shapley(example("three_couples")), [1, 0.5, 0.25, 0, 0, 0], "Plan A")
    """
    ranks, people = np.array(matching.ranks), pointable.people(matching)
    count = len(ranks)
    if len(weights) != count or max(weights, default=0) > 1:
        raise ValueError(f"Give {count} weights, one for each matched person, and none above 1.")
    ax = style.own(ax, 1 + 0.2 * count)
    # Everyone is drawn in the market's order, each in their row of the line, so that they glide to a new one.
    rows = np.argsort(np.argsort(-ranks, kind="stable"))
    own_weights = np.array(weights, dtype=float)[rows]
    terms, scale = ranks * own_weights, (BARS_END - BARS_START) / (top or ranks.max(initial=1))
    pointable.name(_bars_across(rows, ranks * scale, ax, facecolor=style.PALE), people)
    men, women = slice(count // 2), slice(count // 2, None)
    _bars_across(rows[men], terms[men] * scale, ax, facecolor=style.MEN)
    _bars_across(rows[women], terms[women] * scale, ax, facecolor=style.WOMEN, hatch="..")

    size = style.TEXT if count <= MOST_ROOMY_ROWS else style.TEXT - 1
    font: dict[str, Any] = {"ha": "right", "va": "center", "size": size}
    for person, row, rank, weight, term in zip(people, rows, ranks, own_weights, terms):
        ax.text(NAMES_END, row, style.plain(person.name, 6), **font)
        ax.text(1, row, f"{rank} × {weight:.2f} = {term:{FIGURE_SPACE}>5.2f}", **font)
    ax.text(BARS_START, -1, "worst-off first", color=style.GREY, va="center", size=size)
    ax.text(1, -1, "choice × weight", color=style.GREY, **font)
    total = ggi(matching.ranks, weights)
    digits = style.short(total, total if rival is None else rival, figures=4 if total >= 10 else 3)
    ax.plot([BARS_END, 1], [count - 0.35] * 2, color=style.INK, linewidth=1)
    ax.text(1, count + 0.45, f"GGI = {digits}", ha="right", va="center", weight="bold", size=style.TEXT + 1)
    ax.set(xlim=(0, 1.06), ylim=(count + 1.1, -1.6))
    ax.set_axis_off()
    style.label(ax, title)


def _bars_across(rows: Any, lengths: Any, ax: Axes, **look: Any) -> PolyCollection:
    shape = np.array([(0, -0.4), (1, -0.4), (1, 0.4), (0, 0.4)])
    corners = [shape * (length, 1) + (BARS_START, row) for row, length in zip(rows, lengths)]
    bars = PolyCollection(corners, linewidth=0, edgecolor=style.ON_DARK, **look)
    ax.add_collection(bars, autolim=False)
    return bars


def changes(matching: Matching, earlier: Matching, title: str, top: int, ax: Axes | None = None) -> None:
    """Each person's rank, against a dotted outline of the one that they had before."""
    ax = style.own(ax, 2.8)
    burdens(matching, title=title, top=top + 1, y="choice", ax=ax)
    ax.set_yticks(range(0, top + 1, 1 + top // 7))  # the room above the last choice is only for words
    columns = range(len(matching.ranks))
    moved = [old if old != new else 0 for old, new in zip(earlier.ranks, matching.ranks)]
    style.bars(ax, columns, moved, facecolor="none", edgecolor=style.INK, linewidth=1.3, linestyle=":")
    for x, old, new in zip(columns, earlier.ranks, matching.ranks):
        if new != old:
            word, weight = ("gains", "normal") if new < old else ("loses", "bold")
            ax.text(x, max(old, new) + 0.3, word, ha="center", size=style.TEXT - 2, weight=weight)


def counting(matching: Matching, weights: Sequence[float], title: str, ax: Axes | None = None) -> None:
    """Each person's weight, with the people in order from the worst-off to the best-off."""
    ax, people = style.own(ax, 1.6), pointable.people(matching)
    columns = np.argsort(np.argsort(-np.array(matching.ranks), kind="stable"))
    names = [
        p._replace(about=f"counts {style.short(weights[k])}, {p.about}") for p, k in zip(people, columns)
    ]
    style.bars(ax, columns, np.array(weights)[columns], names, facecolor=style.GREY)
    for person, column in zip(people, columns):
        text = ax.text(column, -0.3, style.plain(person.name, 5), ha="center", size=style.TEXT - 1)
        pointable.name(text, [pointable.Thing(person.key)])
    ax.set(xlim=(-0.7, len(columns) - 0.3), ylim=(-0.4, 1.05), xticks=[], yticks=[0, 1])
    ax.spines["bottom"].set_position("zero")
    ax.spines["left"].set_bounds(0, 1)
    style.label(ax, title, y="weight")
