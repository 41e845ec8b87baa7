"""Lesson 08: draw from the fairest lottery, and watch the averages converge."""

from functools import partial
from typing import Any, NamedTuple

from .... import plots
from ....fairness import Disutility, Weights, disutilities, ggi, gini_weights
from ....market import Market
from ....plots.pointable import Key
from ....plots.style import short
from ....solvers.explore.pool import short_names
from ....solvers.relaxation import relax
from ....solvers.solve import solve
from ....tables import Table, counted
from ...base import LessonWidget
from ...view import Button, Panel, View

COUNTS = [*range(1, 11), 20, 30, 50, 100, 200, 300, 500, 1000, 2000]
SEEDS = [0, 3, 4]


class State(NamedTuple):
    step: int = 0
    run: int = 0


class LotteryDraws(LessonWidget[State]):
    """Seeded draws, with each person's average beside their expectation."""

    def __init__(
        self, market: Market, weights: Weights = gini_weights, disutility: Disutility = None
    ) -> None:
        self._weights = weights
        self.relaxation, self.best = relax(market, weights, disutility), solve(market, weights, disutility)
        self._chances = {matching: chance for chance, matching in self.relaxation.lottery()}
        self._names = short_names(market, self._chances)
        outcomes = [disutilities(matching, disutility) for matching in self._chances]
        self._limits = COUNTS[-1], max(ggi(values, weights) for values in outcomes)
        self._top = max((value for values in outcomes for value in values), default=1)
        self._runs = [self.relaxation.draw(COUNTS[-1], seed) for seed in SEEDS]
        rows = [count - 1 for count in COUNTS]
        self._averages = [self.relaxation.running_averages(COUNTS[-1], seed)[rows].tolist() for seed in SEEDS]
        super().__init__(State(), telling=State(step=5, run=2))

    def pressed(self, state: State, key: Key) -> State:
        if key == ("run",):
            return State(run=(state.run + 1) % len(SEEDS))
        return state._replace(step=min(state.step + 1, len(COUNTS) - 1))

    def view(self, state: State) -> View:
        counts, averages = COUNTS[: state.step + 1], self._averages[state.run][: state.step + 1]
        drawn, scores = self._runs[state.run][: counts[-1]], [ggi(row, self._weights) for row in averages]
        title, relaxation = f"Averages after {counted(len(drawn), 'draw')}", self.relaxation
        look: dict[str, Any] = {"marks": relaxation.disutilities, "marks_label": "expected", "top": self._top}
        people = partial(plots.burdens, drawn[-1], averages[-1], title, y="average disutility", **look)
        curve = partial(plots.convergence, counts, scores, relaxation.value, self.best.value, self._limits)
        score = short(scores[-1], self.best.value)
        row = [Panel(people, 5, 3.1, f"{title}."), Panel(curve, 3.6, 3.1, f"Their GGI is {score}.")]
        chances = [f"{short(100 * chance)}%" for chance in self._chances.values()]
        tally = Table(
            ["matching", *self._names.values()],
            [["its chance", *chances], ["times drawn", *map(drawn.count, self._chances)]],
        )
        words = (
            f"Draw {len(drawn):,} gave {self._names[drawn[-1]]}. The GGI of the averages is <b>{score}</b>."
        )
        more = COUNTS[min(state.step + 1, len(COUNTS) - 1)] - len(drawn)
        buttons = [
            Button(f"Draw {more:,} more" if more else "Draw more", ("draw",), more > 0),
            Button("Play", ("draw",), more > 0, repeats=True),
            Button("Try other luck", ("run",)),
        ]
        return View([row], words, buttons, tally._repr_html_())
