"""The rotation poset, whose closed sets are the stable matchings (Irving and Leather, 1986)."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

import networkx as nx

from . import seats
from .deferred_acceptance import gale_shapley
from .market import Market, Name, Pair, require_strict
from .matching import Matching, blocking_pairs
from .rotations import Rotation, find_rotations
from .tables import MOST_ROWS, Table, counted, listed

ClosedSet = frozenset[Rotation]

MATCHINGS_IN_A_TICK = 5_000  # a few milliseconds of counting


class RotationPoset:
    """A market's rotations, and which must be eliminated before which. `rotation_poset` makes one.

    Attributes
    ----------
    market : Market
    rotations : tuple of Rotation
        Each comes after all that precede it.
    man_optimal, woman_optimal : Matching
        The stable matchings in which no rotation, and every rotation, is eliminated.
    """

    def __init__(self, market: Market) -> None:
        require_strict(market, "The rotation poset, and all that is built on it,")
        self.market = market
        self.man_optimal = gale_shapley(market)
        self.woman_optimal = gale_shapley(market, market.labels[1])
        find = seats.rotations_between if market.has_places else find_rotations
        rotations, self._predecessors = find(self.man_optimal, self.woman_optimal)
        self.rotations = tuple(rotations)
        # Pairs of indices (earlier, later) that imply all precedence, though some may be redundant.
        self.arcs = [(i, j) for j, earlier in enumerate(self._predecessors) for i in earlier]

    @cached_property
    def _precedence(self) -> nx.DiGraph:
        graph = nx.DiGraph()
        graph.add_nodes_from(self.rotations)
        graph.add_edges_from((self.rotations[i], self.rotations[j]) for i, j in self.arcs)
        return graph

    @cached_property
    def graph(self) -> nx.DiGraph:
        """The Hasse diagram: an arc from each rotation to those that it immediately precedes."""
        return nx.freeze(nx.transitive_reduction(self._precedence))

    @cached_property
    def depths(self) -> list[int]:
        """For each rotation, the length of the longest chain of rotations before it."""
        depths: list[int] = []
        for earlier in self._predecessors:
            depths.append(1 + max((depths[i] for i in earlier), default=-1))
        return depths

    def ancestors(self, rotation: Rotation) -> set[Rotation]:
        """The rotations that must be eliminated before this one.

        Parameters
        ----------
        rotation : Rotation
            One of `rotations`.

        Returns
        -------
        set of Rotation

        Examples
        --------
        >>> import ggism_lab as gl
        >>> poset = gl.rotation_poset(gl.example("ten_couples"))
        >>> sorted(rotation.name for rotation in poset.ancestors(poset.rotations[2]))
        ['ρ1', 'ρ2']

        Notes
        -----
        O(n²). This is Anc(ρ) in Section 5 of Gilbert and Spanjaard.
        """
        return nx.ancestors(self._precedence, self._own(rotation))

    def descendants(self, rotation: Rotation) -> set[Rotation]:
        """The rotations that cannot be eliminated before this one.

        Parameters
        ----------
        rotation : Rotation
            One of `rotations`.

        Returns
        -------
        set of Rotation

        Examples
        --------
        >>> import ggism_lab as gl
        >>> poset = gl.rotation_poset(gl.example("ten_couples"))
        >>> [rotation.name for rotation in poset.descendants(poset.rotations[0])]
        ['ρ3']

        Notes
        -----
        O(n²). This is Desc(ρ) in Section 5 of Gilbert and Spanjaard.
        """
        return nx.descendants(self._precedence, self._own(rotation))

    @cached_property
    def get_break(self) -> dict[Pair, tuple[Rotation | None, Rotation | None]]:
        """For each couple of any stable matching, the rotations that make it and break it, or None."""
        gets: dict[Pair, Rotation | None] = dict.fromkeys(self.man_optimal.pairs.items())
        gets |= {pair: rotation for rotation in self.rotations for pair in rotation.new_pairs}
        breaks = {pair: rotation for rotation in self.rotations for pair in rotation.pairs}
        by_man = sorted(gets, key=lambda pair: self.market.men.number[pair[0]])
        return {pair: (gets[pair], breaks.get(pair)) for pair in by_man}

    def matching(self, closed_set: Iterable[Rotation]) -> Matching:
        """The stable matching reached from the man-optimal one by eliminating these rotations.

        Parameters
        ----------
        closed_set : iterable of Rotation
            With each rotation it must hold all that precede it, or there is a ValueError.

        Returns
        -------
        Matching

        Examples
        --------
        >>> import ggism_lab as gl
        >>> poset = gl.rotation_poset(gl.example("ten_couples"))
        >>> poset.matching(poset.rotations) == poset.woman_optimal
        True

        Notes
        -----
        O(n²). One direction of Theorem 1, in Section 2 of Gilbert and Spanjaard.
        """
        indices = {self._own(rotation).index for rotation in closed_set}
        wives = list(self.man_optimal.wives)
        for index in sorted(indices):
            if missing := [self.rotations[i].name for i in self._predecessors[index] if i not in indices]:
                raise ValueError(
                    f"The set is not closed: {self.rotations[index].name} needs {listed(missing)} first."
                )
            for man, woman in self.rotations[index].new_wives:
                wives[man] = woman
        return Matching.from_numbers(self.market, wives)

    def closed_set(self, matching: Matching | Mapping[Name, Name]) -> ClosedSet:
        """The rotations eliminated on the way to a stable matching.

        Parameters
        ----------
        matching : Matching or dict
            It must be stable, or there is a ValueError.

        Returns
        -------
        frozenset of Rotation

        Examples
        --------
        >>> import ggism_lab as gl
        >>> poset = gl.rotation_poset(gl.example("ten_couples"))
        >>> len(poset.closed_set(poset.woman_optimal))
        3

        Notes
        -----
        O(n²). The other direction of Theorem 1.
        """
        if blocking := blocking_pairs(self.market, matching):
            man, woman = blocking[0]
            raise ValueError(
                f"Only a stable matching has a closed set, and {man!r} and {woman!r} block this."
            )
        pairs = matching.pairs if isinstance(matching, Matching) else matching
        return self.eliminated(Matching(self.market, pairs).ranks)

    def eliminated(self, ranks: Sequence[int]) -> ClosedSet:
        """The closed set of the stable matching with these ranks: each rotation whose first man has moved."""
        return frozenset(r for r in self.rotations if ranks[r.moves[0].person] >= r.moves[0].rank_after)

    def exposed(self, matching: Matching) -> list[Rotation]:
        """The rotations that can be eliminated next from a stable matching.

        Parameters
        ----------
        matching : Matching

        Returns
        -------
        list of Rotation

        Examples
        --------
        >>> import ggism_lab as gl
        >>> poset = gl.rotation_poset(gl.example("ten_couples"))
        >>> [rotation.name for rotation in poset.exposed(poset.man_optimal)]
        ['ρ1', 'ρ2']

        Notes
        -----
        O(n²). Section 2 of Gilbert and Spanjaard.
        """
        done = {rotation.index for rotation in self.closed_set(matching)}
        waiting = (rotation for rotation in self.rotations if rotation.index not in done)
        return [rotation for rotation in waiting if done.issuperset(self._predecessors[rotation.index])]

    def eliminate(self, matching: Matching, rotation: Rotation) -> Matching:
        """The stable matching after an exposed rotation is eliminated.

        Parameters
        ----------
        matching : Matching
        rotation : Rotation
            One of `exposed(matching)`.

        Returns
        -------
        Matching

        Examples
        --------
        >>> import ggism_lab as gl
        >>> poset = gl.rotation_poset(gl.example("ten_couples"))
        >>> poset.eliminate(poset.man_optimal, poset.rotations[0]).pairs["m4"]
        'w6'

        Notes
        -----
        O(n²). Section 2 of Gilbert and Spanjaard.
        """
        if self._own(rotation) not in self.exposed(matching):
            raise ValueError(f"{rotation.name} is not exposed in this matching. Choose one from exposed().")
        return self.matching(self.closed_set(matching) | {rotation})

    def walk(self) -> Iterator[tuple[int, Rotation]]:
        """Visit each non-empty closed set once, in O(n) time a set (Gusfield, 1987).

        (size, rotation) stands for the latest set of that size, with the rotation added.
        """
        successors: list[list[int]] = [[] for _ in self.rotations]
        for earlier, later in self.arcs:
            successors[earlier].append(later)
        waiting = [len(earlier) for earlier in self._predecessors]
        path: list[int] = []
        # Once a rotation has been tried at some depth, the later branches from there leave it out.
        untried = [[i for i in reversed(range(len(waiting))) if not waiting[i]]]
        while path or untried[0]:
            if not untried[-1]:
                untried.pop()
                for later in successors[path.pop()]:
                    waiting[later] += 1
                continue
            index = untried[-1].pop()
            yield len(path), self.rotations[index]
            path.append(index)
            untried.append(untried[-1].copy())
            for later in successors[index]:
                waiting[later] -= 1
                if not waiting[later]:
                    untried[-1].append(later)

    def has_at_most(self, count: int, tick: Callable[[], None] = lambda: None) -> bool:
        """Whether there are at most this many stable matchings, without visiting any more.

        A long count calls `tick` now and then, which may report on it, or raise an error to end it.
        """
        for others, _ in enumerate(self.walk(), 1):  # besides the man-optimal one
            if others >= count:
                return False
            if others % MATCHINGS_IN_A_TICK == 0:
                tick()
        return count >= 1

    def matchings(self) -> Iterator[Matching]:
        """Every stable matching once, the man-optimal first, in O(n) time each."""
        yield self.man_optimal
        latest = [list(self.man_optimal.wives)]
        for size, rotation in self.walk():
            wives = latest[size].copy()
            for man, woman in rotation.new_wives:
                wives[man] = woman
            latest[size + 1 :] = [wives]
            yield Matching.from_numbers(self.market, wives)

    def _own(self, rotation: Rotation) -> Rotation:
        if not isinstance(rotation, Rotation) or rotation not in self._precedence:
            raise ValueError(f"{rotation!r} is not a rotation of this market. Take one from poset.rotations.")
        return rotation

    def __repr__(self) -> str:
        return f"<RotationPoset of {counted(len(self.rotations), 'rotation')}>"

    def _repr_html_(self) -> str:
        rows = [[rotation.name] for rotation in self.rotations]
        shown = nx.transitive_reduction(self._precedence.subgraph(self.rotations[:MOST_ROWS]))
        for rotation, row in zip(self.rotations[:MOST_ROWS], rows):
            row += [listed(f"{m}–{w}" for m, w in pairs) for pairs in (rotation.pairs, rotation.new_pairs)]
            row += [listed(earlier.name for earlier in sorted(shown.pred[rotation]))]
        caption = "" if rows else "No rotations: this market has one stable matching."
        return Table(["rotation", "breaks", "makes", "comes straight after"], rows, caption)._repr_html_()


def rotation_poset(market: Market) -> RotationPoset:
    """All the rotations of a market, and the order in which they can be eliminated.

    Parameters
    ----------
    market : Market
        With strict lists. It may have places.

    Returns
    -------
    RotationPoset
        Its closed sets are the market's stable matchings.

    Examples
    --------
    >>> import ggism_lab as gl
    >>> poset = gl.rotation_poset(gl.example("ten_couples"))
    >>> poset.rotations[0].pairs
    (('m4', 'w7'), ('m5', 'w6'))

    Notes
    -----
    O(n²), by the method of Gusfield and Irving (1989). Theorem 1, in Section 2 of Gilbert and Spanjaard.
    """
    return RotationPoset(market)


def stable_matchings(market: Market) -> Iterator[Matching]:
    """Every stable matching once, the man-optimal first.

    Parameters
    ----------
    market : Market
        With strict lists. It may have places.

    Returns
    -------
    iterator of Matching
        It is lazy, since there may be exponentially many.

    Examples
    --------
    >>> import ggism_lab as gl
    >>> sum(1 for _ in stable_matchings(gl.irving_leather(8)))
    268

    Notes
    -----
    O(n²) for the poset, and then O(n) a matching (Gusfield, 1987). This is the set that Section 2 of
    Gilbert and Spanjaard calls X.
    """
    return rotation_poset(market).matchings()
