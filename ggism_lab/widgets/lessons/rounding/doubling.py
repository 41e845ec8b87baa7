"""Lesson 06: rounding at ½ at most doubles anyone's disutility. Try to break that, and then prove it."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

from ....fairness import Disutility, checked_disutility
from ....market import Market, Name
from ....plots import pointable
from ....plots.lessons import rounding
from ....plots.pointable import Thing
from ....plots.style import short
from ....poset import RotationPoset, rotation_poset
from ....rotations import Rotation
from ....solvers.relaxation import relax
from ....tables import escape, listed
from ...base import LessonWidget, dropdown
from ...steps import Steps
from ...view import Grid, Panel, View

# A woman comes closest to her mark just below ½, so the tenths are not enough.
SHARES = (0, 0.1, 0.2, 0.3, 0.4, 0.49, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
THRESHOLDS = {"½": 0.5, "0.3": 0.3, "0.7": 0.7}
MOST_KNOBS = 2  # with a third, the book would have too many states to record
STAGES = {
    "what each rotation can add": "Start {name} with the best partner that any stable matching allows. "
    "Each rotation adds its outline to that disutility, {when} eliminated.",
    "in the relaxation": "The relaxation fills the share {share} of each outline. "
    "The pieces add up to the relaxed disutility, {relaxed}.",
    "a mark at twice each piece": "An outline that is at least half full fits wholly under its mark.",
    "after rounding": "Rounding fills an outline only if it was at least half full, and empties the others. "
    "No piece passes its mark, so neither does the total: {name} has <b>{rounded}</b>.",
}


class Pieces(NamedTuple):
    """A person's disutility: that of their best stable partner, and what each rotation can add to it."""

    person: Thing
    is_man: bool
    best: float
    additions: dict[Rotation, float]

    def fill(self, share: float) -> float:
        """How much of a rotation's addition counts. A woman suffers from the part that is not eliminated."""
        return share if self.is_man else 1 - share

    def counted(self, shares: Mapping[Rotation, float]) -> list[float]:
        """What each piece comes to under these shares, starting with the best partner's."""
        return [self.best, *(size * self.fill(shares[rotation]) for rotation, size in self.additions.items())]


def pieces_of(poset: RotationPoset, man: Name, woman: Name, disutility: Disutility) -> list[Pieces]:
    """The pieces of this man's disutility, and of this woman's."""
    people = poset.man_optimal.people
    half = len(people) // 2
    if poset.market.has_places or man not in people[:half] or woman not in people[half:]:
        raise ValueError("Name a man and a woman who have partners, in a market without places.")
    worst_rank = max(*poset.man_optimal.ranks, *poset.woman_optimal.ranks)
    d = dict(enumerate(map(float, checked_disutility(disutility, worst_rank)), start=1))

    def pieces(number: int, is_man: bool) -> Pieces:
        best = poset.man_optimal if is_man else poset.woman_optimal
        additions = {
            rotation: abs(d[after] - d[before])
            for rotation in poset.rotations
            for moved, before, after in rotation.moves
            if moved == number
        }
        return Pieces(pointable.people(best)[number], is_man, d[best.ranks[number]], additions)

    return [pieces(people.index(man), True), pieces(people.index(woman, half), False)]


class Attempt(NamedTuple):
    shares: tuple[float, ...]
    threshold: str = "½"


