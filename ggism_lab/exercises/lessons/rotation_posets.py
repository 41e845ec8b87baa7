"""The checks of lesson 02, on rotations and their poset."""

import inspect
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import Any

import networkx as nx

from ... import Market, example, random_market, rotation_poset, stable_matchings
from ...poset import RotationPoset
from ...tables import counted, listed
from .. import samples
from ..checking import CORRECT, Cases, judged, prediction, same_as, satisfying
from ..values import Wrong, is_list_of, same

CHAIN, DIAMOND = [(1, 2), (2, 3), (3, 4)], [(1, 2), (1, 3), (2, 4), (3, 4)]
UNSEEN_ARROWS = [(4, 1), (4, 2), (0, 2), (2, 3)]
SKIP_HINT = (
    "For rule 2, the skipped woman must stand between the man's old and new partners in his list, "
    "and he between her new and old partners in hers."
)


def _closed_set_counts() -> list[int]:
    # A closed set is determined by its last rotations, no two of which are comparable.
    graphs = [nx.DiGraph(CHAIN), nx.empty_graph(4, nx.DiGraph), nx.DiGraph(DIAMOND)]
    return [len(list(nx.antichains(graph))) for graph in graphs]


def _subsets(graphs: list[Any]) -> Iterator[tuple[nx.DiGraph, set[int]]]:
    for graph in map(nx.DiGraph, graphs):
        for size in range(len(graph) + 1):
            yield from ((graph, set(chosen)) for chosen in combinations(graph, size))


def _judge_closed(answer: Any, graph: nx.DiGraph, chosen: set[int]) -> str | None:
    missing = [
        (earlier, later) for later in sorted(chosen) for earlier in nx.ancestors(graph, later) - chosen
    ]
    if same(answer, not missing):
        return None
    if not missing:
        return "That set is closed: it holds everything that precedes its members."
    earlier, later = missing[0]
    return f"That set is not closed: it holds {later}, but not {earlier}, which precedes it."


def _two_matchings(markets: list[Market]) -> Iterator[tuple[Any, ...]]:
    for market in markets:
        for a, b in product(list(stable_matchings(market))[:8], repeat=2):
            yield market, dict(a.pairs), dict(b.pairs)


def _judge_meet(answer: Any, market: Market, a: Any, b: Any) -> str | None:
    poset = rotation_poset(market)
    meet = poset.matching(poset.closed_set(a) & poset.closed_set(b))
    if same(answer, meet):
        return None
    for man, woman in meet.pairs.items() if isinstance(answer, dict) else ():
        if not same(answer.get(man), woman):
            if a[man] == b[man]:
                return f"{man} has {woman} in both matchings, so he keeps her."
            return f"{man} has {a[man]} in one matching and {b[man]} in the other, and prefers {woman}."
    return "Return a dictionary from each man of the two matchings to one woman."


def _judge_rotation(answer: Any) -> str | None:
    poset = rotation_poset(random_market(6, seed=60))
    [rotation] = poset.exposed(poset.man_optimal)
    cycle = {man for man, _ in rotation.pairs}
    men = list(answer) if isinstance(answer, list | tuple) else []
    if not men or not is_list_of(men, str) or not set(men) <= set(poset.market.men):
        return "Pick the men of the rotation, and nobody else."
    if set(men) > cycle:
        return "You have the whole cycle, and more. A man whose path only leads into it is not part of it."
    if set(men) != cycle:
        return "Those men do not form a cycle. A man's next woman must prefer him to her present partner."
    return None


def _numbered_posets() -> list[tuple[int, list[tuple[int, int]]]]:
    small = [(1, []), (2, []), (2, [(0, 1)]), (3, [(0, 1), (1, 2)])]
    forks = [(3, [(0, 1), (0, 2)]), (3, [(1, 0), (2, 0)])]
    shuffled = [(5, 0), (5, 3), (2, 3), (2, 1), (4, 1), (0, 6), (3, 6), (5, 1)]
    return [*small, *forks, (4, [(a - 1, b - 1) for a, b in DIAMOND]), (8, shuffled)]


def _named_posets(numbered: Iterable[Any]) -> Iterator[tuple[list[str], list[tuple[str, str]]]]:
    for count, arrows in numbered:
        names = [f"ρ{number + 1}" for number in range(count)]
        yield names, [(names[earlier], names[later]) for earlier, later in arrows]


