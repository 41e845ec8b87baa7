"""Lesson 09: read a market from files or pasted text, compare the criteria, explore it, and save it."""

import base64
import re
from functools import lru_cache, partial
from typing import Any

import ipywidgets
from PIL.Image import Image

from .... import files
from ....market import Market
from ....resources import DATA
from ....solvers.explore.comparison import compare_criteria
from ....tables import escape, listed
from ...base import FIT, Event, LessonWidget
from ...explorer import Explorer
from ...still import still
from ...view import Button, View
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
SECONDS_FOR_EACH_CRITERION = 5


class OwnMarket(LessonWidget[State]):
    """`market` is the latest market that was read without a problem."""

    market: Market
    endless = State._fields

    def __init__(self) -> None:
        self._read = lru_cache(2)(read_boxes)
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
            max=10**9, description="Seed", style=FIT, layout={"width": "95px"}
        )
        self.plan = PlanPanel(lambda *choice: self.handle([["choose", *choice]]))
        self.check, self.criteria, self.links = (ipywidgets.HTML() for _ in range(3))
        self._explorer_page, self._nothing = ipywidgets.VBox(), ipywidgets.HTML()
        self.tabs = ipywidgets.Tab()
        start = self.pressed(State(), ("sample", 0))
        super().__init__(start, left=self.boxes[0], right=self.boxes[1], seed=self.seed, **self.switches)

        self.uploads = [Upload(text="Upload", multiple=True), Upload(text="Upload places")]
        for upload, verb in zip(self.uploads, ["upload", "places"]):
            upload.on_msg(lambda _, names, contents, verb=verb: self.handle([[verb, names, contents]]))
        limit = ipywidgets.HTML(
            f"One side at a time or both, up to {MOST_MEGABYTES} MB. The boxes are read as you type."
        )
        row = partial(ipywidgets.HBox, layout={"flex_flow": "row wrap", "align_items": "center"})
        *mending, lots = self.switches.values()
        bring = [
            row([*self.uploads, limit]),
            row(self.boxes),
            row([*mending, row([lots, self.seed])]),
            self.canvas,
        ]
        pages = [ipywidgets.VBox(bring), ipywidgets.VBox([self.plan, self.check])]
        self.tabs.children = [*pages, self.criteria, self._explorer_page, self.links]
        self.tabs.titles = ["1 Bring it", "2 Check it", "3 Compare", "4 Explore", "5 Save"]
        self.tabs.observe(lambda _: self.handle([]), "selected_index")
        self.children = [self.message, self.tabs]

    @property
    def explorer(self) -> Explorer:
        if self._explorer is None or self._explorer.pool.market != self.market:
            earlier, self._explorer = self._explorer, Explorer(self.market)
            if earlier is not None:  # ipywidgets keeps a widget, and so its market, until it is closed
                for part in [*earlier.controls.values(), *earlier.children, earlier]:
                    part.close()
        return self._explorer

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        sample = list(SAMPLES)[key[1]]
        contents = {name: (DATA / name).read_bytes() for name in SAMPLES[sample]}
        if sample == MISSPELT:
            contents[SURVEY[0]] = contents[SURVEY[0]].replace(b"Saskia", b"Sakia", 1)
        return filled(State(), list(contents.items()))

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
        if verb == "places":
            return state._replace(places=new[0])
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
        market, report = self._read(state)
        notes = [f"<b>Note:</b> {_worded(note)}" for note in report.warnings + report.remarks]
        details = "<br>".join([*notes, *map(escape, report.sentences)])
        if market is not None:
            words = f"<b>Read {escape(repr(market).removeprefix('<Market of ')[:-1])}.</b>"
        elif report.problems:
            problems = "\n".join(map(_worded, report.problems))
            words = (
                f'<div class="ggism-alert" role="alert" style="max-height:7em;overflow:auto">{problems}</div>'
            )
        else:
            words = "The boxes are empty. Paste your lists into them, or upload your files."
        return View([], words, [Button(text, ("sample", n)) for n, text in enumerate(SAMPLES)], details)

    def _show(self, state: State) -> None:
        """Only the open tab is filled, so that typing never waits for a solver."""
        super()._show(state)
        (market, report), view, tab = self._read(state), self.view(state), self.tabs.selected_index
        self.market = self.market if market is None else market
        self.criteria.value = self.links.value = self._nothing.value = view.words
        if tab == 1:
            tables = {table.source: table for table in report.tables}
            others = [
                name for name, _ in sources_of(state) if not any(source.startswith(name) for source in tables)
            ]
            self.plan.show({**tables, **dict.fromkeys(others)}, dict(state.settings))
            code = f"In Python, with the boxes saved as files: <code>{escape(line_of_python(state))}</code>"
            self.check.value = _scrolling(f"{view.words}<p>{code}</p>{view.details}", 190)
        elif tab == 2 and market is not None:
            self.criteria.value = _scrolling(
                f"{view.words}{self._compare(market)}{market._repr_html_()}", 480
            )
        elif tab == 4 and market is not None:
            self.links.value = _scrolling(view.words + self._links(), 480)
        is_explored = tab == 3 and market is not None
        self._explorer_page.children = [self.explorer if is_explored else self._nothing]

    def _links(self) -> str:
        explorer = self.explorer
        name = explorer.pool.names(explorer.ranking.winners[:1])
        links = _link("matching.csv", files.solution_csv(explorer), f"the matching {name}, as tab 4 shows it")
        links += _link("market.json", files.market_json(self.market).encode(), "the lists, for gl.load")
        return links + explorer.matching._repr_html_()

    def _still(self) -> Image:
        view = self.view(self.state)
        pictures = self.explorer.view(self.explorer.state).rows
        return still(View(pictures, f"{view.words} {view.details}"))


def _worded(message: str) -> str:
    """The reader's message, with this widget's controls in place of the options."""
    return escape(re.sub(r"(\w+) \(--[a-z-]+\)", lambda match: LABELS.get(match[1], match[0]), message))


def _comparison(market: Market) -> str:
    if market.has_ties:
        return f"<p>The criteria need lists with no ties. Go on to tab 4, or use {LABELS['break_ties']}.</p>"
    return compare_criteria(market, SECONDS_FOR_EACH_CRITERION)._repr_html_()


def _scrolling(html: str, height: int) -> str:
    return f'<div style="max-height:{height}px;overflow:auto">{html}</div>'


def _link(name: str, content: bytes, meaning: str) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    style = "color:var(--jp-content-link-color);text-decoration:underline"
    return f'<p><a download="{name}" href="{address}" style="{style}">Download {name}</a>: {meaning}.</p>'
