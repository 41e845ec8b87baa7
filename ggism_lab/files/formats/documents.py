"""A market in JSON, YAML or Python: a mapping for each side, from a name to a list. Nothing is ever run."""

import ast
import json
import re
import sys
import warnings
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ...market import Name
from ..answers import Answer, Group
from ..names import Entry, names_in, tidy
from ..report import MOST_PEOPLE, FileError, Report, too_many_people
from ..words import says

# The parsers of YAML and Python need hundreds of times a text's size in memory.
MOST_MEGABYTES_PARSED = 5
MOST_DEPTH = 8
MOST_NAMES_IN_YAML = 500_000

_SHAPE = 'Write it as {"men": {"Al": ["Bea", "Cy"], …}, "women": {"Bea": ["Al"], …}}.'


class _Object(list[tuple[Any, Any]]):
    """A mapping as its pairs, since a dict would drop a repeated key."""

    def __init__(self, pairs: Iterable[tuple[Any, Any]]) -> None:
        super().__init__(pairs)
        for _, value in self:
            if type(value) is list:
                with suppress(TypeError):  # unless the list holds numbers or ties
                    value[:] = map(sys.intern, value)  # one string a name halves the memory of a large file


def language_of(file: str, text: str) -> str | None:
    start = re.sub(r"(?m)^\s*(#.*|---\s*)$", "", text[:10_000])
    if re.search(r"(?m)^\w+ *(:[^=\n]+)?= *[\[{]", start) or re.match(r"\s*\{\s*['\d]", start):
        return "Python"
    if file.lower().endswith(".json") or re.match(r"""\s*(\{\s*["}]|\[\s*["\[{])""", text):
        return "JSON"
    # Typed lists are YAML of a kind too. What marks YAML is a key with lists, or items of one, under it.
    has_key = re.match(r"\s*[^\n:,]+: *(#.*)?\n\s*(- |[^\n:]+:)", start) or file.endswith((".yml", ".yaml"))
    has_lists = re.search(r"(?m)^ +[^\n:]+: +[\[&*{]|^ *- +([^:\n]+$|name:)", start)
    return "YAML" if has_key and has_lists else None


def read_document(file: str, text: str, language: str, report: Report) -> list[Group]:
    if language != "JSON" and len(text) > MOST_MEGABYTES_PARSED * 10**6:
        raise FileError(f"{file} is past the limit of {MOST_MEGABYTES_PARSED} MB for {language}. Use JSON.")
    try:
        top = {"JSON": _json, "YAML": _yaml, "Python": _python}[language](file, text, report)
    except FileError:
        raise
    except (RecursionError, MemoryError, ValueError):
        raise FileError(f"{file} is nested too deeply, or holds too long a number. {_SHAPE}") from None
    if not isinstance(top, _Object) or not top:
        raise FileError(f"{file} holds no sides. {_SHAPE}")
    if len(top) > MOST_PEOPLE:
        raise too_many_people(file)
    report.sentences.append(f"{file}: in this {language}, each name has its list, best first.")
    if not any(isinstance(side, _Object) or _is_records(side) for _, side in top):
        return [_group(file, language, None, top)]
    if len(top) > 4:
        raise FileError(f"{file} has {len(top):,} keys, and a market has two sides and capacities. {_SHAPE}")
    groups = [_group(file, language, str(label), side) for label, side in top]
    # The keys of an object are in no particular order, so here the labels say which side is the men.
    if [group.label.lower() for group in groups[:2]] == ["women", "men"] and type(top[0][1]) is _Object:
        groups[:2] = groups[1], groups[0]
    return groups


def _json(file: str, text: str, report: Report) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_Object)
    except json.JSONDecodeError as error:
        raise FileError(
            f"{file}, line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg}). "
            "Check the quotes, commas and brackets there. JSON allows no comments and no trailing comma."
        ) from None


def _yaml(file: str, text: str, report: Report) -> Any:
    import yaml

    # A BaseLoader leaves every name as text, No and 007 too, and builds no objects of Python's.
    class Loader(getattr(yaml, "CBaseLoader", yaml.BaseLoader)):  # type: ignore[misc]
        def construct_mapping(self, node: Any, deep: bool = False) -> _Object:
            return _Object(self.construct_pairs(node, deep))

    try:
        depth = 0
        for event in yaml.parse(text, Loader):  # deep nesting would overflow the stack of the C parser
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > MOST_DEPTH:
                raise RecursionError
        return yaml.load(text, Loader)
    except yaml.YAMLError as error:
        raise FileError(f"{file} is not valid YAML: {tidy(str(error))[:300]}") from None


