"""Lesson 01: make a matching by hand, and step through Gale–Shapley."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...deferred_acceptance import Proposal, proposals
from ...market import Market, Name
from ...matching import SINGLE, Matching, blocking_pairs
from ...plots.pointable import Key
from ...tables import counted, escape, listed
from ..base import LessonWidget, dropdown
from ..people_and_lists import require_small, scene, struck_off
from ..steps import step_buttons, stepped
from ..view import View

KINDS = ("man", "woman")


class Pairing(NamedTuple):
    wives: tuple[int, ...]
    picked: Any = None  # the key of someone who waits to be given a partner


class Matchmaker(LessonWidget[Pairing]):
    """Pair people by hand, and see the pairs that block.

    Parameters
    ----------
    market : Market
        One-to-one, with no ties and at most 12 people a side.
    start : dict, optional
        The couples to begin from, as each man's partner. By default everyone is single.

    Examples
    --------
    >>> from ggism_lab import example
    >>> maker = Matchmaker(example("three_couples"))
    >>> maker.press("pair", 0, 1)
    >>> maker.matching
    <Matching Ali–Yara>
    """

    hint = "Press a man and a woman to pair them, or a red knob to let that pair run off."

    def __init__(self, market: Market, start: Mapping[Any, Name] | None = None) -> None:
        require_small(market)
        self.market = market
        first = Pairing(Matching(market, start or {}).wives)
        super().__init__(first, telling=first if start else self._paired(first, 0, 0))

    @property
    def matching(self) -> Matching:
        """The couples that are now on show."""
        return Matching.from_numbers(self.market, self.state.wives)

    def pressed(self, state: Pairing, key: Any) -> Pairing:
        if key[0] == "pair":
            return self._paired(state, *key[1:])
        completes_a_pair = state.picked is not None and state.picked[0] != key[0]
        if not completes_a_pair:
            return state._replace(picked=None if key == state.picked else key)
        (_, man), (_, woman) = sorted([state.picked, key])
        return self._paired(state, man, woman) if self._accept(man, woman) else state

    def _accept(self, man: int, woman: int) -> bool:
        """Whether the two list each other."""
        men, women = self.market.sides()
        return man < len(men) and woman in men.choices[man] and man in women.choices[woman]

    def _paired(self, state: Pairing, man: int, woman: int) -> Pairing:
        """The two who are left behind pair up, if they list each other."""
        if not self._accept(man, woman):
            return state
        wives, left = list(state.wives), state.wives[man]
        if woman in wives:
            rival = wives.index(woman)
            wives[rival] = left if self._accept(rival, left) else SINGLE
        wives[man] = woman
        return Pairing(tuple(wives))

    def view(self, state: Pairing) -> View:
        matching, (men, women) = Matching.from_numbers(self.market, state.wives), self.market.sides()
        blocking = blocking_pairs(self.market, matching)
        title, words = "Stable", "<b>Stable.</b> No two people would both rather be with each other."
        if blocking:
            title, names = counted(len(blocking), "blocking pair"), listed(f"{m}–{w}" for m, w in blocking)
            words = f"<b>Not stable.</b> These would rather be together: {escape(names)}."
        if state.picked:
            name = (men if state.picked[0] == "man" else women).names[state.picked[1]]
            words += f"<br>Now press a partner for {escape(name)}. Each must be on the other's list."
        press: list[str | Key] = [*KINDS, *(("pair", men.number[m], women.number[w]) for m, w in blocking)]
        picked = [state.picked] if state.picked else []
        return scene(matching, title, words, {"blocking": blocking}, picked, press, has_knobs=True)


class Progress(NamedTuple):
    side: str
    step: int = 0


class ProposalStepper(LessonWidget[Progress]):
    """Gale–Shapley one proposal at a time, forward and back, from either side.

    Parameters
    ----------
    market : Market
        One-to-one, with no ties and at most 12 people a side.

    Attributes
    ----------
    side : ipywidgets.Dropdown
        The label of the side that proposes.

    Examples
    --------
    >>> from ggism_lab import example
    >>> ProposalStepper(example("four_couples")).side.value = "women"
    """

    hint = "A number is the rank of a partner."

    def __init__(self, market: Market) -> None:
        require_small(market)
        self.market, self.side = market, dropdown("Proposers", market.labels)
        self._proposals = {label: list(proposals(market, label)) for label in market.labels}
        first = market.labels[0]
        telling = Progress(first, len(self._proposals[first]) // 3)  # too early to show how it ends
        super().__init__(Progress(first), telling, side=self.side)

    def changed(self, state: Progress, field: str, value: str) -> Progress:
        return Progress(value)

    def pressed(self, state: Progress, key: Key) -> Progress:
        return state._replace(step=stepped(state.step, len(self._proposals[state.side]) + 1, key))

    def view(self, state: Progress) -> View:
        steps, (askers, receivers) = self._proposals[state.side], self.market.sides(state.side)
        matching, words = Matching(self.market, {}), "Everyone is free."
        refused, picked = [], []
        if state.step:
            proposal, men_ask = steps[state.step - 1], askers is self.market.men
            matching, words = proposal.matching, escape(_tell(proposal))
            numbers = askers.number[proposal.proposer], receivers.number[proposal.receiver]
            picked = list(zip(KINDS if men_ask else KINDS[::-1], numbers))
            loser = proposal.rival if proposal.accepted else proposal.proposer
            if loser is not None:
                refused = [(loser, proposal.receiver) if men_ask else (proposal.receiver, loser)]
        if state.step == len(steps):
            words += " <b>Nobody is left to propose: the matching is stable.</b>"
        title = f"After {counted(state.step, 'proposal')}" + (" (dotted: turned away)" if refused else "")
        view = scene(
            matching, title, words, {"refused": refused, "deleted": struck_off(matching, state.side)}, picked
        )
        return view._replace(buttons=step_buttons(state.step, len(steps) + 1))


def _tell(proposal: Proposal) -> str:
    proposer, receiver, accepted, rival, _ = proposal
    if rival is None:
        answer = "is free and says “maybe”" if accepted else f"does not list {proposer} and says no"
    elif accepted:
        answer = f"prefers {proposer} to {rival}. {rival} is free again"
    else:
        answer = f"prefers {rival} and says no"
    return f"{proposer} proposes to {receiver}, who {answer}."
