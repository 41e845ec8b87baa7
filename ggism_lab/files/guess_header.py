"""Where a table's header ends: at the last row that is unlike the people under it."""

from .names import key
from .rows import LINES_TO_SAMPLE, Sheet
from .table import most_of
from .words import is_just, kind, rank_in, says

Rows = list[list[str]]


def guess_header_line(sheet: Sheet, others: list[Sheet]) -> int:
    rows = [row.cells[:200] for row in sheet.rows[:LINES_TO_SAMPLE]]
    elsewhere = {key(cell) for other in others for cells in _body(other) for cell in cells}
    widest = max(sum(map(bool, cells)) for cells in rows)
    if all(len(cells) == 1 for cells in rows):  # only names
        return sheet.rows[0].line if says(rows[0][0], "name") or is_just(rows[0][0], "person") else 0
    end = 0
    for cells in rows:
        filled = list(filter(None, cells))
        if len(cells) == 1 or cells[0].startswith("# "):
            is_header = False if key(cells[0]) in elsewhere else None
        else:
            is_header = _is_header(cells, rows[end + 1 :], elsewhere)
        if is_header is False:
            break
        end += 1
        is_title = len(filled) < widest - 1 or len(cells) == 1 or cells[0].startswith("# ")
        if not is_title or is_header and len(filled) > 1:
            while end < len(rows) - 1 and _goes_on(rows[end], rows[end + 1 :]):
                end += 1
            break
    return sheet.rows[end - 1].line if end else 0


def _body(sheet: Sheet) -> Rows:
    """Another sheet's headings may well be the same as this one's, so only what is under them counts."""
    rows = [row.cells[:30] for row in sheet.rows[:500]]
    top = next((n for n, cells in enumerate(rows) if len(cells) > 1), 0)
    is_header = _is_header(rows[top], rows[top + 1 : LINES_TO_SAMPLE], set()) is not False
    return rows[top + 1 if is_header else top :]


def _kind(cell: str) -> str:
    return "number" if rank_in(cell) else kind(cell)


def _kinds(column: int, rows: Rows) -> set[str]:
    return {_kind(cells[column]) if column < len(cells) else "" for cells in rows}


def _is_header(cells: list[str], below: Rows, elsewhere: set[str]) -> bool | None:
    """None if nothing tells. A title of several cells is such a row."""
    lower = {key(cell) for row in below for cell in row}
    texts = [key(cell) for cell in cells if kind(cell) == "text"]
    new = [text for text in texts if text not in lower]
    if any(is_just(text.removeprefix("your "), "name", "person") for text in new):
        return True
    under = [_kinds(i, below[len(below) // 2 :]) - {""} or _kinds(i, below) - {""} for i in range(len(cells))]
    unlike = sum(bool(kind(cell) and kinds) and _kind(cell) not in kinds for cell, kinds in zip(cells, under))
    if unlike and unlike >= len(texts) - len(new) or unlike > 1:
        return True if sum(map(bool, cells)) > 2 or len(cells) >= max(map(len, below)) else None
    margin = next((column for column, cell in enumerate(cells) if cell), 0)
    if below and any(below[0][:margin]):
        return True  # the empty corner of a grid
    if not texts or texts[0] in elsewhere or most_of(text in lower for text in texts):
        return False  # names come again, and headings do not
    if any(says(text, "choice") and len(text.split()) < 4 for text in set(new) - elsewhere):
        return True
    is_counting = len(cells) > 2 and cells[1:] == [str(number) for number in range(1, len(cells))]
    return False if lower.intersection(texts if is_counting else filter(None, map(key, cells))) else None


def _goes_on(cells: list[str], below: Rows) -> bool:
    """A further row of the header has no time and no number where everybody else has one."""
    if "ImportId" in "".join(cells + below[0]) or "name" in map(key, cells):
        return True
    kinds = [_kinds(column, below) for column in range(len(below[-1]))]
    steady = [column for column, found in enumerate(kinds) if found in ({"time"}, {"number"})]
    if any(_kinds(column, [cells]) <= {"time", "number"} for column in steady):
        return False
    is_gapped = not cells[0] and all(row[0] for row in below)
    return sum(kind(cell) == "text" for cell in cells) > 1 and (
        {"time"} in kinds or is_gapped and bool(steady)
    )