def _python(file: str, text: str, report: Report) -> Any:
    def value(node: Any) -> Any:
        if isinstance(node, ast.Dict):
            return _Object((value(name), value(given)) for name, given in zip(node.keys, node.values))
        if isinstance(node, ast.List | ast.Tuple):
            return list(map(value, node.elts))
        try:
            return ast.literal_eval(node)
        except (ValueError, TypeError):
            where = f"{file}, line {node.lineno}" if node else file
            raise FileError(f"{where}: write out the names in quotes. Code is never run.") from None

    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(text).body
    except SyntaxError as error:
        raise FileError(f"{file}, line {error.lineno}: this is not valid Python ({error.msg}).") from None
    sides = []
    for statement in statements:
        if isinstance(statement, ast.Assign | ast.AnnAssign | ast.Expr) and type(statement.value) is ast.Dict:
            names = [node.id for node in ast.walk(statement) if isinstance(node, ast.Name)]
            label = re.sub(r"(?i)(?<=.)_?(pref[a-z]*|lists?|rankings?)$", "", names[0]) if names else ""
            sides.append((label, value(statement.value)))
        else:
            report.warnings.append(f"{file}, line {statement.lineno}: skipped code, which is never run.")
    is_whole = len(sides) == 1 and (not sides[0][0] or all(type(v) is _Object for _, v in sides[0][1]))
    return sides[0][1] if is_whole else _Object(sides)


def _is_records(side: Any) -> bool:
    return type(side) is list and bool(side) and all(isinstance(person, _Object) for person in side)


def _group(file: str, language: str, label: str | None, side: Any) -> Group:
    where = file if label is None else f"{file}, {label}"
    group = Group(file, language, [], label or "", exact=language != "YAML")
    if _is_records(side) and all("name" in (word for word, _ in person) for person in side):
        side = _Object((next(v for word, v in person if word == "name"), person) for person in side)
    if side != [] and not isinstance(side, _Object):
        raise FileError(f"{where}: this is not a side. {_SHAPE}")
    if len(side) > MOST_PEOPLE:
        raise too_many_people(where)
    if side and all(re.fullmatch(r"-?[\d.]+", str(v)) for _, v in side if not isinstance(v, list)):
        group.has_lists = any(isinstance(given, list) for _, given in side)
    size = 0
    for name, given in side:
        if not isinstance(name, Name):
            raise FileError(f"{where}: a name must be text or a whole number. {_SHAPE}")
        answer = Answer(where, name)
        if not group.has_lists:
            answer.places, given = str(given), []
        elif isinstance(given, _Object) and len(given) <= 3:
            places = [v for word, v in given if says(str(word), "places") and not isinstance(v, list)]
            lists = [v for word, v in given if word != "name" and v not in places]
            answer.places, given = str(places[0]) if places else "", lists[0] if len(lists) == 1 else None
        try:
            answer.entries = _entries(where, [] if given == "" and language == "YAML" else given)
        except TypeError:
            answer.faults.append('has no list of names. Write it as ["Bea", "Cy"], best first.')
        group.answers.append(answer)
        size += len(names_in(answer.entries)) if language == "YAML" else 0
        if size > MOST_NAMES_IN_YAML:
            raise FileError(
                f"{where} is past YAML's limit of {MOST_NAMES_IN_YAML:,} names in lists. Use JSON."
            )
    return group


def _entries(where: str, given: Any) -> list[Entry]:
    if type(given) is not list:
        raise TypeError
    is_flat = set(map(type, given)) <= {str, int}
    # Counted before any tie is copied, since YAML's aliases let a short text stand for a vast one.
    size = len(given) if is_flat else sum(len(entry) if type(entry) is list else 1 for entry in given)
    if size > MOST_PEOPLE:
        raise too_many_people(where)
    return given if is_flat else [_tie(e) if type(e) in (list, set) else _name(e) for e in given]


def _tie(names: Iterable[Any]) -> Entry:
    if not names:
        raise TypeError
    return tuple(map(_name, sorted(names, key=str) if type(names) is set else names))


def _name(value: Any) -> Name:
    if type(value) is float and value.is_integer():
        return int(value)
    if type(value) not in (str, int):
        raise TypeError
    return value
