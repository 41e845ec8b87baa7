"""Lesson 08: the fairest lottery as a strip in which a threshold falls, by hand and then at random."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from random import Random
from typing import Any, NamedTuple

import numpy as np

from .... import plots
from ....fairness import Disutility, Weights, disutilities, ggi, gini_weights
from ....market import Market
from ....plots.lessons.exact_optima import lottery_strip
from ....plots.pointable import Key, Thing
from ....plots.style import short
from ....solvers.explore.pool import short_names
from ....solvers.relaxation import Relaxation, relax
from ....solvers.solve import solve
from ....tables import counted, listed
from ...base import LessonWidget
from ...view import Button, Grid, Panel, View

THRESHOLDS = [step / 50 for step in range(1, 51)]
COUNTS = [*range(1, 11), 20, 30, 50, 100, 200, 300, 500, 1000, 2000]
SEEDS = [0, 3, 4]
MOST_STROKES = 100  # more would run together


class Strip:
    """A relaxation's lottery, with its outcomes in the order of their pieces from 0 to 1."""

    def __init__(self, relaxation: Relaxation, disutility: Disutility) -> None:
        self.chances, self.matchings = zip(*reversed(relaxation.lottery()))
        # Rounded, or a sum such as 0.49999999999999994 would put the threshold ½ in the wrong piece.
        self.ends = [round(end, 12) for end in accumulate(self.chances)]
        self.names = list(short_names(relaxation.poset.market, self.matchings).values())
        self.values = [disutilities(matching, disutility) for matching in self.matchings]
        self.top = max((value for values in self.values for value in values), default=1)

    def piece_at(self, threshold: float) -> int:
        """The number of the piece in which a threshold falls."""
        return bisect_left(self.ends, threshold)

    def panel(self, thresholds: Sequence[float], notes: Sequence[str], title: str) -> Panel:
        """The strip with a note on each piece, and with the last of the thresholds standing out."""
        outcomes = [
            Thing(("outcome", number), name, f"its chance is {short(100 * chance)}%")
            for number, (name, chance) in enumerate(zip(self.names, self.chances))
        ]
        plot = partial(lottery_strip, self.ends, outcomes, notes, thresholds, title)
        return Panel(plot, 8.6, 1.4, f"A strip from 0 to 1. {self.landing(thresholds[-1])}.")

    def landing(self, threshold: float) -> str:
        """In words, where a threshold falls."""
        return f"θ = {threshold:.2f} falls on {self.names[self.piece_at(threshold)]}"


class Threshold(NamedTuple):
    threshold: float = 0.8


class LotteryStrip(LessonWidget[Threshold]):
    """Drag the threshold along the lottery's strip, and see the matching that each piece stands for.

    Parameters
    ----------
    market
        A market with strict lists.
    weights, disutility
        As for `solve`.

    Attributes
    ----------
    relaxation : Relaxation

    Examples
    --------
    >>> from ggism_lab import example
    >>> strip = LotteryStrip(example("ten_couples"))
    >>> strip.view(strip.state).words[:20]
    'θ = 0.80 falls on x1'
    """

    hint = "Drag the yellow threshold along the strip."

    def __init__(
        self, market: Market, weights: Weights = gini_weights, disutility: Disutility = None
    ) -> None:
        self._weights, self.relaxation = weights, relax(market, weights, disutility)
        self._strip = Strip(self.relaxation, disutility)
        super().__init__(Threshold(), telling=Threshold(0.6))

    def dragged(self, state: Threshold, key: Key, x: float, y: float) -> Threshold:
        return Threshold(x)

    def view(self, state: Threshold) -> View:
        strip, poset = self._strip, self.relaxation.poset
        piece = strip.piece_at(state.threshold)
        matching, values = strip.matchings[piece], strip.values[piece]
        closed, landing = poset.closed_set(matching), strip.landing(state.threshold)
        eliminated = listed((rotation.name for rotation in sorted(closed)), 12) or "no rotation"

        percentages = [f"{chance:.0%}" for chance in strip.chances]
        above = strip.panel([state.threshold], percentages, landing)
        shares = {rotation: short(share, figures=2) for rotation, share in self.relaxation.y.items()}
        rotations = partial(plots.poset, poset, closed, notes=shares, title="Purple: the share ŷ reaches θ")
        title = f"Everyone in {strip.names[piece]}"
        people = partial(plots.burdens, matching, values, title, top=strip.top, y="disutility")
        below = [
            Panel(rotations, 4, 2.9, f"The poset, with {eliminated} eliminated."),
            Panel(people, 4.6, 2.9, f"{title}."),
        ]
        score = short(ggi(values, self._weights))
        words = f"{landing}, so we eliminate {eliminated}. This outcome's GGI is <b>{score}</b>."
        return View([[above._replace(drag=Grid("threshold", THRESHOLDS, is_anywhere=True))], below], words)


