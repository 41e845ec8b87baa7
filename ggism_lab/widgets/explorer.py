"""Lesson 04: watch the fairest matching change with the weights."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

import ipywidgets

from .. import plots
from ..fairness import Number, WeightFamily, gini_weights, whole_numbers, worst_k_weights
from ..market import Market
from ..matching import Matching
from ..solvers.pool import Pool, Ranking, whole_geometric_weights
from ..tables import escape, listed, readable
from .legacy import LessonWidget, Text, chip, dropdown, gains_and_losses, row, slider
from .legacy_picture import Picture

DISUTILITIES: dict[str, Callable[[int], Number]] = {
    "rank": lambda rank: rank,
    "(rank − 1)²": lambda rank: (rank - 1) ** 2,
    "√rank": lambda rank: rank**0.5,
}
SLIDER_ENDS = {"Minmax": 0, "Utilitarian": 1}
OFF_THE_SLIDER: dict[str, WeightFamily] = {"Worst 3": worst_k_weights(3), "Gini": gini_weights}
MOST_SLIDERS = 20
COUPLES_IN_VIEW = 12
MOST_COUPLES_SHOWN = 60


class PoolWidget(LessonWidget):
    """A widget that compares a market's matchings, under a choice of disutility."""

    def __init__(self, market: Market | Pool) -> None:
        super().__init__()
        self.pool = market if isinstance(market, Pool) else Pool(market)
        self.disutility = self.watch(dropdown("Disutility", DISUTILITIES))
        self.caveat = Text()
        if not self.pool.is_complete:
            self.caveat.say(
                "<i>This market has too many stable matchings to list. You see the best of a pool of "
                f"{len(self.pool):,}: those solved for a few weights, and others near them. "
                "For a proven optimum, call gl.solve with your weights.</i>"
            )

    def levels(self) -> list[Number]:
        return list(map(DISUTILITIES[self.disutility.value], range(1, self.pool.worst_rank + 1)))

    def vector(self, place: int) -> list[Number]:
        levels = self.levels()
        return [levels[rank - 1] for rank in self.pool.sorted_ranks[place].tolist()]


class WinnerView(PoolWidget):
    """The weights, the winner against the runner-up, its rotations, and its couples."""

    def __init__(self, market: Market | Pool, height: float) -> None:
        super().__init__(market)
        self.weights_picture, self.vector_picture = Picture(2.5, height), Picture(3.2, height)
        self.poset_picture = Picture(2.9, height)
        self.verdict, self.last_change, self.couples = Text(1), Text(1), Text()
        self.last_change.say("The winner has not changed yet.")
        pictures = self.pictures(self.weights_picture, self.vector_picture, self.poset_picture)
        self.views = [self.message, self.caveat, pictures, self.verdict, self.last_change, self.couples]
        self._place: int | None = None
        self._legend = ("", "")

    def weights(self) -> Sequence[int]:
        raise NotImplementedError

    def refresh(self) -> None:
        pool, weights, levels = self.pool, self.weights(), self.levels()
        self.ranking = pool.rank(weights or [1], levels)
        winners, _, runner_up, _ = self.ranking
        place, name = winners[0], f"x{winners[0] + 1}"
        self.weights_picture.draw(plots.weights, weights)
        rival, names = runner_up, ("winner", "runner-up")
        title = f"{name} wins" + ("" if runner_up is None else f", ahead of x{runner_up + 1}")
        if len(winners) > 1:
            rival, names = winners[1], (name, f"x{winners[1] + 1}")
            title = f"{name} ties with " + (names[1] if len(winners) == 2 else f"{len(winners) - 1} others")
        if names != self._legend:
            self._legend = names
            self.vector_picture.reset()
        vectors = self.vector(place), None if rival is None else self.vector(rival)
        self.vector_picture.draw(
            plots.sorted_vector, *vectors, title, names=names, top=max(levels, default=1)
        )
        self.verdict.say(self._verdict(self.ranking, sum(weights) or 1))
        if place != self._place:
            self.poset_picture.draw(
                plots.poset, pool.poset, pool.closed_set(place), title=f"Dark: {name}'s rotations"
            )
            earlier = self.matching if self._place is not None else pool.matching(place)
            self.matching: Matching = pool.matching(place)
            if self._place is not None:
                change = gains_and_losses(earlier, self.matching)
                self.last_change.say(f"Last change, x{self._place + 1} to {name}: {change}")
            self.couples.say(_couples(self.matching, earlier), "max-height:66px;overflow-y:auto")
            self._place = place

    def _verdict(self, ranking: Ranking, total_weight: int) -> str:
        winners, value, runner_up, runner_up_value = ranking
        score = f"GGI {readable(Fraction(value) / total_weight)} (the weights scaled to add up to 1)"
        if len(winners) > 1:
            return f"<b>A tie: {self.pool.names(winners)}</b>, with {score}. The first is shown."
        if runner_up is None or runner_up_value is None:
            return f"<b>x1 is the only stable matching</b>, so the weights cannot matter. It has {score}."
        lead = readable(Fraction(runner_up_value - value) / total_weight)
        return f"<b>x{winners[0] + 1} wins</b> with {score}, ahead of x{runner_up + 1} by {lead}."


