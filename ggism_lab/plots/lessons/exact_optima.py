"""The pictures of lesson 08: counts at each level, the switches that price them, and a lottery."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...fairness import Number
from ...tables import counted
from .. import pointable, style
from ..pointable import Thing

NARROWEST_LABELLED = 0.035  # of the strip, which is the room that “x14” needs


def slices(values: Sequence[Number], title: str = "", ax: Axes | None = None) -> None:
    """The sorted values cut into a horizontal slice for each level, with the number of people in it.

    Parameters
    ----------
    values
        Everyone's disutility, in any order.
    title
    ax
        The axes to draw on. By default a new figure is made.

    Examples
    --------
    >>> slices([4, 1, 2, 4, 2])
    """
    ax, levels = style.own(ax, 3.4), sorted({0, *values})
    for i, (lower, upper) in enumerate(zip(levels, levels[1:])):
        count, middle = sum(value >= upper for value in values), float(lower + upper) / 2
        colour = style.GREY if i % 2 else style.PALE
        ax.barh(middle, count, float(upper - lower), left=0.5, color=colour, edgecolor=style.INK)
        words = f"level {style.short(upper)}: {counted(count, 'person', 'people')}"
        ax.text(count + 0.7, middle, words, va="center", fontsize=style.TEXT)
    ax.set(xlim=(0.5, len(values) * 1.3), ylim=(0, 1.05 * float(levels[-1])))
    style.whole_ticks(ax.xaxis)
    ax.set_xticks([tick for tick in ax.get_xticks() if 1 <= tick <= len(values)])
    style.label(ax, title, "position, worst-off first", "disutility")


def switches(
    levels: Sequence[int], on: np.ndarray, is_free: np.ndarray, names: Sequence[Thing], title: str, ax: Axes
) -> None:
    """A row of switches for each level, each filled as far as it is on. The free ones have `names`."""
    rows, columns = np.mgrid[: len(levels), : on.shape[1]]

    def boxes(part: np.ndarray, filled: np.ndarray, things: Sequence[Thing] = (), **look: Any) -> None:
        style.bars(ax, columns[part] + 1, 0.8 * filled[part], things, rows[part] - 0.4, **look)

    if style.needs_fixed(ax, is_free.tobytes()):
        boxes(~is_free, np.ones(on.shape), facecolor=style.PALE, gid=style.FIXED)
    boxes(is_free | (on > 0), on, facecolor=style.GREY)
    boxes(is_free, np.ones(on.shape), names, facecolor=style.CLEAR, edgecolor=style.INK, linewidth=1.8)
    for row, count in enumerate(on.sum(axis=1)):
        ax.text(on.shape[1] + 0.8, row, f"{count:.0f} on", va="center", size=style.TEXT)
    ax.set(xlim=(0.4, on.shape[1] * 1.16), ylim=(-0.6, len(levels) - 0.4))
    ax.set_xticks([1, *range(5, on.shape[1] + 1, 5)])
    ax.set_yticks(range(len(levels)), map(str, levels))
    style.label(ax, title, "position i: the further right, the cheaper the switch", "level")


def lottery_strip(
    ends: Sequence[float],
    outcomes: Sequence[Thing],
    notes: Sequence[str],
    thresholds: Sequence[float],
    title: str,
    ax: Axes,
) -> None:
    """The strip from 0 to 1, cut into a piece for each outcome. `ends` has the pieces' upper ends.

    The last of the thresholds is a knob, and its piece has a thick rim. The earlier ones are short strokes.
    """
    *earlier, threshold = thresholds
    for start, end, outcome, note in zip([0, *ends], ends, outcomes, notes):
        is_hit = start < threshold <= end
        look: dict[str, Any] = {"color": style.PALE, "linewidth": 1, "edgecolor": style.GREY}
        if is_hit:
            look |= {"color": style.PAPER, "linewidth": 2.5, "edgecolor": style.INK, "zorder": 2}
        [piece] = ax.barh(0.5, end - start, 1, left=start, **look)
        pointable.name(piece, [outcome])
        if end - start >= NARROWEST_LABELLED:
            ax.text((start + end) / 2, 0.5, f"{outcome.name}\n{note}", ha="center", va="center", size=10)
    ax.plot(earlier, [1.2] * len(earlier), "|", color=style.GREY, ms=9)
    knob = ax.scatter(
        threshold,
        1.36,
        s=330,
        color=style.NOTICE,
        marker="v",
        edgecolor=style.ON_LIGHT,
        zorder=3,
        clip_on=False,
    )
    pointable.name(knob, [Thing(("threshold",), "the threshold θ", f"{threshold:.2f}", at=(threshold, 0))])
    ax.set(xlim=(-0.015, 1.015), ylim=(-0.05, 1.75), yticks=[])
    ticks = [0.0]
    for end in ends[:-1]:
        if min(end - ticks[-1], 1 - end) >= NARROWEST_LABELLED:
            ticks.append(end)
    ax.set_xticks(
        [*ticks, 1], [f"{tick:.2f}".lstrip("0") if 0 < tick < 1 else f"{tick:g}" for tick in [*ticks, 1]]
    )
    ax.spines[["left", "bottom"]].set_visible(False)
    style.label(ax, title)
