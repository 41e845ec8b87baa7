"""A solution beside the two Gale–Shapley matchings, as the command prints it: in text or in JSON."""

import json
import re
from collections.abc import Iterable
from typing import Any

from ..announcing import FIGURES, AfterLots, Score, announcement, only_side_that_ranks, verdict
from ..deferred_acceptance import gale_shapley
from ..fairness import Disutility, Number, Weights, as_float, gini_weights
from ..matching import Matching
from ..solvers.engine.search import Solution
from ..tables import aligned, decimal

LOTTERY_SEED = 0
CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def flag(option: str) -> str:
    """An option as it is typed after the command."""
    return "--unlisted last" if option == "unlisted" else f"--{option.replace('_', '-')}"


def as_text(
    solution: Solution,
    weights: Weights | Score = gini_weights,
    disutility: Disutility = None,
    *,
    score: Score | None = None,
) -> str:
    """What to announce, every couple, what is proven, and a comparison with Gale–Shapley.

    Give the weights and the disutility that `solve` was given, or a `Score` in their place.
    """
    matching, score = solution.matching, score or _as_score(weights, disutility)
    couples = matching.table()
    notes = [f"{heading}: {', '.join(map(str, names))}" for heading, names in matching.left_over().items()]
    if not notes:
        notes = ["Everyone is placed." if matching.market.has_places else "Nobody stays single."]
    for label, pairs in zip(matching.market.called, matching.unlisted):
        if pairs:
            names = ", ".join(f"{name} ({partner})" for name, partner in pairs)
            notes.append(f"Got someone they had not listed, {label}: {names}")
    blocks = [
        announcement(matching),
        aligned([couples.header, *couples.rows]),
        notes,
        verdict(solution, score, flag),
        aligned(_comparison(solution, score)),
    ]
    return "\n".join(map(printable, blocks))


def _as_score(weights: Weights | Score, disutility: Disutility) -> Score:
    return weights if isinstance(weights, Score) else Score(weights, disutility, None)


def _comparison(solution: Solution, score: Score) -> list[list[object]]:
    matching, market = solution.matching, solution.matching.market
    rival = "Lottery" if market.has_ties else "Gale–Shapley"
    titles = ["This matching", *(f"{rival}, {label} propose" for label in market.called)]
    rows: list[list[object]] = [["", "placed", "GGI", "worst rank"]]
    rows[0] += [f"total rank, {label}" for label in market.called]
    for title, other in zip(titles, [matching, *_extremes(solution)]):
        value, worst = decimal(score.of(other), FIGURES), max(other.ranks, default=0)
        remark = "(the same couples)" if other is not matching and other == matching else ""
        rows.append([title, len(other.pairs), value, worst, *map(sum, other.side_ranks), remark])
    if not market.has_ties:  # then they all place the same people
        for row in rows:
            del row[1]
    return rows


def as_json(
    solution: Solution,
    weights: Weights | Score = gini_weights,
    disutility: Disutility = None,
    *,
    score: Score | None = None,
    explanation: str | None = None,
) -> str:
    """The same for a program to read. The arguments are those of `as_text`."""
    matching, market = solution.matching, solution.matching.market
    score = score or _as_score(weights, disutility)
    extremes = zip(market.labels, _extremes(solution))
    ties_are_kept = market.has_ties and not isinstance(solution, AfterLots)
    summary: dict[str, Any] = {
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
        "seed": solution.seed,
        "announcement": announcement(matching),
        "lottery" if ties_are_kept else "gale_shapley": [
            {"proposers": label, **_described(other, score.of(other))} for label, other in extremes
        ],
    }
    if isinstance(solution, AfterLots):
        summary["break_ties"] = {"seed": solution.break_ties, "optimal_for_this_draw": solution.drawn.optimal}
    if score.scored is None and (side := only_side_that_ranks(market)):
        summary["ggi_of_one_side"] = {side.label: as_float(score._replace(scored=side.label).of(matching))}
    if explanation is not None:
        summary["explanation"] = explanation
    return json.dumps(summary, ensure_ascii=False, indent=1) + "\n"


def _described(matching: Matching, value: Number) -> dict[str, Any]:
    men, women = matching.market.sides()
    couples = [{"names": [m, w], "ranks": [men.rank(m, w), women.rank(w, m)]} for m, w in matching.couples()]
    return {"ggi": as_float(value), "couples": couples}


def _extremes(solution: Solution) -> list[Matching]:
    """What Gale–Shapley gives from each side. Ties are broken by lot, but the ranks stay true."""
    market = strict = solution.matching.market
    if isinstance(solution, AfterLots):
        strict = solution.drawn.matching.market
    elif market.has_ties:
        strict = market.break_ties(LOTTERY_SEED)
    return [Matching(market, gale_shapley(strict, proposers).pairs) for proposers in market.labels]


def printable(lines: Iterable[str]) -> str:
    """The lines as one text. A name from a form must not be able to drive the terminal."""
    return "".join(CONTROL_CHARACTER.sub(_escaped, line) + "\n" for line in lines)


def _escaped(control_character: re.Match[str]) -> str:
    return ascii(control_character[0]).strip("'")
