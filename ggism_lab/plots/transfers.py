"""Disutility handed from one person to another."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ..fairness import Number
from . import style, things
from .things import Thing


def transfer(
    before: Sequence[Number],
    after: Sequence[Number],
    title: str = "",
    ax: Axes | None = None,
    *,
    names: Sequence[str] = (),
) -> None:
    """Each person's disutility after a transfer, on a knob, with the outline of what it was before."""
    ax, places, heights = style.own(ax, 2.8), np.arange(len(before)), np.array(after, dtype=float)
    names = names or [str(place + 1) for place in places]
    people = [
        Thing(("bar", i), name, f"has {style.short(new)}, and had {style.short(old)}", at=(0, float(new)))
        for i, (name, old, new) in enumerate(zip(names, before, after))
    ]
    fills = [style.PALE if old == new else style.NOTICE for old, new in zip(before, after)]
    style.bars(ax, places, heights, [Thing(person.key) for person in people], facecolor=fills)
    style.bars(ax, places, before, facecolor="none", edgecolor=style.INK, linewidth=1.2, label="before")
    knobs = ax.scatter(places, heights, 22**2, style.PAPER, edgecolor=style.INK, zorder=3, clip_on=False)
    things.name(knobs, people)
    for place, value in enumerate(after):
        ax.text(place, float(value), style.short(value), ha="center", va="center", fontsize=style.TEXT)
    top = float(sum(sorted(before)[-2:]) or 1)
    ax.set(xlim=(-0.6, len(before) - 0.4), ylim=(-0.07 * top, 1.07 * top))
    if style.needs_fixed(ax, tuple(names)):
        ax.set_xticks(places, [style.plain(name, 45 // len(names) + 1) for name in names])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, y="disutility")
    style.legend(ax, loc="upper right")
