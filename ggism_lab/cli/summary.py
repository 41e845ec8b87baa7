"""A solution beside the two Gale–Shapley matchings, as the command prints it: in text or in JSON."""

import json
from decimal import ROUND_FLOOR
from typing import Any

from ..deferred_acceptance import gale_shapley
from ..fairness import Disutility, Number, Weights, as_float, disutilities, ggi
from ..matching import Matching
from ..solvers.search import Solution
from ..tables import aligned, decimal

FIGURES = 10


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
        bound = decimal(solution.lower_bound, FIGURES, ROUND_FLOOR)
        proof = f"not proven optimal: no stable matching is below {bound}"
    comparison: list[list[object]] = [["", "GGI", "worst rank", *(f"total rank, {x}" for x in labels)]]
    titles = ["This matching", *(f"Gale–Shapley, {label} propose" for label in labels)]
    for title, other in zip(titles, [matching, *_extremes(matching)]):
        value = decimal(_value(other, weights, disutility), FIGURES)
        remark = "(the same couples)" if other is not matching and other == matching else ""
        comparison.append([title, value, max(other.ranks, default=0), *map(sum, other.side_ranks), remark])
    blocks = [
        aligned([couples.header, *couples.rows]),
        singles or ["Nobody stays single."],
        [f"GGI {decimal(solution.value, FIGURES)} (lower is fairer), by {solution.method}, {proof}."],
        aligned(comparison),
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
        "lower_bound": as_float(solution.lower_bound),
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
    return {"ggi": as_float(value), "couples": couples}


def _extremes(matching: Matching) -> list[Matching]:
    return [gale_shapley(matching.market, proposers) for proposers in matching.market.labels]


def _value(matching: Matching, weights: Weights, disutility: Disutility) -> Number:
    return ggi(disutilities(matching, disutility), weights)


def _printable(line: str) -> str:
    """A name from a form must not be able to drive the terminal."""
    return "".join(ascii(c)[1:-1] if c < " " or "\x7f" <= c <= "\x9f" else c for c in line)
