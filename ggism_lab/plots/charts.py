"""Charts of numbers: curves, and values on a line."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, NullFormatter

from ..fairness import Number
from ..tables import readable
from . import pointable, style


def curves(
    xs: Sequence[Number],
    series: Mapping[str, Sequence[Number]],
    title: str,
    x: str,
    y: str,
    *,
    log: str = "",
    time_limit: float = np.inf,
    ax: Axes | None = None,
) -> None:
    """Draw a line for each series of numbers.

    Parameters
    ----------
    xs
        The values across.
    series
        The values up, under each line's name. A series may stop early. "men" and "women" get their colours.
    title, x, y
        The title, and the labels of the axes.
    log
        The logarithmic axes: "x", "y" or "xy".
    time_limit
        A value that reaches it is no measurement, so it is drawn as an arrow up from the limit.
    ax
        With none, a new figure is made.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> ax = Figure().add_subplot()
    >>> curves([1, 2, 3], {"men": [1, 2, 2], "women": [1, 3]}, "Worst rank", "couples", "rank", ax=ax)
    >>> [line.get_label() for line in ax.lines]
    ['men', 'women']
    """
    ax, looks = style.own(ax), cycle(style.LINES)
    for name, ys in series.items():
        look = style.NAMED_LINES.get(name) or next(looks)
        size = 0 if len(xs) > 25 else 6
        across, up = np.array(xs[: len(ys)], float), np.array(ys, float)
        ax.plot(across, np.where(up < time_limit, up, np.nan), label=name, lw=2, ms=size, **look)
        for stopped in across[up >= time_limit]:
            _ran_out_of_time(name, stopped, time_limit, look["color"], ax)
    if "y" in log:
        ax.set_yscale("log")
        ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: style.short(value)))
    if "x" in log:
        ax.set_xscale("log")
        ax.set_xticks(np.array(xs, float), [readable(value) for value in xs])
        ax.minorticks_off()
    elif all(isinstance(value, int) for value in xs):
        style.whole_ticks(ax.xaxis)
    style.label(ax, title, x, y)
    style.legend(ax, handlelength=2.6)


def _ran_out_of_time(name: str, x: float, time_limit: float, colour: str, ax: Axes) -> None:
    ax.axhline(time_limit, color=style.GREY, lw=1)
    ax.plot(x, time_limit, marker=r"$\uparrow$", ms=20, color=colour, mew=0, clip_on=False)
    words = f"{name}: stopped unfinished after {style.short(time_limit)} s"
    offset: dict[str, Any] = {"xytext": (-12, -4), "textcoords": "offset points"}
    ax.annotate(words, (x, time_limit), ha="right", va="top", fontsize=style.TEXT, **offset)


def value_line(
    bound: Number,
    optimum: Number,
    rounded: Number,
    limits: tuple[Number, Number],
    title: str = "",
    ax: Axes | None = None,
) -> None:
    """Draw the relaxation's bound, the optimum and a rounded matching's GGI, on one axis.

    Parameters
    ----------
    bound, optimum, rounded
        The three values.
    limits
        The least and the greatest value that the axis must hold, so that it keeps still in a widget.
    title, ax
        With no `ax`, a new figure is made.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> ax = Figure().add_subplot()
    >>> value_line(4, 4.5, 5, limits=(4, 8), ax=ax)
    >>> [text.get_text() for text in ax.texts]
    ['bound 4', 'optimum 4.5', 'rounded 5']
    """
    ax = style.own(ax, 1.5)
    for value, name, y, marker, colour, about in [
        (bound, "bound", 2, "d", style.INK, "the relaxation's value, which no stable matching beats"),
        (optimum, "optimum", 1, "*", style.OPTIMUM, "the GGI of the fairest stable matching"),
        (rounded, "rounded", 0, "o", style.ELIMINATED, "the GGI of the rounded matching"),
    ]:
        ax.axhline(y, color=style.PALE, lw=1.5, zorder=0)
        [pin] = ax.plot(float(value), y, marker=marker, ms=15 if marker == "*" else 11, color=colour)
        pointable.name(pin, [pointable.Thing((name,), name, about)])
        words = f"{name} {style.short(value, *_apart(value, bound, optimum, rounded), figures=4)}"
        backing = {"facecolor": style.PAPER, "linewidth": 0, "pad": 0}
        beside: dict[str, Any] = {"xytext": (10, 0), "textcoords": "offset points", "va": "center"}
        ax.annotate(words, (float(value), y), fontsize=style.TEXT, bbox=backing, **beside)
    low, high = map(float, limits)
    span, room = high - low or 1, 115 / max(style.size_in_points(ax)[0] - 115, 115)  # room for a label
    ax.set(xlim=(low - 0.06 * span, high + room * span), ylim=(-0.7, 2.6), yticks=[])
    style.label(ax, title, x="GGI")
    ax.spines["left"].set_visible(False)


def _apart(value: Number, *others: Number) -> list[Number]:
    """The others that differ from the value by more than a solver's noise."""
    return [other for other in others if not np.isclose(float(other), float(value), rtol=1e-9, atol=0)]


