"""Disutilities, the Generalized Gini Index (Weymark, 1981), and families of weights."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import accumulate, islice, pairwise
from numbers import Integral, Real
from operator import mul
from typing import Any

from .arguments import checked_count, quoted
from .market import Market
from .matching import Matching, require_matching
from .tables import readable

Number = int | Fraction | float
WeightFamily = Callable[[int], Sequence[Number]]
Weights = Sequence[Number] | WeightFamily
Disutility = Iterable[Number] | Mapping[int, Number] | Callable[[int], Number] | None


def ggi(values: Iterable[Number], weights: Weights) -> Number:
    """The Generalized Gini Index: a weighted sum with the first weight on the largest value. Lower is better.

    Parameters
    ----------
    values : iterable of numbers
        One disutility for each person, in any order.
    weights : sequence of numbers, or a function of the number of values
        The worst-off person's weight first. They must not be negative, increase or all be zero.
        A sequence that is too short is padded with zeros.

    Returns
    -------
    int, Fraction or float
        Exact, unless a value or a weight is a float.

    Examples
    --------
    >>> ggi([1, 5, 2], weights=[3, 1])
    17

    Notes
    -----
    O(N log N) for N values. Definition 1, in Section 2 of Gilbert and Spanjaard.
    """
    worst_first = sorted(_numbers(values, "value"), reverse=True)
    padded = checked_weights(weights, len(worst_first))
    if not any(isinstance(number, float) for number in padded + worst_first):
        return sum(map(mul, padded, worst_first))
    # Floats are added exactly and rounded once, as the solvers do, so that the two always agree.
    (whole_weights, weight_unit), (levels, level_unit) = whole_numbers(padded), whole_numbers(worst_first)
    return as_float(sum(map(mul, whole_weights, levels)) * weight_unit * level_unit)


def lorenz(values: Iterable[Number]) -> list[Number]:
    """The Lorenz curve: the total of the k largest values, for k = 1, 2, …

    Parameters
    ----------
    values : iterable of numbers
        One disutility for each person, in any order.

    Returns
    -------
    list of numbers
        One total for each k. A curve that is nowhere above another has no higher a GGI under any weights.

    Examples
    --------
    >>> lorenz([1, 5, 2])
    [5, 7, 8]

    Notes
    -----
    O(N log N) for N values. The paper does not use it.
    """
    return list(accumulate(sorted(_numbers(values, "value"), reverse=True)))


def disutilities(
    matching: Matching, disutility: Disutility = None, scored: str | None = None
) -> list[Number]:
    """How badly off each matched person is.

    Parameters
    ----------
    matching : Matching
    disutility : function, dict or sequence, optional
        The disutility of each rank, from rank 1. It must not be negative, and must increase strictly.
        By default it is the rank itself.
    scored : str, optional
        The label of the only side that counts. By default both do.

    Returns
    -------
    list of numbers
        In the order of `matching.people`. Singles are left out.

    Examples
    --------
    >>> import ggism_lab as gl
    >>> matching = gl.gale_shapley(gl.example("three_couples"))
    >>> disutilities(matching, lambda rank: rank**2)
    [1, 1, 1, 9, 9, 9]

    Notes
    -----
    O(N) for N people. This is the vector d(x) of Section 2 of Gilbert and Spanjaard.
    """
    require_matching(matching)
    sides = list(matching.side_ranks)[scored_sides(matching.market, scored)]
    ranks = [rank for side in sides for rank in side]
    by_rank = checked_disutility(disutility, max(ranks, default=0))
    return [by_rank[rank - 1] for rank in ranks]


def scored_sides(market: Market, scored: str | None) -> slice:
    """Which of the two sides count: both, or the one called `scored`."""
    if scored is None:
        return slice(0, 2)
    return slice(0, 1) if market.sides(scored)[0] is market.men else slice(1, 2)


def gini_weights(size: int) -> list[Fraction]:
    """Weights that fall in equal steps and add up to 1: (2(N − i) + 1) / N².

    Parameters
    ----------
    size : int
        N, the number of people who are scored.

    Returns
    -------
    list of Fraction

    Examples
    --------
    >>> readable(gini_weights(3))
    '5/9, 1/3, 1/9'

    Notes
    -----
    O(N). These are Gini's own weights, as Section 2 of Gilbert and Spanjaard gives them.
    """
    size = checked_count(size, "size")
    return [Fraction(2 * (size - i) + 1, size**2) for i in range(1, size + 1)]


def utilitarian_weights(size: int) -> list[int]:
    """Equal weights, which make the GGI the sum.

    Parameters
    ----------
    size : int
        N, the number of people who are scored.

    Returns
    -------
    list of int

    Examples
    --------
    >>> utilitarian_weights(3)
    [1, 1, 1]

    Notes
    -----
    O(N). One of the two easy cases that open Section 3 of Gilbert and Spanjaard.
    """
    return [1] * checked_count(size, "size")


def minmax_weights(size: int) -> list[int]:
    """All the weight on the worst-off person, which makes the GGI the maximum.

    Parameters
    ----------
    size : int
        N, the number of people who are scored.

    Returns
    -------
    list of int

    Examples
    --------
    >>> minmax_weights(3)
    [1, 0, 0]

    Notes
    -----
    O(N). Gilbert and Spanjaard call this criterion egalitarian, in their Sections 2 and 3.
    """
    return [int(i == 0) for i in range(checked_count(size, "size"))]


def worst_k_weights(k: int) -> WeightFamily:
    """The family of weights whose GGI is the total of the k worst-off people.

    Parameters
    ----------
    k : int
        How many people count. At least 1.

    Returns
    -------
    function
        From the number of people N to their weights, in O(N). Give it to `solve` as it is.

    Examples
    --------
    >>> worst_k_weights(2)(4)
    [1, 1, 0, 0]

    Notes
    -----
    Section 5 of Gilbert and Spanjaard solves such weights in polynomial time, for a fixed k.
    """
    k = checked_count(k, "k", least=1)
    return partial(_worst_k, k)  # unlike a lambda, this can be sent to another process


def _worst_k(k: int, size: int) -> list[Number]:
    return [int(i < k) for i in range(size)]


def geometric_weights(q: Number) -> WeightFamily:
    """The family of weights 1, q, q², …, which runs from minmax at q = 0 to utilitarian at q = 1.

    Parameters
    ----------
    q : number
        The ratio of each weight to the one before it, from 0 to 1. A Fraction keeps the weights exact.

    Returns
    -------
    function
        From the number of people N to their weights, in O(N) powers. Give it to `solve` as it is.

    Examples
    --------
    >>> geometric_weights(0.5)(3)
    [1.0, 0.5, 0.25]

    Notes
    -----
    This is the family on the lessons' slider. The paper does not use it.
    """
    ratio = checked_number(q, "The ratio q")
    if not 0 <= ratio <= 1:
        raise ValueError(f"The ratio q must lie between 0 and 1, not {readable(ratio)}.")
    return partial(_geometric, ratio)


def _geometric(ratio: Number, size: int) -> list[Number]:
    return [ratio**i for i in range(size)]


def checked_weights(weights: Weights, size: int) -> list[Number]:
    """Exactly `size` weights, or a ValueError that says which rule they break."""
    if callable(weights) and size == 0:
        return []
    given = weights(size) if callable(weights) else weights
    if callable(given):
        raise ValueError("This family of weights needs its parameter first, as in worst_k_weights(3).")
    is_stream = isinstance(given, Iterator)  # which may never end
    values = _numbers(islice(given, size + 1) if is_stream else given, "weight")
    for position, weight in enumerate(values, 1):
        if weight < 0:
            raise ValueError(f"Weight {position} is {readable(weight)}. Weights must not be negative.")
    for position, (previous, weight) in enumerate(pairwise(values), 2):
        if weight > previous:
            raise ValueError(
                f"Weight {position} is {readable(weight)}, more than the {readable(previous)} before it. "
                "Weights must be non-increasing: put the largest, for the worst-off person, first."
            )
    if not any(values):
        raise ValueError("The weights are all zero. Make at least the first one positive.")
    if size and any(values[size:]):
        count = f"more than {size}" if is_stream else sum(map(bool, values))
        raise ValueError(
            f"There are {count} positive weights for {size} people (singles do not count). "
            f"Give at most {size}, or a function of the number of people."
        )
    return values[:size] + [0] * (size - len(values))


def checked_disutility(disutility: Disutility, worst_rank: int) -> list[Number]:
    """d(1), …, d(worst_rank), or a ValueError that says which rule they break."""
    if disutility is None:
        return list(range(1, worst_rank + 1))
    values = _numbers(_in_order_of_rank(disutility, worst_rank), "disutility")
    if any(isinstance(value, float) for value in values):
        # Then every matching's GGI is a float, whichever ranks it has.
        values = [
            float(value) if isinstance(value, int) and abs(value) <= 2**53 else value for value in values
        ]
    if values and values[0] < 0:
        raise ValueError(f"The disutility of rank 1 is {readable(values[0])}. It must not be negative.")
    for rank, (previous, value) in enumerate(pairwise(values), 2):
        if value <= previous:
            raise ValueError(
                f"The disutility of rank {rank} is {readable(value)}, and that of rank {rank - 1} is "
                f"{readable(previous)}. It must be strictly increasing."
            )
    if len(values) < worst_rank:
        raise ValueError(
            f"The disutility stops at rank {len(values)}, but someone can get choice {worst_rank}. "
            f"Give at least {worst_rank} values, or a function of the rank."
        )
    return values[:worst_rank]


def _in_order_of_rank(disutility: Disutility, worst_rank: int) -> object:
    ranks = range(1, worst_rank + 1)
    if callable(disutility):
        return map(disutility, ranks)
    if isinstance(disutility, Mapping):
        if missing := [rank for rank in ranks if rank not in disutility]:
            raise ValueError(
                f"The disutility has no value for rank {missing[0]}. "
                f"Give one for each rank from 1 to {worst_rank}."
            )
        return [disutility[rank] for rank in ranks]
    # These may never end.
    return islice(disutility, worst_rank) if isinstance(disutility, Iterator | range) else disutility


def as_float(value: Number) -> float:
    """The value as a float, or a ValueError if it is too large for one."""
    try:
        return float(value)
    except OverflowError:
        raise ValueError(
            "The value is too large for a float. Scale the weights down, or use exact numbers."
        ) from None


def whole_numbers(values: Iterable[Number]) -> tuple[list[int], Fraction]:
    """Integers, and the unit that they count. A float is taken at its exact value."""
    ratios = [value.as_integer_ratio() for value in values]
    denominator = math.lcm(*(bottom for _, bottom in ratios))
    integers = [int(top) * (denominator // int(bottom)) for top, bottom in ratios]
    # The first and the last usually have the least in common, so this order reaches 1 soonest.
    divisor = math.gcd(*integers[-1:], *integers) or 1
    return [integer // divisor for integer in integers], Fraction(divisor, denominator)


def _numbers(values: Any, what: str) -> list[Number]:
    if isinstance(values, str | bytes | Set | Mapping) or not isinstance(values, Iterable):
        raise ValueError(f"Expected a sequence of {what} numbers, not {values!r}.")
    return [
        value if type(value) in (int, Fraction) else checked_number(value, f"{what.capitalize()} {position}")
        for position, value in enumerate(values, 1)
    ]


def checked_number(value: Any, what: str) -> Number:
    """A finite number of any type as an int, a Fraction or a float. `what` names it in the error."""
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Fraction) or (isinstance(value, Decimal) and value.is_finite()):
        return Fraction(value)
    if isinstance(value, Real) and math.isfinite(value):
        return float(value)
    raise ValueError(f"{what} is {quoted(value)}. It must be a finite number.")
