"""Fields between two things or over the cycle, and the spellings of textbooks."""

import cmath
import math

import pytest
from builders import KINDS, build, loaded, vector
from helpers import ROOT, four_bar, run
from pytest import approx

import planarkin

PISTON = """points: {O: [0, 0], B: {near: [4, 0]}}
links: {ground: [O], crank: {OA: 1}, rod: [A, B]}
joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}
given: AB = 4*OA
drive: {link: crank, angle: 90, omega: ctg(45 deg)}
"""


@pytest.mark.parametrize("kind", KINDS[:4], ids=lambda kind: kind.__name__)
def test_what_a_rider_sees_is_the_motion_in_the_link_s_own_axes(kind):
    file = build(kind, 0).file()
    mechanism, drive, step = loaded(file), file["drive"], 1e-4
    now = mechanism.analyze()
    seen = []
    for t in (-step, 0, step):
        turn = math.degrees(drive["omega"] * t + drive["epsilon"] * t**2 / 2)
        row = mechanism.analyze(at=now["crank.angle"] + turn)
        back = cmath.rect(1, math.radians(now["rocker.angle"] - row["rocker.angle"]))
        seen.append((vector(row, "P") - vector(row, "B")) * back)
    assert vector(now, "P/rocker", "v") == approx((seen[2] - seen[0]) / (2 * step), rel=1e-5)
    assert vector(now, "P/rocker", "a") == approx((sum(seen) - 3 * seen[1]) / step**2, rel=1e-4)
    assert vector(now, "P/B", "a") == approx(vector(now, "P", "a") - vector(now, "B", "a"))
    assert now["v_P/B"] == approx(abs(vector(now, "P", "v") - vector(now, "B", "v")))


def test_kennedy_s_centre_is_where_the_coupler_meets_the_line_of_the_pivots(tmp_path):
    text = four_bar(1, 4, 3, 4, 90, (3.8, 3))
    now = planarkin.loads(text).analyze()
    a, b = vector(now, "A"), vector(now, "B")
    assert vector(now, "rocker/crank", "ic_") == approx(a - (b - a) * a.imag / (b - a).imag)
    assert vector(now, "rocker/coupler", "ic_") == b
    run("draw", "-", "--show", "centres", "--all", "-o", tmp_path / "c.svg", stdin=text)
    picture = (tmp_path / "c.svg").read_text(encoding="utf-8")
    assert all(f">{pair}<" in picture for pair in ("01", "03", "12", "13", "23"))
    assert "P02 is off the sheet" in picture
    assert run("draw", "-", "--all", "-o", tmp_path / "c.svg", stdin=text).exit_code == 2


def test_fields_of_the_cycle():
    now = planarkin.load(ROOT / "mechanisms" / "shaper.yaml").analyze()
    half = math.asin(120 / 300)
    assert now["lever.swing"] == approx(math.degrees(2 * half), rel=1e-12)
    assert now["ram.stroke"] == approx(2 * 580 * 0.4, rel=1e-12)
    assert now["ram.time_ratio"] == approx((math.pi + 2 * half) / (math.pi - 2 * half), rel=1e-12)
    assert now["lever.omega_min"] == approx(-3 * math.pi * 120 / 180)
    assert now["crank.swing"] is None
    sweep = planarkin.loads(PISTON).sweep(6000)
    assert sweep["piston.fraction"][[0, 1500, 4500]] == approx([(15**0.5 - 3) / 2, 0, 1])
    assert set(sweep["B.x_max"].round(9)) == {5}


def test_whole_turns_count_in_an_answer():
    text = "time: 1\npoints: {O: [0, 0], P: [1, 0]}\nlinks: {ground: [O], wheel: [O, P]}\n"
    text += "drive: {link: wheel, omega0: 120 rpm cw}\nanswers: {wheel.turn: %s}"
    codes = [run("check", "-", stdin=text % a).exit_code for a in ("2 rev cw", "-720", "-360")]
    assert codes == [0, 0, 1]


def test_a_name_that_is_a_point_and_a_link_is_refused():
    result = run("analyze", "-", "--get", "A/B.v", stdin=PISTON.replace("rod", "B"))
    assert (result.exit_code, "both a point and a link" in result.stderr) == (2, True)


@pytest.mark.parametrize("ground", ["ground", "0", "стойка", "机架"])
def test_spellings(ground):
    now = planarkin.loads("units: km\n" + PISTON.replace("ground", ground)).analyze(units="m")
    assert (now["B.x"], now["B.vx"]) == approx((1000 * 15**0.5, -1000))
    assert (now["w_A"], now["w_AB"], now["v_Bx"]) == approx((1000, 0, -1000))


def test_a_moving_link_may_be_named_0():
    text = """points: {A: [0, 0]}
links: {0: [A]}
joints: {rail: {type: prismatic, link: 0, line: {angle: 90}}}
drive: {joint: rail, v: 2 m/s down, a: 3 up}"""
    now = planarkin.loads(text).analyze()
    assert (now["A.vy"], now["A.ay"]) == (-2, 3)
    assert (
        "does not say which way" in run("analyze", "-", stdin=text.replace("down", "left")).stderr
    )


def test_two_distances_in_proportion_place_a_point():
    text = """points: {O: [0, 0], A: [3, 0], B: {near: [2, 2]}}
links: {ground: [O], plate: [O, A, B]}
given: [OB = 2*AB, B.x = 3]
drive: {link: plate, omega: 1}"""
    assert planarkin.loads(text).analyze()["B.y"] == approx(3**0.5)


def test_gears_by_their_radii():
    text = """points: {A: [0, 0], B: [0.3, 0]}
links: {ground: [A, B], one: [A], two: [B]}
joints: {mesh: {type: gear, links: [one, two], centers: [A, B], radii: [10 cm, 0.2]}}
drive: {link: one, omega: 4}"""
    assert planarkin.loads(text).analyze()["two.omega"] == approx(-2)


def test_the_symbols_of_composite_motion_are_the_joint_s_or_come_with_a_warning():
    """The collar has v_r = 1200/√500 along a rod that turns at 1.2 rad/s."""
    result = run("analyze", "swivel_collar.yaml", "--get", "v_r,a_k,a_c")
    sliding = 1200 / 500**0.5
    assert [abs(float(x)) for x in result.stdout.split()] == pytest.approx(
        [sliding, 2.4 * sliding, 0]
    )
    assert "a_c is read as C.a" in result.stderr and "collar.a_c" in result.stderr


def test_radii_are_stated_as_radii_and_a_known_value_with_its_unit_and_sense():
    given = run("explain", "winch.yaml").stdout.split("Find")[0]
    assert "= 30 cm" in given and "z_" not in given and "way.travel = 10 cm" in given
    assert "v_A = 2 m/s, at 0°" in run("explain", "ladder.yaml").stdout.split("Find")[0]
    assert run("analyze", "winch.yaml", "--get", "t", "--digits", 9).stdout == "0.5\n"


def test_a_rope_s_tension_by_its_symbol():
    """A weight of 2 kg hangs from a drum that turns steadily."""
    text = """
    points: {O: [0, 0], L: [1, -3]}
    links: {ground: [O], drum: [O], load: {points: [L], mass: 2}}
    joints:
      way: {type: prismatic, link: load, line: {angle: 90}}
      rope: {type: belt, links: [drum, load], centers: [O, L], radii: [1, 0], side: right}
    gravity: 10
    drive: {link: drum, omega: 1}"""
    assert run("analyze", "-", "--get", "S_12,S_21", "--digits", 9, stdin=text).stdout == "20\t20\n"
