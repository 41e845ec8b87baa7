"""Lesson 04: pick a matching, and see why some weights choose it, or why none do."""

from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from .... import plots
from ....fairness import Number, gini_weights
from ....market import Market
from ....plots import style
from ....plots.lessons import exploring_weights
from ....solvers.explore.inverse import Verdict, weights_that_choose
from ....solvers.explore.pool import Pool
from ....tables import listed, readable
from ... import weights_contest
from ...base import LessonWidget, dropdown
from ...view import Panel, View

RIVALS_SHOWN = 5


class State(NamedTuple):
    choice: int = 0
    disutility: str = "rank"


class InverseQuestion(LessonWidget[State]):
    """Pick a matching, and see weights that choose it, or the rivals that show that none do.

    Yellow always belongs to the matching that is picked, and green to the winner in the bottom picture.

    Parameters
    ----------
    market : Market or Pool
        Any market, with places and ties too. To score one side only, pass `Pool(market, scored=...)`.

    Examples
    --------
    >>> from ggism_lab import example
    >>> question = InverseQuestion(example("ten_couples"))
    >>> question.choice.label = "x2"
    >>> "1/2 of x1 and 1/2 of x4" in question.view(question.state).words
    True

    Notes
    -----
    Each view asks `weights_that_choose`, which solves a linear program.
    """

    hint = "Press a matching in the bottom picture."

    def __init__(self, market: Market | Pool) -> None:
        self.pool = weights_contest.as_pool(market)
        self._contests = {name: weights_contest.Contest(self.pool, name) for name in weights_contest.POWERS}
        self.choice = dropdown("Matching", [(f"x{index + 1}", index) for index in range(len(self.pool))])
        self.disutility = dropdown("Disutility", weights_contest.POWERS)
        telling = State(len(self.pool) - 1)
        super().__init__(State(), telling, choice=self.choice, disutility=self.disutility)

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        return state._replace(choice=key[1])

    def view(self, state: State) -> View:
        contest, index, name = self._contests[state.disutility], state.choice, f"x{state.choice + 1}"
        verdict = weights_that_choose(self.pool, index, contest.levels)
        weights: tuple[Number, ...] = tuple(verdict.weights or gini_weights(self.pool.size))
        gaps = contest.vectors.cumsum(axis=1) - contest.vectors[index].cumsum()
        if verdict.kind == "wins":
            left = Panel(partial(plots.weights, weights, f"Weights for {name}"), 3.4, 2.4, "The weights.")
            why = partial(exploring_weights.ledger, name, _closest(gaps, weights))
            says = f"What {name} gains and gives away against its closest rivals."
        else:
            rival = next(iter(verdict.rivals), index)
            better = rival if verdict.dominated_by is None else verdict.dominated_by
            left = contest.pair_panel(index, better, "The sorted vectors", 3.4, 2.4, style.NOTICE)
            mix = sum(float(share) * gaps[other] for other, share in verdict.rivals.items()) + gaps[index]
            called = "the mix" if len(verdict.rivals) > 1 else f"x{rival + 1}"
            marked = {name: (gaps[index], style.NOTICE), called: (mix, style.INK)}
            says = f"The curve of {called} is never above {name}'s"
            members = {other: gaps[other] for other in verdict.rivals}
            labels = says, "k", f"worst k, less {name}'s"
            why = partial(
                exploring_weights.differences, range(1, self.pool.size + 1), members, marked, labels
            )
        under = "Under those weights" if verdict.weights else "Under Gini weights, as an example"
        race = contest.race_panel(weights, f"{under} (the best is green)", picked=index)._replace(
            press=["matching"]
        )
        words = self._answer(name, verdict)
        if twins := [f"x{other + 1}" for other in np.flatnonzero(~gaps.any(axis=1)) if other != index]:
            words += f" Its sorted vector is shared by {listed(twins)}, which it always ties with."
        words += weights_contest.caveat(self.pool)
        return View([[left, Panel(why, 5.2, 2.4, says)], [race]], words)

    def _answer(self, name: str, verdict: Verdict) -> str:
        kind, weights, mix, dominated_by = verdict
        runs = groupby(enumerate(weights or (), 1), key=lambda entry: entry[1])
        written = ", ".join(_at_positions(weight, [k for k, _ in run]) for weight, run in runs)
        if kind == "wins":
            return f"<b>These weights choose {name}:</b> {written}. Each step down is a slab of worst k."
        if kind == "undecided":
            return f"<b>Too close to call.</b> {name} wins or loses by less than the solver can measure."
        shares = [f"{_share(share)} of x{other + 1}" for other, share in mix.items()]
        rival = f"the mix ({listed(shares)})" if len(mix) > 1 else self.pool.names(list(mix))
        single = (
            "No single rival dominates it" if dominated_by is None else f"x{dominated_by + 1} dominates it"
        )
        if kind == "ties":
            reason = f"{single}. The curve of {rival} is nowhere above its own."
            return f"<b>No weights choose {name}.</b> {reason} It can tie, under the weights {written}."
        return f"<b>No weights choose {name}.</b> {single}. It cannot even tie: {rival} is lower at every k."


def _closest(gaps: np.ndarray, weights: tuple[Number, ...]) -> dict[int, dict[int, float]]:
    """The rivals that are least behind, each with the slabs' parts of its gap."""
    steps = [float(weight - following) for weight, following in pairwise([*weights, 0])]
    parts = gaps * steps
    closest_first = np.argsort(parts.sum(axis=1), kind="stable").tolist()
    rivals = [index for index in closest_first if gaps[index].any()]
    return {
        rival: {k: part for k, part in enumerate(parts[rival].tolist(), 1) if part}
        for rival in rivals[:RIVALS_SHOWN]
    }


def _at_positions(weight: Number, run: list[int]) -> str:
    where = f"positions {run[0]} to {run[-1]}" if len(run) > 1 else f"position {run[0]}"
    return f"{readable(weight)} at {where}"


def _share(share: Fraction) -> str:
    return str(share) if share.denominator <= 20 else style.short(share)
