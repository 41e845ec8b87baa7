"""The things in a picture that can be pointed at. A plot names them, and a widget brings them to life."""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from matplotlib.artist import Artist

from ..matching import Matching
from ..rotations import Rotation
from ..tables import listed, readable

# A kind of thing and its numbers, such as ("rotation", 2), ("man", 0) or ("pair", 0, 3).
Key = tuple[str | int, ...]

MOST_CHOICES_TOLD = 10


class Thing(NamedTuple):
    """A part of a picture or of a sentence that can be pointed at.

    Attributes
    ----------
    key
        Its kind and its numbers. Pointing at it lights up all that has this key, in every picture.
    name, about
        What pointing at it shows. One with no name is a further part of the thing that has the same key.
    links
        The keys of other things that light up with it.
    """

    key: Key
    name: str = ""
    about: str = ""
    links: tuple[Key, ...] = ()
    at: tuple[float, float] | None = None  # where the arrow keys start from, if it can be dragged
    is_on: bool | None = None  # if pressing it switches it on and off
    handle: Key = ()  # if it can be pressed and dragged too, the key that a drag reports


named: WeakKeyDictionary[Artist, Sequence[Thing]] = WeakKeyDictionary()


def name(artist: Artist, things: Sequence[Thing]) -> None:
    """Say what each element of a collection is. Any other artist is one thing.

    >>> from matplotlib.figure import Figure
    >>> dots = Figure().add_subplot().scatter([0, 1], [0, 0])
    >>> name(dots, [Thing(("man", 0), "Ali"), Thing(("man", 1), "Ben")])
    >>> named[dots][1].name
    'Ben'
    """
    named[artist] = things


def person(matching: Matching, side: int, number: int) -> Thing:
    """Someone on the first (0) or second (1) side, with their partner and their list."""
    market = matching.market
    own, other = (market.women, market.men) if side else (market.men, market.women)
    if side:
        partners = [m for m, w in enumerate(matching.wives) if w == number]
        links = [("pair", m, number) for m in partners]
    else:
        partners = [matching.wives[number]] if matching.wives[number] >= 0 else []
        links = [("pair", number, w) for w in partners]
    lot = listed(f"{other.names[p]} (choice {own.ranks[number, p]})" for p in partners)
    choices = own[own.names[number]]
    ranking = readable(choices[:MOST_CHOICES_TOLD]) + (", …" if len(choices) > MOST_CHOICES_TOLD else "")
    about = f"{'with ' + lot if lot else 'single'}\nList: {ranking or 'empty'}"
    return Thing(("woman" if side else "man", number), str(own.names[number]), about, tuple(links))


def people(matching: Matching) -> list[Thing]:
    """A thing for each of `matching.people`."""
    sides = matching.market.men, matching.market.women
    half = len(matching.pairs)
    return [
        person(matching, position >= half, sides[position >= half].number[who])
        for position, who in enumerate(matching.people)
    ]


def rotation(rotation: Rotation) -> Thing:
    """A rotation, with the people whom it moves."""
    steps = zip(rotation.pairs, rotation.new_pairs)
    moves = [f"{man} goes from {old} to {new}" for (man, old), (_, new) in steps]
    about = "\n".join(moves) if len(moves) <= 6 else listed(moves)
    links: list[Key] = []
    for man, woman in rotation.new_wives:
        links += [("man", man), ("woman", woman), ("pair", man, woman)]
    return Thing(("rotation", rotation.index), rotation.name, about, tuple(links))
