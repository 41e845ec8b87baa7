"""Pictures of the reduction from Min 2-SAT. Green marks a couple, and a star a happy decisive agent."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from ...fairness import Number
from ...market import Name
from ...matching import Matching
from ...reduction import Decisive, Reduction
from .. import pointable, style
from ..pointable import Key, Thing

Couples = Collection[tuple[Name, Name]]

CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}
SMALL_TEXT = style.TEXT - 1
REST = "…"  # stands for everyone who comes after a person's two real partners
ABOUT = {"padding": "a fictitious person", "rest": "everyone else, in any order"}
CHOICES = ["his better partner", "his worse partner", "anyone later in his list"]
BOX = np.array([(-0.47, -0.42), (0.47, -0.42), (0.47, 0.42), (-0.47, 0.42)])
STROKE = np.array([(-0.42, 0.25), (0.42, -0.25)])
# A ring's people are named only where the names have room, which is measured in points.
NARROWEST_NAMED_RING = 140
MOST_NAMED_COUPLES = 6


class Seating(NamedTuple):
    """Where the rings and their people stand in a picture, in points."""

    centres: np.ndarray  # how far along each ring's centre is
    radius: float
    across: float  # the size of a person's shape
    at: dict[str, np.ndarray]
    outwards: dict[str, np.ndarray]  # the direction that leads away from the ring's centre
    has_names: bool


class Entry(NamedTuple):
    """A box in the list of its `owner`."""

    x: int
    y: int
    owner: str
    text: str
    thing: Thing
    is_grey: bool = False
    is_struck: bool = False
    rim: float = 0


def key_of(reduction: Reduction, person: str) -> Key:
    """The key by which every picture knows this person."""
    men, women = reduction.market.sides()
    return ("man", men.number[person]) if person in men else ("woman", women.number[person])


def ring_people(reduction: Reduction, variable: int) -> list[str]:
    """The people of a variable's ring, clockwise, with each woman just before her man."""
    return [side + couple for couple in reduction.rings[variable] for side in "wm"]


def _thing(reduction: Reduction, person: str) -> Thing:
    about = "better partner {}, worse partner {}".format(*reduction.partners[person])
    clauses = [j for j, agents in enumerate(reduction.decisive, 1) if person in (a.person for a in agents)]
    about += "".join(f"\ndecisive agent of c{j}" for j in clauses)
    return Thing(key_of(reduction, person), person, about, tuple(("clause", j) for j in clauses))


def _is_in(couples: Couples, person: Name, other: Name) -> bool:
    return (person, other) in couples or (other, person) in couples


def _colour(person: str) -> str:
    return style.MEN if person[0] == "m" else style.WOMEN


def rings(
    reduction: Reduction,
    values: Mapping[int, bool | None],
    couples: Couples,
    title: str = "",
    *,
    stars: bool = False,
    blocking: Couples = (),
    ax: Axes | None = None,
) -> None:
    """Draw the rings of some variables. An arrowhead points from each person to their better partner.

    Parameters
    ----------
    reduction : Reduction
    values : mapping
        The variables to draw, each with True, False, or None if it is undecided.
    couples, blocking : collections of pairs
        The neighbours to join in green, and those to join in dashed red.
    stars : bool
        Whether to give each decisive agent a rim, and a star while they are happy.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import reduce_min2sat
    >>> reduction = reduce_min2sat([(1, 2), (-1, 2)])
    >>> rings(reduction, {1: False}, [("m1.1", "w1.1"), ("m1.2", "w1.2")])
    """
    ax = style.own(ax, 2.6)
    width, height = style.size_in_points(ax)  # which are the units of this drawing
    seating = _seating(reduction, list(values), width, height)
    agents = {agent.person for pair in reduction.decisive for agent in pair} if stars else set()
    _variables(reduction, values, seating, ax)
    if style.needs_fixed(ax, (reduction, tuple(values), stars)) and values:
        _seated_people(reduction, seating, agents, ax)

    better = {person: reduction.partners[person][0] for person in seating.at}
    happy = [person for person in better if _is_in(couples, person, better[person])]
    _arrows(reduction, seating, happy, 4, ax, facecolors=style.OPTIMUM)
    tempted = [person for person in better if _is_in(blocking, person, better[person])]
    links = [(seating.at[person], seating.at[better[person]]) for person in tempted]
    dashed = LineCollection(links, color=style.BLOCKING, lw=3.5, ls=(0, (2, 1)), zorder=0.9)
    ax.add_collection(dashed, autolim=False)
    xs, ys = np.array([seating.at[person] for person in happy if person in agents]).reshape(-1, 2).T
    ax.plot(xs, ys, "*", color=style.ON_DARK, markersize=seating.across, markeredgewidth=0)
    ax.set(xlim=(0, width), ylim=(-height / 2, height / 2))
    ax.set_axis_off()
    style.label(ax, title)


