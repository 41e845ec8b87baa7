"""Lesson 03: drag a bar to make a Pigou–Dalton transfer."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from .... import plots
from ....fairness import Number, ggi, gini_weights
from ....plots.style import short
from ....tables import escape
from ...base import LessonWidget, dropdown
from ...view import Grid, Panel, View


class State(NamedTuple):
    giver: int
    taker: int
    amount: Fraction = Fraction(0)


class Transfer(LessonWidget[State]):
    """Move some disutility from one person to another, and watch the sum, the maximum and the GGI.

    Parameters
    ----------
    values : sequence of numbers
        The disutilities of at least two people.
    names : sequence of str
        Their names. By default they are numbered.

    Examples
    --------
    >>> transfer = Transfer([8, 5, 2], ["Bea", "Cy", "Eve"])
    >>> transfer.drag(("bar", 0), y=6)
    >>> "Bea hands 2 to Eve" in transfer.view(transfer.state).words
    True
    """

    hint = "Drag a bar up or down by its knob."

    def __init__(self, values: Sequence[int] = (9, 7, 4, 2, 1), names: Sequence[str] = ()) -> None:
        names = names or [f"person {i + 1}" for i in range(len(values))]
        if len(values) < 2 or len(names) != len(values) or min(values) < 0:
            raise ValueError("A transfer needs at least two people, each with a name and a disutility ≥ 0.")
        people = sorted(zip(values, names), key=lambda person: -person[0])
        self.before, self.names = [Fraction(str(value)) for value, _ in people], [name for _, name in people]
        top = sum(self.before[:2]) or 1
        step = Fraction(10) ** math.floor(math.log10(top / 3))
        self.grid = Grid("bar", ys=[float(step * i) for i in range(int(top / step) + 1)])
        self.taker = dropdown("The difference goes to", zip(self.names, range(len(names))))
        start = State(max(0, len(values) - 4), len(values) - 1)
        super().__init__(start, start._replace(amount=self.before[start.giver] / 4), taker=self.taker)

    def changed(self, state: State, field: str, value: Any) -> State:
        return State(state.taker if value == state.giver else state.giver, value)

    def dragged(self, state: State, key: tuple[str, int], x: float, y: float) -> State:
        person = key[1]
        loss = self.before[person] - Fraction(str(y))
        giver, amount = (state.giver, -loss) if person == state.taker else (person, loss)
        return State(giver, state.taker, min(max(amount, -self.before[state.taker]), self.before[giver]))

    def view(self, state: State) -> View:
        before, after, size = self.before, list(self.before), len(self.before)
        after[state.giver] -= state.amount
        after[state.taker] += state.amount
        old, new = ggi(before, gini_weights), ggi(after, gini_weights)
        verdict = "More equal" if new < old else "Less equal" if new > old else "As equal as before"
        scores = [("Sum", sum(before), sum(after)), ("Maximum", max(before), max(after)), ("GGI", old, new)]
        told = " &emsp; ".join(f"{name}: {short(a, b)} → <b>{short(b, a)}</b>" for name, a, b in scores)
        terms = zip(gini_weights(size), sorted(after, reverse=True))
        formula = " + ".join(f"{short(weight)} × <b>{short(value)}</b>" for weight, value in terms)
        giver, taker = escape(self.names[state.giver]), escape(self.names[state.taker])
        if state.amount < 0:
            giver, taker = taker, giver
        moved = f"{giver} hands {short(abs(state.amount))} to {taker}. &emsp; " if state.amount else ""
        bars = partial(plots.transfer, before, after, verdict, names=self.names)
        panels = [
            Panel(bars, 4.6, 3.3, f"A bar for each person. {verdict}.", drag=self.grid),
            Panel(partial(_curves, before, after), 4, 3.3, "The Lorenz curves before and after."),
        ]
        return View([panels], f"{moved}{told}<br>The GGI uses the Gini weights, worst-off first: {formula}")


def _curves(before: Sequence[Number], after: Sequence[Number], ax: Axes) -> None:
    plots.lorenz({"before": before, "after": after}, "A lower Lorenz curve is fairer", ax=ax)
    ax.set(xlim=(0.8, len(after) + 0.2), ylim=(0, 1.08 * float(sum(before) or 1)))
