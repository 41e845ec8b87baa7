"""Call scipy's LP and MILP solver, HiGHS, so that long work can be watched and stopped.

Python cannot interrupt HiGHS. So a small model gets a short try here, and anything longer runs in a child
process, which an interrupt or the time limit ends. HiGHS is deterministic: both routes give one answer.
"""

import contextlib
import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from typing import Any

from ...lazy import optimize
from .child import solve_in_a_child
from .clock import Clock, OutOfTime

OPTIMAL, STOPPED, INFEASIBLE, IN_DIFFICULTY = 0, 1, 2, 4

SHORT_TRY_SECONDS = 2.0
TOO_SHORT_TO_START_AGAIN = 3.0
MOST_VARIABLES_IN_A_TRY = 20_000

_MUTING = threading.Lock()


class SolverError(ValueError):
    """The numerical solver failed on this input."""


def run(solver: Any, clock: Clock, options: dict[str, Any], **model: Any) -> Any:
    """The result of `solver(**model)`, which is scipy's `linprog` or `milp`. Its status is not checked."""
    clock.tick()
    # The integer solver prints stray lines whatever its options. Muting it would mute other threads too.
    is_noisy = solver is optimize.milp and sys.__stdout__ is not None
    others_may_print = threading.active_count() > 1 and sys.stdout is sys.__stdout__
    tried = None
    if len(model["c"]) <= MOST_VARIABLES_IN_A_TRY and not (is_noisy and others_may_print):
        with _muted() if is_noisy else contextlib.nullcontext():
            left = max(clock.left, 0)
            is_only_try = left <= TOO_SHORT_TO_START_AGAIN
            seconds = left if is_only_try else min(SHORT_TRY_SECONDS, left / 4)
            tried = solver(**model, options={**options, "time_limit": seconds})
        if is_only_try or tried.status != STOPPED:
            return tried
    try:
        return solve_in_a_child(solver, model, options, clock)
    except OutOfTime:
        if tried is None:
            raise
        return tried
    except ChildProcessError as error:
        raise SolverError(f"{error} It may have run out of memory: close other programs.") from None


def simplex(clock: Clock, **model: Any) -> Any:
    """`linprog` without presolve, which is quicker, and then with it if nearly equal prices stall that."""
    result = run(optimize.linprog, clock, {"presolve": False}, method="highs-ds", **model)
    if result.status == IN_DIFFICULTY:
        result = run(optimize.linprog, clock, {"presolve": True}, method="highs-ds", **model)
    return result


@contextlib.contextmanager
def _muted() -> Iterator[None]:
    """Discard what compiled code writes to standard output, which it does without `sys.stdout`."""
    c_library = ctypes.CDLL("ucrtbase" if os.name == "nt" else None)
    with _MUTING, open(os.devnull, "wb") as nowhere, open(os.dup(1), "wb") as original:
        try:
            c_library.fflush(None)
            os.dup2(nowhere.fileno(), 1)
            yield
        finally:
            c_library.fflush(None)
            os.dup2(original.fileno(), 1)


def require_optimal(result: Any) -> None:
    """Raise OutOfTime if the solver was stopped, and SolverError if it failed."""
    if result.status == STOPPED:
        raise OutOfTime
    if result.status != OPTIMAL:
        raise SolverError(
            f"The solver failed: {result.message.rstrip('.')}. The weights or disutilities may span too many "
            "orders of magnitude for floats. Narrow their range."
        )


def safe_dual_bound(result: Any, largest_coefficient: float) -> float:
    """The dual bound of a `milp` result, less what the solver's tolerances could have added to it."""
    return result.mip_dual_bound - 1e-6 * largest_coefficient - 1e-7 * len(result.x) - 1e-6
