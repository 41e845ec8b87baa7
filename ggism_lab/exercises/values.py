"""Bring the many forms of an answer to one, compare answers, and write them out."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Rational
from typing import Any

import networkx as nx
import numpy as np

from ..market import Market
from ..matching import Matching
from ..poset import RotationPoset
from ..rotations import Rotation
from ..tables import decimal
from . import samples

MOST_ITEMS = 100_000
MOST_ITEMS_SHOWN = 40
LONGEST_LINE = 100


class Wrong(Exception):
    """What is wrong with an answer, in words for the student."""


class Unordered(list[Any]):
    """The members of a set. Unlike a set, it can hold lists and dicts."""


def plain(value: Any) -> Any:
    """Python's own numbers for NumPy's, a dict for a `Matching`, and a list for an array or a generator."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, Matching):
        return dict(value.pairs)
    if isinstance(value, Mapping) and not isinstance(value, Set):
        return {key: plain(entry) for key, entry in value.items()}
    if not isinstance(value, Iterable) or isinstance(value, str | nx.Graph | Rotation | type):
        return value
    items = [plain(item) for item in islice(value, MOST_ITEMS + 1)]
    if len(items) > MOST_ITEMS:
        raise Wrong(f"Your answer has more than {MOST_ITEMS:,} items. Does it ever end?")
    if isinstance(value, set | frozenset | Unordered):
        return Unordered(items)
    return tuple(items) if isinstance(value, tuple) else items


def is_list_of(answer: Any, kind: Any = object) -> bool:
    """Whether a plain answer has an order, and all its items are of this kind."""
    has_no_order = isinstance(answer, Unordered) and len(answer) > 1
    return isinstance(answer, list | tuple) and not has_no_order and all(isinstance(a, kind) for a in answer)


def same(answer: Any, expected: Any) -> bool:
    """Whether a plain answer is the expected one. Where a set is expected, any order will do."""
    expected = plain(expected)
    if isinstance(expected, dict):
        pairs = list(answer.items()) if isinstance(answer, dict) else answer
        return same(pairs, Unordered(expected.items()))
    if isinstance(expected, Unordered):
        return (
            isinstance(answer, list | tuple)
            and all(any(same(a, e) for e in expected) for a in answer)
            and all(any(same(a, e) for a in answer) for e in expected)
        )
    if isinstance(expected, list | tuple):
        return is_list_of(answer) and len(answer) == len(expected) and all(map(same, answer, expected))
    if isinstance(answer, str) and isinstance(expected, str):
        return answer.strip().lower() == expected.lower()
    if isinstance(answer, float | Rational) and isinstance(expected, float | Rational):
        is_exact = isinstance(answer, Rational) and isinstance(expected, Rational)
        return answer == expected if is_exact else math.isclose(answer, expected, rel_tol=1e-6, abs_tol=1e-7)
    return bool(answer == expected)


def written(value: Any) -> str:
    """A value as a verdict shows it.

    >>> written({"shares": [Fraction(1, 4), np.float64(0.5)]})
    "{'shares': [0.25, 0.5]}"
    """
    if isinstance(value, RotationPoset):
        return f"the poset of {written(value.market)}"
    if isinstance(value, Market):
        return _written_market(value)
    if isinstance(value, Matching):
        return written(value.pairs)
    if isinstance(value, nx.DiGraph):
        return f"the graph with nodes {list(value)} and arcs {list(value.edges)}"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{written(key)}: {written(entry)}" for key, entry in value.items()) + "}"
    if isinstance(value, Set | Unordered):
        return "{" + ", ".join(sorted(map(written, value))) + "}" if value else "set()"
    if isinstance(value, list | tuple):
        items = ", ".join(map(written, value[:MOST_ITEMS_SHOWN]))
        items += ", …" if len(value) > MOST_ITEMS_SHOWN else ""
        items += "," if isinstance(value, tuple) and len(value) == 1 else ""
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    if isinstance(value, np.generic):
        return written(value.item())
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, Rational) and not isinstance(value, bool):
        return decimal(Fraction(value), 10)  # as a float is, so that the two can be compared at a glance
    return repr(value)


def _written_market(market: Market) -> str:
    """A small market on one line, a sample by the call that makes it, and any other as a table."""
    if len(market.men) > 3 and market in samples.described():
        return samples.described()[market]
    sides = " and ".join(f"{side.label} {written(side)}" for side in market.sides())
    places = f" and places {written(market.capacities)}" if market.has_places else ""
    if len(sides + places) <= LONGEST_LINE:
        return f"the market with {sides}{places}"
    return "the market with these lists:\n" + textwrap.indent(repr(market.table({})), " " * 6)
