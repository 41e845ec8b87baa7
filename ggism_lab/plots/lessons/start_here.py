"""The two pictures of lesson 00: who gains and who loses, and how much each person counts."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ...matching import Matching
from .. import pointable, style
from ..people import burdens


def changes(matching: Matching, earlier: Matching, title: str, top: int, ax: Axes | None = None) -> None:
    """Each person's rank, against a dotted outline of the one that they had before."""
    ax = style.own(ax, 2.8)
    burdens(matching, title=title, top=top + 1, y="choice", ax=ax)
    ax.set_yticks(range(0, top + 1, 1 + top // 7))  # the room above the last choice is only for words
    places = range(len(matching.ranks))
    moved = [old if old != new else 0 for old, new in zip(earlier.ranks, matching.ranks)]
    style.bars(ax, places, moved, facecolor="none", edgecolor=style.INK, linewidth=1.3, linestyle=":")
    for x, old, new in zip(places, earlier.ranks, matching.ranks):
        if new != old:
            word, weight = ("gains", "normal") if new < old else ("loses", "bold")
            ax.text(x, max(old, new) + 0.3, word, ha="center", size=style.TEXT - 2, weight=weight)


def counting(matching: Matching, weights: Sequence[float], title: str, ax: Axes | None = None) -> None:
    """Each person's weight, with the people in order from the worst-off to the best-off."""
    ax, people = style.own(ax, 1.6), pointable.people(matching)
    places = np.argsort(np.argsort(-np.array(matching.ranks), kind="stable"))
    names = [p._replace(about=f"counts {style.short(weights[k])}, {p.about}") for p, k in zip(people, places)]
    style.bars(ax, places, np.array(weights)[places], names, facecolor=style.GREY)
    for person, place in zip(people, places):
        text = ax.text(place, -0.3, style.plain(person.name, 5), ha="center", size=style.TEXT - 1)
        pointable.name(text, [pointable.Thing(person.key)])
    ax.set(xlim=(-0.7, len(places) - 0.3), ylim=(-0.4, 1.05), xticks=[], yticks=[0, 1])
    ax.spines["bottom"].set_position("zero")
    ax.spines["left"].set_bounds(0, 1)
    style.label(ax, title, y="weight")
