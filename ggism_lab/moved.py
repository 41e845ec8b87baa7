"""The paths that modules had in a release, so that older programs still run and older pickles still load."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

# From an old path to the modules that now hold what it held.
MOVED = {
    "summary": ["cli.summary"],
    "workbook": ["cli.launching", "cli.copying"],
    "files.documents": ["files.formats.documents"],
    "files.numbered": ["files.formats.numbered"],
    "files.rows": ["files.formats.rows", "files.formats.delimited", "files.formats.xlsx"],
    "files.typed": ["files.formats.typed"],
    "files.guessing": ["files.guess.plans", "files.guess.review"],
    "files.guess_direction": ["files.guess.direction"],
    "files.guess_header": ["files.guess.header"],
    "files.guess_lists": ["files.guess.lists"],
    "files.guess_people": ["files.guess.people", "files.guess.side"],
    "files.following": ["files.read_by_plan"],
    "files.strangers": ["files.checks.unknown_names"],
    "solvers.child": ["solvers.engine.child"],
    "solvers.clock": ["solvers.engine.clock"],
    "solvers.driver": ["solvers.engine.driver"],
    "solvers.highs": ["solvers.engine.highs"],
    "solvers.program": ["solvers.engine.program"],
    "solvers.scoring": ["solvers.engine.scoring"],
    "solvers.search": ["solvers.engine.search"],
    "solvers.comparison": ["solvers.explore.comparison"],
    "solvers.inverse": ["solvers.explore.inverse"],
    "solvers.pool": ["solvers.explore.pool"],
    "solvers.selection": ["solvers.explore.selection"],
    "solvers.linear_programs": ["solvers.relaxed_problem"],
    "solvers.ties.program": ["solvers.ties.integer_program"],
    "plots.allocation": ["plots.lessons.places_and_ties"],
    "plots.changes": ["plots.lessons.start_here"],
    "plots.cuts": ["plots.lessons.what_is_fair"],
    "plots.transfers": ["plots.lessons.what_is_fair"],
    "plots.gadgets": ["plots.lessons.np_hardness"],
    "plots.levels": ["plots.lessons.exact_optima"],
    "plots.maps": ["plots.lessons.exploring_weights"],
    "plots.rivals": ["plots.lessons.exploring_weights"],
    "plots.relaxed": ["plots.lessons.rounding"],
    "plots.tree": ["plots.lessons.few_weights"],
    "plots.sharp": ["plots.bitmaps"],
    "plots.things": ["plots.pointable"],
    "widgets.breakpoints": ["widgets.lessons.exploring_weights.breakpoints"],
    "widgets.free_hand": ["widgets.lessons.exploring_weights.weight_sliders"],
    "widgets.inverse": ["widgets.lessons.exploring_weights.inverse_question"],
    "widgets.winner_map": ["widgets.lessons.exploring_weights.winner_map"],
    "widgets.candidates": ["widgets.lessons.what_is_fair.candidates"],
    "widgets.cut": ["widgets.lessons.what_is_fair.minimum_cut"],
    "widgets.transfer": ["widgets.lessons.what_is_fair.transfer"],
    "widgets.finder": ["widgets.lessons.rotation_posets.rotation_finder"],
    "widgets.toggles": ["widgets.lessons.rotation_posets.rotation_toggles"],
    "widgets.first_explorer": ["widgets.lessons.start_here"],
    "widgets.formula": [
        "widgets.lessons.np_hardness.formula_flipper",
        "widgets.lessons.np_hardness.only_assignments",
    ],
    "widgets.lottery": ["widgets.lessons.exact_optima.lottery"],
    "widgets.switches": ["widgets.lessons.exact_optima.level_switches"],
    "widgets.own_files": ["widgets.lessons.own_market.file_controls"],
    "widgets.own_market": ["widgets.lessons.own_market.widget"],
    "widgets.own_state": ["widgets.lessons.own_market.state"],
    "widgets.picker": ["widgets.picking_people"],
    "widgets.places": ["widgets.lessons.places_and_ties"],
    "widgets.pooled": ["widgets.weights_contest"],
    "widgets.relaxing": ["widgets.lessons.rounding.fractional_matchings"],
    "widgets.rounding": ["widgets.lessons.rounding.factor_of_two", "widgets.lessons.rounding.doubling"],
    "widgets.scene": ["widgets.people_and_lists"],
    "widgets.stability": ["widgets.lessons.stable_marriages"],
    "widgets.tree": ["widgets.lessons.few_weights"],
    "exercises.lesson00": ["exercises.lessons.start_here"],
    "exercises.lesson01": ["exercises.lessons.stable_marriages"],
    "exercises.lesson02": ["exercises.lessons.rotation_posets"],
    "exercises.lesson03": ["exercises.lessons.what_is_fair"],
    "exercises.lesson04": ["exercises.lessons.exploring_weights"],
    "exercises.lesson05": ["exercises.lessons.np_hardness"],
    "exercises.lesson06": ["exercises.lessons.rounding"],
    "exercises.lesson07": ["exercises.lessons.few_weights"],
    "exercises.lesson08": ["exercises.lessons.exact_optima"],
    "exercises.lesson09": ["exercises.lessons.own_market"],
    "exercises.lesson10": ["exercises.lessons.places_and_ties"],
}


class OldPath(ModuleType):
    """Stands in for a module that has moved. It imports nothing until it is asked for a name."""

    def __getattr__(self, name: str) -> Any:
        # Tools look for `__file__` and the like in every loaded module, which must not import anything.
        if name == "__all__" or not name.startswith("__"):
            contents: dict[str, Any] = {}
            for path in MOVED[self.__name__.removeprefix("ggism_lab.")]:
                contents |= vars(import_module(f"ggism_lab.{path}"))
            contents["__all__"] = [key for key in contents if not key.startswith("_")]
            if name in contents:
                return contents[name]
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def keep_old_paths(package: str) -> None:
    """Let the modules that have left a package be imported from it all the same."""
    for path in MOVED:
        old_name = f"ggism_lab.{path}"
        parent, _, child = old_name.rpartition(".")
        if parent == package:
            sys.modules[old_name] = OldPath(old_name)
            vars(sys.modules[package]).setdefault(child, sys.modules[old_name])
