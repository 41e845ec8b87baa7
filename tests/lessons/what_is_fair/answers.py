from fractions import Fraction

import networkx as nx
import numpy as np

import ggism_lab as gl


def with_arrays(a, b):
    gap = np.array(gl.lorenz(b)) - gl.lorenz(a)
    return (gap >= 0).all() & (gap > 0).any()


def change(pairs, market, old, penalty, per_rank=1):
    ranks = sum(market.men.rank(m, w) + market.women.rank(w, m) for m, w in pairs)
    return penalty * sum(old[m] != w for m, w in pairs) + per_rank * ranks


def by_cut(penalty, per_rank=1):
    """Either price may be a function of the number of couples."""

    def least_change(market, old):
        prices = [price(len(old)) if callable(price) else price for price in (penalty, per_rank)]
        poset = gl.rotation_poset(market)
        network = nx.DiGraph(poset.graph)
        for r in poset.rotations:
            cost = change(r.new_pairs, market, old, *prices) - change(r.pairs, market, old, *prices)
            network.add_edge("source", r, capacity=max(cost, 0))
            network.add_edge(r, "sink", capacity=max(-cost, 0))
        network.add_nodes_from(["source", "sink"])
        return poset.matching(nx.minimum_cut(network, "source", "sink")[1][1] - {"sink"})

    return least_change


def by_listing(market, old):
    """Right on every market but the last, so that the check's own cut is held to brute force."""
    return min(gl.stable_matchings(market), key=lambda x: change(x.pairs.items(), market, old, 10**6))


def by_listing_with(penalty):
    """A fixed penalty with no cut to look at, on all but the market that is too large to list."""

    def least_change(market, old):
        if len(gl.rotation_poset(market).rotations) > 15:
            return by_cut(penalty)(market, old)
        return min(gl.stable_matchings(market), key=lambda x: change(x.pairs.items(), market, old, penalty))

    return least_change


WRONG = {
    "3.4": [
        (["ρ1", "ρ2"], "worth paying"),
        (["ρ1", "ρ2", "ρ5"], "not closed"),
        ([f"ρ{i}" for i in range(1, 10)], "smaller by 5.\n  Is every saving worth"),
        ([1, 2, 3, 5], "names"),
    ],
    "3.5": [
        (by_cut(1, 0), "nothing breaks a tie"),
        (by_cut(0, 1), "That is the least sum"),
        (by_cut(1, 1), "A penalty of 1"),
        (by_cut(30), "7 couples, where keeping one old couple costs 35 ranks"),
        (by_cut(100), "12 couples"),
        (by_cut(lambda n: 10 * n), "40 couples"),
        (by_listing_with(10_000), "110 couples"),
        (by_cut(10**6), "the same with 7.\n  With 1,003 couples"),
        (by_cut(10**40), "the same with 7"),
        (by_cut(np.int64(10**9)), "1,000,000,000 ranks"),
        (by_cut(lambda n: 10**6 + n), "1,000,040 ranks"),
        (by_cut(1, Fraction(1, 10**5)), "100,000 ranks with 40"),
        (by_cut(-1000, 1), "sign"),
        (lambda market, old: old, "is not stable"),
        (by_listing, "over a million"),
    ],
    "3.1": [
        ([13, 7, 24], "Sort the values"),
        ([13, 2, 21], "largest in front"),
        ([13 / 3, 7, 31 / 6], "add up"),
    ],
    "3.2": [
        (lambda a, b: gl.lorenz(a) < gl.lorenz(b), "cross"),
        (lambda a, b: all(p <= q for p, q in zip(gl.lorenz(a), gl.lorenz(b))), "equal one"),
        (lambda a, b: with_arrays(b, a), "lower curve"),
        (
            lambda a, b: sorted(a) != sorted(b) and all(p <= q for p, q in zip(sorted(a), sorted(b))),
            "so return True",
        ),
        (lambda a, b: all(p < q for p, q in zip(gl.lorenz(a), gl.lorenz(b))), "so return True"),
        (
            lambda a, b: sorted(a) != sorted(b) and max(a) <= max(b) and sum(a) <= sum(b),
            "above the second at k = 2",
        ),
    ],
    "3.3": [
        (lambda size, worst: [2 ** (size - i) for i in range(size)], "lower GGI"),
        (lambda size, worst: [10 ** (size - i) for i in range(size)], "worst = 12"),
        (lambda size, worst: [1_000_000 ** (size - i) for i in range(size)], "lower GGI"),
        (lambda size, worst: [worst**i for i in range(size)], "Weight 2"),
        (lambda size, worst: [1] + [0] * (size - 1), "lower GGI"),
        (lambda size, worst: [worst**i for i in range(size, -1, -1)], "there are 3"),
    ],
}
RIGHT = {
    "3.4": [{f"ρ{i}" for i in "1234568"}, tuple(f"ρ{i}" for i in "8654321")],
    "3.5": [
        by_cut(lambda n: n * (n - 1)),
        by_cut(lambda n: 10**40 + 2 * n * n),
        lambda market, old: dict(by_cut(1, lambda n: Fraction(1, 2 * n * n))(market, old).pairs),
    ],
    "3.1": [(13, 7, 31), np.array([[1, 1, 1], [1, 0, 0], [3, 2, 1]]) @ [7, 4, 2]],
    "3.2": [with_arrays, lambda a, b: int(with_arrays(a, b))],
    "3.3": [
        lambda size, worst: worst ** np.arange(size, 0, -1),
        lambda size, worst: (worst**-i for i in range(size)),
        lambda size, worst: gl.geometric_weights(Fraction(1, worst)),
        lambda size, worst: [(worst - 1) ** (size - i) for i in range(size)],
    ],
}
