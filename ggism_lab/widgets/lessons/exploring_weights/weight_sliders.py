"""Lesson 04: draw any weights, and see how far each matching is from winning."""

from fractions import Fraction
from functools import partial
from itertools import pairwise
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
# The book records every state, so there the weights move in five blocks, to six heights: 251 shapes.
BOOK_NOTCHES = 5
BOOK_CUTS = (0.2, 0.4, 0.6)  # after these shares of the positions, and after the first position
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
    book_note = "Here the weights move in five blocks, and in steps of 0.2."

    def __init__(self, market: Market | Pool) -> None:
        self.pool = weights_contest.as_pool(market)
        self._contests = {name: weights_contest.Contest(self.pool, name) for name in weights_contest.POWERS}
        self.disutility = dropdown("Disutility", weights_contest.POWERS)
        size = self.pool.size
        cuts = sorted({0, min(1, size), *(round(share * size) for share in BOOK_CUTS), size})
        self._blocks = [range(after + 1, last + 1) for after, last in pairwise(cuts)]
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
        if self.is_in_book:
            return state._replace(weights=self._with_block_at(state.weights, x, y))
        least = 1 if x == 1 else 0  # the weights must not all be zero
        level = Fraction(max(round(y * NOTCHES), least), NOTCHES)
        pushed = []
        for k, weight in enumerate(state.weights, 1):
            is_out_of_order = weight < level if k < x else weight > level
            pushed.append(level if k == x or is_out_of_order else weight)
        return state._replace(weights=tuple(pushed))

    def _with_block_at(self, weights: tuple[Fraction, ...], x: float, y: float) -> tuple[Fraction, ...]:
        """Each block takes the notch nearest to its knob, and the one that is dragged pushes the others."""
        level = max(round(y * BOOK_NOTCHES), 1 if x == 1 else 0)
        pushed: list[Fraction] = []
        for block in self._blocks:
            notch = round(float(weights[block[(len(block) - 1) // 2] - 1]) * BOOK_NOTCHES)
            is_out_of_order = notch < level if block[-1] < x else notch > level
            notch = level if x in block or is_out_of_order else notch
            pushed += [Fraction(notch, BOOK_NOTCHES)] * len(block)
        return tuple(pushed)

    def _weights_panel(self, weights: tuple[Fraction, ...]) -> Panel:
        positions, notches = list(range(1, max(self.pool.size, 1) + 1)), NOTCHES
        if self.is_in_book:
            positions = sorted({end for block in self._blocks for end in (block[0], block[-1])})
            notches = BOOK_NOTCHES
        grid = Grid("weight", positions, [notch / notches for notch in range(notches + 1)], is_anywhere=True)
        knobs = self._blocks if self.is_in_book else True
        plot = partial(plots.weights, weights, "Your weights", knobs=knobs)
        return Panel(plot, 4.8, 2.6, "The weights, to drag.", drag=grid)

    def view(self, state: State) -> View:
        contest = self._contests[state.disutility]
        ranking = contest.rank(state.weights)
        rows = [
            [self._weights_panel(state.weights), contest.winner_panel(ranking, 3.8, 2.6)],
            [contest.race_panel(state.weights, "How far each matching is from winning")],
        ]
        buttons = [Button(name, ("preset", i)) for i, name in enumerate(PRESETS)]
        return View(rows, contest.verdict(ranking) + weights_contest.caveat(self.pool), buttons)
