"""What `scripts/search.js` looks through: each term, and each section's words and code."""

from bs4 import Tag

from .glossary import Definition
from .lesson import Lesson

Entry = dict[str, str]


def search_index(lessons: list[Lesson], glossary: list[list[Definition]]) -> list[Entry]:
    """An entry has a `kind`, a `title`, the `lesson` that it is in, a `link` and its `text`."""
    terms = [_entry("term", d.term, d.lesson, d.link, d.text) for group in glossary for d in group]
    entries = terms + [section for lesson in lessons for section in _sections(lesson)]
    return [entry | {"text": " ".join(entry["text"].split())} for entry in entries]


def _sections(lesson: Lesson) -> list[Entry]:
    """Solutions are left out, so that a search gives none away."""
    sections = [_entry("lesson", lesson.title, lesson, lesson.page, "")]
    for cell in lesson.cells:
        for element in [] if "solution" in cell.tags else cell.prose.children:
            if isinstance(element, Tag) and element.name in ("h2", "h3"):
                link = f"{lesson.page}#{element.get('id', '')}"
                sections.append(_entry("section", element.get_text(), lesson, link, ""))
            else:
                sections[-1]["text"] += f" {element.get_text()}"
        if cell.is_code and "fold" not in cell.tags:
            sections[-1]["text"] += f" {cell.source}"
    return sections


def _entry(kind: str, title: str, lesson: Lesson, link: str, text: str) -> Entry:
    where = f"{lesson.number} {lesson.title}"
    return {"kind": kind, "title": title, "lesson": where, "link": link, "text": text}
