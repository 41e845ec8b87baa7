"""Run the lessons, two at a time, in kernels that show figures and widgets as the book needs them."""

import asyncio
import os
import sys
import tempfile
from pathlib import Path
from subprocess import DEVNULL

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

from .. import handout
from ..copying import create_if_missing

AT_ONCE = 2
SECONDS_FOR_A_CELL = 600
FIRST_CELL = f"import sys; sys.path[:0] = {sys.path!r}; import {__package__}.recording as _; _.start()"


def run_lessons(lessons: dict[str, bytes]) -> dict[str, NotebookNode]:
    """The lessons with their outputs, and without the cells tagged `notebook-only`."""
    notebooks = {name: nbformat.reads(content.decode(), 4) for name, content in lessons.items()}
    for notebook in notebooks.values():
        notebook.cells = [c for c in notebook.cells if "notebook-only" not in c.metadata.get("tags", [])]
    with tempfile.TemporaryDirectory() as scratch:  # a lesson may read the data, and write files
        for name, content in handout.files(solutions=False).items():
            create_if_missing(Path(scratch, name), content)
        asyncio.run(_run_all(notebooks, Path(scratch)))
    return notebooks


async def _run_all(notebooks: dict[str, NotebookNode], scratch: Path) -> None:
    waiting, done = list(notebooks), []

    async def work() -> None:
        while waiting:
            name = waiting.pop(0)
            await _run(name, notebooks[name], scratch)
            done.append(name)
            print(f"{len(done):3} of {len(notebooks)}  {name}", flush=True)

    try:
        async with asyncio.TaskGroup() as group:
            for _ in range(AT_ONCE):
                group.create_task(work())
    except ExceptionGroup as failures:
        raise failures.exceptions[0] from None


async def _run(name: str, notebook: NotebookNode, scratch: Path) -> None:
    # With no folders to search, the only kernel is this Python's. The user's IPython profile stays out too.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    environment = os.environ | {"IPYTHONDIR": str(scratch / name), "OMP_NUM_THREADS": "1"}
    client = NotebookClient(notebook, manager, timeout=SECONDS_FOR_A_CELL, allow_errors=True)
    client.coalesce_streams, client.kernel_name = True, "python3"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(FIRST_CELL))
    try:
        await client.async_start_new_kernel(cwd=scratch / "notebooks", env=environment, stderr=DEVNULL)
        await client.async_start_new_kernel_client()
        for number, cell in enumerate(notebook.cells):
            await client.async_execute_cell(cell, number)
            for output in cell.get("outputs", []):
                if output.output_type == "error":
                    raise ValueError(f"{name}, cell {number}: {output.ename}: {output.evalue}")
    except RuntimeError as error:
        if asyncio.current_task().cancelling():  # type: ignore[union-attr]
            raise asyncio.CancelledError from None  # which nbclient reports as a dead kernel
        raise ValueError(f"{name} could not be run: {error}") from None
    finally:
        if client.kc:
            client.kc.stop_channels()
        if manager.has_kernel:
            await manager.shutdown_kernel(now=True)
    del notebook.cells[0]
