"""Lesson 09: read a market from files or pasted text, compare the criteria, explore it, and save it."""

import base64
from typing import Any

import ipywidgets

from .. import files
from ..market import Market
from ..resources import DATA
from ..solvers.comparison import compare_criteria
from ..tables import counted, escape
from .explorer import Explorer
from .legacy import FIT, LessonWidget, Text, discard, dropdown, row

SAMPLE = ("class_survey_mentors.csv", "class_survey_students.csv")
SWITCHES = {
    "break_ties": "break ties at random",
    "keep_last": "keep a person's last answer",
    "drop_repeats": "drop repeated choices",
    "drop_unanswered": "leave out whoever never answered",
}
SECONDS_FOR_EACH_CRITERION = 5
LARGEST_FILE_IN_A_BOX = 200_000

_STYLE = """<style>
.own-market textarea { white-space: pre; }
.own-market .widget-tab > .widget-tab-contents { padding: 4px; }
</style>"""


class OwnMarket(LessonWidget):
    """`market` is the latest market that was read without a problem."""

    market: Market
    explorer: Explorer

    def __init__(self) -> None:
        super().__init__()
        self.upload = self.watch(
            ipywidgets.FileUpload(multiple=True, description="Upload"), self._take_upload
        )
        self.read = self.button("Read the boxes", self._take_boxes)
        self.sample = self.button("Put the sample back", self._take_sample)
        self.clear = self.button("Empty the boxes", lambda: self._fill_boxes({}))
        self.boxes = [
            ipywidgets.Textarea(placeholder=hint, layout={"flex": "1 1 300px", "height": "190px"})
            for hint in ("Paste one side here, or both", "and the other side here")
        ]
        self.switches = {
            name: ipywidgets.Checkbox(description=f"{name}: {words}", indent=False, layout={"width": "400px"})
            for name, words in SWITCHES.items()
        }
        self.seed = ipywidgets.BoundedIntText(
            0, max=10**9, description="seed for ties", style=FIT, layout={"width": "180px"}
        )
        self.numbers = dropdown("layout", [("work it out", ""), ("order", "order"), ("ranks", "ranks")])
        for option in [*self.switches.values(), self.seed, self.numbers]:
            self.watch(option, self._read)
        self.summary, self.lists, self.criteria, self.links = Text(), Text(), Text(), Text()
        self._explorer_page = ipywidgets.VBox()
        buttons = row(self.upload, self.read, self.clear, self.sample)
        options = [row(*self.switches.values()), row(self.seed, self.numbers)]
        self.tabs = ipywidgets.Tab(
            [
                ipywidgets.VBox([buttons, row(*self.boxes), *options]),
                self.lists,
                self.criteria,
                self._explorer_page,
                self.links,
            ],
            titles=["1 Bring it", "2 Check it", "3 Compare", "4 Explore", "5 Save"],
        )
        self.tabs.observe(lambda _: self.refresh(), "selected_index")
        self.add_class("own-market")
        self.children = [self.summary, self.message, self.tabs, ipywidgets.HTML(_STYLE)]
        self._take_sample()
        self.refresh()

    def _fill_boxes(self, texts: dict[str, str]) -> None:
        # A file's name can label its side, so a box keeps that name for as long as it keeps the first line.
        self._file_names = [(text.partition("\n")[0], name) for name, text in texts.items()] + [("", "")] * 2
        for box, text in zip(self.boxes, [*texts.values(), "", ""]):
            box.value = text

    def _take_sample(self) -> None:
        self._fill_boxes({name: (DATA / name).read_text(encoding="utf-8") for name in SAMPLE})
        self._take_boxes()

    def _take_boxes(self) -> None:
        self.upload.value = ()  # so that the same files can be chosen again
        self._sources = [
            (name if name and box.value.partition("\n")[0] == first_line else place, box.value.encode())
            for box, (first_line, name), place in zip(self.boxes, self._file_names, ("left box", "right box"))
            if box.value.strip()
        ]
        self._read()

    def _take_upload(self) -> None:
        self._sources = sorted((file["name"], bytes(file["content"])) for file in self.upload.value)
        try:
            is_small = all(len(content) <= LARGEST_FILE_IN_A_BOX for _, content in self._sources)
            texts = {name: content.decode("utf-8-sig") for name, content in self._sources if is_small}
        except UnicodeDecodeError:  # a workbook, or another encoding: the reader copes, and a box does not
            texts = {}
        self._fill_boxes({name: text.replace("\r\n", "\n") for name, text in texts.items()})
        self._read()

    def _read(self) -> None:
        if not 1 <= len(self._sources) <= 2:
            raise ValueError(
                "Give one file or box with both sides, or two with a side each. Upload two together."
            )
        options: dict[str, Any] = {name: switch.value for name, switch in self.switches.items()}
        options["break_ties"] = self.seed.value if options["break_ties"] else None
        try:
            reading = files.read(self._sources, layout=self.numbers.value or None, **options)
        except ValueError as error:
            raise ValueError(f"{error}\nThe other tabs still show the market named above.") from None
        if not self._explorer_page.children or reading.market != self.market:
            self._take_market(reading.market)
        pool = self.explorer.pool
        men, women = self.market.men, self.market.women
        count = (
            counted(len(pool), "stable matching") if pool.is_complete else "too many stable matchings to list"
        )
        names = tuple(name for name, _ in self._sources)
        sources = "the sample survey" if names == SAMPLE else " and ".join(names)
        words = f"{len(men)} {men.label} and {len(women)} {women.label}, with {count}"
        self.summary.say(f"<b>{escape(words)}</b>, from {escape(sources)}.")
        notes = "<br>".join(map(escape, [f"Layout: {reading.layout}.", *reading.notes]))
        scrolling = '<div style="max-height:200px;overflow:auto;margin-top:8px">{}</div>'
        self.lists.say("".join(map(scrolling.format, [notes, men._repr_html_(), women._repr_html_()])))

    def _take_market(self, market: Market) -> None:
        criteria, explorer = compare_criteria(market, SECONDS_FOR_EACH_CRITERION), Explorer(market)
        self.criteria.say(criteria._repr_html_())
        for earlier in self._explorer_page.children:
            discard(earlier)
        self.market, self.explorer = market, explorer
        self._explorer_page.children = [explorer]

    def refresh(self) -> None:
        if self.tabs.selected_index != len(self.tabs.children) - 1:
            return
        name = self.explorer.pool.names(self.explorer.ranking.winners[:1])
        self.links.say(
            _link(
                "matching.csv", files.solution_csv(self.explorer), f"the matching {name}, as tab 4 shows it"
            )
            + _link("market.json", files.market_json(self.market).encode(), "the lists, for gl.load")
            + self.explorer.matching._repr_html_(),
            "max-height:400px;overflow:auto",
        )


def _link(name: str, content: bytes, meaning: str) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    style = "color:var(--jp-content-link-color);text-decoration:underline"
    return f'<p><a download="{name}" href="{address}" style="{style}">Download {name}</a>: {meaning}.</p>'
