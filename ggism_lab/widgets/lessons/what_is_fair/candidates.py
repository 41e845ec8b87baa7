"""Lesson 03: matchings side by side, with a bar for each person."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from .... import plots
from ....matching import Matching
from ....plots import pointable
from ....plots.lessons.what_is_fair import sorted_ranks
from ....tables import readable
from ...base import LessonWidget
from ...view import Button, Panel, View


class State(NamedTuple):
    is_sorted: bool = False


class Candidates(LessonWidget[State]):
    """Everyone's rank in each of a few matchings, side by side or with the worst-off first.

    Parameters
    ----------
    matchings : mapping
        The matchings, each under the name that its picture gets.

    Examples
    --------
    >>> from ggism_lab import example, gale_shapley
    >>> Candidates({"The men propose": gale_shapley(example("ten_couples"))})
    <Candidates: run this cell in JupyterLab to use it>
    """

    hint = "Point at a bar to find that person in every matching."

    def __init__(self, matchings: Mapping[str, Matching]) -> None:
        self.matchings = dict(matchings)
        self.top = max((rank for matching in matchings.values() for rank in matching.ranks), default=1)
        super().__init__(State())

    def pressed(self, state: State, key: pointable.Key) -> State:
        return State(not state.is_sorted)

    def view(self, state: State) -> View:
        panels = []
        for name, matching in self.matchings.items():
            draw = sorted_ranks if state.is_sorted else plots.burdens
            plot = partial(draw, matching, title=name, top=self.top)
            panels.append(Panel(plot, 4.3, 2.3, f"The ranks in {name} are {readable(matching.ranks)}."))
        button = Button("Back to the two sides" if state.is_sorted else "Sort, worst-off first", ("sort",))
        rows = [panels[start : start + 2] for start in range(0, len(panels), 2)]
        return View(rows, "The taller a bar, the later that person's partner is in their list.", [button])
