"""The pictures of lesson 06: the region of two shares, the water line, and a disutility piece by piece."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...fairness import Number
from ...rotations import Rotation
from .. import pointable, style
from ..pointable import Thing

CORNERS = [(0, 0), (1, 0), (0, 1), (1, 1)]
KNOB: dict[str, Any] = {"s": 260, "color": style.NOTICE, "edgecolor": style.ON_LIGHT, "zorder": 5}
CENTRED: dict[str, Any] = {"ha": "center", "va": "center", "size": style.TEXT}


def polytope(
    corners: Sequence[str],
    title: str,
    *,
    cut: str = "",
    best: tuple[float, float] | None = None,
    knob: Thing | None = None,
    ax: Axes | None = None,
) -> None:
    """The shares that two rotations may have.

    Parameters
    ----------
    corners
        What to write at (0, 0), (1, 0), (0, 1) and (1, 1).
    title
    cut
        The reason, if there is one, why the second share may not exceed the first.
    best
        A point to mark with a diamond.
    knob
        A point that a widget lets the reader drag.
    ax
        The axes to draw on. By default a new figure is made.

    Examples
    --------
    >>> polytope(["no swap", "ρ1 only", "ρ2 only", "both"], "ρ1 precedes ρ2", cut="not closed")
    """
    ax = style.own(ax, 3.4)
    allowed = [(0, 0), (1, 0), (1, 1)] if cut else [(0, 0), (1, 0), (1, 1), (0, 1)]
    ax.fill(*zip(*allowed), facecolor=style.PALE, edgecolor=style.INK, zorder=0)
    ax.plot(*zip(*allowed), "s", color=style.INK)
    if cut:
        ax.plot([0, 0, 1], [0, 1, 1], "--", color=style.BLOCKING)
        ax.text(0.31, 0.74, cut, CENTRED, color=style.BLOCKING)
    for name, (a, b) in zip(corners, CORNERS):
        ax.text(a, b + (0.12 if b else -0.13), name, CENTRED)
    if best:
        ax.plot(*best, "d", ms=14, color=style.INK, markeredgecolor=style.PAPER)
    if knob and knob.at:
        pointable.name(ax.scatter(*knob.at, **KNOB), [knob])
    ax.set(xlim=(-0.3, 1.3), ylim=(-0.23, 1.22), xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
    style.label(ax, title, "y₁, the share of ρ1", "y₂, the share of ρ2")


def level_sets(
    score: Callable[[float, float], Number],
    best: tuple[float, float],
    corners: Sequence[str],
    title: str,
    ax: Axes | None = None,
) -> None:
    """A score over the square of two independent rotations, by the lines along which it is constant.

    Parameters
    ----------
    score
        A function of the two shares.
    best, corners, title, ax
        As for `polytope`.

    Examples
    --------
    >>> level_sets(lambda a, b: a + 2 * b, (0, 0), ["A", "B", "C", "D"], "Least at a corner")
    """
    ax, grid = style.own(ax, 4), np.linspace(0, 1, 49)
    heights = np.array([[float(score(a, b)) for a in grid] for b in grid])
    ax.clabel(ax.contour(grid, grid, heights, levels=7, colors=style.INK, linewidths=0.8), fontsize=10)
    polytope(corners, title, best=best, ax=ax)


def colour_of(person: Thing) -> str:
    """The colour of a person's side."""
    return style.MEN if person.key[0] == "man" else style.WOMEN


def queue(values: Sequence[float], people: Sequence[Thing], title: str, top: float, ax: Axes) -> None:
    """The people by name, from the worst-off to the best-off."""
    positions = np.argsort(np.argsort(-np.round(values, 9), kind="stable")) + 1
    style.bars(ax, positions, values, people, facecolor=[colour_of(person) for person in people])
    for position, value, person in zip(positions, values, people):
        name = style.plain(person.name, 4)
        ax.text(
            position, value + 0.02 * top, name, rotation=90, ha="center", va="bottom", size=style.TEXT - 1
        )
    ax.set(xlim=(0.4, len(values) + 0.6), ylim=(0, 1.22 * top))
    style.whole_ticks(ax.xaxis)
    style.label(ax, title, "position, worst-off first", "disutility")


def water_line(values: Mapping[str, float], line: Thing, height: float, ax: Axes) -> None:
    """A bar for each person, with the part that sticks out above the line in yellow."""
    positions, heights = range(len(values)), np.array(list(values.values()))
    people = [Thing(("person", i), name, f"disutility {values[name]:g}") for i, name in enumerate(values)]
    style.bars(ax, positions, heights, people, facecolor=style.GREY)
    style.bars(ax, positions, np.maximum(heights - height, 0), people, height, facecolor=style.NOTICE)
    ax.axhline(height, color=style.INK, lw=2)
    pointable.name(ax.scatter(len(values) - 0.1, height, clip_on=False, **KNOB), [line])
    ax.set(xlim=(-0.6, len(values) + 0.2), ylim=(0, 1.08 * heights.max()))
    ax.set_xticks(positions, [style.plain(name, 6) for name in values])
    style.label(ax, f"The water line is at h = {height:g}", y="disutility")


