"""A solution beside the two Gale–Shapley matchings, as the command prints it: in text or in JSON."""

import json
from decimal import Context
from fractions import Fraction
from typing import Any

from ..deferred_acceptance import gale_shapley
from ..fairness import Disutility, Number, Weights, disutilities, ggi
from ..matching import Matching
from ..solvers.search import Solution, as_float


def as_text(solution: Solution, weights: Weights, disutility: Disutility) -> str:
    matching, labels = solution.matching, solution.matching.market.labels
    couples = matching.table()
    singles = [
        f"Single {label}: {', '.join(map(str, names))}"
        for label, names in zip(labels, [matching.single_men, matching.single_women])
        if names
    ]
    proof = "proven optimal"
    if not solution.optimal:
        proof = f"not proven optimal: no stable matching is below {_decimal(solution.lower_bound)}"
    comparison: list[list[object]] = [["", "GGI", "worst rank", *(f"total rank, {x}" for x in labels)]]
    titles = ["This matching", *(f"Gale–Shapley, {label} propose" for label in labels)]
    for title, other in zip(titles, [matching, *_extremes(matching)]):
        value = _decimal(_value(other, weights, disutility))
        totals = [sum(other.men_ranks.values()), sum(other.women_ranks.values())]
        same = ["(the same couples)"] * (other is not matching and other == matching)
        comparison.append([title, value, max(other.ranks, default=0), *totals, *same])
    blocks = [
        _aligned([couples.header, *couples.rows]),
        singles or ["Nobody stays single."],
        [f"GGI {_decimal(solution.value)} (lower is fairer), by {solution.method}, {proof}."],
        _aligned(comparison),
    ]
    return "\n\n".join("\n".join(map(_printable, lines)) for lines in blocks) + "\n"


def as_json(solution: Solution, weights: Weights, disutility: Disutility) -> str:
    matching = solution.matching
    extremes = zip(matching.market.labels, _extremes(matching))
    summary = {
        "sides": matching.market.labels,
        **_described(matching, solution.value),
        "singles": [matching.single_men, matching.single_women],
        "optimal": solution.optimal,
        "lower_bound": as_float(Fraction(solution.lower_bound)),
        "method": solution.method,
        "gale_shapley": [
            {"proposers": label, **_described(other, _value(other, weights, disutility))}
            for label, other in extremes
        ],
    }
    return json.dumps(summary, ensure_ascii=False, indent=1) + "\n"


def _described(matching: Matching, value: Number) -> dict[str, Any]:
    couples = [
        {"names": [man, woman], "ranks": [matching.men_ranks[man], matching.women_ranks[woman]]}
        for man, woman in matching.pairs.items()
    ]
    return {"ggi": as_float(Fraction(value)), "couples": couples}


def _extremes(matching: Matching) -> list[Matching]:
    return [gale_shapley(matching.market, proposers) for proposers in matching.market.labels]


def _value(matching: Matching, weights: Weights, disutility: Disutility) -> Number:
    return ggi(disutilities(matching, disutility), weights)


def _decimal(value: Number) -> str:
    digits = Context(prec=10)
    return f"{digits.normalize(digits.divide(*value.as_integer_ratio())):f}"


def _aligned(rows: list[list[object]]) -> list[str]:
    """Every row, where a `Table` would shorten a long list."""
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows)] + [0]
    return ["  ".join(str(cell).ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows]


def _printable(line: str) -> str:
    """A name from a form must not be able to drive the terminal."""
    return "".join(ascii(c)[1:-1] if c < " " or "\x7f" <= c <= "\x9f" else c for c in line)
