import numpy as np

import ggism_lab as gl


def preferred(market, a, b):
    return ((man, min(a[man], b[man], key=market.men[man].index)) for man in a)


def removes_the_chosen(graph, chosen):
    others = set(graph) - chosen
    needed = {earlier for later in chosen for earlier in graph.pred[later]}
    graph.remove_nodes_from(chosen)
    return not needed & others


def swaps(rotations, arrows, her_list=lambda i, waiting: [f"b{i}", *waiting, f"a{i}"], reverse=False):
    men, women = {}, {}
    for i in rotations:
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
        (lambda rotations, arrows: swaps(rotations, []), "None of your rotations waits"),
        (lambda rotations, arrows: swaps(rotations, []), "arrows = [('ρ1', 'ρ2')]"),
        (lambda rotations, arrows: swaps(rotations, arrows, reverse=True), "point the wrong way"),
        (lambda rotations, arrows: swaps(rotations, arrows[:1]), "its arrows are ρ1 → ρ2."),
        (
            lambda rotations, arrows: swaps(rotations, arrows, lambda i, late: [*late, f"b{i}", f"a{i}"]),
            "has 1 rotation, and should have 2. For rule 2",
        ),
        (lambda count, arrows: swaps(range(count), []), "arrows = [(0, 1)]"),
        (lambda names, arrows: swaps(names, []), "names = ['ρ1', 'ρ2']"),
    ],
    "2.6": [
        (["Gia", "Fay", "Joy", "Eve"], "still waits by rule 2"),
        (["Fay", "Gia", "Joy", "Eve"], "rule 1: it breaks Sam–Gia"),
        (["Joy", "Gia", "Fay", "Eve"], "must keep two"),
        (["Gia", "Joy"], "each of Eve, Fay, Gia and Joy once"),
    ],
    "2.7": [
        (["Sam", "Ray", "Tom", "Vic"], "1 rotation and 2 stable matchings"),
        (["Vic", "Tom", "Ray", "Sam"], "0 rotations and 1 stable matching"),
        (["Ray", "Ray", "Tom", "Vic"], "each of Ray, Sam, Tom and Vic once"),
    ],
    "2.1": [
        ([4, 15, 5], "empty set"),
        ([5, 24, 6], "orders of elimination"),
        ([16, 16, 16], "Answer 1"),
        ([5, 16, 5], "Answer 3"),
    ],
    "2.2": [
        (lambda graph, chosen: all(b in chosen for a, b in graph.edges if a in chosen), "wrong way"),
        (
            lambda graph, chosen: all((a in chosen) == (b in chosen) for a, b in graph.edges),
            "That set is closed",
        ),
        (
            lambda graph, chosen: all(not graph.pred[n] or chosen & {*graph.pred[n]} for n in chosen),
            "it holds 3, but not 2",
        ),
    ],
    "2.3": [
        (
            lambda market, a, b: min(a, b, key=lambda p: sum(market.men[m].index(p[m]) for m in p)),
            "and prefers",
        ),
        (lambda market, a, b: {m: max(a[m], b[m], key=market.men[m].index) for m in a}, "worse partner"),
        (lambda market, a, b: {m: min(a[m], b[m]) for m in a}, "names"),
    ],
}
RIGHT = {
    "2.4": [{"m1", "m4", "m5", "m6"}, ["m6", "m5", "m4", "m1"]],
    "2.5": [
        swaps,
        lambda rotations, arrows: swaps(rotations, [(b, a) for a, b in arrows], reverse=True),
        lambda count, arrows: swaps(range(count), arrows),  # as an older copy of the lesson asks for it
        lambda names, arrows: swaps(names, arrows),
        lambda n, arrows: swaps(range(n), arrows),
    ],
    "2.6": [["Gia", "Joy", "Eve", "Fay"], ("Gia", "Joy", "Fay", "Eve")],
    "2.7": [["Ray", "Sam", "Vic", "Tom"], np.array(["Ray", "Sam", "Tom", "Vic"])],
    "2.1": [(5, 2**4, 6), np.array([5.0, 16.0, 6.0])],
    "2.2": [
        lambda graph, chosen: np.all([a in chosen for a, b in graph.edges if b in chosen]),
        removes_the_chosen,
    ],
    "2.3": [preferred, lambda market, a, b: gl.Matching(market, dict(preferred(market, a, b)))],
}
