"""One table of what each criterion chooses."""

from ...deferred_acceptance import gale_shapley
from ...fairness import Number, ggi, gini_weights
from ...market import Market, require_strict
from ...matching import Matching
from ...tables import Marked, Table
from ..criteria import balanced, minmax, sex_equal, utilitarian
from ..engine.clock import DEFAULT_TIME_LIMIT
from ..solve import solve
from .pool import short_names


def compare_criteria(market: Market, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Table:
    """Both Gale–Shapley matchings and each criterion's optimum, with the best of each column marked.

    The time limit is for each criterion that is NP-hard.
    """
    require_strict(market, "The comparison of criteria")
    chosen = {f"Gale–Shapley, {label} propose": gale_shapley(market, label) for label in market.labels}
    solutions = {
        "utilitarian": utilitarian(market),
        "minmax": minmax(market),
        "sex-equal": sex_equal(market, time_limit=time_limit),
        "balanced": balanced(market, time_limit=time_limit),
        "Gini GGI": solve(market, time_limit=time_limit),
    }
    for name, solution in solutions.items():
        chosen[name if solution.optimal else f"{name} (not proven)"] = solution.matching
    names = short_names(market, chosen.values())
    scores = {criterion: _scores(matching) for criterion, matching in chosen.items()}
    least = [min(column) for column in zip(*scores.values())]
    rows = []
    for criterion, matching in chosen.items():
        cells = [Marked(v, "partner") if v == best else v for v, best in zip(scores[criterion], least)]
        rows.append([criterion, names[matching], *cells])
    totals = [f"total, {label}" for label in market.labels]
    return Table(["criterion", "matching", *totals, "sum", "worst rank", "Gini GGI"], rows)


def _scores(matching: Matching) -> list[Number]:
    ranks, (men, women) = matching.ranks, matching.side_ranks
    return [sum(men), sum(women), sum(ranks), max(ranks, default=0), ggi(ranks, gini_weights)]
