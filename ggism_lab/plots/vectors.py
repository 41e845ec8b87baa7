"""Pictures of weights and of disutilities sorted from the worst-off person to the best-off."""

from collections.abc import Mapping, Sequence
from itertools import cycle, pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ..fairness import Number
from ..fairness import lorenz as lorenz_curve
from ..tables import listed
from . import pointable, style
from .pointable import Thing
from .style import bars

MOST_BARS = 60


def weights(
    weights: Sequence[Number],
    title: str = "The weights",
    ax: Axes | None = None,
    *,
    knobs: bool | Sequence[range] = False,
) -> None:
    """Draw a bar for each weight, as a share of the first.

    Parameters
    ----------
    weights : sequence of numbers
        A weight for each position, with the worst-off first.
    knobs : bool, or sequence of ranges
        Whether to give each bar a knob to drag it by, or the blocks of positions that share a knob.
        With knobs, the weights are drawn as they are.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> weights([5, 3, 3, 2, 0])
    """
    ax = style.own(ax, 2.6)
    heights = [float(weight if knobs else weight / weights[0]) for weight in weights]
    positions = range(1, len(heights) + 1)
    names = [
        Thing(("weight", k), f"Weight {k}", style.short(height), at=(k, height))
        for k, height in zip(positions, heights if len(heights) <= MOST_BARS else [])
    ]
    if len(heights) > MOST_BARS:
        ax.add_collection(PolyCollection([_staircase(heights)], facecolor=style.GREY), autolim=False)
    elif knobs:
        bars(ax, positions, heights, [Thing(thing.key) for thing in names], facecolor=style.GREY)
        _knobs(names if knobs is True else [_knob_of(block, names) for block in knobs], ax)
    else:
        bars(ax, positions, heights, names, facecolor=style.GREY)
    _by_position(ax, len(weights), 1.05)
    style.label(ax, title, "position, worst-off first", "weight" if knobs else "weight ÷ first weight")


