"""The glossary and the search's index, from lessons made for the purpose."""

from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ggism_lab.cli.book.glossary import glossary
from ggism_lab.cli.book.lesson import Lesson
from ggism_lab.cli.book.search import search_index


def lesson(name, *cells):
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    return Lesson(name, new_notebook(cells=cells))


def entries(*cells):
    return {group[0].term: group[0].text for group in glossary([lesson("a", *cells)])}


def test_an_entry_is_the_sentence_that_defines_the_term():
    assert entries(
        "Look at Al. A **cut** has $1.5 < x$ sides, and a **sink**. Go on.",
        "First. Two may elope. We call such a pair **blocking**. Last.",
        "- One. *Two.* The **cuts** again.\n- The **Lorenz curve** rises.",
        "The **mean** is\n\n- this",
    ) == {
        "blocking": "Two may elope. We call such a pair blocking.",
        "cut": "A cut has 1.5<x sides, and a sink.",
        "Lorenz curve": "The Lorenz curve rises.",
        "mean": "The mean is\nthis\n",
        "sink": "A cut has 1.5<x sides, and a sink.",
    }


def test_claims_labels_and_buttons_are_no_terms():
    solution = new_markdown_cell("A **secret**", metadata={"tags": ["solution"]})
    claims = "**It ends.** **Minmax:** **1.4 Build** **Lemma 1** **every market has a stable matching**"
    assert entries(claims, "**Try this.**\n\n- Press **Next**", solution) == {}


def test_a_later_lesson_links_its_first_use_of_a_term():
    first = lesson("a", "A **rotation** is **free**. The **rotation poset** holds them. A **lattice** too.")
    later = lesson(
        "b", "## rotation", "`rotation`, a free rotation poset, rotations, rotation. A **lattice**."
    )
    terms = glossary([first, later])
    links = [(link.get_text(), link["href"]) for link in later.select("a")]
    assert links == [("rotation poset", "a.html#term-rotation-poset"), ("rotations", "a.html#term-rotation")]
    assert len(first.select("#term-rotation, #term-rotation-poset")) == 2
    assert [d.lesson.name for group in terms for d in group if d.term == "lattice"] == ["a", "b"]


def test_the_index_has_each_section_and_no_solution():
    solution = new_markdown_cell("Forty-two", metadata={"tags": ["solution"]})
    only = lesson(
        "a", "# 00 · A\n\nOne\n\n## Recap\n\nTwo", new_code_cell("three()"), "## Recap\n\nFour", solution
    )
    found = [(entry["link"], entry["text"]) for entry in search_index([only], [])]
    assert found == [("a.html", "00 · A One"), ("a.html#Recap", "Two three()"), ("a.html#Recap-2", "Four")]
