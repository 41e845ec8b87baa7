"""The algorithm of Gale and Shapley (1962), its trace, and the shortlists that it leaves."""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

from . import seats
from .market import Market, Name, Pair, Side, require_strict
from .matching import SINGLE, Matching, require_matching
from .tables import SideBySide

Shortlists = dict[Name, list[Name]]
# For each receiver, a heap of (−rank, asker), which keeps their worst partner on top.
Held = list[list[tuple[int, int]]]


class Proposal(NamedTuple):
    """One step of Gale–Shapley.

    Attributes
    ----------
    proposer, receiver : str or int
    accepted : bool
        Whether the receiver now holds the proposer.
    rival : str, int or None
        Whom the receiver held when the proposal came. With places, it is their worst, if they were full.
    matching : Matching
        The engagements after this step.
    """

    proposer: Name
    receiver: Name
    accepted: bool
    rival: Name | None
    matching: Matching


def gale_shapley(market: Market, proposers: str | None = None) -> Matching:
    """The stable matching that is best for every proposer, and worst for every receiver.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    proposers : str, optional
        The label of the side that proposes. By default it is the first.

    Returns
    -------
    Matching

    Notes
    -----
    Nobody proposes to anyone twice, so it takes O(n²) for n people a side (Gale and Shapley, 1962).

    Examples
    --------
    >>> market = Market({"Al": ["Cy", "Di"], "Bo": ["Di", "Cy"]}, {"Cy": ["Bo", "Al"], "Di": ["Al", "Bo"]})
    >>> gale_shapley(market), gale_shapley(market, proposers="women")
    (<Matching Al–Cy and Bo–Di>, <Matching Al–Di and Bo–Cy>)
    """
    require_strict(market, "Gale–Shapley")
    askers, receivers = market.sides(proposers)
    held: Held = [[] for _ in receivers]
    for _ in _propose(askers, receivers, held):
        pass
    return _engagements(market, askers, held)


def proposals(market: Market, proposers: str | None = None) -> Iterator[Proposal]:
    """Each proposal of `gale_shapley` in turn. Whoever is turned down or dropped goes next.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    proposers : str, optional
        The label of the side that proposes. By default it is the first.

    Returns
    -------
    iterator of Proposal

    Notes
    -----
    Each step carries its whole matching, and so takes O(n).

    Examples
    --------
    >>> market = Market({"Al": ["Cy", "Di"], "Bo": ["Cy", "Di"]}, {"Cy": ["Bo", "Al"], "Di": ["Al", "Bo"]})
    >>> [(step.proposer, step.receiver, step.rival) for step in proposals(market)]
    [('Al', 'Cy', None), ('Bo', 'Cy', 'Al'), ('Al', 'Di', None)]
    """
    require_strict(market, "Gale–Shapley")
    askers, receivers = market.sides(proposers)
    held: Held = [[] for _ in receivers]
    for asker, receiver, accepted, rival in _propose(askers, receivers, held):
        yield Proposal(
            askers.names[asker],
            receivers.names[receiver],
            accepted,
            None if rival == SINGLE else askers.names[rival],
            _engagements(market, askers, held),
        )


def _propose(askers: Side, receivers: Side, held: Held) -> Iterator[tuple[int, int, bool, int]]:
    """Each proposal, in numbers. A receiver who has no room compares the asker with their worst partner."""
    ranks, places = receivers.ranks.data, receivers.places
    not_yet_asked = [iter(choices.data) for choices in askers.choices]
    free = []  # an entry for each place that an asker still has to fill, with the next to ask on top
    for asker in reversed(range(len(askers))):
        free += [asker] * min(askers.places[asker], len(receivers))
    while free:
        asker = free.pop()
        for receiver in not_yet_asked[asker]:
            partners, rank = held[receiver], ranks[receiver, asker]
            if len(partners) < places[receiver]:
                rival, accepted = SINGLE, rank > 0
            else:
                minus_worst_rank, rival = partners[0] if partners else (0, SINGLE)
                accepted = 0 < rank < -minus_worst_rank
            if accepted:
                heapq.heappush(partners, (-rank, asker))
                if rival != SINGLE:
                    heapq.heappop(partners)
                    free.append(rival)
            yield asker, receiver, accepted, rival
            if accepted:
                break


def _engagements(market: Market, askers: Side, held: Held) -> Matching:
    wives = [SINGLE] * len(market.men)
    for receiver, partners in enumerate(held):
        for _, asker in partners:
            man, woman = (asker, receiver) if askers is market.men else (receiver, asker)
            wives[man] = woman
    return Matching.from_numbers(market, wives)


def shortlists(matching: Matching, proposers: str | None = None) -> tuple[Shortlists, Shortlists]:
    """Both sides' lists, once each receiver has struck off everyone after their partner.

    Whoever is struck off strikes off that receiver too. No stable matching has a pair that was struck off.

    Parameters
    ----------
    matching : Matching
        The result of `gale_shapley` with these proposers.
    proposers : str, optional
        The label of the side that proposes. By default it is the first.

    Returns
    -------
    (dict, dict)
        The men's shortlists and the women's, from each name to names, best first.

    Notes
    -----
    It takes O(n²). The paper's Example 2 shows the shortlists of its ten couples.

    Examples
    --------
    >>> market = Market({"Al": ["Cy", "Di"], "Bo": ["Cy", "Di"]}, {"Cy": ["Bo", "Al"], "Di": ["Al", "Bo"]})
    >>> shortlists(gale_shapley(market))[0]
    {'Al': ['Di'], 'Bo': ['Cy']}
    """
    require_matching(matching)
    market = matching.market
    require_strict(market, "A shortlist")
    askers, receivers = market.sides(proposers)
    cut = seats.cutoffs(matching, receivers)
    theirs = {}
    for receiver, choices in receivers.items():
        theirs[receiver] = [asker for asker in choices[: cut.get(receiver)] if askers.rank(asker, receiver)]
    kept = {receiver: set(choices) for receiver, choices in theirs.items()}
    own = {asker: [other for other in choices if asker in kept[other]] for asker, choices in askers.items()}
    return (own, theirs) if askers is market.men else (theirs, own)


def shortlist_table(
    matching: Matching, proposers: str | None = None, notice: tuple[Pair, ...] = ()
) -> SideBySide:
    """The lists as a table, with partners marked, and what `shortlists` drops struck out.

    Parameters
    ----------
    matching : Matching
        The result of `gale_shapley` with these proposers.
    proposers : str, optional
        The label of the side that proposes. By default it is the first.
    notice : tuple of (man, woman)
        Pairs to underline.

    Returns
    -------
    SideBySide
        A table for each side, which a notebook displays.

    Examples
    --------
    >>> market = Market({"Al": ["Cy", "Di"], "Bo": ["Cy", "Di"]}, {"Cy": ["Bo", "Al"], "Di": ["Al", "Bo"]})
    >>> "Al" in shortlist_table(gale_shapley(market))._repr_html_()
    True
    """
    kept, _ = shortlists(matching, proposers)
    market = matching.market
    marks = {(man, woman): "deleted" for man in market.men for woman in market.women}
    for man, shortlist in kept.items():
        for woman in shortlist:
            del marks[man, woman]
    marks |= dict.fromkeys(matching.pairs.items(), "partner") | dict.fromkeys(notice, "notice")
    return market.table(marks)
