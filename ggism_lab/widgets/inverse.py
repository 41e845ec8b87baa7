"""Lesson 04: pick a matching, and get weights that choose it or the reason why none do."""

from itertools import groupby

from .. import plots
from ..market import Market
from ..plots import style
from ..solvers.inverse import weights_that_choose
from ..solvers.pool import Pool
from ..tables import listed, readable
from .explorer import PoolWidget
from .legacy import Text, dropdown, row
from .legacy_picture import Picture


class InverseQuestion(PoolWidget):
    """A choice of matching, with the weights or the rivals that answer for it."""

    def __init__(self, market: Market | Pool) -> None:
        super().__init__(market)
        self.choice = self.watch(dropdown("Matching", [(f"x{p + 1}", p) for p in range(len(self.pool))]))
        self.weights_picture, self.curves_picture, self.answer = Picture(3.6, 2.8), Picture(5, 2.8), Text(3)
        pictures = self.pictures(self.weights_picture, self.curves_picture)
        self.children = [row(self.choice, self.disutility), self.message, self.caveat, self.answer, pictures]
        self.refresh()

    def refresh(self) -> None:
        pool, place = self.pool, self.choice.value
        name, own = pool.names([place]), self.vector(place)
        kind, weights, rivals, dominated_by = weights_that_choose(pool, place, self.levels())
        curves = {name: own}
        if dominated_by is not None:
            curves[pool.names([dominated_by])] = self.vector(dominated_by)
        rival = pool.names(list(rivals))
        if len(rivals) > 1:
            rival = f"a mix ({listed(f'{readable(share)} of x{i + 1}' for i, share in rivals.items())})"
        if rivals and (kind == "loses" or dominated_by is None):
            parts = [[share * value for value in self.vector(other)] for other, share in rivals.items()]
            curves[rival if len(rivals) == 1 else "the mix"] = [sum(column) for column in zip(*parts)]
        written = ", ".join(f"{readable(w)} (×{len(list(run))})" for w, run in groupby(weights or ()))
        if dominated_by is None:
            reason = (
                f"No single rival dominates it, but the Lorenz curve of {rival} is nowhere above its own."
            )
        else:
            reason = f"x{dominated_by + 1} dominates it, and so is always at least as good."
        if kind == "wins":
            winners, _, runner_up, _ = pool.rank(weights or [1], self.levels())
            twins = f" It ties with those of the same sorted vector: {pool.names(winners)}."
            words = f"<b>These weights choose {name}:</b> {written}." + twins * (len(winners) > 1)
            if runner_up is not None:
                curves[f"runner-up x{runner_up + 1}"] = self.vector(runner_up)
        elif kind == "ties":
            words = f"<b>{name} never wins alone.</b> {reason} It can tie, under the weights {written}."
        elif kind == "loses":
            words = f"<b>No weights choose {name}.</b> " + (reason if dominated_by is not None else "")
            words += f" It cannot even tie, because the Lorenz curve of {rival} is lower at every k."
        else:
            words = f"<b>Too close to call.</b> {name} wins or loses by less than the solver's floats show."
        self.answer.say(words)
        self.weights_picture.reset()
        if weights:
            self.weights_picture.draw(plots.weights, weights)
        else:
            other, names = list(curves.values())[:2][-1], (name, list(curves)[:2][-1])
            title = "The sorted vectors"
            self.weights_picture.draw(plots.sorted_vector, own, other, title, names=names, colour=style.PALE)
        self.curves_picture.reset()
        title = f"Below zero, the rival beats {name}"
        self.curves_picture.draw(plots.lorenz, curves, title, best=name * (kind == "wins"), relative_to=name)