def _judge_poset(market: Any, rotations: list[str] | int, arrows: list[tuple[Any, Any]]) -> str | None:
    if not isinstance(market, Market) or market.has_ties:
        return "Return a gl.Market with strict lists."
    wanted, found = nx.empty_graph(rotations, nx.DiGraph), rotation_poset(market).graph
    wanted.add_edges_from(arrows)
    if len(found) != len(wanted):
        hint = (
            SKIP_HINT if arrows else "In a swap, each woman must prefer the man whom she does not start with."
        )
        return f"Your market has {counted(len(found), 'rotation')}, and should have {len(wanted)}. {hint}"
    if nx.is_isomorphic(found, wanted):
        return None
    if not found.edges:
        return f"None of your rotations waits for another. {SKIP_HINT}"
    shape = listed((f"{earlier.name} → {later.name}" for earlier, later in found.edges), 12)
    if nx.is_isomorphic(found.reverse(), wanted):
        return f"Your arrows, {shape}, point the wrong way. The man who skips is in the later rotation."
    return f"Your poset has another shape. In the package's numbering, its arrows are {shape}."


def _check_market_for(function: Any, cases: Cases = _numbered_posets) -> str:
    """In a student's older copy of the lesson, the stub takes a count, and its arrows join numbers from 0.

    The name of the first argument tells the two stubs apart. If it was renamed, either reading may pass.
    """
    with_names = satisfying(lambda: _named_posets(cases()), _judge_poset)
    first_argument = function.__code__.co_varnames[:1] if inspect.isfunction(function) else ()
    if first_argument != ("rotations",):
        verdict = satisfying(cases, _judge_poset)(function)
        if first_argument == ("count",) or verdict.startswith(CORRECT):
            return verdict
    return with_names(function)


def _reordered(name: str, person: str, answer: Any) -> RotationPoset:
    """The poset of an example, once the answer is this person's list."""
    market = example(name)
    men, women = dict(market.men), dict(market.women)
    side = men if person in men else women
    if not is_list_of(answer, str) or sorted(answer) != sorted(side[person]):
        raise Wrong(f"Give {person}'s list, best first, with each of {listed(sorted(side[person]))} once.")
    side[person] = answer
    return rotation_poset(Market(men, women))


def _judge_independence(answer: Any) -> str | None:
    poset = _reordered("waiting_rotation", "Sam", answer)
    if len(poset.rotations) != 2:
        rotations = counted(len(poset.rotations), "rotation")
        return (
            f"With that list the market has {rotations}, and it must keep two. "
            "Sam should still start with Gia, and still be able to move on to Joy."
        )
    if not poset.arcs:
        return None
    first, second = poset.rotations
    if shared := set(first.new_pairs) & set(second.pairs):
        man, woman = min(shared)
        return f"ρ2 now waits by rule 1: it breaks {man}–{woman}, a couple that ρ1 makes."
    return "ρ2 still waits by rule 2: one of its men skips a woman whom ρ1 takes past him."


def _judge_three_matchings(answer: Any) -> str | None:
    poset = _reordered("one_rotation", "Joy", answer)
    count = len(list(poset.matchings()))
    if count == 3:
        return None
    rotations, matchings = counted(len(poset.rotations), "rotation"), counted(count, "stable matching")
    return (
        f"With that list the market has {rotations} and {matchings}. Three need a chain of two rotations. "
        "A man stops at Joy, and does not skip her, only if she prefers him to her partner at the time."
    )


CHECKS = {
    "2.1": prediction(
        _closed_set_counts,
        "List the closed sets by size. Each holds everything that comes before its members.",
        {
            "The empty set is closed too.": [4, 15, 5],
            "That counts the orders of elimination. Count the closed sets, of every size.": [1, 24, 2],
        },
    ),
    "2.2": satisfying(
        lambda: _subsets([[(1, 2)], [(1, 3), (2, 3)], CHAIN, DIAMOND, {1: [], 3: [2], 4: [2]}]),
        _judge_closed,
        {
            "You follow the arrows the wrong way: a rotation needs the earlier ones.": same_as(
                lambda graph, chosen: all(nx.descendants(graph, node) <= chosen for node in chosen)
            )
        },
    ),
    "2.3": satisfying(
        lambda: _two_matchings(samples.markets()),
        _judge_meet,
        {
            "That is the worse partner. The one he prefers comes earlier in his list.": same_as(
                lambda market, a, b: {m: max(a[m], b[m], key=market.men[m].index) for m in a}
            ),
            "You compare the women's names. Compare their ranks in his list.": same_as(
                lambda market, a, b: {m: min(a[m], b[m]) for m in a}
            ),
        },
    ),
    "2.4": judged(_judge_rotation),
    "2.5": _check_market_for,
    "2.6": judged(_judge_independence),
    "2.7": judged(_judge_three_matchings),
}
UNSEEN = {
    "2.2": lambda: _subsets([UNSEEN_ARROWS]),
    "2.3": lambda: _two_matchings(samples.unseen_markets()),
    "2.5": lambda: [(4, [(3, 0), (1, 2)]), (5, UNSEEN_ARROWS)],
}
