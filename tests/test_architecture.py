import ast
import re
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import networkx as nx

import ggism_lab as gl

PACKAGE = Path(gl.__file__).parent
# A module may import from its own layer and from those to its right.
LAYERS = [
    "cli exercises interface",
    "widgets",
    "plots",
    "solvers announcing explaining reduction",
    "poset rotations seats deferred_acceptance fairness formulas",
    "matching market side generators tables arguments resources moved lazy flows",
]
LAYER_OF = {part: depth for depth, layer in enumerate(LAYERS) for part in layer.split()}


def imports():
    modules = {
        ".".join(p.relative_to(PACKAGE.parent).with_suffix("").parts): p for p in PACKAGE.rglob("*.py")
    }
    names = {module.removesuffix(".__init__") for module in modules}
    graph = nx.DiGraph()
    for module, path in modules.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
                targets = [
                    f"{source}.{a.name}" if f"{source}.{a.name}" in names else source for a in node.names
                ]
            else:
                targets = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            graph.add_edges_from((module.removesuffix(".__init__"), target) for target in targets)
    return graph


def test_imports_point_one_way():
    graph = imports()
    assert nx.is_directed_acyclic_graph(graph)
    for source, target in graph.edges:
        if source.startswith("ggism_lab.") and target.startswith("ggism_lab."):
            user, used = source.split(".")[1], target.split(".")[1]
            if "files" in (user, used):
                below = used == "files" or LAYER_OF[used] == len(LAYERS) - 1
                assert below and (user == "files" or LAYER_OF[user] <= 1), (source, target)
            else:
                assert LAYER_OF[user] <= LAYER_OF[used], (source, target)


def test_importing_the_package_loads_no_pictures():
    heavy = "{'matplotlib', 'ipywidgets', 'openpyxl', 'IPython'}"
    program = (
        f"import sys, ggism_lab as gl; gl.solve(gl.example('ten_couples')); print({heavy} & {{*sys.modules}})"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_scipy_is_loaded_only_when_it_is_used():
    program = """
import sys, ggism_lab as gl, ggism_lab.cli, ggism_lab.exercises
market = gl.example("ten_couples")
gl.rotation_poset(market)
print("scipy" in sys.modules)
gl.relax(market)
print("scipy" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["False", "True"]


def test_the_manual_names_everything_public():
    manual = (PACKAGE.parent / "docs" / "interface.md").read_text(encoding="utf-8")
    assert [name for name in gl.__all__ if f"`{name}" not in manual] == []
    assert all(hasattr(gl, name) for name in gl.__all__)


def test_the_table_of_the_papers_results_names_real_functions_and_tests():
    page = (PACKAGE.parent / "docs" / "architecture.md").read_text(encoding="utf-8")
    named = re.findall(r"`([\w/]+\.py)::(\w+)`", page)
    assert len(named) > 20
    for path, name in named:
        folder = PACKAGE.parent / "tests" if name.startswith("test_") else PACKAGE
        assert f"def {name}(" in (folder / path).read_text(encoding="utf-8"), (path, name)
