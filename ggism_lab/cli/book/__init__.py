"""`ggism-lab book`: the lessons as a static site, whose widgets work with no kernel."""

import argparse
import json
from pathlib import Path

from .. import handout
from .folder import check_free, replace_book

ABOUT = "write the lessons as a web book, which needs no server and no installing"


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(run=run)
    add = parser.add_argument
    add("target", metavar="FOLDER", type=Path, help="made if it does not exist")
    add("--no-solutions", action="store_true", help="leave the solutions out of the pages and the downloads")


def run(options: argparse.Namespace) -> int:
    # Imported here because nbconvert would slow every other command down.
    from .pages import pages
    from .running import run_lessons

    folder = options.target.expanduser().resolve()
    lessons = {path.stem: handout.lesson(path, not options.no_solutions) for path in handout.lessons()}
    downloads = {f"notebooks/{name}.ipynb": content for name, content in lessons.items()}
    for name, content in lessons.items():
        call = f"saveNotebook({json.dumps(f'{name}.ipynb')}, {json.dumps(content.decode())});"
        downloads[f"notebooks/{name}.js"] = call.encode()  # book.js says why
    check_free(folder, ["index.html", *(f"{name}.html" for name in lessons), *downloads])
    print("Running the lessons and recording their widgets. This takes a few minutes.", flush=True)
    files = pages(run_lessons(lessons)) | downloads
    replace_book(folder, files)
    megabytes = sum(map(len, files.values())) / 1e6
    print(f"The book takes {megabytes:.1f} MB. Open {(folder / 'index.html').as_uri()}")
    return 0
