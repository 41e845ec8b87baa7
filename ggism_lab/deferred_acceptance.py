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
    proposer: Name
    receiver: Name
    accepted: bool
    rival: Name | None
    matching: Matching


def gale_shapley(market: Market, proposers: str | None = None) -> Matching:
    """The stable matching that is best for every proposer, in O(n²). By default the first side proposes.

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
    """Each proposal of `gale_shapley` in turn. Whoever is turned down or dropped goes next."""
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
    """The men's and the women's lists once each receiver has struck off everyone after their partner."""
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
    """The lists with partners marked, deleted entries struck out, and the pairs in `notice` underlined."""
    kept, _ = shortlists(matching, proposers)
    market = matching.market
    marks = {(man, woman): "deleted" for man in market.men for woman in market.women}
    for man, shortlist in kept.items():
        for woman in shortlist:
            del marks[man, woman]
    marks |= dict.fromkeys(matching.pairs.items(), "partner") | dict.fromkeys(notice, "notice")
    return market.table(marks)
