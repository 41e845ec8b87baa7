"""Lesson 01: make a matching by hand, and step through Gale–Shapley."""

from functools import partial

import ipywidgets

from .. import plots
from ..deferred_acceptance import Proposal, proposals, shortlist_table
from ..market import Market, Name, Pair, require_market
from ..matching import Matching, blocking_pairs
from ..tables import counted, escape, listed
from .legacy import FIT, LessonWidget, Text, dropdown, row
from .legacy_picture import Picture

MOST_PEOPLE = 12


def _require_small(market: Market) -> None:
    require_market(market)
    if max(len(market.men), len(market.women)) > MOST_PEOPLE:
        raise ValueError(f"This widget shows whole lists, so give it at most {MOST_PEOPLE} people a side.")


class Matchmaker(LessonWidget):
    """Choose each man's partner, and see the pairs that block."""

    def __init__(self, market: Market) -> None:
        super().__init__()
        _require_small(market)
        self.market = market
        self.choosers: dict[Name, ipywidgets.Dropdown] = {}
        controls = []
        for man, choices in market.men.items():
            women = [woman for woman in market.women if woman in choices and man in market.women[woman]]
            chooser = dropdown("", [("nobody", ()), *((str(woman), (woman,)) for woman in women)])
            self.choosers[man] = self.watch(chooser, partial(self._take, man))
            controls += [ipywidgets.HTML(f"{escape(man)} with"), chooser]
        self.picture, self.verdict, self.lists = Picture(6, 2.5), Text(2), Text()
        self.children = [row(*controls), self.message, self.pictures(self.picture), self.verdict, self.lists]
        self.refresh()

    def _take(self, man: Name) -> None:
        for other, chooser in self.choosers.items():
            if other != man and chooser.value == self.choosers[man].value:
                chooser.value = ()

    def refresh(self) -> None:
        pairs = {man: woman for man, chooser in self.choosers.items() for woman in chooser.value}
        matching = Matching(self.market, pairs)
        blocking = blocking_pairs(self.market, matching)
        title = f"{counted(len(blocking), 'blocking pair')}, dashed" if blocking else "Stable"
        self.picture.draw(plots.couples, matching, title, blocking=blocking)
        names = escape(listed(f"{man}–{woman}" for man, woman in blocking))
        self.verdict.say(
            f"<b>Not stable.</b> These would rather be together: {names}."
            if blocking
            else "<b>Stable.</b> No two people would both rather be with each other."
        )
        marks = dict.fromkeys(matching.pairs.items(), "partner") | dict.fromkeys(blocking, "notice")
        self.lists.say(self.market.table(marks)._repr_html_())


class ProposalStepper(LessonWidget):
    """Gale–Shapley one proposal at a time, forward and back, from either side."""

    def __init__(self, market: Market) -> None:
        super().__init__()
        _require_small(market)
        self.market = market
        self.side = self.watch(dropdown("Proposers", market.labels), self._restart)
        self.step = ipywidgets.IntSlider(description="Proposal", style=FIT, layout={"flex": "1 1 200px"})
        self.back = self.button("◀ Back", partial(self._move, -1))
        self.forward = self.button("Next ▶", partial(self._move, 1))
        self.picture, self.sentence, self.lists = Picture(6, 2.5), Text(2), Text()
        self._restart()
        controls = row(self.side, self.back, self.forward, self.watch(self.step))
        self.children = [controls, self.message, self.sentence, self.pictures(self.picture), self.lists]
        self.refresh()

    def _restart(self) -> None:
        self._proposals = list(proposals(self.market, self.side.value))
        self.step.value, self.step.max = 0, len(self._proposals)

    def _move(self, steps: int) -> None:
        self.step.value += steps

    def refresh(self) -> None:
        step, is_over = self.step.value, self.step.value == len(self._proposals)
        self.back.disabled, self.forward.disabled = step == 0, is_over
        matching, words = Matching(self.market, {}), "Everyone is free, and the lists are whole."
        refused: list[Pair] = []
        if step:
            proposal = self._proposals[step - 1]
            matching, words = proposal.matching, _tell(proposal)
            loser = proposal.rival if proposal.accepted else proposal.proposer
            if loser is not None:
                refused = [(loser, proposal.receiver) if self.side.index == 0 else (proposal.receiver, loser)]
        self.sentence.say(
            escape(words) + " <b>Nobody is left to propose: the matching is stable.</b>" * is_over
        )
        title = f"After {counted(step, 'proposal')}" + " (dotted: turned away)" * bool(refused)
        self.picture.draw(plots.couples, matching, title, turned_away=refused)
        self.lists.say(shortlist_table(matching, self.side.value)._repr_html_())


def _tell(proposal: Proposal) -> str:
    proposer, receiver, accepted, rival, _ = proposal
    if rival is None:
        answer = "is free and says “maybe”" if accepted else f"does not list {proposer} and says no"
    elif accepted:
        answer = f"prefers {proposer} to {rival}. {rival} is free again"
    else:
        answer = f"prefers {rival} and says no"
    return f"{proposer} proposes to {receiver}, who {answer}."
