"""The manual's examples run, and print what it shows.

A `yaml` or `csv` block whose first line names a file is saved for the page's commands. Each line
of an `sh` block is run. In a `console` block, the lines after a `$` must be in the output, in
order. A command must exit with 0, or with the code in a comment after it: `# exits with 3`.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT, stem

from planarkin import limits
from planarkin.reading import keys
from planarkin.reading.joint_kinds import KINDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TOOLS = ("jq", "gnuplot", "dot", "pandoc")


def blocks(page):
    return re.findall(r"(?ms)^```(\w+)\n(.*?)^```$", page.read_text(encoding="utf-8"))


def commands(language, text):
    if language == "sh":
        return [(line, None) for line in text.splitlines()]
    parts = re.split(r"(?m)^\$ ", text)[1:] if language == "console" else []
    return [(part.splitlines()[0], part.splitlines()[1:]) for part in parts]


RUNNABLE = [page for page in PAGES if {"sh", "console", "python"} & dict(blocks(page)).keys()]


@pytest.mark.skipif(os.name == "nt", reason="the examples are for a Unix shell")
@pytest.mark.parametrize("page", RUNNABLE, ids=stem)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("COLUMNS", "80")
    absent = set()
    for language, text in blocks(page):
        if language == "yaml" and (named := re.match(r"# (\S+\.yaml)\n", text)):
            Path(named[1]).write_text(text, encoding="utf-8")
        if language == "csv":
            name, rows = text.removeprefix("# ").split("\n", 1)
            Path(name).write_text(rows, encoding="utf-8")
        if language == "python":
            subprocess.run([sys.executable, "-c", text], check=True)
        for command, shown in commands(language, text):
            if missing := {t for t in TOOLS if f"| {t} " in f"| {command}" and not shutil.which(t)}:
                absent |= missing
                continue
            done = subprocess.run(
                ["bash", "-o", "pipefail", "-c", command], capture_output=True, encoding="utf-8"
            )
            expected = [line for line in shown or () if line != "..."]
            due = re.search(r"# exits with (\d)$", command)
            assert done.returncode == (int(due[1]) if due else 0), (command, done.stderr)
            printed = iter((done.stdout + done.stderr).splitlines())
            assert all(line in printed for line in expected), (command, done.stdout, done.stderr)
    if absent:
        pytest.skip(f"all else ran, but {', '.join(sorted(absent))} is not installed")


@pytest.mark.parametrize("page", PAGES, ids=stem)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def test_the_format_page_has_every_key_and_limit():
    page = (ROOT / "docs" / "format.md").read_text(encoding="utf-8")
    both = page + (ROOT / "docs" / "forces.md").read_text(encoding="utf-8")
    tables = [keys.TOP, keys.POINT, keys.LINK, keys.CIRCLE, keys.DRIVE, keys.QUESTION]
    tables += [keys.LOAD, keys.LOAD_TABLE]
    tables += [table for table, _ in KINDS.values()]
    names = {*KINDS, *(key for table in tables for key in table)}
    assert [name for name in names if not re.search(rf"[`{{ ]{name}[`:]", both)] == []
    stated = page.split("## Limits")[1]
    caps = {name: cap for name, cap in vars(limits).items() if isinstance(cap, int)}
    assert [name for name, cap in caps.items() if f" {cap:,} " not in stated] == ["POSE_WORK"]


@pytest.mark.parametrize("page", [page for page in PAGES if page.stem != "recipes"], ids=stem)
def test_examples_need_no_unix_shell(page):
    lines = [line for block in blocks(page) for line, _ in commands(*block)]
    assert [line for line in lines if not re.fullmatch(r"planarkin [^'|<>&;$*\\`]*", line)] == []
    assert "&&" not in dict(blocks(page)).get("powershell", "")


def test_ci_runs_the_readme_s_test_command():
    (command,) = (line for line in dict(blocks(PAGES[0]))["bash"].splitlines() if "pytest" in line)
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8")
