"""Pictures with a column for each person."""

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
LETTER_POINTS = 6.5  # the width of a usual letter of a name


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
    """Draw a bar for each matched person, in the order of `matching.people`.

    Parameters
    ----------
    matching : Matching
    values : list of numbers, optional
        The bars' heights. By default they are the ranks.
    title : str, optional
    marks : list of numbers, optional
        A level for each person, to compare their bar with.
    marks_label : str, optional
        What the legend calls the marks.
    flagged : list of int, optional
        The indices of the people who have passed their marks. They are red, with both numbers above them.
    top : number, optional
        The tallest bar to leave room for, so that the scale can hold still.
    y : str, default "rank of partner"
        What the heights measure.
    ax : Axes, optional
        Where to draw, if not in a new figure.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> burdens(gale_shapley(example("four_couples")), title="The men propose")
    """
    ax = style.own(ax, 2.8)
    heights = np.array(matching.ranks if values is None else values, dtype=float)
    half, columns = len(heights) // 2, np.arange(len(heights))
    handles: list[PolyCollection | Line2D] = []
    people, is_named = pointable.people(matching), len(heights) <= MOST_NAMES
    for i, mark in enumerate(marks):
        numbers = f"{y} {style.short(heights[i])}, {marks_label} {style.short(mark)}"
        people[i] = people[i]._replace(about=f"{numbers}\n{people[i].about}")
    for part, colour, hatch in [(slice(half), style.MEN, ""), (slice(half, None), style.WOMEN, "..")]:
        look = {"facecolor": colour, "hatch": hatch, "edgecolor": style.ON_DARK}
        handles.append(bars(ax, columns[part], heights[part], people[part], **look))
    labels = [style.plain(label) for label in matching.market.called]
    if len(marks):
        handles += ax.plot(columns, np.array(marks, dtype=float), "_", color=style.INK, ms=15, mew=2)
        labels.append(marks_label)
    style.label(ax, title, y=y)
    if style.needs_fixed(ax, matching.people):
        _write_names(matching.people if is_named else (), ax)

    highest = float(top or max([*heights, *marks], default=0)) or 1
    passed = heights[list(flagged)]
    bars(ax, flagged, passed, [people[i] for i in flagged], facecolor=style.BLOCKING)
    ax.plot(flagged, passed + 0.06 * highest, "v", color=style.BLOCKING, ms=8)
    if is_named and len(marks):
        for i in flagged:
            words = f"{style.short(heights[i], marks[i])}\n>{style.short(marks[i], heights[i])}"
            font = {"color": style.BLOCKING, "size": style.TEXT - 1, "weight": "bold"}
            ax.text(i, heights[i] + 0.12 * highest, words, font, ha="center", va="bottom")
    ax.set(xlim=(-0.7, len(heights) - 0.3), ylim=(0, highest * 1.25))
    style.whole_ticks(ax.yaxis)
    style.legend(ax, handles=handles, labels=labels, loc="upper left", ncols=3, columnspacing=1)


def _write_names(people: Sequence[object], ax: Axes) -> None:
    """Under the bars, and on end if they do not fit side by side."""
    names = [style.plain(name, 8) for name in people]
    needed = LETTER_POINTS * max(map(len, names), default=0) * len(names)
    fits_across = needed < style.size_in_points(ax)[0] - 50
    ax.set_xticks(range(len(names)), names, rotation=0 if fits_across else 90, size=style.TEXT - 1)
