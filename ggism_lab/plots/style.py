"""The lessons' visual language. Its colours are safe for colour-blind readers, and never stand alone."""

import math
from collections.abc import Hashable, Sequence
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from ..fairness import Number
from . import pointable
from .bitmaps import Figure

MEN = "#0072B2"  # and squares
WOMEN = "#E69F00"  # and circles, or dots
ELIMINATED = "#5B3F94"
OPTIMUM = "#009E73"
BLOCKING = "#C8330F"
NOTICE = "#F0E442"
GREY = "#8A8A8A"
# In a page, these three follow the light or the dark theme.
INK, PAPER, PALE = "#222222", "#FFFFFF", "#DDDDDD"
# These two never do, and are for writing on a coloured shape.
ON_DARK, ON_LIGHT = "#FEFEFE", "#111111"
# Too faint to see, and yet drawn, so that it can be pointed at.
CLEAR = (0.5, 0.5, 0.5, 0.004)

LINES: list[dict[str, Any]] = [
    {"color": INK, "linestyle": "--", "marker": "o"},
    {"color": "#56B4E9", "linestyle": "-.", "marker": "s"},
    {"color": GREY, "linestyle": ":", "marker": "^"},
    {"color": "#A6761D", "linestyle": (0, (5, 1)), "marker": "D"},
]
NAMED_LINES: dict[str, dict[str, Any]] = {
    "men": {"color": MEN, "linestyle": "-", "marker": "s"},
    "women": {"color": WOMEN, "linestyle": "-", "marker": "o"},
}
BEST_LINE: dict[str, Any] = {"color": OPTIMUM, "linestyle": "-", "marker": "*"}

WIDTH = 8.6  # inches, which fills a notebook at 1280×720
TEXT = 11
LONGEST_NAME = 12

# The id of an artist that stays put while a widget redraws the rest.
FIXED = "fixed"
_fixed_for: WeakKeyDictionary[Axes, Hashable] = WeakKeyDictionary()


def panels(count: int = 1, height: float = 3.2, rows: int = 1, **options: Any) -> list[Axes]:
    """Make a figure as wide as the notebook, and return its axes.

    Parameters
    ----------
    count, rows
        How many panels stand side by side, and how many such rows there are.
    height
        In inches.
    **options
        For `matplotlib.pyplot.subplots`, such as `width_ratios`.

    Returns
    -------
    list of Axes
        Row by row. Give each to a plot as its `ax`.

    Examples
    --------
    >>> import matplotlib.pyplot as plt
    >>> left, right = panels(2, height=2)
    >>> left.figure.get_size_inches().tolist()
    [8.6, 2.0]
    >>> plt.close(left.figure)
    """
    # Imported here because widgets build their own figures, and must not start pyplot.
    import matplotlib.pyplot as plt

    options = {"figsize": (WIDTH, height), "layout": "constrained", "FigureClass": Figure, **options}
    return list(plt.subplots(rows, count, squeeze=False, **options)[1].flat)


def own(ax: Axes | None, height: float = 3.2) -> Axes:
    """The axes that a plot was given, or else those of a new figure of this height."""
    return ax or panels(1, height)[0]


def plain(text: object, longest: int = LONGEST_NAME) -> str:
    """A user's text, shortened, and kept from being read as a formula.

    >>> print(plain("A project with a long name"), plain("$5"))
    A project w… \\$5
    """
    words = " ".join(str(text).split())
    return (words if len(words) <= longest else words[: longest - 1] + "…").replace("$", r"\$")


