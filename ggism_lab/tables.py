"""Numbers and tables as a reader would write them, in plain text and in HTML."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Context
from numbers import Rational, Real

MOST_ROWS = 30

# Translucent, so that the text keeps the colour of the light or the dark theme.
_MARKS = {
    "partner": '<b style="background-color:rgba(0,158,115,0.3);padding:1px 3px">{}</b>',
    "notice": '<u style="background-color:rgba(240,200,0,0.4);padding:1px 3px">{}</u>',
    "blocking": '<b style="background-color:rgba(255,70,30,0.2);border:1px dashed #e04a20">{}</b>',
    "deleted": '<s style="color:#888888">{}</s>',
}
_PLAIN_MARKS = {"partner": "[{}]", "notice": "*{}*", "blocking": "!{}!", "deleted": "({})"}


def readable(value: object) -> str:
    """Write a value for a reader: short decimals in full, thirds as fractions, the rest to six figures.

    >>> from fractions import Fraction
    >>> readable([Fraction(1757, 400), Fraction(2, 3), 2**0.5, 134770])
    '4.3925, 2/3, 1.41421, 134770'
    """
    if isinstance(value, list | tuple):
        return ", ".join(f"({readable(v)})" if isinstance(v, tuple) else readable(v) for v in value)
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    if not isinstance(value, Rational):
        return f"{float(value) + 0.0:.6g}" if abs(float(value)) < 1e6 else f"{float(value):.12g}"
    top, bottom = int(value.numerator), int(value.denominator)
    is_short_decimal = 10**6 % bottom == 0 and abs(top) < 10**15
    if not is_short_decimal and 1 < bottom <= 12 and abs(top) < 100:
        return f"{top}/{bottom}"
    digits = Context(prec=21 if is_short_decimal else 6 if abs(top) < 10**4 * bottom else 10)
    decimal = digits.normalize(digits.divide(top, bottom))
    return f"{decimal:f}" if -7 < decimal.adjusted() < 15 else f"{decimal:e}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def listed(items: Iterable[object], most: int = 6) -> str:
    """Join items as a sentence would, and shorten a long list."""
    words = [str(item) for item in items]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} others"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def escape(text: object) -> str:
    """Make text safe in HTML. MathJax does not look for a formula's delimiters across tags."""
    return html.escape(str(text)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


@dataclass(frozen=True)
class Marked:
    """A table cell that stands out as a "partner", something to "notice", "blocking" or "deleted"."""

    value: object
    mark: str

    def __str__(self) -> str:
        return _PLAIN_MARKS[self.mark].format(readable(self.value))


def _cell(value: object) -> str:
    if isinstance(value, Marked):
        return _MARKS[value.mark].format(escape(readable(value.value)))
    return escape(readable(value))


class Table:
    """Rows under a header, shown as HTML in a notebook and as aligned text elsewhere.

    >>> Table(["matching", "GGI"], [["x4", 4.3925]])
    matching  GGI
    x4        4.3925
    """

    def __init__(self, header: Sequence[object], rows: Iterable[Sequence[object]], caption: str = "") -> None:
        self.header, self.rows, self.caption = list(header), [list(row) for row in rows], caption

    def _shortened(self) -> list[list[object]]:
        hidden = len(self.rows) - MOST_ROWS
        return self.rows if hidden <= 0 else [*self.rows[:MOST_ROWS], [f"… {hidden:,} more"]]

    def __repr__(self) -> str:
        lines = [[readable(value) for value in row] for row in [self.header, *self._shortened()]]
        widths = [max(len(line[i]) for line in lines if i < len(line)) for i in range(len(self.header))]
        text = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
        return "\n".join(filter(None, [self.caption, *text]))

    def _repr_html_(self) -> str:
        def row(tag: str, values: Sequence[object]) -> str:
            start = f'<{tag} style="text-align:left;padding:2px 8px">'
            return "<tr>" + "".join(f"{start}{_cell(value)}</{tag}>" for value in values) + "</tr>"

        caption = f"<div>{escape(self.caption)}</div>" if self.caption else ""
        body = "".join(row("td", values) for values in self._shortened())
        return (
            f'<div>{caption}<table style="font-size:14px;line-height:1.3;margin:2px 0">'
            f"<thead>{row('th', self.header)}</thead><tbody>{body}</tbody></table></div>"
        )


class SideBySide:
    """Tables next to each other, as far as the width allows."""

    def __init__(self, *tables: Table) -> None:
        self.tables = tables

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self.tables))

    def _repr_html_(self) -> str:
        start = '<div style="display:inline-block;vertical-align:top;margin-right:24px">'
        return "".join(f"{start}{table._repr_html_()}</div>" for table in self.tables)
