"""A lesson that has been run, in the form that the pages, the glossary and the search all read."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from bs4 import BeautifulSoup, Tag
from nbformat import NotebookNode

from .exercises import exercise_in
from .prose import prose
from .recording import MIME_TYPE

# The slide types that Present shows. "-" goes on the same screen. A cell with any other, or none, is skipped.
PRESENTED = ["slide", "subslide", "fragment", "-"]


class Cell:
    """A notebook's cell. A Markdown cell has `prose`, which the glossary changes in place."""

    def __init__(self, node: NotebookNode) -> None:
        self.id, self.source, self.outputs = node.get("id", ""), node.source, node.get("outputs", [])
        self.tags = node.metadata.get("tags", [])
        slide_type = node.metadata.get("slideshow", {}).get("slide_type")
        self.slide_type = slide_type if slide_type in PRESENTED else None
        self.is_code = node.cell_type == "code"
        self.prose = BeautifulSoup(prose(node.source) if node.cell_type == "markdown" else "", "html.parser")
        self.exercise = exercise_in(node)

    def pictures(self) -> Iterator[dict[str, Any]]:
        """Its figures and widgets, as `recording` gave them."""
        return filter(None, (output.get("data", {}).get(MIME_TYPE) for output in self.outputs))


class Lesson:
    """A lesson's cells, with its headings and widgets each given an `id` of its own."""

    def __init__(self, name: str, notebook: NotebookNode) -> None:
        self.name, self.page = name, f"{name}.html"
        self.cells = [Cell(node) for node in notebook.cells]
        self.widgets = [shown for cell in self.cells for shown in cell.pictures() if "record" in shown]
        self.exercises = [cell.exercise for cell in self.cells if cell.exercise]
        self._ids: Counter[str] = Counter()
        for heading in self.select("h1[id], h2[id], h3[id]"):
            heading["id"] = self.new_id(str(heading["id"]))
        for widget in self.widgets:
            widget["id"] = self.new_id(widget["name"])
        titles = [heading.get_text() for heading in self.select("h1")] or [name]
        self.number, _, self.title = titles[0].rpartition(" · ")

    def select(self, selector: str) -> list[Tag]:
        """The elements of the prose that a CSS selector finds."""
        return [element for cell in self.cells for element in cell.prose.select(selector)]

    def new_id(self, wanted: str) -> str:
        """An id that the page does not have yet: `wanted`, then `wanted-2`, and so on."""
        self._ids[wanted] += 1
        return wanted if self._ids[wanted] == 1 else f"{wanted}-{self._ids[wanted]}"
