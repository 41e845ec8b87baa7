"""A Markdown cell as HTML, with its formulas in MathML."""

import html
import re
from typing import Any

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath


def prose(markdown: str) -> str:
    """The HTML of Markdown. The page has its own links to the neighbours, so a lesson's last line goes."""
    markdown = re.sub(r"(?m)^\W*(Back|Next): \[.*\.ipynb\).*\s*\Z", "", markdown)
    page = MarkdownWithMath(renderer=_Renderer(escape=False)).render(markdown)
    page = re.sub(r"<math(?:(?!</math>).)*</math>[,.;:?)]+", r'<span class="together">\g<0></span>', page)
    return re.sub(r'( href="\w+)\.ipynb', r"\1.html", page)


def highlighted(code: str) -> str:
    """The HTML of Python code."""
    return _Renderer().block_code(code, "python")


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
