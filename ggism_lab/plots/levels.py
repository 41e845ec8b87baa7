"""Pictures of the people counted at each level."""

from collections.abc import Sequence
from fractions import Fraction

from matplotlib.axes import Axes

from ..fairness import Number
from . import style


def slices(values: Sequence[Number], title: str = "", ax: Axes | None = None) -> None:
    """The sorted values cut into a horizontal slice for each level, with the number of people in it."""
    ax, levels = style.own(ax, 3.4), sorted({0, *values})
    for i, (lower, upper) in enumerate(zip(levels, levels[1:])):
        count, middle = sum(value >= upper for value in values), float(Fraction(lower + upper) / 2)
        colour = style.GREY if i % 2 else style.PALE
        ax.barh(middle, count, float(upper - lower), left=0.5, color=colour, edgecolor=style.INK)
        ax.text(count + 0.7, middle, f"{count} at {upper} or more", va="center", fontsize=style.TEXT)
    ax.set_ylim(0, 1.05 * float(levels[-1]))
    style.whole_ticks(ax.xaxis)
    ax.set_xlim(0.5, len(values) * 1.24)
    ax.set_xticks([tick for tick in ax.get_xticks() if 1 <= tick <= len(values)])
    style.label(ax, title, "position, worst-off first", "disutility")
