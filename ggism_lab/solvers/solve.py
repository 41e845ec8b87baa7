"""Find the stable matching of least GGI."""

from collections.abc import Callable

from ..fairness import Disutility, Weights, gini_weights
from ..market import Market, require_market, require_strict
from ..poset import rotation_poset
from .engine.clock import DEFAULT_TIME_LIMIT, Clock
from .engine.driver import run, run_with_ties
from .engine.search import RankVectors, Search, Solution
from .enumeration import ALWAYS_FEW, solve_by_enumeration, worth_enumerating
from .level_counts import solve_by_milp
from .min_cut import solve_by_minimum_cut
from .pricing import estimate_by_pricing
from .relaxation import solve_by_rounding
from .ties.pairs import Pairs
from .ties.search import TieSearch
from .top_k import solve_by_top_k

_SOLVERS: dict[str, Callable[[Search], None]] = {
    "enumerate": solve_by_enumeration,
    "milp": solve_by_milp,
    "top_k": solve_by_top_k,
    "rounding": solve_by_rounding,
}
METHODS = ("auto", *_SOLVERS)


def solve(
    market: Market,
    weights: Weights = gini_weights,
    disutility: Disutility = None,
    method: str = "auto",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: bool = True,
    scored: str | None = None,
) -> Solution:
    """The stable matching of least GGI, or the best one found in `time_limit` seconds.

    The method is "enumerate", "milp" or "top_k", which are exact, "rounding", which is within a factor of 2,
    or "auto", which chooses an exact one. With `progress`, long work reports on standard error.
    `scored` names the one side whose ranks count. With ties, it first places as many people as it can.

    >>> from ggism_lab import example
    >>> solve(example("ten_couples"))
    <Solution of value 4.3925 by enumerate, proven optimal>
    """
    if method not in METHODS:
        raise ValueError(f"There is no method {method!r}. Choose one of {', '.join(METHODS)}.")
    require_market(market)
    with Clock(time_limit, progress) as clock:
        if market.has_ties and method in ("auto", "milp"):
            return run_with_ties(TieSearch(Pairs(market), weights, disutility, scored, clock))
        require_strict(market, f"The method {method!r}")
        search = Search(RankVectors(rotation_poset(market)), weights, disutility, clock, scored)
        if scored is not None:
            return search.solution("Gale–Shapley" if method == "auto" else method)
        return least_ggi(search, method)


def least_ggi(search: Search, method: str = "auto") -> Solution:
    if method != "auto":
        return run(search, method, _SOLVERS[method], estimate_by_pricing)
    if search.weights == [1] * search.size:
        return run(search, "minimum cut", solve_by_minimum_cut, estimate_by_pricing, few=ALWAYS_FEW)
    method = "top_k" if len(search.weights) == 1 else "milp"
    return run(search, method, _SOLVERS[method], estimate_by_pricing, few=worth_enumerating(search))
