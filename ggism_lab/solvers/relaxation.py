"""Section 4 of Gilbert and Spanjaard: the linear relaxation, its rounding, and its lottery."""

import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral, Real
from random import Random
from types import MappingProxyType

import numpy as np

from ..arguments import checked_count, quoted
from ..fairness import Disutility, Weights, as_float, ggi, gini_weights
from ..market import Market, Pair
from ..matching import Matching
from ..poset import rotation_poset
from ..rotations import Rotation
from ..tables import Table, readable, readable_bound
from .engine.clock import Clock, OutOfTime
from .engine.highs import SolverError
from .engine.search import RankVectors, Search, Solution
from .pricing import bound_from_prices, estimate_by_pricing
from .relaxed_problem import RelaxedProblem

NOISE = 1e-9
NOISE_AT_THE_ENDS = 1e-14  # near 0 or 1, a tiny share of a huge disutility can be meant
LARGEST_GAP = Fraction(1, 10**6)
LARGEST_DISUTILITY_RATIO = 10**14


class Relaxation:
    """The best fractional stable matching, in floats. `relax` makes one.

    Attributes
    ----------
    poset : RotationPoset
        The market's rotations.
    optimal : bool
        False if the time limit cut the work short. Then only `lower_bound` is sure to be below the GGI
        of every stable matching.
    """

    def __init__(self, search: Search, shares: list[Fraction], bound: Fraction) -> None:
        self._search, self.poset = search, search.poset
        self._shares = np.array([float(share) for share in shares])
        self._levels = _levels_under(search, shares)
        self._score = Fraction(ggi(self._levels, search.weights)) if self._levels else Fraction(0)
        self._bound = max(Fraction(search.first_bound()), bound)
        self.optimal = self._score - self._bound <= LARGEST_GAP * self._score
        # Every matching has a whole score, so a bound just under a whole number can be rounded up.
        if math.ceil(self._bound) - self._bound <= LARGEST_GAP * min(self._score, Fraction(1000)):
            self._bound = Fraction(math.ceil(self._bound))

    @property
    def y(self) -> Mapping[Rotation, float]:
        """Each rotation's share, from 0 to 1: the paper's ŷ."""
        return MappingProxyType(dict(zip(self.poset.rotations, self._shares.tolist())))

    @property
    def lower_bound(self) -> float:
        """A GGI that no stable matching beats. It is checked in exact numbers."""
        return as_float(min(self._bound, self._score) * self._search.unit)

    @property
    def value(self) -> float:
        """The GGI of `disutilities`."""
        return as_float(self._score * self._search.unit)

    @property
    def disutilities(self) -> tuple[float, ...]:
        """Each scored person's disutility under these shares, in the order of `Matching.people`."""
        return tuple(as_float(level * self._search.level_unit) for level in self._levels)

    @property
    def x(self) -> dict[Pair, float]:
        """Each stable couple's share: y of the rotation that makes it, less y of the one that breaks it."""
        y = self.y
        shares = {}
        for pair, (making, breaking) in self.poset.get_break.items():
            made = y[making] if making else 1.0
            broken = y[breaking] if breaking else 0.0
            shares[pair] = made - broken
        return shares

    def round(self, threshold: float = 0.5) -> Matching:
        """The stable matching that eliminates the rotations whose share reaches the threshold.

        Parameters
        ----------
        threshold : float
            Above 0, and at most 1.

        Returns
        -------
        Matching

        Notes
        -----
        At ½ its GGI is at most twice the relaxation's (Section 4 of Gilbert and Spanjaard).

        Examples
        --------
        >>> from ggism_lab import example
        >>> relaxation = relax(example("ten_couples"))
        >>> sum(relaxation.round().ranks), sum(relaxation.round(0.8).ranks)
        (65, 61)
        """
        return self._search.vectors.matching(self._rounded(threshold))

    def _rounded(self, threshold: float) -> np.ndarray:
        if not isinstance(threshold, Real) or not 0 < threshold <= 1:
            raise ValueError(f"The threshold must be above 0 and at most 1, not {quoted(threshold)}.")
        return self._search.vectors.of(self._shares >= threshold * (1 - NOISE))

    def _thresholds(self) -> list[float]:
        thresholds = [1.0]
        for share in sorted(self._shares.tolist(), reverse=True):
            # Shares that differ only by noise round to the same matching.
            if 0 < share < thresholds[-1] * (1 - NOISE):
                thresholds.append(share)
        return thresholds

    def best_rounding(self) -> Solution:
        """The best matching that any threshold gives, which is never worse than that of ½.

        Returns
        -------
        Solution
            Its bound is the relaxation's.

        Examples
        --------
        >>> from ggism_lab import example
        >>> relaxation = relax(example("ten_couples"))
        >>> float(relaxation.best_rounding().value)
        4.3925
        """
        ranks = min(map(self._rounded, self._thresholds()), key=self._search.score)
        search, score = self._search, self._search.score(ranks)
        value, bound = search.value(score), search.value(self._bound)
        return Solution(search.vectors.matching(ranks), value, bound, self._bound >= score, "rounding")

    def lottery(self) -> list[tuple[float, Matching]]:
        """A lottery over stable matchings, whose expected disutilities are the relaxation's.

        Returns
        -------
        list of (float, Matching)
            Each probability and its matching, from the men's favourite to the women's.

        Notes
        -----
        This is rounding at a uniformly random threshold (Teo and Sethuraman, 1998).

        Examples
        --------
        >>> from ggism_lab import example
        >>> relaxation = relax(example("ten_couples"))
        >>> [probability for probability, _ in relaxation.lottery()]
        [0.25, 0.75]
        """
        thresholds = self._thresholds()
        return [(upper - lower, self.round(upper)) for upper, lower in zip(thresholds, [*thresholds[1:], 0])]

    def draw(self, count: int = 1, seed: int | None = 0) -> list[Matching]:
        """Independent draws from the lottery.

        Parameters
        ----------
        count : int
            How many draws to make.
        seed : int or None
            The same seed gives the same draws, and None gives new ones each time.

        Returns
        -------
        list of Matching

        Examples
        --------
        >>> from ggism_lab import example
        >>> relaxation = relax(example("ten_couples"))
        >>> len(set(relaxation.draw(100)))
        2
        """
        count = checked_count(count, "The number of draws")
        probabilities, matchings = zip(*self.lottery())
        generator = Random(int(seed) if isinstance(seed, Integral) else seed)
        return generator.choices(matchings, probabilities, k=count)

    def running_averages(self, count: int, seed: int | None = 0) -> np.ndarray:
        """How each person's average disutility settles as the lottery is drawn again and again.

        Parameters
        ----------
        count : int
            How many draws to make.
        seed : int or None
            The same seed gives the same draws, and None gives new ones each time.

        Returns
        -------
        numpy.ndarray
            Row i has each person's average over the first i + 1 of `draw(count, seed)`.

        Examples
        --------
        >>> from ggism_lab import example
        >>> relaxation = relax(example("ten_couples"))
        >>> relaxation.running_averages(100).shape
        (100, 20)
        """
        by_rank = np.array([as_float(level * self._search.level_unit) for level in self._search.levels])
        drawn = np.array([m.ranks[self._search.people] for m in self.draw(count, seed)], dtype=int)
        return by_rank[drawn].cumsum(axis=0) / np.arange(1, len(drawn) + 1)[:, np.newaxis]

    def _verdict(self) -> str:
        verdict = f"Relaxation of value {readable(self.value)}"
        if not self.optimal:
            verdict += f", cut short with bound {readable_bound(self.lower_bound, self.value)}"
        return verdict

    def __repr__(self) -> str:
        return f"<{self._verdict()}>"

    def _repr_html_(self) -> str:
        rows = [[rotation.name, share] for rotation, share in self.y.items()]
        return Table(["rotation", "ŷ"], rows, f"{self._verdict()}.")._repr_html_()


