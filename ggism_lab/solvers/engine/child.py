"""Solve a model in a process of its own, which never outlives this one and leaves no file."""

import contextlib
import pickle
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from subprocess import DEVNULL, PIPE, Popen
from typing import Any

from .clock import Clock

GRACE_SECONDS = 1.0
POLL_SECONDS = 0.05

# The parent holds the child's input open. However the parent ends, that input closes, and the child leaves.
_PROGRAM = """
import os, pickle, sys, threading, time
def leave_with_the_parent():
    os.read(0, 1)
    os._exit(1)
answer = open(os.dup(1), "wb")
os.dup2(2, 1)
solver, model, options, deadline = pickle.load(sys.stdin.buffer)
threading.Thread(target=leave_with_the_parent, daemon=True).start()
result = solver(**model, options={**options, "time_limit": max(deadline - time.time(), 0)})
pickle.dump(result, answer)
answer.close()
os._exit(0)
"""


def solve_in_a_child(solver: Any, model: dict[str, Any], options: dict[str, Any], clock: Clock) -> Any:
    """The solver's result. Raises OutOfTime if it overruns, and ChildProcessError if it dies."""
    request = pickle.dumps((solver, model, options, time.time() + clock.left))
    command = [sys.executable, "-P", "-c", _PROGRAM]
    child = Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL)
    with child, ThreadPoolExecutor(1) as thread:
        try:
            answer = thread.submit(_exchange, child, request)
            while not answer.done():
                clock.tick(GRACE_SECONDS)
                if not (clock.while_waiting and clock.while_waiting()):
                    wait([answer], POLL_SECONDS)
        finally:
            child.kill()
            child.wait()
    if child.returncode:
        raise ChildProcessError(f"The solver's process ended with code {child.returncode}.")
    return pickle.loads(answer.result())


def _exchange(child: Any, request: bytes) -> bytes:
    # A write fails if the child has died, and its return code then says so.
    with contextlib.suppress(OSError), open(child.stdin.fileno(), "wb", closefd=False) as pipe:
        pipe.write(request)
    answer = child.stdout.read()
    child.wait()
    return answer
