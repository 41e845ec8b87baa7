"""The algorithm of Gale and Shapley (1962), its trace, and the shortlists that it leaves."""

from collections.abc import Iterator
from itertools import starmap
from typing import NamedTuple

from . import seats
from .market import Market, Name, Pair, Side, require_strict
from .matching import SINGLE, Matching, require_matching
from .tables import SideBySide

Shortlists = dict[Name, list[Name]]


class Proposal(NamedTuple):
    proposer: Name
    receiver: Name
    accepted: bool
    rival: Name | None  # whom the receiver held when the proposal came: with places, their worst, if full
    matching: Matching  # the engagements after it


def gale_shapley(market: Market, proposers: str | None = None) -> Matching:
    """The stable matching that is best for every proposer, in O(n²). By default the first side proposes.

    >>> market = Market({"Al": ["Cy", "Di"], "Bo": ["Di", "Cy"]}, {"Cy": ["Bo", "Al"], "Di": ["Al", "Bo"]})
    >>> gale_shapley(market), gale_shapley(market, proposers="women")
    (<Matching Al–Cy and Bo–Di>, <Matching Al–Di and Bo–Cy>)
    """
    require_strict(market, "Gale–Shapley")
    askers, receivers = market.sides(proposers)
    if market.has_places:
        return seats.Applications(market, askers, receivers).outcome()
    held = [SINGLE] * len(receivers)
    for _ in _propose(askers, receivers, held):
        pass
    return _engagements(market, askers, held)


def proposals(market: Market, proposers: str | None = None) -> Iterator[Proposal]:
    """Each proposal of `gale_shapley` in turn. Whoever is turned down or dropped goes next."""
    require_strict(market, "Gale–Shapley")
    askers, receivers = market.sides(proposers)
    if market.has_places:
        yield from starmap(Proposal, seats.Applications(market, askers, receivers).steps())
        return
    held = [SINGLE] * len(receivers)
    for asker, receiver, rival in _propose(askers, receivers, held):
        yield Proposal(
            askers.names[asker],
            receivers.names[receiver],
            held[receiver] == asker,
            None if rival == SINGLE else askers.names[rival],
            _engagements(market, askers, held),
        )


def _propose(askers: Side, receivers: Side, held: list[int]) -> Iterator[tuple[int, int, int]]:
    rank = receivers.ranks.data
    not_yet_asked = [iter(choices.data) for choices in askers.choices]
    free = list(reversed(range(len(askers))))
    while free:
        asker = free.pop()
        for receiver in not_yet_asked[asker]:
            rival, place = held[receiver], rank[receiver, asker]
            if place and (rival == SINGLE or place < rank[receiver, rival]):
                held[receiver] = asker
            yield asker, receiver, rival
            if held[receiver] == asker:
                if rival != SINGLE:
                    free.append(rival)
                break


def _engagements(market: Market, askers: Side, held: list[int]) -> Matching:
    if askers is market.women:
        return Matching.from_numbers(market, held)
    wife = {man: woman for woman, man in enumerate(held)}
    return Matching.from_numbers(market, (wife.get(man, SINGLE) for man in range(len(askers))))


def shortlists(matching: Matching, proposers: str | None = None) -> tuple[Shortlists, Shortlists]:
    """The men's and the women's lists once each receiver has struck off everyone after their partner."""
    require_matching(matching)
    market = matching.market
    require_strict(market, "A shortlist")
    askers, receivers = market.sides(proposers)
    cut = seats.cutoffs(matching, receivers)
    theirs = {
        receiver: [
            asker
            for asker in choices[: cut.get(receiver)]
            if askers.ranks[askers.number[asker], receivers.number[receiver]]
        ]
        for receiver, choices in receivers.items()
    }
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
