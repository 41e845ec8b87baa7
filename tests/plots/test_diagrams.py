"""The Hasse diagrams."""

from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import ggism_lab as gl
from ggism_lab import plots


@pytest.mark.parametrize("name, current", [("six_couples", 0), *(("many_optima", i) for i in (2, 4, 7, 14))])
def test_a_lattice_names_the_present_matchings_arrows_and_no_labels_touch(name, current):
    pool, figure = gl.Pool(gl.example(name)), Figure((8.6, 2.4), layout="constrained")
    ax = figure.add_subplot()
    plots.lattice(pool, current, ax=ax)
    FigureCanvasAgg(figure).draw()
    names = [text.get_text() for text in ax.texts if text.get_text().startswith("ρ")]
    steps = [pool.closed_set(current) ^ pool.closed_set(other) for other in range(len(pool))]
    assert {rotation.name for step in steps if len(step) == 1 for rotation in step} <= set(names)
    assert len(names) == (len(pool.lattice.edges) if name == "six_couples" else pool.lattice.degree[current])
    assert not any(
        a.get_window_extent().overlaps(b.get_window_extent()) for a, b in combinations(ax.texts, 2)
    )
