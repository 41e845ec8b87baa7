"""A plot in a widget, redrawn quickly enough to follow a slider."""

import io
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..plots import style

DPI = 100


class Picture(ipywidgets.Image):
    """One plot. The frame (axes, ticks, labels, legend) is drawn once, and only the data is drawn over it."""

    def __init__(self, width: float, height: float) -> None:
        layout = {"flex": f"{width} 1 0", "min_width": "0", "max_width": f"{width * DPI:.0f}px"}
        super().__init__(format="png", layout={**layout, "margin": "0", "object_fit": "contain"})
        self.figure = Figure(figsize=(width, height), dpi=DPI)
        self._canvas = FigureCanvasAgg(self.figure)
        self.reset()

    def reset(self) -> None:
        """Make the next drawing start from nothing. A change of the axes' limits does so by itself."""
        self.figure.clear()
        self.ax = self.figure.add_subplot()
        self.shown: tuple[Callable[..., None], tuple[Any, ...], dict[str, Any]] | None = None
        self._frame: Any = None

    def draw(self, plot: Callable[..., None], *data: Any, **options: Any) -> None:
        if self.shown == (plot, data, options):
            return
        limits = self.ax.get_xlim(), self.ax.get_ylim()
        for artist in self._data():
            artist.remove()
        plot(*data, **options, ax=self.ax)
        if self._frame is not None and limits != (self.ax.get_xlim(), self.ax.get_ylim()):
            self.reset()
            plot(*data, **options, ax=self.ax)
        moving = [*sorted(self._data(), key=Artist.get_zorder), self.ax.title]
        with warnings.catch_warnings():
            # The tables beside the picture show names in scripts that matplotlib's font lacks.
            warnings.filterwarnings("ignore", "Glyph .* missing")
            if self._frame is None:
                self._frame = self._draw_frame(moving)
            self._canvas.restore_region(self._frame)
            for artist in moving:
                self.ax.draw_artist(artist)
        self.shown = plot, data, options
        self.value = _png(self.pixels(), compression=1)

    def _data(self) -> list[Artist]:
        artists = [*self.ax.collections, *self.ax.patches, *self.ax.lines, *self.ax.texts]
        return [artist for artist in artists if artist.get_gid() != style.FIXED]

    def _draw_frame(self, moving: list[Artist]) -> Any:
        for artist in moving:
            artist.set(animated=True, in_layout=artist is self.ax.title)
        self.figure.set_layout_engine("constrained")
        self._canvas.draw()
        return self._canvas.copy_from_bbox(self.figure.bbox)

    def pixels(self) -> Image.Image:
        return Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")


def still(rows: Sequence[Sequence[Picture]]) -> bytes:
    """The pictures as one PNG, with a line that says how to bring them to life."""
    note = Figure(figsize=(style.WIDTH, 0.3), dpi=DPI, facecolor=style.PALE)
    note.text(0.5, 0.45, "A still picture. Run the cell to get the controls.", ha="center", va="center")
    canvas = FigureCanvasAgg(note)
    canvas.draw()
    images = [[picture.pixels() for picture in row] for row in rows]
    images.append([Image.fromarray(np.asarray(canvas.buffer_rgba()))])
    heights = [max(image.height for image in row) for row in images]
    sheet = Image.new(
        "RGB", (max(sum(image.width for image in row) for row in images), sum(heights)), "white"
    )
    for i, row in enumerate(images):
        for j, image in enumerate(row):
            sheet.paste(image, (sum(left.width for left in row[:j]), sum(heights[:i])))
    return _png(sheet, compression=6)


def _png(image: Image.Image, compression: int) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, "png", compress_level=compression)
    return buffer.getvalue()
