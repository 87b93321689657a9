"""Users' text is kept, and the commands fit in with what is round them."""

import json
import os
import re
import subprocess
import sys

import jsonschema
import pytest
import yaml
from helpers import CASES, ROOT, run
from pictures import drawn

import planarkin

SHAPER = ROOT / "mechanisms" / "shaper.yaml"
ARM = """points: {O: [0, 0]}
links: {ground: [O], arm: {OA: 2}}
drive: {link: arm, angle: 0, omega: 3}
"""


@pytest.mark.parametrize(
    "title", ["Watt’s linkage", "Механизм «Шепинг» — 1", "“A” и „B“", "习题（一）：曲柄，滑块。"]
)
@pytest.mark.parametrize(
    "form", ["name: '%s'", 'name: "%s"  # a note', "name: %s", "name: >\n  %s", "name:\n  %s"]
)
def test_a_title_is_kept_in_every_form(title, form):
    text = f"{form % title}\n{ARM}"
    indented = re.sub("(?m)^", "    ", text)
    one_line = json.dumps(yaml.safe_load(text), ensure_ascii=False)
    assert {planarkin.loads(one).name for one in (text, indented, one_line)} == {title}


def test_a_title_is_kept_while_the_rest_is_mended_and_lines_keep_their_numbers():
    text = "name: 'Watt’s\n  arm'\n" + ARM.replace(": {OA: 2}", "：｛OA：２｝")
    assert planarkin.loads(text).name == "Watt’s arm"
    assert "<stdin>:6: unknown key" in run("analyze", "-", stdin=text + "colour: red").stderr


def test_other_quoted_text_with_typography_is_read():
    text = ARM.replace("arm", '"рычаг «А»"')
    assert planarkin.loads(text).analyze()["A.v"] == 6


@pytest.mark.parametrize(
    "answers", ["answers:\n  A.v: —\n  A.ax: − 18", "answers: {A.v: —, A.ax: – 18}"]
)
def test_a_dash_is_a_missing_answer_or_a_minus(answers):
    lines = run("check", "-", "--format", "json", stdin=ARM + answers).stdout.splitlines()
    assert [json.loads(line)["verdict"] for line in lines] == ["missing", "right"]


def test_a_notebooks_backend_does_not_matter(tmp_path):
    words = [sys.executable, "-m", "planarkin", "draw", SHAPER, "-o", tmp_path / "a.png"]
    for backend in ("module://matplotlib_inline.backend_inline", "inline"):
        subprocess.run(words, env={**os.environ, "MPLBACKEND": backend}, check=True)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("command", "name"), [("draw", "a.svg"), ("explain", "a.md")])
def test_a_read_only_file_is_left_alone(tmp_path, command, name):
    (path := tmp_path / name).write_text("mine")
    path.chmod(0o444)
    result = run(command, SHAPER, "-o", path)
    assert (result.exit_code, path.read_text()) == (2, "mine") and "read-only" in result.stderr


def test_a_sweeps_json_has_each_key_once():
    line = run("sweep", SHAPER, "--get", "D.v,v_D,D.v", "--steps", 1, "--format", "json").stdout
    assert [key for key, _ in json.loads(line, object_pairs_hook=list)] == ["drive", "D.v"]


def test_the_schema_takes_the_other_forms_that_the_loader_takes():
    text = """
    units: мм
    points:
      O: [0, 0]
      K: [5, 0]
      A: {near: [0, 2]}
      M: {along: [O, A], fraction: 0.5}
      N: {from: A, distance: 1, angle: 90, relative_to: [O, A]}
    links: {ground: [O, K], arm: {OA: 2, points: [O, A, M, N]}}
    given: OA vertical
    loads: {point: A, force: [1, 0]}
    drive: {distance: [K, A], v: 1}"""
    assert planarkin.loads(text).analyze()["M.y"] == 1
    jsonschema.validate(yaml.safe_load(text), json.loads(run("schema").stdout))


def test_a_collars_support_is_clear_of_its_rod_and_labels_have_no_markup(tmp_path):
    path = CASES / "faults" / "whitworth_labels.yaml"
    assert not any("_" in text for text in drawn(tmp_path, path, "acceleration").texts)
    stands = [line for line in drawn(tmp_path, path, "scheme").lines[None] if len(line) == 3]
    legs = [(a + c) / 2 - b for a, b, c in stands if abs((a + c) / 2 - b) > 7]
    assert len(legs) == 1 and abs(legs[0].imag) < 1e-3  # the rod is upright


def test_python_objects_have_in_repr_and_to_dict():
    mechanism = planarkin.load(SHAPER)
    analysis, sweep = mechanism.analyze(), mechanism.sweep(4)
    for one in (analysis, sweep):
        assert "v_D" in one and "D.v" in one and "ω3" in one
        assert "Q.v" not in one and 3 not in one
        assert list(one.to_dict()) == list(one) == one.keys()
    assert "drive" in sweep and "drive" not in analysis and len(sweep) == 4
    assert analysis.to_dict()["crank.angle"] == pytest.approx(30)
    assert sweep.to_dict(["drive"])["drive"].tolist() == [30, 120, 210, 300]
    assert repr(mechanism).endswith(": 3 links, 1 drive>")
    assert "crank angle 30°, ω = 9.425 rad/s" in repr(analysis)
    assert repr(sweep).endswith(": 4 rows, crank angle from 30 to 390 deg>")
