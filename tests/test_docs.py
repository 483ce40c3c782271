"""The examples in README.md and docs/ run, and print what they say.

A `pycon` block is a doctest. In a `console` block, bash runs each `$ ` line, and the lines under
it must match what it prints, with `...` for any text. `# exits N` gives a status other than 0.
The blocks of one page share their variables and a scratch folder that holds examples/.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)[^\n]*\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def tidy(text):
    return "\n".join(line.rstrip() for line in text.strip().splitlines())


def matches(expected, printed):
    # A `...` on a line of its own may also stand for no line at all.
    pattern = re.sub(r"^\.\.\.\n|\n\.\.\.\Z", "...", tidy(expected), flags=re.MULTILINE)
    return doctest.OutputChecker().check_output(pattern, tidy(printed), doctest.ELLIPSIS)


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    assert block.startswith("$ "), f"a console block must begin with a command:\n{block}"
    for command, expected in COMMAND.findall(block):
        status = re.search(r"# exits (\d+)$", command)
        ran = subprocess.run(
            ["bash", "-c", command],
            env=os.environ | {"PATH": path, "PYTHONUNBUFFERED": "1", "PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=600,
        )
        report = f"$ {command}\n--- expected\n{expected}--- printed\n{ran.stdout}"
        assert matches(expected, ran.stdout), report
        assert ran.returncode == (int(status[1]) if status else 0), report


def run_pycon(block, variables, name, line):
    test = doctest.DocTestParser().get_doctest(block, {}, name, name, line)
    test.globs = variables
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS, verbose=False)
    assert runner.run(test, out=report.append, clear_globs=False).failed == 0, "".join(report)


def run_page(text, name="page"):
    variables = {"__name__": "__main__"}
    for found in BLOCK.finditer(text):
        language, block = found.groups()
        if language == "console":
            run_console(block)
        elif language == "pycon":
            run_pycon(block, variables, name, text.count("\n", 0, found.start(2)))


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    built = shutil.ignore_patterns("target", "node_modules", "__pycache__")
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=built)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_print_what_they_say(page):
    run_page(page.read_text(encoding="utf-8"), page.name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "page",
    [
        "```console\n$ echo one\ntwo\n```",
        "```console\n$ echo one\n```",
        "```console\n$ false\n```",
        "```console\n$ true # exits 1\n```",
        "```pycon\n>>> 1 + 1\n3\n```",
    ],
)
def test_a_wrong_example_is_noticed(page):
    with pytest.raises(AssertionError):
        run_page(page)
