"""Rotations, and how to find all of them in O(n²) (Gusfield and Irving, 1989, chapter 3)."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .market import Pair
from .matching import SINGLE, Matching
from .tables import listed


class Move(NamedTuple):
    """What a rotation does to one person, who is given by their position in `Matching.people`."""

    person: int
    rank_before: int
    rank_after: int


@dataclass(frozen=True, order=True)
class Rotation:
    """A cycle of couples in which each man moves on to the next man's partner.

    Attributes
    ----------
    index : int
        Its position in the poset's `rotations`, from 0.
    pairs : tuple of (man, woman)
        The couples that eliminating it breaks.
    moves : tuple of Move
        What eliminating it does to each person's rank.
    new_wives : tuple of (int, int)
        `new_pairs`, with people by their numbers.
    """

    index: int
    pairs: tuple[Pair, ...]
    moves: tuple[Move, ...] = field(compare=False)
    new_wives: tuple[tuple[int, int], ...] = field(compare=False)

    @property
    def name(self) -> str:
        """ρ1 for the first rotation, ρ2 for the second, and so on."""
        return f"ρ{self.index + 1}"

    @property
    def new_pairs(self) -> tuple[Pair, ...]:
        """The couples that eliminating the rotation makes."""
        following = self.pairs[1:] + self.pairs[:1]
        return tuple((man, woman) for (man, _), (_, woman) in zip(self.pairs, following))

    def __hash__(self) -> int:
        return self.index

    def __repr__(self) -> str:
        return f"<{self.name}: {listed(f'{man}–{woman}' for man, woman in self.pairs)}>"


def find_rotations(first: Matching, last: Matching) -> tuple[list[Rotation], list[list[int]]]:
    """Eliminate rotations from the man-optimal matching until the woman-optimal one is reached.

    Returns the rotations in that order, and for each some of its predecessors: enough to imply the rest,
    and so few that no rotation is named more than once per man.
    """
    descent = _Descent(first, last)
    for start in range(len(first.wives)):
        path: dict[int, None] = {}  # an ordered set of men, each wanting the wife of the next
        # Stopping at his last stable partner also keeps a man above any single woman who would block.
        while path or descent.wife[start] != last.wives[start]:
            man = descent.rival_of(next(reversed(path))) if path else start
            if man not in path:
                path[man] = None
                continue
            cycle = [path.popitem()[0]]
            while cycle[-1] != man:
                cycle.append(path.popitem()[0])
            descent.eliminate(cycle[::-1])
    return descent.rotations, descent.predecessors


def _shortlists(first: Matching, last: Matching) -> dict[int, list[int]]:
    """For each man who moves, the women who can matter on his way down, with the next one at the end.

    They come after his first partner, up to his last, and prefer him to their own first partner.
    """
    men, women = first.market.sides()
    to_beat = np.zeros(len(women), dtype=women.ranks.dtype)
    for woman, man in first.filled_places:
        to_beat[woman] = women.ranks[woman, man]
    is_welcome = (women.ranks.T > 0) & (to_beat > women.ranks.T)
    shortlists = {}
    for man, (best, worst) in enumerate(zip(first.wives, last.wives)):
        if best != worst:
            on_his_way = men.choices[man][men.ranks[man, best] : men.ranks[man, worst]]
            shortlists[man] = on_his_way[is_welcome[man].take(on_his_way)].tolist()[::-1]
    return shortlists


class _Descent:
    """The current matching, and what each person has passed on the way to it."""

    def __init__(self, first: Matching, last: Matching) -> None:
        self.men, self.women = first.market.men, first.market.women
        self.his_rank, self.her_rank = self.men.ranks.data, self.women.ranks.data
        self.wife = list(first.wives)
        self.husband = {w: m for m, w in enumerate(self.wife) if w != SINGLE}
        self.his_position = {m: i for i, m in enumerate(self.husband.values())}
        self.her_position = {w: i for i, w in enumerate(sorted(self.husband), len(self.husband))}
        self.still_to_ask = _shortlists(first, last)
        self.her_first_rank = {w: self.her_rank[w, m] for w, m in self.husband.items()}
        # lifted_by[w][k] is the rotation that lifts w above the man k ranks over her first partner.
        self.lifted_by: dict[int, list[int]] = {w: [] for w in self.husband}
        self.waits_for: dict[int, set[int]] = {m: set() for m in self.his_position}
        self.has_waited_for: dict[int, set[int]] = {m: set() for m in self.his_position}
        self.rotations: list[Rotation] = []
        self.predecessors: list[list[int]] = []

    def rival_of(self, man: int) -> int:
        """The husband of the next woman on this man's list who would rather have him."""
        still_to_ask = self.still_to_ask[man]
        while True:
            woman = still_to_ask[-1]
            rank = self.her_rank[woman, man]
            if rank < self.her_rank[woman, self.husband[woman]]:
                return self.husband[woman]
            self.waits_for[man].add(self.lifted_by[woman][self.her_first_rank[woman] - rank])
            still_to_ask.pop()

    def eliminate(self, cycle: list[int]) -> None:
        start = cycle.index(min(cycle))
        men = cycle[start:] + cycle[:start]
        wives = [self.wife[man] for man in men]
        new_wives = tuple(zip(men, wives[1:] + wives[:1]))
        index, moves = len(self.rotations), []
        predecessors: set[int] = set()
        for man, woman in new_wives:
            before, after = self.her_rank[woman, self.husband[woman]], self.her_rank[woman, man]
            moves += [
                Move(self.his_position[man], self.his_rank[man, self.wife[man]], self.his_rank[man, woman]),
                Move(self.her_position[woman], before, after),
            ]
            self.lifted_by[woman] += [index] * (before - after)
            self.wife[man], self.husband[woman] = woman, man
            self.still_to_ask[man].pop()
            predecessors |= self.waits_for[man] - self.has_waited_for[man]
            self.has_waited_for[man] |= self.waits_for[man]
            self.waits_for[man] = {index}
        pairs = tuple((self.men.names[m], self.women.names[w]) for m, w in zip(men, wives))
        self.rotations.append(Rotation(index, pairs, tuple(moves), new_wives))
        self.predecessors.append(sorted(predecessors))
