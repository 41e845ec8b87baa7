"""The view that lessons 01 and 02 share: the people on the left, and their lists on the right."""

from collections.abc import Collection
from functools import partial
from typing import Any

from .. import plots
from ..deferred_acceptance import shortlists
from ..market import Market, Pair, require_strict
from ..matching import Matching
from ..plots.pairs import Marks
from ..plots.pointable import Key
from .view import Panel, View

MOST_PEOPLE = 12


def require_small(market: Market, most: int = MOST_PEOPLE) -> None:
    """Refuse a market with ties, with places, or with more than `most` people on a side."""
    require_strict(market, "This widget")
    if market.has_places:
        raise ValueError("This widget shows one partner each, and this market has places.")
    if max(len(market.men), len(market.women)) > most:
        raise ValueError(f"This widget shows whole lists, so give it at most {most} people a side.")


def struck_off(matching: Matching, proposers: str | None = None) -> list[Pair]:
    """The pairs that are not on the shortlists."""
    market, kept = matching.market, shortlists(matching, proposers)[0]
    return [(man, woman) for man in market.men for woman in market.women if woman not in kept[man]]


def scene(
    matching: Matching,
    title: str,
    words: str,
    marks: Marks,
    picked: Collection[Key] = (),
    press: Collection[str | Key] = (),
    **options: Any,
) -> View:
    """The couples beside their lists, with the same marks in both. The `options` go to `plots.couples`."""
    people = len(matching.market.men) + len(matching.market.women)
    height = min(4.4, max(3, 0.9 + 0.24 * people))
    couples = partial(plots.couples, matching, title, marks=marks, picked=picked, **options)
    lists = partial(plots.lists, matching, marks, picked)
    together = ", ".join(f"{man} with {woman}" for man, woman in matching.pairs.items()) or "none"
    picture = Panel(couples, 4.4, height, f"{title}. The couples: {together}.", press)
    return View([[picture, Panel(lists, 4.2, height, "Everyone's list, with their partner marked.")]], words)
