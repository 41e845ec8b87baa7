"""An argument or an algorithm, one view at a time."""

from collections.abc import Sequence
from typing import NamedTuple

from ..plots.pointable import Key
from .base import LessonWidget
from .view import Button, View


class Step(NamedTuple):
    step: int = 0


def step_buttons(step: int, count: int) -> list[Button]:
    """The buttons Back, Next and Play, at this step out of `count`."""
    has_more = step < count - 1
    return [
        Button("◀ Back", ("back",), step > 0),
        Button("Next ▶", ("next",), has_more),
        Button("Play", ("next",), has_more, repeats=True),
    ]


def stepped(step: int, count: int, key: Key) -> int:
    """The step after one of those buttons is pressed."""
    return max(step - 1, 0) if key == ("back",) else min(step + 1, count - 1)


class Steps(LessonWidget[Step]):
    """Views to step or play through, such as the steps of a proof.

    Parameters
    ----------
    views
        One for each step. Their buttons are replaced by Back, Next and Play.
    telling
        The index of the view that a saved lesson shows.

    Examples
    --------
    >>> steps = Steps([View([], "Ali proposes."), View([], "Zoe accepts.")])
    >>> steps.press("next")
    >>> steps.state
    Step(step=1)
    """

    hint = "Point at anything to see what it is."

    def __init__(self, views: Sequence[View], telling: int = -1) -> None:
        self.views = views
        super().__init__(Step(), Step(telling % len(views)))

    def pressed(self, state: Step, key: Key) -> Step:
        return Step(stepped(state.step, len(self.views), key))

    def view(self, state: Step) -> View:
        view, count = self.views[state.step], len(self.views)
        words = f'<span class="hint">Step {state.step + 1} of {count}.</span> {view.words}'
        return view._replace(words=words, buttons=step_buttons(state.step, count))