class DoublingGame(LessonWidget[Attempt]):
    """Choose the shares, and try to make rounding more than double someone's disutility.

    Parameters
    ----------
    market
        A one-to-one market with strict lists.
    man, woman
        The two people to watch. Between them, one or two rotations must move them.
    disutility
        As for `solve`. The steeper it is, the closer they can come to their marks.

    Notes
    -----
    Lemma 2 of the paper says that nobody can win this game at the threshold ½.

    Examples
    --------
    >>> from ggism_lab import example
    >>> game = DoublingGame(example("many_optima"), "Abe", "Sue")
    >>> game.drag(("share", 8), 0.5)  # ρ9, which pushes ρ7 along
    >>> game.state.shares
    (0.5, 0.5)
    """

    hint = "Drag a share, and try to push a bar past its mark."

    def __init__(self, market: Market, man: Name, woman: Name, disutility: Disutility = None) -> None:
        self._poset = rotation_poset(market)
        self._people = pieces_of(self._poset, man, woman, disutility)
        self._rotations = sorted({rotation for pieces in self._people for rotation in pieces.additions})
        if not 0 < len(self._rotations) <= MOST_KNOBS:
            count = len(self._rotations)
            raise ValueError(f"Name two people whom one or two rotations move. These are moved by {count}.")
        start, telling = (Attempt((share,) * len(self._rotations)) for share in (0.2, 0.8))
        super().__init__(start, telling, threshold=dropdown("Round at the threshold", THRESHOLDS))

    def dragged(self, state: Attempt, key: tuple[str, int], x: float, y: float) -> Attempt:
        """No rotation may have a larger share than one that precedes it, so one knob can push the other."""
        moved = self._poset.rotations[key[1]]
        shares = dict(zip(self._rotations, state.shares)) | {moved: x}
        for other in self._poset.ancestors(moved).intersection(shares):
            shares[other] = max(shares[other], x)
        for other in self._poset.descendants(moved).intersection(shares):
            shares[other] = min(shares[other], x)
        return state._replace(shares=tuple(shares.values()))

    def view(self, state: Attempt) -> View:
        shares, threshold = dict(zip(self._rotations, state.shares)), THRESHOLDS[state.threshold]
        whole_shares = {rotation: float(share >= threshold) for rotation, share in shares.items()}
        people = [pieces.person for pieces in self._people]
        relaxed = [round(sum(pieces.counted(shares)), 9) for pieces in self._people]
        rounded = [round(sum(pieces.counted(whole_shares)), 9) for pieces in self._people]
        over = [person.name for person, old, new in zip(people, relaxed, rounded) if new > 2 * old]
        verdict = f"Past the mark: {listed(over)}" if over else "Nobody is past the mark"
        top = 2 * max(pieces.best + sum(pieces.additions.values()) for pieces in self._people)

        told = listed(f"{rotation.name} has the share {share:g}" for rotation, share in shares.items())
        tracks = partial(rounding.share_tracks, shares, threshold)
        bars = partial(rounding.before_and_after, people, relaxed, rounded, verdict, top)
        rows = [
            [Panel(tracks, 8.6, 1.9, f"{told}.", drag=Grid("share", SHARES))],
            [Panel(bars, 8.6, 2.3, f"Two disutilities, relaxed and rounded. {verdict}.")],
        ]
        return View(rows, " ".join(map(_growth, people, relaxed, rounded)))


def _growth(person: Thing, relaxed: float, rounded: float) -> str:
    factor = f", which is <b>{rounded / relaxed:.2f} times</b> as much" if relaxed else ""
    return f"{escape(person.name)} goes from {short(relaxed)} to {short(rounded)}{factor}."


class DoublingProof(Steps):
    """The proof that rounding at ½ at most doubles a disutility, piece by piece, for a man and a woman.

    Parameters
    ----------
    market
        A one-to-one market with strict lists. The shares are its relaxation's, with Gini weights.
    man, woman
        Two people who have partners.
    disutility
        As for `solve`.

    Notes
    -----
    This is Lemma 2, in Section 4 of the paper.

    Examples
    --------
    >>> from ggism_lab import example
    >>> len(DoublingProof(example("ten_couples"), "m4", "w7").views)
    8
    """

    def __init__(self, market: Market, man: Name, woman: Name, disutility: Disutility = None) -> None:
        relaxation = relax(market, disutility=disutility)
        eliminated = relaxation.poset.closed_set(relaxation.round())
        whole_shares = {rotation: float(rotation in eliminated) for rotation in relaxation.y}
        views = []
        for pieces in pieces_of(relaxation.poset, man, woman, disutility):
            views += _stages(pieces, relaxation.y, whole_shares)
        super().__init__(views, telling=2)


def _stages(
    pieces: Pieces, shares: Mapping[Rotation, float], whole_shares: Mapping[Rotation, float]
) -> list[View]:
    """A view for each of `STAGES`."""
    outlines = [pieces.best, *pieces.additions.values()]
    relaxed, rounded = pieces.counted(shares), pieces.counted(whole_shares)
    marks = [2 * piece for piece in relaxed]
    only_the_best = [pieces.best] + [0.0] * len(pieces.additions)
    drawn: list[tuple[Any, Any]] = [(only_the_best, []), (relaxed, []), (relaxed, marks), (rounded, marks)]

    when, share = ("once it is", "ŷ") if pieces.is_man else ("as long as it is <b>not</b>", "1 − ŷ")
    columns = [pieces.person._replace(name="best partner")]
    for rotation in pieces.additions:
        label = f"{rotation.name}: {share} = {pieces.fill(shares[rotation]):.2f}"
        columns.append(pointable.rotation(rotation)._replace(name=label))
    facts = {"name": escape(pieces.person.name), "when": when, "share": share}
    facts |= {"relaxed": short(sum(relaxed)), "rounded": short(sum(rounded))}

    top, views = 1.15 * max(sum(outlines), sum(marks)) or 1, []
    for (stage, sentence), (counted, shown_marks) in zip(STAGES.items(), drawn):
        title, colour = f"{pieces.person.name}: {stage}", rounding.colour_of(pieces.person)
        plot = partial(rounding.additions, columns, outlines, counted, shown_marks, colour, title, top)
        panel = Panel(plot, 8.6, 3.2, f"{title}. The total is {short(sum(counted))}.")
        views.append(View([[panel]], sentence.format(**facts)))
    return views
