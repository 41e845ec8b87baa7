from fractions import Fraction

import numpy as np

import ggism_lab as gl


def with_arrays(a, b):
    gap = np.array(gl.lorenz(b)) - gl.lorenz(a)
    return (gap >= 0).all() & (gap > 0).any()


WRONG = {
    "3.1": [
        ([13, 7, 24], "Sort the values"),
        ([13, 2, 21], "largest in front"),
        ([13 / 3, 7, 31 / 6], "add up"),
    ],
    "3.2": [
        (lambda a, b: gl.lorenz(a) < gl.lorenz(b), "cross"),
        (lambda a, b: all(p <= q for p, q in zip(gl.lorenz(a), gl.lorenz(b))), "equal one"),
        (lambda a, b: with_arrays(b, a), "lower curve"),
        (
            lambda a, b: sorted(a) != sorted(b) and all(p <= q for p, q in zip(sorted(a), sorted(b))),
            "expected True",
        ),
        (lambda a, b: all(p < q for p, q in zip(gl.lorenz(a), gl.lorenz(b))), "expected True"),
        (lambda a, b: sorted(a) != sorted(b) and max(a) <= max(b) and sum(a) <= sum(b), "expected False"),
    ],
    "3.3": [
        (lambda size, worst: [2 ** (size - i) for i in range(size)], "lower GGI"),
        (lambda size, worst: [10 ** (size - i) for i in range(size)], "worst = 12"),
        (lambda size, worst: [1_000_000 ** (size - i) for i in range(size)], "lower GGI"),
        (lambda size, worst: [worst**i for i in range(size)], "Weight 2"),
        (lambda size, worst: [1] + [0] * (size - 1), "lower GGI"),
        (lambda size, worst: [worst**i for i in range(size, -1, -1)], "there are 3"),
    ],
}
RIGHT = {
    "3.1": [(13, 7, 31), np.array([[1, 1, 1], [1, 0, 0], [3, 2, 1]]) @ [7, 4, 2]],
    "3.2": [with_arrays, lambda a, b: int(with_arrays(a, b))],
    "3.3": [
        lambda size, worst: worst ** np.arange(size, 0, -1),
        lambda size, worst: (worst**-i for i in range(size)),
        lambda size, worst: gl.geometric_weights(Fraction(1, worst)),
        lambda size, worst: [(worst - 1) ** (size - i) for i in range(size)],
    ],
}
