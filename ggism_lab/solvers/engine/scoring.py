"""Weights and disutilities as whole numbers, so that scores are compared exactly."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ...fairness import (
    Disutility,
    Number,
    Weights,
    as_float,
    checked_disutility,
    checked_weights,
    whole_numbers,
)


class Scoring:
    """The GGI of `size` ranks, none above `worst_rank`. A score is an integer that counts `unit`.

    `levels[r]` is the disutility of rank r, and `weights` has the positive weights only.
    """

    def __init__(self, weights: Weights, disutility: Disutility, size: int, worst_rank: int) -> None:
        given_levels = checked_disutility(disutility, worst_rank)
        given_weights = checked_weights(weights, size)
        self.has_floats = any(isinstance(number, float) for number in given_levels + given_weights)
        self.levels, self.level_unit = whole_numbers([0, *given_levels])
        self.weights, weight_unit = whole_numbers(weight for weight in given_weights if weight)
        self.size, self.unit = size, self.level_unit * weight_unit
        largest = sum(self.weights) * max(self.levels[-1], 1)
        self._levels, self._weights = exact_array(self.levels, largest), exact_array(self.weights, largest)

    def relative_weights(self) -> np.ndarray:
        """All `size` weights as floats, of which the first is 1."""
        positive = [weight / self.weights[0] for weight in self.weights]
        return np.pad(positive, (0, self.size - len(positive)))

    def scores(self, rows: np.ndarray) -> np.ndarray:
        """The score of each row of ranks."""
        worst_first = np.sort(rows, axis=1)[:, ::-1][:, : len(self.weights)]
        return self._levels[worst_first] @ self._weights

    def score(self, ranks: np.ndarray) -> int:
        return int(self.scores(ranks[np.newaxis])[0])

    def value(self, score: int | Fraction) -> Number:
        """A score in the caller's own numbers."""
        value = score * self.unit
        if self.has_floats:
            return as_float(value)
        return value.numerator if value.denominator == 1 else value


def exact_array(integers: Sequence[int], largest_result: int) -> np.ndarray:
    """Machine integers where no result can overflow them, and Python's own otherwise."""
    return np.array(integers, dtype=np.int64 if largest_result < 2**62 else object)
