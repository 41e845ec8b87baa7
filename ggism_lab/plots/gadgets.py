"""Pictures of the reduction from Min 2-SAT. A star marks a happy decisive agent."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from ..market import Name
from ..matching import Matching
from ..reduction import Decisive, Reduction
from . import style, things
from .things import Key, Thing

CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}
ABOUT = {"padding": "a fictitious person", "rest": "everyone else, in any order"}
Couples = Collection[tuple[Name, Name]]


def key_of(reduction: Reduction, person: str) -> Key:
    is_man = person in reduction.market.men
    return (
        ("man", reduction.market.men.number[person])
        if is_man
        else ("woman", reduction.market.women.number[person])
    )


def _thing(reduction: Reduction, person: str) -> Thing:
    about = "better partner {}, worse partner {}".format(*reduction.partners[person])
    clauses = [j for j, agents in enumerate(reduction.decisive, 1) if person in (a.person for a in agents)]
    about += "".join(f"\ndecisive agent of c{j}" for j in clauses)
    return Thing(key_of(reduction, person), person, about, tuple(("clause", j) for j in clauses))


def _is_in(couples: Couples, person: Name, other: Name) -> bool:
    return (person, other) in couples or (other, person) in couples


def rings(
    reduction: Reduction,
    values: Mapping[int, bool | None],
    couples: Couples,
    title: str = "",
    *,
    stars: bool = False,
    ax: Axes | None = None,
) -> None:
    """The rings of these variables, with the couples joined. An arrowhead points to the better partner."""
    ax = style.own(ax, 2.6)
    width, height = style.size_in_points(ax)  # which are the units of this drawing
    cell = width / max(len(values), 1)
    has_names = cell > 140 and all(len(reduction.rings[variable]) <= 6 for variable in values)
    radius = min(cell / 2 - 34, height / 2 - 17) if has_names else min(cell, height) / 2 - 6
    place, needs_names = {}, style.needs_fixed(ax, (reduction, tuple(values)))
    for column, (variable, value) in enumerate(values.items()):
        people, centre = (
            [s + couple for couple in reduction.rings[variable] for s in "wm"],
            (column + 0.5) * cell,
        )
        for i, person in enumerate(people):
            turn = 2 * np.pi * (i + 0.5) / len(people)
            outwards = np.array([np.sin(turn), np.cos(turn)])
            place[person] = (centre, 0) + radius * outwards
            if has_names and needs_names:
                x, y = place[person] + outwards * (26, 18)
                ax.text(x, y, person, fontsize=style.TEXT - 2, gid=style.FIXED, **CENTRED)
        state = {True: "true", False: "false", None: "?"}[value]
        knob = {"facecolor": style.ELIMINATED if value else style.PAPER, "edgecolor": style.INK}
        links = tuple(key_of(reduction, person) for person in people)
        thing = Thing(("variable", variable), f"v{variable}", f"is {state}", links, is_on=bool(value))
        things.name(ax.scatter(centre, 0, min(40, radius + 3) ** 2, **knob), [thing])
        text, ink = (
            f"v{variable}\n{state}" if radius > 30 else f"v{variable}",
            style.ON_DARK if value else style.INK,
        )
        ax.text(centre, 0, text, color=ink, fontsize=style.TEXT - 1, **CENTRED)
    ax.set(xlim=(0, width), ylim=(-height / 2, height / 2))
    ax.set_axis_off()
    style.label(ax, title)
    if place:
        _neighbours(reduction, place, couples, stars, min(15, radius / 2.7), ax)


def _neighbours(
    reduction: Reduction, place: Mapping[str, Any], couples: Couples, stars: bool, across: float, ax: Axes
) -> None:
    better = {person: reduction.partners[person][0] for person in place}
    is_couple = [_is_in(couples, *pair) for pair in better.items()]
    made = [style.INK if person[0] == "m" else style.ELIMINATED for person in place]
    colours = [colour if joined else style.GREY for colour, joined in zip(made, is_couple)]
    ends = np.array([(place[person], place[partner]) for person, partner in better.items()])
    ax.add_collection(LineCollection(list(ends), colors=colours, lw=np.where(is_couple, 4, 0.7), zorder=0))
    along = ends[:, 1] - ends[:, 0]
    along *= 0.35 * across / np.linalg.norm(along, axis=1, keepdims=True)
    middle, aside = ends.mean(axis=1), along[:, ::-1] * (1, -1)
    heads = np.stack([middle + along, middle - along + aside, middle - along - aside], axis=1)
    ax.add_collection(PolyCollection(list(heads), facecolors=colours, zorder=0))
    agents = {agent.person for pair in reduction.decisive for agent in pair if stars}
    for letter, marker, colour in [("m", "s", style.MEN), ("w", "o", style.WOMEN)]:
        people = [person for person in place if person[0] == letter]
        xs, ys = np.array([place[person] for person in people]).T
        rims = [2 if person in agents else 0 for person in people]
        shapes = ax.scatter(xs, ys, across**2, colour, marker=marker, edgecolors=style.INK, linewidths=rims)
        things.name(shapes, [_thing(reduction, person) for person in people])
        is_happy = np.array([p in agents and _is_in(couples, p, better[p]) for p in people])
        ax.scatter(xs, ys, is_happy * across**2, style.ON_DARK, marker="*", linewidths=0)


def padded_lists(
    reduction: Reduction,
    people: Sequence[str],
    couples: Couples = (),
    title: str = "",
    *,
    struck: Collection[str] = (),
    blocking: Couples = (),
    ax: Axes | None = None,
) -> None:
    """Each person's list: the padding, the two real partners, and the rest, which is written "…".

    A partner is green. `struck` may hold "padding" and "rest".
    """
    ax = style.own(ax, 0.9 + 0.25 * len(people))
    boxes, fills, rims, names, strokes = [], [], [], [], []
    for y, person in enumerate(people):
        ranking = (reduction.market.men if person[0] == "m" else reduction.market.women)[person]
        real = reduction.partners[person]
        for x, other in enumerate([*ranking[: ranking.index(real[1]) + 1], "…"], 1):
            part = "real" if other in real else "rest" if other == "…" else "padding"
            boxes.append(
                [(x - 0.47, y - 0.42), (x + 0.47, y - 0.42), (x + 0.47, y + 0.42), (x - 0.47, y + 0.42)]
            )
            plain = style.PALE if part == "padding" else style.CLEAR
            fills.append(to_rgba(style.OPTIMUM, 0.4) if _is_in(couples, person, other) else to_rgba(plain))
            is_blocking = _is_in(blocking, person, other)
            rims.append((style.BLOCKING, 2, "--") if is_blocking else (style.INK, float(part == "real"), "-"))
            names.append(
                _thing(reduction, str(other))
                if part == "real"
                else Thing(("entry", y, x), str(other), ABOUT[part])
            )
            strokes += [[(x - 0.42, y + 0.25), (x + 0.42, y - 0.25)]] if part in struck else []
            ax.text(x, y, str(other), fontsize=style.TEXT - 2.5, **CENTRED)
    colours, widths, dashes = zip(*rims)
    entries = PolyCollection(
        boxes, facecolors=fills, edgecolors=colours, linewidths=widths, linestyles=list(dashes)
    )
    things.name(ax.add_collection(entries), names)
    ax.add_collection(LineCollection(strokes, color=style.GREY, linewidth=1.2, zorder=4))
    longest = round(max(box[0][0] for box in boxes))
    ax.set(xlim=(0.45, longest + 0.55), ylim=(len(people) - 0.4, -0.6), xticks=range(1, longest + 1))
    ax.set_yticks(range(len(people)), people)
    style.label(ax, title, "rank")


def clause(agents: Sequence[Decisive], matching: Matching, title: str = "", ax: Axes | None = None) -> None:
    """A clause's two decisive agents, each joined to the partner that they have."""
    ax = style.own(ax, 2.2)
    for y, agent in zip((2.2, 0), agents):
        _person(ax, 0, y, agent.person)
        for partner, word, offset in [(agent.better, "better", 0.52), (agent.worse, "worse", -0.52)]:
            is_couple = _is_in(matching.pairs.items(), agent.person, partner)
            colour, width = (style.INK, 3) if is_couple else (style.GREY, 0.7)
            ax.plot([0, 1], [y, y + offset], color=colour, lw=width)
            _person(ax, 1, y + offset, partner)
            ax.text(1.35, y + offset, word, va="center", fontsize=style.TEXT, color=colour)
            if is_couple and partner == agent.better:
                ax.plot(0, y + 0.62, "*", color=style.OPTIMUM, markersize=17)
    ax.set(xlim=(-0.45, 2.1), ylim=(-1.2, 3.3))
    ax.set_axis_off()
    style.label(ax, title)


