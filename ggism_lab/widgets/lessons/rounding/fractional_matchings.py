"""Lesson 06: drag a fractional matching around its square, and a water line up and down."""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from ....fairness import ggi, gini_weights
from ....market import Market
from ....plots import pointable
from ....plots.lessons import rounding
from ....plots.pointable import Key, Thing
from ....plots.style import short
from ....poset import rotation_poset
from ....solvers.explore.pool import short_names
from ....tables import escape, listed
from ...base import LessonWidget, slider
from ...view import Grid, Panel, View

PARTS = 12


class Point(NamedTuple):
    first: Fraction = Fraction(0)
    second: Fraction = Fraction(0)


class FractionalPoint(LessonWidget[Point]):
    """Eliminate any share of ρ1 and of ρ2, and see the people sort themselves. The weights are Gini's.

    Parameters
    ----------
    market
        A market with strict lists, whose first two rotations have no arrow between them.

    Examples
    --------
    >>> from ggism_lab import example
    >>> widget = FractionalPoint(example("ten_couples"))
    >>> widget.drag(("point",), 0.75, 0.75)
    >>> "the GGI is 4.3075" in widget.view(widget.state).words
    True
    """

    hint = "Drag the yellow point."

    def __init__(self, market: Market) -> None:
        poset = rotation_poset(market)
        if len(poset.rotations) < 2 or poset.ancestors(poset.rotations[1]):
            raise ValueError("The square needs a market with two rotations, ρ1 and ρ2, and no arrow between.")
        one, two = poset.rotations[:2]
        corners = [poset.matching(closed) for closed in ([], [one], [two], [one, two])]
        self._ranks = np.array([matching.ranks for matching in corners])
        self._people = pointable.people(poset.man_optimal)
        scores = [ggi(matching.ranks, gini_weights) for matching in corners]
        self._best = min(scores)
        shares = [Fraction(part, PARTS) for part in range(PARTS + 1)]
        self._lowest = min(ggi(self._values(Point(a, b)), gini_weights) for a in shares for b in shares)
        names = short_names(market, corners).values()
        self._corners = [f"{name}: {short(score, figures=5)}" for name, score in zip(names, scores)]
        super().__init__(Point(), telling=Point(Fraction(1, 4), Fraction(1, 12)))

    def dragged(self, state: Point, key: Key, x: float, y: float) -> Point:
        return Point(Fraction(round(x * PARTS), PARTS), Fraction(round(y * PARTS), PARTS))

    def _values(self, state: Point) -> list[Fraction]:
        start, after_first, after_second, _ = self._ranks
        return list(start + state.first * (after_first - start) + state.second * (after_second - start))

    def view(self, state: Point) -> View:
        values, where = self._values(state), f"y = ({state.first}, {state.second})"
        score, heights = ggi(values, gini_weights), [float(value) for value in values]
        shown = short(score, figures=5)  # near the lowest point, neighbours differ only in the fourth
        people = [Thing(p.key, p.name, f"disutility {short(d)}") for p, d in zip(self._people, values)]
        knob = Thing(("point",), "the point y", where, at=(float(state.first), float(state.second)))
        square = partial(rounding.polytope, self._corners, "The GGI of each corner", knob=knob)
        queue = partial(rounding.queue, heights, people, f"The GGI is {shown}", self._ranks.max())
        shares = [round(part / PARTS, 4) for part in range(PARTS + 1)]
        row = [
            Panel(square, 3.6, 3.3, f"A square, at {where}.", drag=Grid("point", shares, shares, True)),
            Panel(queue, 5, 3.3, f"Everyone's disutility, sorted. The GGI is {shown}."),
        ]
        how_low = "the lowest that you can reach" if score == self._lowest else "lower than at any corner"
        verdict = f", which is <b>{how_low}</b>" if score < self._best else ""
        return View([row], f"At {where}, the sum is {short(sum(values))} and the GGI is {shown}{verdict}.")


class Water(NamedTuple):
    height: float
    k: int


class WaterLine(LessonWidget[Water]):
    """Pay the line's height k times, and pay for all that sticks out.

    Parameters
    ----------
    values
        Each name's disutility, for at least three people. It is kept as the attribute `values`.

    Notes
    -----
    The least bill is the total of the k largest values (Ogryczak and Śliwiński, 2003).

    Examples
    --------
    >>> widget = WaterLine({"Sue": 10, "Ivo": 8, "Abe": 3})
    >>> widget.drag(("line",), y=8)
    >>> widget.view(widget.state).words.split(". ")[0]
    'Pay 2 × 8 for the line, plus 2 for Sue'
    """

    hint = "Drag the water line."

    def __init__(self, values: Mapping[str, float]) -> None:
        if len(values) < 3 or min(values.values()) <= 0:
            raise ValueError("The water line needs at least three people, each with a positive disutility.")
        self.values = {str(name): float(value) for name, value in values.items()}
        self._heights = np.linspace(0, max(self.values.values()), 21).round(9).tolist()
        k = slider("k", 1, (len(values) + 1) // 2, 1)
        super().__init__(Water(self._heights[2], 2), telling=Water(self._heights[7], 2), k=k)

    def dragged(self, state: Water, key: Key, x: float, y: float) -> Water:
        return state._replace(height=y)

    def view(self, state: Water) -> View:
        height, k = state.height, int(state.k)
        above = {name: value - height for name, value in self.values.items() if value > height}
        cost, total = k * height + sum(above.values()), sum(sorted(self.values.values())[-k:])
        line = Thing(("line",), "the water line", f"h = {height:g}", at=(0, height))
        bars = partial(rounding.water_line, self.values, line, height)
        stacks = partial(rounding.bill, self.values, k, height, f"The bill is {cost:g}")
        row = [
            Panel(bars, 5.4, 3, f"A line at {height:g}.", drag=Grid("line", (0,), self._heights, True)),
            Panel(stacks, 3.2, 3, f"The bill is {cost:g}, and the worst {k} add up to {total:g}."),
        ]
        extras = listed((f"{part:g} for {escape(name)}" for name, part in above.items()), 10) or "nothing"
        verdict = "<b>exactly</b>" if np.isclose(cost, total) else f"{cost - total:g} more than"
        words = f"Pay {k} × {height:g} for the line, plus {extras}. That makes {cost:g}, which is {verdict}"
        return View([row], f"{words} the total of the worst {k}.")
