"""Find the stable matching of least GGI."""

from collections.abc import Callable
from dataclasses import replace

from ..fairness import Disutility, Weights, gini_weights
from ..market import Market, require_market, require_strict
from ..poset import rotation_poset
from .draw import checked_seed, in_drawn_order, in_given_order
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
    seed: int | None = None,
) -> Solution:
    """The stable matching of least Generalized Gini Index (GGI), or the best one found in the time.

    The GGI sorts people from the worst off to the best off, and adds up their disutilities, each multiplied
    by the weight of its position. With ties, this first places as many people as it can.

    Parameters
    ----------
    market : Market
        It may have incomplete lists, places and ties.
    weights : sequence of numbers, or function
        The first weight is for the worst-off person, the second for the next, and so on. They must not be
        negative and must not rise. A short sequence is padded with zeros. A function, such as
        `gini_weights`, is called with the number of people who are scored.
    disutility : function, dict or sequence, optional
        What each rank costs a person. It must rise with the rank. By default it is the rank itself.
    method : {"auto", "enumerate", "milp", "top_k", "rounding"}
        "rounding" is within a factor of 2 of the optimum. The others are exact, and "auto" chooses among
        them. With ties, only "auto" and "milp" apply.
    time_limit : float or None
        The seconds after which the best matching so far is returned, with a true bound.
    progress : bool
        Whether long work reports on standard error.
    scored : str, optional
        The label of the one side whose ranks count. By default both do.
    seed : int, optional
        Draws lots between equally good matchings. The couples then depend on the seed and the names, and
        not on the order in which people were given. With no seed, that order decides.

    Returns
    -------
    Solution
        The matching, its value, a lower bound, and whether it is proven optimal.

    Raises
    ------
    ValueError
        If an argument breaks these rules.

    Notes
    -----
    The problem is NP-hard (Section 3 of Gilbert and Spanjaard). With n couples the rotation poset takes
    O(n²), and a random market has so few stable matchings that scoring them all takes no longer.
    "rounding" is the paper's Section 4, and "top_k" its Section 5.

    Examples
    --------
    >>> from ggism_lab import example
    >>> solve(example("ten_couples"))
    <Solution of value 4.3925 by enumerate, proven optimal>

    Only the two worst-off people count here, and the worst counts three times:

    >>> solve(example("ten_couples"), weights=[3, 1], seed=7)
    <Solution of value 32 by enumerate, proven optimal, seed 7>
    """
    if method not in METHODS:
        raise ValueError(f"There is no method {method!r}. Choose one of {', '.join(METHODS)}.")
    require_market(market)
    seed = checked_seed(seed)
    if method not in ("auto", "milp"):
        require_strict(market, f"The method {method!r}")
    if scored is not None:
        scored = market.sides(scored)[0].label  # "men" means the first side, and the draw may swap the sides
    with Clock(time_limit, progress) as clock:
        # Rounding treats the two sides differently, so swapping them could change its value.
        drawn = in_drawn_order(market, seed, keep_sides=method == "rounding")
        if market.has_ties:
            solution = run_with_ties(TieSearch(Pairs(drawn), weights, disutility, scored, clock))
        else:
            search = Search(RankVectors(rotation_poset(drawn)), weights, disutility, clock, scored)
            search.seed = seed
            solution = least_ggi(search, method)
    return replace(solution, matching=in_given_order(solution.matching, market), seed=seed)


def least_ggi(search: Search, method: str = "auto") -> Solution:
    """Run the method on strict lists, or the exact one that suits the weights."""
    if search.size < search.vectors.size:
        # Only one side is scored, and the search starts from the matching that is best for all of them.
        return search.solution("Gale–Shapley" if method == "auto" else method)
    if method != "auto":
        return run(search, method, _SOLVERS[method], estimate_by_pricing)
    if search.weights == [1] * search.size:
        return run(search, "minimum cut", solve_by_minimum_cut, estimate_by_pricing, few=ALWAYS_FEW)
    method = "top_k" if len(search.weights) == 1 else "milp"
    return run(search, method, _SOLVERS[method], estimate_by_pricing, few=worth_enumerating(search))
