"""Reorder a list, and see the stable matchings, the poset, the lattice and the fairest matching follow."""

from functools import lru_cache, partial
from typing import Any, NamedTuple, Self

from ... import plots
from ...fairness import Weights, ggi, gini_weights, utilitarian_weights
from ...market import Market, Name
from ...plots.rankings import movable_lists
from ...plots.style import short
from ...poset import ClosedSet, RotationPoset
from ...solvers.explore.pool import Pool
from ...tables import counted, escape, listed
from ..base import LessonWidget
from ..people_and_lists import require_small
from ..view import Button, Grid, Panel, View
from .reasons import why_never

MOST_PEOPLE = 8  # on a side: with more, the names no longer fit beside each other
PICTURES_HEIGHT = 4.4  # inches, which leaves room on a projector for the buttons and the words
Lists = tuple[tuple[int, ...], ...]  # one side's, with people as numbers


class State(NamedTuple):
    lists: tuple[Lists, Lists]
    shown: int | None = None  # the matching that the reader chose, in place of the fairest
    asked: tuple[int, int] | None = None  # the man and the woman whom the reader asked about
    shows_code: bool = False


class Solved(NamedTuple):
    """All that follows from the lists. Matchings are given by their indices in the pool."""

    pool: Pool
    poset: RotationPoset
    fairest: list[int]
    least_sum: list[int]
    matchings_with: dict[tuple[int, int], list[int]]  # for each couple of any stable matching


