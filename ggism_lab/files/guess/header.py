"""Where a table's header ends: at the last row that is unlike the people under it."""

from ..formats.rows import LINES_TO_SAMPLE, Sheet
from ..names import key
from ..words import is_just, kind, rank_in, says

Rows = list[list[str]]


def guess_header_line(sheet: Sheet, others: list[Sheet]) -> int:
    rows = [row.cells[:200] for row in sheet.rows[:LINES_TO_SAMPLE]]
    if all(len(cells) == 1 for cells in rows):  # only names
        return sheet.rows[0].line if says(rows[0][0], "name") or is_just(rows[0][0], "person") else 0
    elsewhere = {key(cell) for other in others for cells in _body(other) for cell in cells}
    widest = max(sum(map(bool, cells)) for cells in rows)
    end = 0
    for cells in rows:
        filled, below = list(filter(None, cells)), rows[end + 1 :]
        is_remark = len(cells) == 1 or cells[0].startswith("# ")
        is_wide = not is_remark and len(filled) >= widest - 1
        is_plain = not is_remark and _is_plainly_a_header(cells, below, elsewhere)
        if not is_plain and (key(filled[0]) in elsewhere or not is_remark and _recurs(filled, below)):
            break
        end += 1
        if (
            is_wide and (is_plain or len(filled) >= min(widest, 3)) or is_plain and len(filled) > 1
        ):  # no title
            while end < len(rows) - 1 and _goes_on(rows[end], rows[end + 1 :]):
                end += 1
            break
    return sheet.rows[end - 1].line if end else 0


def _body(sheet: Sheet) -> Rows:
    """Another sheet's headings may well be the same as this one's, so only what is under them counts."""
    rows = [row.cells[:30] for row in sheet.rows[:500]]
    wide = min(max(map(len, rows)), 3)
    return rows[next((n for n, cells in enumerate(rows, 1) if len(cells) >= wide > 1), 0) :]


def _kinds(column: int, rows: Rows) -> set[str]:
    cells = (row[column] if column < len(row) else "" for row in rows)
    return {"number" if rank_in(cell) else kind(cell) for cell in cells}


def _is_plainly_a_header(cells: list[str], below: Rows, elsewhere: set[str]) -> bool:
    """It has the empty corner of a grid, the words of a heading, or text where the rows have numbers."""
    margin = next(column for column, cell in enumerate(cells) if cell)
    if below and any(below[0][:margin]):
        return True
    could_be_a_title = len(cells) == 2 and any(row[2:] for row in below)
    for column, cell in enumerate(cells):
        if not kind(cell) or any(row[column : column + 1] == [cell] for row in below if kind(cell) == "text"):
            continue
        is_choice = says(cell, "choice") and len(cell.split()) < 4 and key(cell) not in elsewhere
        if is_just(key(cell).removeprefix("your "), "name", "person") or is_choice and kind(cell) == "text":
            return True
        under = _kinds(column, below[len(below) // 2 :]) - {""} or _kinds(column, below) - {""}
        if under and not under & _kinds(column, [cells]) and not could_be_a_title:
            return True
    return False


def _recurs(cells: list[str], below: Rows) -> bool:
    """Names come again lower down, and headings do not."""
    later = set(map(key, cells[1:]))
    return "text" not in map(kind, cells) or any(key(cell) in later for row in below for cell in row)


def _goes_on(cells: list[str], below: Rows) -> bool:
    """A further row of the header has no time and no number where everybody else has one."""
    if "ImportId" in "".join(cells + below[0]) or "name" in map(key, cells):
        return True
    kinds = [_kinds(column, below) for column in range(len(below[-1]))]
    steady = [column for column, found in enumerate(kinds) if found in ({"time"}, {"number"})]
    if not steady or any(_kinds(column, [cells]) <= {"time", "number"} for column in steady):
        return False
    is_gapped = not cells[0] and all(row[0] for row in below)
    return sum(kind(cell) == "text" for cell in cells) > 1 and ({"time"} in kinds or is_gapped)
