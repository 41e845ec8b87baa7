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
    """A matching and its lists, in which one man and one woman can be picked."""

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
        kept = {other for other in state.picked if other[0] != key[0] or other == key}
        return State(tuple(sorted(kept ^ {key})))

    def view(self, state: State) -> View:
        words = f"You have picked {escape(listed(self._names(state), 12) or 'nobody yet')}."
        since = self.matching if self.is_ring else None
        return scene(
            self.matching, self.title, words, {}, state.picked, self.kinds, is_ring=self.is_ring, since=since
        )


class RotationPicker(PairPicker):
    """The same in a ring, in which any men can be picked."""

    hint = "Press a man to pick him, and again to let him go."
    title, kinds, is_ring = "Which men form a rotation?", ("man",), True

    def pressed(self, state: State, key: Any) -> State:
        return State(tuple(sorted(set(state.picked) ^ {key})))
