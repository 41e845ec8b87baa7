"""A lesson's plain figure as SVG, in the colours of the page."""

import html
from itertools import pairwise
from statistics import fmean

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from ...plots import svg
from .narrow import is_as_clear, widest_that_fits


def figure_output(figure: Figure) -> dict[str, str]:
    """Its HTML. One that a phone can neither stack nor fit has a narrow layout too, if that is clear."""
    wide, width = figure_html(figure), figure.get_figwidth()
    inches = widest_that_fits(wide)
    if width <= inches or wide.count("<svg") > 1:
        return {"html": wide}
    figure.set_figwidth(inches)
    narrow = figure_html(figure)
    figure.set_figwidth(width)
    return {"html": wide, "narrow": narrow if is_as_clear(narrow, inches, wide) else ""}


def figure_html(figure: Figure) -> str:
    """Panels that stand side by side become pictures of their own, so that a phone can stack them."""
    figure.set(dpi=svg.POINTS_PER_INCH, frameon=False)
    whole = svg.elements(figure, [figure])  # which also lays the figure out
    axes, width = figure.axes, figure.bbox.width
    spans = [Bbox.union([ax.bbox, ax.get_tightbbox() or ax.bbox]).intervalx for ax in axes]
    gaps = [(left[1], right[0]) for left, right in pairwise(spans)]
    if not gaps or figure.texts or figure.legends or any(start > end for start, end in gaps):
        return f'<div class="pictures">{_picture(figure, axes, whole, 0, width)}</div>'
    edges = pairwise([0, *map(fmean, gaps), width])
    pictures = [_picture(figure, [ax], svg.elements(figure, [ax]), *edge) for ax, edge in zip(axes, edges)]
    return f'<div class="pictures">{"".join(pictures)}</div>'


def _picture(figure: Figure, axes: list[Axes], elements: str, left: float, right: float) -> str:
    titles = html.escape(". ".join(filter(None, (ax.get_title() for ax in axes))))
    box = f'viewBox="{left:g} 0 {right - left:g} {figure.bbox.height:g}"'
    inches = (right - left) / svg.POINTS_PER_INCH
    return f'<svg role="img" aria-label="{titles}" {box} style="--inches: {inches:g}">{elements}</svg>'
