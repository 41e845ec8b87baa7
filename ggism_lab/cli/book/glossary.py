"""The glossary. A lesson defines a term by setting it in bold, and the sentence around it is its entry."""

import html
import re
from itertools import groupby
from typing import NamedTuple

from bs4 import BeautifulSoup, NavigableString, Tag

from .lesson import Lesson

# Up to four words. A claim would have a stop, and a label such as "1.4 Build" or "Lemma 1" a number.
TERM = re.compile(r"[^\W\d][\w'’–/-]*( [\w'’–/-]+){0,3}(?<!\d)")
# A sentence that cannot be understood without the one before it.
REFERS_BACK = re.compile(
    r"^(Th(at|is|ese|ose|ey|eir|en)|Its?|So|Such|But|And|We call|The \w+ is called)\b|\b(such|this|these)\b"
)
NOT_DEFINING = ("Try this", "Predict")  # the starts of cells whose bold words name buttons
# A single word that is shorter, such as "free" or "level", mostly has its everyday meaning in later lessons.
SHORTEST_WORD_TO_LINK = 7
# So do these, and a link would send the reader to the wrong meaning, or to none worth the trip.
EVERYDAY = {"better partner", "worse partner", "lottery", "reduction", "sittings", "switches", "the paper"}
NEVER_LINKED_IN = ["a", "strong", "code", "pre", "math", "summary", "table", "h1", "h2", "h3", "h4"]


class Definition(NamedTuple):
    """A term, and the place that defines it."""

    term: str
    lesson: Lesson
    link: str
    entry: str  # in HTML

    @property
    def text(self) -> str:
        return _text(self.entry)


def glossary(lessons: list[Lesson]) -> list[list[Definition]]:
    """Each term's definitions, in the alphabet's order. This also puts anchors and links in the lessons."""
    found: list[Definition] = []
    for lesson in lessons:
        own = _definitions(lesson)
        latest = {_key(definition): definition for definition in found + own}
        _link_terms(lesson, [definition for definition in latest.values() if definition.lesson is not lesson])
        found += own
    return [list(group) for _, group in groupby(sorted(found, key=_key), _key)]


def _key(definition: Definition) -> str:
    return definition.term.casefold().removeprefix("the ").removesuffix("s")


def _definitions(lesson: Lesson) -> list[Definition]:
    labels = _labels(lesson)
    found: dict[str, Definition] = {}
    for cell in lesson.cells:
        for bold in [] if "solution" in cell.tags else cell.prose.select("strong"):
            term, paragraph = bold.get_text(), bold.find_parent(["p", "li"])
            if not paragraph or not TERM.fullmatch(term) or term in labels or _is_advice(paragraph):
                continue
            anchor = f"term-{term.replace(' ', '-')}"
            definition = Definition(term, lesson, f"{lesson.page}#{anchor}", _entry(bold, paragraph))
            if found.setdefault(_key(definition), definition) is definition:
                bold["id"] = anchor
    return list(found.values())


def _labels(lesson: Lesson) -> set[str]:
    """The names of the lesson's buttons, people and controls. Those are in bold too, but are no terms."""
    labels = set()
    for widget in lesson.widgets:
        labels |= set(map(html.unescape, re.findall(r">([^<]+)</(?:button|text)>", widget["html"])))
        for control in widget["controls"]:
            labels |= {control["label"], *(words for words, _ in control.get("options", []))}
    return {label for label in labels if label[:1].isupper() and not label.isupper()}


def _is_advice(paragraph: Tag) -> bool:
    """Whether a paragraph, or the list that it is an item of, tells the reader what to press."""
    opening = (
        paragraph.parent.find_previous_sibling() if paragraph.name == "li" and paragraph.parent else None
    )
    return any(part.get_text().startswith(NOT_DEFINING) for part in (paragraph, opening) if part)


def _entry(bold: Tag, paragraph: Tag) -> str:
    """The sentence that has the term, with those that it refers back to, and any formula that it leads to."""
    sentences = _sentences(paragraph)
    end = start = next(i for i, sentence in enumerate(sentences) if str(bold) in sentence)
    while start > 0 and REFERS_BACK.search(sentences[start]):
        start -= 1
    entry = f"<p>{' '.join(sentences[start : end + 1])}</p>"
    following = paragraph.find_next_sibling()
    if following and paragraph.name == "p" and not re.search(r"[.?!]\W*$", _text(entry)):
        entry += str(following)
    # Only this term stays bold, and links within the lesson's page would lead nowhere.
    parsed = BeautifulSoup(entry, "html.parser")
    for element in parsed.select('strong, a[href^="#"]'):
        if element.get_text() != bold.get_text():
            element.unwrap()
    for element in parsed.select("[id]"):
        del element["id"]
    return str(parsed)


def _sentences(paragraph: Tag) -> list[str]:
    """The HTML of each sentence. None ends inside an element, such as a formula."""
    sentences = [""]
    for child in paragraph.children:
        if isinstance(child, Tag):
            sentences[-1] += str(child)
            continue
        is_after_a_stop = _text(sentences[-1]).endswith((".", "?"))
        pattern = r"(?<=[.?!])\s+(?=[A-Z]|$)" + (r"|^\s+" if is_after_a_stop else "")
        first, *others = re.split(pattern, html.escape(str(child), quote=False))
        sentences[-1] += first
        sentences += others
    return sentences


def _text(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def _link_terms(lesson: Lesson, definitions: list[Definition]) -> None:
    """Link the first use of each term to its definition. Longer terms go first, as they hold shorter ones."""
    for definition in sorted(definitions, key=lambda definition: -len(definition.term)):
        term = definition.term
        if term in EVERYDAY or (len(term) < SHORTEST_WORD_TO_LINK and not term.isupper()):
            continue
        pattern = re.compile(rf"(?<![\w-]){re.escape(term)}s?(?![\w-])")
        texts = (text for cell in lesson.cells for text in cell.prose.find_all(string=pattern))
        text = next((text for text in texts if not text.find_parent(NEVER_LINKED_IN)), None)
        if text and (use := pattern.search(text)):
            title = f"Defined in lesson {definition.lesson.number}"
            link = Tag(name="a", attrs={"class": "term", "href": definition.link, "title": title})
            link.string = use[0]
            text.replace_with(NavigableString(text[: use.start()]), link, NavigableString(text[use.end() :]))
