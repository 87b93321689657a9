"""Whatever can be asked can be given. Expected values are closed forms, or the values hidden."""

import json
import math
import re
import warnings

import pytest
from builders import KINDS, build, loaded
from helpers import run
from pytest import approx

import planarkin

PISTON = """units: mm
points: {O: [0, 0], B: {near: [400, 0]}}
links: {ground: [O], crank: {OA: r}, rod: {AB: l}}
joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}
"""
SIZED = PISTON + "params: {r: 100, l: 350}\n"
WHEEL = "points: {O: [0, 0], P: [0.5, 0]}\nlinks: {ground: [O], wheel: [O, P]}\n"
ROD = "points: {A: [0, 0], B: [10, 0]}\nlinks: {rod: [A, B]}\n"
every_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)


def analyzed(text, *flags):
    result = run("analyze", "-", "--format", "json", *flags, stdin=text)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def lever(degrees):
    """The piston's speed to the left, for each rad/s of the crank."""
    sine, cosine = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    return 100 * sine * (1 + 100 * cosine / math.sqrt(350**2 - (100 * sine) ** 2))


@every_kind
@pytest.mark.parametrize("seed", range(2))
def test_hidden_rates_come_back(kind, seed):
    builder = build(kind, seed)
    file, point = builder.file(), list(builder.at)[-1 - seed]
    true, drive = loaded(file).analyze(), file["drive"]
    point = point if true[f"{point}.v"] else "B"
    axis = "a_t" if seed else max("ax", "ay", key=lambda a: abs(true[f"{point}.v{a[1]}"]))
    sense = "right" if true[f"{point}.vx"] > 0 else "left"
    file["known"] = {
        f"{point}.v": f"{true[f'{point}.v']!r} {sense}",
        f"{point}.{axis}": true[f"{point}.{axis}"],
    }
    file["drive"] = {"link": "crank", "omega": "unknown", "epsilon": "unknown"}
    found = loaded(file).analyze()
    assert found["crank.omega"] == approx(drive["omega"], rel=1e-10)
    assert found["crank.alpha"] == approx(drive["epsilon"], rel=1e-8)
    for method in ("base-point", "centres", "projection"):
        page = run("explain", "-", "--method", method, stdin=json.dumps(file))
        assert "Step 1. What is known" in page.stdout, page.stderr
        assert "is given" not in page.stdout


