"""The four kinds of check. Each says what is wrong with an answer, without giving the solution away.

`slips` maps a hint to the wrong value, or the wrong function, that earns it.
"""

import dis
import inspect
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import redirect_stdout, suppress
from functools import wraps
from typing import Any

from ..fairness import Number, checked_weights
from .running import Function, run
from .values import Wrong, is_list_of, same, written

NOT_TRIED = "Not tried yet: replace the ... with your answer, and run the cell again."
NOT_PRESSED = "Not tried yet: give your answer in the picture, and then run this cell again."
NO_RETURN = "A function gives None when it ends without a `return`. Did you forget one, or print instead?"
IDLE_INSTRUCTIONS = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}

Check = Callable[[Any], str]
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
        return "✓ Correct."

    return check


def prediction(expected: Callable[[], list[Any]], hint: str, slips: Slips = None) -> Check:
    """Check a list of answers. A slip is such a list too, with `...` where it has nothing to say."""

    def judge(answers: Any) -> str | None:
        right = expected()
        if not is_list_of(answers) or len(answers) != len(right):
            return f"Give a list of {len(right)} answers."
        for place, (answer, wanted) in enumerate(zip(answers, right)):
            if answer is ...:
                return f"Answer {place + 1} is still to be filled in."
            if isinstance(answer, str) != isinstance(wanted, str):
                return f"Answer {place + 1} should {'' if isinstance(wanted, str) else 'not '}be in quotes."
            if not same(answer, wanted):
                hints = [words for words, slip in (slips or {}).items() if same(answer, slip[place])]
                return f"Answer {place + 1} is not right yet. {hints[0] if hints else hint}"
        return None

    return judged(judge)


def satisfying(cases: Cases, judge: Judge, slips: Slips = None, without: Sequence[Function] = ()) -> Check:
    """Check a function on each case, smallest first. On a miss, `judge(result, *case)` says what it wants."""

    def hints(function: Function, result: Any) -> list[str]:
        if result is None:
            return [NO_RETURN]
        # One input cannot tell slips apart, so a hint needs agreement on all of them.
        for hint, slip in (slips or {}).items():
            with suppress(Wrong), redirect_stdout(io.StringIO()):
                if all(same(run(function, case), run(slip, case)) for case in cases()):
                    return [hint]
        return []

    @_with_verdict
    def check(function: Any) -> str:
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
                wanted = judge(result, *case)
            except Wrong as wrong:
                lines = [str(wrong), *([NO_RETURN] if "NoneType" in str(wrong) else [])]
            else:
                if not wanted:
                    continue
                lines = [f"expected {wanted}", f"but got  {written(result)}", *hints(function, result)]
            raise Wrong("\n  ".join([_given(function, case), *lines]))
        return f"✓ Correct on all {len(inputs)} inputs."

    return check


def agreeing(
    cases: Cases, reference: Function, slips: Slips = None, without: Sequence[Function] = ()
) -> Check:
    """Check that a function gives what `reference` gives."""

    def judge(result: Any, *case: Any) -> str | None:
        expected = reference(*case)
        return None if same(result, expected) else written(expected)

    return satisfying(cases, judge, slips, without)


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
        raise Wrong(f"Give a list of {size} weights: {found}." + (f" {NO_RETURN}" if weights is None else ""))
    return list(vetted(checked_weights, weights, size))


def _with_verdict(check: Check) -> Check:
    @wraps(check)
    def verdict(answer: Any) -> str:
        try:
            return check(answer)
        except Wrong as wrong:
            return f"✗ {wrong}"
        except Exception as error:
            return f"⚠ The check itself failed, which is no verdict on your answer: {error!r}"

    return verdict


def _is_blank(answer: Any) -> bool:
    return answer is ... or (is_list_of(answer, type(...)) and len(answer) > 0)


def _is_stub(function: Any) -> bool:
    """Whether the body does nothing. It is read from the bytecode, since the source is not always there."""
    steps = list(dis.get_instructions(function)) if inspect.isfunction(function) else []
    return bool(steps) and all(
        step.opname in IDLE_INSTRUCTIONS and step.argval in (None, ...) for step in steps[1:]
    )


def _given(function: Function, case: Sequence[Any]) -> str:
    names = inspect.getargs(function.__code__).args if inspect.isfunction(function) else []
    names += [f"input {place + 1}" for place in range(len(names), len(case))]
    return "Given " + "\n    and ".join(f"{name} = {written(value)}" for name, value in zip(names, case))