def bill(values: Mapping[str, float], k: int, height: float, title: str, ax: Axes) -> None:
    """What the water line costs, stacked up beside the k largest values."""
    people = [Thing(("person", i), name) for i, name in enumerate(values)]
    heights = np.array(list(values.values()))
    worst = np.argsort(-heights, kind="stable")[:k]
    costs = [*np.maximum(heights - height, 0), *[height] * k]
    columns: list[tuple[int, Any, list[Thing], Any]] = [
        (0, costs, [*people, *[Thing(("line",), "h")] * k], [style.NOTICE] * len(people) + [style.PALE] * k),
        (1, heights[worst], [people[i] for i in worst], style.GREY),
    ]
    for x, pieces, names, colours in columns:
        bottoms = sum(pieces) - np.cumsum(pieces)
        look: dict[str, Any] = {"facecolor": colours, "edgecolor": style.INK, "linewidth": 0.7}
        style.bars(ax, [x] * len(pieces), pieces, names, bottoms, **look)
    ax.axhline(heights[worst].sum(), color=style.OPTIMUM, lw=2)
    ax.set(xlim=(-0.6, 1.6), ylim=(0, 1.05 * heights.sum()))
    ax.set_xticks([0, 1], ["the bill", "the worst k"])
    style.label(ax, title, y="total")


def additions(
    pieces: Sequence[Thing],
    whole: Sequence[float],
    counted: Sequence[float],
    marks: Sequence[float],
    colour: str,
    title: str,
    top: float,
    ax: Axes,
) -> None:
    """Each piece of a person's disutility as an outline, filled as far as it counts, and then their total."""
    positions, names = (
        range(len(pieces) + 1),
        [*pieces, Thing(("total",), "total", "all the pieces together")],
    )
    outlines, filled = [*whole, sum(whole)], [*counted, sum(counted)]
    style.bars(ax, positions, filled, names, facecolor=colour)
    style.bars(ax, positions, outlines, facecolor="none", edgecolor=style.GREY, linewidth=1.2)
    words = [f"{style.short(part)} of {style.short(size)}" for part, size in zip(filled, outlines)]
    heights = np.array(outlines)
    if marks:
        limits = [*marks, sum(marks)]
        ax.hlines(limits, np.array(positions) - 0.46, np.array(positions) + 0.46, style.INK, lw=3)
        words = [f"{style.short(part)} ≤ {style.short(limit)}" for part, limit in zip(filled, limits)]
        heights = np.maximum(heights, limits)
    for x in positions:
        ax.text(x, heights[x] + 0.05 * top, words[x], CENTRED)
    ax.set(xlim=(-0.6, len(pieces) + 0.6), ylim=(0, top))
    ax.set_xticks(positions, [thing.name for thing in names])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y="disutility")


def share_tracks(shares: Mapping[Rotation, float], threshold: float, ax: Axes) -> None:
    """A track from 0 to 1 for each rotation, with its share as a knob. From the threshold on it is purple."""
    rows, knobs = range(len(shares)), []
    ax.hlines(rows, 0, threshold, style.PALE, lw=8)
    ax.hlines(rows, threshold, 1, style.ELIMINATED, lw=8)
    ax.axvline(threshold, color=style.INK, lw=1, linestyle=":")
    for row, (rotation, share) in enumerate(shares.items()):
        knobs.append(
            Thing(("share", rotation.index), f"{rotation.name}'s share", f"{share:g}", at=(share, row))
        )
        ax.text(share, row, rotation.name, CENTRED, color=style.ON_LIGHT, zorder=6)
        fate = "rounded to 1" if share >= threshold else "rounded to 0"
        ax.text(1.05, row, f"{share:g}, {fate}", va="center", size=style.TEXT)
    large: dict[str, Any] = KNOB | {"s": 700}
    pointable.name(ax.scatter(list(shares.values()), rows, **large), knobs)
    ax.set(xlim=(-0.04, 1.3), ylim=(len(shares) - 0.45, -0.55), yticks=[])
    ax.set_xticks([0, 0.3, 0.5, 0.7, 1], ["0", "0.3", "½", "0.7", "1"])
    ax.spines["left"].set_visible(False)
    style.label(ax, "A rotation on the purple part of its track is eliminated", "share")


def before_and_after(
    people: Sequence[Thing],
    relaxed: Sequence[float],
    rounded: Sequence[float],
    title: str,
    top: float,
    ax: Axes,
) -> None:
    """Each person's relaxed disutility, and below it their rounded one, with a mark at twice the first."""
    rows, labels = [], []
    for number, (person, old, new) in enumerate(zip(people, relaxed, rounded)):
        row, colour = 2.5 * number, colour_of(person)
        [pale] = ax.barh(row, old, color=colour, alpha=0.45)
        [solid] = ax.barh(row + 1, new, color=style.BLOCKING if new > 2 * old else colour)
        pointable.name(pale, [Thing(person.key, person.name, f"relaxed disutility {style.short(old)}")])
        pointable.name(solid, [Thing(person.key, person.name, f"rounded disutility {style.short(new)}")])
        ax.vlines(2 * old, row - 0.4, row + 1.5, style.INK, lw=3)
        ax.text(2 * old + 0.01 * top, row, f"2 × {style.short(old)}", va="center", size=style.TEXT)
        rows += [row, row + 1]
        labels += [f"{style.plain(person.name)}, {when}" for when in ("relaxed", "rounded")]
    ax.set(xlim=(0, 1.13 * top or 1), ylim=(rows[-1] + 0.7, -0.7))
    ax.set_yticks(rows, labels)
    style.label(ax, title, "disutility")
