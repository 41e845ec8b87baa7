"""Lesson 09: read a market from files or pasted text, compare the criteria, explore it, and save it."""

import re
import secrets
from functools import lru_cache, partial
from typing import Any

import ipywidgets
from PIL.Image import Image

from ....announcing import with_true_ranks
from ....arguments import checked_count
from ....files.opening import File
from ....files.report import Report
from ....market import Market
from ....resources import DATA
from ....solvers.draw import in_drawn_order
from ....solvers.engine.search import Solution
from ....solvers.explore.comparison import compare_criteria
from ....solvers.solve import solve
from ....tables import escape, listed
from ...base import FIT, Event, LessonWidget
from ...explorer import Explorer
from ...still import still
from ...view import Button, View
from . import result
from .file_controls import MOST_MEGABYTES, PARTS, PlanPanel, Upload
from .state import State, filled, first_line, line_of_python, read_boxes, sources_of

SURVEY = ["class_survey_mentors.csv", "class_survey_students.csv"]
MISSPELT = "Misspell a name"
SAMPLES = {
    "Put the sample back": SURVEY,
    MISSPELT: SURVEY,
    "Try a form with marks": ["marks_form_students.csv", "marks_form_projects.csv"],
    "Empty the boxes": [],
}
SWITCHES = {
    "keep_last": "Keep last answers",
    "drop_repeats": "Drop repeated choices",
    "drop_unanswered": "Drop non-respondents",
    "unlisted": "Put the unlisted last",
    "break_ties": "Break ties by lot",
}
LABELS = {part: f"“{label}” in tab 2" for part, label in PARTS.items()} | {"capacities": "“Upload places”"}
LABELS |= {name: f"“{label}”" for name, label in SWITCHES.items()}
SPELLINGS = LABELS | {"scored": "the argument scored of gl.solve"}
# As the reader advises it: list_columns={"a.csv": [2, 3]} (--list-columns a.csv=2,3)
OPTION_WITH_A_VALUE = re.compile(r"""(\w+)=\{"(.*?)": \[?(.*?)\]?\} \(--[a-z-]+ (?:'.*?'|[^')]*)\)""")
SECONDS_FOR_EACH_CRITERION = 5
SECONDS_TO_SOLVE = 10
LARGEST_SEED = 10**15  # a browser holds no larger whole number exactly
BRING, CHECK, COMPARE, EXPLORE, SAVE = range(5)


