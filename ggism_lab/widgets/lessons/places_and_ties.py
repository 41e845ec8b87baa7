"""Lesson 10: allocations on the lists, the lottery again and again, and an improvement by hand."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from ... import plots
from ...deferred_acceptance import gale_shapley
from ...market import Market, Pair
from ...matching import SINGLE, Matching, blocking_pairs
from ...plots import pointable, style
from ...tables import escape, listed
from ..base import LessonWidget
from ..steps import Steps
from ..view import Panel, View

MOST_PEOPLE = 12


def lists_view(
    matching: Matching, words: str = "", press: Collection[pointable.Key] = (), **options: Any
) -> View:
    """Both sides' lists with a matching on them.

    Parameters
    ----------
    matching : Matching
        In a market with at most 12 on a side.
    words : str
        HTML to show under the lists.
    press : collection of keys
        The entries that can be pressed.
    **options
        These go to `plots.allocation`.

    Examples
    --------
    >>> from ggism_lab import example
    >>> lists_view(gale_shapley(example("three_couples")), "The men propose.").words
    'The men propose.'
    """
    if max(map(len, matching.market.sides())) > MOST_PEOPLE:
        raise ValueError(f"The lists are drawn for at most {MOST_PEOPLE} on a side. Try widgets.Explorer.")
    panels = []
    for side, label in enumerate(matching.market.called):
        plot = partial(plots.allocation, matching, side, f"Lists of the {label}", **options)
        says = f"The lists of the {label}, with {len(matching.pairs)} couples marked."
        panels.append(Panel(plot, 4.9 if side else 3.7, 2.9, says, press=press))
    return View([panels], words)


class TieLottery(Steps):
    """Ties broken by lot, again and again, with a tally of who is left out.

    Parameters
    ----------
    market : Market
        With at most 12 on a side.
    draws : int
        How many lotteries to step through. Their seeds count from 0.

    Examples
    --------
    >>> from ggism_lab import example
    >>> lottery = TieLottery(example("project_class"), draws=3)
    >>> "leaves out <b>Hal</b>" in lottery.canvas.html
    True
    """

    def __init__(self, market: Market, draws: int = 20) -> None:
        lots = [market.break_ties(seed) for seed in range(draws)]
        matchings = [Matching(market, gale_shapley(strict).pairs) for strict in lots]
        singles = [matching.single_men for matching in matchings]
        views, most = [], max(Counter(chain(*singles)).values(), default=1)
        for drawn, (strict, matching) in enumerate(zip(lots, matchings), 1):
            words = f"This draw leaves out <b>{escape(listed(matching.single_men) or 'nobody')}</b>."
            counts = [sum(name in names for names in singles[:drawn]) for name in market.men]
            tally = Panel(partial(_tally, matching, counts, most), 8.6, 1.5, "How often each is left out.")
            views.append(View([*lists_view(matching, order=strict).rows, [tally]], words))
        super().__init__(views, telling=2)


def _tally(matching: Matching, counts: Sequence[int], most: int, ax: Axes) -> None:
    students, numbers = matching.market.men, range(len(counts))
    names = [
        pointable.Thing(("man", i), str(students.names[i]), f"times left out: {counts[i]}") for i in numbers
    ]
    fills = [style.NOTICE if wife == SINGLE else style.GREY for wife in matching.wives]
    style.bars(ax, numbers, counts, names, facecolor=fills)
    for number, count in enumerate(counts):
        ax.text(number, count, str(count), ha="center", va="bottom")
    ax.set(xlim=(-0.6, len(counts) - 0.4), ylim=(0, 1.3 * most), yticks=[])
    if style.needs_fixed(ax, students.names):
        ax.set_xticks(numbers, [style.plain(name, 8) for name in students])
    style.label(ax, "Who has been left out so far", y="draws")


class State(NamedTuple):
    hosts: tuple[int, ...]


class Improvement(LessonWidget[State]):
    """Move students to hosts that they like at least as much as those that they start with.

    Parameters
    ----------
    matching : Matching
        Where they start, in a market with at most 12 on a side.

    Examples
    --------
    >>> market = Market({"Al": [["Lab", "Zoo"]], "Bo": ["Lab"]}, {"Lab": [["Al", "Bo"]], "Zoo": ["Al"]})
    >>> moves = Improvement(Matching(market, {"Al": "Lab"}))
    >>> moves.press("pair", 0, 1)
    >>> moves.press("pair", 1, 0)
    >>> moves.answer
    <Matching Al–Zoo and Bo–Lab>
    """

    hint = "Press a framed entry to move that student there, and again to move them back."

    def __init__(self, matching: Matching) -> None:
        self.first, (students, hosts) = matching, matching.market.sides()
        self.moves: dict[pointable.Key, Pair] = {}
        for s, student in enumerate(students):
            present = matching.men_ranks.get(student, math.inf)
            for h, host in enumerate(hosts):
                if h != matching.wives[s] and hosts.ranks[h, s] and 0 < students.ranks[s, h] <= present:
                    self.moves["pair", s, h] = student, host
        start = State(matching.wives)
        super().__init__(start, self.pressed(start, max(self.moves)) if self.moves else None)

    def answer_in(self, state: State) -> Matching | None:
        matching = Matching.from_numbers(self.first.market, state.hosts)
        return None if state == self.start else matching

    def pressed(self, state: State, key: Any) -> State:
        hosts, (_, student, host) = list(state.hosts), key
        hosts[student] = self.first.wives[student] if hosts[student] == host else host
        return State(tuple(hosts))

    def view(self, state: State) -> View:
        market = self.first.market
        matching = Matching.from_numbers(market, state.hosts)
        crowded = [host for host, held in matching.held.items() if len(held) > market.capacities[host]]
        blocking = [] if crowded else blocking_pairs(market, matching)
        if crowded:
            words = f'<span class="blocking">Too many</span> in {escape(listed(crowded))}. Move somebody on.'
        elif blocking:
            pairs = escape(listed(f"{student}–{host}" for student, host in blocking))
            words = f'This is <span class="blocking">blocked</span> by {pairs}.'
        else:
            before = self.first.men_ranks
            gained = [s for s, rank in matching.men_ranks.items() if s not in before or rank < before[s]]
            words = f"<b>Stable</b>, with {len(matching.pairs)} of {len(market.men)} placed. "
            words += f"Better off than at the start: <b>{escape(listed(gained) or 'nobody')}</b>."
        marks = dict.fromkeys(self.moves.values(), "a possible move")
        marks |= dict.fromkeys(blocking, "a blocking pair")
        return lists_view(matching, words, list(self.moves), marks=marks)
