"""Lesson 06's predictions, and what its prose says without a cell to show it."""

from fractions import Fraction
from itertools import product

import nbformat
import numpy as np

import ggism_lab as gl
from ggism_lab import widgets
from ggism_lab.resources import NOTEBOOKS

CLUB = gl.example("many_optima")


def right(name):
    return widgets.Predict("rounding", name).right.text


def test_the_least_ggi_is_inside_the_square(x):
    corners = np.array([x[number].ranks for number in (1, 2, 3)], dtype=object)
    shares = [Fraction(part, 12) for part in range(13)]
    scores = {
        (a, b): gl.ggi(list([1 - a - b, a, b] @ corners), gl.gini_weights) for a, b in product(shares, shares)
    }
    on_the_edges = min(score for point, score in scores.items() if {0, 1} & set(point))
    assert min(scores.values()) < on_the_edges < scores[1, 1]
    assert right("between_the_corners").startswith("Inside")


def test_the_least_bill():
    matching = gl.solve(CLUB).matching
    rank_of = dict(zip(matching.people, matching.ranks))
    ranks = [rank_of[name] for name in ["Abe", "Sue", "Bo", "Eli", "Ivo", "Tess", "Ola"]]
    assert sorted(ranks)[-3:] == [7, 8, 10]
    least = min(2 * h + sum(max(rank - h, 0) for rank in ranks) for h in np.arange(0, 11, 0.25))
    assert right("least_bill") == f"Exactly {least:g}"


def test_a_low_threshold_endangers_only_men():
    relaxation = gl.relax(CLUB, disutility=lambda rank: (rank - 1) ** 2)
    rounded = relaxation.round(0.001)
    both = zip(rounded.people, rounded.ranks, relaxation.disutilities)
    over = {name for name, rank, relaxed in both if (rank - 1) ** 2 > 2 * relaxed}
    assert over and over <= set(CLUB.men) and right("low_threshold") == "Only men"


def test_the_worst_share_for_sue():
    shares = {"0": 0, "Just below ½": 0.499, "Exactly ½": 0.5, "Just below 1": 0.999}
    factors = {text: (1 if y >= 0.5 else 81) / (81 * (1 - y) + y) for text, y in shares.items()}
    assert right("worst_share") == max(factors, key=factors.get)


def test_only_the_optimum_moves_with_epsilon():
    market, values = gl.example("tight_rounding"), []
    for levels in ([0, 1.5, 2], [0, 1.25, 2]):
        rounded = gl.solve(market, [3, 2, 1], levels, "rounding")
        values.append([rounded.lower_bound, gl.solve(market, [3, 2, 1], levels).value, rounded.value])
    [moved] = np.array(["bound", "optimum", "rounded value"])[~np.isclose(*np.array(values, float))]
    assert right("shrinking_epsilon") == f"Only the {moved}"


def test_the_table_has_the_size_of_the_program_that_the_lesson_builds():
    lesson, sizes = {}, []
    for cell in nbformat.read(NOTEBOOKS / "06_rounding_the_relaxation.ipynb", 4).cells:
        if "setup" in cell.metadata.get("tags", []):
            exec(cell.source, lesson)
        elif cell.source.startswith("def "):
            exec(cell.source.partition("\n\n\n")[0], lesson)
    solver = lesson["linprog"]

    def measuring(**arrays):
        constraints, columns = arrays["A_ub"].shape
        sizes.append((columns - 1, constraints))  # a Program keeps one column for its constants
        return solver(**arrays)

    lesson["linprog"] = measuring
    lesson["relax"](gl.rotation_poset(CLUB), gl.gini_weights(20))
    assert sizes == [lesson["program_size"](CLUB)]
