"""Why someone did not get a better choice, in words that can be sent to them."""

import math
from collections import defaultdict
from collections.abc import Sequence

from .arguments import quoted, require_kind
from .market import Market, Name, Side
from .matching import Matching
from .solvers.engine.search import Solution
from .tables import counted, listed

__all__ = ["explain"]

INDIFFERENT = "so the need to place as many as possible, the weights or the draw decided"


def explain(solution: Solution, name: Name, side: str | None = None) -> str:
    """What a person got, and why they did not get each choice that they prefer to it.

    It names nobody else on the person's own side, so it can be sent to them as it stands.

    Parameters
    ----------
    solution : Solution
        What `solve` returned.
    name : str or int
        Anyone on either side, placed or not.
    side : str, optional
        The label of that person's side. It is needed only if the name is on both.

    Returns
    -------
    str
        Plain sentences, with a line for each of those choices.

    Examples
    --------
    >>> from ggism_lab import solve
    >>> market = Market({"Al": ["Lab", "Zoo"], "Bo": ["Lab"]}, {"Lab": ["Bo", "Al"], "Zoo": ["Al"]})
    >>> print(explain(solve(market), "Al"))
    Al: you got Zoo, your choice 2.
    Choice 1: Lab is with someone whom they rank higher than you.

    Notes
    -----
    Stability is what guarantees a reason: a choice with none would form a blocking pair.
    The time is linear in the size of the market's sides.
    """
    require_kind(solution, Solution, "Give what solve(market) returned.")
    matching = solution.matching
    own, other, name = find_person(matching.market, name, side)
    partners, held = _partners(matching, own)[name], _partners(matching, other)
    places = own.places[own.number[name]]
    if places == 0:
        return f"{name}: you have no places, so you got nobody."
    has_room = len(partners) < places
    worst = math.inf if has_room else max(own.rank(name, partner) for partner in partners)
    is_host = other is matching.market.women and matching.market.has_places
    lines = [_outcome(own, name, partners, places)]
    for rank, tie in enumerate(own.ties(name), 1):
        if rank < worst:
            for choice in sorted(set(tie) - set(partners), key=str):
                heading = f"Choice {rank}" if own.has_listed(name, choice) else "Not on your list"
                lines.append(f"{heading}: {_reason(other, choice, held[choice], name, is_host)}")
    if len(lines) == 1:
        lines.append("There is nobody else on your list." if has_room else "You ranked nobody else higher.")
    if any(line.endswith(f"{INDIFFERENT}.") for line in lines):
        lines.append(_how_ties_were_settled(solution))
    return "\n".join(lines)


def find_person(
    market: Market, name: Name, side: str | None = None, option: str = "side"
) -> tuple[Side, Side, Name]:
    """The person's side, the other side, and the name as the market has it: "7" also finds 7."""
    sides = market.sides(side)
    searched = sides if side is None else sides[:1]
    everyone = [(own, person) for own in searched for person in own]
    found = [(own, person) for own, person in everyone if person == name]
    found = found or [(own, person) for own, person in everyone if str(person) == str(name)]
    if not found:
        labels = " or the ".join(own.called for own in searched)
        raise ValueError(f"{quoted(name)} is not one of the {labels}. Check the spelling.")
    if len(found) > 1:
        first, second = market.called
        raise ValueError(f"{quoted(name)} is on both sides. Set {option} to {first!r} or {second!r}.")
    own, person = found[0]
    return own, sides[1] if own is sides[0] else sides[0], person


def _partners(matching: Matching, side: Side) -> dict[Name, list[Name]]:
    partners = defaultdict(list)
    for man, woman in matching.couples():
        if side is matching.market.men:
            partners[man].append(woman)
        else:
            partners[woman].append(man)
    return partners


def _outcome(own: Side, name: Name, partners: Sequence[Name], places: int) -> str:
    def how_wanted(partner: Name) -> str:
        return (
            f"your choice {own.rank(name, partner)}" if own.has_listed(name, partner) else "not on your list"
        )

    if places == 1:
        got = f"got {partners[0]}, {how_wanted(partners[0])}" if partners else "got none of your choices"
        return f"{name}: you {got}."
    got = listed([f"{partner} ({how_wanted(partner)})" for partner in partners], most=len(partners))
    return f"{name}: you filled {len(partners):,} of your {counted(places, 'place')}, with {got or 'nobody'}."


def _reason(side: Side, choice: Name, held: Sequence[Name], asker: Name, is_host: bool) -> str:
    """Why `choice`, who is on `side` and has the partners `held`, is not with the person who asks."""
    places, rank = side.places[side.number[choice]], side.rank(choice, asker)
    if places == 0:
        return f"{choice} has no places."
    if rank == 0:
        return f"{choice} did not list you."
    worst = max((side.rank(choice, partner) for partner in held), default=0)
    if len(held) < places or worst > rank:
        raise ValueError(f"This matching is not stable: {quoted(asker)} and {quoted(choice)} block it.")
    if is_host:
        has = f"{choice} is full, with {'someone' if places == 1 else 'people'} whom they rank"
    else:
        has = f"{choice} is with someone whom they rank"
    if worst < rank:
        return f"{has} higher than you."
    rival = "that one" if places == 1 else "at least one of those"
    return f"{has} no lower than you. They were indifferent between you and {rival}, {INDIFFERENT}."


def _how_ties_were_settled(solution: Solution) -> str:
    lots = getattr(solution, "break_ties", None)
    if lots is not None:
        return f"Every tie was put in order by a draw with the seed {lots}, before the weights were applied."
    rule = (
        "The rule places as many people as it can, and then looks for the fairest result under the weights."
    )
    if solution.seed is None:
        return f"{rule} No seed was given, so the order of the rows stood in for the draw."
    return f"{rule} Among equally fair results, a draw with the seed {solution.seed} chose."
