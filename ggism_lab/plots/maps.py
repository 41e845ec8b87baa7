"""Maps of which matching wins under which weights."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from typing import Any

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.markers import MarkerStyle
from matplotlib.transforms import IdentityTransform

from ..solvers.pool import Stretch
from . import style, things
from .things import Thing

Q_AXIS = "q, from minmax (0) to utilitarian (1)"
_FILLS = colormaps["tab20"]([*range(0, 20, 2), *range(1, 20, 2)], alpha=0.5)


def winner_strip(
    stretches: Sequence[Stretch], ax: Axes | None = None, *, at: float | None = None, is_slim: bool = False
) -> None:
    """The winners along the slider, with the breakpoints between them, and a pointer `at` some q."""
    ax = style.own(ax, 1.9)
    if style.needs_fixed(ax, repr(stretches)):
        _regions({0.5: stretches}, 1, ax)
        for start, end, winners in stretches:
            if end - start > 0.017:
                turn = 0 if end - start > 0.035 * len(winners) else 90
                _write((start + end) / 2, 0.55, winners, style.TEXT - 1, ax, turn)
        ax.set(xlim=(0, 1), ylim=(0, 1), yticks=[])
    if at is not None:
        _pointer(at, 0.06, "q", f"{at:g}", "^", ax)
    if is_slim:
        style.label(ax, "", "The winner at each q")
        return
    ticks = [0.0]
    for point in [stretch.end for stretch in stretches[:-1]]:
        ticks += [point] if ticks[-1] + 0.018 < point < 0.982 else []
    ax.set_xticks([*ticks, 1], ["0", *(f"{tick:.3f}" for tick in ticks[1:]), "1"], rotation=90)
    style.label(
        ax, "One winner all the way" if len(stretches) == 1 else "The winner changes in jumps", Q_AXIS
    )


def winner_map(
    rows: Mapping[float, Sequence[Stretch]],
    y: str,
    ax: Axes | None = None,
    *,
    at: tuple[float, float] | None = None,
) -> None:
    """The winners over the slider and a second parameter, whose values must be evenly spaced."""
    ax, ys = style.own(ax, 4.2), list(rows)
    step = (ys[-1] - ys[0]) / (len(ys) - 1) if len(ys) > 1 else 1
    if style.needs_fixed(ax, repr(rows)):
        _regions(rows, step, ax)
        places = defaultdict(list)
        for height, stretches in rows.items():
            for start, end, winners in stretches:
                if end - start > 0.055 * len(winners[:2]):
                    places[tuple(winners)].append(((start + end) / 2, height))
        for tied, wide_enough in places.items():
            _write(*wide_enough[len(wide_enough) // 2], tied, style.TEXT - 1, ax)
        ax.set(xlim=(0, 1), ylim=(ys[0] - step / 2, ys[-1] + step / 2))
    if at is not None:
        _pointer(*at, "The point", f"q = {at[0]:g}, p = {at[1]:g}", "o", ax)
    style.label(ax, "Who wins where", Q_AXIS, y)


def _regions(rows: Mapping[float, Sequence[Stretch]], step: float, ax: Axes) -> None:
    boxes, fills, names = [], [], []
    for y, stretches in rows.items():
        low, high = y - step / 2, y + step / 2
        for start, end, winners in stretches:
            boxes.append([(start, low), (start, high), (end, high), (end, low)])
            fills.append(_FILLS[winners[0] % len(_FILLS)])
            names.append(
                Thing(("matching", winners[0]), _name(winners), f"wins from q = {start:.3f} to {end:.3f}")
            )
    things.name(
        ax.add_collection(PolyCollection(boxes, facecolors=fills, linewidth=0, gid=style.FIXED)), names
    )
    borders = [box[:2] for box in boxes]
    for (y, lower), (_, upper) in pairwise(rows.items()):
        for a, b in product(lower, upper):
            start, end = max(a.start, b.start), min(a.end, b.end)
            if start < end and a.winners != b.winners:
                borders.append([(start, y + step / 2), (end, y + step / 2)])
    ax.add_collection(LineCollection(borders, color=style.INK, linewidth=0.7, gid=style.FIXED))


def _write(x: float, y: float, winners: Sequence[int], size: float, ax: Axes, turn: int = 0) -> None:
    ax.text(x, y, _name(winners), ha="center", va="center", rotation=turn, size=size, gid=style.FIXED)


def _pointer(x: float, y: float, name: str, about: str, marker: str, ax: Axes) -> None:
    look: dict[str, Any] = {
        "facecolor": style.NOTICE,
        "edgecolor": style.INK,
        "clip_on": False,
        "transform": IdentityTransform(),
    }
    shape = MarkerStyle(marker).get_path().transformed(MarkerStyle(marker).get_transform())
    knob = PathCollection([shape], [150], offsets=[(x, y)], offset_transform=ax.transData, **look)
    things.name(ax.add_collection(knob, autolim=False), [Thing(("point",), name, about, at=(x, y))])


def _name(winners: Sequence[int]) -> str:
    more = "=…" if len(winners) > 2 else ""
    return "=".join(f"x{place + 1}" for place in winners[:2]) + more
