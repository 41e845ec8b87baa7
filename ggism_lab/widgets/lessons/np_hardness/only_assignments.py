"""Lesson 05: the proof, in steps, that the market has no stable matching but the assignments."""

from functools import partial

from .... import plots
from ....plots.lessons.np_hardness import REST, Couples, ring_choices, ring_people
from ...steps import Steps
from ...view import Panel, View
from .formula_flipper import papers_reduction


class OnlyAssignments(Steps):
    """The proof that the stable matchings are the assignments, on the ring of v2 in the paper's example.

    Examples
    --------
    >>> len(OnlyAssignments().views)
    6
    """

    def __init__(self) -> None:
        reduction = papers_reduction()
        people = ring_people(reduction, 2)
        with_better = [(person, reduction.partners[person][0]) for person in people]
        true, false = with_better[0::2], with_better[1::2]  # women and men take turns in a ring

        def step(
            words: str, couples: Couples = (), value: bool | None = None, blocking: Couples = ()
        ) -> View:
            title, _, reason = words.partition(". ")
            ring = partial(plots.rings, reduction, {2: value}, couples, "The ring of v2", blocking=blocking)
            is_proved = words not in (PADDING, BLOCK)  # that nobody has one of the rest
            lists = partial(ring_choices, reduction, 2, couples, blocking, title, is_rest_struck=is_proved)
            return View([[Panel(ring, 2.9, 3.3, "The ring of v2."), Panel(lists, 5.7, 3.3, title)]], reason)

        views = [
            step(PADDING),
            step(BLOCK, [("m2.1", REST)], blocking=[("m2.1", "w2.2")]),
            step(NEIGHBOURS),
            step(FORCED, true[1:3]),
            step(TRUE, true, True),
            step(FALSE, false, False),
        ]
        super().__init__(views, telling=1)


# The first sentence of each step is the title of its picture.
PADDING = """Nobody has anyone from the padding. The fictitious m1 and w1 are each other's first choices, so
they would block if they were apart. The same goes for every fictitious couple."""
BLOCK = """If m2.1 had one of the rest, he and w2.2 would block. He would rather have w2.2, his worse partner.
And he is her better partner, the best man within her reach, so she would leave anyone for him."""
NEIGHBOURS = """So everyone has a neighbour in the ring. Everyone is the better partner of their own worse
partner, so the last step works for every man and woman. Each ring must pair off within itself."""
FORCED = """One couple forces the next. Suppose that m2.1 has w2.2. Then m2.2 cannot have her, and must take
his other neighbour, w2.5. That in turn leaves m2.5 only one woman."""
TRUE = """Either every woman has her better partner. So it goes all the way round, and <b>v2 is true</b>.
Every woman here has the best man within her reach, so none of them is in a blocking pair."""
FALSE = """Or every man has his. If m2.1 has w2.1, that forces the other three couples: <b>v2 is false</b>,
and no man here is in a blocking pair. There is no third way to pair off a ring."""