def short(value: Number, *others: Number, figures: int = 3) -> str:
    """A number to a few figures, or to as many more as it takes to tell it from the others.

    >>> short(4.3925), short(4.3925, 4.3911), short(0.0267791), short(12), short(134770, 134790)
    ('4.39', '4.393', '0.0268', '12', '134,770')
    """
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(float(value)) or 1)))
    rivals = [other for other in others if other != value]
    while decimals < 12 and any(round(other, decimals) == round(value, decimals) for other in rivals):
        decimals += 1
    if decimals > 8:
        return f"{float(value):.{3 if abs(float(value)) < 1e-6 else 12}g}"
    text = f"{float(value):,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def label(ax: Axes, title: str, x: str = "", y: str = "") -> None:
    """Give a chart its title and the labels of its axes, in the lessons' style.

    >>> ax = Figure().add_subplot()
    >>> label(ax, "Ranks", x="person", y="rank")
    >>> ax.get_title(), ax.get_xlabel()
    ('Ranks', 'person')
    """
    ax.set_title(title, fontsize=TEXT + 1, fontweight="bold", parse_math=False, y=1)
    if ax.spines["top"].get_visible():
        ax.spines[["top", "right"]].set_visible(False)
        ax.tick_params(labelsize=TEXT)
    if (x, y) != (ax.get_xlabel(), ax.get_ylabel()):
        ax.set_xlabel(x, fontsize=TEXT)
        ax.set_ylabel(y, fontsize=TEXT)


def legend(ax: Axes, **options: Any) -> None:
    """Add a legend, with the options of `ax.legend`. A legend is slow to make, so an equal one is kept."""
    words, present = options.get("labels") or ax.get_legend_handles_labels()[1], ax.get_legend()
    if present is None or words != [text.get_text() for text in present.get_texts()]:
        ax.legend(
            **{"fontsize": TEXT, "frameon": False, "borderaxespad": 0.1, "handlelength": 1.8, **options}
        )


def whole_ticks(axis: Any) -> None:
    """Put ticks only at whole numbers on an axis, such as `ax.xaxis`."""
    axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))


def bars(
    ax: Axes, places: Any, heights: Any, names: Sequence[pointable.Thing] = (), bottoms: Any = 0, **look: Any
) -> PolyCollection:
    """Draw bars as one artist, which is many times faster than `ax.bar`, and return it.

    Parameters
    ----------
    places, heights, bottoms
        Each bar's middle on the x axis, its height, and where it starts.
    names
        The thing that each bar is, if bars can be pointed at.
    **look
        Properties of the collection, such as `facecolor`. The limits of the axes are left as they are.
    """
    x, low = np.array(places, float), np.broadcast_to(np.array(bottoms, float), len(places))
    high = low + np.array(heights, float)
    corners = np.array([[x - 0.42, low], [x - 0.42, high], [x + 0.42, high], [x + 0.42, low]])
    collection = PolyCollection(list(corners.transpose(2, 0, 1)))
    collection.update({"linewidth": 0, **look})
    ax.add_collection(collection, autolim=False)
    if names:
        pointable.name(collection, names)
    return collection


def drawn(ax: Axes) -> list[Artist]:
    """What a plot has put on the axes."""
    return [*ax.collections, *ax.patches, *ax.lines, *ax.texts]


def needs_fixed(ax: Axes, subject: Hashable) -> bool:
    """Whether the FIXED artists for this subject are yet to be drawn. Those of any other are removed."""
    if ax in _fixed_for and _fixed_for[ax] == subject:
        return False
    _fixed_for[ax] = subject
    for artist in drawn(ax):
        if artist.get_gid() == FIXED:
            artist.remove()
    return True


def size_in_points(ax: Axes) -> tuple[float, float]:
    """Roughly the room for a drawing, known before the figure is laid out."""
    spec, figure = ax.get_subplotspec(), ax.figure
    width, height = figure.bbox.width * 72 / figure.dpi, figure.bbox.height * 72 / figure.dpi
    if spec is None:
        return width * ax.get_position().width, height * ax.get_position().height
    ratios = np.array(spec.get_gridspec().get_width_ratios())
    return width * ratios[spec.colspan[0]] / sum(ratios) - 10, height / spec.get_gridspec().nrows - 32
