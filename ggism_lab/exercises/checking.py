"""The four kinds of check. Each says what is wrong with an answer, without giving the solution away.

`slips` maps a hint to the mistake that earns it.
"""

import dis
import inspect
import io
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import redirect_stdout, suppress
from functools import wraps
from typing import Any

from ..fairness import Number, checked_weights
from .running import Function, run
from .values import LONGEST_LINE, Wrong, is_list_of, same, written

CORRECT = "✓ Correct"
NOT_TRIED = "Not tried yet: replace the ... with your answer, and run the cell again."
NOT_PRESSED = "Not tried yet: give your answer in the picture, and then run this cell again."
NO_RETURN = "A function gives None when it ends without a `return`. Did you forget one, or print instead?"
THE_RIGHT_RESULT = "It should be {}."
IDLE_INSTRUCTIONS = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}

Check = Callable[..., str]
Judge = Callable[..., str | None]
Cases = Callable[[], Iterable[Sequence[Any]]]
Slips = Mapping[str, Any] | None


def judged(judge: Judge, slips: Slips = None) -> Check:
    """Check a value. `judge(answer)` returns its complaint, or None."""

    @_with_verdict
    def check(given: Any) -> str:
        answer = run(lambda: given, ())
        if answer is None:
            return NOT_PRESSED
        if _is_blank(answer):
            return NOT_TRIED
        if complaint := judge(answer):
            hints = [hint for hint, slip in (slips or {}).items() if same(answer, slip)]
            raise Wrong("\n  ".join([complaint, *hints[:1]]))
        return f"{CORRECT}."

    return check


def prediction(expected: Callable[[], list[Any]], hint: str, slips: Slips = None) -> Check:
    """Check a list of answers. A slip is such a list too, with `...` where it has nothing to say."""

    def judge(answers: Any) -> str | None:
        right = expected()
        if not is_list_of(answers) or len(answers) != len(right):
            return f"Give a list of {len(right)} answers."
        for index, (answer, wanted) in enumerate(zip(answers, right)):
            if answer is ...:
                return f"Answer {index + 1} is still to be filled in."
            if isinstance(answer, str) != isinstance(wanted, str):
                should = "should" if isinstance(wanted, str) else "should not"
                return f"Answer {index + 1} {should} be in quotes."
            if not same(answer, wanted):
                hints = [words for words, slip in (slips or {}).items() if same(answer, slip[index])]
                return f"Answer {index + 1} is not right yet. {hints[0] if hints else hint}"
        return None

    return judged(judge)


def satisfying(cases: Cases, judge: Judge, slips: Slips = None, without: Sequence[Function] = ()) -> Check:
    """Check a function on each case, smallest first. `judge(result, *case)` returns its complaint, or None.

    A complaint is a sentence, such as "Sue is in two couples.", which is shown after the result.
    A slip is such a judge too: one that the results of the mistaken function would satisfy.
    The check takes the function, and perhaps other cases to try in place of these.
    """

    @_with_verdict
    def check(function: Any, cases: Cases = cases) -> str:
        if function is ... or _is_stub(function):
            return NOT_TRIED
        if not callable(function):
            raise Wrong("Pass the function itself, with no brackets after it.")
        inputs = list(cases())
        for case in inputs:
            try:
                result = run(function, case, without)
                if case is inputs[0] and _is_blank(result):
                    return NOT_TRIED
                complaint = judge(result, *case)
            except Wrong as wrong:
                raise _miss(
                    function, case, str(wrong), NO_RETURN if "NoneType" in str(wrong) else ""
                ) from None
            if complaint:
                hint = NO_RETURN if result is None else _hint(function, inputs, slips)
                returned = _wrapped(f"your function returned {written(result)}")
                raise _miss(function, case, returned, complaint, hint)
        return f"{CORRECT} on all {len(inputs)} inputs."

    return check


def agreeing(
    cases: Cases,
    reference: Function,
    slips: Slips = None,
    without: Sequence[Function] = (),
    says: str = THE_RIGHT_RESULT,
) -> Check:
    """Check that a function gives what `reference` gives. A slip is a mistaken function.

    `says` is a sentence in the lesson's words, with {} where the right result goes.
    """
    judges = {hint: same_as(slip) for hint, slip in (slips or {}).items()}
    return satisfying(cases, same_as(reference, says), judges, without)


def same_as(reference: Function, says: str = THE_RIGHT_RESULT) -> Judge:
    """A judge that wants what this function gives."""

    def judge(result: Any, *case: Any) -> str | None:
        expected = reference(*case)
        return None if same(result, expected) else _wrapped(says.format(written(expected)))

    return judge


def vetted(function: Function, *arguments: Any) -> Any:
    """Hand an answer to a function of the package, whose refusal is then the complaint."""
    try:
        return function(*arguments)
    except ValueError as error:
        raise Wrong(str(error)) from None


def as_weights(answer: Any, size: int) -> list[Number]:
    """Exactly `size` valid weights, from a list or from a function such as `gini_weights`."""
    weights = run(answer, [size]) if callable(answer) else answer
    if not is_list_of(weights) or len(weights) != size:
        found = f"there are {len(weights)}" if is_list_of(weights) else f"this is {written(weights)}"
        hint = f" {NO_RETURN}" if weights is None else ""
        raise Wrong(f"Give a list of {size} weights: {found}.{hint}")
    return list(vetted(checked_weights, weights, size))


def _with_verdict(check: Check) -> Check:
    """Turn what a check raises into its verdict. Its own failure is not blamed on the student."""

    @wraps(check)
    def verdict(answer: Any, *other_cases: Cases) -> str:
        try:
            return check(answer, *other_cases)
        except Wrong as wrong:
            return f"✗ {wrong}"
        except Exception as error:
            return f"⚠ The check itself failed, which is no verdict on your answer: {error!r}"

    return verdict


def _is_blank(answer: Any) -> bool:
    """Whether an answer is still `...`, or a list of nothing else."""
    return answer is ... or (is_list_of(answer, type(...)) and len(answer) > 0)


def _is_stub(function: Any) -> bool:
    """Whether the body does nothing. It is read from the bytecode, since the source is not always there."""
    if not inspect.isfunction(function):
        return False
    _, *steps = dis.get_instructions(function)
    return all(step.opname in IDLE_INSTRUCTIONS and step.argval in (None, ...) for step in steps)


def _hint(function: Function, inputs: list[Sequence[Any]], slips: Slips) -> str:
    """One input cannot tell slips apart, so a hint needs its slip on all of them."""
    suspects = dict(slips or {})
    with suppress(Wrong), redirect_stdout(io.StringIO()):
        for case in inputs:
            if not suspects:
                break
            result = run(function, case)
            suspects = {hint: judge for hint, judge in suspects.items() if not judge(result, *case)}
        return next(iter(suspects), "")
    return ""


def _wrapped(text: str) -> str:
    lines = text.splitlines()
    return "\n".join(textwrap.fill(line, LONGEST_LINE, subsequent_indent=" " * 11) for line in lines)


def _miss(function: Function, case: Sequence[Any], *lines: str) -> Wrong:
    """The verdict on one case: its inputs, under the student's names for them, and then these lines."""
    names = inspect.getargs(function.__code__).args if inspect.isfunction(function) else []
    names += [f"input {index + 1}" for index in range(len(names), len(case))]
    given = "\n    and ".join(f"{name} = {written(value)}" for name, value in zip(names, case))
    return Wrong("\n  ".join([f"Given {given}", *filter(None, lines)]))
