"""Lesson 05: flip a formula's variables, and see why the market has no stable matching but those."""

from functools import lru_cache, partial
from typing import Any, NamedTuple

import ipywidgets

from ... import plots
from ...fairness import disutilities, ggi
from ...formulas import count_unsatisfied, formula_text, parse_formula
from ...plots.lessons.np_hardness import key_of
from ...plots.pointable import Thing
from ...reduction import Reduction, reduce_min2sat
from ...resources import DATA
from ...tables import counted, listed, readable
from ..base import FIT, LessonWidget, dropdown
from ..steps import Steps
from ..view import Panel, View, span

MOST_CLAUSES = 12
TYPED = ""  # the drop-down's value for a formula that is none of its examples


class State(NamedTuple):
    example: str
    formula: str
    true: frozenset[int] = frozenset()


def _examples() -> dict[str, str]:
    return dict(line.split(": ") for line in (DATA / "formulas.txt").read_text(encoding="utf-8").splitlines())


@lru_cache(maxsize=16)
def _reduced(formula: str) -> Reduction:
    clauses = parse_formula(formula)
    if not 1 <= len(clauses) <= MOST_CLAUSES:
        raise ValueError(f"Type from 1 to {MOST_CLAUSES} clauses, such as (1 -2) (2 3), and press Enter.")
    return reduce_min2sat(clauses)


class FormulaFlipper(LessonWidget[State]):
    """A formula's rings, its sorted vector, and Lemma 1's count beside the direct one."""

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
        return _reduced(self.state.formula)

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
        value, amounts, chips = ggi(vector, reduction.weights), [], []
        for j, (clause, agents) in enumerate(zip(reduction.kept, reduction.decisive), 1):
            unhappy, earlier = reduction.disutility[2 * j + 1], 2 * (n - j)
            amounts.append([reduction.weights[i] * (unhappy - vector[i]) for i in (earlier + 1, earlier)])
            is_unsatisfied = count_unsatisfied([clause], assignment) > 0
            about = f"is {'unsatisfied' if is_unsatisfied else 'satisfied'}, and takes off {sum(amounts[-1])}"
            thing = Thing(("clause", j), f"c{j}", about, tuple(key_of(reduction, a.person) for a in agents))
            text = f"c{j} {formula_text([clause])}{' ★★' if is_unsatisfied else ''}"
            chips.append(span(text, thing, "chip partner" if is_unsatisfied else "chip"))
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


class OnlyAssignments(Steps):
    """The proof that the stable matchings are the assignments, on the ring of v2 in the paper's example."""

    def __init__(self) -> None:
        reduction = _reduced(_examples()["the paper's example"])
        people = [side + couple for couple in reduction.rings[2] for side in "wm"]
        false, true = ([(p, reduction.partners[p][0]) for p in people if p[0] == side] for side in "mw")

        def step(words: str, couples: Any = (), value: bool | None = None, **marks: Any) -> View:
            title, _, reason = words.partition(". ")
            ring = partial(plots.rings, reduction, {2: value}, couples, "The ring of v2")
            lists = partial(plots.padded_lists, reduction, people, couples, title, **marks)
            return View([[Panel(ring, 2.6, 3, "The ring of v2."), Panel(lists, 6, 3, title)]], reason)

        both, stray = ["padding", "rest"], [("m2.1", "…")]
        views = [
            step(PADDING, struck=["padding"]),
            step(BLOCK, stray, struck=["padding"], blocking=[("m2.1", "w2.2")]),
            step(NEIGHBOURS, struck=both),
            step(FORCED, true[1:3], struck=both),
            step(TRUE, true, True, struck=both),
            step(FALSE, false, False, struck=both),
        ]
        super().__init__(views, telling=1)


# The first sentence of each step is the title of its picture.
PADDING = """Nobody has anyone from the padding. The fictitious m1 and w1 are each other's first choices, so
they would block if they were apart. The same goes for every fictitious couple."""
BLOCK = """If m2.1 had one of the rest, he and w2.2 would block. He would rather have w2.2, his worse partner.
And he is her better partner, the best man within her reach, so she would leave anyone for him."""
NEIGHBOURS = """So everyone has a neighbour in the ring. Everyone is the better partner of their own worse
partner, so the last step works for every man and woman. Each ring must pair off within itself."""
FORCED = """One couple forces the next. Suppose that m2.1 has w2.2. Then m2.2 cannot have her, and must take
his other neighbour, w2.5. That in turn leaves m2.5 only one woman."""
TRUE = """Either every woman has her better partner. So it goes all the way round, and <b>v2 is true</b>.
Every woman here has the best man within her reach, so none of them is in a blocking pair."""
FALSE = """Or every man has his. If m2.1 has w2.1, that forces the other three couples: <b>v2 is false</b>,
and no man here is in a blocking pair. There is no third way to pair off a ring."""
