"""Markets made by a rule."""

import numpy as np

from .arguments import checked_count, quoted
from .market import Market


def random_market(n: int, seed: int | None = 0) -> Market:
    """A market in which everyone has an independent, uniformly random, complete list.

    Parameters
    ----------
    n : int
        The number of people on each side. They are called m1, m2, … and w1, w2, …
    seed : int or None
        The same seed gives the same market. None gives a new one each time.

    Returns
    -------
    Market

    Examples
    --------
    >>> random_market(3, seed=1)
    <Market of 3 men and 3 women>
    >>> random_market(3, seed=1) == random_market(3, seed=1)
    True

    Notes
    -----
    O(n²). Such markets have few stable matchings: about n ln(n) / e on average, for large n.
    """
    n = _checked_size(n)
    try:
        generator = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"The seed must be a whole number of 0 or more, not {quoted(seed)}.") from None
    men, women = _names("m", n), _names("w", n)
    return Market(
        {man: women[generator.permutation(n)].tolist() for man in men},
        {woman: men[generator.permutation(n)].tolist() for woman in women},
    )


def irving_leather(n: int) -> Market:
    """The market of Irving and Leather (1986) with exponentially many stable matchings.

    Counting from 0, man i's k-th choice is woman i XOR k, and woman i's list is his reversed.

    Parameters
    ----------
    n : int
        The number of people on each side, which must be a power of two.

    Returns
    -------
    Market

    Examples
    --------
    >>> irving_leather(4).men["m2"]
    ('w2', 'w1', 'w4', 'w3')

    Notes
    -----
    O(n²). It has n(n − 1)/2 rotations, which is the most that Section 2 of Gilbert and Spanjaard allows.
    """
    n = _checked_size(n)
    if n.bit_count() != 1:
        raise ValueError(f"An Irving–Leather market needs a power of two, such as 8 or 16, not {n}.")
    men, women, steps = _names("m", n), _names("w", n), np.arange(n)
    return Market(
        {man: women[i ^ steps].tolist() for i, man in enumerate(men)},
        {woman: men[i ^ steps[::-1]].tolist() for i, woman in enumerate(women)},
    )


def _names(letter: str, n: int) -> np.ndarray:
    return np.array([f"{letter}{i + 1}" for i in range(n)], dtype=object)


def _checked_size(n: int) -> int:
    if isinstance(n, bool):
        raise ValueError(f"The number of couples must be a whole number, not {n}.")
    return checked_count(n, "The number of couples", least=1)
