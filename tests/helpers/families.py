"""Families of invented markets, for the tests and the benchmark.

Known optima are quoted for particular seeds, so the order of the random draws must not change.
"""

from random import Random

import ggism_lab as gl


def departments(count, size, seed):
    """Uniform markets that have nobody in common, so their numbers of stable matchings multiply."""
    men, women = {}, {}
    for department in range(count):
        rng = Random(1000 * seed + department)
        his = [f"m{i + 1}.{department}" for i in range(size)]
        hers = [f"w{i + 1}.{department}" for i in range(size)]
        men |= {man: rng.sample(hers, size) for man in his}
        women |= {woman: rng.sample(his, size) for woman in hers}
    return gl.Market(men, women)


def opposed(n, noise, seed):
    """The Irving–Leather market for a power of two, with Gaussian noise on every opinion."""
    rng = Random(seed)

    def ranking(person, direction):
        costs = [direction * (person ^ other) + rng.gauss(0, noise) for other in range(n)]
        return sorted(range(n), key=costs.__getitem__)

    men = {man: ranking(man, 1) for man in range(n)}
    women = {woman: ranking(woman, -1) for woman in range(n)}
    return gl.Market(men, women)


def survey(students, hosts, places, answers, seed):
    """A class in which some people are liked more than others. `answers` says how the form is filled in:

    "ranked"     everyone in order
    "top five"   five in order, and all the others tied after them
    "rated"      marks from 1 to 5, so that equal marks tie
    "mixed"      a student gives marks, and a host puts everyone in order
    "one-sided"  a student lists six hosts, and a host ties all the students
    """
    return gl.Market(**survey_arguments(students, hosts, places, answers, seed))


def survey_arguments(students, hosts, places, answers, seed):
    """The same class as plain lists and dicts, which are the arguments of `Market`."""
    rng = Random(seed)
    student_names, host_names = [f"s{i}" for i in range(students)], [f"h{i}" for i in range(hosts)]
    popularity = {name: rng.gauss(0, 0.7) for name in student_names + host_names}

    def form(others, is_host):
        opinion = {name: rng.gauss(3, 1) + popularity[name] for name in others}
        best_first = sorted(others, key=lambda name: -opinion[name])
        match answers:
            case "mixed" if is_host:
                return best_first
            case "ranked":
                return best_first
            case "top five":
                return best_first[:5] + [best_first[5:]]
            case "rated" | "mixed":
                ties = {}
                for name in best_first:
                    mark = max(1, min(round(opinion[name]), 5))
                    ties.setdefault(mark, []).append(name)
                return list(ties.values())
            case "one-sided":
                return [list(others)] if is_host else best_first[:6]
        raise ValueError(f"There is no kind of form called {answers!r}.")

    return {
        "men": {student: form(host_names, is_host=False) for student in student_names},
        "women": {host: form(student_names, is_host=True) for host in host_names},
        "labels": ("students", "hosts"),
        "capacities": dict.fromkeys(host_names, places),
    }
