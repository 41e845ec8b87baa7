"""Lesson 04: two scores cross at each breakpoint, and any weights are a stack of worst-k weights."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from .... import plots
from ....fairness import checked_weights, ggi, lorenz
from ....market import Market
from ....plots import style, vectors
from ....plots.lessons import exploring_weights
from ....solvers.explore.pool import Pool
from ... import weights_contest
from ...steps import Steps
from ...view import Panel, View

MOST_CURVES = 40
AROUND = 0.06  # how much of the slider to show on each side of a breakpoint


class Breakpoints(Steps):
    """Each change of winner along the slider, with the two scores that cross there.

    Parameters
    ----------
    market : Market or Pool
        Any market, with places and ties too. To score one side only, pass `Pool(market, scored=...)`.

    Examples
    --------
    >>> from ggism_lab import example
    >>> len(Breakpoints(example("many_optima")).views)
    9
    """

    def __init__(self, market: Market | Pool) -> None:
        contest = weights_contest.Contest(weights_contest.as_pool(market), "rank")
        views = [
            _crossing(contest, before.end, before.winners[0], after.winners[0])
            for before, after in pairwise(contest.stretches())
        ]
        strip = Panel(partial(plots.winner_strip, contest.stretches()), 8.6, 1.6, "One winner at every q.")
        super().__init__(views or [View([[strip]], "No two scores cross in first place.")], telling=0)


def _crossing(contest: weights_contest.Contest, q: float, old: int, new: int) -> View:
    """The scores around the breakpoint q, at which the winner changes from `old` to `new`."""
    pool, qs = contest.pool, np.linspace(max(q - AROUND, 0), min(q + AROUND, 1), 25)
    weights = qs[:, np.newaxis] ** np.arange(pool.size)
    scores = contest.vectors @ (weights / weights.sum(axis=1, keepdims=True)).T
    curves = scores - (scores[old] + scores[new]) / 2
    others = {index: curve for index, curve in enumerate(curves[:MOST_CURVES]) if index not in (old, new)}
    pair = {f"x{new + 1}": (curves[new], style.OPTIMUM), f"x{old + 1}": (curves[old], style.INK)}
    labels = f"Lowest wins: they cross at q = {q:.3f}", "q", "GGI, less the average of the two"
    reach = 2 * abs(curves[new]).max()
    plot = partial(exploring_weights.differences, qs.tolist(), others, pair, labels, reach=reach)
    first = int(np.flatnonzero(contest.vectors[new] != contest.vectors[old])[0])
    row = [
        Panel(plot, 5.2, 3.2, f"The scores of x{old + 1} and x{new + 1} cross at q = {q:.3f}."),
        contest.pair_panel(new, old, f"First difference: position {first + 1}", 3.4, 3.2),
    ]
    change = weights_contest.last_change(pool, old, new)
    return View([row], f"<b>Past q = {q:.3f}, x{new + 1} wins.</b> {change}")


class WeightStack(Steps):
    """Weights cut into slabs of worst k, with what each slab adds to a GGI.

    Parameters
    ----------
    weights : sequence of int
        Any that are missing at the end count as 0.
    values : sequence of int
        The disutilities to score, in any order.

    Examples
    --------
    >>> WeightStack([3, 1], [2, 7]).views[0].words
    'Position by position, the GGI is 3 × 7 + 1 × 2 = <b>23</b>.'
    """

    def __init__(self, weights: Sequence[int], values: Sequence[int]) -> None:
        checked_weights(weights, len(values))
        weights, values = [*weights, *[0] * len(values)][: len(values)], sorted(values, reverse=True)
        products = " + ".join(f"{weight} × {value}" for weight, value in zip(weights, values))
        told = [(0, f"Position by position, the GGI is {products} = <b>{ggi(values, weights)}</b>.")]
        terms: list[str] = []
        total = 0.0
        for k, (weight, following) in reversed(list(enumerate(pairwise([*weights, 0]), 1))):
            if step := weight - following:
                worst = lorenz(values)[k - 1]
                terms, total = [*terms, f"{step} × {worst}"], total + step * worst
                slab = f"This slab is {k} wide and {step} thick, and worst {k} scores {worst}."
                told.append((k, f"{slab} The slabs so far give {' + '.join(terms)} = <b>{total:g}</b>."))
        views = []
        for count, (k, words) in enumerate(told):
            stack = partial(vectors.stack, weights, count, "The weights, in slabs")
            title = f"Worst {k} scores {sum(values[:k])}" if k else "The sorted vector"
            fills = [style.NOTICE] * k + [style.GREY] * (len(values) - k)
            covered = partial(plots.sorted_vector, values, None, title, names=("", ""), colour=fills)
            row = [
                Panel(stack, 4.3, 2.7, f"The weights, with {count} slabs filled."),
                Panel(covered, 4.3, 2.7, title),
            ]
            views.append(View([row], words))
        super().__init__(views)
