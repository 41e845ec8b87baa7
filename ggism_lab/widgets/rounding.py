"""Lesson 06: round the relaxation at any threshold, and push the tight instance towards 2."""

from fractions import Fraction

from .. import plots
from ..fairness import Disutility, Number, Weights, disutilities, ggi, gini_weights
from ..files import example
from ..market import Market
from ..solvers.relaxation import relax
from ..solvers.solve import solve
from ..tables import escape, listed, readable
from .legacy import LessonWidget, Text, slider
from .legacy_picture import Picture

TIGHT_WEIGHTS = (3, 2, 1)


class ThresholdSlider(LessonWidget):
    """The poset shaded by ŷ, each person's d beside 2d̂, and the rounded value beside the bound."""

    def __init__(
        self, market: Market, weights: Weights = gini_weights, disutility: Disutility = None
    ) -> None:
        super().__init__()
        self._weights, self._disutility = weights, disutility
        self.relaxation, self.best = relax(market, weights, disutility), solve(market, weights, disutility)
        if not self.best.optimal:
            raise ValueError("The optimum of this market was not proven in time. Try a smaller market.")
        reachable = [disutilities(matching, disutility) for _, matching in self.relaxation.lottery()]
        self._highest_value = max(ggi(values, weights) for values in reachable)
        self._doubled = [2 * value for value in self.relaxation.disutilities]
        self._top = max([*self._doubled, *(value for values in reachable for value in values)], default=1)
        self._poset = self.relaxation.poset
        self.threshold = self.watch(slider("Threshold θ", 0.5, 0.01, 1, 0.01))
        self.poset_picture, self.people_picture = Picture(3.4, 2.9), Picture(5.2, 2.9)
        self.line_picture, self.sentence = Picture(8.6, 1.1), Text(2)
        pictures = [self.pictures(self.poset_picture, self.people_picture), self.pictures(self.line_picture)]
        self.children = [self.threshold, self.message, *pictures, self.sentence]
        self.refresh()

    def refresh(self) -> None:
        matching = self.relaxation.round(self.threshold.value)
        values, closed = disutilities(matching, self._disutility), self._poset.closed_set(matching)
        flagged = [i for i, (value, limit) in enumerate(zip(values, self._doubled)) if value > limit + 1e-9]
        over = [matching.people[i] for i in flagged]
        self.poset_picture.draw(
            plots.poset, self._poset, closed, shares=self.relaxation.y, title="Thick rim: ŷ ≥ θ"
        )
        title = "▼ is above their mark" if over else "Everyone is within their mark"
        self.people_picture.draw(
            plots.burdens,
            matching,
            values,
            title,
            marks=self._doubled,
            marks_label="2d̂",
            flagged=flagged,
            top=self._top,
            y="disutility",
        )
        bound, rounded = self.relaxation.value, ggi(values, self._weights)
        self.line_picture.draw(
            plots.value_line, bound, self.best.value, rounded, (bound, self._highest_value)
        )
        self.sentence.say(
            f"Eliminated: {listed((rotation.name for rotation in sorted(closed)), 12) or 'nothing'}. "
            f"The GGI is <b>{readable(rounded)}</b>. "
            + (
                f"More than twice d̂: <b>{escape(listed(over))}</b>."
                if over
                else "Nobody has more than twice d̂."
            )
        )


class TightInstance(LessonWidget):
    """The paper's market of three couples, with d = (0, 1 + ε, 2) and ε on a slider."""

    def __init__(self) -> None:
        super().__init__()
        market = example("tight_rounding")
        self._epsilons = [step / 50 for step in range(1, 50)]
        self._levels: list[list[Number]] = [[0, 1 + Fraction(step, 50), 2] for step in range(1, 50)]
        self._results = [
            [solve(market, TIGHT_WEIGHTS, levels, method) for method in ("rounding", "enumerate")]
            for levels in self._levels
        ]
        self._ratios = [float(rounded.value / best.value) for rounded, best in self._results]
        self.epsilon = self.watch(slider("ε", 0.5, 0.02, 0.98, 0.02))
        self.vector_picture, self.ratio_picture = Picture(4.3, 2.7), Picture(4.3, 2.7)
        self.line_picture = Picture(8.6, 1.1)
        pictures = [self.pictures(self.vector_picture, self.ratio_picture), self.pictures(self.line_picture)]
        self.children = [self.epsilon, self.message, *pictures]
        self.refresh()

    def refresh(self) -> None:
        step = round(50 * self.epsilon.value) - 1
        rounded, best = self._results[step]
        vectors = [disutilities(solution.matching, self._levels[step]) for solution in (best, rounded)]
        title = "Only the worst three count"
        self.vector_picture.draw(plots.sorted_vector, *vectors, title, names=("optimum", "rounded"), top=2.7)
        self.ratio_picture.draw(plots.ratio_curve, self._epsilons, self._ratios, step)
        limits = rounded.lower_bound, rounded.value
        self.line_picture.draw(plots.value_line, rounded.lower_bound, best.value, rounded.value, limits)
