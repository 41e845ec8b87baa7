"""Pictures of weights and of disutilities sorted from the worst-off person to the best-off."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ..fairness import Number
from ..fairness import lorenz as lorenz_curve
from . import style
from .style import bars

MOST_BARS = 60


def weights(weights: Sequence[Number], title: str = "The weights", ax: Axes | None = None) -> None:
    """Each weight as a share of the first."""
    ax = style.own(ax, 2.6)
    _profile(ax, [float(weight / weights[0]) for weight in weights], facecolor=style.GREY)
    _by_position(ax, len(weights), 1.05)
    style.label(ax, title, "position, worst-off first", "weight ÷ first weight")


def sorted_vector(
    values: Sequence[Number],
    rival: Sequence[Number] | None = None,
    title: str = "",
    *,
    names: tuple[str, str] = ("winner", "runner-up"),
    top: Number | None = None,
    colour: str = style.OPTIMUM,
    ax: Axes | None = None,
) -> None:
    """The sorted values as bars, against a rival's as a line."""
    ax = style.own(ax, 2.8)
    _profile(ax, sorted(map(float, values), reverse=True), facecolor=colour, alpha=0.75, label=names[0])
    heights = sorted(map(float, rival or ()), reverse=True)
    edges = np.arange(len(heights) + 1) + 0.5
    ax.plot(
        edges[1:].repeat(2) - [1, 0] * len(heights), np.repeat(heights, 2), color=style.INK, label=names[1]
    )
    _by_position(ax, len(values), 1.08 * float(top or max([*values, *heights], default=0) or 1))
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, "position, worst-off first", "disutility")
    if names[1]:
        style.legend(ax, loc="upper right", handlelength=1.1)


def lorenz(
    vectors: Mapping[str, Sequence[Number]],
    title: str = "",
    *,
    best: str = "",
    relative_to: str = "",
    ax: Axes | None = None,
) -> None:
    """Lorenz curves, or their heights above the curve named `relative_to`."""
    ax, looks = style.own(ax), cycle(style.LINES)
    curves = {name: np.array(lorenz_curve(values), dtype=float) for name, values in vectors.items()}
    for name, curve in curves.items():
        look = style.BEST_LINE if name == best else next(looks)
        size = 0 if len(curve) > MOST_BARS else 8 if name == best else 4
        ks, heights = np.arange(1, len(curve) + 1), curve - curves.get(relative_to, 0)
        ax.plot(ks, heights, label=style.plain(name, 30), lw=2, ms=size, **look)
    style.whole_ticks(ax.xaxis)
    y = f"total, less {style.plain(relative_to)}'s" if relative_to else "total of the k worst-off"
    style.label(ax, title, "k", y)
    if relative_to:
        low, high = ax.get_ylim()
        ax.set_ylim(low, high + 0.15 * (high - low))
    style.legend(ax, loc="upper left", ncols=3 if relative_to else 1, columnspacing=1)


def slices(values: Sequence[Number], title: str = "", ax: Axes | None = None) -> None:
    """The sorted values cut into a horizontal slice for each level, with the number of people in it."""
    ax, levels = style.own(ax, 3.4), sorted({0, *values})
    for i, (lower, upper) in enumerate(zip(levels, levels[1:])):
        count, middle = sum(value >= upper for value in values), float(Fraction(lower + upper) / 2)
        colour = style.GREY if i % 2 else style.PALE
        ax.barh(middle, count, float(upper - lower), left=0.5, color=colour, edgecolor=style.INK)
        ax.text(count + 0.7, middle, f"{count} at {upper} or more", va="center", fontsize=style.TEXT)
    _by_position(ax, len(values), 1.05 * float(levels[-1]))
    ax.set_xlim(0.5, len(values) * 1.24)
    ax.set_xticks([tick for tick in ax.get_xticks() if 1 <= tick <= len(values)])
    style.label(ax, title, "position, worst-off first", "disutility")


def _profile(ax: Axes, heights: Sequence[float], **look: object) -> None:
    if len(heights) <= MOST_BARS:
        bars(ax, np.arange(1, len(heights) + 1), np.array(heights), **look)
    else:
        xs, ys = np.arange(len(heights) + 1).repeat(2) + 0.5, np.pad(np.repeat(heights, 2), 1)
        outline = PolyCollection([np.column_stack([xs, ys])], linewidth=0)
        outline.update(look)
        ax.add_collection(outline, autolim=False)


def _by_position(ax: Axes, count: int, top: float) -> None:
    ax.set(xlim=(0.4, count + 0.6), ylim=(0, top))
    style.whole_ticks(ax.xaxis)
