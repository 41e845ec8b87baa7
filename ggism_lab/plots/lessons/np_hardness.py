"""Pictures of the reduction from Min 2-SAT. A star marks a happy decisive agent."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from ...market import Name
from ...matching import Matching
from ...reduction import Decisive, Reduction
from .. import pointable, style
from ..pointable import Key, Thing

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
    most_couples = max((len(reduction.rings[variable]) for variable in values), default=1)
    across = min(15, radius / 2.7, 1.5 * radius / most_couples)  # so that the arrows show between the people
    centres = (np.arange(len(values)) + 0.5) * cell
    place, outwards, knobs = {}, {}, []
    for centre, (variable, value) in zip(centres, values.items()):
        people = [side + couple for couple in reduction.rings[variable] for side in "wm"]
        for i, person in enumerate(people):
            turn = 2 * np.pi * (i + 0.5) / len(people)
            outwards[person] = np.array([np.sin(turn), np.cos(turn)])
            place[person] = (centre, 0) + radius * outwards[person]
        name, state = f"v{variable}", {True: "true", False: "false", None: "?"}[value]
        links = tuple(key_of(reduction, person) for person in people)
        knobs.append(Thing(("variable", variable), name, f"is {state}", links, is_on=bool(value)))
        ink = style.ON_DARK if value else style.INK
        ax.text(centre, 0, f"{name}\n{state}" if radius > 30 else name, color=ink, size=10, **CENTRED)
    ax.set(xlim=(0, width), ylim=(-height / 2, height / 2))
    fills = [style.ELIMINATED if value else style.PAPER for value in values.values()]
    pointable.name(ax.scatter(centres, 0 * centres, min(40, radius + 3) ** 2, fills, ec=style.INK), knobs)

    def arrows(people: Sequence[str], colours: Any, thickness: float, **look: Any) -> None:
        outline = [_arrow(place[p], place[reduction.partners[p][0]], across, thickness) for p in people]
        ax.add_collection(PolyCollection(outline, facecolors=colours, linewidths=0, **look), autolim=False)

    agents = {agent.person for pair in reduction.decisive for agent in pair if stars}
    if style.needs_fixed(ax, (reduction, tuple(values), stars)) and place:
        arrows(list(place), style.GREY, 0.8, gid=style.FIXED)
        for letter, marker, colour in [("m", "s", style.MEN), ("w", "o", style.WOMEN)]:
            people = [person for person in place if person[0] == letter]
            xs, ys = np.array([place[person] for person in people]).T
            rims = [2 if person in agents else 0 for person in people]
            shapes = ax.scatter(
                xs, ys, across**2, colour, marker=marker, ec=style.INK, lw=rims, gid=style.FIXED
            )
            pointable.name(shapes, [_thing(reduction, person) for person in people])
        for person in place if has_names else ():
            x, y = place[person] + outwards[person] * (26, across + 4)
            ax.text(x, y, person, size=9, gid=style.FIXED, **CENTRED)
    content = [person for person in place if _is_in(couples, person, reduction.partners[person][0])]
    arrows(content, [style.INK if person[0] == "m" else style.ELIMINATED for person in content], 4)
    xs, ys = np.array([place[person] for person in content if person in agents]).reshape(-1, 2).T
    ax.plot(xs, ys, "*", color=style.ON_DARK, markersize=across, markeredgewidth=0)
    ax.set_axis_off()
    style.label(ax, title)


def _arrow(start: np.ndarray, end: np.ndarray, across: float, thickness: float) -> np.ndarray:
    """The outline of a line between two shapes of this size, with an arrowhead at its middle."""
    length, head = float(np.linalg.norm(end - start)), 0.35 * across
    along, reach = (end - start) / length, max(length / 2 - 0.55 * across, 0)
    half = [
        (-reach, thickness / 2),
        (-head, thickness / 2),
        (-head, head),
        (head, thickness / 2),
        (reach, thickness / 2),
    ]
    outline = np.array(half + [(x, -y) for x, y in reversed(half)])
    return (start + end) / 2 + outline @ np.array([along, (-along[1], along[0])])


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
    pointable.name(ax.add_collection(entries), names)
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
    others = order[2 * count :]
    xs, heights = np.array([(order.index(person) + 1, rank[person]) for person in [*agents, *others]]).T
    is_happy = (heights % 2 == 1) & (heights > 2)
    fills = [style.OPTIMUM if happy else style.GREY for happy in is_happy[: 2 * count]]
    names = [_thing(reduction, agent) for agent in agents]
    names += [Thing(("other", i), str(person), "not a decisive agent") for i, person in enumerate(others)]
    style.bars(ax, xs, heights, names, facecolor=fills + [style.PALE] * len(others))
    star: dict[str, Any] = {
        "color": style.ON_DARK,
        "markersize": min(10, 70 / (count + 1)),
        "markeredgewidth": 0,
    }
    ax.plot(xs[is_happy], heights[is_happy] - 1.2, "*", **star)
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
    if style.needs_fixed(ax, len(amounts)):
        ax.set_xticks(clauses, [f"c{j}" if len(amounts) < 9 else str(j) for j in clauses])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, "clause", "taken off the GGI")
