"""Section 3 of Gilbert and Spanjaard: Min 2-SAT as a fair stable marriage problem, in exact arithmetic."""

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

from .fairness import Number
from .formulas import Clause, checked_clauses, formula_text
from .market import Market
from .matching import Matching, blocking_pairs, require_matching
from .tables import counted


class Decisive(NamedTuple):
    """The person who stands for a literal, and has their better partner exactly when it is false."""

    person: str
    better: str
    worse: str


class Reduction:
    """A market whose stable matchings are the assignments of a formula. `reduce_min2sat` makes one.

    Each occurrence of variable i in kept clause j is a couple "mi.j", "wi.j", with a prime for a second
    occurrence. Clause j also has the fictitious couples "mj", "wj" and "mj'", "wj'".

    Attributes
    ----------
    market, weights, disutility
        The problem, to hand to `solve`.
    kept : list of clauses
        Those that are left once the formula is tidied.
    fixed : dict
        The truth values that tidying has set.
    rings : dict
        Each variable's couples, in order.
    partners : dict
        The better and the worse partner of each person in a ring.
    decisive : list of pairs of Decisive
        For each kept clause, the two people who stand for its literals.
    upper_bound : number
        The GGI from which `unsatisfied` counts, which the paper calls Δu.
    """

    def __init__(self, clauses: Iterable[Iterable[int]]) -> None:
        self.clauses = checked_clauses(clauses)
        self.variables = sorted({abs(literal) for clause in self.clauses for literal in clause})
        self.kept, self.fixed, self.always_unsatisfied = _preprocess(self.clauses)
        self.rings, occurrences = self._rings()
        self.partners: dict[str, list[str]] = {}
        for ring in self.rings.values():
            for position, own in enumerate(ring):
                previous, following = ring[position - 1], ring[(position + 1) % len(ring)]
                self.partners[f"m{own}"] = [f"w{own}", f"w{following}"]
                self.partners[f"w{own}"] = [f"m{previous}", f"m{own}"]
        people = [Decisive(person, *self.partners[person]) for person in occurrences]
        self.decisive = list(zip(people[::2], people[1::2]))
        self.market = self._market()

        n = len(self.kept)
        self.disutility: list[Number] = [0, 1]
        for j in range(1, n + 1):
            self.disutility += [j + 1, j + 1 + Fraction(1, n**j)]
        self.disutility += range(n + 2, 3 * n)  # for the ranks that no stable matching uses
        of_the_decisive = [n**power for j in range(n, 0, -1) for power in (j + 1, j)]
        self.weights = of_the_decisive + [0] * (6 * n) if n else [1, 0]
        self.upper_bound = sum((n**j + n ** (j + 1)) * self.disutility[2 * j + 1] for j in range(1, n + 1))

    def _rings(self) -> tuple[dict[int, list[str]], list[str]]:
        """Each variable's couples, and the person who stands for each literal of the kept clauses in turn."""
        rings: dict[int, list[str]] = {v: [] for v in self.variables if v not in self.fixed}
        people = []
        for j, (first, second) in enumerate(self.kept, 1):
            for literal, prime in [(first, ""), (second, "'" if first == second else "")]:
                couple = f"{abs(literal)}.{j}{prime}"
                rings[abs(literal)].append(couple)
                people.append(f"m{couple}" if literal > 0 else f"w{couple}")
        return rings, people

    def _market(self) -> Market:
        # With no clause left, one couple stands in, so that there is still a market to solve.
        fictitious = [f"{j}{prime}" for j in range(1, len(self.kept) + 1) for prime in ("", "'")] or ["0"]
        couples = fictitious + [couple for ring in self.rings.values() for couple in ring]
        padding = {agent.person: 2 * j for j, pair in enumerate(self.decisive, 1) for agent in pair}

        def side(own: str, other: str) -> dict[str, list[str]]:
            everyone = [other + couple for couple in couples]
            lists = {}
            for couple in couples:
                person = own + couple
                head = everyone[: padding.get(person, 0)] + self.partners.get(person, [other + couple])
                lists[person] = list(dict.fromkeys(head + everyone))
            return lists

        return Market(side("m", "w"), side("w", "m"))

    def matching(self, assignment: Mapping[int, bool]) -> Matching:
        """The stable matching in which the rotations of the true variables are eliminated.

        Parameters
        ----------
        assignment : dict
            From each variable's number to True or False.

        Returns
        -------
        Matching

        Examples
        --------
        >>> reduction = reduce_min2sat([(1, 2), (-2, -4), (-1, 3), (3, -4), (2,)])
        >>> reduction.matching({1: True, 2: False, 3: False, 4: False}).pairs["m1.1"]
        'w1.3'

        Notes
        -----
        Linear in the number of clauses.
        """
        pairs = {man: "w" + str(man)[1:] for man in self.market.men}
        for variable, ring in self.rings.items():
            if variable not in assignment:
                raise ValueError(f"The assignment has no value for variable {variable}. Give True or False.")
            if assignment[variable]:
                for couple in ring:
                    _, worse = self.partners[f"m{couple}"]
                    pairs[f"m{couple}"] = worse
        return Matching(self.market, pairs)

    def assignment(self, matching: Matching) -> dict[int, bool]:
        """The truth value of every variable of the formula as given.

        Parameters
        ----------
        matching : Matching
            A stable matching of `market`.

        Returns
        -------
        dict
            From each variable's number to True or False.

        Examples
        --------
        >>> import ggism_lab as gl
        >>> reduction = reduce_min2sat([(1, 2), (-2, -4), (-1, 3), (3, -4), (2,)])
        >>> reduction.assignment(gl.gale_shapley(reduction.market))
        {1: False, 2: False, 3: False, 4: False}

        Notes
        -----
        Quadratic in the number of clauses, to see that the matching is stable.
        """
        require_matching(matching)
        if blocking_pairs(self.market, matching):
            raise ValueError("Only a stable matching of the reduction's market stands for an assignment.")
        moved = {v: matching.pairs[f"m{ring[0]}"] != f"w{ring[0]}" for v, ring in self.rings.items()}
        return dict(sorted((moved | self.fixed).items()))

    def unsatisfied(self, value: Number) -> int:
        """How many clauses of the formula as given are unsatisfied, from the GGI alone.

        Parameters
        ----------
        value : number
            The exact GGI of a stable matching of `market`.

        Returns
        -------
        int

        Examples
        --------
        >>> reduction = reduce_min2sat([(1, 2), (-2, -4), (-1, 3), (3, -4), (2,)])
        >>> reduction.unsatisfied(134770)
        3

        Notes
        -----
        One division. Lemma 1, in Section 3 of Gilbert and Spanjaard.
        """
        saving = self.upper_bound - Fraction(value)
        return saving // (len(self.kept) + 1) + self.always_unsatisfied

    def __repr__(self) -> str:
        size = counted(len(self.market.men), "couple")
        return f"<Reduction of {formula_text(self.clauses) or 'the empty formula'} to {size}>"


