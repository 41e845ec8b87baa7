"""Lesson 00: one slider, and the GGI of two matchings worked out side by side."""

from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from ... import plots
from ...fairness import Number, geometric_weights, ggi
from ...market import Market
from ...plots.people import MOST_NAMES
from ...plots.style import short
from ...solvers.explore.pool import Pool
from ..base import LessonWidget, slider
from ..view import Panel, View, gains_and_losses


class State(NamedTuple):
    q: float = 0
    previous: int | None = None  # the winner before the last change


class FirstExplorer(LessonWidget[State]):
    """The fairest matching of a small market beside the next best, each with its GGI worked out.

    A slider sets the weights 1, q, q², and so on.

    Parameters
    ----------
    market : Market or Pool
        With no ties, and from 2 to 26 people who get a partner.

    Attributes
    ----------
    q : ipywidgets.FloatSlider
    pool : Pool
        The stable matchings.

    Examples
    --------
    >>> from ggism_lab import example
    >>> FirstExplorer(example("many_optima")).q.value = 0.5
    """

    hint = "Drag the slider. Point at a bar to find that person in both matchings."

    def __init__(self, market: Market | Pool) -> None:
        self.pool = market if isinstance(market, Pool) else Pool(market)
        if not 0 < self.pool.size <= MOST_NAMES or self.pool.market.has_ties or self.pool.scored:
            raise ValueError(
                f"This widget names from 2 to {MOST_NAMES} people, and takes no ties. Try Explorer."
            )
        self._ranking = cache(lambda q: self.pool.rank(self._weights(q)))
        self.q = slider("q, how much the next person counts", 0, 1, 0.01)
        super().__init__(State(), State(0.7), q=self.q)

    def _weights(self, q: float) -> list[Number]:
        return list(geometric_weights(Fraction(round(100 * q), 100))(self.pool.size))

    def changed(self, state: State, field: str, value: float) -> State:
        before, after = (self._ranking(q).winners[0] for q in (state.q, value))
        return State(value, state.previous if after == before else before)

    def view(self, state: State) -> View:
        (winner, *tied), best, second, second_best = self._ranking(state.q)
        words = f"<b>The fairest matching is {self.pool.names([winner])}.</b>"
        panel = partial(self._panel, state.q)
        if tied:
            words += f" ({self.pool.names(tied)} is just as fair.)"
            panels = [panel(winner, "the fairest"), panel(tied[0], "just as fair")]
        elif second is not None:
            panels = [panel(winner, "the fairest", second_best), panel(second, "the next best", best)]
        else:
            panels = [panel(winner, "the only one")]
        if state.previous is not None:
            people = gains_and_losses(self.pool.matching(state.previous), self.pool.matching(winner))
            words += f" It took over from {self.pool.names([state.previous])}: {people}"
        return View([panels], words)

    def _panel(self, q: float, index: int, role: str, rival: Number | None = None) -> Panel:
        """The sum of one matching, with enough digits to tell it from the `rival` score."""
        title, matching = f"{self.pool.names([index])}, {role}", self.pool.matching(index)
        weights = self._weights(q)
        plot = partial(plots.weighted_sum, matching, weights, title, top=self.pool.worst_rank, rival=rival)
        score = short(ggi(matching.ranks, weights))
        says = f"{title}: everyone's choice times its weight, from the worst-off. They add up to {score}."
        return Panel(plot, 4.3, min(4.3, 1.2 + 0.2 * self.pool.size), says)
