"""Lesson 08: draw from the fairest lottery, and watch the averages converge."""

from functools import partial

import numpy as np

from .. import plots
from ..fairness import Disutility, Weights, disutilities, ggi, gini_weights
from ..market import Market
from ..solvers.pool import short_names
from ..solvers.relaxation import relax
from ..solvers.solve import solve
from ..tables import counted, listed, readable
from .legacy import LessonWidget, Text, row
from .legacy_picture import Picture

MOST_DRAWS = 2_000


class LotteryDraws(LessonWidget):
    """Seeded draws, with each person's average beside their expectation."""

    def __init__(
        self, market: Market, weights: Weights = gini_weights, disutility: Disutility = None
    ) -> None:
        super().__init__()
        self._weights = weights
        self.relaxation, self.best = relax(market, weights, disutility), solve(market, weights, disutility)
        self._lottery = self.relaxation.lottery()
        self._names = short_names(market, (matching for _, matching in self._lottery))
        outcomes = [disutilities(matching, disutility) for _, matching in self._lottery]
        self._worst_value = max(ggi(values, weights) for values in outcomes)
        self._top = max((value for values in outcomes for value in values), default=1)
        self.count, self.seed = 1, 2  # a seed whose first few draws differ
        self.buttons = [self.button(f"Draw {count}", partial(self._draw, count)) for count in (1, 10, 100)]
        self.restart = self.button("Start again", self._restart)
        self.people_picture, self.score_picture, self.sentence = Picture(4.8, 3.1), Picture(3.8, 3.1), Text(2)
        pictures = self.pictures(self.people_picture, self.score_picture)
        self.children = [row(*self.buttons, self.restart), self.message, pictures, self.sentence]
        self.refresh()

    def _draw(self, count: int) -> None:
        self.count = min(self.count + count, MOST_DRAWS)

    def _restart(self) -> None:
        self.count, self.seed = 1, self.seed + 1

    def refresh(self) -> None:
        for button in self.buttons:
            button.disabled = self.count == MOST_DRAWS
        relaxation, averages = self.relaxation, self.relaxation.running_averages(self.count, self.seed)
        draws = np.unique(np.geomspace(1, self.count, 100).round().astype(int)).tolist()
        scores = [ggi(averages[count - 1].tolist(), self._weights) for count in draws]
        self.people_picture.draw(
            plots.burdens,
            self.best.matching,
            averages[-1].tolist(),
            f"Averages after {counted(self.count, 'draw')}",
            marks=relaxation.disutilities,
            marks_label="expected",
            top=self._top,
            y="average disutility",
        )
        limits = MOST_DRAWS, self._worst_value
        self.score_picture.draw(plots.convergence, draws, scores, relaxation.value, self.best.value, limits)
        drawn = [self._names[matching] for matching in relaxation.draw(self.count, self.seed)]
        tally = listed(
            f"{self._names[m]} {counted(drawn.count(self._names[m]), 'time')} (probability {readable(p)})"
            for p, m in self._lottery
        )
        self.sentence.say(
            f"Latest draw: <b>{drawn[-1]}</b>. So far: {tally}.<br>The GGI of the averages is "
            f"<b>{scores[-1]:.4f}</b>, and that of the expectations {readable(relaxation.value)}."
        )
