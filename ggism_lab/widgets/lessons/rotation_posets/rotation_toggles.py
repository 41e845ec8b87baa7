"""Lesson 02: press a rotation or a stable matching, and see the other follow."""

from functools import partial
from typing import Any, NamedTuple

from .... import plots
from ....market import Market
from ....matching import Matching
from ....poset import rotation_poset
from ....rotations import Rotation
from ....solvers.explore.pool import Pool
from ....tables import listed
from ...base import LessonWidget
from ...view import Button, Panel, View, gains_and_losses

MOST_ROTATIONS = 30


class State(NamedTuple):
    shown: int = 0  # the index of a matching in the pool
    previous: int = 0
    has_lattice: bool = True


class RotationToggles(LessonWidget[State]):
    """The poset, the couples and the lattice. A pressed rotation brings along what keeps the set closed.

    Parameters
    ----------
    market : Market
        With no ties, and at most 30 rotations.
    hides_lattice : bool, default False
        Whether the lattice waits behind a button, so that it does not give a prediction away.

    Attributes
    ----------
    poset : RotationPoset
    pool : Pool
        The stable matchings.

    Examples
    --------
    >>> from ggism_lab import example
    >>> toggles = RotationToggles(example("ten_couples"))
    >>> toggles.press("rotation", 2)
    >>> toggles.matching == toggles.poset.woman_optimal
    True
    """

    def __init__(self, market: Market, hides_lattice: bool = False) -> None:
        self.poset = rotation_poset(market)
        self.pool = Pool(market)
        if len(self.poset.rotations) > MOST_ROTATIONS or not self.pool.is_complete:
            raise ValueError("This market has too many rotations to press one by one. Try widgets.Explorer.")
        self._index_of = {self.pool.closed_set(index): index for index in range(len(self.pool))}
        self.hint = "Press a rotation." if hides_lattice else "Press a rotation, or a box of the lattice."
        start = State(has_lattice=not hides_lattice)
        super().__init__(start, telling=start._replace(shown=len(self.pool) // 2))

    @property
    def matching(self) -> Matching:
        """The stable matching that is now on show."""
        return self.pool.matching(self.state.shown)

    def pressed(self, state: State, key: Any) -> State:
        if key == ("lattice",):
            return state._replace(has_lattice=True)
        kind, index = key
        shown = self._toggled(state.shown, self.poset.rotations[index]) if kind == "rotation" else index
        return state if shown == state.shown else state._replace(shown=shown, previous=state.shown)

    def _toggled(self, shown: int, rotation: Rotation) -> int:
        """The nearest matching with the rotation put back if it was eliminated, and else eliminated."""
        closed = self.pool.closed_set(shown)
        if rotation in closed:
            return self._index_of[closed - {rotation} - self.poset.descendants(rotation)]
        return self._index_of[closed | {rotation} | self.poset.ancestors(rotation)]

    def view(self, state: State) -> View:
        closed, matching = self.pool.closed_set(state.shown), self.pool.matching(state.shown)
        name, exposed = self.pool.names([state.shown]), self.poset.exposed(matching)
        done = listed((rotation.name for rotation in sorted(closed)), 12) or "no rotation"
        men, women = matching.market.called
        totals = f"{men} {sum(matching.side_ranks[0])}, {women} {sum(matching.side_ranks[1])}"
        poset = partial(
            plots.poset, self.poset, closed, exposed=exposed, title="Purple: eliminated. Yellow: exposed"
        )
        lattice = partial(plots.lattice, self.pool, state.shown, f"This is {name} in the lattice")
        couples = partial(plots.couples, matching, f"Total rank: {totals}", since=self.poset.man_optimal)
        rows = [
            [
                Panel(poset, 3.6, 2.4, f"The rotation poset, with {done} eliminated.", press=["rotation"]),
                Panel(couples, 5, 2.4, f"The couples of {name}. Total rank: {totals}."),
            ],
            [Panel(lattice, 8.6, 2.4, f"The lattice, at {name}.", press=["matching"])],
        ]
        if not state.has_lattice:
            return View(rows[:1], self._tell(state), [Button("Show the lattice", ("lattice",))])
        return View(rows, self._tell(state))

    def _tell(self, state: State) -> str:
        if state.shown == state.previous:
            return "No rotation is eliminated: this is the man-optimal matching, x1."
        before, now = self.pool.closed_set(state.previous), self.pool.closed_set(state.shown)
        changes = [("eliminated", now - before), ("put back", before - now)]
        told = [f"{verb} {listed((r.name for r in sorted(group)), 12)}" for verb, group in changes if group]
        people = gains_and_losses(self.pool.matching(state.previous), self.pool.matching(state.shown))
        return f"From x{state.previous + 1} to <b>x{state.shown + 1}</b> you {', and '.join(told)}. {people}"
