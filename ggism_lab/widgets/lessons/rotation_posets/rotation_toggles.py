"""Lesson 02: press a rotation or a stable matching, and see the other follow."""

from functools import partial
from typing import Any, NamedTuple

from .... import plots
from ....market import Market
from ....matching import Matching
from ....poset import rotation_poset
from ....solvers.explore.pool import Pool
from ....tables import listed
from ...base import LessonWidget
from ...view import Button, Panel, View, gains_and_losses

MOST_ROTATIONS = 30


class State(NamedTuple):
    place: int = 0
    previous: int = 0
    has_lattice: bool = True


class RotationToggles(LessonWidget[State]):
    """The poset, the couples and the lattice. A pressed rotation brings along what keeps the set closed."""

    def __init__(self, market: Market, hides_lattice: bool = False) -> None:
        """A hidden lattice waits behind a button, so that it does not give a prediction away."""
        self.poset = rotation_poset(market)
        self.pool = Pool(market)
        if len(self.poset.rotations) > MOST_ROTATIONS or not self.pool.is_complete:
            raise ValueError("This market has too many rotations to press one by one. Try widgets.Explorer.")
        self._place_of = {self.pool.closed_set(place): place for place in range(len(self.pool))}
        self.hint = "Press a rotation." if hides_lattice else "Press a rotation, or a box of the lattice."
        start = State(has_lattice=not hides_lattice)
        super().__init__(start, telling=start._replace(place=len(self.pool) // 2))

    @property
    def matching(self) -> Matching:
        return self.pool.matching(self.state.place)

    def pressed(self, state: State, key: Any) -> State:
        if key == ("lattice",):
            return state._replace(has_lattice=True)
        kind, place = key
        if kind == "rotation":
            closed, rotation = self.pool.closed_set(state.place), self.poset.rotations[place]
            if rotation in closed:
                place = self._place_of[closed - {rotation} - self.poset.descendants(rotation)]
            else:
                place = self._place_of[closed | {rotation} | self.poset.ancestors(rotation)]
        return state if place == state.place else state._replace(place=place, previous=state.place)

    def view(self, state: State) -> View:
        closed, matching = self.pool.closed_set(state.place), self.pool.matching(state.place)
        name, exposed = self.pool.names([state.place]), self.poset.exposed(matching)
        done = listed((rotation.name for rotation in sorted(closed)), 12) or "no rotation"
        men, women = matching.market.labels
        totals = f"{men} {sum(matching.side_ranks[0])}, {women} {sum(matching.side_ranks[1])}"
        poset = partial(
            plots.poset, self.poset, closed, exposed=exposed, title="Purple: eliminated. Yellow: exposed"
        )
        lattice = partial(plots.lattice, self.pool, state.place, f"This is {name} in the lattice")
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
        if state.place == state.previous:
            return "No rotation is eliminated: this is the man-optimal matching, x1."
        before, now = self.pool.closed_set(state.previous), self.pool.closed_set(state.place)
        changes = [("eliminated", now - before), ("put back", before - now)]
        told = [f"{verb} {listed((r.name for r in sorted(group)), 12)}" for verb, group in changes if group]
        people = gains_and_losses(self.pool.matching(state.previous), self.pool.matching(state.place))
        return f"From x{state.previous + 1} to <b>x{state.place + 1}</b> you {', and '.join(told)}. {people}"
