"""Pictures with a place for each person."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D

from ..fairness import Number
from ..matching import Matching
from . import pointable, style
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

    Those at the `flagged` positions have passed their marks, and are red, with both numbers above them.
    """
    ax = style.own(ax, 2.8)
    heights = np.array(matching.ranks if values is None else values, dtype=float)
    half, places = len(heights) // 2, np.arange(len(heights))
    handles: list[PolyCollection | Line2D] = []
    people, is_named = pointable.people(matching), len(heights) <= MOST_NAMES
    for i, mark in enumerate(marks):
        numbers = f"{y} {style.short(heights[i])}, {marks_label} {style.short(mark)}"
        people[i] = people[i]._replace(about=f"{numbers}\n{people[i].about}")
    for part, colour, hatch in [(slice(half), style.MEN, ""), (slice(half, None), style.WOMEN, "..")]:
        look = {"facecolor": colour, "hatch": hatch, "edgecolor": style.ON_DARK}
        handles.append(bars(ax, places[part], heights[part], people[part], **look))
    names = [style.plain(label) for label in matching.market.labels]
    if len(marks):
        handles += ax.plot(places, np.array(marks, dtype=float), "_", color=style.INK, ms=15, mew=2)
        names.append(marks_label)
    style.label(ax, title, y=y)
    if style.needs_fixed(ax, matching.people):
        shown = [style.plain(name, 8) for name in matching.people] if is_named else []
        fits_across = all(6.5 * len(name) * len(shown) < style.size_in_points(ax)[0] - 50 for name in shown)
        ax.set_xticks(range(len(shown)), shown, rotation=0 if fits_across else 90, size=style.TEXT - 1)
    highest = float(top or max([*heights, *marks], default=0)) or 1
    passed = heights[list(flagged)]
    bars(ax, flagged, passed, [people[i] for i in flagged], facecolor=style.BLOCKING)
    ax.plot(flagged, passed + 0.06 * highest, "v", color=style.BLOCKING, ms=8)
    for i in flagged if is_named and len(marks) else ():
        words = f"{style.short(heights[i], marks[i])}\n>{style.short(marks[i], heights[i])}"
        font = {"color": style.BLOCKING, "size": style.TEXT - 2, "weight": "bold"}
        ax.text(i, heights[i] + 0.12 * highest, words, font, ha="center", va="bottom")
    ax.set(xlim=(-0.7, len(heights) - 0.3), ylim=(0, highest * 1.25))
    style.whole_ticks(ax.yaxis)
    style.legend(ax, handles=handles, labels=names, loc="upper left", ncols=3, columnspacing=1)
