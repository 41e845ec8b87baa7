"""Which columns are a grid, with a person at the head of each."""

from ..names import key, whole_number
from ..people import People
from ..plan import Columns
from ..report import Report
from ..table import InputTable
from ..words import rank_in, says

Subjects = dict[int, tuple[str, str]]  # for each column, its question and whom that is about


def guess_grid(table: InputTable, free: list[int], people: People, report: Report) -> Columns:
    """The columns that are headed by a person. The others of their question are absent or misspelt.

    >>> guess_grid(InputTable.of("Name,Bea,Zed,Age", "Al,2,1,19"), [1, 2, 3], People(["Bea"]), Report())
    (1, 2)
    """
    subjects = table.subjects(free, people)
    known = [i for i, (_, name) in subjects.items() if name in people and whole_number(name) is None]
    known = _one_question_each(table, known, subjects)
    questions, used = {subjects[i][0] for i in known}, {cell for i in known for cell in table.cells(i)}
    grid = set(known)
    for i, (question, name) in reversed(subjects.items()):  # so that the grid's right end is known
        if question not in questions or "] [" in name or i in grid:
            continue
        is_alike = table.mostly(i, lambda cell: rank_in(cell) is not None or cell in used)
        if is_alike and not name and i > known[0]:
            report.problems.append(f"{table.sheet}: column {i + 1} has ranks and no heading. Add the name.")
        elif question or (is_alike and _may_be_a_person(table, i, known, grid)):
            grid.add(i)
    return tuple(sorted(grid))


def _one_question_each(table: InputTable, columns: list[int], subjects: Subjects) -> list[int]:
    """Of several questions about the same people, the columns of the first that holds ranks.

    >>> table = InputTable.of("Met [Bea],Order [Bea]", "Yes,1")
    >>> _one_question_each(table, [0, 1], table.subjects([0, 1], People(["Bea"])))
    [1]
    """
    ranked = {subjects[i][0] for i in columns if table.mostly(i, rank_in)}
    first: dict[str, str] = {}
    for i in sorted(columns, key=lambda i: subjects[i][0] not in ranked):
        first.setdefault(key(subjects[i][1]), subjects[i][0])
    return [i for i in columns if subjects[i][0] == first[key(subjects[i][1])]]


def _may_be_a_person(table: InputTable, column: int, known: list[int], grid: set[int]) -> bool:
    """Whether a bare heading that nobody has could be someone who never answered.

    "Age" or "Limit" is not, unless its ranks fit in among the others, as those of someone called Max do.

    >>> [_may_be_a_person(InputTable.of("Bea,Max", row), 1, [0], {0}) for row in ("2,1", "1,1")]
    [True, False]
    """
    heading = table.headings[column]
    if not says(heading, "extra", "places"):
        return heading not in ("", "#") and not heading.endswith("?")
    rows = [row for row in table.sample if row[column]]
    ranks = [(rank_in(row[column]) or 0, {rank_in(row[i]) or 0 for i in known}) for row in rows]
    is_inside = min(grid) < column < max(grid) and not says(heading, "extra")
    fills_a_gap = any(own < max(rest) for own, rest in ranks)
    return (is_inside or fills_a_gap) and all(own not in rest for own, rest in ranks)
