"""Lesson 07: the tree of the worst-off, the search for a node's children, and a node to settle by hand."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from ... import plots
from ...fairness import Weights, checked_weights, ggi
from ...market import Market
from ...plots.lessons.few_weights import MOST_ROWS, node_text, nodes_of
from ...plots.style import short
from ...poset import RotationPoset, rotation_poset
from ...rotations import Rotation
from ...solvers.top_k import Triple, worst_off_tree
from ...tables import counted, escape, listed
from ..base import LessonWidget, dropdown
from ..steps import Steps
from ..view import Button, Panel, View

MOST_LEAVES = 300


@dataclass(frozen=True)
class Visit:
    """A node that was visited. The visits before it are not compared, so that the states stay few."""

    node: int
    earlier: "Visit | None" = field(compare=False)


class State(NamedTuple):
    node: int = 0
    came_from: Visit | None = None


class TreeBrowser(LessonWidget[State]):
    """The tree of the k worst-off people, beside the rotations that the pressed node settles.

    Parameters
    ----------
    market
        A market with strict lists, whose tree has at most 300 leaves.
    k
        How many people count, which is the depth of the tree.
    weights
        What the leaves' ranks are scored with: k weights, or a family of them. By default k, k − 1, …, 1.

    Attributes
    ----------
    tree : WorstOffTree

    Notes
    -----
    This is the tree of Section 5 of the paper.

    Examples
    --------
    >>> from ggism_lab import example
    >>> TreeBrowser(example("ten_couples"), k=2, weights=[3, 1])
    <TreeBrowser: run this cell in JupyterLab to use it>
    """

    hint = "Press a box of the tree."

    def __init__(self, market: Market, k: int = 2, weights: Weights | None = None) -> None:
        self.tree = worst_off_tree(market)
        self._leaves = list(islice(self.tree.vectors(k), MOST_LEAVES + 1))
        if len(self._leaves) > MOST_LEAVES:
            raise ValueError(f"The tree has more than {MOST_LEAVES} leaves, too many to browse. Lower k.")
        self._nodes = nodes_of(self._leaves)
        self._weights = checked_weights(range(k, 0, -1) if weights is None else weights, k)
        self._scores = {leaf: ggi([triple.rank for triple in leaf], self._weights) for leaf in self._leaves}
        controls = {}
        if len(self._leaves) > MOST_ROWS:  # the boxes may be too thin to press
            controls["node"] = dropdown("Node", ((node_text(node), i) for i, node in enumerate(self._nodes)))
        middle_leaf = self._nodes.index(self._leaves[len(self._leaves) // 2])
        super().__init__(State(), telling=State(middle_leaf), **controls)

    def pressed(self, state: State, key: Any) -> State:
        if key != ("undo",):
            return self.changed(state, *key)
        return State(state.came_from.node, state.came_from.earlier) if state.came_from else state

    def changed(self, state: State, field: str, value: int) -> State:
        return state if value == state.node else State(value, Visit(state.node, state.came_from))

    def view(self, state: State) -> View:
        node, poset = self._nodes[state.node], self.tree.poset
        mandatory, forbidden = self.tree.mandatory(node), self.tree.forbidden(node)
        words = f"<b>{escape(node_text(node))}</b>. {_settled(poset, mandatory, forbidden)}"
        if node in self._scores:
            terms = (f"{short(weight)} × {triple.rank}" for weight, triple in zip(self._weights, node))
            words += f"<br>Its GGI is {' + '.join(terms)} = <b>{short(self._scores[node])}</b>."
        else:
            children = self.tree.next_triples(node)
            words += f" Next worst off: {_people(children)}, in {counted(len(children), 'way')}."
        says = f"The tree, at {node_text(node)}."
        plot = partial(plots.search_tree, self._leaves, node, scores=self._scores)
        tree = Panel(plot, 5.1, 4.5, says, press=["node"])
        back = Button("◀ Back", ("undo",), state.came_from is not None)
        return View([[tree, _poset_panel(poset, mandatory, forbidden, 3.5, 3)]], words, [back])


class ChildSearch(Steps):
    """The search for the children of a node, a round at a time: first the women's, and then the men's.

    Parameters
    ----------
    market
        A market with strict lists.
    node
        A list of (rank, person, partner) triples that some stable matching fits. By default the root.

    Attributes
    ----------
    tree : WorstOffTree
    node : tuple of Triple

    Notes
    -----
    These are Algorithms 3 and 4 of the paper.

    Examples
    --------
    >>> from ggism_lab import example
    >>> ChildSearch(example("many_optima"), [(10, "Sue", "Abe")]).node[0].partner
    'Abe'
    """

    def __init__(self, market: Market, node: Sequence[Sequence[Any]] = ()) -> None:
        self.tree = worst_off_tree(market)
        self.node = self.tree.find(node)
        if len(self.node) == len(self.tree.poset.man_optimal.people):
            raise ValueError("Nobody is left to be next worst off.")
        self._children: list[Triple] = []
        super().__init__([*self._side(women=True), *self._side(women=False)], telling=1)

    def _side(self, women: bool) -> Iterator[View]:
        poset, rounds = self.tree.poset, self.tree.rounds(self.node, women)
        mandatory, forbidden = self.tree.mandatory(self.node), self.tree.forbidden(self.node)
        notes = dict.fromkeys(mandatory, "mandatory")
        settled = notes | dict.fromkeys(forbidden, "forbidden")
        side, verb = poset.market.labels[women], "eliminate" if women else "put back"
        for number, (closed, found) in enumerate(rounds, 1):
            words = ""
            if number == 1:
                start = "only the mandatory rotations" if women else "every rotation that is not forbidden"
                words = f"<b>The {escape(side)}'s search</b> starts by eliminating {start}. "
            self._children += found
            changing = closed ^ rounds[number][0] if number < len(rounds) else frozenset()
            if not found:
                words += f"None of the {escape(side)} is next worst off here, so <b>this search stops</b>."
            elif changing:
                words += f"{_people(found)} can be next. For a better partner, {verb} {_names(changing)}."
            else:
                words += f"{_people(found)} can be next. {self._obstacle(found, women, settled)}"
            so_far = listed((node_text((child,)) for child in self._children), 12) or "none"
            words += f"<br>Children so far: {escape(so_far)}."
            title = f"Who comes after {node_text(self.node)}? The {side}'s round {number}"
            indices = [triple.position for triple in found]
            bars = partial(plots.next_worst_off, poset.matching(closed), self.node, indices, title)
            title = f"Purple: eliminated. Grey: forbidden. Yellow: to {verb} next"
            looks: dict[str, Any] = {"exposed": changing, "forbidden": forbidden, "notes": notes}
            rotations = partial(plots.poset, poset, closed - changing, title=title, **looks)
            rows = [
                [Panel(bars, 8.6, 2.1, f"Everyone's rank in the {side}'s round {number}.")],
                [Panel(rotations, 8.6, 2.4, f"The poset. Eliminated: {_names(closed)}.")],
            ]
            yield View(rows, words)

    def _obstacle(self, found: Sequence[Triple], women: bool, notes: dict[Rotation, str]) -> str:
        """Why a search stops although it has found someone."""
        for triple in found:
            couple = (triple.partner, triple.person) if women else (triple.person, triple.partner)
            get, breaks = self.tree.poset.get_break[couple]
            needed = breaks if women else get
            if needed is None or needed in notes:
                reason = f"{needed.name} is {notes[needed]}" if needed else "no rotation would do it"
                return f"{escape(triple.person)} cannot gain, as {reason}, so <b>this search stops</b>."
        return ""


class Marks(NamedTuple):
    mandatory: frozenset[int] = frozenset()
    forbidden: frozenset[int] = frozenset()


class SettleByHand(LessonWidget[Marks]):
    """A poset in which a press makes a rotation mandatory, then forbidden, and then free again.

    Parameters
    ----------
    market
        A market with strict lists.

    Attributes
    ----------
    poset : RotationPoset

    Examples
    --------
    >>> from ggism_lab import example
    >>> marks = SettleByHand(example("ten_couples"))
    >>> marks.press("rotation", 0)
    >>> marks.answer
    [{'ρ1'}, set()]
    """

    hint = "Press a rotation once for mandatory, and twice for forbidden."

    def __init__(self, market: Market) -> None:
        self.poset = rotation_poset(market)
        super().__init__(Marks())

    def answer_in(self, state: Marks) -> list[set[str]] | None:
        """The names of the mandatory rotations, and of the forbidden ones."""
        names = [{self.poset.rotations[index].name for index in group} for group in state]
        return names if any(names) else None

    def pressed(self, state: Marks, key: tuple[str, int]) -> Marks:
        mandatory, forbidden = state
        pressed = {key[1]}
        if pressed <= mandatory:
            return Marks(mandatory - pressed, forbidden | pressed)
        if pressed <= forbidden:
            return Marks(mandatory, forbidden - pressed)
        return Marks(mandatory | pressed, forbidden)

    def view(self, state: Marks) -> View:
        mandatory, forbidden = ({self.poset.rotations[index] for index in group} for group in state)
        panel = _poset_panel(self.poset, mandatory, forbidden, 5.5, 2.4)._replace(press=["rotation"])
        return View([[panel]], _settled(self.poset, mandatory, forbidden))


def _poset_panel(
    poset: RotationPoset, mandatory: Collection[Rotation], forbidden: Collection[Rotation], *size: float
) -> Panel:
    plot = partial(
        plots.poset, poset, mandatory, forbidden=forbidden, title="Purple: mandatory\nGrey: forbidden"
    )
    return Panel(plot, size[0], size[1], f"The poset. {_settled(poset, mandatory, forbidden)}")


def _settled(poset: RotationPoset, mandatory: Collection[Rotation], forbidden: Collection[Rotation]) -> str:
    free = set(poset.rotations).difference(mandatory, forbidden)
    return f"Mandatory: {_names(mandatory)}. Forbidden: {_names(forbidden)}. Free: {_names(free)}."


def _names(rotations: Collection[Rotation]) -> str:
    return listed((rotation.name for rotation in sorted(rotations)), 12) or "none"


def _people(triples: Sequence[Triple]) -> str:
    return escape(listed(dict.fromkeys(triple.person for triple in triples), 10))
