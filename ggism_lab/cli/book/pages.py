"""The pages of the book, from lessons that have been run. Each is one file, with all that it needs."""

import html
import re
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbconvert import TemplateExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

from ...exercises.checking import NOT_PRESSED, NOT_TRIED
from ...widgets.base import SCRIPT, STYLES
from .recording import MIME_TYPE

HERE = Path(__file__).parent


def pages(notebooks: dict[str, NotebookNode]) -> dict[str, bytes]:
    texts = {name: _all_prose(notebook) for name, notebook in notebooks.items()}
    # The first lesson has a table of the others, with the question that each answers.
    questions = dict(
        re.findall(r'<td><a href="(\w+).html">.*</td>\s*<td>(.*)</td>', next(iter(texts.values())))
    )
    contents = [_entry(name, text, questions.get(name, "")) for name, text in texts.items()]
    filters = {"prose": prose, "python": _python, "is_stub": _is_stub, "without_check": _without_check}
    exporter = TemplateExporter(raw_template=_joined(HERE / "page.html.j2"), filters=filters)
    shared = {
        "contents": contents,
        "styles": _joined(STYLES, HERE / "book.css"),
        "script": _joined(SCRIPT, HERE / "book.js"),
        "mime_type": MIME_TYPE,
    }
    written = {"index.html": exporter.from_notebook_node(nbformat.v4.new_notebook(), shared)[0]}
    for place, (name, notebook) in enumerate(notebooks.items()):
        page, _ = exporter.from_notebook_node(notebook, shared | {"place": place})
        written[f"{name}.html"] = _with_unique_ids(page)
    return {name: page.encode() for name, page in written.items()}


def prose(markdown: str) -> str:
    """The page has its own links to the neighbours, so a lesson's last line goes."""
    markdown = re.sub(r"(?m)^\W*(Back|Next): \[.*\.ipynb\).*\s*\Z", "", markdown)
    page = MarkdownWithMath(renderer=_Renderer(escape=False)).render(markdown)
    page = re.sub(r"<math(?:(?!</math>).)*</math>[,.;:?)]+", r'<span class="together">\g<0></span>', page)
    return re.sub(r'( href="\w+)\.ipynb', r"\1.html", page)


class _Renderer(IPythonRenderer):
    def heading(self, text: str, level: int, **attrs: Any) -> str:
        return f'<h{level} id="{_anchor(text)}">{text}</h{level}>'

    def inline_math(self, body: str) -> str:
        return _formula(body, "inline")

    def block_math(self, body: str) -> str:
        return f'<span class="formula">{_formula(body, "block")}</span>'


def _formula(latex: str, display: str) -> str:
    mathml = convert(latex.replace("{aligned}", "{align*}"), display=display)
    mathml = mathml.replace("<mover>", '<mover accent="true">').replace("&#x0005E;", "&#x02C6;")  # a hat
    mathml = re.sub(r"<mi>(ln|log)</mi>", r'<mo lspace="0.17em" rspace="0.17em">\1</mo>', mathml)
    if unknown := re.search(r"\\[a-zA-Z]+|(?<=<mi>)&(?=<)", mathml):
        raise ValueError(f"The book cannot show {unknown[0]}, in the formula {latex}")
    return mathml


def _anchor(heading: str) -> str:
    """As in JupyterLab, so that a link to a section works in both."""
    return html.escape(html.unescape(re.sub(r"<[^>]*>", "", heading)).replace(" ", "-"))


def _all_prose(notebook: NotebookNode) -> str:
    return "".join(prose(cell.source) for cell in notebook.cells if cell.cell_type == "markdown")


def _entry(name: str, text: str, question: str) -> dict[str, Any]:
    """A lesson in the contents."""
    heading = re.search(r"<h1 .*?>(.*?)</h1>", text)
    number, _, title = (heading[1] if heading else name).rpartition(" · ")
    sections = re.findall(r'<h2 id="(.*?)">(.*?)</h2>', text)
    return {"name": name, "number": number, "title": title, "question": question, "sections": sections}


def _python(code: str) -> str:
    return _Renderer().block_code(code, "python")


def _is_stub(output: NotebookNode) -> bool:
    return any(verdict in output.get("text", "") for verdict in (NOT_TRIED, NOT_PRESSED))


def _without_check(code: str) -> str:
    return re.sub(r"(?m)^check\(.*", "", code).strip()


def _with_unique_ids(page: str) -> str:
    """canvas.js does this too, but the pictures should be right before it runs."""
    body, script, rest = page.partition('<script type="module">')
    parts = [part.replace("ggism-id-", f"ggism-id-{i}x") for i, part in enumerate(body.split("</svg>"))]
    return "</svg>".join(parts) + script + rest


def _joined(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
