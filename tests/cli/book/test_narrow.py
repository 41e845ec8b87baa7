"""Which wide pictures get a second layout for a phone."""

import re
from functools import partial

import matplotlib.pyplot as plt
import pytest

from ggism_lab import plots
from ggism_lab.cli.book import narrow
from ggism_lab.cli.book.figures import figure_output
from ggism_lab.widgets.picture import Picture
from ggism_lab.widgets.view import Panel

LONG_TITLE = "A title that is far too long to stand on one line of a phone's screen"


def chart(title, names, ax):
    plots.style.bars(ax, range(len(names)), [1] * len(names))
    ax.set_xticks(range(len(names)), names)
    plots.style.label(ax, title, y="height")


def panel(title="Short", names=("Ali", "Ben"), width=8.6):
    return Panel(partial(chart, title, names), width, 2, "A chart.")


def pixels_of_the_smallest_label(picture):
    width = float(re.search(r'viewBox="\S+ \S+ (\S+)', picture)[1])
    return min(map(float, re.findall(r"font-size: ([\d.]+)", picture))) * 390 / width


@pytest.mark.parametrize(
    "title, names, fits",
    [("Short", ["Ali", "Ben"], True), (LONG_TITLE, ["Ali"], False), ("Short", ["Carla"] * 16, False)],
)
def test_a_figure_is_laid_out_again_unless_a_label_is_cut_off_or_collides(title, names, fits):
    [ax] = plots.panels()
    chart(title, names, ax)
    output = figure_output(ax.figure)
    plt.close(ax.figure)
    assert bool(output["narrow"]) == fits and ax.figure.get_figwidth() == 8.6
    assert pixels_of_the_smallest_label(output["html"]) < 10
    assert not fits or 10 <= pixels_of_the_smallest_label(output["narrow"]) < 10.2


def test_one_unclear_view_spoils_the_narrow_layout_of_all():
    picture = narrow.TwoLayouts()
    assert picture.draw(panel()) == Picture().draw(panel())
    [(_, layout)] = picture.narrow()
    assert pixels_of_the_smallest_label("".join(layout)) >= 10
    picture.draw(panel(LONG_TITLE))
    picture.draw(panel("Short again"))
    assert picture.narrow() == []


def test_a_panel_that_fits_is_drawn_once():
    picture = narrow.TwoLayouts()
    picture.draw(panel(width=4.3))
    assert picture.narrow() == []


def test_every_label_is_read_where_matplotlib_put_it():
    picture = Picture()
    drawn = "".join(picture.draw(panel()))
    found = {label.words: label for label in narrow.labels(drawn)}
    assert len(narrow.labels(drawn)) == drawn.count("<text")
    for text in picture.ax.title, picture.ax.yaxis.label:
        box, label = text.get_window_extent(), found[text.get_text()]
        wanted = box.x0, box.x1, 144 - box.y1, 144 - box.y0
        assert (label.left, label.right, label.top, label.bottom) == pytest.approx(wanted, abs=4)
