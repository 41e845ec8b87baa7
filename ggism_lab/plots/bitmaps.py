"""The pictures that a saved lesson holds: PNGs of twice the screen's resolution, and still small."""

import base64
import io
import warnings
from typing import Any

import matplotlib.figure
import numpy as np
from IPython import get_ipython
from matplotlib.artist import getp
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image, PngImagePlugin

SHARPNESS = 2
DPI = 100 * SHARPNESS
SIGNATURE = "Software", "ggism-lab figure"  # by which widgets/notebook.css knows what to darken


class Figure(matplotlib.figure.Figure):
    """A figure that shows itself sharply, with no change to the settings of the reader's kernel."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        if shell := get_ipython():  # a method of its own would lose to the formatter for all figures
            shell.display_formatter.formatters["image/png"].for_type(Figure, Figure._png)

    def _png(self) -> tuple[str, dict[str, int]]:
        return png(pixels(self))


def pixels(figure: matplotlib.figure.Figure) -> Image.Image:
    """The figure on white. `savefig` would lay it out twice, and follow the reader's own settings."""
    before = {name: getp(figure, name) for name in ("dpi", "frameon", "facecolor")}
    before["canvas"] = figure.canvas
    canvas = FigureCanvasAgg(figure)
    figure.set(dpi=DPI, frameon=True, facecolor="white")
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # tables and widgets show any script
            canvas.draw()
    finally:
        figure.set(**before)
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def png(image: Image.Image) -> tuple[str, dict[str, int]]:
    """The data and the metadata of a notebook's output."""
    buffer, notes = io.BytesIO(), PngImagePlugin.PngInfo()
    notes.add_text(*SIGNATURE)
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(buffer, "png", pnginfo=notes)
    return base64.b64encode(buffer.getvalue()).decode(), {"width": image.width // SHARPNESS}
