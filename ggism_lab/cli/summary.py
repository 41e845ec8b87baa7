"""A solution beside the two Gale–Shapley matchings, as the command prints it: in text or in JSON."""

import json
import re
from decimal import ROUND_FLOOR
from typing import Any, NamedTuple

from ..deferred_acceptance import gale_shapley
from ..fairness import Disutility, Number, Weights, as_float, disutilities, ggi
from ..matching import Matching
from ..solvers.engine.search import Solution
from ..tables import aligned, decimal

FIGURES = 10
LOTTERY_SEED = 0
CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Score(NamedTuple):
    """What the solution was chosen for."""

    weights: Weights
    disutility: Disutility
    scored: str | None

    def of(self, matching: Matching) -> Number:
        values = disutilities(matching, self.disutility, self.scored)
        if callable(self.weights) or not values:
            return ggi(values, self.weights)
        return ggi(values, self.weights[: len(values)])  # a lottery may place too few to use them all


def as_text(solution: Solution, score: Score) -> str:
    matching = solution.matching
    couples = matching.table()
    notes = [f"{heading}: {', '.join(map(str, names))}" for heading, names in matching.left_over().items()]
    if not notes:
        notes = ["Everyone is placed." if matching.market.has_places else "Nobody stays single."]
    for label, pairs in zip(matching.market.labels, matching.unlisted):
        if pairs:
            names = ", ".join(f"{name} ({partner})" for name, partner in pairs)
            notes.append(f"Got someone they had not listed, {label}: {names}")
    blocks = [
        aligned([couples.header, *couples.rows]),
        notes,
        _verdict(solution, score),
        aligned(_comparison(matching, score)),
    ]
    return "\n\n".join("\n".join(map(_printable, lines)) for lines in blocks) + "\n"


def _verdict(solution: Solution, score: Score) -> list[str]:
    market = solution.matching.market
    lines, proof = [], "proven optimal"
    if market.has_ties:
        placed = f"Placed {len(solution.matching.pairs):,} of {len(market.men):,}."
        if solution.places_in_doubt:
            lines.append(
                f"{placed} Another stable matching might place up to {solution.places_in_doubt:,} more."
            )
        else:
            lines.append(f"{placed} No stable matching places more.")
    if not solution.optimal:
        bound = decimal(solution.lower_bound, FIGURES, ROUND_FLOOR)
        rivals = "stable matching of this size" if market.has_ties else "stable matching"
        proof = f"not proven optimal: no {rivals} is below {bound}"
    whose = "" if score.scored is None else f"{market.sides(score.scored)[0].label} only; "
    value = decimal(solution.value, FIGURES)
    return [*lines, f"GGI {value} ({whose}lower is fairer), by {solution.method}, {proof}."]


def _comparison(matching: Matching, score: Score) -> list[list[object]]:
    market = matching.market
    rival = "Lottery" if market.has_ties else "Gale–Shapley"
    titles = ["This matching", *(f"{rival}, {label} propose" for label in market.labels)]
    rows: list[list[object]] = [["", "placed", "GGI", "worst rank"]]
    rows[0] += [f"total rank, {label}" for label in market.labels]
    for title, other in zip(titles, [matching, *_extremes(matching)]):
        value, worst = decimal(score.of(other), FIGURES), max(other.ranks, default=0)
        remark = "(the same couples)" if other is not matching and other == matching else ""
        rows.append([title, len(other.pairs), value, worst, *map(sum, other.side_ranks), remark])
    if not market.has_ties:  # then they all place the same people
        for row in rows:
            del row[1]
    return rows


def as_json(solution: Solution, score: Score) -> str:
    matching, market = solution.matching, solution.matching.market
    extremes = zip(market.labels, _extremes(matching))
    summary = {
        "sides": market.labels,
        "scored": None if score.scored is None else market.sides(score.scored)[0].label,
        **_described(matching, solution.value),
        "singles": [matching.single_men, matching.single_women],
        "free_places": [{"name": name, "places": places} for name, places in matching.free_places.items()],
        "unlisted": matching.unlisted,
        "optimal": solution.optimal,
        "lower_bound": as_float(solution.lower_bound),
        "most_placed": solution.most_placed,
        "method": solution.method,
        "lottery" if market.has_ties else "gale_shapley": [
            {"proposers": label, **_described(other, score.of(other))} for label, other in extremes
        ],
    }
    return json.dumps(summary, ensure_ascii=False, indent=1) + "\n"


def _described(matching: Matching, value: Number) -> dict[str, Any]:
    men, women = matching.market.sides()
    couples = [{"names": [m, w], "ranks": [men.rank(m, w), women.rank(w, m)]} for m, w in matching.couples()]
    return {"ggi": as_float(value), "couples": couples}


def _extremes(matching: Matching) -> list[Matching]:
    """What Gale–Shapley gives from each side. Ties are broken by lot, but the ranks stay true."""
    market = matching.market
    strict = market.break_ties(LOTTERY_SEED) if market.has_ties else market
    return [Matching(market, gale_shapley(strict, proposers).pairs) for proposers in market.labels]


def _printable(line: str) -> str:
    """A name from a form must not be able to drive the terminal."""
    return CONTROL_CHARACTER.sub(lambda found: ascii(found[0]).strip("'"), line)