def _person(ax: Axes, x: float, y: float, name: str) -> None:
    is_man = name[0] == "m"
    shape, fill, ink = (
        ("square", style.MEN, style.ON_DARK) if is_man else ("round", style.WOMEN, style.ON_LIGHT)
    )
    box = {"boxstyle": f"{shape},pad=0.2", "facecolor": fill, "linewidth": 0}
    ax.text(x, y, name, color=ink, fontsize=style.TEXT, bbox=box, **CENTRED)


def pinned_ranks(reduction: Reduction, matching: Matching, title: str = "", ax: Axes | None = None) -> None:
    """The sorted ranks, in which each clause's decisive agents have two positions to themselves."""
    ax, count = style.own(ax, 3), len(reduction.kept)
    rank = dict(zip(matching.people, matching.ranks))
    order = sorted(rank, key=rank.__getitem__, reverse=True)[: 2 * count + 4]
    agents = [agent.person for pair in reduction.decisive for agent in pair]
    xs, heights = np.array([(order.index(agent) + 1, rank[agent]) for agent in agents]).reshape(-1, 2).T
    is_happy = heights % 2 == 1
    fills = [style.OPTIMUM if happy else style.GREY for happy in is_happy]
    style.bars(ax, xs, heights, [_thing(reduction, agent) for agent in agents], facecolor=fills)
    ax.scatter(
        xs, heights - 1.2, is_happy * min(110, 800 / (count + 1)), style.ON_DARK, marker="*", linewidths=0
    )
    others = range(2 * count + 1, len(order) + 1)
    names = [Thing(("position", x), str(order[x - 1]), "not a decisive agent") for x in others]
    style.bars(ax, others, [rank[order[x - 1]] for x in others], names, facecolor=style.PALE)
    for j in range(1, count + 1) if style.needs_fixed(ax, count) else ():
        ax.text(
            2 * (count - j) + 1.5, 2 * j + 2.3, f"c{j}", ha="center", fontsize=style.TEXT, gid=style.FIXED
        )
    ax.set(xlim=(0.4, len(order) + 0.6), ylim=(0, 2.3 * count + 3.5))
    style.whole_ticks(ax.xaxis)
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, f"position, worst-off first ({len(order)} of {len(rank)})", "rank")


def savings(amounts: Sequence[Sequence[float]], title: str = "", ax: Axes | None = None) -> None:
    """For each clause, what its first and its second happy agent take off the largest GGI."""
    ax, clauses = style.own(ax, 2.8), range(1, len(amounts) + 1)
    first, second = np.array(amounts, dtype=float).reshape(-1, 2).T
    names = [Thing(("clause", j)) for j in clauses]
    for heights, bottoms, shade in [(first, 0, 0.4), (second, first, 1)]:
        style.bars(ax, clauses, heights, names, bottoms, facecolor=to_rgba(style.OPTIMUM, shade))
    for j, total in zip(clauses, first + second):
        ax.text(j, total, f"{total:g}", ha="center", va="bottom", fontsize=style.TEXT)
    ax.set(xlim=(0.4, len(amounts) + 0.6), ylim=(0, 1.25 * (len(amounts) + 1)))
    ax.set_xticks(clauses, [f"c{j}" if len(amounts) < 9 else str(j) for j in clauses])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, "clause", "taken off the GGI")
