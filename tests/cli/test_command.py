import json
import os
import re
import shlex
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from pathlib import Path
from unittest.mock import Mock, call

import nbformat
import pytest

import ggism_lab as gl
from ggism_lab import resources
from ggism_lab.cli import launching, main

TEN = str(resources.DATA / "ten_couples.json")
MAIN = "import sys, ggism_lab.cli; sys.exit(ggism_lab.cli.main())"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def lessons(tmp_path, monkeypatch):
    folder = tmp_path / "source"
    folder.mkdir()
    answer = nbformat.v4.new_markdown_cell("Forty-two", metadata={"tags": ["solution"]})
    cells = [nbformat.v4.new_markdown_cell("Exercise"), answer, nbformat.v4.new_code_cell("1")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "00_start_here.ipynb")
    monkeypatch.setattr(resources, "NOTEBOOKS", folder)


def test_solve_prints_every_couple_the_singles_and_the_comparison(run):
    men = "".join(f"m{i}: w{i}\n" for i in range(40))
    Path("m.txt").write_text(f"{men}Odd\x1b[2J: w1\n\n" + "".join(f"w{i}: m{i}\n" for i in range(40)))
    status, out, _ = run("solve", "m.txt", "--weights", "2/3")
    assert status == 0
    assert re.search(r"m39 +1 +w39 +1\n", out) and "Single men: Odd\\x1b[2J" in out
    assert re.search(r"GGI 0\.6666666667 .* proven optimal", out) and "not proven" not in out
    assert re.search(r"women propose +0\.6666666667 +1 +40 +40 +\(the same couples\)", out)


@pytest.mark.parametrize(
    "arguments, options",
    [
        ("", {}),
        ("--weights utilitarian", {"weights": gl.utilitarian_weights}),
        ("--weights minmax --method top_k", {"weights": [1]}),
        ("--weights worst:3 --method milp", {"weights": [1, 1, 1]}),
        ("--weights geometric:1/2", {"weights": gl.geometric_weights(0.5)}),
        ("--weights 3,2,0.5 --disutility squared", {"weights": [3, 2, 0.5], "disutility": lambda r: r * r}),
        ("--disutility 0,1,2,3,4,5,6,7,8,9 --time-limit 30", {"disutility": range(10)}),
    ],
)
def test_json_agrees_with_the_library(run, ten, arguments, options):
    result = json.loads(run("solve", TEN, "--format", "json", *arguments.split())[1])
    assert result["optimal"] and result["ggi"] == pytest.approx(float(gl.solve(ten, **options).value))
    assert gl.blocking_pairs(ten, dict(couple["names"] for couple in result["couples"])) == []
    assert (
        dict(c["names"] for c in result["gale_shapley"][1]["couples"]) == gl.gale_shapley(ten, "women").pairs
    )


def test_an_unproven_matching_says_so(run):
    assert "not proven optimal" in run("solve", TEN, "--time-limit", "0")[1]
    assert "not proven optimal" in run("solve", TEN, "--time-limit", "0", "--format", "csv")[2]


def test_nobody_can_be_matched(run):
    Path("m.txt").write_text("Al: Bea\n\nBea:\n")
    assert "Single women: Bea" in run("solve", "m.txt")[1]


def test_reading_options_report_apart_from_the_output(run):
    Path("m.txt").write_text("Al: Cy\nAl: (Bea Cy), Bea, Ghost\n\nBea: Al\nCy: Al\n")
    options = ["--keep-last", "--break-ties", "0", "--drop-repeats", "--drop-unanswered"]
    status, out, err = run("solve", "m.txt", *options, "--output", "out.csv")
    assert (status, out, err.count("Note: m.txt")) == (0, "", 4)
    header = "men,choice for men,women,choice for women,ties broken with seed"
    assert Path("out.csv").read_text("utf-8-sig").startswith(f"{header}\nAl,1,")


@pytest.mark.parametrize(
    "arguments, words",
    [
        ("solve absent.csv", "absent.csv cannot be read"),
        ("solve m.json --weights 1,2", "non-increasing"),
        ("solve m.json --weights print(1)", "expected gini"),
        ("solve m.json --weights 1/0", "expected gini"),
        ("solve m.json --weights 1e999999999", "expected gini"),
        ("solve m.json --weights worst:0", "1 or more"),
        ("solve m.json --weights geometric:2", "between 0 and 1"),
        ("solve m.json --disutility 1,2", "stops at rank 2"),
        ("solve m.json --time-limit nan", "time limit"),
        ("solve m.json --output m.json", "holds the preferences"),
        ("solve m.json --output out.xlsx", ".csv"),
        ("solve m.json --output absent/out.csv", "there is no folder absent"),
        ("solve m.json --post m.json", "Give --post another name"),
        ("solve m.json --post a.csv --output a.csv", "a file of its own"),
        ("solve m.json --seed 1.5", "invalid int"),
        ("solve m.json --explain Nobody", "'Nobody' is not one of"),
        ("copy m.json", "m.json"),
        ("--port 70000", "65535"),
    ],
)
def test_bad_input(run, lessons, ten, arguments, words):
    gl.save(ten, "m.json")
    status, out, err = run(*arguments.split())
    assert status != 0 and not out and words in err
    assert gl.load("m.json") == ten


@pytest.mark.parametrize("flag", ["--output", "--post"])
def test_a_read_only_file_is_refused_before_solving(run, monkeypatch, ten, flag):
    Path("final.csv").write_text("announced")
    Path("final.csv").chmod(0o444)
    monkeypatch.setattr("ggism_lab.cli.solving.solve", Mock(side_effect=AssertionError))
    status, _, err = run("solve", TEN, flag, "final.csv")
    assert status == 1 and "final.csv is read-only" in err
    with pytest.raises(ValueError, match="read-only"):
        gl.files.export(gl.solve(ten), "final.csv")
    assert Path("final.csv").read_text() == "announced"