@every_kind
def test_a_hidden_length_comes_back(kind):
    builder = build(kind, 0)
    file = builder.file()
    true, length = loaded(file).analyze(), abs(builder.at["A"])
    file["params"] = {"r": {"near": 1.02 * length}}
    file["points"]["A"] = {"from": "O", "distance": "r", "angle": true["crank.angle"]}
    file["known"] = {"B.v": true["B.v"]}
    assert loaded(file).analyze()["r"] == approx(length, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (  # a² = r²·(ω⁴ + ε²)
            WHEEL + "drive: {link: wheel, omega: {near: -1}, epsilon: 3}\nknown: {P.a: 2.5}",
            {"wheel.omega": -2},
        ),
        (
            WHEEL
            + "drive: {link: wheel, omega: {near: 1}, epsilon: unknown}\nknown: {P.a: 10 at 150}",
            {"wheel.omega": math.sqrt(10 * math.sqrt(3)), "wheel.alpha": 10},
        ),
        (  # φ = ε·t²/2, over many more turns than a sweep may take
            WHEEL + "time: 2 min\ndrive: {link: wheel, omega0: 0, epsilon: unknown}\n"
            "known: {wheel.turn: 3600 rev}",
            {"wheel.alpha": math.pi},
        ),
        (
            "time: unknown\ndrive: {point: M, x: 30*t, y: 40*t - 5*t^2}\nknown: {M.vy: 0}",
            {"time": 4, "M.x": 120, "M.rho": 90},
        ),
        (
            ROD + "known: {A.v: 180 at 30, B.v_angle: 0}",
            {"rod.omega": -9, "B.vx": 90 * math.sqrt(3)},
        ),
        (ROD + "known: {A.v: 0, B.v: 5 up, A.a: 0, B.a_t: 2}", {"rod.alpha": 0.2, "B.ax": -2.5}),
        (  # a root at which the curve only touches its value
            SIZED + "drive: {link: crank, angle: {near: 150}, omega: 1}\nknown: {B.x: 250}",
            {"crank.angle": 180},
        ),
        (
            SIZED + "drive: {link: crank, angle: {near: 50}, omega: unknown}\n"
            f"known: {{B.vx: {-3 * lever(60)!r}, A.v: 300 up}}",
            {"crank.angle": 60, "crank.omega": 3},
        ),
        (
            PISTON + "params: {r: {near: 0.12 m}, l: unknown}\ndrive: {link: crank, angle: 60}\n"
            "known: {piston.stroke: 200, B.x_max: 450}",
            {"r": 0.1, "l": 350},
        ),
        (  # virtual work
            PISTON + "params: {r: 100, l: 350, Q: unknown}\ndrive: {link: crank, angle: 60}\n"
            "loads: [{point: B, force: Q left}, {link: crank, torque: 50 cw}]\n"
            "known: {drive.effort: 0}",
            {"Q": 50_000 / lever(60)},
        ),
        (  # ε = −3g/2l
            "points: {O: [0, 0], C: {along: OA, fraction: 0.5}}\ngravity: 9.81\n"
            "links: {ground: [O], bar: {OA: 2, points: [O, A, C], mass: 3, center: C, inertia: 1}}"
            "\ndrive: {link: bar, angle: 0, epsilon: unknown}\nknown: {drive.effort: 0}",
            {"bar.alpha": -3 * 9.81 / 4},
        ),
    ],
)
def test_problems_with_closed_forms(text, expected):
    found = analyzed(text, "--get", ",".join(expected))
    assert {name: found[name] for name in expected} == approx(expected, rel=1e-9)
    assert found["warnings"] == [] or "no acceleration" in found["warnings"][0]


def test_an_unknown_angle_keeps_a_parallelogram_through_its_change_points():
    text = """points: {O: [0, 0], C: [3, 0], B: {near: [3.5, 0.87]}}
links: {ground: [O, C], crank: {OA: 1}, coupler: {AB: 3}, rocker: {CB: 1}}
drive: {link: crank, angle: {near: 60}, omega: 1}
known: {A.v_angle: 20}"""
    found = analyzed(text)
    assert (found["links"]["rocker"]["angle"], found["links"]["coupler"]["omega"]) == (
        approx(290),
        0,
    )


def test_other_solutions_are_named():
    found = analyzed(SIZED + "drive: {link: crank, angle: unknown, omega: 1}\nknown: {B.x: 350}")
    angle = math.degrees(math.acos(100 / 700))
    assert found["found"] == {"drive.position": approx(angle)}
    assert f"Also possible: angle of crank = {360 - angle:.6g} deg" in found["warnings"][0]
    found = analyzed(WHEEL + "drive: {link: wheel, omega: unknown}\nknown: {P.v: 2}")
    assert found["found"] == {"drive.speed": 4}
    assert "omega of wheel = -4 rad/s" in found["warnings"][0]


def test_a_surplus_value_that_nearly_agrees_is_dropped():
    known = "known: {P.v: 2.005 up, wheel.omega: 4}"
    found = analyzed(WHEEL + "drive: {link: wheel, omega: unknown}\n" + known)
    assert found["found"] == {"drive.speed": 4}
    assert "P.v = 2.005 up is a surplus equation" in found["warnings"][0]


