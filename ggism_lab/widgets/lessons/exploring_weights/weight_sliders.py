"""Lesson 04: draw any weights, and see how far each matching is from winning."""

from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from .... import plots
from ....fairness import gini_weights, minmax_weights, utilitarian_weights, worst_k_weights
from ....market import Market
from ....matching import Matching
from ....solvers.explore.pool import Pool
from ... import weights_contest
from ...base import LessonWidget, dropdown
from ...view import Button, Grid, Panel, View

NOTCHES = 20
PRESETS = {
    "Minmax": minmax_weights,
    "Worst 2": worst_k_weights(2),
    "Worst 6": worst_k_weights(6),
    "Gini": gini_weights,
    "Utilitarian": utilitarian_weights,
}


class State(NamedTuple):
    weights: tuple[Fraction, ...]
    disutility: str = "rank"


class WeightSliders(LessonWidget[State]):
    """Weights to draw by hand. Dragging one pushes its neighbours, so that they never increase.

    Parameters
    ----------
    market : Market or Pool
        Any market, with places and ties too. To score one side only, pass `Pool(market, scored=...)`.

    Examples
    --------
    >>> from ggism_lab import example
    >>> drawn = WeightSliders(example("ten_couples"))
    >>> drawn.drag(("weight",), 2, 0)
    >>> sum(drawn.weights()), max(drawn.matching.ranks)
    (Fraction(1, 1), 9)
    """

    hint = "Drag across the weights."
    endless = ("weight",)

    def __init__(self, market: Market | Pool) -> None:
        self.pool = weights_contest.as_pool(market)
        self._contests = {name: weights_contest.Contest(self.pool, name) for name in weights_contest.POWERS}
        self.disutility = dropdown("Disutility", weights_contest.POWERS)
        start = State(self._preset("Gini"))
        super().__init__(start, self.dragged(start, None, 6, 0.25), disutility=self.disutility)

    def weights(self) -> tuple[Fraction, ...]:
        """The weights on show, with the worst-off position first."""
        return self.state.weights

    def answer_in(self, state: State) -> tuple[Fraction, ...] | None:
        return None if state == self.start else state.weights

    @property
    def matching(self) -> Matching:
        """The winner under those weights. If several tie, it is the first of them."""
        return self.pool.matching(self._contests[self.state.disutility].rank(self.state.weights).winners[0])

    def _preset(self, name: str) -> tuple[Fraction, ...]:
        weights = PRESETS[name](self.pool.size)
        return tuple(Fraction(weight) / Fraction(weights[0]) for weight in weights)

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        return state._replace(weights=self._preset(list(PRESETS)[key[1]]))

    def dragged(self, state: State, key: Any, x: float, y: float) -> State:
        least = 1 if x == 1 else 0  # the weights must not all be zero
        level = Fraction(max(round(y * NOTCHES), least), NOTCHES)
        pushed = []
        for k, weight in enumerate(state.weights, 1):
            is_out_of_order = weight < level if k < x else weight > level
            pushed.append(level if k == x or is_out_of_order else weight)
        return state._replace(weights=tuple(pushed))

    def view(self, state: State) -> View:
        contest = self._contests[state.disutility]
        ranking = contest.rank(state.weights)
        notches = [notch / NOTCHES for notch in range(NOTCHES + 1)]
        grid = Grid("weight", range(1, max(self.pool.size, 1) + 1), notches, is_anywhere=True)
        plot = partial(plots.weights, state.weights, "Your weights", knobs=True)
        rows = [
            [
                Panel(plot, 4.8, 2.6, "The weights, to drag.", drag=grid),
                contest.winner_panel(ranking, 3.8, 2.6),
            ],
            [contest.race_panel(state.weights, "How far each matching is from winning")],
        ]
        buttons = [Button(name, ("preset", i)) for i, name in enumerate(PRESETS)]
        return View(rows, contest.verdict(ranking) + weights_contest.caveat(self.pool), buttons)