class State(NamedTuple):
    step: int = 0
    run: int = 0


class LotteryDraws(LessonWidget[State]):
    """Thresholds that fall at random on the strip, and each person's average beside their expectation.

    Parameters
    ----------
    market
        A market with strict lists.
    weights, disutility
        As for `solve`.

    Attributes
    ----------
    relaxation : Relaxation
    best : Solution
        The fairest single matching, to compare with.

    Notes
    -----
    The draws are seeded, so every reader sees the same three runs.

    Examples
    --------
    >>> from ggism_lab import example
    >>> widget = LotteryDraws(example("ten_couples"))
    >>> widget.view(widget.state).words.split(". ")[0]
    'Draw 1: θ = 0.16 falls on x4'
    """

    def __init__(
        self, market: Market, weights: Weights = gini_weights, disutility: Disutility = None
    ) -> None:
        self._weights = weights
        self.relaxation, self.best = relax(market, weights, disutility), solve(market, weights, disutility)
        self._strip = Strip(self.relaxation, disutility)
        self._limits = COUNTS[-1], max(ggi(values, weights) for values in self._strip.values)
        self._runs = [[1 - luck.random() for _ in range(COUNTS[-1])] for luck in map(Random, SEEDS)]
        super().__init__(State(), telling=State(step=5, run=2))

    def pressed(self, state: State, key: Key) -> State:
        if key == ("run",):
            return State(run=(state.run + 1) % len(SEEDS))
        return state._replace(step=min(state.step + 1, len(COUNTS) - 1))

    def view(self, state: State) -> View:
        strip, counts = self._strip, COUNTS[: state.step + 1]
        thresholds = self._runs[state.run][: counts[-1]]
        pieces = [strip.piece_at(threshold) for threshold in thresholds]
        drawn = np.array(strip.values, float)[pieces]
        averages = [drawn[:count].mean(axis=0).tolist() for count in counts]
        scores = [ggi(row, self._weights) for row in averages]

        tally = [f"{pieces.count(piece):,}" for piece in range(len(strip.ends))]
        above = strip.panel(thresholds[-MOST_STROKES:], tally, "How often θ has fallen on each matching")
        title, relaxation = f"Averages after {counted(len(pieces), 'draw')}", self.relaxation
        look: dict[str, Any] = {"marks": relaxation.disutilities, "marks_label": "expected", "top": strip.top}
        latest = strip.matchings[pieces[-1]]
        people = partial(plots.burdens, latest, averages[-1], title, y="average disutility", **look)
        curve = partial(plots.convergence, counts, scores, relaxation.value, self.best.value, self._limits)
        score = short(scores[-1], self.best.value)
        below = [Panel(people, 5, 3, f"{title}."), Panel(curve, 3.6, 3, f"Their GGI is {score}.")]

        words = f"Draw {len(pieces):,}: {strip.landing(thresholds[-1])}."
        more = COUNTS[min(state.step + 1, len(COUNTS) - 1)] - len(pieces)
        buttons = [
            Button(f"Draw {more:,} more" if more else "Draw more", ("draw",), more > 0),
            Button("Play", ("draw",), more > 0, repeats=True),
            Button("Try other luck", ("run",)),
        ]
        return View([[above], below], f"{words} The GGI of the averages is <b>{score}</b>.", buttons)
