"""A real allocation, from the data of Wiratchotisatian, Atef Yekta and Trapp. They are not included."""

import multiprocessing
import sys
from contextlib import suppress
from pathlib import Path
from statistics import mean

import psutil

import ggism_lab as gl

from .measuring import once


def add_options(parser):
    about = "the folder with 2017-2018 and 2018-2019 of the data at github.com/INFORMSJoC/2021.0058"
    parser.add_argument("--wpi", type=Path, metavar="FOLDER", help=about)


def run(options):
    if options.wpi is None:
        print("The university's data are not given: use --wpi FOLDER.")
        return
    for year in ["2017-2018", "2018-2019"]:
        print(f"    and at most {peak_megabytes(allocate, options.wpi / year):.0f} MB")


def peak_megabytes(work, *arguments):
    """In a new process, so that earlier sections do not count. It is sampled, with its children."""
    sys.stdout.flush()
    worker, peak = multiprocessing.get_context("spawn").Process(target=work, args=arguments), 0
    worker.start()
    while worker.is_alive():
        with suppress(psutil.NoSuchProcess):
            top = psutil.Process(worker.pid)
            peak = max(peak, sum(process.memory_info().rss for process in [top, *top.children(True)]))
        worker.join(0.05)
    assert worker.exitcode == 0
    return peak / 1e6


def allocate(folder):
    market = gl.load(
        folder / "student_preference.csv",
        folder / "project_preference.csv",
        capacities=folder / "project_capacity.csv",
        layout="scores",
    )
    lottery = mean(len(gl.gale_shapley(market.break_ties(seed)).pairs) for seed in range(10))
    seconds, solution = once(lambda: gl.solve(market, scored=market.labels[0], progress=False))
    assert not gl.blocking_pairs(market, solution.matching)
    print(f"WPI {folder.name}: {len(solution.matching.pairs)} placed, and {lottery:.0f} by lottery")
    print(f"    {solution}, in {seconds:.1f} s")