def _seating(reduction: Reduction, variables: Sequence[int], width: float, height: float) -> Seating:
    room = width / max(len(variables), 1)
    most_couples = max((len(reduction.rings[variable]) for variable in variables), default=1)
    has_names = room > NARROWEST_NAMED_RING and most_couples <= MOST_NAMED_COUPLES
    radius = min(room / 2 - 34, height / 2 - 17) if has_names else min(room, height) / 2 - 6
    across = min(15, radius / 2.7, 1.5 * radius / most_couples)  # so that the arrows show between the people
    centres = (np.arange(len(variables)) + 0.5) * room
    at, outwards = {}, {}
    for centre, variable in zip(centres, variables):
        people = ring_people(reduction, variable)
        for number, person in enumerate(people):
            turn = 2 * np.pi * (number + 0.5) / len(people)
            outwards[person] = np.array([np.sin(turn), np.cos(turn)])
            at[person] = (centre, 0) + radius * outwards[person]
    return Seating(centres, radius, across, at, outwards, has_names)


def _variables(reduction: Reduction, values: Mapping[int, bool | None], seating: Seating, ax: Axes) -> None:
    """A disc in the middle of each ring, which is purple while the ring's rotation is eliminated."""
    names, fills = [], []
    for centre, (variable, value) in zip(seating.centres, values.items()):
        name, state = f"v{variable}", {True: "true", False: "false", None: "?"}[value]
        links = tuple(key_of(reduction, person) for person in ring_people(reduction, variable))
        names.append(Thing(("variable", variable), name, f"is {state}", links, is_on=bool(value)))
        fill, ink = (style.ELIMINATED, style.ON_DARK) if value else (style.PAPER, style.INK)
        fills.append(fill)
        text = f"{name}\n{state}" if seating.radius > 30 else name
        ax.text(centre, 0, text, color=ink, size=SMALL_TEXT, **CENTRED)
    area = min(40, seating.radius + 3) ** 2
    pointable.name(ax.scatter(seating.centres, np.zeros(len(values)), area, fills, ec=style.INK), names)


def _seated_people(reduction: Reduction, seating: Seating, rimmed: Collection[str], ax: Axes) -> None:
    _arrows(reduction, seating, list(seating.at), 0.8, ax, facecolors=style.GREY, gid=style.FIXED)
    for letter, marker in [("m", "s"), ("w", "o")]:
        people = [person for person in seating.at if person[0] == letter]
        xs, ys = np.array([seating.at[person] for person in people]).T
        rims = [2 if person in rimmed else 0 for person in people]
        look: dict[str, Any] = {"marker": marker, "ec": style.INK, "lw": rims, "gid": style.FIXED}
        shapes = ax.scatter(xs, ys, seating.across**2, _colour(letter), **look)
        pointable.name(shapes, [_thing(reduction, person) for person in people])
    if seating.has_names:
        for person, point in seating.at.items():
            x, y = point + seating.outwards[person] * (26, seating.across + 4)
            ax.text(x, y, person, size=SMALL_TEXT, gid=style.FIXED, **CENTRED)


def _arrows(
    reduction: Reduction, seating: Seating, people: Sequence[str], thickness: float, ax: Axes, **look: Any
) -> None:
    """An arrow from each of these people to their better partner."""
    ends = [(seating.at[person], seating.at[reduction.partners[person][0]]) for person in people]
    outlines = [_arrow(start, end, seating.across, thickness) for start, end in ends]
    ax.add_collection(PolyCollection(outlines, linewidths=0, **look), autolim=False)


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
    """Draw some people's lists: the padding, the two real partners, and the rest, which is written "…".

    Parameters
    ----------
    reduction : Reduction
    people : sequence of str
        Whose lists to draw. They must belong to rings.
    couples, blocking : collections of pairs
        The entries to fill in green, and those to frame in dashed red.
    struck : collection of str
        The parts to strike out, of "padding" and "rest".
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import reduce_min2sat
    >>> padded_lists(reduce_min2sat([(1, 2), (-1, 2)]), ["m1.1", "w1.2"], struck=["padding"])
    """
    ax = style.own(ax, 0.9 + 0.25 * len(people))
    entries = []
    for y, person in enumerate(people):
        real = reduction.partners[person]
        for x, other in enumerate([*_padding(reduction, person), *real, REST], 1):
            part = "rest" if other == REST else "padding"
            if other in real:
                entry = Entry(x, y, person, other, _thing(reduction, other), rim=1)
            else:
                thing = Thing(("entry", y, x), other, ABOUT[part])
                entry = Entry(x, y, person, other, thing, part == "padding", part in struck)
            entries.append(entry)
    _boxes(entries, couples, blocking, ax)
    longest = max(entry.x for entry in entries)
    ax.set(xlim=(0.45, longest + 0.55), ylim=(len(people) - 0.4, -0.6), xticks=range(1, longest + 1))
    ax.set_yticks(range(len(people)), people)
    style.label(ax, title, "rank")


