"""Loads that vary, their units, and their work and extremes, which depend on no grid."""

import json
import math

import numpy as np
import pytest
from helpers import four_bar, run
from pytest import approx

import planarkin
from planarkin.reading import units
from planarkin.reading.values import Scope

LBF, FOOT = 4.4482216152605, 0.3048
ARM = """
points: {O: [0, 0], T: [0, 3]}
links: {ground: [O, T], arm: {OA: 2}}
drive: {link: arm, angle: 30, omega: %s}
loads: [%s]
"""
ENGINE = """
units: mm
points: {O: [0, 0], B: {near: [250, 0]}}
links: {ground: [O], crank: {OA: 50}, rod: {AB: 200}}
joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}
drive: {link: crank, angle: 0, omega: 50}
loads: [%s]
"""


def arm(load, omega=2):
    return planarkin.loads(ARM % (omega, load))


def summary(text, names):
    result = run("sweep", "-", "--summary", "--get", names, "--format", "json", stdin=text)
    return json.loads(result.stdout)


def value(text, kind, **params):
    scope = Scope("mm")
    for name, typed in params.items():
        scope.params[name] = scope.param(typed)
    return scope.number(text, kind)


@pytest.mark.parametrize(
    ("text", "kind", "number"),
    [
        ("2.5 t", units.MASS, 2500),
        ("3т", units.MASS, 3000),
        ("10 lb", units.MASS, 4.5359237),
        ("2 slug", units.MASS, 2 * LBF / FOOT),
        ("10 lb", units.FORCE, 10 * LBF),
        ("10 lbf", units.FORCE, 10 * LBF),
        ("5 kgf", units.FORCE, 49.03325),
        ("5 кгс·м", units.TORQUE, 49.03325),
        ("3 lb*ft", units.TORQUE, 3 * LBF * FOOT),
        ("3 ft-lb", units.TORQUE, 3 * LBF * FOOT),
        ("250 N·mm", units.TORQUE, 0.25),
        ("2 lb*ft^2", units.INERTIA, 2 * 0.45359237 * FOOT**2),
        ("2 lb*ft*s^2", units.INERTIA, 2 * LBF * FOOT),
        ("2 slug·ft²", units.INERTIA, 2 * LBF * FOOT),
        ("40 kg*cm^2", units.INERTIA, 0.004),
        ("2 kN/m", units.STIFFNESS, 2000),
        ("2 N/mm", units.STIFFNESS, 2000),
        ("1 lb/in", units.STIFFNESS, LBF / 0.0254),
        ("1.5 kJ", units.ENERGY, 1500),
        ("2 hp", units.POWER, 1100 * LBF * FOOT),
        ("(3 kW)/(1500 rpm)", units.TORQUE, 60 / math.pi),
        ("(2 bar)*(50 cm^2)", units.FORCE, 1000),
        ("(100 psi)*(2 in)^2", units.FORCE, 400 * LBF),
        ("(1.8 MPa)*pi/4*(100 mm)^2", units.FORCE, 4500 * math.pi),
        ("0.5 + 3*(400 mm)^2", units.INERTIA, 0.98),
        ("2*((5 N*m) + (10 N)*(100 mm))", units.TORQUE, 12),
    ],
)
def test_units(text, kind, number):
    assert value(text, kind) == approx(number, rel=1e-12)


def test_a_pound_is_what_its_place_makes_it():
    assert value("W", units.FORCE, W="10 lb") == approx(10 * LBF)
    assert value("W/g", units.MASS, W="32.2 lb", g="32.2 ft/s^2") == approx(LBF / FOOT)
    with pytest.raises(planarkin.InputError, match="lbm or lbf"):
        value("W/32.2", units.MASS, W="10 lb")


@pytest.mark.parametrize("name", ["W", "J", "t", "lb", "bar", "hp", "Pa"])
def test_a_param_hides_a_unit_of_its_name(name):
    assert value(f"2 {name}", units.MASS, **{name: "7"}) == 14


def test_a_tonne_is_no_force_and_a_bare_bore_is_doubted():
    with pytest.raises(planarkin.InputError):
        value("2 t", units.FORCE)
    with pytest.warns(planarkin.PlanarkinWarning, match="pressure"):
        planarkin.loads(ENGINE % "{point: B, force: [(2 MPa)*pi/4*80^2, 0]}")


