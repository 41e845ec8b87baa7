"""The widget for predictions. Each topic's own tests hold its right answers against the mathematics."""

import tomllib

import pytest

from ggism_lab import widgets
from ggism_lab.widgets import predict, still
from tests.helpers.using import keeps_its_promises, offered, press, words

QUESTIONS = """
[worst]
question = "Who is <img src=x> worst off?"
answers = [
    {text = "Ali", why = "He proposes last."},
    {text = "Sue", why = "She has her last choice.", right = true},
]
[two_right]
question = "?"
answers = [{text = "a", why = "a", right = true}, {text = "b", why = "b", right = true}]
[no_reason]
question = "?"
answers = [{text = "a", right = true}, {text = "b"}]
"""
IN_THE_LESSONS = [
    (path.stem, name)
    for path in sorted(predict.PREDICTIONS.glob("*.toml"))
    for name in tomllib.loads(path.read_text(encoding="utf-8"))
]


@pytest.fixture
def make(tmp_path, monkeypatch):
    (tmp_path / "trial.toml").write_text(QUESTIONS)
    monkeypatch.setattr(predict, "PREDICTIONS", tmp_path)
    return lambda name="worst": widgets.Predict("trial", name)


def test_a_pick_shows_every_reason_and_is_final(make):
    keeps_its_promises(make, ("B. Sue", "Your pick is right. She has her last choice."))
    widget = make()
    press(widget, "A. Ali")
    widget.press("answer", 1)
    assert "Your pick is not right. He proposes last." in words(widget) and not offered(widget)
    assert "This is right. She has her last choice." in words(widget)


def test_neither_the_page_nor_the_still_gives_the_answer_away(make, monkeypatch):
    widget, written = make(), []
    assert not any(secret in widget.canvas.html for secret in ("right", "wrong", "last"))
    monkeypatch.setattr(still.ImageDraw.ImageDraw, "text", lambda _, at, line, *look: written.append(line))
    widget.press("answer", 1)
    widget._repr_mimebundle_()
    assert written[:-2] == ["Who is <img src=x> worst off?", "A. Ali", "B. Sue"]


def test_a_faulty_prediction_is_named(make):
    for name, message in [("two_right", "just one"), ("no_reason", "a `why`"), ("best", "It has worst")]:
        with pytest.raises(ValueError, match=message):
            make(name)
    with pytest.raises(ValueError, match="The topics are trial"):
        widgets.Predict("../trial", "worst")


def test_the_lessons_predictions_are_plain_text_and_differ():
    for topic, name in IN_THE_LESSONS:
        widget = widgets.Predict(topic, name)
        assert len({answer.text for answer in widget.answers}) == len(widget.answers), name
        widget.press("answer", 0)
        assert "$" not in words(widget) and "\\" not in words(widget), name
