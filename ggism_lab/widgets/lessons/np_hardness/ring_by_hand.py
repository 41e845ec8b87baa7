"""Lesson 05: place the men of a ring by hand, and try to find a stable way that is no truth value."""

from functools import partial
from typing import NamedTuple

from .... import plots
from ....plots.lessons.np_hardness import REST, ring_choices, ring_people
from ....tables import counted, listed
from ...base import LessonWidget
from ...view import Panel, View
from .formula_flipper import papers_reduction

VARIABLE = 2  # it has the largest ring of the paper's example, with four couples
BETTER, WORSE, ONE_OF_THE_REST = range(3)


class State(NamedTuple):
    choices: tuple[int | None, ...]  # for each man, None until he is placed


class RingByHand(LessonWidget[State]):
    """Give each man of a ring a partner, and see each pair that is then sure to block.

    A man may get his better partner, his worse one, or one of the rest of his list. Only two ways are
    stable, which is the claim of the paper's Section 3 that the stable matchings are the assignments.

    Examples
    --------
    >>> ring = RingByHand()
    >>> ring.press("choice", 0, ONE_OF_THE_REST)
    >>> ring.blocking(ring.state)
    [('m2.1', 'w2.2')]
    """

    hint = "Press a box in a man's list to give him that partner."

    def __init__(self) -> None:
        self._reduction = papers_reduction()
        self._partners = self._reduction.partners
        people = ring_people(self._reduction, VARIABLE)
        self._women, self._men = people[0::2], people[1::2]
        super().__init__(
            State((None,) * len(self._men)), telling=State((BETTER, WORSE, WORSE, ONE_OF_THE_REST))
        )

    def _wives(self, state: State) -> dict[str, str]:
        """The partner of each man who has been placed."""
        placed = [(man, choice) for man, choice in zip(self._men, state.choices) if choice is not None]
        return {man: [*self._partners[man], REST][choice] for man, choice in placed}

    def _left_out(self, wives: dict[str, str]) -> list[str]:
        """The women whose real partners have both been placed elsewhere."""
        free = [woman for woman in self._women if woman not in wives.values()]
        return [woman for woman in free if all(man in wives for man in self._partners[woman])]

    def blocking(self, state: State) -> list[tuple[str, str]]:
        """The neighbours who block, wherever the men who have no partner yet may go."""
        wives, pairs = self._wives(state), []
        left_out = self._left_out(wives)
        for man, wife in wives.items():
            better, worse = self._partners[man]
            if wife == REST:  # he is the better partner of his worse partner, so she wants him too
                pairs.append((man, worse))
            if better in left_out:
                pairs.append((man, better))
        return pairs

    def pressed(self, state: State, key: tuple[str, int, int]) -> State:
        _, number, choice = key
        choices = list(state.choices)
        choices[number] = None if choices[number] == choice else choice
        # A woman sits between two men, so the one on her other side must let her go.
        previous, following = number - 1, (number + 1) % len(choices)
        if choice == BETTER and choices[previous] == WORSE:
            choices[previous] = None
        if choice == WORSE and choices[following] == BETTER:
            choices[following] = None
        return State(tuple(choices))

    def view(self, state: State) -> View:
        wives, blocking = self._wives(state), self.blocking(state)
        couples = [*wives.items(), *((REST, woman) for woman in self._left_out(wives))]
        value = None
        if blocking:
            title, words = counted(len(blocking), "blocking pair"), self._why_they_block(blocking)
        elif len(wives) < len(self._men):
            waiting = listed(man for man in self._men if man not in wives)
            title, words = "No blocking pair yet", f"Still to be placed: {waiting}."
        else:
            value = state.choices[0] == WORSE
            happy = "woman has her" if value else "man has his"
            title = f"Stable: v{VARIABLE} is {str(value).lower()}"
            words = f"<b>Nobody blocks.</b> Every {happy} better partner, and wants no change."
        ring = partial(plots.rings, self._reduction, {VARIABLE: value}, couples, title, blocking=blocking)
        lists = partial(ring_choices, self._reduction, VARIABLE, couples, blocking, "Their lists, best first")
        panels = [
            Panel(ring, 3.6, 3.9, f"The ring of v{VARIABLE}. {title}."),
            Panel(lists, 5, 3.9, "The lists of the ring, with each person's partner.", press=["choice"]),
        ]
        return View([panels], words)

    def _why_they_block(self, blocking: list[tuple[str, str]]) -> str:
        (man, woman), *others = blocking
        if woman == self._partners[man][WORSE]:
            reason = "He prefers her to all the rest, and he is the best man within her reach."
        else:
            reason = "She is his better partner, and has only one of the rest."
        more = f"<br>Also blocking: {listed(map(' with '.join, others), 8)}." if others else ""
        return f'<span class="blocking">{man} and {woman} block.</span> {reason}{more}'
