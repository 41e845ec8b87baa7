"""One table of what each criterion chooses."""

from ...deferred_acceptance import gale_shapley
from ...fairness import Number, ggi, gini_weights
from ...market import Market, require_strict
from ...matching import Matching
from ...tables import Marked, Table
from ..criteria import balanced, minmax, sex_equal, utilitarian
from ..draw import checked_seed, in_drawn_order, in_given_order
from ..engine.clock import DEFAULT_TIME_LIMIT
from ..solve import solve
from .pool import short_names


def compare_criteria(
    market: Market, time_limit: float | None = DEFAULT_TIME_LIMIT, seed: int | None = None
) -> Table:
    """Both Gale–Shapley matchings and each criterion's optimum, with the best of each column marked.

    Parameters
    ----------
    market : Market
        Its lists must be strict.
    time_limit : float or None
        The seconds for each of the three criteria that are NP-hard.
    seed : int, optional
        Draws lots between a criterion's optima. The last row is then the matching of `solve` with this seed.

    Returns
    -------
    Table
        A row for each criterion: its matching, each side's total rank, the sum, the worst rank and the GGI.

    Examples
    --------
    >>> from ggism_lab import example
    >>> [row[1] for row in compare_criteria(example("ten_couples")).rows]
    ['x1', 'x5', 'x1', 'x5', 'x5', 'x5', 'x4']
    """
    require_strict(market, "The comparison of criteria")
    chosen = {f"Gale–Shapley, {label} propose": gale_shapley(market, label) for label in market.called}
    drawn = in_drawn_order(market, checked_seed(seed))
    solutions = {
        "utilitarian": utilitarian(drawn),
        "minmax": minmax(drawn),
        "sex-equal": sex_equal(drawn, time_limit=time_limit),
        "balanced": balanced(drawn, time_limit=time_limit),
        "Gini GGI": solve(market, time_limit=time_limit, seed=seed),
    }
    for name, solution in solutions.items():
        chosen[name if solution.optimal else f"{name} (not proven)"] = in_given_order(
            solution.matching, market
        )
    names = short_names(market, chosen.values())
    scores = {criterion: _scores(matching) for criterion, matching in chosen.items()}
    least = [min(column) for column in zip(*scores.values())]
    rows = []
    for criterion, matching in chosen.items():
        cells = [Marked(v, "partner") if v == best else v for v, best in zip(scores[criterion], least)]
        rows.append([criterion, names[matching], *cells])
    totals = [f"total, {label}" for label in market.called]
    return Table(["criterion", "matching", *totals, "sum", "worst rank", "Gini GGI"], rows)


def _scores(matching: Matching) -> list[Number]:
    ranks, (men, women) = matching.ranks, matching.side_ranks
    return [sum(men), sum(women), sum(ranks), max(ranks, default=0), ggi(ranks, gini_weights)]