class Sandbox(LessonWidget[State]):
    """A small market whose lists the reader reorders, by dragging a name or with the arrow keys.

    The poset, the lattice and the fairest matching follow. Pressing a name in a list shows a stable
    matching with that couple, or says why there is none.

    Parameters
    ----------
    market : Market
        One-to-one, with no ties and at most 8 people a side. Lists may be incomplete, and the sides unequal.
    only : name, optional
        The one person whose list may change, as in a puzzle. A name on both sides means the first side's.
    weights : list of numbers, or a function of the number of people, default gini_weights
        The weights of the GGI that decides which matching is the fairest.
    shows_sum : bool, default False
        Whether to mark the matching with the least sum of ranks too.

    Examples
    --------
    >>> from ggism_lab import example
    >>> sandbox = Sandbox(example("three_couples"), only="Ali")
    >>> sandbox.move("Ali", "Zoe", 1)
    >>> sandbox.answer
    ['Zoe', 'Xena', 'Yara']
    """

    def __init__(
        self,
        market: Market,
        only: Name | None = None,
        weights: Weights = gini_weights,
        shows_sum: bool = False,
    ) -> None:
        require_small(market, MOST_PEOPLE)
        self._given, self._weights, self._shows_sum = market, weights, shows_sum
        self._only = None if only is None else self._find(only)
        self._lists_height = min(2.4, 0.75 + 0.3 * max(map(len, market.sides())))
        self._solved = lru_cache(64)(self._solve)
        self._first_with: dict[tuple[ClosedSet, ...], Solved] = {}
        self.endless = ("entry",) if only is None else ()
        whose = "a list" if only is None else escape(f"{only}'s list")
        self.hint = f"Drag a name along {whose}, or press it to ask about that couple."
        men, women = (tuple(tuple(row.tolist()) for row in side.choices) for side in market.sides())
        super().__init__(State((men, women)))

    @property
    def market(self) -> Market:
        """The market with its lists as they now stand."""
        return self._solved(self.state.lists).pool.market

    @property
    def code(self) -> str:
        """Python that makes `market`."""
        return _as_code(self.market)

    def answer_in(self, state: State) -> list[Name] | dict[str, dict[Name, list[Name]]] | None:
        """The list of `only`, or else the arguments of `Market`. It is None until a list has changed."""
        if state.lists == self.start.lists:
            return None
        men, women = self._named(state.lists)
        if self._only is None:
            return {"men": men, "women": women}
        side, person = self._only
        return list((men, women)[side].values())[person]

    def for_book(self) -> Self:
        """Unless it is a puzzle, its lists stay as they are, since they have too many orders to record."""
        if self.endless:
            self.hint = "Press a name in a list to ask about that couple."
            self.book_note = "Here these lists cannot be reordered, though those of the puzzles can."
        return super().for_book()

    def move(self, person: Name, other: Name, rank: int) -> None:
        """Do what a drag does: put `other` at this rank in the list of `person`."""
        side, number = self._find(person)
        if self._only not in (None, (side, number)):
            raise ValueError(f"{person}'s list cannot be changed in this sandbox.")
        if other not in self._given.sides()[side][person]:
            raise ValueError(f"{other!r} is not in {person}'s list.")
        self.drag(("entry", side, number, self._given.sides()[1 - side].number[other]), rank)

    def dragged(self, state: State, key: Any, x: float, y: float) -> State:
        _, side, person, other = key
        lists = [list(rows) for rows in state.lists]
        order = [number for number in lists[side][person] if number != other]
        order.insert(max(round(x) - 1, 0), other)
        if tuple(order) == lists[side][person]:
            return state
        lists[side][person] = tuple(order)
        return State((tuple(lists[0]), tuple(lists[1])), shows_code=state.shows_code)

    def pressed(self, state: State, key: Any) -> State:
        if key == ("code",):
            return state._replace(shows_code=not state.shows_code)
        if key[0] == "matching":
            return state._replace(shown=key[1], asked=None)
        return state._replace(shown=None, asked=key[1:])

    def view(self, state: State) -> View:
        solved = self._solved(state.lists)
        shown, words = self._tell(state, solved)
        lists = [self._lists_panel(side, state, solved, shown) for side in (0, 1)]
        if state.shows_code:
            code = f'<pre style="white-space: pre-wrap">{escape(_as_code(solved.pool.market))}</pre>'
            return View([lists], words, [Button("Show the diagrams", ("code",))], code)
        return View([lists, self._diagrams(solved, shown)], words, [Button("Show as code", ("code",))])

    def _find(self, name: Name) -> tuple[int, int]:
        """Someone's side, and their number on it."""
        for side, people in enumerate(self._given.sides()):
            if name in people:
                return side, people.number[name]
        raise ValueError(f"Nobody in this market is called {name!r}.")

    def _named(self, lists: tuple[Lists, Lists]) -> list[dict[Name, list[Name]]]:
        men, women = self._given.sides()
        return [
            {name: [others.names[number] for number in row] for name, row in zip(own, rows)}
            for own, others, rows in [(men, women, lists[0]), (women, men, lists[1])]
        ]

    def _solve(self, lists: tuple[Lists, Lists]) -> Solved:
        men, women = self._named(lists)
        pool = Pool(Market(men, women, self._given.labels))
        assert pool.poset is not None
        matchings_with: dict[tuple[int, int], list[int]] = {}
        for index in range(len(pool)):
            for woman, man in pool.matching(index).filled_places:
                matchings_with.setdefault((man, woman), []).append(index)
        fairest, least_sum = pool.rank(self._weights).winners, pool.rank(utilitarian_weights).winners
        return Solved(pool, pool.poset, fairest, least_sum, matchings_with)

    def _lists_panel(self, side: int, state: State, solved: Solved, shown: int) -> Panel:
        market = solved.pool.market
        own = market.sides()[side]
        movable = [number for number in range(len(own)) if self._only in (None, (side, number))]
        # The two titles are the key to the marks of both pictures.
        title = ("Green: the partners in " + solved.pool.names([shown]), "Framed: other stable partners")
        wives, others = solved.pool.matching(shown).wives, sorted(solved.matchings_with)
        plot = partial(movable_lists, market, wives, side, title[side], others, movable, state.asked)
        ranks = range(1, max([1, *map(len, own.choices)]) + 1)
        says = f"The lists of the {own.label}, best first."
        if self.is_in_book and self.endless:
            return Panel(plot, 4.3, self._lists_height, says, press=["couple"])
        says += " The arrow keys move a name along its list."
        return Panel(plot, 4.3, self._lists_height, says, press=["couple"], drag=Grid("entry", ranks))

    def _diagrams(self, solved: Solved, shown: int) -> list[Panel]:
        # Most moves change no rotation. With the same objects as before, the slow diagrams are not redrawn.
        closed_sets = tuple(solved.pool.closed_set(index) for index in range(len(solved.pool)))
        alike = self._first_with.setdefault(closed_sets, solved)
        pool = alike.pool
        notes = dict.fromkeys(solved.fairest, "fairest")
        for index in solved.least_sum if self._shows_sum else ():
            notes[index] = "fairest, least sum" if index in notes else "least sum"
        rotations = counted(len(solved.poset.rotations), "rotation")
        matchings = counted(len(pool), "stable matching")
        poset = partial(plots.poset, alike.poset, closed_sets[shown], title=f"The poset: {rotations}")
        lattice = partial(plots.lattice, pool, shown, f"The lattice: {matchings}", notes=notes)
        height = PICTURES_HEIGHT - self._lists_height
        return [
            Panel(poset, 3.4, height, f"The poset, of {rotations}."),
            Panel(lattice, 5.2, height, f"The lattice, of {matchings}.", press=["matching"]),
        ]

    def _tell(self, state: State, solved: Solved) -> tuple[int, str]:
        """The matching to show, and the words that go with it."""
        pool = solved.pool
        if state.asked is None:
            return solved.fairest[0] if state.shown is None else state.shown, self._summary(solved)
        man, woman = pool.market.men.names[state.asked[0]], pool.market.women.names[state.asked[1]]
        couple = escape(f"{man}–{woman}")
        if indices := solved.matchings_with.get(state.asked):
            names = _names(pool, indices)
            return indices[0], f"<b>{couple} is a couple in {names}.</b> You see {pool.names(indices[:1])}."
        reason, witness = why_never(solved.poset, man, woman)
        shown = next((i for i in range(len(pool)) if pool.matching(i) == witness), solved.fairest[0])
        return shown, f"<b>No stable matching has {couple}.</b> {escape(reason)}"

    def _summary(self, solved: Solved) -> str:
        pool = solved.pool
        if len(pool) == 1:
            return "<b>This market has one stable matching</b>, so there is nothing to choose."
        words = f"<b>This market has {len(pool)} stable matchings.</b> The fairest "
        words += f"{'is' if len(solved.fairest) == 1 else 'are'} {_names(pool, solved.fairest)}"
        if not self._shows_sum:
            return f"{words}."
        fairest, least = (pool.ranks[winners[0]].tolist() for winners in (solved.fairest, solved.least_sum))
        scores = ggi(fairest, self._weights), ggi(least, self._weights)
        words += f", with a GGI of {short(*scores)}. "
        words += f"The least sum of ranks, {sum(least)}, belongs to {_names(pool, solved.least_sum)}."
        if set(solved.fairest).isdisjoint(solved.least_sum):
            words += f" <b>They differ:</b> {pool.names(solved.fairest[:1])} has a sum of {sum(fairest)}, "
            words += f"and {pool.names(solved.least_sum[:1])} a GGI of {short(*scores[::-1])}."
        return words


def _names(pool: Pool, indices: list[int]) -> str:
    return listed(pool.names([index]) for index in indices)


def _as_code(market: Market) -> str:
    lines = ["gl.Market("]
    for argument, side in zip(("men", "women"), market.sides()):
        lists = {name: list(choices) for name, choices in side.items()}
        lines.append(f"    {argument}={lists!r},")
    if market.labels != ("men", "women"):
        lines.append(f"    labels={market.labels!r},")
    return "\n".join([*lines, ")"])
