"""The exercises of lessons 01 and 02 that are answered by pressing people."""

from typing import Any, NamedTuple

from ..market import Name
from ..matching import Matching
from ..tables import escape, listed
from .base import LessonWidget
from .people_and_lists import require_small, scene
from .view import View


class State(NamedTuple):
    picked: tuple[Any, ...] = ()


class PairPicker(LessonWidget[State]):
    """A matching and its lists, in which one man and one woman can be picked. Their names are its `answer`.

    Parameters
    ----------
    matching : Matching
        Of a one-to-one market with no ties and at most 12 people a side.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> picker = PairPicker(gale_shapley(example("three_couples")))
    >>> picker.press("woman", 2)
    >>> picker.press("man", 0)
    >>> picker.answer
    ('Ali', 'Zoe')
    """

    hint = "Press a man and a woman."
    title, is_ring = "Which two would run off?", False
    kinds: tuple[str, ...] = ("man", "woman")

    def __init__(self, matching: Matching) -> None:
        require_small(matching.market)
        self.matching = matching
        super().__init__(State())

    def answer_in(self, state: State) -> tuple[Name, ...] | None:
        return self._names(state) or None

    def _names(self, state: State) -> tuple[Name, ...]:
        men, women = self.matching.market.sides()
        return tuple((men if kind == "man" else women).names[number] for kind, number in state.picked)

    def pressed(self, state: State, key: Any) -> State:
        other_side = [person for person in state.picked if person[0] != key[0]]
        if key in state.picked:
            return State(tuple(other_side))
        return State(tuple(sorted([*other_side, key])))

    def view(self, state: State) -> View:
        words = f"You have picked {escape(listed(self._names(state), 12) or 'nobody yet')}."
        since = self.matching if self.is_ring else None
        return scene(
            self.matching, self.title, words, {}, state.picked, self.kinds, is_ring=self.is_ring, since=since
        )


class RotationPicker(PairPicker):
    """A matching in a ring, in which any of the men can be picked. Their names are its `answer`.

    Parameters
    ----------
    matching : Matching
        Of a one-to-one market with no ties and at most 12 people a side.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> picker = RotationPicker(gale_shapley(example("three_couples")))
    >>> picker.press("man", 2)
    >>> picker.press("man", 0)
    >>> picker.answer
    ('Ali', 'Carl')
    """

    hint = "Press a man to pick him, and again to let him go."
    title, kinds, is_ring = "Which men form a rotation?", ("man",), True

    def pressed(self, state: State, key: Any) -> State:
        return State(tuple(sorted(set(state.picked) ^ {key})))