def test_version_and_help(run):
    assert run("--version")[:2] == (0, f"ggism-lab {gl.__version__}\n")
    assert "--break-ties SEED" in run("solve", "--help")[1]
    assert "squared (the rank times itself" in " ".join(run("solve", "--help")[1].split())


def test_a_terminal_without_unicode():
    plain = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert b"GGI 4.3925 " in subprocess.check_output([sys.executable, "-c", MAIN, "solve", TEN], env=plain)


def test_copy_never_overwrites(run, lessons):
    assert run("copy", "class")[0] == 0
    Path("class/notebooks/00_start_here.ipynb").write_text("my work")
    Path("class/data/ten_couples.json").unlink()
    assert "Copied 1 file to" in run("copy", "class")[1]
    assert Path("class/notebooks/00_start_here.ipynb").read_text() == "my work"
    assert gl.load("class/data/ten_couples.json") == gl.example("ten_couples")


def test_copy_without_solutions(run, lessons):
    assert "solutions" not in run("copy", "bare", "--no-solutions")[1].replace(os.getcwd(), "")
    notebook = nbformat.read("bare/notebooks/00_start_here.ipynb", 4)
    nbformat.validate(notebook)
    assert [cell.source for cell in notebook.cells] == ["Exercise", "1"]
    run("copy", "full")
    assert "still solutions in 00_start_here.ipynb" in run("copy", "full", "--no-solutions")[1]


@pytest.mark.parametrize("in_checkout", [True, False])
def test_only_an_installed_copy_needs_a_working_folder(run, lessons, tmp_path, monkeypatch, in_checkout):
    commands = []
    monkeypatch.setattr(os, "execve", lambda _, command, environment: sys.exit(commands.append(command)))
    monkeypatch.setattr(resources, "IN_CHECKOUT", in_checkout)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    folder = tmp_path if in_checkout else tmp_path / "ggism-lab-lessons"
    assert str(folder) in run()[1] and f"--ServerApp.root_dir={folder}" in commands[0]
    assert (tmp_path / "ggism-lab-lessons" / launching.FIRST_LESSON).exists() != in_checkout


def test_jupyterlab_opens_on_loopback_behind_its_token(lessons, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    private = {f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ["RUNTIME", "CONFIG", "DATA"]}
    source = (
        f"import pathlib, ggism_lab.resources as r; r.NOTEBOOKS = pathlib.Path({str(resources.NOTEBOOKS)!r})"
    )
    command = [sys.executable, "-P", "-c", f"{source}; {MAIN}", "--folder", tmp_path / "work"]
    command += ["--no-browser", "--port", str(port)]
    (tmp_path / "random.py").write_text("raise SystemExit('a file of the student was imported')")
    server = subprocess.Popen(command, env=os.environ | private, cwd=tmp_path)
    try:
        deadline = time.monotonic() + 90
        while not list((tmp_path / "RUNTIME").glob("jpserver-*-open.html")):
            assert server.poll() is None and time.monotonic() < deadline
            time.sleep(0.2)
        info = json.loads(next((tmp_path / "RUNTIME").glob("jpserver-*.json")).read_text())
        assert info["url"] == f"http://127.0.0.1:{port}/"
        time.sleep(1)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(f"{info['url']}api/contents")
        with direct.open(f"{info['url']}?token={info['token']}") as page:
            assert f"/lab/tree/{launching.FIRST_LESSON}" in page.url
        settings = "lab/api/settings/@jupyterlab/apputils-extension:notification"
        with direct.open(f"{info['url']}{settings}?token={info['token']}") as page:
            assert json.load(page)["schema"]["properties"]["fetchNews"]["default"] == "false"
    finally:
        server.terminate()
        server.wait(30)


def test_where_the_launcher_stays_it_lets_jupyterlab_finish_its_shutdown():
    server = Mock(**{"wait.side_effect": [KeyboardInterrupt, KeyboardInterrupt, 3]})
    assert launching.wait_through_interrupts(server) == 3
    assert server.method_calls == [call.wait()] * 3


def test_the_shell_examples_in_the_docs(run, lessons):
    page = (Path(__file__).parents[2] / "docs" / "command.md").read_text(encoding="utf-8")
    lines = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines()
    assert len(lines) > 2
    for line in lines:
        program, *arguments = shlex.split(line, comments=True)
        assert (program, run(*arguments)[0]) == ("ggism-lab", 0), line


@pytest.mark.parametrize("library", ["numpy", "networkx"])
def test_ctrl_c_while_the_libraries_load_prints_nothing(library):
    interrupt = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
stop = lambda: signal.raise_signal(signal.SIGINT)
sys.addaudithook(lambda event, about: (event, *about[:1]) == ("import", {library!r}) and stop())
"""
    ended = subprocess.run([sys.executable, "-c", interrupt + MAIN, "solve", TEN], capture_output=True)
    assert (ended.returncode, ended.stderr) == (130, b"")


def test_the_package_loads_on_first_use_and_lacks_nothing():
    program = """
import sys, ggism_lab as gl
assert "numpy" not in sys.modules and not hasattr(gl, "nothing") and not hasattr(gl, "no.thing")
assert gl.files.load is gl.load and "Market" in dir(gl)
from ggism_lab import *
assert ggi([1, 2], [1]) == 2
"""
    subprocess.run([sys.executable, "-c", program], check=True)