def relax(
    market: Market,
    weights: Weights = gini_weights,
    disutility: Disutility = None,
    time_limit: float | None = None,
    scored: str | None = None,
) -> Relaxation:
    """Minimise the GGI when rotations may be eliminated in part. No stable matching has a lower GGI.

    Parameters
    ----------
    market : Market
        Its lists must be strict. It may have places.
    weights : sequence of numbers, or function
        The worst-off person's weight first, as in `solve`.
    disutility : function, dict or sequence, optional
        What each rank costs a person, as in `solve`.
    time_limit : float, optional
        The seconds after which an estimate is returned, which is marked as not optimal.
    scored : str, optional
        The label of the one side whose ranks count. By default both do.

    Returns
    -------
    Relaxation
        The shares of the rotations, their value, and the ways to round them.

    Raises
    ------
    ValueError
        If the weights or disutilities span too many orders of magnitude for floats.

    Notes
    -----
    This is the linear program of Section 4 of Gilbert and Spanjaard, so it takes polynomial time.

    Examples
    --------
    >>> from ggism_lab import example
    >>> relaxation = relax(example("ten_couples"))
    >>> relaxation.value, list(relaxation.y.values())
    (4.3075, [0.75, 0.75, 0.0])
    """
    with Clock(time_limit, progress=True) as clock:
        search = Search(RankVectors(rotation_poset(market)), weights, disutility, clock, scored)
        try:
            return _solved(search)
        except OutOfTime:
            shares = _clean(search, estimate_by_pricing(search))
            return Relaxation(search, shares, Fraction(search.bound))


