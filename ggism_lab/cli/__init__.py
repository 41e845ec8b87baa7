"""The ggism-lab command. Each job has a module that adds its own options, and sets `run` to its function."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from .. import __version__

INTERRUPTED = 130  # what a shell reports after Ctrl-C


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status. The arguments are the program's own, unless given."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal can show every name
    try:
        options = _parser().parse_args(arguments)
        status = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # a reader such as `head` has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (ValueError, OSError) as error:
        print(f"ggism-lab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _parser() -> argparse.ArgumentParser:
    # These take a second or more to load, so they are imported where `main` can catch Ctrl-C.
    from . import book, copying, launching, solving, upgrading

    parser = argparse.ArgumentParser(
        prog="ggism-lab",
        description="A workbook on fair stable marriage. With no command, open the lessons in JupyterLab.",
    )
    parser.add_argument("--version", action="version", version=f"ggism-lab {__version__}")
    launching.add_options(parser)
    commands = parser.add_subparsers(title="commands", metavar="[COMMAND]")
    for name, job in {"copy": copying, "upgrade": upgrading, "book": book, "solve": solving}.items():
        job.add_options(commands.add_parser(name, help=job.ABOUT, description=job.ABOUT))
    return parser
