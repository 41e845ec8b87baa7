"""Lesson 04: move over the map of who wins, for each q and each power of the rank."""

from functools import partial
from typing import Any, NamedTuple

from .... import plots
from ....market import Market
from ....solvers.explore.pool import Pool
from ... import weights_contest
from ...base import LessonWidget
from ...view import Grid, Panel, View

POWERS = [step / 4 for step in range(1, 13)]


class State(NamedTuple):
    q: float = 0.84
    power: float = 1


class WinnerMap(LessonWidget[State]):
    """The winners when the disutility is a power of the rank, with a point to move among them.

    Parameters
    ----------
    market : Market or Pool
        Any market, with places and ties too. To score one side only, pass `Pool(market, scored=...)`.

    Examples
    --------
    >>> from ggism_lab import example
    >>> chart = WinnerMap(example("ten_couples"))
    >>> chart.drag(("point",), 1, 1)
    >>> "x1 wins" in chart.view(chart.state).words
    True
    """

    hint = "Press or drag anywhere on the map. Point at a region for its name."

    def __init__(self, market: Market | Pool) -> None:
        self.pool = weights_contest.as_pool(market)
        self._contests = {power: weights_contest.Contest(self.pool, power) for power in POWERS}
        self._rows = {power: contest.stretches() for power, contest in self._contests.items()}
        self._map = partial(plots.winner_map, self._rows, "power p in the disutility")
        super().__init__(State())

    def dragged(self, state: State, key: Any, x: float, y: float) -> State:
        return State(x, y)

    def view(self, state: State) -> View:
        contest = self._contests[state.power]
        ranking = contest.rank(weights_contest.slider_weights(state.q, self.pool))
        grid = Grid("point", weights_contest.QS, POWERS, is_anywhere=True)
        chart = Panel(partial(self._map, at=state), 5.4, 3.6, "The winner for each q and p.", drag=grid)
        words = f"At q = {state.q:g} and p = {state.power:g}: {contest.verdict(ranking)}"
        ranks = self._contests[1].winner_panel(ranking, 3.2, 3.6, y="rank")
        return View([[chart, ranks]], words + weights_contest.caveat(self.pool))
