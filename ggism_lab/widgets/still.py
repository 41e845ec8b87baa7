"""A view as one PNG, to show where the widget is not alive: in a saved notebook, or without anywidget."""

import html
import re
import textwrap
from collections.abc import Mapping
from importlib.metadata import version

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

from ..plots import bitmaps, style
from .picture import Picture
from .view import Panel, View

LETTERS_IN_A_LINE = 108
LETTER, LINE, MARGIN = 28, 38, 12  # in pixels
HOW_TO_RUN = (
    "A still picture. To bring it to life, choose Run ▸ Run All Cells.\n"
    "If it stays still, install jupyterlab_widgets and anywidget where JupyterLab runs."
)
# canvas.css comes with anywidget, so it cannot help here.
ONLY_AFTER_AN_ERROR = """<style>
.ggism-widget:not(:has(.jupyter-widgets-error-widget)) > .ggism-stand-in,
.ggism-widget:has(> .ggism-stand-in):has(.jupyter-widgets-error-widget) > :not(.ggism-stand-in) {
    display: none;
}
</style>"""


def still(view: View, pictures: Mapping[tuple[int, int], Picture] | None = None) -> Image.Image:
    """The view's pictures and words, above a line that says how to bring them to life.

    A widget's own `pictures` have their frames laid out already, which saves most of the work.
    """
    own = pictures or {}
    rows = [
        [_pixels(panel, own.get((i, j)) or Picture()) for j, panel in enumerate(row)]
        for i, row in enumerate(view.rows)
    ]
    in_lines = re.sub("<br>|</div>", "\n", view.words)
    words = html.unescape(re.sub(r"<[^>]*>", "", in_lines))
    rows += [[_words(words, style.PAPER)], [_words(HOW_TO_RUN, style.PALE)]]
    heights = [max(image.height for image in row) for row in rows]
    width = max(sum(image.width for image in row) for row in rows)
    sheet = Image.new("RGB", (width, sum(heights)), "white")
    for i, row in enumerate(rows):
        for j, image in enumerate(row):
            sheet.paste(image, (sum(left.width for left in row[:j]), sum(heights[:i])))
    return sheet


def stand_in(png: str, width: int, height: int) -> str:
    """HTML that shows a still, given in base64, if JupyterLab turns out to lack the kernel's anywidget."""
    look = f"max-width: {width}px; aspect-ratio: {width} / {height}; "
    look += f"background: url(data:image/png;base64,{png}) 0 0 / cover"
    return (
        f'{ONLY_AFTER_AN_ERROR}<p style="line-height: 1.4"><b>This picture cannot move, because JupyterLab '
        "lacks anywidget, or has another version than the kernel.</b> In the environment where JupyterLab "
        f"runs, run <code>pip install anywidget=={version('anywidget')}</code>, and then start JupyterLab "
        "again. On a shared server, ask whoever looks after it.</p>"
        f'<div role="img" aria-label="A still picture of the widget" style="{look}"></div>'
    )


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