def reduce_min2sat(clauses: Iterable[Iterable[int]]) -> Reduction:
    """Turn a formula into a market whose fairest stable matching satisfies the fewest clauses.

    Parameters
    ----------
    clauses : iterable of tuples of int
        One or two literals each, numbered as in DIMACS: 2 is v2, and -2 is ¬v2.

    Returns
    -------
    Reduction

    Examples
    --------
    >>> import ggism_lab as gl
    >>> reduction = reduce_min2sat([(1, 2), (-2, -4), (-1, 3), (3, -4), (2,)])
    >>> best = gl.solve(reduction.market, reduction.weights, reduction.disutility)
    >>> reduction.unsatisfied(best.value), reduction.assignment(best.matching)
    (3, {1: False, 2: False, 3: False, 4: True})

    Notes
    -----
    O(c²) for c clauses, since the market has 4c couples. Theorem 2, in Section 3 of Gilbert and Spanjaard.
    The numbers are exact, because floats fail from 13 clauses on.
    """
    return Reduction(clauses)


def _preprocess(clauses: list[Clause]) -> tuple[list[tuple[int, int]], dict[int, bool], int]:
    """The clauses that are kept, the variables that are fixed, and how many clauses that leaves unsatisfied.

    Every variable that stays is in two clauses or more, so a single clause is never kept.
    """
    undecided = [clause for clause in clauses if not _is_always_true(clause)]
    clause_count = Counter(variable for clause in undecided for variable in set(map(abs, clause)))
    # A variable in none of those clauses does not matter. One in a single clause makes its literal false.
    fixed = {abs(lit): False for clause in clauses for lit in clause if clause_count[abs(lit)] == 0}
    fixed |= {abs(lit): lit < 0 for clause in undecided for lit in clause if clause_count[abs(lit)] == 1}
    shortened = [[literal for literal in clause if abs(literal) not in fixed] for clause in undecided]
    kept = [(clause[0], clause[-1]) for clause in shortened if clause]  # a lone literal is written twice
    return kept, fixed, shortened.count([])


def _is_always_true(clause: Clause) -> bool:
    return len(clause) == 2 and clause[0] == -clause[1]
