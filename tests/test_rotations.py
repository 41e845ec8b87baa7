from itertools import combinations, islice

import networkx as nx
import pytest
from hypothesis import given

import ggism_lab as gl
from tests.helpers import brute_force as brute


@given(brute.markets)
def test_enumeration_lists_each_stable_matching_once(market):
    found, stable = list(gl.stable_matchings(market)), brute.stable(market)
    assert len(found) == len(stable)
    assert brute.as_set(found) == brute.as_set(stable)


@given(brute.markets)
def test_closed_sets_and_the_hasse_diagram(market):
    poset = gl.rotation_poset(market)
    matchings = [gl.Matching(market, pairs) for pairs in brute.stable(market)]
    closed_sets = [poset.closed_set(matching) for matching in matchings]
    assert [poset.matching(closed) for closed in closed_sets] == matchings
    before = {
        (a, b) for a, b in combinations(poset.rotations, 2) if all(a in s for s in closed_sets if b in s)
    }
    immediate = {(a, b) for a, b in before if not any({(a, c), (c, b)} <= before for c in poset.rotations)}
    assert set(poset.graph.edges) == immediate and set(poset.graph) == set(poset.rotations)


@given(brute.markets)
def test_exposed_rotations_are_those_of_the_shortlists(market):
    poset = gl.rotation_poset(market)
    for matching in gl.stable_matchings(market):
        men, _ = gl.shortlists(matching)
        exposed = [
            r
            for r in poset.rotations
            if all(men[man][:2] == [old, new] for (man, old), (_, new) in zip(r.pairs, r.new_pairs))
        ]
        assert poset.exposed(matching) == exposed
        for rotation in exposed:
            assert poset.eliminate(matching, rotation).pairs == {**matching.pairs, **dict(rotation.new_pairs)}


def test_someone_single_still_blocks():
    men = {"a": ["x", "z", "y"], "b": ["y", "x"]}
    market = gl.Market(men, {"x": ["b", "a"], "y": ["a", "b"], "z": ["a"]})
    assert gl.rotation_poset(market).rotations == ()


def test_the_papers_poset(ten, x):
    poset = gl.rotation_poset(ten)
    one, two, three = poset.rotations
    assert one.pairs == (("m4", "w7"), ("m5", "w6")) and two.pairs == (("m6", "w4"), ("m7", "w5"))
    assert three.pairs == (("m8", "w8"), ("m9", "w10"), ("m10", "w9"))
    assert set(poset.graph.edges) == {(one, three), (two, three)}
    assert set(gl.stable_matchings(ten)) == set(x.values())
    table = {(f"m{i}", f"w{i}"): (None, None) for i in (1, 2, 3)}
    for rotation, made in [
        (one, [(4, 6), (5, 7)]),
        (two, [(6, 5), (7, 4)]),
        (three, [(8, 10), (9, 9), (10, 8)]),
    ]:
        table |= dict.fromkeys(rotation.pairs, (None, rotation))
        table |= {(f"m{m}", f"w{w}"): (rotation, None) for m, w in made}
    assert poset.get_break == table


def test_misuse_of_the_poset_names_the_cause(ten, x):
    poset = gl.rotation_poset(ten)
    with pytest.raises(ValueError, match="ρ3 needs ρ1 and ρ2"):
        poset.matching(poset.rotations[2:])
    with pytest.raises(ValueError, match="ρ3 is not exposed"):
        poset.eliminate(x[1], poset.rotations[2])
    with pytest.raises(ValueError, match="block"):
        poset.closed_set(gl.Matching(ten, {}))
    with pytest.raises(ValueError, match="not a rotation of this market"):
        poset.matching(gl.rotation_poset(gl.irving_leather(2)).rotations)


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 2), (4, 10), (8, 268), (16, 195472)])
def test_irving_leather_counts(n, count):
    poset = gl.rotation_poset(gl.irving_leather(n))
    assert len(poset.rotations) == n * (n - 1) // 2
    assert sum(1 for _ in poset.matchings()) == count
    assert poset.has_at_most(count) and not poset.has_at_most(count - 1)


def test_irving_leather_32_has_the_published_count():
    """Count the closed sets by dynamic programming over what each choice forbids later."""
    poset = gl.rotation_poset(gl.irving_leather(32))
    ways = {frozenset(): 1}
    for rotation in poset.rotations:
        following = {}
        for forbidden, count in ways.items():
            left_out = forbidden - {rotation} | set(poset.graph[rotation])
            for state in [left_out] + [forbidden] * (rotation not in forbidden):
                following[state] = following.get(state, 0) + count
        ways = following
    assert sum(ways.values()) == 104_310_534_400


def test_enumeration_is_lazy_and_the_hasse_diagram_waits():
    poset = gl.rotation_poset(gl.irving_leather(64))
    assert len(set(islice(poset.matchings(), 3000))) == 3000
    assert "graph" not in vars(poset)
    assert nx.is_directed_acyclic_graph(poset.graph)


def test_no_rotation_has_more_arcs_than_there_are_men():
    """This is what makes a step of the enumeration O(n)."""
    for market in (gl.random_market(60), brute.swapped(gl.irving_leather(16), 40)):
        graph = nx.DiGraph(gl.rotation_poset(market).arcs)
        assert max(degree for _, degree in graph.out_degree) <= len(market.men)
