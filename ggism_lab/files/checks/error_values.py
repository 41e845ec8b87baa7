"""A spreadsheet's error values, such as #N/A, each of which stands where something has been lost."""

import re

from ..plan import Plan
from ..report import Report, few
from ..table import InputTable
from ..words import ERROR_VALUE, NOT_AVAILABLE, kind


def check_for_error_values(table: InputTable, plan: Plan, report: Report) -> None:
    """Name each cell that the plan uses and that holds one."""
    used = sorted(set(table.columns) - set(plan.unused(table)))
    problems, warnings = [], []
    for line, row in zip(table.lines, table.rows):
        for i in used if "#" in "".join(row) else []:
            if found := ERROR_VALUE.search(row[i]):
                start = f"{table.where(line)}: cell {_letters(i)}{line} holds the error value {found[0]}."
                if _ends_a_list(row, i, plan):
                    warnings.append(f"{start} It was taken for the end of the list.")
                else:
                    problems.append(f"{start} Mend its formula, or type in what it should hold.")
    report.problems += few(problems)
    report.warnings += few(warnings)


def _ends_a_list(row: list[str], column: int, plan: Plan) -> bool:
    """Whether this is the #N/A that a look-up gives for each choice after someone's last.

    >>> [_ends_a_list(["Cy", "#N/A", last], 1, Plan(1, (), list_columns=(0, 1, 2))) for last in ("Bea", "")]
    [False, True]
    """
    if plan.layout != "order" or column not in plan.list_columns[1:]:
        return False
    later = plan.list_columns[plan.list_columns.index(column) :]
    is_last = kind(row[plan.list_columns[0]]) and not any(kind(row[i]) for i in later)
    return bool(is_last and re.fullmatch(NOT_AVAILABLE, row[column]))


def _letters(column: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(column + 1)
