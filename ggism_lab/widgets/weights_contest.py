"""What the widgets of lesson 04 share: a pool of matchings, and pictures of who wins under some weights."""

from fractions import Fraction
from functools import cache, lru_cache, partial

import numpy as np
from matplotlib.axes import Axes

from .. import plots
from ..fairness import Number
from ..market import Market
from ..matching import Matching
from ..plots import pointable
from ..plots.lessons import exploring_weights
from ..plots.style import OPTIMUM, short
from ..plots.vectors import MOST_BARS
from ..solvers.engine.search import scored_people
from ..solvers.explore.pool import Pool, Ranking, whole_geometric_weights
from ..tables import escape
from .view import Panel, gains_and_losses, span

POWERS = {"rank": (0, 1), "(rank − 1)²": (1, 2), "√rank": (0, 0.5)}  # d(r) = (r − shift) ** power
QS = [step / 100 for step in range(101)]
HAIR = Fraction(1, 10**5)  # a smaller lead would take too many digits to show
MOST_IN_A_RACE = 30
MOST_COUPLES_SHOWN = 60


class Contest:
    """A pool under a disutility, which is a name in POWERS or a power of the rank."""

    def __init__(self, pool: Pool, disutility: str | float) -> None:
        shift, power = POWERS[disutility] if isinstance(disutility, str) else (0, disutility)
        self.pool = pool
        levels = [(rank - shift) ** power for rank in range(1, pool.worst_rank + 1)]
        # Exact, since whole geometric weights for hundreds of people are too large for a float.
        self.levels: list[Number] = [Fraction(d) if isinstance(d, float) else d for d in levels]
        self.vectors = np.array([0, *self.levels], float)[pool.sorted_ranks]
        self.rank = lru_cache(256)(self._rank)
        self.stretches = cache(partial(pool.stretches, self.levels))

    def _rank(self, weights: tuple[Number, ...]) -> Ranking:
        """The ranking with the weights scaled to add up to 1, which makes a GGI an average."""
        winners, value, second, second_value = self.pool.rank(weights or [1], self.levels)
        total = sum(weights) or 1
        scaled = [None if score is None else Fraction(score) / total for score in (value, second_value)]
        return Ranking(winners, scaled[0] or 0, second, scaled[1])

    def verdict(self, ranking: Ranking) -> str:
        """Who wins and who is next, as a sentence in HTML."""
        winners, value, second, second_value = ranking
        if len(winners) > 1:
            return (
                f"<b>A tie: {self.pool.names(winners)}</b>, with a GGI of {short(value)}. The first is shown."
            )
        if second is None or second_value is None:
            only = "stable matching" if self.pool.is_complete else "matching in the pool"
            return f"<b>x1 is the only {only}</b>, so the weights cannot matter. Its GGI is {short(value)}."
        best, following = short(value, second_value), short(second_value, value)
        margin = f"with {following}"
        if second_value - value < HAIR * value:
            best, margin = short(value), "a hair behind"
        return f"<b>x{winners[0] + 1} wins</b> with a GGI of {best}. Next is x{second + 1}, {margin}."

    def winner_panel(self, ranking: Ranking, width: float, height: float, y: str = "disutility") -> Panel:
        """The winner's sorted vector against that of the next best, or of one that ties with it."""
        winner, *tied = ranking.winners
        rival = tied[0] if tied else ranking.runner_up
        title = (
            f"x{winner + 1} {'ties with' if tied else 'beats'} x{rival + 1}" if rival is not None else "x1"
        )
        names = "winner", "its equal" if tied else "next best"
        plot = partial(self._plot_against, winner, rival, title, names, y, OPTIMUM)
        return Panel(plot, width, height, f"The sorted disutilities of the winner: {title}.")

    def pair_panel(
        self, index: int, rival: int, title: str, width: float, height: float, colour: str = OPTIMUM
    ) -> Panel:
        """One matching's sorted vector as bars of this colour, and a rival's as a line."""
        names = f"x{index + 1}", f"x{rival + 1}"
        plot = partial(self._plot_against, index, rival, title, names, "disutility", colour)
        return Panel(plot, width, height, f"The sorted disutilities of {names[0]} and of {names[1]}.")

    def _plot_against(
        self, index: int, rival: int | None, title: str, names: tuple[str, str], y: str, colour: str, ax: Axes
    ) -> None:
        values = [self.levels[rank - 1] for rank in self.pool.ranks[index].tolist()]
        matching = self.pool.matching(index)
        if len(values) <= MOST_BARS:
            everyone = pointable.people(matching)
        else:  # they are drawn in blocks, which tell only their names
            everyone = [pointable.Thing(("person",), str(name)) for name in matching.people]
        people = everyone[scored_people(matching, self.pool.scored)]
        line = None if rival is None else self.vectors[rival].tolist()
        top = max(self.levels, default=1)
        plots.sorted_vector(
            values, line, title, names=names, top=top, colour=colour, people=people, y=y, ax=ax
        )

    def race_panel(self, weights: tuple[Number, ...], title: str, picked: int | None = None) -> Panel:
        """How far each matching is behind the best under these weights."""
        scores = self.vectors @ np.array([float(weight / weights[0]) for weight in weights])
        shown = sorted(np.argsort(scores, kind="stable")[:MOST_IN_A_RACE].tolist())
        best = scores.min()
        behind = {index: 100 * float((scores[index] - best) / (best or 1)) for index in shown}
        title += f" (the best {len(shown)})" if len(shown) < len(scores) else ""
        plot = partial(exploring_weights.race, behind, self.rank(weights).winners, title, picked)
        return Panel(plot, 8.6, 1.6, f"{title}: the gap between each matching's GGI and the least.")


