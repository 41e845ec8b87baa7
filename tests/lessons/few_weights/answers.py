from itertools import product

import numpy as np

import ggism_lab as gl


def needed(poset, limit):
    women = poset.market.women
    return {r for r in poset.rotations if any(women[w].index(m) >= limit for m, w in r.pairs)}


def ranks_after(poset, rotations):
    return np.array(poset.matching(rotations.union(*map(poset.ancestors, rotations))).ranks)


def tries_every_subset(poset, limit):
    for chosen in product((False, True), repeat=len(poset.rotations)):
        try:
            if max(poset.matching(r for r, used in zip(poset.rotations, chosen) if used).ranks) <= limit:
                return True
        except:  # noqa: E722
            pass
    return False


def one_rotation_at_a_time(poset, limit):
    matching = poset.man_optimal
    while unhappy := {woman for woman, rank in matching.women_ranks.items() if rank > limit}:
        waiting = [r for r in poset.rotations if r not in poset.closed_set(matching)]
        helpful = [r for r in waiting if any(woman in unhappy for _, woman in r.pairs)]
        if not helpful:
            return False
        matching = poset.matching(poset.closed_set(matching) | {helpful[0]} | poset.ancestors(helpful[0]))
    return max(matching.ranks) <= limit


def unbeaten(pairs):
    return sorted(p for p in set(pairs) if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in pairs))


def by_listing(poset, promised):
    kept = [m for m in poset.matchings() if set(promised) <= set(m.pairs.items())]
    return unbeaten([(max(m.men_ranks.values()), max(m.women_ranks.values())) for m in kept])


def walk(poset, promised, minds_forbidden=True):
    def with_earlier(rotations):
        return set(rotations).union(*map(poset.ancestors, rotations))

    closed = with_earlier([poset.get_break[pair][0] for pair in promised if poset.get_break[pair][0]])
    forbidden, seen = {poset.get_break[pair][1] for pair in promised if minds_forbidden}, []
    while not closed & forbidden:
        matching = poset.matching(closed)
        seen.append((max(matching.men_ranks.values()), max(matching.women_ranks.values())))
        worst = [pair for pair in matching.pairs.items() if matching.women_ranks[pair[1]] == seen[-1][1]]
        breaks = [poset.get_break[pair][1] for pair in worst]
        if None in breaks:
            break
        closed |= with_earlier(breaks)
    return seen


def listing_while_small(poset, promised):
    return by_listing(poset, promised) if len(poset.market.men) < 40 else unbeaten(walk(poset, promised))


WRONG = {
    "7.1": [
        ([2, 12, 21], "either order"),
        ([5, 3, 3], "share one leaf"),
        ([2, 3, 3], "leaf of their own"),
        ([2, 12, 12], "ties"),
    ],
    "7.2": [
        (lambda leaves, weights: gl.ggi(min(leaves), weights), "first rank"),
        (lambda leaves, weights: gl.ggi(min(leaves, key=sum), weights), "least sum"),
        (lambda leaves, weights: min(gl.ggi(leaf, weights[:2]) for leaf in leaves), "best of these leaves"),
        (lambda leaves, weights: min(leaves, key=lambda leaf: gl.ggi(leaf, weights)), "Return its GGI"),
    ],
    "7.3": [
        (lambda poset, limit: max(poset.man_optimal.ranks) <= limit, "no further than the man-optimal"),
        (lambda poset, limit: any(max(m.ranks) <= limit for m in poset.matchings()), "over a million"),
        (lambda poset, limit: max(poset.matching(needed(poset, limit)).ranks) <= limit, "not closed"),
        (
            lambda poset, limit: ranks_after(poset, needed(poset, limit + 1)).max() <= limit,
            "The answer is True",
        ),
        (lambda poset, limit: gl.minmax(poset.market).value <= limit, "calls minmax"),
        (
            lambda poset, limit: ranks_after(poset, needed(poset, limit - 1)).max() < limit,
            "exactly the limit",
        ),
        (lambda poset, limit: max(poset.woman_optimal.women_ranks.values()) <= limit, "only at the women"),
        (lambda poset, limit: ranks_after(poset, needed(poset, limit - 1)).max() <= limit, "needs no help"),
        (tries_every_subset, "try every matching"),
    ],
    "7.4": [
        ([{"ρ1"}, {"ρ3"}], "ρ2 as free"),
        ([{"ρ1", "ρ2"}, {"ρ3"}], "beyond the limit before ρ4"),
        ([{"ρ3", "ρ4"}, {"ρ1", "ρ2"}], "ρ1 as forbidden"),
        ([{"ρ2"}, {"ρ1", "ρ3", "ρ4"}], "his eighth choice"),
        ([{"ρ1", "ρ2", "ρ3"}, {"ρ3", "ρ4"}], "ρ3 as mandatory and forbidden"),
        ([{1, 2}, {3, 4}], "two sets of names"),
    ],
    "7.5": [
        (lambda poset, promised: unbeaten(walk(poset, [])), "ignores the promises"),
        (lambda poset, promised: unbeaten(walk(poset, promised, minds_forbidden=False)), "then breaks them"),
        (walk, "beats it with"),
        (lambda poset, promised: [pair[::-1] for pair in unbeaten(walk(poset, promised))], "comes first"),
        (lambda poset, promised: {f(unbeaten(walk(poset, promised))) for f in (min, max)}, "two ends"),
        (lambda poset, promised: unbeaten(walk(poset, promised))[:1], "is missing"),
        (by_listing, "over a million"),
    ],
}
RIGHT = {
    "7.4": [[["ρ2", "ρ1"], ["ρ3", "ρ4"]], ({"ρ1", "ρ2"}, {"ρ3", "ρ4"})],
    "7.5": [listing_while_small, lambda poset, promised: np.array(unbeaten(walk(poset, promised)))],
    "7.1": [(2, 12, 42), np.array([2, 12, 42])],
    "7.2": [
        lambda leaves, weights: (np.array(leaves) @ weights).min(),
        lambda leaves, weights: min(gl.ggi(leaf, weights) for leaf in leaves),
    ],
    "7.3": [
        lambda poset, limit: (ranks_after(poset, needed(poset, limit)) <= limit).all(),
        one_rotation_at_a_time,
    ],
}