def test_a_weight_gives_the_mass_and_acts_only_under_gravity():
    text = ARM.replace("{OA: 2}", "{OA: 2, weight: 98.1, center: A, gyration: 0.5}") % (2, "")
    with pytest.warns(planarkin.PlanarkinWarning, match="no gravity"):
        flat = planarkin.loads(text).analyze()
    assert (flat["drive.inertia"], flat["drive.load"]) == (approx(10 * 4.25), 0)
    upright = planarkin.loads(text + "gravity: 4.905").analyze()
    assert upright["drive.inertia"] == approx(20 * 4.25)
    assert upright["drive.load"] == approx(-98.1 * math.sqrt(3))


@pytest.mark.parametrize(
    ("load", "at", "torque", "work"),
    [
        ("{point: A, force: 80, angle: -90, relative_to: OA}", 120, -160, -80 * math.pi),
        ("{point: A, force: [0, 5], relative_to: arm}", 120, 10, 5 * math.pi),
        ("{link: arm, torque: 40*sin(phi)}", 180, 0, 40 + 20 * math.sqrt(3)),
        ("{link: arm, torque: 6*t}", 120, 1.5 * math.pi, 3 * math.pi**2 / 8),
        ("{link: arm, torque: abs(cos(phi))}", 150, math.sqrt(0.75), 1),
        ("{spring: AT, stiffness: 10, free_length: 0}", 90, 0, 5 * (7 - 1)),
        ("{spring: TA, stiffness: 10, free_length: 1}", 270, 0, 5 * ((7**0.5 - 1) ** 2 - 16)),
        ("{link: arm, torque: 9, when: -30 < arm.angle < 60}", 700, 9, 9 * math.radians(130)),
        ("{link: arm, torque: 9, when: [A.vx > 0, A.x >= 1]}", 340, 9, 9 * math.radians(40)),
        ("{link: arm, torque: 9, when: 1e-3 > drive}", 0, 9, -9 * math.radians(30)),
        ("{link: arm, torque: 9, when: A.y > 1.99999}", 200, 0, 18 * math.acos(0.999995)),
    ],
)
def test_a_load_and_its_work(load, at, torque, work):
    result = arm(load).analyze(at)
    assert result["drive.load"] == approx(torque, abs=1e-12)
    assert result["drive.work"] == approx(work, rel=1e-7 if "999" in load else 1e-11)


TABLE = "{link: arm, torque: {of: %s, table: [[0, 0], [90, 9], [90, 30], [180, 0]]%s}}"


def test_a_table_is_joined_by_lines_and_takes_the_later_row_at_a_jump():
    sweep = arm(TABLE % ("drive", ", period: 720")).sweep(24)
    assert sweep["drive"][-1] == 720
    assert sweep["drive.load"][:8] == approx([0, 3, 6, 30, 20, 10, 0, 0])
    assert not sweep["drive.load"][8:].any()
    assert sweep["drive.work"][-1] == approx((4.5 + 15) * math.pi / 2, rel=1e-12)


def test_the_drives_travel_is_in_its_own_sense():
    assert arm(TABLE % ("drive", ""), omega=-2).analyze(0)["drive.load"] == approx(3)


def test_a_table_of_an_angle_holds_in_every_turn():
    assert arm(TABLE % ("arm.angle", "")).analyze(390)["drive.load"] == approx(3)


def test_outside_its_table_a_load_is_an_error_unless_it_is_off():
    with pytest.raises(planarkin.NoSolutionError, match=r"line 5: the table runs from 0° to 180°"):
        arm(TABLE % ("drive", "")).analyze(300)["drive.load"]
    limited = (TABLE % ("drive", ""))[:-1] + ", when: drive < 180}"
    assert arm(limited).analyze(300)["drive.work"] == approx((4.5 + 15) * math.pi / 2)


def test_a_pulse_between_any_samples_counts_in_the_work_and_the_extremes():
    rows = "[[0, 0], [100.001, 0], [100.002, 5000], [100.003, 0], [360, 0]]"
    text = ARM % (2, f"{{link: arm, torque: {{of: drive, period: 360, table: {rows}}}}}")
    found = summary(text, "drive.load,drive.work")["extremes"]
    assert found["drive.load"]["max"] == approx(5000, rel=1e-6)
    assert found["drive.load"]["max_at"] == approx(130.002)
    assert found["drive.work"]["max"] == approx(math.radians(5), rel=1e-8)


def test_the_work_of_a_cycle_is_the_area_of_the_indicator_diagram():
    line = "{point: B, angle: 180, when: %s, force: {of: piston.fraction, table: %s}}"
    out = line % ("piston.v_rel > 0", "[[0, 0], [0.6, 3000], [1, 3000]]")
    back = line % ("piston.v_rel < 0", "[[0, 0], [0.8, 0], [1, 3000]]")
    mechanism = planarkin.loads(ENGINE % f"{out}, {back}")
    assert mechanism.analyze(360)["drive.work"] == approx(-0.1 * (2100 - 300), rel=1e-11)
    coarse, fine = (mechanism.sweep(steps)["drive.work"] for steps in (6, 18_000))
    assert fine[::3000] == approx(coarse, rel=1e-11)


