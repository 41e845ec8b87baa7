"""Lesson 03: press rotations over to the sink's side, and see which arcs that cuts."""

from functools import partial
from typing import NamedTuple

from .... import plots
from ....fairness import Disutility, checked_disutility, disutilities
from ....market import Market
from ....plots.style import short
from ....poset import rotation_poset
from ....tables import listed
from ...base import LessonWidget
from ...view import Panel, View

MOST_ROTATIONS = 16


class State(NamedTuple):
    pressed: frozenset[int] = frozenset()


class MinimumCut(LessonWidget[State]):
    """The network whose minimum cut is the stable matching with the least sum of disutilities.

    Parameters
    ----------
    market : Market
        It must have strict lists, and from 1 to 16 rotations.
    disutility : function or sequence, optional
        The disutility of each rank. By default it is the rank itself.

    Attributes
    ----------
    poset : RotationPoset
    cost : dict
        What each rotation adds to the sum.

    Examples
    --------
    >>> from ggism_lab import example
    >>> cut = MinimumCut(example("eight_couples"))
    >>> list(cut.cost.values())
    [4, -2, -3, -1, 5, -3]
    >>> cut.press("rotation", 3)
    >>> cut.answer
    ['ρ4']
    """

    hint = "Press a rotation to eliminate it, and again to put it back."

    def __init__(self, market: Market, disutility: Disutility = None) -> None:
        self.poset, self.disutility = rotation_poset(market), disutility
        if not 0 < len(self.poset.rotations) <= MOST_ROTATIONS:
            raise ValueError(f"The network is drawn for markets with 1 to {MOST_ROTATIONS} rotations.")
        moves = [move for rotation in self.poset.rotations for move in rotation.moves]
        worst_rank = max(max(move.rank_before, move.rank_after) for move in moves)
        d = [0, *checked_disutility(disutility, worst_rank)]
        self.cost = {
            rotation: sum(d[move.rank_after] - d[move.rank_before] for move in rotation.moves)
            for rotation in self.poset.rotations
        }
        super().__init__(State(), telling=State(frozenset(range(len(self.cost) // 3))))

    def answer_in(self, state: State) -> list[str] | None:
        return [self.poset.rotations[index].name for index in sorted(state.pressed)] or None

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        return State(state.pressed ^ {key[1]})

    def view(self, state: State) -> View:
        chosen = [self.poset.rotations[index] for index in sorted(state.pressed)]
        broken = [(a, b) for a, b in self.poset.graph.edges if b in chosen and a not in chosen]
        if broken:
            title = "This cut has infinite capacity"
            faults = listed(f"{earlier.name} must come before {later.name}" for earlier, later in broken)
            words = f'The set is <span class="blocking">not closed</span>, so it is no matching: {faults}.'
        else:
            paid = sum(cost for r, cost in self.cost.items() if cost > 0 and r in chosen)
            missed = sum(-cost for r, cost in self.cost.items() if cost < 0 and r not in chosen)
            total = sum(disutilities(self.poset.matching(chosen), self.disutility))
            title = f"This cut has capacity {short(paid + missed)}"
            words = (
                f"Costs paid: {short(paid)}. Savings missed: {short(missed)}. "
                f"Together they make the cut's capacity, <b>{short(paid + missed)}</b>.<br>"
                f"The set is closed, and the disutilities in its matching add up to <b>{short(total)}</b>."
            )
        plot = partial(plots.network, self.poset, self.cost, chosen, title)
        says = f"The network, with {listed(r.name for r in chosen) or 'no rotation'} eliminated. {title}."
        return View([[Panel(plot, 8.6, 3.8, says, press=["rotation"])]], words)
