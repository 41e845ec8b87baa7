"""Lesson 02: follow the men's arrows until they close a cycle, and eliminate it."""

from typing import Any, NamedTuple

from ....deferred_acceptance import gale_shapley, shortlists
from ....market import Market, Name, Pair
from ....matching import Matching
from ....tables import escape, listed
from ...base import LessonWidget
from ...people_and_lists import require_small, scene, struck_off
from ...view import Button, View


class State(NamedTuple):
    wives: tuple[int, ...]
    path: tuple[Name, ...] = ()  # the men whose arrows are drawn
    new: tuple[Pair, ...] = ()  # the couples that the last elimination made


class RotationFinder(LessonWidget[State]):
    """The couples in a ring, in which the reader follows next women to a rotation, and eliminates it.

    A press on the man whom the path has reached extends it, and a press on any other starts a new one.

    Parameters
    ----------
    market : Market
        One-to-one, with no ties and at most 12 people a side.

    Examples
    --------
    >>> from ggism_lab import example
    >>> finder = RotationFinder(example("three_couples"))
    >>> for man in range(3):
    ...     finder.press("man", man)
    >>> finder.press("eliminate")
    >>> finder.matching
    <Matching Ali–Yara, Ben–Zoe and Carl–Xena>
    """

    hint = "Press a man to draw his arrow."

    def __init__(self, market: Market) -> None:
        require_small(market)
        self.market, self._last = market, gale_shapley(market, market.labels[1])
        start = telling = State(gale_shapley(market).wives)
        man = next(iter(market.men), None)
        while man is not None and len(telling.path) < 2:  # a whole path would give the prediction away
            telling = telling._replace(path=(*telling.path, man))
            man = self._reached(telling)
        super().__init__(start, telling)

    @property
    def matching(self) -> Matching:
        """The stable matching that the eliminations have reached."""
        return Matching.from_numbers(self.market, self.state.wives)

    def _arrows(self, state: State) -> dict[Name, Name]:
        """The next woman of each man on the path who has one."""
        shortlist = shortlists(Matching.from_numbers(self.market, state.wives))[0]
        return {man: shortlist[man][1] for man in state.path if len(shortlist[man]) > 1}

    def _reached(self, state: State) -> Name | None:
        """The partner of the woman at whom the last arrow points."""
        arrows = self._arrows(state)
        if not state.path or state.path[-1] not in arrows:
            return None
        husband = {w: m for m, w in Matching.from_numbers(self.market, state.wives).pairs.items()}
        return husband.get(arrows[state.path[-1]])

    def _cycle(self, state: State) -> tuple[Name, ...]:
        """The men of the rotation, once the path has closed."""
        reached = self._reached(state)
        return state.path[state.path.index(reached) :] if reached in state.path else ()

    def pressed(self, state: State, key: Any) -> State:
        if key == ("eliminate",):
            new = {man: self._arrows(state)[man] for man in self._cycle(state)}
            before = Matching.from_numbers(self.market, state.wives)
            after = Matching(self.market, {**before.pairs, **new})
            return State(after.wives, new=tuple(sorted(new.items(), key=str)))
        man = self.market.men.names[key[1]]
        if man != self._reached(state):
            return State(state.wives, (man,))
        return state if man in state.path else State(state.wives, (*state.path, man))

    def view(self, state: State) -> View:
        matching, cycle = Matching.from_numbers(self.market, state.wives), self._cycle(state)
        reached = self._reached(state)
        picked = [("man", self.market.men.number[man]) for man in cycle or [reached] if man is not None]
        marks = {"next": list(self._arrows(state).items()), "new": state.new, "deleted": struck_off(matching)}
        title = f"A rotation of {len(cycle)} couples" if cycle else "Follow the arrows"
        view = scene(matching, title, self._tell(state), marks, picked, ["man"], is_ring=True, since=matching)
        return view._replace(buttons=[Button("Eliminate", ("eliminate",), bool(cycle))])

    def _tell(self, state: State) -> str:
        if not state.path:
            moved = listed(f"{man} to {woman}" for man, woman in state.new)
            words = f"You moved {escape(moved)}." if moved else "This is the man-optimal matching."
            is_last = state.wives == self._last.wives
            return words + (
                " <b>No rotation is left: it is woman-optimal.</b>" if is_last else " Press any man."
            )
        man, reached, cycle = state.path[-1], self._reached(state), self._cycle(state)
        if man not in self._arrows(state):
            return f"{escape(man)} has no next woman, so this path ends. Press another man."
        words = escape(f"{man}'s next woman is {self._arrows(state)[man]}, who is ")
        if reached is None:
            return words + "single, so this path ends. Press another man."
        if not cycle:
            return words + f"with {escape(reached)}. Press {escape(reached)} to go on."
        return (
            words
            + f"with {escape(reached)}. <b>The cycle closes: {escape(listed(cycle, 12))} form a rotation.</b>"
        )