def ratio_curve(
    epsilons: Sequence[float], ratios: Sequence[float], current: int, ax: Axes | None = None
) -> None:
    """Draw how far rounding is from the optimum on the tight instance, under the guarantee of 2.

    Parameters
    ----------
    epsilons, ratios
        Each value of the instance's ε, and the rounded GGI divided by the optimum there.
    current
        The index of the point to mark.
    ax
        With none, a new figure is made.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> ax = Figure().add_subplot()
    >>> ratio_curve([0.1, 0.5], [1.8, 1.3], current=0, ax=ax)
    >>> ax.get_title()
    'Rounded ÷ optimum = 1.8'
    """
    ax = style.own(ax)
    ax.axhline(2, color=style.INK, linestyle="--", label="the guarantee")
    ax.plot(epsilons, ratios, color=style.ELIMINATED, lw=2, marker="o", ms=10, markevery=[current])
    ax.set(xlim=(-0.03, 1), ylim=(1, 2.25))
    style.label(ax, f"Rounded ÷ optimum = {style.short(ratios[current])}", "ε", "ratio")
    style.legend(ax, loc="upper right")


def convergence(
    draws: Sequence[int],
    scores: Sequence[Number],
    lottery: Number,
    optimum: Number,
    limits: tuple[int, Number],
    ax: Axes | None = None,
) -> None:
    """Draw the GGI of the average disutilities, as the draws of a lottery add up.

    Parameters
    ----------
    draws, scores
        Numbers of draws, and the GGI of the averages after each.
    lottery, optimum
        The GGI in the long run, and that of the best single matching.
    limits
        The most draws and the highest GGI that the axes must hold.
    ax
        With none, a new figure is made.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> ax = Figure().add_subplot()
    >>> convergence([1, 10, 100], [4.4, 4.2, 4.1], 4.1, 4.4, limits=(1000, 4.6), ax=ax)
    >>> [line.get_label() for line in ax.lines]
    ['best single matching', 'in the long run', 'your draws']
    """
    ax = style.own(ax)
    ax.axhline(float(optimum), color=style.OPTIMUM, lw=2, label="best single matching")
    ax.axhline(float(lottery), color=style.GREY, linestyle="--", label="in the long run")
    ax.plot(
        draws,
        np.array(scores, float),
        color=style.INK,
        lw=2,
        marker="o",
        markevery=[-1],
        label="your draws",
    )
    span = float(limits[1] - lottery) or 1
    if ax.get_xscale() != "log":
        ax.set_xscale("log")
        ax.xaxis.set(major_formatter=FuncFormatter(lambda n, _: f"{n:,.0f}"), minor_formatter=NullFormatter())
    ax.set(xlim=(0.85, limits[0] * 1.2), ylim=(float(lottery) - 0.1 * span, float(lottery) + 1.75 * span))
    style.label(ax, "GGI of the averages so far", "draws", "GGI")
    style.legend(ax, loc="upper right")
