"""Lesson 04: watch the fairest matching change along one slider."""

from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from .. import plots
from ..fairness import WeightFamily, gini_weights, whole_numbers, worst_k_weights
from ..market import Market
from ..matching import Matching
from ..solvers.explore.pool import Pool, Ranking
from . import weights_contest
from .base import LessonWidget, dropdown, slider
from .view import Button, Grid, Panel, View

SLIDER_ENDS = {"Minmax": 0, "Utilitarian": 1}
OFF_THE_SLIDER: dict[str, WeightFamily] = {"Worst 3": worst_k_weights(3), "Gini": gini_weights}
PRESETS = ["Minmax", *OFF_THE_SLIDER, "Utilitarian"]


class State(NamedTuple):
    q: float | None  # None while a preset that is off the slider is in use
    preset: str = ""
    disutility: str = "rank"
    previous: int | None = None  # the winner before the last change


class Explorer(LessonWidget[State]):
    """One slider of geometric weights, from minmax to utilitarian, with the matching that wins.

    Parameters
    ----------
    market : Market or Pool
        Any market, with places and ties too. To score one side only, pass `Pool(market, scored=...)`.

    Attributes
    ----------
    pool : Pool
    q, disutility : ipywidgets controls
        Setting the `value` of either moves the explorer.

    Examples
    --------
    >>> from ggism_lab import example
    >>> explorer = Explorer(example("ten_couples"))
    >>> explorer.q.value = 1
    >>> sum(explorer.matching.ranks)
    61

    Notes
    -----
    The stable matchings are listed once. A move then costs one matrix product, and solves nothing.
    """

    hint = "Press anywhere on the strip."

    def __init__(self, market: Market | Pool) -> None:
        self.pool = weights_contest.as_pool(market)
        self._contests = {name: weights_contest.Contest(self.pool, name) for name in weights_contest.POWERS}
        self._rank = cache(lambda q, preset, name: self._contests[name].rank(self._weights(q, preset)))
        self._tell_change = lru_cache(128)(self._change)
        self.q = slider("q, from minmax (0) to utilitarian (1)", 0, 1, 0.01)
        self.disutility = dropdown("Disutility", weights_contest.POWERS)
        telling = self.changed(State(0.7), "q", 0.79)
        super().__init__(State(0.7), telling, q=self.q, disutility=self.disutility)

    @property
    def ranking(self) -> Ranking:
        """The winners and the next best, under the present weights scaled to add up to 1."""
        return self._ranking(self.state)

    @property
    def matching(self) -> Matching:
        """The winner on show. If several tie, it is the first of them."""
        return self.pool.matching(self.ranking.winners[0])

    def _ranking(self, state: State) -> Ranking:
        return self._rank(state.q, state.preset, state.disutility)

    def _weights(self, q: float | None, preset: str) -> tuple[int, ...]:
        if q is None:
            return tuple(whole_numbers(OFF_THE_SLIDER[preset](self.pool.size))[0])
        return weights_contest.slider_weights(q, self.pool)

    def _moved(self, state: State, new: State) -> State:
        before = self._ranking(state).winners[0]
        return new if self._ranking(new).winners[0] == before else new._replace(previous=before)

    def changed(self, state: State, field: str, value: Any) -> State:
        if field == "q":
            return self._moved(state, state._replace(q=value, preset=""))
        return self._moved(state, state._replace(disutility=value))

    def dragged(self, state: State, key: Any, x: float, y: float) -> State:
        return self.changed(state, "q", x)

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        preset = PRESETS[key[1]]
        if preset in SLIDER_ENDS:
            return self.changed(state, "q", SLIDER_ENDS[preset])
        return self._moved(state, state._replace(q=None, preset=preset))

    def view(self, state: State) -> View:
        pool, contest, ranking = self.pool, self._contests[state.disutility], self._ranking(state)
        index, name = ranking.winners[0], pool.names(ranking.winners[:1])
        title = f"Weights, q = {state.q:g}" if state.q is not None else f"{state.preset} weights (no q)"
        weights = partial(plots.weights, self._weights(state.q, state.preset), title)
        row = [Panel(weights, 2.5, 2.4, f"{title}."), contest.winner_panel(ranking, 3.3, 2.4)]
        if pool.poset is not None:
            poset = partial(
                plots.poset, pool.poset, pool.closed_set(index), title=f"Purple: {name}'s rotations"
            )
            row.append(Panel(poset, 2.8, 2.4, f"The rotation poset, with the closed set of {name}."))
        strip = partial(plots.winner_strip, contest.stretches(), at=state.q, is_slim=True)
        grid = Grid("point", weights_contest.QS, is_anywhere=True)
        line = Panel(strip, 8.6, 0.95, "The winner at each q.", drag=grid)
        change, couples = self._tell_change(state.previous, index)
        words = f"{contest.verdict(ranking)}<br>{change}{weights_contest.caveat(pool)}"
        return View([row, [line]], words, [Button(p, ("preset", i)) for i, p in enumerate(PRESETS)], couples)

    def _change(self, previous: int | None, index: int) -> tuple[str, str]:
        earlier = self.pool.matching(index if previous is None else previous)
        couples = weights_contest.couples(self.pool.matching(index), earlier)
        return weights_contest.last_change(self.pool, previous, index), couples
