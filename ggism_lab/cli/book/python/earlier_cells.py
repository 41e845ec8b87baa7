"""Find what an answer needs from the cells above it. This module runs in the reader's browser.

A notebook would have run all of those cells. Most of them draw, or take long, so the book runs only the
statements that set a name which the answer reads, and those that they need in turn.
"""

import ast
import linecache
import symtable
from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple


class Statement(NamedTuple):
    """A statement at the top level of a cell, with the global names that it deals with."""

    code: CodeType
    sets: set[str]
    reads: set[str]
    changes: set[str]
    is_import: bool


def statements(source: str, file: str) -> list[Statement]:
    """The statements of a cell. A traceback will find their lines under the name `file`."""
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    return [_described(part, file) for node in ast.parse(source, file).body for part in _one_name_each(node)]


def needed_by(answer: list[Statement], cells: list[str]) -> list[Statement]:
    """The statements of the cells that must run before the answer, in their order.

    >>> cells = ["a = [1]", "b = 2", "a.append(3)", "c = a + a"]
    >>> [sorted(s.sets | s.changes) for s in needed_by(statements("print(c)", "answer"), cells)]
    [['a'], ['a'], ['c']]
    """
    earlier = []
    for number, cell in enumerate(cells):
        try:
            earlier += statements(cell, f"<cell {number}>")
        except (SyntaxError, ValueError):
            continue  # an earlier answer that is half written sets nothing, as in a notebook
    modules = {name for statement in earlier if statement.is_import for name in statement.sets}
    wanted = _read_before_set(answer)
    while True:
        needed = [s for s in earlier if wanted & (s.sets | (s.changes - modules))]
        more = {name for statement in needed for name in statement.reads} - wanted
        if not more:
            return needed
        wanted |= more


def _read_before_set(answer: list[Statement]) -> set[str]:
    wanted: set[str] = set()
    own: set[str] = set()
    for statement in answer:
        wanted |= (statement.reads | statement.changes) - own
        own |= statement.sets
    return wanted


def _one_name_each(node: ast.stmt) -> list[ast.stmt]:
    """Divide an import, so that `from ggism_lab import exercises, plots` can be half done."""
    if isinstance(node, ast.ImportFrom):
        return [ast.copy_location(ast.ImportFrom(node.module, [a], node.level), node) for a in node.names]
    return [node]


def _described(node: ast.stmt, file: str) -> Statement:
    code = compile(ast.Module([node], []), file, "exec")
    table = symtable.symtable(ast.unparse(node), file, "exec")
    sets = {symbol.get_name() for symbol in table.get_symbols() if symbol.is_local()}
    is_import = isinstance(node, ast.Import | ast.ImportFrom)
    return Statement(code, sets, set(_globals_read(table)), set(_changed(node)), is_import)


def _globals_read(table: symtable.SymbolTable) -> Iterator[str]:
    yield from (s.get_name() for s in table.get_symbols() if s.is_referenced() and s.is_global())
    for inner in table.get_children():
        yield from _globals_read(inner)


def _changed(node: ast.AST) -> Iterator[str]:
    """The names whose values a statement may change, as in `a[0] = 1`, `a += [1]` or `a.append(1)`."""
    match node:
        case ast.FunctionDef() | ast.ClassDef():
            return
        case ast.AugAssign(target=ast.Name(id=name)):
            yield name
        case (
            ast.Subscript(value=owner, ctx=ast.Store() | ast.Del())
            | ast.Attribute(value=owner, ctx=ast.Store())
            | ast.Expr(value=ast.Call(func=ast.Attribute(value=owner)))
        ):
            while isinstance(owner, ast.Subscript | ast.Attribute | ast.Call):
                owner = owner.func if isinstance(owner, ast.Call) else owner.value
            if isinstance(owner, ast.Name):
                yield owner.id
    for child in ast.iter_child_nodes(node):
        yield from _changed(child)