def ring_choices(
    reduction: Reduction,
    variable: int,
    couples: Couples,
    blocking: Couples,
    title: str,
    *,
    is_rest_struck: bool = False,
    ax: Axes,
) -> None:
    """The lists of a ring in four columns. A man's entries have the key ("choice", man, choice)."""
    people, entries = ring_people(reduction, variable), []
    for y, person in enumerate(people):
        if padding := _padding(reduction, person):
            thing = Thing(("padding", y), "padding", "fictitious people, who have each other")
            entries.append(Entry(0, y, person, f"{len(padding)} people", thing, is_grey=True))
        for choice, other in enumerate([*reduction.partners[person], REST]):
            is_out = is_rest_struck and other == REST
            entry = Entry(choice + 1, y, person, other, Thing(("entry", y, choice)), is_out, is_out)
            if person[0] == "m":
                name = f"{other} (the rest) for {person}" if other == REST else f"{other} for {person}"
                links = () if other == REST else (key_of(reduction, other),)
                is_chosen = (person, other) in couples
                thing = Thing(("choice", y // 2, choice), name, CHOICES[choice], links, is_on=is_chosen)
                entry = entry._replace(thing=thing, rim=1)
            entries.append(entry)
    _boxes(entries, couples, blocking, ax)
    ax.set(xlim=(-0.55, 3.55), ylim=(len(people) - 0.45, -0.55))
    if style.needs_fixed(ax, (reduction, variable)):
        ax.set_xticks(range(4), ["padding", "better\npartner", "worse\npartner", "one of\nthe rest"])
        ax.set_yticks(range(len(people)), people)
    style.label(ax, title)


def _padding(reduction: Reduction, person: str) -> list[str]:
    side = reduction.market.men if person[0] == "m" else reduction.market.women
    better, _ = reduction.partners[person]
    return [str(other) for other in side[person][: side[person].index(better)]]


def _boxes(entries: Sequence[Entry], couples: Couples, blocking: Couples, ax: Axes) -> None:
    fills, rims = [], []
    for entry in entries:
        if _is_in(couples, entry.owner, entry.text):
            fills.append(to_rgba(style.OPTIMUM, 0.4))
        else:
            fills.append(to_rgba(style.PALE if entry.is_grey else style.CLEAR))
        is_blocking = _is_in(blocking, entry.owner, entry.text)
        rims.append((style.BLOCKING, 2, "--") if is_blocking else (style.INK, entry.rim, "-"))
        ax.text(entry.x, entry.y, entry.text, fontsize=SMALL_TEXT, **CENTRED)
    colours, widths, dashes = zip(*rims)
    corners = [BOX + (entry.x, entry.y) for entry in entries]
    boxes = PolyCollection(corners, fc=fills, ec=colours, linewidths=widths, linestyles=list(dashes))
    pointable.name(ax.add_collection(boxes), [entry.thing for entry in entries])
    strokes = [STROKE + (entry.x, entry.y) for entry in entries if entry.is_struck]
    ax.add_collection(LineCollection(strokes, color=style.GREY, linewidth=1.2, zorder=4))


def clause(agents: Sequence[Decisive], matching: Matching, title: str = "", ax: Axes | None = None) -> None:
    """Draw a clause's two decisive agents, each joined to the partner that they have.

    Parameters
    ----------
    agents : pair of Decisive
        An entry of `reduction.decisive`.
    matching : Matching
        A matching of the reduction's market.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import reduce_min2sat
    >>> reduction = reduce_min2sat([(1, 2), (-1, 2)])
    >>> clause(reduction.decisive[0], reduction.matching({1: False, 2: True}))
    """
    ax = style.own(ax, 2.2)
    for y, agent in zip((2.2, 0), agents):
        _person(ax, 0, y, agent.person)
        for partner, word, offset in [(agent.better, "better", 0.52), (agent.worse, "worse", -0.52)]:
            is_couple = _is_in(matching.pairs.items(), agent.person, partner)
            colour, width, ink = (style.OPTIMUM, 4, style.INK) if is_couple else (style.GREY, 0.7, style.GREY)
            ax.plot([0, 1], [y, y + offset], color=colour, lw=width)
            _person(ax, 1, y + offset, partner)
            ax.text(1.35, y + offset, word, va="center", fontsize=style.TEXT, color=ink)
            if is_couple and partner == agent.better:
                ax.plot(0, y + 0.62, "*", color=style.INK, markersize=17)
    ax.set(xlim=(-0.45, 2.1), ylim=(-1.2, 3.3))
    ax.set_axis_off()
    style.label(ax, title)


def _person(ax: Axes, x: float, y: float, name: str) -> None:
    shape, ink = ("square", style.ON_DARK) if name[0] == "m" else ("round", style.ON_LIGHT)
    box = {"boxstyle": f"{shape},pad=0.2", "facecolor": _colour(name), "linewidth": 0}
    ax.text(x, y, name, color=ink, fontsize=style.TEXT, bbox=box, **CENTRED)


def pinned_ranks(reduction: Reduction, matching: Matching, title: str = "", ax: Axes | None = None) -> None:
    """Draw the start of the sorted ranks, where each clause's two agents keep to two positions.

    Parameters
    ----------
    reduction : Reduction
    matching : Matching
        A stable matching of the reduction's market.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> from ggism_lab import reduce_min2sat
    >>> reduction = reduce_min2sat([(1, 2), (-1, 2)])
    >>> pinned_ranks(reduction, reduction.matching({1: False, 2: True}))
    """
    ax, count = style.own(ax, 3), len(reduction.kept)
    rank = dict(zip(matching.people, matching.ranks))
    order = sorted(rank, key=rank.__getitem__, reverse=True)[: 2 * count + 4]
    agents = [agent.person for pair in reduction.decisive for agent in pair]
    others = order[2 * count :]
    xs, heights = np.array([(order.index(person) + 1, rank[person]) for person in [*agents, *others]]).T
    is_happy = (heights % 2 == 1) & (heights > 2)  # a happy agent of clause j has rank 2j + 1
    fills = [_colour(agent) for agent in agents]
    names = [_thing(reduction, agent) for agent in agents]
    names += [Thing(("other", i), str(person), "not a decisive agent") for i, person in enumerate(others)]
    style.bars(ax, xs, heights, names, facecolor=fills + [style.PALE] * len(others))
    star: dict[str, Any] = {
        "color": style.ON_DARK,
        "markersize": min(10, 70 / (count + 1)),
        "markeredgewidth": 0,
    }
    ax.plot(xs[is_happy], heights[is_happy] - 1.2, "*", **star)
    if style.needs_fixed(ax, count):
        for j in range(1, count + 1):
            between_its_bars = 2 * (count - j) + 1.5
            ax.text(between_its_bars, 2 * j + 2.3, f"c{j}", ha="center", size=style.TEXT, gid=style.FIXED)
    ax.set(xlim=(0.4, len(order) + 0.6), ylim=(0, 2.3 * count + 3.5))
    style.whole_ticks(ax.xaxis)
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, f"position, worst-off first ({len(order)} of {len(rank)})", "rank")


def savings(amounts: Sequence[Sequence[Number]], title: str = "", ax: Axes | None = None) -> None:
    """Draw what each clause takes off the largest GGI.

    Parameters
    ----------
    amounts : sequence of pairs
        For each clause, what its first happy agent takes off, and what its second does.
    title : str
    ax : Axes, optional
        Where to draw. By default it is a new figure.

    Examples
    --------
    >>> savings([(1, 3), (0, 0), (1, 0)])
    """
    ax, clauses = style.own(ax, 2.8), range(1, len(amounts) + 1)
    first, second = np.array(amounts, dtype=float).reshape(-1, 2).T
    names = [Thing(("clause", j)) for j in clauses]
    style.bars(ax, clauses, first, names, facecolor=style.GREY)
    style.bars(ax, clauses, second, names, first, facecolor=style.INK)
    for j, total in zip(clauses, first + second):
        ax.text(j, total, f"{total:g}", ha="center", va="bottom", fontsize=style.TEXT)
    ax.set(xlim=(0.4, len(amounts) + 0.6), ylim=(0, 1.25 * (len(amounts) + 1)))
    if style.needs_fixed(ax, len(amounts)):
        ax.set_xticks(clauses, [f"c{j}" if len(amounts) < 9 else str(j) for j in clauses])
    style.whole_ticks(ax.yaxis)
    style.label(ax, title, "clause", "taken off the GGI")
