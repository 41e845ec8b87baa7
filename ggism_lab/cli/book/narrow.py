"""A second layout of a wide picture, for a phone. It is kept only if its labels are as clear as before."""

import html
import re
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from matplotlib.font_manager import FontProperties

from ...plots import svg
from ...widgets.picture import Picture
from ...widgets.view import Panel

SCREEN, LEAST_LABEL = 388, 10  # pixels; a phone of 390, less a little for rounding
LEAST_SHARE_OF_WORDS = 0.8  # a plot may leave out the label of a sliver, but not most of its labels
LABEL = re.compile(
    r'<text text-anchor="(\w+)" style="font-size: ([\d.]+)px;([^"]*)'
    r'translate\((\S+)px, (\S+)px\) rotate\((\S+)deg\)">([^<]+)'
)
SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}

Pieces = tuple[str, str]  # a picture's frame and its data


class Label(NamedTuple):
    """Its words and their size, and the box that its letters fill, in points."""

    words: str
    size: float
    left: float
    right: float
    top: float
    bottom: float

    def overlaps(self, other: "Label") -> bool:
        across = min(self.right, other.right) - max(self.left, other.left)
        down = min(self.bottom, other.bottom) - max(self.top, other.top)
        return across > 0 and down > 0


def labels(picture: str) -> list[Label]:
    """The labels in a picture's SVG. Those that are turned are taken to read upwards."""
    found = []
    for anchor, *rest, words in LABEL.findall(picture):
        size, rules, x, y, angle = float(rest[0]), rest[1], *map(float, rest[2:])
        font = FontProperties(size=size, weight="bold" if "bold" in rules else "normal")
        length, height = svg.measure(html.unescape(words), font, False)[0], 0.7 * size
        before = SHARE_BEFORE_ANCHOR[anchor] * length
        if angle:
            found.append(Label(words, size, x - height, x, y + before - length, y + before))
        else:
            found.append(Label(words, size, x - before, x - before + length, y - height, y))
    return found


def widest_that_fits(picture: str) -> float:
    """The inches of a picture with these labels that a phone can show with all of them readable."""
    smallest = min((label.size for label in labels(picture)), default=2 * LEAST_LABEL)
    return round(SCREEN * smallest / LEAST_LABEL / svg.POINTS_PER_INCH, 2)


def is_as_clear(narrow: str, inches: float, wide: str) -> bool:
    """Whether a narrower layout keeps its words, with none cut off, and no more of them colliding."""
    new, old = labels(narrow), labels(wide)
    return (
        all(label.left >= 0 and label.right <= inches * svg.POINTS_PER_INCH for label in new)
        and len(_words(new) & _words(old)) >= LEAST_SHARE_OF_WORDS * len(_words(old))
        and _collisions(new) <= _collisions(old)
    )


def _words(found: list[Label]) -> set[str]:
    """Numbers are left out, since a shorter axis has fewer ticks."""
    return {label.words for label in found if any(map(str.isalpha, label.words))}


def _collisions(found: list[Label]) -> int:
    return sum(a.overlaps(b) for a, b in combinations(found, 2))


class TwoLayouts(Picture):
    """Draws a widget's panel as ever, and a wide one for a phone too.

    One unclear view spoils a plot's narrow layout for all views, so that it never changes under a finger.
    """

    def __init__(self) -> None:
        super().__init__()
        self._second = Picture()
        self._inches: dict[Callable[..., None], float] = {}
        self._narrow: dict[Callable[..., None], dict[Pieces, Pieces]] = {}
        self._spoilt: set[Callable[..., None]] = set()

    def draw(self, panel: Panel) -> Pieces:
        wide, plot = super().draw(panel), panel.plot.func
        if plot not in self._inches:
            self._inches[plot] = widest_that_fits("".join(wide))
        inches = self._inches[plot]
        if panel.width > inches and plot not in self._spoilt:
            narrow = self._second.draw(panel._replace(width=inches))
            self._narrow.setdefault(plot, {})[wide] = narrow
            if not is_as_clear("".join(narrow), inches, "".join(wide)):
                self._spoilt.add(plot)
                del self._narrow[plot]
        return wide

    def narrow(self) -> list[tuple[Pieces, Pieces]]:
        """Each picture that has a narrow layout, with that layout."""
        return [pair for drawn in self._narrow.values() for pair in drawn.items()]