def solve_by_rounding(search: Search) -> None:
    """Solve the relaxation, and round it at ½."""
    relaxation = _solved(search)
    search.best = relaxation._rounded(0.5)
    # Rounding a share of exactly ½ up favours the women. If down is just as good, a seed decides.
    halves_down = relaxation._rounded(0.5 + 2 * NOISE)
    if search.seed is not None and search.score(halves_down) == search.score(search.best):
        search.offer([halves_down])
    search.raise_bound(relaxation._bound)


def _solved(search: Search) -> Relaxation:
    search.clock.activity = "Solving the relaxation"
    vectors = search.vectors
    if not search.poset.rotations or search.size < vectors.size:
        # Nothing beats the only matching, or the best one for the only side that is scored.
        share = Fraction(1 if search.is_for_second_side else 0)
        return Relaxation(search, [share] * len(search.poset.rotations), Fraction(0))
    # The solver's tolerances are absolute, so a good matching's worst disutility is scaled to 1.
    search.offer(vectors.chain())
    scale = search.levels[search.best.max()] or 1
    if search.levels[-1] > LARGEST_DISUTILITY_RATIO * scale:
        raise _too_wide()
    levels = np.array([level / scale for level in search.levels])
    start, effects = levels[vectors.first], vectors.effects(levels)
    problem = RelaxedProblem(start, effects, vectors.precedence, search.relative_weights(), search.clock)
    y, prices = problem.solve()
    relaxation = Relaxation(search, _clean(search, y), bound_from_prices(search, prices, search.levels))
    if not relaxation.optimal:
        raise _too_wide()
    return relaxation


def _levels_under(search: Search, shares: list[Fraction]) -> list[Fraction]:
    """Each scored person's exact disutility, when every rotation is eliminated by its share."""
    levels = [Fraction(search.levels[rank]) for rank in search.vectors.first[search.people]]
    first = search.people.start
    for rotation, share in zip(search.poset.rotations, shares):
        for person, before, after in rotation.moves:
            if share and first <= person < search.people.stop:
                levels[person - first] += share * (search.levels[after] - search.levels[before])
    return levels


def _clean(search: Search, y: np.ndarray) -> list[Fraction]:
    """The solver may return 0.49999999 for ½, or give a rotation a hair more than its predecessor."""
    shares = [_tidy(share) for share in np.clip(y, 0, 1).tolist()]
    for earlier, later in search.poset.arcs:
        shares[later] = min(shares[later], shares[earlier])
    return shares


def _tidy(share: float) -> Fraction:
    simple = Fraction(share).limit_denominator(1000)
    is_noise = abs(simple - share) <= (10 * NOISE if 0 < simple < 1 else NOISE_AT_THE_ENDS)
    return simple if is_noise else Fraction(share)


def _too_wide() -> SolverError:
    return SolverError(
        "The weights or disutilities span too many orders of magnitude to solve the relaxation in floats. "
        "Narrow their range."
    )