class Explorer(WinnerView):
    """Presets, and one slider from minmax to utilitarian. It takes any market."""

    def __init__(self, market: Market | Pool) -> None:
        super().__init__(market, height=2.8)
        presets = ["Minmax", *OFF_THE_SLIDER, "Utilitarian", "Slider"]
        self.preset = ipywidgets.ToggleButtons(
            options=presets, value="Slider", style={"button_width": "92px"}
        )
        self.q = slider("", 0.7, 0, 1, 0.01)
        self.q.style.description_width = "250px"
        self.watch(self.preset, self._apply_preset)
        self.watch(self.q, partial(setattr, self.preset, "value", "Slider"))
        self.children = [row(self.preset, self.disutility), self.q, *self.views]
        self.refresh()

    def refresh(self) -> None:
        unused = f"q, which {self.preset.value} does not use" * (self.preset.value in OFF_THE_SLIDER)
        self.q.description = unused or "q, from minmax (0) to utilitarian (1)"
        super().refresh()

    def _apply_preset(self) -> None:
        self.q.value = SLIDER_ENDS.get(self.preset.value, self.q.value)

    def weights(self) -> list[int]:
        if self.preset.value in OFF_THE_SLIDER:
            return whole_numbers(OFF_THE_SLIDER[self.preset.value](self.pool.size))[0]
        return whole_geometric_weights(Fraction(round(100 * self.q.value), 100), self.pool.size)


class WeightSliders(WinnerView):
    """A slider for each weight. In a large market the last one sets all the remaining weights."""

    def __init__(self, market: Market | Pool) -> None:
        super().__init__(market, height=2.2)
        count = min(self.pool.size, MOST_SLIDERS)
        self.sliders = []
        for i in range(count):
            control = ipywidgets.IntSlider(
                100 * (2 * (count - i) - 1) // (2 * count - 1),
                min=int(i == 0),
                orientation="vertical",
                description=f"{i + 1}" + "+" * (i + 1 == count < self.pool.size),
                layout={"height": "156px", "width": "32px", "margin": "0"},
            )
            self.sliders.append(self.watch(control, partial(self._push_neighbours, i)))
        self.children = [row(*self.sliders, self.disutility), *self.views]
        self.refresh()

    def _push_neighbours(self, moved: int) -> None:
        level = self.sliders[moved].value
        for i, control in enumerate(self.sliders):
            control.value = max(control.value, level) if i < moved else min(control.value, level)

    def weights(self) -> list[int]:
        given = [control.value for control in self.sliders]
        return given + given[-1:] * (self.pool.size - len(given))


def _couples(matching: Matching, earlier: Matching) -> str:
    """The couples with their ranks. New ones are marked, and come first in a long list."""
    pairs = list(matching.pairs.items())
    is_new = {man: earlier.pairs[man] != woman for man, woman in pairs}
    if len(pairs) > COUPLES_IN_VIEW:
        pairs.sort(key=lambda pair: not is_new[pair[0]])
    chips = []
    for man, woman in pairs[:MOST_COUPLES_SHOWN]:
        text = f"{man} ({matching.men_ranks[man]}) – {woman} ({matching.women_ranks[woman]})"
        chips.append(chip(text, is_new[man]))
    hidden, singles = len(pairs) - len(chips), (*matching.single_men, *matching.single_women)
    single = f"Single: {escape(listed(singles))}. " * bool(singles)
    more = f" and {hidden:,} more." * bool(hidden)
    return f"{single}Couples (with the choice that each gets): {''.join(chips)}{more}"
