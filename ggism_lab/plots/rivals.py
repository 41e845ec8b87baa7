"""Pictures that compare all the matchings of a pool."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba

from . import style, things
from .things import Thing

PERCENTS = [0, 5, 20, 50]


def race(
    behind: Mapping[int, float],
    winners: Collection[int],
    title: str,
    picked: int | None = None,
    ax: Axes | None = None,
) -> None:
    """By how many per cent each matching's GGI exceeds the best. The scale stretches the small gaps."""
    ax, xs = style.own(ax, 1.8), range(len(behind))
    heights = np.sqrt(np.clip(list(behind.values()), 0, PERCENTS[-1]))
    names = [
        Thing(("matching", p), f"x{p + 1}", "wins" if p in winners else f"is {style.short(gap)}% behind")
        for p, gap in behind.items()
    ]
    parts = [Thing(thing.key) for thing in names]
    style.bars(ax, xs, [10] * len(xs), parts, bottoms=-2, facecolor=style.CLEAR)
    ax.add_collection(LineCollection([[(x, 0), (x, y)] for x, y in zip(xs, heights)], color=style.GREY))
    fills = [style.OPTIMUM if p in winners else style.NOTICE if p == picked else style.PAPER for p in behind]
    sizes = [190 if p in winners or p == picked else 110 for p in behind]
    things.name(ax.scatter(xs, heights, sizes, fills, edgecolor=style.INK, zorder=3, clip_on=False), names)
    if style.needs_fixed(ax, tuple(behind)):
        ax.set_xticks(xs, [thing.name for thing in names], rotation=90 if len(xs) > 20 else 0)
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
    things.name(ax.add_collection(lines), [Thing(("matching", place), f"x{place + 1}") for place in curves])
    for (name, (curve, colour)), dashes in zip(marked.items(), ["-", "--"]):
        ax.plot(xs, curve, dashes, color=colour, linewidth=2.5, label=name)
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
    for y, (place, parts) in enumerate(rivals.items()):
        ends = {True: 0.0, False: 0.0}
        for k, amount in parts.items():
            start, is_gain = ends[amount > 0], amount > 0
            ends[is_gain] += amount
            fill = to_rgba(style.OPTIMUM, 0.55) if is_gain else style.PALE
            [bar] = ax.barh(y, amount, left=start, color=fill, edgecolor=style.PAPER)
            about = f"{name} {'gains' if is_gain else 'gives away'} {style.short(abs(amount))} at worst {k}"
            things.name(bar, [Thing(("matching", place), f"Against x{place + 1}", about)])
            if abs(amount) > 0.13 * widest:
                ax.text(start + amount / 2, y, f"k = {k}", ha="center", va="center", size=style.TEXT - 2)
    ax.axvline(0, color=style.INK)
    ax.set_yticks(range(len(rivals)), [f"x{place + 1}" for place in rivals])
    ax.set_ylim(max(len(rivals), 1) - 0.5, -0.5)
    ax.relim()  # or the scale would remember the bars of an earlier view
    ax.autoscale(axis="x")
    title = f"{name} comes out ahead of every rival"
    style.label(ax, title, f"← the rival is better  ·  {name} is better →", "closest rivals")
