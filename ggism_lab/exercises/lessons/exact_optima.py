"""The checks of lesson 08."""

from itertools import pairwise
from operator import mul
from random import Random
from statistics import fmean
from typing import Any

from ... import Program, ggi, gini_weights
from ...lazy import optimize
from .. import samples
from ..checking import agreeing, prediction, satisfying
from ..values import is_list_of

Lottery = list[tuple[float, list[int]]]

LOTTERIES = [
    [(1, [1, 3])],
    [(0.5, [1, 3]), (0.5, [3, 1])],
    [(0.25, [1, 2, 6]), (0.75, [4, 2, 1])],
    [(0.5, [5, 1, 1, 2]), (0.25, [1, 5, 2, 2]), (0.25, [2, 2, 3, 3])],
]


def _counts(ranks: list[int]) -> list[int]:
    return [sum(rank >= level for rank in ranks) for level in range(1, max(ranks) + 1)]


def _scores(lottery: Lottery) -> list[float]:
    return [float(ggi(ranks, gini_weights)) for _, ranks in lottery]


def _score_before(lottery: Lottery) -> float:
    weighed = [[chance * rank for rank in ranks] for chance, ranks in lottery]
    expected_ranks = [sum(persons_ranks) for persons_ranks in zip(*weighed)]
    return float(ggi(expected_ranks, gini_weights))


def _timetable(size: int, seed: int) -> tuple[list[list[int]], list[int]]:
    """The levels get closer towards the top, so that the least sum is often not the fairest."""
    random, levels = Random(seed), [0, 6, 10, 13, 15, 16]
    steps = [random.randint(0, 2) for _ in range(size)]
    table = [[levels[mine + its + random.randint(0, 1)] for its in steps] for mine in steps]
    return table, sorted(random.choices([0, 1, 2, 5], k=size - 1) + [6], reverse=True)


def _least_score(table: list[list[int]], weights: list[int]) -> int:
    everyone, program = range(len(table)), Program()
    x = [program.variables(everyone, high=1, whole=True) for _ in everyone]
    total: Any = 0
    for i in everyone:
        program.require(sum(x[i].values()) == 1)
        program.require(sum(row[i] for row in x) == 1)
    for below, level in pairwise(sorted({0}.union(*table))):
        switches = [program.variable(high=1, whole=True) for _ in everyone]
        count = sum(x[i][slot] for i in everyone for slot in everyone if table[i][slot] >= level)
        program.require(sum(switches) == count)
        for earlier, later in pairwise(switches):
            program.require(later <= earlier)
        total += (level - below) * sum(weight * switch for weight, switch in zip(weights, switches))
    program.minimise(total)
    return round(optimize.milp(**program.for_milp(), options={"mip_rel_gap": 0}).fun)


def _judge_slots(slots: Any, table: list[list[int]], weights: list[int]) -> str | None:
    if not is_list_of(slots, int | float) or sorted(slots) != list(range(len(table))):
        return f"Return a list that has each of the slots 0 to {len(table) - 1} once."
    worst_first = sorted((row[int(slot)] for row, slot in zip(table, slots)), reverse=True)
    # Not `ggi`, which would refuse the rising weights of a slip.
    found, least = sum(map(mul, weights, worst_first)), _least_score(table, weights)
    return None if found == least else f"These slots have a GGI of {found}, but others have only {least}."


def _with_equal_slices(slots: Any, table: list[list[int]], weights: list[int]) -> str | None:
    levels = sorted({0}.union(*table))
    return _judge_slots(slots, [[levels.index(value) for value in row] for row in table], weights)


SLOTS_SLIPS = {
    "Those slots have the least sum. Do you use the weights, and is every switch whole?": (
        lambda slots, table, weights: _judge_slots(slots, table, [1] * len(weights))
    ),
    "Yours gives the worst-off the smallest weight. What makes the switches come on in order?": (
        lambda slots, table, weights: _judge_slots(slots, table, weights[::-1])
    ),
    "Yours takes all the slices to be equally thick. How far is a level from the one below?": (
        _with_equal_slices
    ),
}
CHECKS = {
    "8.1": prediction(
        lambda: _counts([4, 1, 2, 4, 2]),
        "Count the people at that level or above it.",
        {"Someone exactly at a level counts there too.": [4, 2, ..., 0]},
    ),
    "8.2": agreeing(
        lambda: zip(map(_counts, samples.vectors(1, 2, 3))),
        _counts,  # Counting the counts gives the sorted vector back.
        {
            "The sorted vector starts with the worst-off.": lambda counts: _counts(counts)[::-1],
            "Those are the counts again. How many slices reach each position?": lambda counts: counts,
            "Positions start at 1: a slice of count c covers the positions 1 to c.": (
                lambda counts: [len(counts), *_counts(counts)[:-1]]
            ),
        },
        says="These are the counts of the sorted vector {}.",
    ),
    "8.3": agreeing(
        lambda: zip(LOTTERIES),
        lambda lottery: sum(p * ggi(ranks, gini_weights) for p, ranks in lottery),
        {
            "That is the score before the draw. Score each outcome first.": _score_before,
            "The outcomes are not equally likely. Weigh each score by its probability.": (
                lambda lottery: fmean(_scores(lottery))
            ),
            "That adds the scores up whole. Weigh each by its probability.": lambda lottery: sum(
                _scores(lottery)
            ),
            "That is the worst outcome's score. We want the expected score.": lambda lottery: max(
                _scores(lottery)
            ),
        },
        says="This lottery's score after the draw is {}.",
    ),
    "8.4": satisfying(
        lambda: [*(_timetable(size, seed) for size in (2, 4, 5) for seed in range(5)), _timetable(11, 1)],
        _judge_slots,
        SLOTS_SLIPS,
    ),
}
UNSEEN = {
    "8.2": lambda: zip(map(_counts, samples.unseen_vectors(5, 10))),
    "8.3": lambda: [([*zip((0.125, 0.5, 0.375), samples.unseen_vectors(size, 3))],) for size in (3, 5, 6)],
    "8.4": lambda: [_timetable(size, seed) for size in (3, 6) for seed in range(100, 103)],
}