@pytest.mark.parametrize(
    ("drive", "known", "code", "says"),
    [
        ("angle: 60, omega: unknown, epsilon: unknown", "B.vx: 5", 3, "does not fix epsilon"),
        ("angle: 0, omega: unknown", "B.v: 5", 3, "B.v does not depend on any unknown"),
        ("angle: unknown, omega: unknown", "B.x: 300, piston.s: 300", 3, "only repeats"),
        ("angle: 60, omega: unknown", "B.v: 5 up", 3, "at 180°|at 0°"),
        ("angle: 60, omega: unknown", "A.v: 100, crank.omega: 2", 3, "they disagree"),
        ("angle: 60, omega: unknown, epsilon: 2", "A.a: 100", 3, "comes is 200 mm/s²"),
        ("angle: {near: 30}, omega: 1", "B.x: 500", 3, "B.x runs from 250 to 450 mm"),
        ("angle: 60, omega: 1", "A.v: 5", 3, "nothing is unknown"),
        ("angle: 60, omega: unknown", "", 3, "does not fix omega"),
        ("angle: 60, omega: unknown", "B.v: -5", 2, "cannot be negative"),
        ("angle: 60, omega: unknown", "B.v: 5 kg", 2, "a speed belongs here"),
        ("angle: 60, omega: unknown", "Z.v: 5", 2, ":7: there is no quantity"),
    ],
)
def test_refusals(drive, known, code, says):
    result = run(
        "analyze", "-", stdin=f"{SIZED}drive: {{link: crank, {drive}}}\nknown: {{{known}}}"
    )
    assert (result.exit_code, result.stdout) == (code, "")
    assert re.search(says, result.stderr), result.stderr


def test_unknowns_are_found_once():
    mechanism = planarkin.loads(
        SIZED
        + f"drive: {{link: crank, angle: 60, omega: unknown}}\nknown: {{B.vx: {-lever(60)!r}}}"
    )
    assert mechanism.analyze(at=120)["B.vx"] == approx(-lever(120))
    assert mechanism.sweep(4)["A.v"] == approx([100] * 4)


def test_without_a_known_acceleration_none_is_made_up(tmp_path):
    text = ROD + "known: {A.vx: 1, A.vy: 2, B.vy: 2}"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        values = planarkin.loads(text).analyze().to_dict()
    assert {values[name] for name in ("A.a", "B.ax", "B.rho", "rod.alpha", "rod.ac_x")} == {None}
    assert values["rod.motion"] == "instant translation"
    for command in ("analyze", "explain"):
        assert "Nothing is known of the accelerations" in run(command, "-", stdin=text).stdout
    polygon = ["draw", "--show", "acceleration", "-o", tmp_path / "a.svg"]
    for command in (["sweep"], ["analyze", "--at", "1"], ["analyze", "--analogues"], polygon):
        result = run(*command, "-", stdin=text)
        assert result.exit_code == 3
        assert re.search("has no drive|holds no acceleration", result.stderr)
    assert run("report", "-", "-o", tmp_path / "a.html", stdin=text).exit_code == 0


def test_a_found_param_is_an_answer_in_a_class_list(tmp_path):
    (tmp_path / "a.yaml").write_text(
        PISTON + "params: {r: {near: 90}, l: 350, v: 200}\n"
        "drive: {link: crank, angle: 60, omega: 2}\nknown: {A.v: v}"
    )
    (tmp_path / "a.csv").write_text("student,v,r\nOne,200,100\nTwo,240,0.12 m\nThree,240,100\n")
    result = run("check", tmp_path / "a.yaml", "--answers", tmp_path / "a.csv", "--format", "csv")
    assert [row.split(",")[5] for row in result.stdout.splitlines()[1:]] == [
        "right",
        "right",
        "wrong",
    ]


def test_own_answers_are_marked_against_the_values_found():
    text = WHEEL + "drive: {link: wheel, omega: unknown}\nknown: {P.v: 2 up}\n"
    codes = [run("check", "-", stdin=f"{text}answers: {{ω1: {a}}}").exit_code for a in (4, 1)]
    assert codes == [0, 1]
