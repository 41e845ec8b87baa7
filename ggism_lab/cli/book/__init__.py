"""`ggism-lab book`: the lessons as a static site, whose widgets work with no kernel."""

import argparse
from pathlib import Path

from .. import handout
from .folder import check_free, replace_book
from .loadable import loadable

ABOUT = "write the lessons as a web book, which needs no server and no installing"


def add_options(parser: argparse.ArgumentParser) -> None:
    """Give the command `book` its arguments."""
    parser.set_defaults(run=run)
    add = parser.add_argument
    add("target", metavar="FOLDER", type=Path, help="made if it does not exist")
    add("--no-solutions", action="store_true", help="leave the solutions out of the pages and the downloads")
    add("--python", action="store_true", help="check answers on the page; needs npm and the network, once")


def run(options: argparse.Namespace) -> int:
    """Build the whole book in memory, and only then write it, so that a failure changes nothing."""
    # Imported here because nbconvert would slow every other command down.
    from .pages import OTHER_FILES, pages
    from .python.packing import python_files
    from .python.trial import notebook_only
    from .running import run_lessons

    folder = options.target.expanduser().resolve()
    lessons = _lessons(solutions=not options.no_solutions)
    downloads = {f"notebooks/{name}.ipynb": content for name, content in lessons.items()}
    downloads |= {f"notebooks/{name}.js": loadable(content.decode()) for name, content in lessons.items()}
    python = python_files() if options.python else {}
    check_free(folder, [*OTHER_FILES, *(f"{name}.html" for name in lessons), *downloads, *python])
    print("Running the lessons and recording their widgets. This takes a few minutes.", flush=True)
    unchecked = notebook_only(_lessons(solutions=True)) if python else []
    files = pages(run_lessons(lessons), python, unchecked) | downloads | python
    replace_book(folder, files)
    if unchecked:
        print(f"These exercises need the notebook, and their pages say so: {', '.join(unchecked)}.")
    megabytes = sum(map(len, files.values())) / 1e6
    print(f"The book takes {megabytes:.1f} MB. Open {(folder / 'index.html').as_uri()}")
    return 0


def _lessons(solutions: bool) -> dict[str, bytes]:
    return {path.stem: handout.lesson(path, solutions) for path in handout.lessons()}
