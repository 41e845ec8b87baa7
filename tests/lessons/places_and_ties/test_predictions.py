"""Each right answer of lesson 10, against the definitions."""

from functools import cache

import ggism_lab as gl
from ggism_lab import widgets
from tests.helpers import brute_places
from tests.helpers.brute_places import rank

CLASS = gl.example("project_class")
STRICT = CLASS.break_ties(10)
stable = cache(brute_places.stable)


def right(name):
    return widgets.Predict("places_and_ties", name).right.text


def draw(seed):
    return gl.gale_shapley(CLASS.break_ties(seed)).pairs


def nobody_loses(before, after):
    return all(rank(CLASS.men[s], after.get(s)) <= rank(CLASS.men[s], before[s]) for s in before)


def test_ida_is_always_left_out():
    assert [set(STRICT.men) - set(pairs) for pairs in stable(STRICT)] == [{"Ida"}, {"Ida"}]
    assert right("left_out") == "Ida again"


def test_seats_change_the_winner():
    def by_seats(pairs):
        ranks = []
        for student, project in pairs.items():
            mark = rank(STRICT.women[project], student)
            seats_before = sum(
                STRICT.capacities[p] for p in STRICT.men[student][: STRICT.men.rank(student, project) - 1]
            )
            ranks += [mark, seats_before + brute_places.held_ranks(STRICT, pairs, project).index(mark) + 1]
        return gl.ggi(ranks, gl.gini_weights)

    fairest = min(stable(STRICT), key=lambda pairs: brute_places.value(STRICT, pairs, gl.gini_weights))
    assert fairest == gl.gale_shapley(STRICT, "projects").pairs != min(stable(STRICT), key=by_seats)
    assert right("seat_ranks") == "The other one"


def test_two_draws_place_everyone():
    assert sum(len(draw(seed)) == 9 for seed in range(20)) == 2
    assert right("twenty_draws") == "In only a few"


def test_only_dan_can_be_added():
    start = draw(13)
    added = {s for pairs in stable(CLASS) if nobody_loses(start, pairs) for s in pairs if s not in start}
    assert set(CLASS.men) - set(start) == {"Dan", "Ida"} and added == {"Dan"}
    assert right("one_more") == "Only Dan"


def test_which_weights_choose_the_best_for_the_students():
    full = [pairs for pairs in stable(CLASS) if len(pairs) == 9]
    (best,) = [pairs for pairs in full if all(nobody_loses(other, pairs) for other in full)]
    families = {"Minmax": gl.minmax_weights, "Gini": gl.gini_weights, "Utilitarian": gl.utilitarian_weights}
    values = {name: [brute_places.value(CLASS, pairs, w) for pairs in full] for name, w in families.items()}
    choosing = [name for name in families if values[name][full.index(best)] == min(values[name])]
    assert len(full) == 3 and choosing == [right("best_for_students")]
