"""Where a table's header ends: at the last row that is unlike the people under it."""

from itertools import takewhile

from ..formats.rows import LINES_TO_SAMPLE, Sheet
from ..names import key
from ..words import QUALTRICS_CODES, is_just, kind, rank_in, says, stem, words_of

COLUMNS_TO_SAMPLE = 200  # a header shows itself within these, and a grid may have thousands
ROWS_OF_OTHERS, COLUMNS_OF_OTHERS = 500, 30  # the best choices of so many people name nearly everyone
NARROWEST_HEADER = 3  # a title may have two cells, such as a word and a year
MOST_WORDS_IN_A_CHOICE = 3  # "Your first choice" is a heading, and a longer text may be somebody's remark
MOST_DIGITS_IN_PLACES = 3  # a longer number beside a word is a year

Rows = list[list[str]]


def guess_header_line(sheet: Sheet, others: list[Sheet]) -> int:
    """The line on which the header ends, or 0 if there is none."""
    rows = [row.cells[:COLUMNS_TO_SAMPLE] for row in sheet.rows[:LINES_TO_SAMPLE]]
    if all(len(cells) == 1 for cells in rows):
        count = _headings_over_names([cells[0] for cells in rows])
    else:
        count = _rows_of_header(rows, {key(cell) for other in others for row in _body(other) for cell in row})
    return sheet.rows[count - 1].line if count else 0


def _headings_over_names(cells: list[str]) -> int:
    """How many cells at the top of a lone column are made of the words of headings.

    >>> _headings_over_names(["Topic_ID", "T1", "T2"]), _headings_over_names(["Topic A", "Topic B"])
    (1, 0)
    """
    meanings = "person", "host", "id", "name", "filler"
    headings = takewhile(lambda cell: all(is_just(word, *meanings) for word in words_of(cell).split()), cells)
    return len(list(headings)) or int(says(cells[0], "name") and stem(cells[0]) != stem(cells[-1]))


def _body(sheet: Sheet) -> Rows:
    """Another sheet's headings may well be the same as this one's, so only what is under them counts."""
    rows = [row.cells[:COLUMNS_OF_OTHERS] for row in sheet.rows[:ROWS_OF_OTHERS]]
    wide = min(max(map(len, rows)), NARROWEST_HEADER)
    start = next((count for count, cells in enumerate(rows, 1) if len(cells) >= wide > 1), 0)
    return rows[start:]


def _rows_of_header(rows: Rows, elsewhere: set[str]) -> int:
    """How many rows are titles or headings. `elsewhere` has the keys of the cells of the other sheets."""
    widest = max(sum(map(bool, cells)) for cells in rows)
    for index, cells in enumerate(rows):
        filled, below = list(filter(None, cells)), rows[index + 1 :]
        is_remark = len(cells) == 1 or cells[0].startswith("# ")
        is_plain = not is_remark and _is_plainly_a_header(cells, below, elsewhere)
        if not is_plain and key(filled[0]) in elsewhere:
            return index
        if is_remark:
            continue
        if not is_plain and (_recurs(filled, below) or _is_a_name_with_places(cells, below)):
            return index
        if _is_wider_than_a_title(len(filled), widest, is_plain):
            end = index + 1
            while end < len(rows) - 1 and _goes_on(rows[end], rows[end + 1 :]):
                end += 1
            return end
    return len(rows)


def _is_wider_than_a_title(filled: int, widest: int, is_plain: bool) -> bool:
    """Whether so many filled cells can head a table of this width. Plain headings need fewer.

    >>> _is_wider_than_a_title(2, 6, is_plain=True), _is_wider_than_a_title(2, 6, is_plain=False)
    (True, False)
    """
    all_but_a_corner = widest - 1
    if is_plain:
        return filled >= min(2, all_but_a_corner)
    return filled >= max(all_but_a_corner, min(widest, NARROWEST_HEADER))


def _kinds(column: int, rows: Rows) -> set[str]:
    cells = (row[column] if column < len(row) else "" for row in rows)
    return {"number" if rank_in(cell) else kind(cell) for cell in cells}


def _is_plainly_a_header(cells: list[str], below: Rows, elsewhere: set[str]) -> bool:
    """Whether it has the empty corner of a grid, the words of a heading, or text over numbers.

    >>> _is_plainly_a_header(["Nimi", "Ikä"], [["Al", "19"]], set())
    True
    """
    margin = next(column for column, cell in enumerate(cells) if cell)
    if below and any(below[0][:margin]):
        return True
    could_be_a_title = len(cells) == 2 and any(row[2:] for row in below)
    for column, cell in enumerate(cells):
        comes_again = kind(cell) == "text" and any(row[column : column + 1] == [cell] for row in below)
        if not kind(cell) or comes_again:
            continue
        if _is_worded_as_a_heading(cell, elsewhere):
            return True
        # The rows just below may be more of the header.
        under = _kinds(column, below[len(below) // 2 :]) - {""} or _kinds(column, below) - {""}
        if under and under.isdisjoint(_kinds(column, [cells])) and not could_be_a_title:
            return True
    return False


def _is_worded_as_a_heading(cell: str, elsewhere: set[str]) -> bool:
    """Whether the cell asks for a name or a choice, and is not a name that the other side lists.

    >>> _is_worded_as_a_heading("Your name", set()), _is_worded_as_a_heading("Option B", {"option b"})
    (True, False)
    """
    first, _, rest = key(cell).partition(" ")
    if is_just(rest if is_just(first, "own") else key(cell), "name", "person"):
        return True
    is_short_text = kind(cell) == "text" and len(cell.split()) <= MOST_WORDS_IN_A_CHOICE
    return is_short_text and says(cell, "choice") and key(cell) not in elsewhere


def _recurs(cells: list[str], below: Rows) -> bool:
    """Whether the row is a person's: names come again lower down, and headings do not.

    >>> _recurs(["Al", "Bea"], [["Bo", "Bea"]]), _recurs(["Nimi", "Toive"], [["Bo", "Bea"]])
    (True, False)
    """
    later = set(map(key, cells[1:]))
    return "text" not in map(kind, cells) or any(key(cell) in later for row in below for cell in row)


def _is_a_name_with_places(cells: list[str], below: Rows) -> bool:
    """Whether the row starts with a small number, or has one in a table of two columns.

    >>> _is_a_name_with_places(["2", "Bees"], [["3", "Tides"]]), _is_a_name_with_places(["Year", "2031"], [])
    (True, False)
    """
    are_small = [cell.isdecimal() and len(cell) <= MOST_DIGITS_IN_PLACES for cell in cells]
    return are_small[0] or (any(are_small) and all(len(row) <= 2 for row in [cells, *below]))


def _goes_on(cells: list[str], below: Rows) -> bool:
    """Whether this is a further row of the header: it has no time or number where everybody else has one.

    >>> _goes_on(["", "Bea", "Cy"], [["901", "1", "2"]]), _goes_on(["900", "2", "1"], [["901", "1", "2"]])
    (True, False)
    """
    if QUALTRICS_CODES in "".join(cells + below[0]) or any(
        is_just(c, "the_name") for c in filter(kind, cells)
    ):
        return True
    kinds = [_kinds(column, below) for column in range(len(below[-1]))]
    steady = [column for column, found in enumerate(kinds) if found in ({"time"}, {"number"})]
    if not steady or any(_kinds(column, [cells]) <= {"time", "number"} for column in steady):
        return False
    is_gapped = not cells[0] and all(row[0] for row in below)
    return sum(kind(cell) == "text" for cell in cells) > 1 and ({"time"} in kinds or is_gapped)
