"""Check what a caller gave, and quote it back to them in an error."""

from numbers import Integral

import numpy as np


def quoted(value: object) -> str:
    """A value as it would be typed, without the name of NumPy's type.

    >>> quoted(np.int64(7)), quoted(np.str_("Al"))
    ('7', "'Al'")
    """
    return repr(value.item() if isinstance(value, np.generic) else value)


def checked_count(value: object, what: str, least: int = 0, most: int | None = None) -> int:
    """The value as Python's own integer, if it is a whole number within these limits."""
    if isinstance(value, Integral):
        count = int(value)
        if least <= count and (most is None or count <= most):
            return count
    limits = f"of {least} or more" if most is None else f"from {least} to {most}"
    raise ValueError(f"{what} must be a whole number {limits}, not {quoted(value)}.")


def require_kind(value: object, kind: type, advice: str) -> None:
    """Raise a ValueError that ends in this advice, unless the value is of this type."""
    if not isinstance(value, kind):
        raise ValueError(f"Expected a {kind.__name__}, not a {type(value).__name__}. {advice}")
