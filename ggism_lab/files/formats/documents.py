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
from ..names import Entry, tidy
from ..report import MOST_PEOPLE, FileError, Report, too_many_people
from ..words import LISTS_IN_A_VARIABLE, kind, says

# The parsers of YAML and Python need hundreds of times a text's size in memory.
MOST_MEGABYTES_PARSED = 5
MOST_DEPTH = 8  # a tie in a list in a person's record on a side is 5 deep
MOST_ALIASED = 1_000_000  # names: aliases let a short text stand for a vast one, which takes time to check
LETTERS_IN_A_NAME = 100  # a longer text counts as several names
MOST_KEYS = 4  # two sides, and the places of each
MOST_FIELDS = 3  # a person's name, list and places
CHARACTERS_TO_SAMPLE = 10_000  # the language shows in the first lines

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
    start = re.sub(r"(?m)^\s*(#.*|---\s*)$", "", text[:CHARACTERS_TO_SAMPLE])
    is_named_yaml = file.lower().endswith((".yml", ".yaml"))
    # YAML's flow style has a bare name and a colon inside braces, which no tie in typed lists has.
    in_braces = re.match(r"""\s*([^\n:{}=]+:\s+)?\{\s*([^\s"'{}:,][^\n{}:,]*):\s""", start)
    if in_braces and (is_named_yaml or in_braces[1] or not in_braces[2].isdigit()):
        return "YAML"
    if re.search(r"(?m)^\w+ *(:[^=\n]+)?= *[\[{]", start) or re.match(r"\s*\{\s*['\d]", start):
        return "Python"
    if file.lower().endswith(".json") or re.match(r"""\s*(\{\s*["}]|\[\s*["\[{])""", text):
        return "JSON"
    # Typed lists are YAML of a kind too. What marks YAML is a key with lists, or items of one, under it.
    has_key = re.match(r"\s*[^\n:,]+: *(#.*)?\n\s*(- |[^\n:]+:)", start) or is_named_yaml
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
    if len(top) > MOST_KEYS:
        raise FileError(f"{file} has {len(top):,} keys, and a market has two sides and capacities. {_SHAPE}")
    if any(isinstance(label, list) for label, _ in top):
        raise FileError(f"{file}: the label of a side must be text. {_SHAPE}")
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
        _check_yaml_size(file, yaml.parse(text, Loader))
        return yaml.load(text, Loader)
    except yaml.YAMLError as error:
        raise FileError(f"{file} is not valid YAML: {tidy(str(error))[:300]}") from None


def _check_yaml_size(file: str, events: Iterable[Any]) -> None:
    """Refuse, before anything is built, what is nested too deeply or has aliases that stand for too much."""
    import yaml

    sizes: dict[str, int] = {}  # in names, of what each anchor stands for
    started: list[tuple[str, int]] = []  # the anchor of each open collection, and the size before it
    size = aliased = 0
    for event in events:
        if isinstance(event, yaml.AliasEvent):
            size += sizes.get(event.anchor, 0)
            aliased += sizes.get(event.anchor, 0)
        elif isinstance(event, yaml.ScalarEvent):
            sizes[event.anchor] = 1 + len(event.value) // LETTERS_IN_A_NAME
            size += sizes[event.anchor]
        elif isinstance(event, yaml.CollectionStartEvent):
            started.append((event.anchor, size))
            size += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = started.pop()
            sizes[anchor] = size - before
        if len(started) > MOST_DEPTH:  # which would overflow the stack of the C parser
            raise RecursionError
        if aliased > MOST_ALIASED:
            limit = f"YAML's limit of {MOST_ALIASED:,} names"
            raise FileError(
                f"{file}, line {event.start_mark.line + 1}: the aliases go past {limit}. Use JSON."
            )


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
            label = LISTS_IN_A_VARIABLE.sub("", names[0]) if names else ""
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
    group.has_lists = not _holds_only_places(side)
    for name, given in side:
        if not isinstance(name, Name):
            raise FileError(f"{where}: a name must be text or a whole number. {_SHAPE}")
        answer = Answer(where, name)
        answer.places, given = _places_and_list(given) if group.has_lists else (str(given), [])
        try:
            answer.entries = _entries(where, [] if given == "" and language == "YAML" else given)
        except TypeError:
            answer.faults.append('has no list of names. Write it as ["Bea", "Cy"], best first.')
        group.answers.append(answer)
    return group


def _holds_only_places(side: _Object) -> bool:
    """Whether each name has a number in place of a list. Some may have n/a or the like."""
    if any(isinstance(given, list) for _, given in side):
        return False
    kinds = {kind(str(given)) for _, given in side}
    return "number" in kinds and kinds <= {"number", ""}


def _places_and_list(given: Any) -> tuple[str, Any]:
    """What a person has, which is a list, or a record with a list and perhaps places."""
    if not isinstance(given, _Object) or len(given) > MOST_FIELDS:
        return "", given
    fields = [(word, value) for word, value in given if isinstance(word, str) and word != "name"]
    places = [value for word, value in fields if says(word, "places") and not isinstance(value, list)]
    lists = [value for _, value in fields if value not in places]
    return str(places[0]) if places else "", lists[0] if len(lists) == 1 else None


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
