"""A view as one PNG, for a saved notebook to show until it is run."""

import html
import re
import textwrap
from collections.abc import Mapping

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

from ..plots import bitmaps, style
from .picture import Picture
from .view import Panel, View

LETTERS_IN_A_LINE = 108
LETTER, LINE, MARGIN = 28, 38, 12  # in pixels


def still(view: View, pictures: Mapping[tuple[int, int], Picture] | None = None) -> Image.Image:
    """A widget's own `pictures` have their frames laid out already, which saves most of the work."""
    own = pictures or {}
    rows = [
        [_pixels(panel, own.get((i, j)) or Picture()) for j, panel in enumerate(row)]
        for i, row in enumerate(view.rows)
    ]
    words = html.unescape(re.sub(r"<[^>]*>", "", re.sub("<br>|</div>", "\n", view.words)))
    rows += [[_words(words, style.PAPER)], [_words("A still picture. Run the cell to use it.", style.PALE)]]
    heights = [max(image.height for image in row) for row in rows]
    width = max(sum(image.width for image in row) for row in rows)
    sheet = Image.new("RGB", (width, sum(heights)), "white")
    for i, row in enumerate(rows):
        for j, image in enumerate(row):
            sheet.paste(image, (sum(left.width for left in row[:j]), sum(heights[:i])))
    return sheet


def _pixels(panel: Panel, picture: Picture) -> Image.Image:
    picture.plot(panel)
    return bitmaps.pixels(picture.figure)


def _words(words: str, background: str) -> Image.Image:
    lines = [line for part in words.splitlines() for line in textwrap.wrap(part, LETTERS_IN_A_LINE)]
    width = round(style.WIDTH * bitmaps.DPI)
    strip = Image.new("RGB", (width, LINE * len(lines) + 2 * MARGIN), background)
    pen, font = ImageDraw.Draw(strip), ImageFont.truetype(findfont("DejaVu Sans"), LETTER)
    for number, line in enumerate(lines):
        pen.text((MARGIN, MARGIN + LINE * number), line, style.INK, font)
    return strip
