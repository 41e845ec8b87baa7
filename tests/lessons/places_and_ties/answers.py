import math
from operator import itemgetter, le, lt

import networkx as nx

import ggism_lab as gl

CLASS = gl.example("project_class")
DRAW = dict(gl.gale_shapley(CLASS.break_ties(3)).pairs)
RING = {**DRAW, "Cleo": "Maps", "Eva": "Game", "Ida": "Logic"}


def blocking(student_prefers=lt, project_prefers=lt, bar=max, sees_free_places=True, listed=all):
    def find(market, matching):
        for student in market.men:
            for project, held in matching.held.items():
                rank, worth = market.men.rank(student, project), market.women.rank(project, student)
                is_free = sees_free_places and len(held) < market.capacities[project]
                beaten = bar((market.women.rank(project, other) for other in held), default=0)
                is_keen = student_prefers(rank, matching.men_ranks.get(student, math.inf))
                is_open = listed([rank, worth]) and student not in held
                if is_open and is_keen and (is_free or project_prefers(worth, beaten)):
                    yield student, project

    return find


def exchanging(rounds=99, by_marks=True):
    def improve(market, matching):
        at = dict(matching.pairs)
        for _ in range(rounds):
            graph = nx.DiGraph()
            for project in market.women:
                keen = [s for s in at if market.men.rank(s, project) < market.men.rank(s, at[s])]
                marks = {s: by_marks and market.women.rank(project, s) for s in keen}
                first = [s for s in keen if marks[s] == min(marks.values())]
                graph.add_edges_from((s, t) for s in first for t in at if at[t] == project)
            at |= {
                s: at[t]
                for cycle in [*nx.simple_cycles(graph)][-1:]
                for s, t in zip(cycle, cycle[1:] + cycle)
            }
        return at

    return improve


WRONG = {
    "10.1": [([11, 11, 8], "never change"), ([11, 2, 9], "free place"), ([4, 2, 8], "list of seats")],
    "10.2": [
        ({**DRAW, "Cleo": "Maps", "Dan": "Game"}, "fewer than two"),
        ({**DRAW, "Eva": "Game"}, "too few"),
        ({**DRAW, "Ida": "Logic", "Eva": "Robot"}, "block"),
        (gl.gale_shapley(CLASS.break_ties(1)), "Ben does"),
    ],
    "10.3": [
        (blocking(student_prefers=le), "already has a project"),
        (blocking(project_prefers=le), "is full of students"),
        (blocking(bar=min), "to the worst student"),
        (blocking(sees_free_places=False), "has a free place"),
        (blocking(listed=itemgetter(0)), "Ben and Maps do not block: they do not both list"),
        (blocking(listed=itemgetter(1)), "Dan and Game do not block"),
        (lambda market, matching: gl.blocking_pairs(market, matching), "blocking_pairs"),
    ],
    "10.4": [
        (exchanging(rounds=1), "improved again"),
        (exchanging(rounds=9, by_marks=False), "block"),
        (lambda market, matching: gl.gale_shapley(market.break_ties(99)), "No student may lose"),
        (lambda market, matching: matching, "improved again"),
    ],
}
RIGHT = {
    "10.1": [(11, 2, 8), [11.0, 2, 8]],
    "10.2": [RING, gl.Matching(CLASS, RING)],
    "10.3": [blocking(), lambda market, matching: [list(pair) for pair in blocking()(market, matching)]],
    "10.4": [exchanging(9), lambda market, matching: gl.Matching(market, exchanging(9)(market, matching))],
}
