"""Lesson 09's controls for files: a button that uploads them, and drop-downs for how each is read."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ....files.plan import Preview
from ....tables import Marked, Table, listed
from ...base import dropdown

MOST_MEGABYTES = 8
MOST_COLUMNS_SHOWN = 40
PARTS = {
    "header_line": "Header ends",
    "name_column": "Name",
    "id_column": "Id",
    "side_column": "Side",
    "places_column": "Places",
    "list_columns": "Lists",
    "layout": "Cells hold",
    "lists_in": "Lists run in",
    "words": "Words",
    "encoding": "Encoding",
}
# What can be set even for a file that is no table, such as lines of numbers.
ALWAYS: dict[str, list[Any]] = {
    "name_column": [0, 1],
    "places_column": [0, 2],
    "layout": ["order", "ranks", "scores"],
    "lists_in": ["rows", "columns"],
    "encoding": ["utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac_roman", "gbk", "cp932"],
}

Settings = dict[tuple[str, str], Any]  # by the source and the part of its plan


class Upload(anywidget.AnyWidget):
    """Sends the names of the chosen files, and their contents unless they are too large."""

    _esm = Path(__file__).with_name("upload.js").read_text(encoding="utf-8")
    _css = """
    .ggism-OwnMarket textarea { white-space: pre; }
    .ggism-OwnMarket .widget-html-content { line-height: 1.4; min-width: 0; }
    .ggism-OwnMarket .ggism .details { max-height: 7.4em; }
    .ggism-OwnMarket .ggism-Explorer .details { max-height: 3.1em; }
    .ggism-OwnMarket .ggism-Reasons .words { height: 7.3em; overflow: auto; }
    .ggism-OwnMarket .ggism-Reasons .details { max-height: 8.8em; }
    .ggism-OwnMarket .ggism-Reasons .group { display: inline-block; margin: 1px 1.2em 1px 0; }
    .ggism-OwnMarket .widget-tab-contents > :first-child [data-press="restart"] { display: none; }
    .ggism-OwnMarket .widget-button { margin: 2px 4px 2px 2px; }
    .ggism-OwnMarket .widget-tab-contents { padding: 4px !important; }"""
    text = traitlets.Unicode().tag(sync=True)
    multiple = traitlets.Bool().tag(sync=True)
    most_bytes = traitlets.Int(MOST_MEGABYTES * 10**6).tag(sync=True)


class PlanPanel(ipywidgets.VBox):
    """The first rows of one file as they were read, and a drop-down for each part of its plan."""

    def __init__(self, choose: Callable[[str, str, Any], None]) -> None:
        self.source, self.rows = dropdown("File", []), ipywidgets.HTML(layout={"overflow": "auto"})
        self.parts = {part: dropdown(label, []) for part, label in PARTS.items()}
        self._choose, self._is_filling = choose, False
        self.source.observe(self._on_source, "value")
        for part, control in self.parts.items():
            control.layout.width, control.style.description_width = "262px", "88px"
            control.observe(partial(self._on_part, part), "value")
        controls = ipywidgets.HBox(list(self.parts.values()), layout={"flex_flow": "row wrap"})
        super().__init__([self.source, self.rows, controls])

    def show(self, tables: dict[str, Preview | None], settings: Settings) -> None:
        """Fill the drop-downs for these sources, of which one that is no table has no preview."""
        self._tables, self._settings, self._is_filling = tables, settings, True
        source = self.source.value if self.source.value in tables else next(iter(tables), None)
        self.source.options = list(tables)
        self.source.value = source
        table = tables.get(source or "")
        self.rows.value = _first_rows(table) if table else ""
        for part, control in self.parts.items():
            chosen = settings.get((source or "", part))
            options = _options(part, table, chosen) if source else []
            control.options, control.disabled = options, len(options) < 2
            control.index = next((n for n, (_, value) in enumerate(options) if value == chosen), None)
        self._is_filling = False

    def _on_source(self, _change: Any) -> None:
        if not self._is_filling:
            self.show(self._tables, self._settings)

    def _on_part(self, part: str, change: Any) -> None:
        if not self._is_filling:
            self._choose(self.source.value, part, change.new)


def _options(part: str, table: Preview | None, chosen: Any) -> list[tuple[str, Any]]:
    """Each option's words and value. None leaves the part to the reader."""
    if table is None or part == "encoding":
        return [("work it out", None), *((str(value), value) for value in ALWAYS.get(part, []))]
    now, names = getattr(table.plan, part), _names_of_values(part, table)
    if "column" in part:
        now = tuple(column + 1 for column in now)
    shown = listed((names.get(one, one) for one in (now if isinstance(now, tuple) else [now])), 3) or "none"
    options: list[tuple[str, Any]] = [(f"guess: {shown}" if chosen is None else "work it out", None)]
    if part not in ("list_columns", "words"):
        return options + [(name, value) for value, name in names.items()]
    if chosen:
        options.append((shown, chosen))
    return options + _additions_and_removals(now, names)


def _names_of_values(part: str, table: Preview) -> dict[Any, str]:
    if part == "header_line":
        return {0: "none (0)"} | {row.line: f"line {row.line}" for row in table.rows}
    if part == "words":
        return {word: word for word in [*table.plan.words, *table.words]}
    if "column" in part:
        return {0: "none (0)"} | {n: f"{heading} ({n})" for n, heading in enumerate(table.headings, 1)}
    return {value: value for value in ALWAYS.get(part, [])}


def _additions_and_removals(now: tuple[Any, ...], names: dict[Any, str]) -> list[tuple[str, Any]]:
    """Where several can be chosen, that is done one at a time, best first."""
    options: list[tuple[str, Any]] = []
    for one, name in names.items():
        if one in now:
            options.append((f"remove {name}", tuple(other for other in now if other != one)))
        else:
            options.append((f"add {name}", (*now, one)) if one else (name, 0))
    return options


def _first_rows(table: Preview) -> str:
    plan = table.plan
    roles = {
        i: f"choice {n}" if plan.layout == "order" else plan.layout
        for n, i in enumerate(plan.list_columns, 1)
    }
    for part in ("name", "id", "side", "places"):
        roles |= dict.fromkeys(getattr(plan, f"{part}_column"), part)
    columns = range(min(len(table.headings), MOST_COLUMNS_SHOWN))
    rows: list[Sequence[object]] = []
    for line, cells in table.rows[: 3 + sum(row.line <= plan.header_line for row in table.rows)]:
        texts = (text if len(text) < 25 else f"{text[:23]}…" for text in cells)
        marked = (text if i in roles else Marked(text, "deleted") for i, text in zip(columns, texts))
        rows.append([f"{line} (header)" if line <= plan.header_line else line, *marked])
    shown = Table(["line", *(roles.get(i, "ignored") for i in columns)], rows)._repr_html_()
    return f'<div style="white-space:nowrap;overflow-x:auto">{shown}</div>'
