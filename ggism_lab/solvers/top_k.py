"""Section 5 of Gilbert and Spanjaard: with K positive weights, list who the K worst-off people can be.

A set of rotations is an integer with a bit for each, which makes the many unions cheap.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arguments import checked_count
from ..market import Market, Name
from ..matching import Matching
from ..poset import rotation_poset
from ..rotations import Rotation
from ..tables import listed
from .engine.clock import Clock
from .engine.search import RankVectors, Search


class Triple(NamedTuple):
    """A person with their partner. Disutility rises with rank, so the rank can stand for it.

    Attributes
    ----------
    rank : int
        The rank that the person gives the partner.
    person, partner : str or int
    position : int
        The person's index in `Matching.people`, which tells a man from a woman of the same name.
    """

    rank: int
    person: Name
    partner: Name
    position: int


Vector = tuple[Triple, ...]
Triples = Sequence[Sequence[Any]]


class WorstOffTree:
    """The search tree: a node is a vector of the worst-off people, and a child adds the next worst.

    `worst_off_tree` makes one.

    Attributes
    ----------
    poset : RotationPoset
        The market's rotations.
    """

    def __init__(self, vectors: RankVectors, clock: Clock) -> None:
        self.poset, self._vectors, self._clock = vectors.poset, vectors, clock
        rotations, self._people = self.poset.rotations, self.poset.man_optimal.people
        self._everything = (1 << len(rotations)) - 1
        self._with_ancestors = [1 << rotation.index for rotation in rotations]
        self._with_descendants = self._with_ancestors.copy()
        for earlier, later in self.poset.arcs:
            self._with_ancestors[later] |= self._with_ancestors[earlier]
        for earlier, later in reversed(self.poset.arcs):
            self._with_descendants[earlier] |= self._with_descendants[later]
        self._gets = {(move.person, move.rank_after): r.index for r in rotations for move in r.moves}
        self._breaks = {(move.person, move.rank_before): r.index for r in rotations for move in r.moves}

    def vectors(self, k: int, every_order: bool = True) -> Iterator[Vector]:
        """Every way in which a stable matching can have its k worst-off people, depth first.

        Parameters
        ----------
        k : int
            How many people a vector has.
        every_order : bool
            If false, people of equal rank come in one order only.

        Returns
        -------
        iterator of tuple of Triple

        Notes
        -----
        This is Enumerate, the paper's Algorithm 1. There are at most (2n²)^k vectors for n couples.

        Examples
        --------
        >>> from ggism_lab import example
        >>> tree = worst_off_tree(example("ten_couples"))
        >>> len(list(tree.vectors(2)))
        15
        """
        k = checked_count(k, "K", most=self._vectors.size)
        unexplored: list[Vector] = [()]
        while unexplored:
            vector = unexplored.pop()
            if len(vector) == k:
                yield vector
                continue
            self._clock.tick()
            for triple in reversed(self.next_triples(vector)):
                is_tied = bool(vector) and triple.rank == vector[-1].rank
                if every_order or not is_tied or triple.position > vector[-1].position:
                    unexplored.append((*vector, triple))

    def next_triples(self, vector: Triples) -> list[Triple]:
        """Who can be next worst off, and with whom. This is NextTriples, the paper's Algorithm 2.

        Parameters
        ----------
        vector : sequence of Triple, or of (rank, person, partner)
            The worst-off people so far, worst first. The root is `()`.

        Returns
        -------
        list of Triple
            The women first, and then the men.

        Examples
        --------
        >>> from ggism_lab import example
        >>> tree = worst_off_tree(example("ten_couples"))
        >>> sorted({triple.rank for triple in tree.next_triples(())})
        [9, 10]
        """
        vector = self._as_vector(vector)
        limits = self._limits(vector)
        rounds = [*self._rounds(vector, limits, women=True), *self._rounds(vector, limits, women=False)]
        return [triple for _, triples in rounds for triple in triples]

    def rounds(self, vector: Triples, women: bool) -> list[tuple[frozenset[Rotation], list[Triple]]]:
        """One side's share of `next_triples`, step by step: the paper's Algorithm 3 or 4.

        Parameters
        ----------
        vector : sequence of Triple, or of (rank, person, partner)
            The worst-off people so far, worst first. The root is `()`.
        women : bool
            Whether to look among the women, or among the men.

        Returns
        -------
        list of (frozenset of Rotation, list of Triple)
            Each closed set that is visited, and who is found there.
        """
        vector = self._as_vector(vector)
        rounds = self._rounds(vector, self._limits(vector), women)
        return [(self._rotations(closed), triples) for closed, triples in rounds]

    def mandatory(self, vector: Triples) -> frozenset[Rotation]:
        """The paper's IN: the rotations of every stable matching that starts with this vector.

        Parameters
        ----------
        vector : sequence of Triple, or of (rank, person, partner)
            The worst-off people so far, worst first. The root is `()`.

        Returns
        -------
        frozenset of Rotation

        Examples
        --------
        >>> from ggism_lab import example
        >>> tree = worst_off_tree(example("ten_couples"))
        >>> vector = next(v for v in tree.vectors(1) if v[0].rank == 9)
        >>> sorted(rotation.name for rotation in tree.mandatory(vector))
        ['ρ1', 'ρ2', 'ρ3']
        """
        smallest, _ = self._limits(self._as_vector(vector))
        return self._rotations(smallest)

    def forbidden(self, vector: Triples) -> frozenset[Rotation]:
        """The paper's OUT: the rotations of no stable matching that starts with this vector.

        Parameters
        ----------
        vector : sequence of Triple, or of (rank, person, partner)
            The worst-off people so far, worst first. The root is `()`.

        Returns
        -------
        frozenset of Rotation

        Examples
        --------
        >>> from ggism_lab import example
        >>> tree = worst_off_tree(example("ten_couples"))
        >>> tree.forbidden(())
        frozenset()
        """
        _, largest = self._limits(self._as_vector(vector))
        return self._rotations(self._everything & ~largest)

    def matching(self, vector: Triples) -> Matching:
        """The best stable matching for the men among those that start with this vector.

        Parameters
        ----------
        vector : sequence of Triple, or of (rank, person, partner)
            The worst-off people so far, worst first. The root is `()`.

        Returns
        -------
        Matching

        Examples
        --------
        >>> from ggism_lab import example
        >>> tree = worst_off_tree(example("ten_couples"))
        >>> vector = next(v for v in tree.vectors(1) if v[0].rank == 9)
        >>> max(tree.matching(vector).ranks)
        9
        """
        return self.poset.matching(self.mandatory(vector))

    def find(self, triples: Triples) -> Vector:
        """The node that these triples spell out. It is an error if no stable matching starts with them.

        Parameters
        ----------
        triples : sequence of Triple, or of (rank, person, partner)
            The worst-off people, worst first.

        Returns
        -------
        tuple of Triple

        Examples
        --------
        >>> from ggism_lab import example
        >>> worst_off_tree(example("ten_couples")).find([(9, "w10", "m8")])
        (Triple(rank=9, person='w10', partner='m8', position=19),)
        """
        vector: Vector = ()
        for wanted in map(tuple, triples):
            children = self.next_triples(vector) if len(vector) < self._vectors.size else []
            found = [child for child in children if wanted in (child, child[:3])]
            if not found:
                before = vector[-1][:3] if vector else "root"
                others = listed(child[:3] for child in children) or "none"
                raise ValueError(f"{wanted} cannot come after {before}. These can: {others}.")
            if len(found) > 1:
                raise ValueError(f"{wanted} fits both a man and a woman. Take a Triple from next_triples.")
            vector += (found[0],)
        return vector

    def _as_vector(self, triples: Triples) -> Vector:
        """The tree's own triples are trusted, since looking one up costs a search."""
        own = tuple(triple for triple in triples if isinstance(triple, Triple))
        return own if len(own) == len(triples) else self.find(triples)

    def _limits(self, vector: Vector) -> tuple[int, int]:
        """The smallest and the largest closed set that start with this vector: IN, and all but OUT."""
        mandatory = forbidden = 0
        for triple in vector:
            if (get := self._gets.get((triple.position, triple.rank))) is not None:
                mandatory |= self._with_ancestors[get]
            if (end := self._breaks.get((triple.position, triple.rank))) is not None:
                forbidden |= self._with_descendants[end]
        if vector:
            # The other people must be no worse off than the last one named.
            for index, (woman_before, man_after) in enumerate(self._worst_moved):
                bit = 1 << index
                if woman_before > vector[-1].rank and not forbidden & bit:
                    mandatory |= self._with_ancestors[index]
                elif man_after > vector[-1].rank and not mandatory & bit:
                    forbidden |= self._with_descendants[index]
        return mandatory, self._everything & ~forbidden

    @cached_property
    def _worst_moved(self) -> list[tuple[int, int]]:
        """For each rotation, the worst rank of a woman before it, and of a man after it."""
        return [
            (
                max(before for _, before, after in rotation.moves if after < before),
                max(after for _, before, after in rotation.moves if after > before),
            )
            for rotation in self.poset.rotations
        ]

    def _rounds(
        self, vector: Vector, limits: tuple[int, int], women: bool
    ) -> Iterator[tuple[int, list[Triple]]]:
        """NextWomen and NextMen (Algorithms 3 and 4).

        Start from the closed set that is worst for the side. Note who of it is next worst off, give those
        people better partners with as few changes as possible, and repeat until one of them cannot move.
        """
        couples = self._vectors.size // 2
        is_candidate = (np.arange(self._vectors.size) >= couples) == women
        is_candidate[[triple.position for triple in vector]] = False
        side = self.poset.market.women if women else self.poset.market.men
        smallest, largest = limits
        closed, end = (smallest, largest) if women else (largest, smallest)
        at_best = self._ranks(end)
        while True:
            ranks = self._ranks(closed)
            level = int(np.sort(ranks)[-1 - len(vector)])
            worst_off = np.flatnonzero(is_candidate & (ranks == level)).tolist()
            triples = []
            for position in worst_off:
                name = self._people[position]
                triples.append(Triple(level, name, side[name][level - 1], position))
            yield closed, triples
            if not worst_off or level in at_best[worst_off]:
                return
            for person in worst_off:
                if women:
                    closed |= self._with_ancestors[self._breaks[person, level]]
                else:
                    closed &= ~self._with_descendants[self._gets[person, level]]

    def _members(self, bits: int) -> np.ndarray:
        count = len(self.poset.rotations)
        octets = np.frombuffer(bits.to_bytes(count // 8 + 1, "little"), dtype=np.uint8)
        return np.unpackbits(octets, count=count, bitorder="little")

    def _ranks(self, bits: int) -> np.ndarray:
        return self._vectors.of(self._members(bits))

    def _rotations(self, bits: int) -> frozenset[Rotation]:
        return frozenset(self.poset.rotations[index] for index in np.flatnonzero(self._members(bits)))


def worst_off_tree(market: Market) -> WorstOffTree:
    """The tree of who can be worst off in a stable matching, who next, and so on.

    With K positive weights, only the K worst-off people count, so the optimum is at a node of depth K.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.

    Returns
    -------
    WorstOffTree
        Its nodes are worked out when they are asked for.

    Notes
    -----
    This is Section 5 of Gilbert and Spanjaard, which `solve(method="top_k")` runs. Setting up takes O(n²) for
    the poset, and the search takes polynomial time for any fixed K.

    Examples
    --------
    >>> from ggism_lab import example
    >>> tree = worst_off_tree(example("ten_couples"))
    >>> len(list(tree.vectors(2)))
    15
    """
    return WorstOffTree(RankVectors(rotation_poset(market)), Clock())


def solve_by_top_k(search: Search) -> None:
    """Score each vector of as many people as there are positive weights."""
    search.clock.activity = "Listing who can be worst off"
    if search.is_proven:
        return
    tree = WorstOffTree(search.vectors, search.clock)
    best = search.score(search.best)
    for vector in tree.vectors(len(search.weights), every_order=False):
        score = sum(weight * search.levels[triple.rank] for weight, triple in zip(search.weights, vector))
        if score < best:
            best = score
            search.offer([search.vectors.of_rotations(tree.mandatory(vector))])
    search.declare_optimal()
