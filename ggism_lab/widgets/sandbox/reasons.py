"""Why two people are a couple in no stable matching."""

from ...market import Name
from ...matching import Matching
from ...poset import RotationPoset
from ...rotations import Rotation


def why_never(poset: RotationPoset, man: Name, woman: Name) -> tuple[str, Matching | None]:
    """The reason that no stable matching has this couple, and a stable matching that shows it, if any.

    Either they do not list each other, or one of them always does better, or he skips her in a rotation.
    """
    men, women = poset.market.sides()
    if not men.rank(man, woman):
        return f"{man} does not list {woman}.", None
    if not women.rank(woman, man):
        return f"{woman} does not list {man}.", None

    her_worst = {w: m for m, w in poset.man_optimal.pairs.items()}.get(woman)
    if her_worst is not None and women.rank(woman, her_worst) < women.rank(woman, man):
        return _always_does_better(woman, her_worst, man), poset.man_optimal
    his_worst = poset.woman_optimal.pairs.get(man)
    if his_worst is not None and men.rank(man, his_worst) < men.rank(man, woman):
        return _always_does_better(man, his_worst, woman), poset.woman_optimal

    # Each of them now lies between the other's best and worst stable partners.
    skipping = next(r for r in poset.rotations if _passes(poset, r, man, woman))
    passing = next(r for r in poset.rotations if _passes(poset, r, man, woman, for_her=True))
    words = (
        f"{man} has someone better until {skipping.name} makes him skip {woman}. That must wait for "
        f"{passing.name}, which takes her past him, as shown. So one of the two always has someone better."
    )
    return words, poset.matching({passing, *poset.ancestors(passing)})


def _always_does_better(person: Name, worst: Name, other: Name) -> str:
    return (
        f"This is the worst stable matching for {person}. "
        f"Even here {person} has {worst}, and prefers {worst} to {other}."
    )


def _passes(poset: RotationPoset, rotation: Rotation, man: Name, woman: Name, for_her: bool = False) -> bool:
    """Whether the rotation moves him from one side of her in his list to the other, or her likewise."""
    men, women = poset.market.sides()
    couples = [*rotation.pairs, *rotation.new_pairs]
    if for_her:
        rank, ends = women.rank(woman, man), [women.rank(w, m) for m, w in couples if w == woman]
    else:
        rank, ends = men.rank(man, woman), [men.rank(m, w) for m, w in couples if m == man]
    return bool(ends) and min(ends) < rank < max(ends)
