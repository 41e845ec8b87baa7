"""Lesson 06: round the relaxation at any threshold, and see the factor 2 approached."""

from fractions import Fraction
from functools import partial
from math import isclose
from typing import Any, NamedTuple

from .... import plots
from ....fairness import Disutility, Number, Weights, disutilities, ggi, gini_weights
from ....files import example
from ....market import Market
from ....plots.style import short
from ....solvers.relaxation import NOISE, relax
from ....solvers.solve import solve
from ....tables import escape, listed
from ...base import LessonWidget, slider
from ...view import Panel, View

TIGHT_WEIGHTS = (3, 2, 1)


class Threshold(NamedTuple):
    threshold: float = 0.5


def share_text(share: float) -> str:
    """A share with enough digits to show on which side of every hundredth it lies."""
    nearest = round(share, 2)
    return short(nearest) if isclose(share, nearest, rel_tol=NOISE) else short(share, nearest)


class ThresholdSlider(LessonWidget[Threshold]):
    """The poset with each ŷ, each person's d beside 2d̂, and the rounded value beside the bound.

    Parameters
    ----------
    market
        A market with strict lists.
    weights, disutility
        As for `solve`.

    Attributes
    ----------
    relaxation : Relaxation
    best : Solution
        The optimum, to compare with.
    threshold : ipywidgets.FloatSlider

    Examples
    --------
    >>> from ggism_lab import example
    >>> widget = ThresholdSlider(example("ten_couples"))
    >>> widget.threshold.value = 0.8
    >>> widget.view(widget.state).words.split(". ")[0]
    'At θ = 0.8 we eliminate no rotation'
    """

    hint = "Point at a rotation to see whom it moves."

    def __init__(
        self, market: Market, weights: Weights = gini_weights, disutility: Disutility = None
    ) -> None:
        self._weights, self._disutility = weights, disutility
        self.relaxation, self.best = relax(market, weights, disutility), solve(market, weights, disutility)
        if not self.best.optimal:
            raise ValueError("The optimum of this market was not proven in time. Try a smaller market.")
        reachable = [disutilities(matching, disutility) for _, matching in self.relaxation.lottery()]
        self._limits = self.relaxation.value, max(ggi(values, weights) for values in reachable)
        self._doubled = [2 * value for value in self.relaxation.disutilities]
        tallest = max(max(values, default=1) for values in reachable)
        self._top = max([*self._doubled, 1.5 * tallest])  # room for the numbers above a bar
        self._shares = {rotation: share_text(share) for rotation, share in self.relaxation.y.items()}
        self.threshold = slider("Threshold θ", 0.01, 1, 0.01)
        super().__init__(Threshold(), threshold=self.threshold)

    def changed(self, state: Threshold, field: str, value: float) -> Threshold:
        return Threshold(round(value, 2))  # what the slider shows

    def view(self, state: Threshold) -> View:
        matching, poset = self.relaxation.round(state.threshold), self.relaxation.poset
        values, closed = disutilities(matching, self._disutility), poset.closed_set(matching)
        flagged = [i for i, limit in enumerate(self._doubled) if values[i] > limit * (1 + 10 * NOISE)]
        over, rounded = listed(matching.people[i] for i in flagged), ggi(values, self._weights)
        done = listed((rotation.name for rotation in sorted(closed)), 12) or "no rotation"
        verdict = f"Above their mark: {over}" if flagged else "Nobody is above their mark"
        rotations = partial(
            plots.poset, poset, closed, notes=self._shares, title="Purple: the share ŷ reaches θ"
        )
        line = partial(plots.value_line, self.relaxation.value, self.best.value, rounded, self._limits)
        marks: dict[str, Any] = {
            "marks": self._doubled,
            "marks_label": "twice the relaxed disutility",
            "flagged": flagged,
        }
        people = partial(plots.burdens, matching, values, verdict, top=self._top, y="disutility", **marks)
        rows = [
            [
                Panel(rotations, 5.2, 2.3, f"The poset, with {done} eliminated."),
                Panel(line, 3.4, 2.3, f"The rounded matching's GGI is {short(rounded)}."),
            ],
            [Panel(people, 8.6, 2.3, f"Everyone's disutility. {verdict}.")],
        ]
        words = f"At θ = {state.threshold:g} we eliminate {done}. {escape(verdict)}."
        return View(rows, f"{words} The GGI is <b>{short(rounded, self.best.value, figures=4)}</b>.")


class Epsilon(NamedTuple):
    epsilon: float = 0.5


class TightInstance(LessonWidget[Epsilon]):
    """The paper's market of three couples, with d = (0, 1 + ε, 2) and ε on a slider.

    Attributes
    ----------
    market : Market
    epsilon : ipywidgets.FloatSlider

    Notes
    -----
    Section 4 of the paper shows by this market that the factor 2 cannot be lowered.

    Examples
    --------
    >>> widget = TightInstance()
    >>> widget.epsilon.value = 0.02
    >>> "1.96 times" in widget.view(widget.state).words
    True
    """

    hint = "Move ε, the extra cost of a second choice."

    def __init__(self) -> None:
        self.market = example("tight_rounding")
        self.epsilon = slider("ε", 0.02, 0.98, 0.02)
        super().__init__(Epsilon(), epsilon=self.epsilon)

    def view(self, state: Epsilon) -> View:
        levels: list[Number] = [0, 1 + Fraction(round(100 * state.epsilon), 100), 2]
        rounded, best = (solve(self.market, TIGHT_WEIGHTS, levels, by) for by in ("rounding", "enumerate"))
        bound, optimum, value = rounded.lower_bound, best.value, rounded.value
        corners = [f"A: {short(value)}", f"B: {short(optimum)}", "", f"C: {short(value)}"]
        title = f"The diamond, ŷ, scores {short(bound)}"
        triangle = partial(plots.polytope, corners, title, cut="not closed", best=(0.5, 0.5))
        line = partial(plots.value_line, bound, optimum, value, (bound, value), "Bound, optimum and rounded")
        row = [
            Panel(triangle, 3.8, 3, f"A triangle whose corners score {listed(filter(None, corners))}."),
            Panel(line, 4.8, 3, f"Bound {short(bound)}, optimum {short(optimum)}, rounded {short(value)}."),
        ]
        words = f"Rounding takes ŷ to plan C, which scores <b>{short(value / optimum)} times</b> as much"
        return View([row], f"{words} as plan B, the optimum.")
