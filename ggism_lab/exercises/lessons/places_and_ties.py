"""The checks of lesson 10."""

import math
import random
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

from ... import Market, Matching, blocking_pairs, example, gale_shapley
from ...market import Name
from ...tables import listed
from ..checking import judged, prediction, satisfying, vetted
from ..values import is_list_of, same

STUDENTS = ["Ada", "Ben", "Cleo", "Dan", "Eva", "Fay", "Gil", "Hal"]
PROJECTS = ["Robot", "Game", "Maps", "Logic"]


def _draw(market: Market, seed: int, proposers: str = "students") -> Matching:
    return Matching(market, gale_shapley(market.break_ties(seed), proposers).pairs)


def _with_a_larger_robot() -> list[int]:
    strict = example("project_class").break_ties(10)
    larger = Market(strict.men, strict.women, strict.labels, {**strict.capacities, "Robot": 10})
    seats = [project for project in larger.men["Gil"] for _ in range(larger.capacities[project])]
    return [seats.index("Logic") + 1, larger.men.rank("Gil", "Logic"), len(gale_shapley(larger).pairs)]


def _fault(answer: Any, start: Matching) -> str | None:
    """What keeps an answer from being a stable matching in which no student has lost."""
    matching = vetted(Matching, start.market, answer)
    if blocking := blocking_pairs(start.market, matching):
        return "That is not stable, because {} and {} block it.".format(*blocking[0])
    losers = set(start.market.men).intersection(matching.changes_from(start)[1])
    return f"No student may lose, but {min(map(str, losers))} does." if losers else None


def _judge_by_hand(answer: Any) -> str | None:
    start = _draw(example("project_class"), 3)
    if fault := _fault(answer, start):
        return fault
    gained = set(start.market.men).intersection(Matching(start.market, answer).changes_from(start)[0])
    return "That is stable, but fewer than two students are better off." if len(gained) < 2 else None


def _every_matching() -> Iterator[tuple[Market, Matching]]:
    market = Market(
        {"Ada": [["Game", "Maps"]], "Ben": ["Maps", "Game"], "Cleo": ["Maps", "Game"], "Dan": ["Maps"]},
        {"Game": ["Ada", "Ben", "Cleo", "Dan"], "Maps": [["Ada", "Cleo"], "Dan"]},
        ("students", "projects"),
        {"Game": 2, "Maps": 1},
    )
    for chosen in product([*market.women, None], repeat=len(market.men)):
        with suppress(ValueError):  # too many in a project, or a pair who do not list each other
            yield market, Matching(market, {s: p for s, p in zip(market.men, chosen) if p})


def _judge_blocking(answer: Any, market: Market, matching: Matching) -> str | None:
    expected = set(blocking_pairs(market, matching))
    if same(answer, expected):
        return None
    everyone = list(product(market.men, market.women))
    if not isinstance(answer, list | tuple):
        return "Return a list of pairs, each as (student, project)."
    given = [tuple(pair) if is_list_of(pair, str) else None for pair in answer]
    for pair in given:
        if pair is None or pair not in everyone:
            return "Each entry should be a pair of names, as (student, project)."
        if pair not in expected:
            return f"{pair[0]} and {pair[1]} do not block: {_why_content(matching, *pair)}."
    student, project = min(expected - set(given))
    has_room = project in matching.free_places
    reason = "has a free place" if has_room else f"prefers {student} to the worst student whom it holds"
    return f"You missed {student} and {project}: {student} would gain, and {project} {reason}."


def _why_content(matching: Matching, student: Name, project: Name) -> str:
    students, projects = matching.market.sides()
    if not (students.rank(student, project) and projects.rank(project, student)):
        return "they do not both list each other, and a rank of 0 means not listed"
    if students.rank(student, project) >= matching.men_ranks.get(student, math.inf):
        return f"{student} already has a project that is at least as good"
    return f"{project} is full of students whom it likes at least as much"


def _marked_classes(seeds: range) -> Iterator[tuple[Market, Matching]]:
    for size, seed in product((2, 3, 4), seeds):
        rng, projects, students = random.Random(seed), PROJECTS[:size], STUDENTS[: 2 * size]
        marked = {project: rng.sample(students, 2 * size) for project in projects}
        market = Market(
            {student: rng.sample(projects, size) for student in students},
            {project: [order[:size], order[size:]] for project, order in marked.items()},
            ("students", "projects"),
            dict.fromkeys(projects, 2),
        )
        yield market, _draw(market, seed, "projects")


def _half_placed() -> Iterator[tuple[Market, Matching]]:
    for market, stable in _marked_classes(range(100, 104)):
        yield market, Matching(market, dict(stable.couples()[::2]))


def _judge_improved(answer: Any, market: Market, start: Matching) -> str | None:
    if fault := _fault(answer, start):
        return fault
    as_good = [market.men[student][: market.men.rank(student, answer[student])] for student in market.men]
    for projects in product(*as_good):
        other = dict(zip(market.men, projects))
        if other != answer and max(Counter(projects).values()) == 2 and not blocking_pairs(market, other):
            moves = listed(f"{s} to {other[s]}" for s in market.men if other[s] != answer[s])
            return f"That is stable, but it can be improved again, by moving {moves}."
    return None


CHECKS = {
    "10.1": prediction(
        _with_a_larger_robot,
        "Write out Gil's list of seats, and then look at which projects Ida has listed.",
        {"Places never change a rank.": [..., 11, ...], "Robot already had a free place.": [..., ..., 9]},
    ),
    "10.2": judged(_judge_by_hand),
    "10.3": satisfying(_every_matching, _judge_blocking, without=[blocking_pairs]),
    "10.4": satisfying(lambda: _marked_classes(range(15)), _judge_improved),
}
UNSEEN = {
    "10.3": _half_placed,
    "10.4": lambda: _marked_classes(range(100, 104)),
}
