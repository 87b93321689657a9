"""A joint kind that brings only its class and its reader works in every command."""

import json
import math

import jsonschema
import pytest
import yaml
from helpers import run
from pytest import approx

from planarkin.model.joints.base import Joint
from planarkin.model.pairs import Pair, Relation, Size, Turning
from planarkin.reading import joint_kinds, units
from planarkin.reading.keys import Key

REASON = ["A flexible shaft turns {first} as {second}, times {ratio}."]
FILE = """
points: {O: [0, 0], A: [1, 0], C: [4, 0], B: [4, 2], D: {near: [8, 0]}}
links: {ground: [O, C], input: [O, A], output: [C, B], rod: {BD: 5}}
joints:
  cable: {type: shaft, from: input, to: output, ratio: 3}
  ram: {type: slider, point: D, line: {through: O, angle: 0}}
drive: {link: input, omega: 2, epsilon: 0.5}
answers: {output.omega: 6, output.alpha: 0}
"""


class Shaft(Joint):
    """A flexible shaft through a gearbox: θ_to = k·θ_from."""

    kind = "shaft"

    def __init__(self, name, line, links, ratio):
        super().__init__(name, line)
        self.links, self.ratio = links, ratio

    def connect(self, graph):
        to, start = (graph.index[link] for link in self.links)
        ratio = Size("k", self.ratio, to)
        sides = Turning(to), Turning(start, size=ratio)
        relation = Relation(*sides, (REASON, REASON), {"ratio": [ratio]})
        return Pair(self.kind, 4, (to, start), None, [], relation, 0)


@pytest.fixture(autouse=True)
def shaft():
    keys = {name: Key("name", "A link.", True) for name in ("from", "to")}

    @joint_kinds.joint_kind("shaft", **keys, ratio=Key("value", "The ratio.", True))
    def read(reader, entry):
        links = [reader.link(entry.fields[key]) for key in ("to", "from")]
        ratio = reader.number(entry.fields["ratio"], units.NUMBER, "ratio")
        return Shaft(entry.name, entry.line, links, ratio)

    yield
    del joint_kinds.KINDS["shaft"]


def output(command, *flags, code=0):
    result = run(command, "-", *flags, stdin=FILE, env={"COLUMNS": "500"})
    assert (result.exit_code, result.stderr) == (code, "")
    return result.stdout


def test_analyze_and_sweep():
    values = output("analyze", "--get", "output.omega,output.alpha,D.vx").split()
    assert list(map(float, values)) == approx([6, 1.5, -12])
    rows = map(json.loads, output("sweep", "--get", "D.x", "--format", "json").splitlines())
    for row in rows:
        angle = math.radians(90 + 3 * row["drive"])
        assert row["D.x"] == approx(
            4 + 2 * math.cos(angle) + (25 - 4 * math.sin(angle) ** 2) ** 0.5
        )
    summary = json.loads(output("sweep", "--summary", "--format", "json"))
    assert summary["strokes"]["ram"]["stroke"] == approx(4)


def test_forces():
    loaded = FILE + "loads: [{link: output, torque: -5}]"
    page = run("explain", "-", "--forces", stdin=loaded, env={"COLUMNS": "500"}).stdout
    assert page.count("= 15 N·m (ccw)") == 3  # by equilibrium, by power, and in the answer


def test_structure():
    record = json.loads(output("structure", "--format", "json"))
    assert (record["p5"], record["p4"], record["mobility"], record["problem"]) == (5, 1, 1, None)
    assert "cable (shaft)" in output("structure", "--format", "dot")


@pytest.mark.parametrize("method", ["base-point", "centres", "projection"])
def test_explain(method):
    page = output("explain", "--method", method)
    assert "A flexible shaft turns link “output” as link “input”, times k_2 = 3." in page
    assert "ω_2 = k_2·ω_1 = 3·2 = 6 rad/s" in page
    assert "α_2 = k_2·α_1 = 3·0.5 = 1.5 rad/s²" in page
    assert "singular" not in page


def test_check():
    marks = [json.loads(line) for line in output("check", "--format", "json", code=1).splitlines()]
    assert [mark["verdict"] for mark in marks] == ["right", "wrong"]
    assert "seems to be ignored" in marks[1]["hint"]


@pytest.mark.parametrize(
    "words",
    [
        *(f"draw --show {view}" for view in ("scheme", "velocity", "acceleration", "centres")),
        *("draw --show motion", "plot", "report --steps 4"),
    ],
)
def test_pictures(tmp_path, words):
    path = tmp_path / ("out.html" if "report" in words else "out.svg")
    output(*words.split(), "-o", path)
    assert "output" in path.read_text("utf-8")


def test_schema():
    validator = jsonschema.Draft7Validator(json.loads(run("schema").stdout))
    assert validator.is_valid(yaml.safe_load(FILE))
    assert not validator.is_valid(yaml.safe_load(FILE.replace("ratio", "rate")))
