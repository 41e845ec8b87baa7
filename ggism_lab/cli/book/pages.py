"""The pages of the book, from lessons that have been run. Each is one file, which can be read alone."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

import jinja2
from nbformat import NotebookNode

from ...widgets.base import SCRIPT, STYLES
from ..handout import digest
from .glossary import glossary
from .lesson import Lesson
from .loadable import loadable
from .prose import highlighted, prose
from .recording import MIME_TYPE
from .search import search_index

HERE = Path(__file__).parent
OTHER_FILES = ["index.html", "glossary.html", "search.js"]  # beside a page for each lesson

# A page's scripts are joined into one module, after canvas.js, so each sees the names of those before it.
SCRIPTS = ["loading", "storage", "page", "search", "address", "phone", "widgets", "notebook", "present"]
STYLE_SHEETS = ["page", "prose", "widgets", "search", "front", "phone", "present", "print"]
PYTHON_SCRIPTS = ["python", "editor", "exercises", "progress"]
PYTHON_STYLE_SHEETS = ["exercises"]


def pages(
    notebooks: dict[str, NotebookNode], python: dict[str, bytes], notebook_only: Collection[str]
) -> dict[str, bytes]:
    """The pages and the search's index, by their names.

    `python` has the files of the book's Python, if it has one. It cannot check the exercises `notebook_only`.
    """
    lessons = [Lesson(name, notebook) for name, notebook in notebooks.items()]
    terms = glossary(lessons)
    index = loadable(search_index(lessons, terms))
    numbers = {exercise.number for lesson in lessons for exercise in lesson.exercises}
    templates = _templates(python)
    templates.globals |= {
        "lessons": lessons,
        "checkable": numbers - set(notebook_only) if python else set(),
        # In the address of a file that is loaded later, so that no browser uses an earlier book's.
        "edition": digest(index + "".join(cell.id for lesson in lessons for cell in lesson.cells).encode()),
    }
    written = {
        "index.html": templates.get_template("front.html.j2").render(_front(lessons[0])),
        "glossary.html": templates.get_template("glossary.html.j2").render(terms=terms),
    }
    for lesson in lessons:
        written[lesson.page] = templates.get_template("lesson.html.j2").render(lesson=lesson)
    return {name: _with_unique_ids(page).encode() for name, page in written.items()} | {"search.js": index}


def _templates(python: dict[str, bytes]) -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(HERE / "templates")
    templates = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    templates.filters |= {"prose": prose, "highlighted": highlighted}
    scripts = SCRIPTS + (PYTHON_SCRIPTS if python else [])
    sheets = STYLE_SHEETS + (PYTHON_STYLE_SHEETS if python else [])
    parts = {name: content for name, content in python.items() if name.endswith(".js")}
    templates.globals |= {
        "script": _joined(SCRIPT, *(HERE / "scripts" / f"{name}.js" for name in scripts)),
        "styles": _joined(STYLES, *(HERE / "styles" / f"{name}.css" for name in sheets)),
        "python_parts": [[f"{name}?{digest(content)}", len(content)] for name, content in parts.items()],
        "mime_type": MIME_TYPE,
    }
    return templates


def _front(first: Lesson) -> dict[str, Any]:
    """What the front page takes from the first lesson, whose table has the others' questions."""
    questions = {}
    for link in first.select("td:first-child > a[href]"):
        cells = link.find_parent("tr").select("td")  # type: ignore[union-attr]
        questions[link["href"]] = cells[1].decode_contents() if len(cells) > 1 else ""
    with_a_slider = [w for w in first.widgets if any(c["kind"] == "slider" for c in w["controls"])]
    short_path = "".join(str(cell.prose) for cell in first.cells if "short-path" in cell.tags)
    return {
        "questions": questions,
        "widgets": with_a_slider[:1],
        "short_path": short_path.replace('href="#', f'href="{first.page}#'),
    }


def _with_unique_ids(page: str) -> str:
    """canvas.js does this too, but the pictures should be right before it runs."""
    body, script, rest = page.partition('<script type="module">')
    parts = [part.replace("ggism-id-", f"ggism-id-{i}x") for i, part in enumerate(body.split("</svg>"))]
    return "</svg>".join(parts) + script + rest


def _joined(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
