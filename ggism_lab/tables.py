"""Numbers and tables as a reader would write them, in plain text and in HTML."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, ROUND_HALF_EVEN, Context
from fractions import Fraction
from itertools import zip_longest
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

    Parameters
    ----------
    value : object
        A number, or a list or tuple of values. Anything else is written by `str`.

    Returns
    -------
    str

    Examples
    --------
    >>> from fractions import Fraction
    >>> readable([Fraction(1757, 400), Fraction(2, 3), 2**0.5, 134770])
    '4.3925, 2/3, 1.41421, 134770'

    Notes
    -----
    Linear in the number of values.
    """
    if isinstance(value, list | tuple):
        return ", ".join(f"({readable(v)})" if isinstance(v, tuple) else readable(v) for v in value)
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    if isinstance(value, Rational):
        return _exact(Fraction(int(value.numerator), int(value.denominator)), ROUND_HALF_EVEN)
    number = float(value) + 0.0  # which turns -0.0 into 0.0
    if 1e12 <= abs(number) < 1e15:
        return f"{number:.0f}"
    return f"{number:.6g}" if abs(number) < 1e6 else f"{number:.12g}"


def readable_bound(bound: float | Fraction, value: float | Fraction) -> str:
    """A lower bound, rounded down so that it stays true, and never above the value as `readable` writes it.

    >>> readable_bound(Fraction(200, 300_001), 1)
    '0.000666664'
    """
    return _exact(min(_as_written(bound), Fraction(readable(value))), ROUND_FLOOR)


def decimal(value: float | Fraction, figures: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """A number to so many figures. One below 10¹⁵ keeps all the digits before its point."""
    number = _as_written(value)
    if abs(number) < 10**15:
        figures = max(figures, len(str(int(abs(number)))))
    digits = Context(prec=figures, rounding=rounding)
    rounded = digits.normalize(digits.divide(number.numerator, number.denominator))
    return f"{rounded:f}" if -7 < rounded.adjusted() < 15 else f"{rounded:e}"


def _as_written(value: float | Fraction) -> Fraction:
    """A float as the short decimal that it stands for, so that rounding 0.3 down does not give 0.29999."""
    return Fraction(str(value) if isinstance(value, float) else value)


def _exact(value: Fraction, rounding: str) -> str:
    top, bottom = value.as_integer_ratio()
    if 10**6 % bottom == 0 and abs(top) < 10**15:
        return decimal(value, 21)
    if bottom <= 12 and abs(top) < 100:
        return f"{top}/{bottom}"
    return decimal(value, 6 if abs(value) < 10**4 else 10, rounding)


def counted(count: int, one: str, many: str = "") -> str:
    """A number and its noun, such as `1 place` or `3 places`. Give `many` if the plural adds no s."""
    plural = many or f"{one}s"
    return f"{count:,} {one if count == 1 else plural}"


def listed(items: Iterable[object], most: int = 6) -> str:
    """Join items as a sentence would, and shorten a long list."""
    words = [str(item) for item in items]
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} others"]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def escape(text: object) -> str:
    """Make text safe in HTML. MathJax does not look for a formula's delimiters across tags."""
    return html.escape(str(text)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def aligned(rows: Iterable[Sequence[object]]) -> list[str]:
    """A line of text for each row, in columns."""
    cells = [[readable(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip_longest(*cells, fillvalue="")]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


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

    Parameters
    ----------
    header : sequence
    rows : iterable of sequences
        Each cell is written by `readable`, and stays text in HTML.
    caption : str
        A line above the table.

    Examples
    --------
    >>> Table(["matching", "GGI"], [["x4", 4.3925]])
    matching  GGI
    x4        4.3925

    Notes
    -----
    Only the first 30 rows are shown, so a long table costs no more to show. `rows` keeps them all.
    """

    def __init__(self, header: Sequence[object], rows: Iterable[Sequence[object]], caption: str = "") -> None:
        self.header, self.rows, self.caption = list(header), [list(row) for row in rows], caption

    def _shortened(self) -> list[list[object]]:
        hidden = len(self.rows) - MOST_ROWS
        return self.rows if hidden <= 0 else [*self.rows[:MOST_ROWS], [f"… {hidden:,} more"]]

    def __repr__(self) -> str:
        lines = [self.caption, *aligned([self.header, *self._shortened()])]
        return "\n".join(line for line in lines if line)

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
