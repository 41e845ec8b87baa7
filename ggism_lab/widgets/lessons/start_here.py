"""Lesson 00: one slider, and named people who gain and lose."""

from functools import partial
from typing import NamedTuple

from ...market import Market
from ...plots.lessons import start_here
from ...plots.people import MOST_NAMES
from ...solvers.explore.pool import Pool
from .. import weights_contest
from ..base import LessonWidget, slider
from ..view import Panel, View, gains_and_losses


class State(NamedTuple):
    q: float = 0
    previous: int | None = None  # the winner before the last change


class FirstExplorer(LessonWidget[State]):
    """The fairest matching of a small market, as each next person counts for more."""

    hint = "Drag the slider. Point at a bar to meet the person."

    def __init__(self, market: Market | Pool) -> None:
        self.pool = weights_contest.as_pool(market)
        if not 0 < self.pool.size <= MOST_NAMES or self.pool.market.has_ties or self.pool.scored:
            raise ValueError(
                f"This widget names from 2 to {MOST_NAMES} people, and takes no ties. Try Explorer."
            )
        self._contest = weights_contest.Contest(self.pool, "rank")
        self.q = slider("q, how much the next person counts", 0, 1, 0.01)
        super().__init__(State(), self.changed(State(), "q", 0.4), q=self.q)

    def _winners(self, q: float) -> list[int]:
        return self._contest.rank(weights_contest.slider_weights(q, self.pool)).winners

    def changed(self, state: State, field: str, value: float) -> State:
        before = self._winners(state.q)[0]
        return State(value, state.previous if self._winners(value)[0] == before else before)

    def view(self, state: State) -> View:
        place, *tied = self._winners(state.q)
        name, matching = f"x{place + 1}", self.pool.matching(place)
        earlier = matching if state.previous is None else self.pool.matching(state.previous)
        people = partial(
            start_here.changes,
            matching,
            earlier,
            f"The choice that each gets in {name}",
            self.pool.worst_rank,
        )
        weights = [state.q**position for position in range(self.pool.size)]
        counts = partial(
            start_here.counting, matching, weights, "How much each counts, from worst-off to best-off"
        )
        words = f"<b>The fairest matching is {name}.</b>"
        if tied:
            words += f" ({self.pool.names(tied)} is just as fair.)"
        if state.previous is not None:
            words += f" It took over from x{state.previous + 1}: {gains_and_losses(earlier, matching)}"
        rows = [
            [Panel(people, 8.6, 2.7, f"The choice that each person gets in {name}. Lower is better.")],
            [Panel(counts, 8.6, 1.4, f"The weights at q = {state.q:g}, from the worst-off person on.")],
        ]
        return View(rows, words)
