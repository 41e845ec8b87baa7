"""The inverse question: which weights would choose a given matching?

Any weights are a mix of "worst k" weights, so a GGI is the same mix of the points of the Lorenz curve. One
linear program finds the mix under which the matching leads its rivals by the most.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...arguments import checked_count, require_kind
from ...fairness import Disutility, checked_disutility, whole_numbers
from ...lazy import optimize
from ..engine import highs
from .pool import Pool

ROUNDINGS = (*range(1, 21), 50, 100, 1_000, 10**4, 10**6, 10**9)


class Verdict(NamedTuple):
    """What is known about a matching's chances. Each kind but "undecided" is checked exactly.

    Attributes
    ----------
    kind : {"wins", "ties", "loses", "undecided"}
        "wins": under `weights` it beats every matching with another sorted vector.
        "ties": under `weights` it shares first place, but it never wins alone.
        "loses": no weights choose it.
        "undecided": the matter is too close for the solver's floats.
    weights : list of int or None
        Weights under which it wins or ties.
    rivals : dict from index to Fraction
        The proof that it never wins alone: a mix of matchings whose Lorenz curve is nowhere above its own.
        If it loses, that curve is below its own everywhere.
    dominated_by : int or None
        The index of a single rival whose Lorenz curve dominates its own, if there is one.
    """

    kind: str
    weights: list[int] | None
    rivals: dict[int, Fraction]
    dominated_by: int | None = None


def weights_that_choose(pool: Pool, place: int, disutility: Disutility = None) -> Verdict:
    """Weights that make one of a pool's matchings a winner, or the rivals that prevent it.

    Parameters
    ----------
    pool : Pool
        The answer is about its matchings only.
    place : int
        The matching's index in the pool, from 0.
    disutility : function, dict or sequence, optional
        What each rank costs a person, as in `solve`.

    Returns
    -------
    Verdict

    Notes
    -----
    It takes one linear program, with a variable for each person and a row for each rival.

    Examples
    --------
    >>> from ggism_lab import example
    >>> pool = Pool(example("ten_couples"))
    >>> [weights_that_choose(pool, index).kind for index in range(5)]
    ['wins', 'ties', 'ties', 'wins', 'wins']
    """
    require_kind(pool, Pool, "Make one with Pool(market).")
    index = checked_count(place, "The matching's index", most=len(pool) - 1)
    levels, _ = whole_numbers([0, *checked_disutility(disutility, pool.worst_rank)])
    _, firsts = np.unique(pool.sorted_ranks, axis=0, return_index=True)
    rivals = [int(i) for i in sorted(firsts) if (pool.sorted_ranks[i] != pool.sorted_ranks[index]).any()]
    if not rivals:
        return Verdict("wins", [1] * pool.size, {})
    curves = np.array(levels, dtype=object)[pool.sorted_ranks[[index, *rivals]]].cumsum(axis=1)
    leads = curves[1:] - curves[0]
    for rival, lead in zip(rivals, leads):
        if (lead < 0).all():
            return Verdict("loses", None, {rival: Fraction(1)}, rival)
    dominating = next((rival for rival, lead in zip(rivals, leads) if (lead <= 0).all()), None)
    return _verdict_on_mixes(leads, rivals, dominating)


def _verdict_on_mixes(leads: np.ndarray, rivals: list[int], dominating: int | None) -> Verdict:
    """Round the solver's two mixes to whole numbers, ever more finely, until they prove something exactly.

    `leads[r, k]` is how far rival r's Lorenz curve lies above the matching's, at the k + 1 worst-off people.
    """
    mix_of_ks, mix_of_rivals = _largest_lead((leads / np.abs(leads).max()).astype(float))
    tying = holding_down = None
    for ks, others in zip(_simple_versions(mix_of_ks), _simple_versions(mix_of_rivals)):
        least_lead = (leads[:, ks > 0] @ ks[ks > 0]).min()
        weights, _ = whole_numbers(ks[::-1].cumsum()[::-1])  # weight i is in each worst k from i on
        if least_lead > 0:
            return Verdict("wins", weights, {})
        highest_gap = (others[others > 0] @ leads[others > 0]).max()
        mix = {rival: Fraction(share, others.sum()) for rival, share in zip(rivals, others) if share}
        if highest_gap < 0:
            return Verdict("loses", None, mix, dominating)
        if least_lead == 0 and not tying:
            tying = weights
        if highest_gap == 0 and not holding_down:
            holding_down = mix
        if tying and holding_down:
            return Verdict("ties", tying, holding_down, dominating)
    return Verdict("undecided", tying, {}, dominating)


def _largest_lead(leads: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Maximise t with leads @ mix ≥ t. The dual solution is the mix of rivals that holds t down."""
    rivals, size = leads.shape
    result = optimize.linprog(
        c=np.append(np.zeros(size), -1),
        A_ub=np.hstack([-leads, np.ones((rivals, 1))]),
        b_ub=np.zeros(rivals),
        A_eq=[np.append(np.ones(size), 0)],
        b_eq=[1],
        bounds=[(0, None)] * size + [(None, None)],
    )
    highs.require_optimal(result)
    return np.maximum(result.x[:size], 0), np.maximum(-result.ineqlin.marginals, 0)


def _simple_versions(mix: np.ndarray) -> list[np.ndarray]:
    """Whole numbers in about the proportions of the mix, the smallest first."""
    shares = (mix / mix.max()).tolist()
    versions = [[round(share * scale) for share in shares] for scale in ROUNDINGS]
    versions += [whole_numbers(Fraction(s).limit_denominator(10**6) for s in shares)[0]]
    return [np.array(version, dtype=object) for version in versions]
