"""Print each speed as a ratio to a baseline of the same run: python -m tests.benchmarks [SECTION ...]

A section is a module of `benchmarks` with a `run(options)`. One that needs an option, such as a folder of
data, also has an `add_options(parser)`.
"""

import argparse
import importlib
import pkgutil

import scipy.optimize  # noqa: F401  (the package imports it on first use, which no section should pay for)

from tests import benchmarks
from tests.benchmarks.measuring import HEADER


def main():
    names = [found.name for found in pkgutil.iter_modules(benchmarks.__path__)]
    modules = {name: importlib.import_module(f"tests.benchmarks.{name}") for name in names}
    sections = {name: module for name, module in modules.items() if hasattr(module, "run")}
    parser = argparse.ArgumentParser(description="Print each speed as a ratio to a baseline of the same run.")
    parser.add_argument(
        "sections", metavar="SECTION", nargs="*", help=f"{', '.join(sections)} (default: all)"
    )
    for section in sections.values():
        if hasattr(section, "add_options"):
            section.add_options(parser)
    options = parser.parse_args()
    if not set(options.sections) <= set(sections):
        parser.error(f"the sections are {', '.join(sections)}")
    print(HEADER)
    for name in options.sections or sections:
        sections[name].run(options)


if __name__ == "__main__":
    main()
