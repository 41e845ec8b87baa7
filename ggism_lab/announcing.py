"""What an organiser is told about an allocation, in the same sentences by the command and by lesson 09."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from typing import NamedTuple

import numpy as np

from .fairness import Disutility, Number, Weights, checked_disutility, disutilities, ggi
from .market import Market, Side
from .matching import Matching
from .solvers.engine.search import Solution
from .tables import counted, decimal, listed

FIGURES = 10
ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
MOST_OVERSUBSCRIBED_NAMED = 3
# Lists of three and of four pay about the same. Lists of one and of two do not.
MUCH_LONGER = 2

Spelling = Callable[[str], str]  # from an option's name in Python to what its user types or presses


class Score(NamedTuple):
    """What a solution was chosen for."""

    weights: Weights
    disutility: Disutility
    scored: str | None

    def of(self, matching: Matching) -> Number:
        """The GGI of any matching, by these weights."""
        return self.of_values(disutilities(matching, self.disutility, self.scored))

    def of_values(self, values: list[Number]) -> Number:
        """The GGI of these disutilities, which may be fewer than a list of weights was meant for."""
        if callable(self.weights) or not values:
            return ggi(values, self.weights)
        return ggi(values, self.weights[: len(values)])


@dataclass(frozen=True, kw_only=True)
class AfterLots(Solution):
    """A solution of the lists that a lottery made, told in the ranks that people really gave."""

    break_ties: int  # the lottery's seed
    drawn: Solution  # in the lottery's ranks, of which alone it can be called optimal

    @property
    def row_order_note(self) -> None:
        """There is none, since the lottery has decided."""
        return None


def with_true_ranks(solution: Solution, market: Market, break_ties: int | None, score: Score) -> Solution:
    """A solution of `market.break_ties(break_ties)`, as one of the market itself.

    The search never saw the ties, so only the plainest bounds hold: everyone placed, at their first choice.
    """
    if break_ties is None or not market.has_ties:
        return solution
    matching = Matching(market, solution.matching.pairs)
    people = len(disutilities(matching, scored=score.scored))
    bound = score.of_values(checked_disutility(score.disutility, 1) * people)
    in_doubt = min(len(market.men), sum(market.women.places)) - len(matching.pairs)
    return AfterLots(
        matching,
        score.of(matching),
        bound,
        optimal=False,
        method=solution.method,
        places_in_doubt=in_doubt,
        seed=solution.seed,
        break_ties=break_ties,
        drawn=solution,
    )


def is_indifferent(side: Side) -> bool:
    """Whether a side says nothing about whom it prefers, as when it gave no lists."""
    return side.has_ties and side.ranks.max() == 1


def announcement(matching: Matching) -> list[str]:
    """How many got their first choice, their second, and so on, and who was most over-subscribed.

    >>> market = Market({"Al": ["Lab", "Zoo"], "Bo": ["Lab"]}, {"Lab": [["Al", "Bo"]], "Zoo": [["Al", "Bo"]]})
    >>> print(*announcement(Matching(market, {"Al": "Zoo", "Bo": "Lab"})), sep="\\n")
    Of the 2 men, 1 got their first choice, 1 their second and none was left out.
    Most over-subscribed: Lab (first choice of 2, for 1 place).
    """
    market = matching.market
    choosers = [side for side in market.sides() if not is_indifferent(side)]
    if market.has_places or not choosers:
        choosers = [market.men]
    return [*(_choices_got(matching, side) for side in choosers), _oversubscribed(market, choosers[0])]


def _choices_got(matching: Matching, side: Side) -> str:
    number = 0 if side is matching.market.men else 1
    ranks, unlisted = matching.side_ranks[number], matching.unlisted[number]
    counts = Counter(ranks) - Counter(side.rank(*couple) for couple in unlisted)
    parts = [f"{counts[1]:,} got their first choice"]
    parts += [f"{counts[rank]:,} their {word}" for rank, word in enumerate(ORDINALS[1:], 2) if counts[rank]]
    if later := sum(count for rank, count in counts.items() if rank > len(ORDINALS)):
        parts.append(f"{later:,} a later one (at worst, choice {max(counts):,})")
    if unlisted:
        parts.append(f"{len(unlisted):,} one that they had not listed")
    left_out = len(side) - len(ranks)
    parts.append(f"{left_out:,} got none" if left_out else "none was left out")
    return f"Of the {len(side):,} {side.called}, {listed(parts, most=len(parts))}."


def _oversubscribed(market: Market, choosers: Side) -> str:
    """The hosts at which the most first choices must be turned away. A tie counts for each host in it."""
    hosts = market.sides(choosers.label)[1]
    has_own_list = np.array(choosers.own_lengths, dtype=int) > 0
    wanted = (choosers.ranks[has_own_list] == 1).sum(axis=0).tolist()
    demand = [
        (host, count, places) for host, count, places in zip(hosts, wanted, hosts.places) if count > places
    ]
    demand.sort(key=lambda entry: (entry[2] - entry[1], str(entry[0])))
    if not demand:
        return f"None of the {hosts.called} was over-subscribed with first choices."
    named = [
        f"{host} (first choice of {count:,}, for {counted(places, 'place')})"
        for host, count, places in demand[:MOST_OVERSUBSCRIBED_NAMED]
    ]
    return f"Most over-subscribed: {listed(named)}."


def verdict(solution: Solution, score: Score, spelt: Spelling) -> list[str]:
    """The score, what is proven of it, and the seed."""
    market = solution.matching.market
    placed = f"Placed {len(solution.matching.pairs):,} of {len(market.men):,}."
    whose = "" if score.scored is None else f"{market.sides(score.scored)[0].called} only; "
    value = f"GGI {decimal(solution.value, FIGURES)} ({whose}lower is fairer)"
    lines = []
    if isinstance(solution, AfterLots):
        proof = "optimal only" if solution.drawn.optimal else "not proven to be the best even"
        lines += [
            f"{placed} Ties were broken by lot, with the seed {solution.break_ties}. "
            f"Keeping the ties may place more, and be fairer: leave out {spelt('break_ties')}.",
            f"{value}, in the ranks that people gave. It is {proof} for the lists of that one draw.",
        ]
    else:
        if solution.places_in_doubt:
            lines.append(
                f"{placed} Another stable matching might place up to {solution.places_in_doubt:,} more."
            )
        elif market.has_ties:
            lines.append(f"{placed} No stable matching places more.")
        lines.append(f"{value}, by {solution.method}, {_proof(solution)}.")
    lines += _undiluted(solution.matching, score, spelt)
    if solution.seed is not None:
        lines.append(f"Drawn among equally good matchings with the seed {solution.seed}.")
    return lines


def _proof(solution: Solution) -> str:
    if solution.optimal:
        return "proven optimal"
    rivals = "stable matching of this size" if solution.matching.market.has_ties else "stable matching"
    return f"not proven optimal: no {rivals} is below {decimal(solution.lower_bound, FIGURES, ROUND_FLOOR)}"


def only_side_that_ranks(market: Market) -> Side | None:
    """The one side that has preferences, if the other has none."""
    sides = [side for side in market.sides() if not is_indifferent(side)]
    return sides[0] if len(sides) == 1 else None


def _undiluted(matching: Matching, score: Score, spelt: Spelling) -> list[str]:
    side = only_side_that_ranks(matching.market)
    if side is None or score.scored is not None:
        return []
    silent = matching.market.sides(side.label)[1]
    value = decimal(score._replace(scored=side.label).of(matching), FIGURES)
    return [
        f"The {side.called} alone have a GGI of {value}. The {silent.called} are indifferent, so they add "
        f"only ranks of 1, which dilute the score. To leave those out, set {spelt('scored')} "
        f"to {side.called}."
    ]


def cautions(solution: Solution, spelt: Spelling) -> list[str]:
    """What an organiser could be blamed for: that the order of the rows decided, or that short lists pay."""
    market = solution.matching.market
    notes = [f"{note} The option is {spelt('seed')}."] if (note := solution.row_order_note) else []
    if not isinstance(solution, AfterLots):  # a lottery does not try to place everyone
        for side in [market.men] if market.has_places else market.sides():
            notes += _short_lists(side, market.sides(side.label)[1], spelt)
    return notes


def _short_lists(side: Side, hosts: Side, spelt: Spelling) -> list[str]:
    lengths = [len(choices) for choices in side.choices if len(choices)]
    if not lengths or max(lengths) < MUCH_LONGER * min(lengths):
        return []
    if is_indifferent(side) or not _mostly_ties(hosts):
        return []
    return [
        f"A short list is an advantage here. The {side.called} list from {min(lengths):,} to "
        f"{max(lengths):,} choices, and the {hosts.called} are indifferent between many of them. So, to "
        "place as many as possible, a contested place tends to go to whoever listed nothing else. Ask "
        f"everyone for the same number of choices, or use {spelt('unlisted')} if anyone can be sent anywhere."
    ]


def _mostly_ties(side: Side) -> bool:
    """Whether a rank in these lists is shared by two people or more, on average."""
    entries, ranks = np.count_nonzero(side.ranks), int(side.ranks.max(axis=1, initial=0).sum())
    return side.has_ties and int(entries) >= 2 * ranks
