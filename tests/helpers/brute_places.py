"""The definitions with places and ties, written with nothing from the package, and markets to try them on."""

import math
import random
from itertools import groupby, product

import ggism_lab as gl


def rank(choices, other):
    for position, entry in enumerate(choices, 1):
        if other == entry or isinstance(entry, tuple) and other in entry:
            return position
    return math.inf


def acceptable(market, student, host):
    return max(rank(market.men[student], host), rank(market.women[host], student)) < math.inf


def held_ranks(market, pairs, host):
    return sorted(rank(market.women[host], student) for student in pairs if pairs[student] == host)


def blocks(market, pairs, student, host):
    if rank(market.men[student], host) >= rank(market.men[student], pairs.get(student)):
        return False
    held = held_ranks(market, pairs, host)
    has_room = len(held) < market.capacities[host]
    is_wanted = has_room or any(rank(market.women[host], student) < other for other in held)
    return is_wanted and acceptable(market, student, host)


def blocking(market, pairs):
    return [pair for pair in product(market.men, market.women) if blocks(market, pairs, *pair)]


def assignments(market):
    partial, places = [{}], market.capacities
    for student in market.men:
        hosts = [host for host in market.women if acceptable(market, student, host)]
        partial += [{**p, student: h} for p in partial for h in hosts if [*p.values()].count(h) < places[h]]
    return partial


def stable(market):
    everyone = list(product(market.men, market.women))
    return [p for p in assignments(market) if not any(blocks(market, p, *pair) for pair in everyone)]


def ranks(market, pairs, scored=None):
    students = [rank(market.men[student], pairs[student]) for student in market.men if student in pairs]
    hosts = [r for host in market.women for r in held_ranks(market, pairs, host)]
    return {None: students + hosts, "students": students, "hosts": hosts}[scored]


def value(market, pairs, weights, disutility=None, scored=None):
    values = [disutility(r) if disutility else r for r in ranks(market, pairs, scored)]
    given = weights(len(values)) if callable(weights) else weights
    return sum(weight * value for weight, value in zip(given, sorted(values, reverse=True)))


def small_market(seed, ties):
    """Up to 6 students, numbered like the hosts. Most have opposed sides, which makes for many rotations."""
    rng = random.Random(seed)
    hosts = range(rng.choice([2, 3, 3, 3, 4]))
    places = {host: rng.choice([0, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 10**6]) for host in hosts}
    students = range(min(6, max(1, sum(places.values()) + rng.choice([0, 0, 0, 1, -1]))))
    noise, dropped = rng.choice([0.3, 1, 1, 2, 30]), rng.choice([0, 0, 0.1, 0.3])
    coarseness = rng.choice([0.6, 1, 2, 3]) * max(1, noise / 4)
    cost = {(s, h): (h - s) % len(hosts) for s in students for h in hosts}

    def ordered(costs):
        blurred = {other: c + noise * rng.random() for other, c in costs.items() if rng.random() >= dropped}
        order = sorted(blurred, key=blurred.get)
        return [list(tie) for _, tie in groupby(order, lambda o: blurred[o] // coarseness)] if ties else order

    return gl.Market(
        {s: ordered({h: cost[s, h] for h in hosts}) for s in students},
        {h: ordered({s: -cost[s, h] for s in students}) for h in hosts},
        ("students", "hosts"),
        places,
    )


def tied_market(seed):
    """Every other one has short lists and scarce places, so that its stable matchings differ in size."""
    if seed % 2:
        return small_market(seed, ties=True)
    rng = random.Random(seed)
    students, hosts = range(rng.randint(4, 6)), range(rng.randint(3, 5))

    def marked(others):
        marks = {other: rng.randrange(3) for other in others if rng.random() < 0.75}
        return [[other for other in marks if marks[other] == mark] for mark in sorted(set(marks.values()))]

    places = {host: rng.choice([0, 1, 1, 1, 1, 1, 2, 2]) for host in hosts}
    lists = {s: marked(hosts) for s in students}, {h: marked(students) for h in hosts}
    return gl.Market(*lists, ("students", "hosts"), places)
