"""The proofs of lessons 01 and 02, drawn a step at a time. Their words and marks are in data/proofs.toml."""

import tomllib
from typing import Any

from ..files import example
from ..market import Market, Pair
from ..matching import Matching
from ..resources import DATA
from ..tables import listed
from .people_and_lists import scene, struck_off
from .steps import Steps
from .view import View

PROOFS = tomllib.loads((DATA / "proofs.toml").read_text(encoding="utf-8"))


class Proof(Steps):
    """One of the proofs of lessons 01 and 02, to step through on its own small market.

    Parameters
    ----------
    name : str
        A table of `data/proofs.toml`, such as "proposers do best".

    Examples
    --------
    >>> len(Proof("no pair blocks").views)
    5
    """

    def __init__(self, name: str) -> None:
        if name not in PROOFS:
            raise ValueError(f"There is no proof called {name!r}. There are {listed(map(repr, PROOFS), 20)}.")
        proof = PROOFS[name]
        market = example(proof["market"])
        super().__init__([_view(market, proof | step) for step in proof["steps"]], proof["still"] - 1)


def pairs_in(text: str) -> list[Pair]:
    """The pairs of a text such as "Ali-Zoe Ben-Xena"."""
    return [(man, woman) for man, woman in (pair.split("-") for pair in text.split())]


def _view(market: Market, step: dict[str, Any]) -> View:
    matching = Matching(market, dict(pairs_in(step["couples"])))
    marks = {mark: pairs_in(step.get(mark, "")) for mark in ("other", "refused", "blocking", "next", "new")}
    marks["deleted"] = struck_off(matching) if step.get("shortlists") else marks["refused"]
    picked = [
        ("man", market.men.number[name]) if name in market.men else ("woman", market.women.number[name])
        for name in step.get("picked", "").split()
    ]
    return scene(matching, step["title"], step["words"], marks, picked, is_ring=step.get("ring", False))
