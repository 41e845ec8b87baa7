"""The pictures of lesson 04: which matching wins under which weights, and by how much."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.markers import MarkerStyle
from matplotlib.transforms import IdentityTransform

from ...solvers.explore.pool import Stretch
from .. import pointable, style
from ..pointable import Thing

PERCENTS = [0, 5, 20, 50]
Q_AXIS = "q, from minmax (0) to utilitarian (1)"
_FILLS = colormaps["tab20"]([*range(0, 20, 2), *range(1, 20, 2)], alpha=0.5)


def winner_strip(
    stretches: Sequence[Stretch], ax: Axes | None = None, *, at: float | None = None, is_slim: bool = False
) -> None:
    """Draw the winners along the slider of geometric weights, with the breakpoints between them.

    Parameters
    ----------
    stretches : sequence of Stretch
        What `Pool.stretches` gives.
    at : float, optional
        A value of q to put a pointer at.
    is_slim : bool
        Whether to leave out the title and the breakpoints' values.
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import Pool, example
    >>> winner_strip(Pool(example("ten_couples")).stretches(), at=0.9)
    """
    ax = style.own(ax, 1.9)
    if style.needs_fixed(ax, repr(stretches)):
        _regions({0.5: stretches}, 1, ax)
        for start, end, winners in stretches:
            if end - start > 0.017:
                turn = 0 if end - start > 0.035 * len(winners) else 90
                _write((start + end) / 2, 0.55, winners, style.TEXT - 1, ax, turn)
        ax.set(xlim=(0, 1), ylim=(0, 1), yticks=[])
    if at is not None:
        _pointer(at, 0.06, "q", f"{at:g}", "^", ax)
    if is_slim:
        style.label(ax, "", "The winner at each q")
        return
    ticks = [0.0]
    for point in [stretch.end for stretch in stretches[:-1]]:
        ticks += [point] if ticks[-1] + 0.018 < point < 0.982 else []
    ax.set_xticks([*ticks, 1], ["0", *(f"{tick:.3f}" for tick in ticks[1:]), "1"], rotation=90)
    style.label(
        ax, "One winner all the way" if len(stretches) == 1 else "The winner changes in jumps", Q_AXIS
    )


def winner_map(
    rows: Mapping[float, Sequence[Stretch]],
    y: str,
    ax: Axes | None = None,
    *,
    at: tuple[float, float] | None = None,
) -> None:
    """Draw the winners over the slider of geometric weights and a second parameter.

    Parameters
    ----------
    rows : mapping
        The stretches for each value of the second parameter. Those values must be evenly spaced.
    y : str
        What that parameter is called.
    at : pair of floats, optional
        A value of q and one of the parameter, to put a pointer at.
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import Pool, example
    >>> pool = Pool(example("ten_couples"))
    >>> winner_map({1: pool.stretches(), 2: pool.stretches(lambda rank: rank**2)}, "power of the rank")
    """
    ax, ys = style.own(ax, 4.2), list(rows)
    step = (ys[-1] - ys[0]) / (len(ys) - 1) if len(ys) > 1 else 1
    if style.needs_fixed(ax, repr(rows)):
        _regions(rows, step, ax)
        spots = defaultdict(list)
        for height, stretches in rows.items():
            for start, end, winners in stretches:
                if end - start > 0.055 * len(winners[:2]):
                    spots[tuple(winners)].append(((start + end) / 2, height))
        for tied, wide_enough in spots.items():
            _write(*wide_enough[len(wide_enough) // 2], tied, style.TEXT - 1, ax)
        ax.set(xlim=(0, 1), ylim=(ys[0] - step / 2, ys[-1] + step / 2))
    if at is not None:
        _pointer(*at, "The point", f"q = {at[0]:g}, p = {at[1]:g}", "o", ax)
    style.label(ax, "Who wins where", Q_AXIS, y)


def _regions(rows: Mapping[float, Sequence[Stretch]], step: float, ax: Axes) -> None:
    boxes, fills, names = [], [], []
    for y, stretches in rows.items():
        low, high = y - step / 2, y + step / 2
        for start, end, winners in stretches:
            boxes.append([(start, low), (start, high), (end, high), (end, low)])
            fills.append(_FILLS[winners[0] % len(_FILLS)])
            names.append(
                Thing(("matching", winners[0]), _name(winners), f"wins from q = {start:.3f} to {end:.3f}")
            )
    pointable.name(
        ax.add_collection(PolyCollection(boxes, facecolors=fills, linewidth=0, gid=style.FIXED)), names
    )
    borders = [box[:2] for box in boxes]
    for (y, lower), (_, upper) in pairwise(rows.items()):
        for a, b in product(lower, upper):
            start, end = max(a.start, b.start), min(a.end, b.end)
            if start < end and a.winners != b.winners:
                borders.append([(start, y + step / 2), (end, y + step / 2)])
    ax.add_collection(LineCollection(borders, color=style.INK, linewidth=0.7, gid=style.FIXED))


def _write(x: float, y: float, winners: Sequence[int], size: float, ax: Axes, turn: int = 0) -> None:
    ax.text(x, y, _name(winners), ha="center", va="center", rotation=turn, size=size, gid=style.FIXED)


def _pointer(x: float, y: float, name: str, about: str, marker: str, ax: Axes) -> None:
    look: dict[str, Any] = {
        "facecolor": style.NOTICE,
        "edgecolor": style.INK,
        "clip_on": False,
        "transform": IdentityTransform(),
    }
    shape = MarkerStyle(marker).get_path().transformed(MarkerStyle(marker).get_transform())
    knob = PathCollection([shape], [150], offsets=[(x, y)], offset_transform=ax.transData, **look)
    pointable.name(ax.add_collection(knob, autolim=False), [Thing(("point",), name, about, at=(x, y))])


def _name(winners: Sequence[int]) -> str:
    more = "=…" if len(winners) > 2 else ""
    return "=".join(f"x{index + 1}" for index in winners[:2]) + more


def race(
    behind: Mapping[int, float],
    winners: Collection[int],
    title: str,
    picked: int | None = None,
    ax: Axes | None = None,
) -> None:
    """By how many per cent each matching's GGI exceeds the best. The scale stretches the small gaps."""
    ax, xs = style.own(ax, 1.8), range(len(behind))
    # A tenth is less than a pixel here, and few distinct heights keep the book's record small.
    heights = np.sqrt(np.clip(list(behind.values()), 0, PERCENTS[-1])).round(1)
    names = [
        Thing(("matching", p), f"x{p + 1}", "wins" if p in winners else f"is {style.short(gap)}% behind")
        for p, gap in behind.items()
    ]
    parts = [Thing(thing.key) for thing in names]
    style.bars(ax, xs, [10] * len(xs), parts, bottoms=-2, facecolor=style.CLEAR)
    ax.add_collection(LineCollection([[(x, 0), (x, y)] for x, y in zip(xs, heights)], color=style.GREY))
    if picked is not None and picked in behind:  # a ring, so that the picked matching can be seen to win
        x = list(behind).index(picked)
        ax.scatter([x], [heights[x]], 520, style.NOTICE, edgecolor=style.GREY, zorder=2, clip_on=False)
    fills = [style.OPTIMUM if index in winners else style.PAPER for index in behind]
    sizes = [190 if index in winners else 110 for index in behind]
    pointable.name(ax.scatter(xs, heights, sizes, fills, edgecolor=style.INK, zorder=3, clip_on=False), names)
    if style.needs_fixed(ax, tuple(behind)):
        is_crowded = style.size_in_points(ax)[0] < 30 * len(xs)
        ax.set_xticks(xs, [thing.name for thing in names], rotation=90 if is_crowded else 0)
        ax.set_yticks(np.sqrt(PERCENTS), [f"{p}%" for p in PERCENTS])
        ax.set(xlim=(-0.5, len(xs) - 0.5), ylim=(-1, 7.5))
    style.label(ax, title, y="behind")


