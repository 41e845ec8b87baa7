"""The pictures that a saved lesson holds: PNGs of twice the screen's resolution, and still small."""

import base64
import io
import warnings
from typing import Any

import matplotlib.figure
from PIL import Image

PIXELS_PER_INCH = 100  # on the screen
SHARPNESS = 2


class Figure(matplotlib.figure.Figure):
    """A figure that shows itself sharply, with no change to the settings of the reader's kernel."""

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return bundle(pixels(self))


def pixels(figure: matplotlib.figure.Figure) -> Image.Image:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # tables and widgets show names in any script
        figure.savefig(buffer, format="tiff", dpi=PIXELS_PER_INCH * SHARPNESS, facecolor="white")
    return Image.open(buffer).convert("RGB")


def bundle(image: Image.Image) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and the metadata of a notebook's output."""
    buffer = io.BytesIO()
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(buffer, "png")
    data = {"image/png": base64.b64encode(buffer.getvalue()).decode()}
    return data, {"image/png": {"width": image.width // SHARPNESS}}
