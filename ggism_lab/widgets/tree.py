"""Lesson 07: choose a node of the search tree, and see what it forces and forbids."""

from itertools import islice

from .. import plots
from ..market import Market
from ..solvers.top_k import worst_off_tree
from ..tables import counted, escape, listed
from .legacy import LessonWidget, Text, dropdown, row
from .legacy_picture import Picture

MOST_LEAVES = 300


class TreeBrowser(LessonWidget):
    """The tree of worst-off vectors of length k, beside the poset."""

    def __init__(self, market: Market, k: int = 2) -> None:
        super().__init__()
        self.tree = worst_off_tree(market)
        self._leaves = list(islice(self.tree.vectors(k), MOST_LEAVES + 1))
        if len(self._leaves) > MOST_LEAVES:
            raise ValueError(f"The tree has more than {MOST_LEAVES} leaves, too many to browse. Lower k.")
        nodes = dict.fromkeys(leaf[:length] for leaf in self._leaves for length in range(k + 1))
        names = [", then ".join(f"{t.person} with {t.partner} ({t.rank})" for t in node) for node in nodes]
        self.node = self.watch(dropdown("Node", zip(["start", *names[1:]], nodes)))
        self.back = self.button("◀ Back", lambda: self._move(-1))
        self.forward = self.button("Next ▶", lambda: self._move(1))
        self.tree_picture, self.poset_picture, self.sentence = Picture(6.4, 3), Picture(2.2, 3), Text(2)
        pictures = self.pictures(self.tree_picture, self.poset_picture)
        self.children = [row(self.back, self.forward, self.node), self.message, pictures, self.sentence]
        self.refresh()

    def _move(self, steps: int) -> None:
        self.node.index = (self.node.index + steps) % len(self.node.options)

    def refresh(self) -> None:
        node, poset = self.node.value, self.tree.poset
        mandatory, forbidden = self.tree.mandatory(node), self.tree.forbidden(node)
        notes = dict.fromkeys(mandatory, "IN") | dict.fromkeys(forbidden, "OUT")
        self.tree_picture.draw(plots.search_tree, self._leaves, node)
        self.poset_picture.draw(
            plots.poset, poset, mandatory, forbidden=forbidden, notes=notes, title="What it settles"
        )
        groups = {"Mandatory": mandatory, "Forbidden": forbidden, "Free": set(poset.rotations) - notes.keys()}
        words = [
            f"{word}: <b>{listed(r.name for r in sorted(group)) or 'none'}</b>."
            for word, group in groups.items()
        ]
        if len(node) < len(self._leaves[0]):
            following = self.tree.next_triples(node)
            people = escape(listed(dict.fromkeys(triple.person for triple in following), 8))
            words.append(f"Next worst off: {people}, in {counted(len(following), 'way')}.")
        self.sentence.say(" ".join(words))
