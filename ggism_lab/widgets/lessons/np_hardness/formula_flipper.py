"""Lesson 05: flip a formula's variables, and watch the GGI count its unsatisfied clauses."""

from functools import lru_cache, partial
from typing import NamedTuple, Self

import ipywidgets

from .... import plots
from ....fairness import Number, disutilities, ggi
from ....formulas import count_unsatisfied, formula_text, parse_formula
from ....plots.lessons.np_hardness import key_of
from ....plots.pointable import Thing
from ....reduction import Reduction, reduce_min2sat
from ....resources import DATA
from ....tables import counted, listed, readable
from ...base import FIT, LessonWidget, dropdown
from ...view import Panel, View, span

MOST_CLAUSES = 12
TYPED = ""  # the drop-down's value for a formula that is none of its examples


class State(NamedTuple):
    example: str
    formula: str
    true: frozenset[int] = frozenset()


def _examples() -> dict[str, str]:
    return dict(line.split(": ") for line in (DATA / "formulas.txt").read_text(encoding="utf-8").splitlines())


def papers_reduction() -> Reduction:
    """The reduction of the paper's example, which lesson 05 follows throughout."""
    return _reduced(_examples()["the paper's example"])


@lru_cache(maxsize=16)
def _reduced(formula: str) -> Reduction:
    clauses = parse_formula(formula)
    if not 1 <= len(clauses) <= MOST_CLAUSES:
        raise ValueError(f"Type from 1 to {MOST_CLAUSES} clauses, such as (1 -2) (2 3), and press Enter.")
    return reduce_min2sat(clauses)


class FormulaFlipper(LessonWidget[State]):
    """A formula's rings, its sorted vector, and the count of the paper's Lemma 1 beside the direct one.

    The formula is one of a few examples, or is typed in, with at most 12 clauses.

    Examples
    --------
    >>> flipper = FormulaFlipper()
    >>> flipper.formula.value = "(1 2) (-1 2)"
    >>> flipper.reduction
    <Reduction of (v1 ∨ v2) (¬v1 ∨ v2) to 8 couples>
    """

    hint = "Press a variable, in the middle of its ring, to flip it."
    endless = ("formula",)

    def __init__(self) -> None:
        self._examples = _examples()
        self.example = dropdown("Choose", [*self._examples.items(), ("your own formula", TYPED)])
        looks = {"style": FIT, "layout": {"flex": "1 1 300px"}}
        self.formula = ipywidgets.Text(description="or type", continuous_update=False, **looks)
        start = State(self.example.value, self.example.value)
        super().__init__(
            start, start._replace(true=frozenset({1})), example=self.example, formula=self.formula
        )

    @property
    def reduction(self) -> Reduction:
        """The reduction of the formula on show."""
        return _reduced(self.state.formula)

    def for_book(self) -> Self:
        """Nothing can be typed in the book, so it offers only the examples."""
        self.example.options = self.example.options[:-1]
        self.example.value = self.start.example
        return super().for_book()

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        return state._replace(true=state.true ^ {key[1]})

    def changed(self, state: State, field: str, value: str) -> State:
        if (field, value) == ("example", TYPED):
            return state
        return State(value if value in self._examples.values() else TYPED, value)

    def view(self, state: State) -> View:
        reduction = _reduced(state.formula)
        values, n = {variable: variable in state.true for variable in reduction.rings}, len(reduction.kept)
        assignment = reduction.fixed | values
        matching = reduction.matching(assignment)
        vector = sorted(disutilities(matching, reduction.disutility), reverse=True)
        value = ggi(vector, reduction.weights)
        amounts = [_taken_off(reduction, vector, j) for j in range(1, n + 1)]
        chips = [_chip(reduction, assignment, j, sum(amounts[j - 1])) for j in range(1, n + 1)]
        taken = readable(reduction.upper_bound - value)
        settled = (
            f" + {reduction.always_unsatisfied} from the tidying" if reduction.always_unsatisfied else ""
        )
        direct = counted(count_unsatisfied(reduction.clauses, assignment), "clause")
        words = (
            f"{' '.join(chips) or 'No clause is left after the tidying.'}<br>"
            f"The GGI is Δ<sub>u</sub> − {taken}, and ⌊{taken} / {n + 1}⌋{settled} = "
            f"<b>{reduction.unsatisfied(value)}</b>. Counted directly: <b>{direct}</b> unsatisfied."
        )
        if fixed := [f"v{v} = {str(true).lower()}" for v, true in sorted(reduction.fixed.items())]:
            words += f" The tidying fixed {listed(fixed, 24)}."
        title = "A decisive agent has a rim, and a star while happy"
        rings = partial(plots.rings, reduction, values, tuple(matching.pairs.items()), title, stars=True)
        ranks = partial(plots.pinned_ranks, reduction, matching, "Two stars: an unsatisfied clause")
        savings = partial(plots.savings, amounts, f"The clauses take off {taken}")
        rows = [
            [Panel(rings, 8.6, 2.2, "A ring of couples for each variable.", press=["variable"])],
            [
                Panel(ranks, 5, 2.15, "The sorted ranks, with two positions for each clause."),
                Panel(savings, 3.6, 2.15, f"The clauses take {taken} off the largest GGI."),
            ],
        ]
        return View(rows, words)


def _taken_off(reduction: Reduction, vector: list[Number], j: int) -> list[Number]:
    """What clause j takes off the upper bound at its later position, and at its earlier one."""
    unhappy = reduction.disutility[2 * j + 1]  # that of rank 2j + 2
    earlier = 2 * (len(reduction.kept) - j)
    return [reduction.weights[index] * (unhappy - vector[index]) for index in (earlier + 1, earlier)]


def _chip(reduction: Reduction, assignment: dict[int, bool], j: int, amount: Number) -> str:
    """Clause j as a piece of a sentence, which lights up its decisive agents."""
    clause = reduction.kept[j - 1]
    verdict, stars = ("unsatisfied", " ★★") if count_unsatisfied([clause], assignment) else ("satisfied", "")
    agents = tuple(key_of(reduction, agent.person) for agent in reduction.decisive[j - 1])
    thing = Thing(("clause", j), f"c{j}", f"is {verdict}, and takes off {amount}", agents)
    return span(f"c{j} {formula_text([clause])}{stars}", thing, "chip")
