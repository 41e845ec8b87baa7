"""Lesson 03: a Pigou–Dalton transfer under a slider."""

from collections.abc import Sequence
from fractions import Fraction

from matplotlib.axes import Axes

from .. import plots
from ..fairness import Number, ggi, gini_weights
from ..tables import readable
from .legacy import LessonWidget, Text, dropdown, row, slider
from .legacy_picture import Picture


class Transfer(LessonWidget):
    """Move some disutility from one person to another, and watch the sum, the maximum and the GGI."""

    def __init__(self, values: Sequence[int] = (9, 7, 4, 2, 1)) -> None:
        super().__init__()
        if len(values) < 2:
            raise ValueError("A transfer needs the disutilities of at least two people.")
        self.before = sorted(values, reverse=True)
        people = [(f"person {i + 1}, who has {value}", i) for i, value in enumerate(self.before)]
        self.giver = self.watch(dropdown("From", people, value=max(0, len(people) - 4)), self._limit)
        self.taker = self.watch(dropdown("to", people, value=len(people) - 1), self._limit)
        self.amount = slider("Amount", 0, 0, 1, 0.25)
        self._limit()
        self.vector, self.curves, self.sentence = Picture(4.3, 2.9), Picture(4.3, 2.9), Text(2)
        controls = [row(self.giver, self.taker), self.watch(self.amount), self.message]
        self.children = [*controls, self.pictures(self.vector, self.curves), self.sentence]
        self.refresh()

    def _limit(self) -> None:
        self.amount.max = self.before[self.giver.value]
        self.amount.value = 0

    def refresh(self) -> None:
        after: list[Number] = list(self.before)
        after[self.giver.value] -= Fraction(self.amount.value)
        after[self.taker.value] += Fraction(self.amount.value)
        old, new = ggi(self.before, gini_weights), ggi(after, gini_weights)
        verdict = "More equal" if new < old else "Less equal" if new > old else "As equal as before"
        self.vector.draw(plots.transfer, self.before, after, verdict)
        self.curves.draw(self._lorenz, after)
        scores = [
            ("Sum", sum(self.before), sum(after)),
            ("Maximum", max(self.before), max(after)),
            ("GGI", old, new),
        ]
        self.sentence.say(
            " &emsp; ".join(f"{name}: {readable(a)} → <b>{readable(b)}</b>" for name, a, b in scores)
        )

    def _lorenz(self, after: list[Number], ax: Axes) -> None:
        plots.lorenz({"before": self.before, "after": after}, "A lower curve is fairer", ax=ax)
        ax.set(xlim=(0.8, len(after) + 0.2), ylim=(0, 1.08 * sum(self.before)))
