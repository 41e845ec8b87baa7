"""The inputs that the checks try, smallest first."""

from functools import cache
from itertools import product

import numpy as np

from ..files import example
from ..generators import random_market
from ..market import Market


@cache
def described() -> dict[Market, str]:
    """Each market, with the words that a verdict has for it."""
    sizes_and_seeds = product((2, 3, 4, 6, 9), range(6))
    named = {random_market(n, seed): f"gl.random_market({n}, seed={seed})" for n, seed in sizes_and_seeds}
    named |= {example(name): f'gl.example("{name}")' for name in ("ten_couples", "many_optima")}
    return named | {too_many_to_list(): "a market of 40 couples with over a million stable matchings"}


def markets() -> list[Market]:
    """The markets whose stable matchings can be listed."""
    return list(described())[:-1]


@cache
def too_many_to_list() -> Market:
    """Twenty pairs of couples who can each swap partners. Listing its matchings runs out of steps."""
    rest = {i: [j for j in range(40) if j // 2 != i // 2] for i in range(40)}
    return Market({i: [i, i ^ 1, *rest[i]] for i in rest}, {i: [i ^ 1, i, *rest[i]] for i in rest})


def vectors(*sizes: int) -> list[list[int]]:
    """Every vector of these lengths whose values are 1, 3 or 4."""
    return [list(values) for size in sizes for values in product((1, 3, 4), repeat=size)]


def unseen_markets() -> list[Market]:
    """Markets that only the marking of homework tries."""
    return [random_market(n, seed) for n, seed in product((5, 7, 8), range(100, 105))]


def unseen_vectors(size: int, count: int) -> list[list[int]]:
    """Vectors of values from 1 to 9, which only the marking of homework tries."""
    return np.random.default_rng(size).integers(1, 10, (count, size)).tolist()