def differences(
    xs: Sequence[float],
    curves: Mapping[int, Sequence[float]],
    marked: Mapping[str, tuple[Sequence[float], str]],
    labels: tuple[str, str, str],
    *,
    reach: float | None = None,
    ax: Axes | None = None,
) -> None:
    """A faint curve for each matching, and two named ones with their colours, as far from zero as `reach`."""
    ax = style.own(ax)
    lines = LineCollection([np.column_stack([xs, c]) for c in curves.values()], color=style.GREY, alpha=0.6)
    pointable.name(
        ax.add_collection(lines), [Thing(("matching", index), f"x{index + 1}") for index in curves]
    )
    for (name, (curve, colour)), dashes in zip(marked.items(), ["-", "--"]):
        width = 6 if colour == style.NOTICE else 2.5  # a thin yellow line would not show on white
        ax.plot(xs, curve, dashes, color=colour, linewidth=width, label=name)
    ax.autoscale_view()
    if reach:
        ax.set_ylim(-reach, reach)
    else:
        style.whole_ticks(ax.xaxis)
    style.label(ax, *labels)
    style.legend(ax, loc="center left", bbox_to_anchor=(1, 0.5))


def ledger(name: str, rivals: Mapping[int, Mapping[int, float]], ax: Axes | None = None) -> None:
    """For each rival, what a matching gains on it (rightwards) or gives away (leftwards) at each k."""
    ax = style.own(ax)
    widest = max((sum(map(abs, parts.values())) for parts in rivals.values()), default=1)
    for y, (index, parts) in enumerate(rivals.items()):
        ends = {True: 0.0, False: 0.0}
        for k, amount in parts.items():
            start, is_gain = ends[amount > 0], amount > 0
            ends[is_gain] += amount
            fill, ink = (style.NOTICE, style.ON_LIGHT) if is_gain else (style.PALE, style.INK)
            [bar] = ax.barh(y, amount, left=start, color=fill, edgecolor=style.GREY)
            about = f"{name} {'gains' if is_gain else 'gives away'} {style.short(abs(amount))} at worst {k}"
            pointable.name(bar, [Thing(("matching", index), f"Against x{index + 1}", about)])
            if abs(amount) > 0.18 * widest:  # or the words would not fit
                font = {"size": style.TEXT - 1, "color": ink}
                ax.text(start + amount / 2, y, f"worst {k}", font, ha="center", va="center")
    ax.axvline(0, color=style.INK)
    ax.set_yticks(range(len(rivals)), [f"x{index + 1}" for index in rivals])
    ax.set_ylim(max(len(rivals), 1) - 0.5, -0.5)
    ax.relim()  # or the scale would remember the bars of an earlier view
    ax.autoscale(axis="x")
    title = f"{name} comes out ahead of every rival"
    style.label(ax, title, f"← the rival is better  ·  {name} is better →", "closest rivals")