def test_a_long_period_lengthens_the_cycle_but_not_the_stroke():
    load = "{point: B, angle: 0, force: {of: crank.turn, period: 720, table: [[0, 0], [720, 9]]}}"
    found = summary(ENGINE % load, "piston.normal")
    assert (found["to"], found["strokes"]["piston"]["time_ratio"]) == (720, 1)
    assert found["extremes"]["piston.normal"]["min_at"] > 360


def test_the_work_up_to_a_limit_position():
    text = four_bar(3, 4, 2, 4, 60, (5, 2)) + "loads: [{link: rocker, torque: 7%s}]"
    for when in ("", ", when: drive > -1000"):
        sweep = planarkin.loads(text % when).sweep(5)
        assert sweep["drive.work"] == approx(7 * np.radians(sweep["rocker.turn"]), rel=1e-7)


def test_a_load_in_a_coordinate_that_the_law_counts_otherwise_is_warned_of():
    text = ARM.replace("omega: %s", "law: t^2") % "{link: arm, torque: phi}" + "time: 1"
    with pytest.warns(planarkin.PlanarkinWarning, match="as 30° in the pose, though its law"):
        assert planarkin.loads(text).analyze()["drive.load"] == approx(math.pi / 6)


def test_s_in_a_formula_follows_its_units():
    text = ENGINE.replace("link: crank, angle: 0, omega: 50", "joint: piston, s: 200, v: 1")
    text = text.replace("near: [250, 0]}", "near: [200, 0]}, A: {near: [0, 50]}")
    for formula in ("100 + (2 N/mm)*s", "(1 kN)*s/(400 mm)", "(1 kN)*s/400", "1000*s/(0.4 m)"):
        result = planarkin.loads(text % f"{{point: B, force: [{formula}, 0]}}").analyze()
        assert result["drive.load"] == approx(500), formula
    with pytest.warns(planarkin.PlanarkinWarning, match="takes s in the file's length unit"):
        result = planarkin.loads(text % "{point: B, force: [100 + 2*s, 0]}").analyze()
    assert result["drive.load"] == approx(500)


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ("{point: A, force: 5}", "direction once"),
        ("{point: A, force: [1, 2], angle: 3}", "direction once"),
        ("{point: T, link: arm, force: 5 up}", "T is not a point of arm"),
        ("{point: Z, force: 5 up}", "Z is on no link"),
        ("{point: A, force: 5, angle: 0, relative_to: leg}", "neither two points nor a link"),
        ("{link: arm, torque: 5, angle: 3}", "does not take angle"),
        ("{spring: AT, stiffness: 5}", "needs free_length"),
        ("{link: arm, torque: 5*s}", "phi if it turns"),
        ("{link: arm, torque: 5, when: A.a > 1}", "position or a velocity"),
        ("{link: arm, torque: 5, when: drive.load > 1}", "position or a velocity"),
        ("{link: arm, torque: 5, when: A.vz > 1}", "no quantity"),
        ("{link: arm, torque: 5, when: A.x > A.y}", "two quantities"),
        ("{link: arm, torque: 5, when: A.x = 1}", "no comparison"),
        ("{link: arm, torque: 5, when: 1 < A.x > 0}", "no comparison"),
        ("{link: arm, torque: 5, when: 2 < A.x < 1}", "never holds"),
        ("{link: arm, torque: 5, when: arm.angle > 400}", "beyond a turn"),
        ("{link: arm, torque: 5, when: 360 < arm.angle < 540}", "period: 720"),
        ("{link: arm, torque: {of: A.v, table: [[0, 1], [1, 2]]}}", "is a velocity"),
        ("{link: arm, torque: {of: A.x, table: [[0, 1], [2, 2], [1, 0]]}}", "out of order"),
        ("{link: arm, torque: {of: A.x, period: 1, table: [[0, 1], [2, 2]]}}", "than its period"),
        ("{link: arm, torque: 1/(phi - 30 deg)}", "no finite value"),
    ],
)
def test_a_bad_load_is_refused_at_its_line(load, cause):
    result = run("analyze", "-", stdin=ARM % (2, load))
    assert result.exit_code in (2, 3)
    assert result.stderr.startswith("<stdin>:5: ") and cause in result.stderr
