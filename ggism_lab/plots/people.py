"""Pictures with a place for each person."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D

from ..fairness import Number
from ..matching import Matching
from . import style, things
from .style import bars

MOST_NAMES = 26


def burdens(
    matching: Matching,
    values: Sequence[Number] | None = None,
    title: str = "",
    *,
    marks: Sequence[Number] = (),
    marks_label: str = "",
    flagged: Sequence[int] = (),
    top: Number | None = None,
    y: str = "rank of partner",
    ax: Axes | None = None,
) -> None:
    """A bar for each matched person, by default their rank, and optionally a mark to compare it with.

    A triangle points at each of the `flagged` positions.
    """
    ax = style.own(ax, 2.8)
    heights = np.array(matching.ranks if values is None else values, dtype=float)
    half, places = len(heights) // 2, np.arange(len(heights))
    handles: list[PolyCollection | Line2D] = []
    people = things.people(matching)
    for part, colour, hatch in [(slice(half), style.MEN, ""), (slice(half, None), style.WOMEN, "..")]:
        look = {"facecolor": colour, "hatch": hatch, "edgecolor": style.ON_DARK}
        handles.append(bars(ax, places[part], heights[part], people[part], **look))
    names = [style.plain(label) for label in matching.market.labels]
    if len(marks):
        handles += ax.plot(places, np.array(marks, dtype=float), "_", color=style.INK, ms=13, mew=2.5)
        names.append(marks_label)
    if style.needs_fixed(ax, matching.people):
        shown = matching.people if len(heights) <= MOST_NAMES else ()
        ax.set_xticks(range(len(shown)), [style.plain(name, 8) for name in shown], rotation=90)
    highest = float(top or max([*heights, *marks], default=0)) or 1
    ax.plot(flagged, heights[list(flagged)] + 0.07 * highest, "v", color=style.BLOCKING, ms=10)
    ax.set(xlim=(-0.7, len(heights) - 0.3), ylim=(0, highest * 1.25))
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y=y)
    style.legend(ax, handles=handles, labels=names, loc="upper left", ncols=3, columnspacing=1)
