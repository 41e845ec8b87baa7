"""The definitions, written out with nothing from the package, and the random markets to try them on."""

import random
from fractions import Fraction

from hypothesis import strategies as st

import ggism_lab as gl


def prefers(choices, other, partner):
    return other in choices and (partner not in choices or choices.index(other) < choices.index(partner))


def blocking(market, pairs):
    return list(_blocking(market.men, market.women, pairs))


def _blocking(men, women, pairs):
    husband = {woman: man for man, woman in pairs.items()}
    return (
        (man, woman)
        for man, choices in men.items()
        for woman in choices
        if prefers(choices, woman, pairs.get(man)) and prefers(women[woman], man, husband.get(woman))
    )


def stable(market):
    """Give each man in turn a free partner or none, dropping a branch once two settled people block it."""
    men, women = dict(market.men), dict(market.women)

    def is_blocked(pairs, settled):
        return any(
            prefers(women[woman], man, husband) and prefers(men[man], woman, pairs.get(man))
            for husband, woman in reversed(pairs.items())
            for man in reversed(settled)
        )

    partial, settled = [{}], []
    for man, choices in men.items():
        settled.append(man)
        options = [woman for woman in choices if man in women[woman]]
        partial += [{**pairs, man: w} for pairs in partial for w in options if w not in pairs.values()]
        partial = [pairs for pairs in partial if not is_blocked(pairs, settled)]
    return [pairs for pairs in partial if not any(_blocking(men, women, pairs))]


def side_ranks(market, pairs):
    husband = {woman: man for man, woman in pairs.items()}
    return (
        [market.men[man].index(pairs[man]) + 1 for man in market.men if man in pairs],
        [market.women[woman].index(husband[woman]) + 1 for woman in market.women if woman in husband],
    )


def ranks(market, pairs):
    men, women = side_ranks(market, pairs)
    return men + women


def ggi(values, weights):
    return sum(weight * value for weight, value in zip(weights, sorted(values, reverse=True)))


def value(market, pairs, weights, disutility):
    return ggi([disutility[rank - 1] for rank in ranks(market, pairs)], weights)


def as_set(matchings):
    return {frozenset(getattr(matching, "pairs", matching).items()) for matching in matchings}


def small_market(seed):
    """Up to 6 a side, numbered alike on both. Most have opposed sides, which makes for many rotations."""
    rng = random.Random(seed)
    men = range(rng.choice([1, 3, 4, 5, 5, 6, 6]))
    women = range(max(0, len(men) + rng.choice([0, 0, 0, 0, 1, -1])))
    noise, dropped = rng.choice([0.2, 1, 1, 2, 50]), rng.choice([0, 0, 0.05, 0.1, 0.4])
    pattern = rng.choice(
        [lambda m, w: m ^ w, lambda m, w: (w - m) % len(women), lambda m, w: rng.randrange(9)]
    )
    cost = {(m, w): pattern(m, w) for m in men for w in women}

    def ordered(others, key):
        return sorted(
            (o for o in others if rng.random() >= dropped), key=lambda o: key(o) + noise * rng.random()
        )

    return gl.Market(
        {m: ordered(women, lambda w, m=m: cost[m, w]) for m in men},
        {w: ordered(men, lambda m, w=w: -cost[m, w]) for w in women},
    )


def small_problem(seed):
    """A small market with exact weights, some equal or zero, and an exact disutility."""
    market, rng = small_market(seed), random.Random(-seed)
    size = max(1, 2 * len(gl.gale_shapley(market).pairs))
    count = rng.choice([size, rng.randint(1, size)])
    weights = sorted((Fraction(rng.randint(1, 12), rng.randint(1, 3)) for _ in range(count)), reverse=True)
    disutility = [Fraction(level, 2) for level in sorted(rng.sample(range(30), 7))]
    return market, weights, disutility


def swapped(market, swaps, seed=0):
    """A copy of the market after some swaps of neighbours in its lists."""
    rng = random.Random(seed)
    sides = [{name: list(choices) for name, choices in side.items()} for side in (market.men, market.women)]
    lists = [choices for side in sides for choices in side.values()]
    for _ in range(swaps):
        choices = rng.choice(lists)
        i = rng.randrange(len(choices) - 1)
        choices[i], choices[i + 1] = choices[i + 1], choices[i]
    return gl.Market(*sides)


seeds = st.integers(0, 10**6)
markets = seeds.map(small_market)
problems = seeds.map(small_problem)
