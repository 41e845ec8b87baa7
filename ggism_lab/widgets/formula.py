"""Lesson 05: flip a formula's variables, and watch the market count its clauses."""

import ipywidgets

from .. import plots
from ..fairness import disutilities, ggi
from ..formulas import count_unsatisfied, formula_text, parse_formula
from ..poset import rotation_poset
from ..reduction import reduce_min2sat
from ..resources import DATA
from ..tables import counted, listed, readable
from .legacy import FIT, LessonWidget, Text, chip, dropdown, row
from .legacy_picture import Picture

MOST_CLAUSES = 12


class FormulaFlipper(LessonWidget):
    """A formula, a button for each variable, and Lemma 1's count beside the direct one."""

    def __init__(self) -> None:
        super().__init__()
        lines = (DATA / "formulas.txt").read_text(encoding="utf-8").splitlines()
        examples = [tuple(line.split(": ")) for line in lines]
        self.example = self.watch(dropdown("Choose", examples), self._choose)
        self.formula = ipywidgets.Text(
            self.example.value,
            description="or type",
            continuous_update=False,
            style=FIT,
            layout={"flex": "1 1 300px"},
        )
        self.toggles: dict[int, ipywidgets.ToggleButton] = {}
        self.variables, self.counts, self.clauses = row(), Text(2), Text()
        self.poset_picture, self.vector_picture = Picture(2.8, 2.6), Picture(5.8, 2.6)
        self._read()
        pictures = self.pictures(self.poset_picture, self.vector_picture)
        controls = [row(self.example, self.watch(self.formula, self._read)), self.message, self.variables]
        self.children = [*controls, self.counts, pictures, self.clauses]
        self.refresh()

    def _choose(self) -> None:
        self.formula.value = self.example.value
        self._read()

    def _read(self) -> None:
        clauses = parse_formula(self.formula.value)
        if not 1 <= len(clauses) <= MOST_CLAUSES:
            raise ValueError(f"Type from 1 to {MOST_CLAUSES} clauses, such as (1 -2) (2 3), and press Enter.")
        self.reduction = reduce_min2sat(clauses)
        self._poset = rotation_poset(self.reduction.market)
        for toggle in self.toggles.values():
            toggle.close()
        free = [variable for variable in self.reduction.variables if variable not in self.reduction.fixed]
        self.toggles = {v: self.watch(ipywidgets.ToggleButton(layout={"width": "auto"})) for v in free}
        fixed = listed(
            (f"v{v} = {str(value).lower()}" for v, value in sorted(self.reduction.fixed.items())), 24
        )
        self.variables.children = [
            *self.toggles.values(),
            ipywidgets.Label(fixed and f"Fixed beforehand: {fixed}"),
        ]
        self.poset_picture.reset()
        self.vector_picture.reset()

    def refresh(self) -> None:
        reduction = self.reduction
        for variable, toggle in self.toggles.items():
            toggle.description = f"v{variable} = {str(toggle.value).lower()}"
        assignment = reduction.fixed | {variable: toggle.value for variable, toggle in self.toggles.items()}
        matching = reduction.matching(assignment)
        value = ggi(disutilities(matching, reduction.disutility), reduction.weights)
        earlier = f" + {reduction.always_unsatisfied} settled beforehand" * bool(reduction.always_unsatisfied)
        direct = counted(count_unsatisfied(reduction.clauses, assignment), "clause")
        self.counts.say(
            f"Lemma 1: the GGI is {readable(reduction.upper_bound - value)} below Δ<sub>u</sub>, and "
            f"⌊{readable(reduction.upper_bound - value)} / {len(reduction.kept) + 1}⌋{earlier} = "
            f"<b>{reduction.unsatisfied(value)}</b>.<br>Counted directly: <b>{direct}</b> unsatisfied."
        )
        closed, notes = self._poset.closed_set(matching), dict(zip(self._poset.rotations, self.toggles))
        names = {rotation: f"v{variable}" for rotation, variable in notes.items()}
        self.poset_picture.draw(plots.poset, self._poset, closed, notes=names, title="Dark: true")
        self.vector_picture.draw(
            plots.pinned_ranks, reduction, matching, "Two yellow bars: an unsatisfied clause"
        )
        partner = {**matching.pairs, **{woman: man for man, woman in matching.pairs.items()}}
        chips = []
        for j, (clause, agents) in enumerate(zip(reduction.kept, reduction.decisive), 1):
            words = [
                f"{person} has {partner[person]} ({'better' if partner[person] == better else 'worse'})"
                for person, better, _ in agents
            ]
            chips.append(
                chip(
                    f"c{j} {formula_text([clause])}: {', '.join(words)}",
                    count_unsatisfied([clause], assignment) > 0,
                )
            )
        self.clauses.say(
            "".join(chips) or "No clause is left after the tidying.",
            "font-size:13px;max-height:110px;overflow-y:auto",
        )