class OwnMarket(LessonWidget[State]):
    """Take a market from files or pasted text to an allocation that can be announced, in five tabs.

    Parameters
    ----------
    seed : int, optional
        The seed of the draw among equally good matchings. By default it is picked at random, and shown.

    Attributes
    ----------
    market : Market
        The latest market that was read without a problem.

    Examples
    --------
    >>> mine = OwnMarket(seed=7)
    >>> mine.market, mine.solution.seed
    (<Market of 24 mentors and 24 students>, 7)
    """

    market: Market
    endless = State._fields

    def __init__(self, seed: int | None = None) -> None:
        seed = secrets.randbelow(10**6) if seed is None else checked_count(seed, "seed", most=LARGEST_SEED)
        self._read = lru_cache(2)(read_boxes)
        self._solved: tuple[object, result.Reasons] | None = None
        self._explored: tuple[Market, int | None] | None = None
        self._explorer: Explorer | None = None
        self._compare = lru_cache(1)(_comparison)
        hints = ["Paste one side here, or both", "and the other side here"]
        looks = {"flex": "1 1 300px", "height": "170px"}
        self.boxes = [ipywidgets.Textarea(placeholder=hint, layout=looks) for hint in hints]
        looks = {"width": "auto", "margin": "0 6px 0 2px"}
        self.switches = {
            name: ipywidgets.Checkbox(description=label, indent=False, layout=looks)
            for name, label in SWITCHES.items()
        }
        self.seed = ipywidgets.BoundedIntText(
            max=LARGEST_SEED, description="Seed", style=FIT, layout={"width": "190px"}
        )
        self.plan = PlanPanel(lambda *choice: self.handle([["choose", *choice]]))
        self.alarm, self.check, self.criteria, self.links = (ipywidgets.HTML() for _ in range(4))
        self._explorer_page, self._last_page = ipywidgets.VBox(), ipywidgets.VBox()
        self._nothing = ipywidgets.HTML()
        self.tabs = ipywidgets.Tab()
        start = self.pressed(State(seed=seed), ("sample", 0))
        super().__init__(start, left=self.boxes[0], right=self.boxes[1], seed=self.seed, **self.switches)

        self.uploads = [Upload(text="Upload", multiple=True), Upload(text="Upload places")]
        for upload, verb in zip(self.uploads, ["upload", "places"]):
            upload.on_msg(lambda _, names, contents, verb=verb: self.handle([[verb, names, contents]]))
        limit = ipywidgets.HTML(
            f"One side at a time or both, up to {MOST_MEGABYTES} MB. The boxes are read as you type."
        )
        row = partial(ipywidgets.HBox, layout={"flex_flow": "row wrap", "align_items": "center"})
        bring = [row([*self.uploads, limit]), row(self.boxes), row(list(self.switches.values())), self.canvas]
        pages = [ipywidgets.VBox(bring), ipywidgets.VBox([self.plan, self.check])]
        self.tabs.children = [*pages, self.criteria, self._explorer_page, self._last_page]
        self.tabs.titles = ["1 Bring it", "2 Check it", "3 Compare", "4 Explore", "5 Save"]
        self.tabs.observe(lambda _: self.handle([]), "selected_index")
        about = ipywidgets.HTML("It draws among equally good matchings. For a real class, pick it in public.")
        self.children = [self.alarm, self.message, self.tabs, row([self.seed, about])]

    @property
    def explorer(self) -> Explorer:
        """The widget of tab 4. It starts at Gini weights, as `solve` does, and keeps its weights after."""
        if self._explorer is None or not self._is_explored():
            earlier, setting = self._explorer, self._setting()
            self._explored = self.market, self._seed_of_pool()
            self._explorer = Explorer(in_drawn_order(*self._explored, keep_sides=True))
            self._explorer.start = result.GINI
            self._explorer._show(setting)
            if earlier is not None:
                _close(earlier)
        return self._explorer

    def _seed_of_pool(self) -> int | None:
        """With strict lists the pool shows every tie between matchings, so it needs no draw."""
        return self.state.seed if self.market.has_ties else None

    def _is_explored(self) -> bool:
        return self._explored == (self.market, self._seed_of_pool())

    def _setting(self) -> result.Setting:
        return self._explorer.state._replace(previous=None) if self._explorer else result.GINI

    @property
    def solution(self) -> Solution:
        """What tab 5 announces: `solve`'s answer for the weights of tab 4 and the seed."""
        return self._reasons().solution

    def _reasons(self) -> result.Reasons:
        (score, rule), state = result.chosen_in(self._setting()), self.state
        if self._solved is None or self._solved[0] != (state, rule):
            solution = solve(
                self.market, score.weights, score.disutility, "auto", SECONDS_TO_SOLVE, False, seed=state.seed
            )
            lots = state.seed if state.break_ties else None
            if self._solved:
                _close(self._solved[1])
            self._solved = (
                (state, rule),
                result.Reasons(with_true_ranks(solution, self._as_given, lots, score)),
            )
        return self._solved[1]

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        sample = list(SAMPLES)[key[1]]
        contents = {name: (DATA / name).read_bytes() for name in SAMPLES[sample]}
        if sample == MISSPELT:
            contents[SURVEY[0]] = contents[SURVEY[0]].replace(b"Saskia", b"Sakia", 1)
        return filled(State(seed=state.seed), list(contents.items()))

    def after(self, state: State, event: Event) -> State:
        verb, *values = event
        if verb == "choose":
            source, part, value = values
            return state._replace(settings=tuple((dict(state.settings) | {(source, part): value}).items()))
        if verb not in ("upload", "places"):
            return super().after(state, event)
        new = sorted(zip(values[0], map(bytes, values[1])))
        if not new:
            raise ValueError(
                f"Nothing was uploaded: {listed(values[0])} would pass the limit of {MOST_MEGABYTES} MB. "
                "Put larger files beside this notebook, and read them with gl.load."
            )
        return state._replace(places=new[0]) if verb == "places" else self._uploaded(state, new)

    def _uploaded(self, state: State, new: list[File]) -> State:
        if len(new) > 2:
            raise ValueError(
                "Upload one or two files of lists. A file of places goes through “Upload places”."
            )
        # A file replaces its namesake, or joins a lone side. Otherwise it starts a new market.
        held = dict(sources_of(state))
        is_lone = len(held) + len(new) == 2 and self._read(state)[0] is None
        if is_lone or held.keys() >= dict(new).keys():
            return filled(state, list((held | dict(new)).items()))
        return filled(state._replace(settings=(), places=state.places if not held else None), new)

    def changed(self, state: State, field: str, value: Any) -> State:
        new = state._replace(**{field: value})
        if field in ("left", "right") and first_line(value) != first_line(getattr(state, field)):
            return new._replace(settings=())  # they were about other columns
        return new

    def view(self, state: State) -> View:
        reading, report = self._read(state)
        worded = escape if self.is_in_book else _worded  # the book has none of the controls
        notes = [f"<b>Note:</b> {worded(note)}" for note in report.warnings + report.remarks]
        details = "<br>".join([*notes, *map(escape, report.sentences)])
        if reading is not None:
            words = f"<b>Read {escape(repr(reading.market).removeprefix('<Market of ')[:-1])}.</b>"
            words += self._about_lots(state)
        elif report.problems:
            problems = "\n".join(map(worded, report.problems))
            words = (
                f'<div class="ggism-alert" role="alert" style="max-height:7em;overflow:auto">{problems}</div>'
            )
        else:
            words = "The boxes are empty."
            words += "" if self.is_in_book else " Paste your lists into them, or upload your files."
        return View([], words, [Button(text, ("sample", n)) for n, text in enumerate(SAMPLES)], details)

    def _about_lots(self, state: State) -> str:
        reading, _ = self._read(state)
        if not (reading and state.break_ties and reading.market_with_ties.has_ties):
            return ""
        return (
            f" Ties were broken by lot, with the seed {state.seed}, and tabs 3 and 4 show that draw's ranks. "
            "Keeping the ties may place more."
        )

    def _show(self, state: State) -> None:
        """Only the open tab is filled, so that typing never waits for a solver."""
        super()._show(state)
        (reading, report), view, tab = self._read(state), self.view(state), self.tabs.selected_index
        self.alarm.value = "".join(
            f'<div class="ggism-alert" role="alert"><b>{_worded(alarm)}</b></div>' for alarm in report.alarms
        )
        self.criteria.value = self.links.value = self._nothing.value = view.words
        if reading is not None:
            self.market, self._as_given = reading.market, reading.market_with_ties
        if reading is None or tab != EXPLORE:
            self._explorer_page.children = [self._nothing]
        self._last_page.children = [self.links]
        if tab == CHECK:
            self._show_plan(state, report, view)
        elif reading is not None and tab == COMPARE:
            table = self._compare(self.market, state.seed)
            self.criteria.value = _scrolling(f"{view.words}{table}{self.market._repr_html_()}", 450)
        elif reading is not None and tab == EXPLORE:
            self._nothing.value = self._about_lots(state)
            self._explorer_page.children = [self._nothing, self.explorer]
        elif reading is not None and tab == SAVE:
            self._show_result()

    def _show_plan(self, state: State, report: Report, view: View) -> None:
        tables = {table.source: table for table in report.tables}
        names = [name for name, _ in sources_of(state)]
        not_tables = [name for name in names if not any(source.startswith(name) for source in tables)]
        self.plan.show({**tables, **dict.fromkeys(not_tables)}, dict(state.settings))
        code = f"In Python, with the boxes saved as files: <code>{escape(line_of_python(state))}</code>"
        self.check.value = _scrolling(f"{view.words}<p>{code}</p>{view.details}", 190)

    def _show_result(self) -> None:
        self.links.value = f"Solving, for up to {SECONDS_TO_SOLVE} seconds…"
        reasons, (score, rule) = self._reasons(), result.chosen_in(self._setting())
        solution = reasons.solution
        origin = f"Solved for {rule}, from tab 4."
        if self._is_explored() and solution.matching != self.explorer.matching:
            origin += " These couples, and not those that tab 4 previews, are the ones to announce."
        if not getattr(solution, "drawn", solution).optimal:
            origin += " If the search ran out of time, the same seed may give other couples next time."
        summary = _scrolling(
            f"{result.summary_html(solution, score, SPELLINGS.__getitem__)}<br>{origin}", 160
        )
        self.links.value = summary + result.links_html(solution)
        self._last_page.children = [self.links, reasons]

    def _still(self) -> Image:
        view = self.view(self.state)
        pictures = self.explorer.view(self.explorer.state).rows
        return still(View(pictures, f"{view.words} {view.details}"))


def _worded(message: str) -> str:
    """The reader's message, with this widget's controls in place of the options."""
    message = OPTION_WITH_A_VALUE.sub(
        lambda match: f"{LABELS.get(match[1], match[1])}, set to {match[3]} for {match[2]}", message
    )
    return escape(re.sub(r"(\w+) \(--[a-z-]+\)", lambda match: LABELS.get(match[1], match[0]), message))


def _comparison(market: Market, seed: int) -> str:
    if market.has_ties:
        return "<p>The criteria need lists with no ties, so go on to tab 4. Here are the lists.</p>"
    return compare_criteria(market, SECONDS_FOR_EACH_CRITERION, seed)._repr_html_()


def _close(widget: LessonWidget[Any]) -> None:
    """ipywidgets keeps a widget, and so its market, until it is closed."""
    for part in [*widget.controls.values(), *widget.children, widget]:
        part.close()


def _scrolling(html: str, height: int) -> str:
    return f'<div style="max-height:{height}px;overflow:auto">{html}</div>'