def as_pool(market: Market | Pool) -> Pool:
    return market if isinstance(market, Pool) else Pool(market)


def slider_weights(q: float, pool: Pool) -> tuple[int, ...]:
    """Geometric weights for one of the QS, exactly."""
    return tuple(whole_geometric_weights(Fraction(round(100 * q), 100), pool.size))


def caveat(pool: Pool) -> str:
    """A warning if the pool lacks some stable matchings, so that its winner may not be the optimum."""
    if pool.is_complete:
        return ""
    reason = "has ties" if pool.market.has_ties else "has too many stable matchings to list"
    return (
        f"<br><i>This market {reason}, so you see the best of a pool of {len(pool):,}. "
        "For a proven optimum, call gl.solve.</i>"
    )


def last_change(pool: Pool, earlier: int | None, index: int) -> str:
    """Who gained and who lost when the winner last changed."""
    if earlier is None:
        return "The winner has not changed yet."
    people = gains_and_losses(pool.matching(earlier), pool.matching(index))
    return f"From x{earlier + 1} to x{index + 1}: {people}"


def couples(matching: Matching, earlier: Matching) -> str:
    """The couples with their ranks. New ones are marked, and come first in a long list."""
    men, women = matching.market.sides()
    pairs = matching.couples()
    is_new = {man: earlier.pairs.get(man) != woman for man, woman in pairs}
    if len(pairs) > MOST_COUPLES_SHOWN:
        pairs.sort(key=lambda pair: not is_new[pair[0]])
    chips = []
    for man, woman in pairs[:MOST_COUPLES_SHOWN]:
        m, w = men.number[man], women.number[woman]
        about = "a new couple" if is_new[man] else "a couple"
        thing = pointable.Thing(("pair", m, w), f"{man}–{woman}", about, (("man", m), ("woman", w)))
        text = f"{man} ({men.rank(man, woman)}) – {woman} ({women.rank(woman, man)})"
        chips.append(span(text, thing, "chip new" if is_new[man] else "chip"))
    hidden = len(pairs) - len(chips)
    more = f" and {hidden:,} more." if hidden else ""
    return f"{escape(' '.join(matching.notes()))} Couples, with each one's rank: {''.join(chips)}{more}"