def _knob_of(block: range, bars: Sequence[Thing]) -> Thing:
    """That of its middle bar, under the name of the whole block."""
    middle = bars[block[(len(block) - 1) // 2] - 1]
    if len(block) == 1:
        return middle
    links = tuple(("weight", k) for k in block)
    return middle._replace(name=f"Weights {block[0]} to {block[-1]}", links=links)


def _knobs(knobs: Sequence[Thing], ax: Axes) -> None:
    xs, ys = np.reshape([knob.at or () for knob in knobs], (-1, 2)).T
    size = 170 if len(knobs) <= 5 else min(90, 1800 / len(knobs))
    dots = ax.scatter(xs, ys, size, facecolor=style.PAPER, edgecolor=style.INK, clip_on=False, zorder=3)
    pointable.name(dots, knobs)


def _staircase(heights: Sequence[float]) -> np.ndarray:
    """The outline of bars that never rise, with a corner only where they step down visibly."""
    negated, starts = np.unique(-np.round(heights, 3), return_index=True)  # so the tallest comes first
    xs = np.append(starts, len(heights)).repeat(2) + 0.5
    ys = [0, *np.repeat(-negated, 2), 0]
    return np.column_stack([xs, ys])


def sorted_vector(
    values: Sequence[Number],
    rival: Sequence[Number] | None = None,
    title: str = "",
    *,
    names: tuple[str, str] = ("winner", "runner-up"),
    top: Number | None = None,
    colour: str | Sequence[str] = style.OPTIMUM,
    people: Sequence[Thing] = (),
    y: str = "disutility",
    ax: Axes | None = None,
) -> None:
    """Draw values as bars, with the largest first, against a rival's as a line.

    Parameters
    ----------
    values, rival : sequences of numbers
        Disutilities, in any order. The rival may be left out.
    names : pair of str
        What the legend calls the two. There is no legend if the second is empty.
    top : number, optional
        The largest value that the scale must hold, so that several pictures can share it.
    colour : str or sequence of str
        The colour of all the bars, or of each.
    people : sequence of Thing
        Whose each value is, for a reader who points at it.
    y : str
        The label of the upright axis.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> sorted_vector([2, 7, 4], [5, 5, 5], names=("ours", "the rival"))

    Notes
    -----
    With more than 60 values, equal ones are drawn as one block.
    """
    ax = style.own(ax, 2.8)
    own = np.array(values, float)
    look: dict[str, Any] = {"facecolor": colour, "alpha": 0.75, "label": names[0]}
    if colour == style.NOTICE:  # which is too light to stand on white by itself
        look |= {"alpha": 0.6, "edgecolor": style.INK, "linewidth": 0.4}
    if len(own) <= MOST_BARS:
        positions = np.argsort(np.argsort(-own, kind="stable")) + 1
        linked = [p._replace(links=(*p.links, ("weight", int(k)))) for p, k in zip(people, positions)]
        bars(ax, positions, own, linked, **look)
    else:
        _blocks(ax, own, people, look)
    heights = sorted(map(float, () if rival is None else rival), reverse=True)
    edges = [position + side for position in range(1, len(heights) + 1) for side in (-0.5, 0.5)]
    ax.plot(edges, np.repeat(heights, 2), color=style.INK, label=names[1])
    _by_position(ax, len(values), 1.08 * float(top or max([*values, *heights], default=0) or 1))
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, "position, worst-off first", y)
    if names[1]:
        style.legend(ax, loc="upper right", handlelength=1.1)


def _blocks(ax: Axes, values: np.ndarray, people: Sequence[Thing], look: dict[str, Any]) -> None:
    """One block for all the people who have the same value."""
    names: list[Thing] = []
    corners, left = [], 0.5
    for value in np.unique(values)[::-1]:
        group = np.flatnonzero(values == value).tolist()
        corners.append([(left, 0), (left, value), (left + len(group), value), (left + len(group), 0)])
        who = listed(people[i].name for i in group) if people else ""
        names.append(
            Thing(("block", len(names)), f"{len(group):,} with disutility {style.short(value)}", who)
        )
        left += len(group)
    look = {"linewidth": 0, **look}
    blocks = PolyCollection(corners, **look)
    pointable.name(ax.add_collection(blocks, autolim=False), names)


def lorenz(
    vectors: Mapping[str, Sequence[Number]],
    title: str = "",
    *,
    best: str = "",
    relative_to: str = "",
    ax: Axes | None = None,
) -> None:
    """Draw Lorenz curves: for each k, the total of the k worst-off people.

    Parameters
    ----------
    vectors : mapping
        Each curve's name, and its disutilities in any order.
    best : str
        The name of the curve to draw as the best.
    relative_to : str
        The name of a curve to subtract from them all, which makes small differences visible.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> lorenz({"even": [4, 4, 4], "uneven": [1, 9, 2]}, best="even")
    """
    ax, looks = style.own(ax), cycle(style.LINES)
    curves = {name: np.array(lorenz_curve(values), dtype=float) for name, values in vectors.items()}
    for name, curve in curves.items():
        look = style.BEST_LINE if name == best else next(looks)
        size = 0 if len(curve) > MOST_BARS else 8 if name == best else 4
        ks, heights = np.arange(1, len(curve) + 1), curve - curves.get(relative_to, 0)
        [line] = ax.plot(ks, heights, label=style.plain(name, 30), lw=2, ms=size, **look)
        about = (
            f"its Lorenz curve goes from {style.short(curve[0])} to {style.short(curve[-1])}"
            if len(curve)
            else ""
        )
        pointable.name(line, [Thing(("curve", len(ax.lines)), name, about)])
    style.whole_ticks(ax.xaxis)
    y = f"total, less {style.plain(relative_to)}'s" if relative_to else "total of the k worst-off"
    style.label(ax, title, "k", y)
    if relative_to:
        low, high = ax.get_ylim()
        ax.set_ylim(low, high + 0.15 * (high - low))
    style.legend(ax, loc="upper left", ncols=3 if relative_to else 1, columnspacing=1)


def _by_position(ax: Axes, count: int, top: float) -> None:
    ax.set(xlim=(0.4, count + 0.6), ylim=(0, top))
    style.whole_ticks(ax.xaxis)


def stack(weights: Sequence[int], slabs: int, title: str = "", ax: Axes | None = None) -> None:
    """The weights cut into worst-k slabs. The lowest few are filled in, and the last of those stands out."""
    ax = style.own(ax, 2.8)
    steps = [(k, low, high - low) for k, (high, low) in enumerate(pairwise([*weights, 0]), 1) if high > low]
    bars(ax, range(1, len(weights) + 1), weights, facecolor="none", edgecolor=style.GREY, linewidth=1)
    for count, (k, low, step) in enumerate(steps[::-1][:slabs], 1):
        fill, ink = (style.NOTICE, style.ON_LIGHT) if count == slabs else (style.PALE, style.INK)
        [slab] = ax.barh(low + step / 2, k - 0.16, step, left=0.58, color=fill, edgecolor=style.INK)
        pointable.name(
            slab, [Thing(("slab", k), f"Worst {k}", f"taken {step} times" if step > 1 else "taken once")]
        )
        text = f"{step} × worst {k}" if k > 1 else f"{step} ×\nworst {k}"
        ax.text((k + 1) / 2, low + step / 2, text, ha="center", va="center", size=style.TEXT - 1, color=ink)
    _by_position(ax, len(weights), 1.05 * weights[0])
    style.label(ax, title, "position, worst-off first", "weight")
