"""Lesson 08: the switches of the level-count model, and how a solver would cheat without each rule."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .... import plots
from ....fairness import gini_weights
from ....market import Market
from ....plots.lessons import exact_optima
from ....plots.pointable import Thing
from ....plots.style import short
from ....poset import rotation_poset
from ....solvers.explore.pool import Pool
from ....tables import listed
from ...base import LessonWidget, dropdown
from ...view import Panel, View

MOST_PEOPLE = 30
RULES = {
    "whole and in order": "each row is on from the left as far as its count.",
    "whole, in any order": "the right number are on in each row, but they are the cheapest ones.",
    "partly on": "each count is spread evenly over its whole row.",
    "partly on, if they have a rim": "each count is spread only over the switches that can change.",
}


class State(NamedTuple):
    number: int = 0
    rules: str = "whole and in order"

    @property
    def place(self) -> int:
        """The released name of `number`."""
        return self.number


class LevelSwitches(LessonWidget[State]):
    """A stable matching's cheapest switches under some rules, with ranks and Gini weights.

    Parameters
    ----------
    market
        A market with strict lists, at most 30 matched people, and few enough stable matchings to list.

    Attributes
    ----------
    poset : RotationPoset
    pool : Pool
        The stable matchings, between which a press moves.

    Examples
    --------
    >>> from ggism_lab import example
    >>> widget = LevelSwitches(example("ten_couples"))
    >>> widget.press("rotation", 0)
    >>> widget.view(widget.state).words.split(":")[0]
    'With ρ1 eliminated'
    """

    hint = "Press a rotation, or a switch with a rim."

    def __init__(self, market: Market) -> None:
        self.poset, self.pool = rotation_poset(market), Pool(market)
        size = self.pool.ranks.shape[1]
        if not 0 < size <= MOST_PEOPLE or not self.pool.is_complete:
            raise ValueError(
                f"The switches need 2 to {MOST_PEOPLE} matched people, and few stable matchings."
            )
        self._levels = np.unique(self.pool.ranks).tolist()
        self._prices = np.outer(np.diff([0, *self._levels]), np.array(gini_weights(size), float))
        # For each matching, a row for each level and a column for each position.
        self._on = -np.sort(-self.pool.ranks)[:, np.newaxis, :] >= np.c_[self._levels]
        self._is_free = self._on.any(axis=0) & ~self._on.all(axis=0)
        super().__init__(State(), rules=dropdown("The switches may be", RULES))

    def pressed(self, state: State, key: Any) -> State:
        """Go to the nearest matching in which the rotation, or the switch, is the other way."""
        closed_sets = [self.pool.closed_set(number) for number in range(len(self.pool))]
        if key[0] == "rotation":
            is_on = [self.poset.rotations[key[1]] in closed for closed in closed_sets]
        else:
            is_on = self._on[:, key[1], key[2]].tolist()
        others = [number for number in range(len(self.pool)) if is_on[number] != is_on[state.number]]
        nearest = min(others, key=lambda number: len(closed_sets[number] ^ closed_sets[state.number]))
        return state._replace(number=nearest)

    def view(self, state: State) -> View:
        honest, free = self._on[state.number], self._is_free
        on = _cheapest_setting(honest, free, state.rules)
        cost, score = (round((self._prices * each).sum(), 9) for each in (on, honest))
        closed, names = self.pool.closed_set(state.number), []
        for row, i in np.argwhere(free).tolist():
            about = f"costs {short(self._prices[row, i])}, and is on when the count is at least {i + 1}"
            title = f"level {self._levels[row]}, switch {i + 1}"
            names.append(Thing(("switch", row, i), title, about, is_on=bool(honest[row, i])))
        title = f"The switches that are on cost {short(cost, score)}"
        board = partial(exact_optima.switches, self._levels, on, free, names, title)
        poset = partial(plots.poset, self.poset, closed, title="Purple: eliminated")
        eliminated = listed(rotation.name for rotation in sorted(closed)) or "no rotation"
        panels = [
            Panel(poset, 2, 3.3, f"The poset, with {eliminated} eliminated.", press=["rotation"]),
            Panel(board, 6.6, 3.3, f"{title}.", press=["switch"]),
        ]
        verdict = "<b>exactly</b>" if cost == score else "<b>less than</b>"
        words = (
            f"The switches cost {short(cost, score)}, {verdict} this matching's GGI, {short(score, cost)}."
        )
        return View([panels], f"With {eliminated} eliminated: {RULES[state.rules]} {words}")


def _cheapest_setting(honest: np.ndarray, is_free: np.ndarray, rules: str) -> np.ndarray:
    """How far each switch is on, when a solver keeps each row's count and one of the `RULES`."""
    if rules == "whole and in order":
        return honest
    if rules == "whole, in any order":
        return honest[:, ::-1]
    is_open = np.ones_like(is_free) if rules == "partly on" else is_free
    to_spread = (honest & is_open).sum(axis=1, keepdims=True)
    room = np.maximum(is_open.sum(axis=1, keepdims=True), 1)
    return np.where(is_open, to_spread / room, honest)
