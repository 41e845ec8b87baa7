"""A question that the student answers before seeing what happens. Its text is in `predictions/`."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from ..tables import escape, listed
from .base import LessonWidget
from .view import Button, View, button_html

PREDICTIONS = Path(__file__).with_name("predictions")
LETTERS = "ABCD"


class Answer(NamedTuple):
    """One of a question's answers. `why` says what happens if it is right, and why it tempts if not."""

    text: str
    why: str
    right: bool = False


class State(NamedTuple):
    picked: int | None = None


class Predict(LessonWidget[State]):
    """A question with lettered answers. The first pick is final, and shows what happens and why.

    Parameters
    ----------
    topic
        A lesson's topic, such as "rounding", which has the file `predictions/rounding.toml`.
    name
        The table in that file. It has a `question`, and two to four `answers`, each with a `text` and
        a `why`. One of them has `right = true`.

    Attributes
    ----------
    question : str
    answers : list of Answer
    right : Answer
        The one that is right.

    Examples
    --------
    >>> prediction = Predict("rounding", "between_the_corners")
    >>> prediction.press("answer", 0)
    >>> prediction.press("answer", 1)  # too late
    >>> prediction.state
    State(picked=0)
    """

    hint = "Predict. Pick one answer, and only then see what happens."

    def __init__(self, topic: str, name: str) -> None:
        self.question, self.answers = _read(topic, name)
        self.right = next(answer for answer in self.answers if answer.right)
        super().__init__(State())

    def pressed(self, state: State, key: tuple[str, int]) -> State:
        return State(key[1]) if state.picked is None else state

    def view(self, state: State) -> View:
        options = [self._option(number, state.picked) for number in range(len(self.answers))]
        return View([], f'<div class="question">{escape(self.question)}</div>{"".join(options)}')

    def _option(self, number: int, picked: int | None) -> str:
        answer = self.answers[number]
        button = button_html(Button(f"{LETTERS[number]}. {answer.text}", ("answer", number), picked is None))
        if picked is None:
            return f'<div class="option">{button}</div>'
        look, verdict = ("right", "✓ This is right.") if answer.right else ("wrong", "✗ Not this one.")
        if number == picked:
            look += " picked"
            verdict = "✓ Your pick is right." if answer.right else "✗ Your pick is not right."
        return f'<div class="option {look}">{button}<div><b>{verdict}</b> {escape(answer.why)}</div></div>'


def _read(topic: str, name: str) -> tuple[str, list[Answer]]:
    files = {path.stem: path for path in sorted(PREDICTIONS.glob("*.toml"))}
    if topic not in files:
        raise ValueError(f"There are no predictions on {topic!r}. The topics are {listed(files, 20)}.")
    tables = tomllib.loads(files[topic].read_text(encoding="utf-8"))
    if name not in tables:
        raise ValueError(f"{topic}.toml has no prediction {name!r}. It has {listed(tables, 20)}.")
    form = (
        f"The prediction {name!r} in {topic}.toml needs a `question`, and two to four `answers`, "
        "each with a `text` and a `why`, and just one with `right = true`."
    )
    try:
        question, answers = tables[name]["question"], [Answer(**entry) for entry in tables[name]["answers"]]
    except (KeyError, TypeError):
        raise ValueError(form) from None
    if not 2 <= len(answers) <= len(LETTERS) or [answer.right for answer in answers].count(True) != 1:
        raise ValueError(form)
    return question, answers
