"""Pictures of the reduction from Min 2-SAT."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ..matching import Matching
from ..reduction import Decisive, Reduction
from . import style
from .style import bars


def clause(agents: Sequence[Decisive], matching: Matching, title: str = "", ax: Axes | None = None) -> None:
    """A clause's two decisive agents, each joined to the partner that they have."""
    ax, couples = style.own(ax, 2.2), {frozenset(pair) for pair in matching.pairs.items()}
    for y, agent in zip((2.2, 0), agents):
        _person(ax, 0, y, agent.person)
        for partner, word, offset in [(agent.better, "better", 0.52), (agent.worse, "worse", -0.52)]:
            is_couple = {agent.person, partner} in couples
            ax.plot(
                [0, 1],
                [y, y + offset],
                color=style.INK if is_couple else style.PALE,
                lw=3 if is_couple else 1,
            )
            _person(ax, 1, y + offset, partner)
            weight, colour = ("bold", style.INK) if is_couple else ("normal", style.GREY)
            ax.text(1.3, y + offset, word, va="center", fontsize=style.TEXT, weight=weight, color=colour)
    ax.set(xlim=(-0.45, 2), ylim=(-1.2, 3.3))
    ax.set_axis_off()
    style.label(ax, title)


def _person(ax: Axes, x: float, y: float, name: str) -> None:
    shape, fill, ink = ("square", style.MEN, "white") if name[0] == "m" else ("round", style.WOMEN, "black")
    box = {"boxstyle": f"{shape},pad=0.2", "facecolor": fill, "linewidth": 0}
    ax.text(x, y, name, ha="center", va="center", color=ink, fontsize=style.TEXT, bbox=box)


def pinned_ranks(reduction: Reduction, matching: Matching, title: str = "", ax: Axes | None = None) -> None:
    """The sorted ranks, in which each clause's decisive agents have two positions to themselves."""
    ax, count = style.own(ax, 3), len(reduction.kept)
    ranks = np.array(sorted(matching.ranks, reverse=True))[: 2 * count + 6]
    places = np.arange(1, len(ranks) + 1)
    is_decisive, is_better = places <= 2 * count, ranks % 2 == 1
    for chosen, name, fill, rim in [
        (is_decisive & is_better, "better partner", style.NOTICE, style.INK),
        (is_decisive & ~is_better, "worse partner", style.INK, style.INK),
        (~is_decisive, "everyone else", style.PALE, style.PALE),
    ]:
        bars(ax, places[chosen], ranks[chosen], label=name, facecolor=fill, edgecolor=rim, linewidth=1)
    for j in range(1, count + 1):
        ax.text(2 * (count - j) + 1.5, 2 * j + 2.3, f"c{j}", ha="center", fontsize=style.TEXT)
    ax.set(xlim=(0.4, len(ranks) + 0.6), ylim=(0, 2.3 * count + 3.5))
    style.whole_ticks(ax.xaxis)
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, f"position, worst-off first ({len(ranks)} of {len(matching.ranks)})", "rank")
    style.legend(ax, loc="upper right", handlelength=1.1)


def savings(amounts: Sequence[Sequence[float]], title: str = "", ax: Axes | None = None) -> None:
    """For each clause, what its better-off and its worse-off decisive agent take off the largest GGI."""
    ax, names = style.own(ax, 2.8), [f"c{j}" for j in range(1, len(amounts) + 1)]
    first, second = np.array(amounts, dtype=float).T
    ax.bar(names, first, color=style.PALE, edgecolor=style.INK, label="by its first happy agent")
    stacked = ax.bar(
        names, second, bottom=first, color=style.NOTICE, edgecolor=style.INK, hatch="/", label="by its second"
    )
    ax.bar_label(stacked, [f"{total:g}" for total in first + second], fontsize=style.TEXT)
    ax.set_ylim(0, 1.4 * (len(amounts) + 1))
    style.label(ax, title, "clause", "taken off the GGI")
    style.legend(ax, loc="upper center", ncols=2)
