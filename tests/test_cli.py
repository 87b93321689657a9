"""The command line and the Python interface, as scripts and people meet them."""

import csv
import io
import json
import os
import re
import subprocess
import sys

import numpy as np
import pytest
from helpers import CASES, EXAMPLES, ROOT, SOLVED, run, stem
from pytest import approx

import planarkin
from planarkin.cli.console import save

CRANK_SLIDER = ROOT / "mechanisms" / "crank_slider.yaml"
PLANARKIN = [sys.executable, "-m", "planarkin"]
NUMBER = r"(?<![\w.])-?\d[\d.e+-]*"


def test_get_prints_bare_values_for_any_spelling():
    result = run(
        "analyze", CRANK_SLIDER, "--get", "A.v,v_A", "--get", "ε_OA, a.X,aAO,rod.ic_x,O.a_t"
    )
    *numbers, _, undefined = result.stdout.rstrip("\n").split("\t")
    assert [float(text) for text in numbers] == approx([1000, 1000, 5, 50, (1e8 + 25e4) ** 0.5])
    assert undefined == ""


def test_set_at_units_and_digits():
    flags = "--set", "r=12,5 см", "--at", "π/2", "--units", "m", "--digits", "2"
    assert run("analyze", CRANK_SLIDER, *flags, "--get", "A.y,A.ay").stdout == "0.12\t-12\n"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--get", "B.vv"), "Did you mean"),
        (("--get", "OB.v"), "not on one link"),
        (("--set", "len=1"), "no param 'len'"),
        (("--set", "l"), "NAME=VALUE"),
        (("--at", "3 mm"), "--at"),
        (("--units", "yd"), "m, cm, mm"),
    ],
)
def test_bad_flags(flags, cause):
    result = run("analyze", CRANK_SLIDER, *flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_every_file_is_tried_and_the_highest_code_returned():
    files = [CASES / "refused/dead_point.yaml", "missing.yaml", CRANK_SLIDER]
    result = run("analyze", *files, "--format", "json")
    records = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.exit_code == 3
    assert [record.get("error", {}).get("code") for record in records] == [3, 2, None]
    assert list(records[2]) == [
        "planarkin",
        "file",
        "name",
        "units",
        "mobility",
        "points",
        "links",
        "joints",
        "warnings",
    ]
    assert run("analyze", *files, "--get", "A.v").stdout == f"{CRANK_SLIDER}\t1000\n"


def test_csv_has_one_header_and_keeps_names_as_text():
    text = CRANK_SLIDER.read_text().replace("rod", "'=a,b'")
    result = run("analyze", "-", CRANK_SLIDER, "--format", "csv", stdin=text)
    header, *rows = csv.reader(io.StringIO(result.stdout))
    assert header == ["file", "name", "field", "value", "unit"]
    assert header not in rows
    assert ["'=a,b", "motion", "general", ""] in [row[1:] for row in rows]
    assert [str(CRANK_SLIDER), "A", "a_n", "10000", "mm/s^2"] in rows


def test_markdown_keeps_names_as_text():
    text = CRANK_SLIDER.read_text().replace("rod", "'a|<b>*'")
    assert r"| a\|&lt;b&gt;\* |" in run("analyze", "-", "--format", "markdown", stdin=text).stdout


@pytest.mark.parametrize("path", EXAMPLES + SOLVED, ids=stem)
def test_tables_fit_80_columns_and_show_no_dust(path):
    result = run("analyze", path)
    assert (result.exit_code, result.stderr) == (0, "")
    assert max(map(len, result.stdout.splitlines())) <= 80
    assert not re.search(r"\bnan\b|\binf\b|-0(?![.\d])|e-1\d", result.stdout)


def test_a_narrow_terminal_loses_no_number():
    wide, narrow = (run("analyze", CRANK_SLIDER, env={"COLUMNS": n}).stdout for n in ("200", "30"))
    assert sorted(re.findall(NUMBER, narrow)) == sorted(re.findall(NUMBER, wide))
    assert max(map(len, narrow.splitlines())) <= 30
    assert "-1.474 cw" in wide


@pytest.mark.parametrize("encoding", ["ascii", "cp866", "cp1252", "gbk"])
def test_a_console_without_greek(encoding):
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    command = [*PLANARKIN, "analyze", CASES / "typed/gbk.yaml", CASES / "typed/windows_1251.yaml"]
    text = subprocess.check_output(command, env=environment).decode(encoding)
    assert ("ω" if encoding == "gbk" else "omega") in text
    assert "?" not in text


def test_a_closed_pipe_ends_the_run_quietly():
    command = [*PLANARKIN, "sweep", CRANK_SLIDER, "--steps", "1000000", "--format", "csv"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_long_sweep_shows_progress_on_a_terminal():
    screen, terminal = os.openpty()
    command = [*PLANARKIN, "sweep", CRANK_SLIDER, "--steps", "9000", "--format", "csv"]
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        os.close(terminal)
        shown = b""
        while b"Sweeping" not in shown:  # reading fails if the process ends without it
            shown += os.read(screen, 4096) or pytest.fail("no progress bar")
    os.close(screen)


def test_json_and_get_import_nothing_heavy():
    for flags in (["--format", "json"], ["--get", "B.v"]):
        command = [
            sys.executable,
            "-X",
            "importtime",
            *PLANARKIN[1:],
            "analyze",
            CRANK_SLIDER,
            *flags,
        ]
        imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        assert "numpy" in imports
        assert not re.search(r"\| +(rich|matplotlib|charset_normalizer|openpyxl)\b", imports)


def test_a_bundled_example_runs_only_if_no_such_file_is_here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run("analyze", "crank_slider.yaml")
    assert "bundled example" in result.stdout.splitlines()[0]
    assert "bundled example" in result.stderr
    assert run("analyze", "./crank_slider.yaml").exit_code == 2
    (tmp_path / "crank_slider.yaml").write_text(run("examples", "shaper").stdout)
    assert run("analyze", "crank_slider.yaml").stdout.startswith("Shaper with a slotted lever\n")


def test_help_version_and_examples():
    assert "planarkin analyze crank_slider.yaml" in run("--help").stdout
    assert run("--version").stdout == f"planarkin {planarkin.__version__}\n"
    assert all(path.name in run("examples").stdout for path in EXAMPLES)


def test_shell_completion():
    words = {
        "_PLANARKIN_COMPLETE": "bash_complete",
        "COMP_WORDS": "planarkin sw",
        "COMP_CWORD": "1",
    }
    assert (
        subprocess.check_output(PLANARKIN, env={**os.environ, **words}, text=True)
        == "plain,sweep\n"
    )


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "out.txt").write_text("old")
    monkeypatch.setattr(os, "replace", full_disk)
    with pytest.raises(planarkin.InputError, match="No space"):
        save(str(path), b"new")
    assert [(found.name, found.read_text()) for found in tmp_path.iterdir()] == [("out.txt", "old")]


@pytest.mark.parametrize(
    ("case", "link", "motion"),
    [
        ("pins/bell_crank_two_sliders", "AB", "instant translation"),
        ("pins/bell_crank_two_sliders", "CDE", "rotation"),
        ("pins/sliding_bar_and_rocker", "bar", "translation"),
        ("pins/isosceles_crank_slider", "rod", "general"),
        ("traps/three_cranks", "plate", "translation"),
        ("wheels/disc_on_wedge", "disc", "general"),
    ],
)
def test_kinds_of_motion(case, link, motion):
    assert planarkin.load(CASES / f"{case}.yaml").analyze()[f"{link}.motion"] == motion


def test_a_mechanism_at_rest():
    result = planarkin.loads(
        CRANK_SLIDER.read_text().replace(", omega: 10, epsilon: 5", "")
    ).analyze()
    assert (result["rod.motion"], result["B.a"], result["rod.ac_x"]) == ("rest", 0, None)


def test_the_python_interface():
    mechanism = planarkin.load(CRANK_SLIDER, params={"l": 500, "r": "20 cm"})
    assert mechanism.analyze(at=180)["B.x"] == approx(300)
    assert type(mechanism.analyze()["B.v"]) is float
    sweep = mechanism.sweep(steps=np.int64(36))
    sweep["A.x"][:] = 0  # a column is the caller's own
    assert sweep["A.x"] == approx(200 * np.cos(np.radians(sweep["drive"])), abs=1e-9)
    assert len(sweep) == 36
    for mistake in (
        lambda: sweep["Z.v"],
        lambda: mechanism.sweep(0),
        lambda: mechanism.analyze(float("nan")),
    ):
        with pytest.raises(planarkin.PlanarkinError, match="crank_slider"):
            mistake()
