"""Lesson 09's last tab: the matching to announce, the reasons for it, and the files to download."""

import base64
from fractions import Fraction
from typing import Any, NamedTuple

from .... import announcing, files
from ....announcing import Score, Spelling
from ....explaining import explain
from ....fairness import geometric_weights
from ....market import Name, Side
from ....plots.pointable import Thing
from ....solvers.engine.search import Solution
from ....tables import escape
from ...base import LessonWidget
from ...explorer import OFF_THE_SLIDER
from ...explorer import State as Setting
from ...view import View, span
from ...weights_contest import POWERS

GINI = Setting(q=None, preset="Gini")


class State(NamedTuple):
    person: tuple[str, int] | None = None  # "man" or "woman", and their number


class Reasons(LessonWidget[State]):
    """Who goes where. Pressing a name shows what `explain` says to that person."""

    hint = "Press a name for the reasons, which can be sent to that person."

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        super().__init__(State(), State(("man", 0)) if solution.matching.market.men else None)

    def pressed(self, state: State, key: Any) -> State:
        return State(key)

    def view(self, state: State) -> View:
        matching, words = self.solution.matching, ""
        men, women = matching.market.sides()
        if state.person:
            kind, number = state.person
            side = men if kind == "man" else women
            words = escape(explain(self.solution, side.names[number], side.label)).replace("\n", "<br>")

        def chips(side: Side, names: list[Name]) -> str:
            keys = {name: ("man" if side is men else "woman", side.number[name]) for name in names}
            return "".join(
                span(name, Thing(key, str(name)), "chip notice" if key == state.person else "chip", True)
                for name, key in keys.items()
            )

        groups = [
            f"<b>{chips(women, [host])}</b>: {chips(men, held) or 'nobody'}"
            for host, held in matching.held.items()
        ]
        if matching.single_men:
            groups.append(f"<b>With nobody</b>: {chips(men, list(matching.single_men))}")
        return View([], words, details="".join(f'<span class="group">{group}</span>' for group in groups))


def chosen_in(setting: Setting) -> tuple[Score, str]:
    """The weights and the disutility of a state of the explorer, and both in words."""
    shift, power = POWERS[setting.disutility]
    if setting.q is None:
        weights, name = OFF_THE_SLIDER[setting.preset], setting.preset
    else:
        weights, name = geometric_weights(Fraction(str(setting.q))), f"geometric (q = {setting.q:g})"
    score = Score(weights, lambda rank: (rank - shift) ** power, None)
    return score, f"{name} weights, with the disutility “{setting.disutility}”"


def summary_html(solution: Solution, score: Score, spelt: Spelling) -> str:
    """What to announce, what is proven, and what to be careful of."""
    opening = "<br>".join(map(escape, announcing.announcement(solution.matching)))
    lines = [f"<b>{opening}</b>", escape(" ".join(announcing.verdict(solution, score, spelt)))]
    lines += [f"<b>Note:</b> {escape(note)}" for note in announcing.cautions(solution, spelt)]
    return "<br>".join(lines)


def links_html(solution: Solution) -> str:
    """A link that downloads each export."""
    links = [
        _link("matching.csv", files.solution_csv(solution), "with everyone's ranks, for you alone"),
        _link("market.json", files.market_json(solution.matching.market).encode(), "the lists, for gl.load"),
        _link(
            "to_post.csv", files.solution_csv(solution, ranks=False), "who goes where, with nobody's ranks"
        ),
    ]
    return f'<div style="margin-top:6px">{"<br>".join(links)}</div>'


def _link(name: str, content: bytes, meaning: str) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    style = "color:var(--jp-content-link-color);text-decoration:underline"
    return f'<a download="{name}" href="{address}" style="{style}">Download {name}</a>: {meaning}.'
