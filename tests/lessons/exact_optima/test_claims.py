"""Lesson 08's predictions, and what its prose says without a cell to show it."""

from itertools import product
from math import prod

import numpy as np
import pytest
from scipy.optimize import linprog

import ggism_lab as gl
from ggism_lab import widgets

CLUB = gl.example("many_optima")


def right(name):
    return widgets.Predict("exact_optima", name).right.text


def test_partial_switches_are_cheapest_when_spread_evenly():
    in_order = np.eye(19, 20, 1) - np.eye(19, 20)
    costs = np.array(gl.gini_weights(20), float)
    result = linprog(costs, in_order, np.zeros(19), np.ones((1, 20)), [6], bounds=(0, 1))
    assert result.x == pytest.approx([6 / 20] * 20) and right("partly_on") == "Each of the twenty 6/20 on"


def test_three_weeks_are_usually_enough():
    lottery, best = gl.relax(CLUB).lottery(), gl.solve(CLUB).value

    def beats(weeks):
        return gl.ggi(np.mean([matching.ranks for _, matching in weeks], axis=0), gl.gini_weights) < best

    assert not any(beats([outcome]) for outcome in lottery) and beats([lottery[0], lottery[-1]])
    runs = [run for run in product(lottery, repeat=3) if beats(run) or beats(run[:2])]
    assert sum(prod(chance for chance, _ in run) for run in runs) > 2 / 3
    assert right("how_many_weeks") == "Within about 3 weeks"


def test_averaging_hides_that_somebody_always_has_rank_9_or_10():
    relaxation = gl.relax(CLUB)
    both = zip(relaxation.round().people, relaxation.disutilities)
    assert [name for name, value in both if np.isclose(value, max(relaxation.disutilities))] == ["Eli", "Sue"]
    assert {max(matching.ranks) for matching in gl.stable_matchings(CLUB)} == {9, 10}
