"""An exercise, as the book reads it from its cell."""

import ast
import re
from typing import NamedTuple

from nbformat import NotebookNode


class Exercise(NamedTuple):
    """A cell that calls `check`, taken apart."""

    number: str
    stub: str  # the cell without the call
    call: str
    checked: str  # the expression that the call hands over


def exercise_in(cell: NotebookNode) -> Exercise | None:
    r"""The cell's exercise, if it has one.

    >>> from nbformat.v4 import new_code_cell
    >>> exercise_in(new_code_cell('answer = ...\n\ncheck("2.1", answer)'))
    Exercise(number='2.1', stub='answer = ...', call='check("2.1", answer)', checked='answer')
    """
    if cell.cell_type != "code" or not re.search(r"(?m)^check\(", cell.source):
        return None
    lines = cell.source.splitlines()
    for node in ast.parse(cell.source).body:
        match node:
            case ast.Expr(ast.Call(ast.Name("check"), [ast.Constant(str(number)), checked])):
                start, end = node.lineno - 1, node.end_lineno
                stub = "\n".join(lines[:start] + lines[end:]).strip()
                return Exercise(number, stub, "\n".join(lines[start:end]), ast.unparse(checked))
    return None
