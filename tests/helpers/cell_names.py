"""Which global names a notebook's cell sets, and which it needs from other cells."""

import ast
import builtins

FUNCTIONS = (ast.FunctionDef, ast.Lambda)
SCOPES = (*FUNCTIONS, ast.ClassDef, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def names_set(source):
    """For each name, the text of the statements that set it."""
    statements = {}
    for statement in ast.parse(source).body:
        for name in _bound(statement):
            is_import = isinstance(statement, ast.Import | ast.ImportFrom)
            statements[name] = statements.get(name, "") + ("import" if is_import else ast.unparse(statement))
    return statements


def names_needed(source):
    """The names that the cell reads before it has set them."""
    needed, known = set(), {*vars(builtins), "display"}
    body = ast.parse(source).body
    for statement in body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):  # whose body runs later
            needed |= _read(statement) - known - set(names_set(source))
        elif isinstance(statement, ast.Assign | ast.AugAssign):
            needed |= _read(statement) - known
        else:
            needed |= _read(statement) - known - _bound(statement)
        known |= _bound(statement)
    return needed


def names_in_functions(source):
    """The global names that the cell's functions will look up whenever they are called."""
    functions = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    return {name for function in functions for name in _read(function) - {function.name}}


def _bound(node):
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, SCOPES):
        return set()
    if isinstance(node, ast.alias):
        return {node.asname or node.name.partition(".")[0]}
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Store) else set()
    if isinstance(node, ast.arg):
        return {node.arg}
    own = {node.name} if isinstance(node, ast.ExceptHandler) and node.name else set()
    return own.union(*map(_bound, ast.iter_child_nodes(node)))


def _read(node):
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    children = list(ast.iter_child_nodes(node))
    read = set().union(*map(_read, children))
    if isinstance(node, ast.AugAssign):
        return read | _bound(node.target)
    return read.difference(*map(_bound, children)) if isinstance(node, SCOPES) else read
