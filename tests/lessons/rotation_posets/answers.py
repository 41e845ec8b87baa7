import numpy as np

import ggism_lab as gl


def preferred(market, a, b):
    return ((man, min(a[man], b[man], key=market.men[man].index)) for man in a)


def removes_the_chosen(graph, chosen):
    others = set(graph) - chosen
    needed = {earlier for later in chosen for earlier in graph.pred[later]}
    graph.remove_nodes_from(chosen)
    return not needed & others


def swaps(count, arrows, her_list=lambda i, waiting: [f"b{i}", *waiting, f"a{i}"], reverse=False):
    men, women = {}, {}
    for i in range(count):
        earlier = [f"A{a}" for a, b in arrows if b == i]
        men |= {f"a{i}": [f"A{i}", *earlier, f"B{i}"], f"b{i}": [f"B{i}", f"A{i}"]}
        women |= {f"A{i}": her_list(i, [f"a{b}" for a, b in arrows if a == i]), f"B{i}": [f"a{i}", f"b{i}"]}
    return gl.Market(women, men) if reverse else gl.Market(men, women)


WRONG = {
    "2.4": [
        (("m1", "m2", "m4", "m5", "m6"), "only leads into it"),
        (("m1", "m4"), "do not form a cycle"),
        (("w4", "w5"), "the men of the rotation"),
    ],
    "2.5": [
        (lambda count, arrows: swaps(count, []), "arrows []"),
        (lambda count, arrows: swaps(count, arrows, reverse=True), "[(0, 1), (0, 2)]"),
        (
            lambda n, arrows: swaps(n, arrows, lambda i, late: [*late, f"b{i}", f"a{i}"]),
            "rotations is 2, not 1",
        ),
    ],
    "2.1": [([4, 15, 5], "empty set"), ([16, 16, 16], "Answer 1"), ([5, 16, 5], "Answer 3")],
    "2.2": [
        (lambda graph, chosen: all(b in chosen for a, b in graph.edges if a in chosen), "wrong way"),
        (lambda graph, chosen: all((a in chosen) == (b in chosen) for a, b in graph.edges), "expected True"),
        (lambda graph, chosen: all(not graph.pred[n] or chosen & {*graph.pred[n]} for n in chosen), "{1, 3}"),
    ],
    "2.3": [
        (lambda market, a, b: min(a, b, key=lambda p: sum(market.men[m].index(p[m]) for m in p)), "expected"),
        (lambda market, a, b: {m: max(a[m], b[m], key=market.men[m].index) for m in a}, "worse partner"),
        (lambda market, a, b: {m: min(a[m], b[m]) for m in a}, "names"),
    ],
}
RIGHT = {
    "2.4": [{"m1", "m4", "m5", "m6"}, ["m6", "m5", "m4", "m1"]],
    "2.5": [swaps, lambda count, arrows: swaps(count, [(b, a) for a, b in arrows], reverse=True)],
    "2.1": [(5, 2**4, 6), np.array([5.0, 16.0, 6.0])],
    "2.2": [
        lambda graph, chosen: np.all([a in chosen for a, b in graph.edges if b in chosen]),
        removes_the_chosen,
    ],
    "2.3": [preferred, lambda market, a, b: gl.Matching(market, dict(preferred(market, a, b)))],
}
