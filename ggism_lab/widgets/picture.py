"""A panel as SVG, redrawn quickly enough to follow a slider."""

import html
import json
import warnings
from collections.abc import Hashable, Mapping, Set
from functools import partial
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import FixedLocator

from ..plots import style, svg
from ..plots.pointable import Thing
from .view import Grid, Panel, focusable, pressable


class Picture:
    """Draws one panel of a widget. Its frame (axes, labels, legend) is drawn once, and then only its data."""

    def __init__(self) -> None:
        self._setting: Hashable = None
        self._frame_look: Hashable = None

    def draw(self, panel: Panel) -> tuple[str, str]:
        """The opening of the picture's element with the frame, and then the data with the closing."""
        self.plot(panel)
        moving = [*sorted(self._data(), key=Artist.get_zorder), self.ax.title]
        data = svg.elements(self.figure, moving, partial(_marks, panel)).replace("ggism-id-", "ggism-id-d")
        return self._frame, f'<g role="group" aria-label="{html.escape(panel.says)}">{data}</g></svg>'

    def plot(self, panel: Panel) -> None:
        """Make `figure` show the panel."""
        setting = panel.plot.func, panel.width, panel.height, frozen(panel.press), frozen(panel.drag)
        if setting == self._setting:
            for artist in self._data():
                artist.remove()
            panel.plot(ax=self.ax)
        if setting != self._setting or self._look() != self._frame_look:
            self._setting = None  # in case the plot fails half-way
            self._draw_frame(panel)
            self._setting, self._frame_look = setting, self._look()

    def _data(self) -> list[Artist]:
        return [artist for artist in style.drawn(self.ax) if artist.get_gid() != style.FIXED]

    def _look(self) -> Hashable:
        """All that the frame depends on."""
        ax = self.ax
        fixed = [artist for artist in style.drawn(ax) if artist.get_gid() == style.FIXED]
        axes = [_axis_look(axis) for axis in (ax.xaxis, ax.yaxis)] if ax.axison else []
        title_lines = len(ax.get_title().splitlines())
        return frozen([ax.get_xlim(), ax.get_ylim(), axes, ax.get_legend(), fixed, title_lines])

    def _draw_frame(self, panel: Panel) -> None:
        self.figure = Figure((panel.width, panel.height), dpi=svg.POINTS_PER_INCH, frameon=False)
        self.figure.set_layout_engine("none")  # whatever the reader's own settings say
        self.ax = self.figure.add_subplot(facecolor="none")
        panel.plot(ax=self.ax)
        # The layout must not depend on the data or on the title's letters, which will change.
        title, data = self.ax.get_title(), self._data()
        self.ax.title.set_text("\n".join("l" for _ in title.splitlines()))
        for artist in data:
            artist.set_visible(False)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            ConstrainedLayoutEngine().execute(self.figure)
        self.ax.title.set_text("")
        frame = svg.elements(self.figure, [self.figure], partial(_marks, panel))
        self.ax.title.set_text(title)
        for artist in data:
            artist.set_visible(True)
        box = self.figure.bbox
        grid = f" data-grid='{self._grid(panel.drag)}'" if panel.drag else ""
        if panel.drag and panel.drag.is_anywhere:
            grid += f' data-drag="{panel.drag.kind}"'
        size = f'viewBox="0 0 {box.width:g} {box.height:g}" style="--inches: {panel.width}"'
        unspoken = "" if " tabindex=" in frame else ' aria-hidden="true"'
        self._frame = f'<svg role="none" {size}{grid}><g{unspoken}>{frame}</g>'

    def _grid(self, grid: Grid) -> str:
        """Each value with where it lies in the picture, so that the script only has to find the nearest."""
        to_points, height = self.ax.transData.transform, self.figure.bbox.height
        xs = [(x, round(to_points((x, self.ax.get_ylim()[0]))[0], 1)) for x in grid.xs]
        ys = [(y, round(height - to_points((self.ax.get_xlim()[0], y))[1], 1)) for y in grid.ys]
        return json.dumps([xs, ys], separators=(",", ":"))


def _axis_look(axis: Any) -> list[Any]:
    """Its label, and its ticks if they do not simply follow from its limits."""
    ticks = axis.get_majorticklocs() if isinstance(axis.get_major_locator(), FixedLocator) else []
    return [
        axis.get_label_text(),
        ticks,
        axis.get_major_formatter().format_ticks(ticks) if len(ticks) else [],
    ]


def _marks(panel: Panel, thing: Thing) -> str:
    """The attributes that let a thing be pointed at, and pressed or dragged if the panel says so."""
    marks, kind = svg.attributes(thing), thing.key[0]
    if kind in panel.press or thing.key in panel.press:
        marks += pressable(thing) if thing.name else f' data-press="{svg.key_text(thing.key)}"'
        if panel.drag and thing.handle and thing.at:
            marks += f' data-drag="{svg.key_text(thing.handle)}" data-at="{thing.at[0]:g} {thing.at[1]:g}"'
    elif panel.drag and kind == panel.drag.kind:
        marks += f' data-drag="{kind if panel.drag.is_anywhere else svg.key_text(thing.key)}"'
        if thing.at:
            x, y = map(float, thing.at)
            now = y if len(panel.drag.ys) > 1 else x
            marks += f' data-at="{x:g} {y:g}" role="slider" aria-valuenow="{now:g}"{focusable(thing)}'
    return marks


def frozen(value: Any) -> Hashable:
    """A panel, or anything in it, as a value that can be compared and looked up."""
    if isinstance(value, partial):
        return value.func, frozen(value.args), frozen(value.keywords)
    if isinstance(value, np.ndarray):
        return frozen(value.tolist())
    if isinstance(value, list | tuple):
        is_flat = set(map(type, value)) <= {int, float, str}  # the usual case, which this makes much quicker
        return tuple(value if is_flat else map(frozen, value))
    if isinstance(value, Mapping):
        return frozen(list(value.items()))
    return frozenset(value) if isinstance(value, Set) else value
