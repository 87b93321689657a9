"""Motion from the loads in time, and steady running with a flywheel."""

import json
import math

import numpy as np
import pytest
from builders import KINDS, build, loaded, vector, with_masses
from helpers import CASES, four_bar, run
from pytest import approx
from scipy.integrate import solve_ivp, trapezoid
from scipy.special import ellipk

import planarkin

pytestmark = pytest.mark.filterwarnings("ignore::planarkin.PlanarkinWarning")

BLOCK = """
points: {B: [0, 0], W: [-5, 0]}
links: {ground: [W]}
joints: {rail: {type: slider, point: B, line: {angle: %s}, mass: 2, friction: %s}}
gravity: 10
"""
WHEEL = "points: {O: [0, 0]}\nlinks: {ground: [O], wheel: {points: [O], inertia: 2}}\n"
SHAPER = (CASES / "machines" / "shaper_with_its_flywheel.yaml").read_text("utf-8")


def energy(file, result):
    """Return the kinetic energy and that of the weights, from the printed motion."""
    total = 0.0
    for name, own in {**file["links"], **file["joints"]}.items():
        if "mass" in own:
            center = own.get("point") or own["center"]
            speed, height = abs(vector(result, center, "v")), result[f"{center}.y"]
            total = total + own["mass"] * (speed**2 / 2 + 9.81 * height)
        if "inertia" in own:
            total = total + own["inertia"] * result[f"{name}.omega"] ** 2 / 2
    return total


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_a_free_motion_keeps_its_energy(kind):
    file = {**with_masses(build(kind, 0)), "loads": [], "time": 0.25}
    file["drive"] = {"link": "crank", "omega0": file["drive"]["omega"] / 2, "effort": 0}
    sweep = loaded(file).sweep(6)
    kinetic = sweep["drive.energy"]
    assert np.ptp(kinetic) > 1e-3 * kinetic[0]
    assert np.ptp(energy(file, sweep)) < 1e-8 * kinetic.max()
    assert kinetic - kinetic[0] == approx(sweep["drive.work"], abs=1e-8 * kinetic.max())
    assert np.abs(sweep["drive.effort"]).max() < 1e-9 * np.abs(sweep["drive.load"]).max()


def test_a_pendulum_is_back_after_its_period():
    text = (CASES / "machines" / "bar_swings_down.yaml").read_text("utf-8")
    period = 4 * math.sqrt(2.4 / (5 * 9.81 * 0.6)) * ellipk(math.sin(math.radians(60)) ** 2)
    mechanism = planarkin.loads(text)
    assert mechanism.analyze(period / 2)["bar.turn"] == approx(-240, abs=1e-7)
    assert mechanism.analyze(period)["bar.turn"] == approx(0, abs=1e-7)


def test_a_parallelogram_runs_through_its_change_points():
    text = four_bar(1, 3, 1, 3, 60, (3.5, 0.9)).replace("omega: 2, epsilon: 1", "effort: 8")
    text = text.replace("{AB: 3}", "{AB: 3, mass: 2, center: A}") + "time: 2"
    result = planarkin.loads(text).analyze()
    assert (result["rocker.turn"], result["rocker.omega"]) == approx((math.degrees(8), 8))


def test_a_block_slides_up_a_rough_slope_and_down_again():
    mechanism = planarkin.loads(BLOCK % (30, 0.2) + "drive: {joint: rail, v0: 6 up, effort: 0}")
    up, down = (10 * (0.5 + way * 0.2 * math.sqrt(0.75)) for way in (1, -1))
    result, falling = mechanism.analyze(2), 2 - 6 / up
    assert result["rail.s"] == approx(18 / up - down * falling**2 / 2, rel=1e-9)
    assert result["rail.a_rel"] == approx(-down)
    assert result["rail.friction"] == approx(0.2 * 20 * math.sqrt(0.75))


def test_friction_resists_from_the_first_instant():
    result = planarkin.loads(BLOCK % (30, 0.2) + "drive: {joint: rail, effort: 0}").analyze()
    assert result["rail.a_rel"] == approx(-10 * (0.5 - 0.2 * math.sqrt(0.75)))
    assert result["drive.effort"] == approx(0, abs=1e-12)


def test_a_rubbing_oscillator_loses_equal_steps_and_sticks():
    spring = "loads: [{spring: WB, stiffness: 8, free_length: 4}]\n"
    mechanism = planarkin.loads(BLOCK % (0, 0.06) + spring + "drive: {joint: rail, effort: 0}")
    stretches = [mechanism.analyze(k * math.pi / 2)["B.x"] + 1 for k in (1, 2, 3, 9)]
    assert stretches == approx([-0.7, 0.4, -0.1, -0.1], rel=1e-8)
    assert any("at t = 4.71239 s the mechanism is at rest" in text for text in mechanism.warnings)


def test_a_growing_force_frees_a_block():
    mechanism = planarkin.loads(BLOCK % (0, 0.5) + "drive: {joint: rail, effort: 4*t}")
    assert mechanism.analyze(2)["B.x"] == 0
    assert mechanism.analyze(4)["B.x"] == approx(1.5**3 / 3, rel=1e-8)


def test_no_step_passes_over_a_narrow_load():
    loads = "loads: [{link: wheel, torque: 1e5, when: 100 < wheel.angle < 100.001}]\n"
    mechanism = planarkin.loads(WHEEL + loads + "drive: {link: wheel, omega0: 3, effort: 0}")
    result = mechanism.analyze(2.5)
    assert 460 < result["wheel.turn"] < 820
    assert result["drive.energy"] == approx(9 + 2 * math.radians(100), rel=1e-7)


def test_an_effort_by_table_may_end_with_the_run():
    effort = "{of: t, table: [[0, 0], [1, 4], [2, 4]]}"
    mechanism = planarkin.loads(WHEEL + f"drive: {{link: wheel, effort: {effort}}}")
    assert mechanism.analyze(2)["wheel.omega"] == approx(3, rel=1e-10)
    with pytest.raises(planarkin.NoSolutionError, match="the table runs from 0 s to 2 s"):
        mechanism.analyze(2.1)


def test_a_run_stops_at_a_limit_position_and_says_when():
    text = """
        points: {O: [0, 0], A: {near: [0.9, 0.4]}}
        links: {ground: [O], crank: {OA: 1, inertia: 3}, rod: {AB: 1.5}}
        joints: {ram: {type: slider, point: B, line: {through: O, angle: 0}}}
        loads: [{link: crank, torque: -6}]
        time: 2
        drive: {joint: ram, s: 2.3, effort: 0}"""
    when = math.sqrt(math.acos((1 + 2.3**2 - 1.5**2) / 4.6))
    refused = run("analyze", "-", stdin=text)
    assert refused.exit_code == 3
    assert float(refused.stderr.split("at t = ")[1].split()[0]) == approx(when, rel=1e-5)
    swept = run("sweep", "-", "--format", "json", "--get", "ram.s", stdin=text)
    assert json.loads(swept.stdout.splitlines()[-1]) == approx({"drive": when, "ram.s": 2.5}, 1e-3)
    assert "reaches a limit position" in swept.stderr


def test_a_load_that_undoes_its_own_condition_is_refused():
    loads = "loads: [{link: wheel, torque: 9, when: wheel.omega < 4}]\n"
    mechanism = planarkin.loads(WHEEL + loads + "drive: {link: wheel, effort: -1}")
    assert mechanism.analyze(0.5)["wheel.omega"] == approx(2)
    with pytest.raises(planarkin.NoSolutionError, match="at t = 1 s a load begins to switch"):
        mechanism.analyze(2)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_wheel_under_a_harmonic_load_needs_the_textbooks_flywheel(sense):
    loads = "loads: [{link: wheel, torque: 300*sin(phi/2) - 50}]\n"
    drive = f"drive: {{link: wheel, mean_omega: {10 * sense}, fluctuation: 2%}}"
    mechanism = planarkin.loads(WHEEL + loads + drive)
    result = mechanism.analyze(180 * sense)
    names = (
        "energy_swing",
        "flywheel_estimate",
        "flywheel",
        "mean_effort",
        "mean_power",
        "inertia",
    )
    assert [result[f"drive.{name}"] for name in names] == approx(
        [1200, 600, 598, 50, 500 * sense, 600], rel=1e-10
    )
    assert result["wheel.omega"] == approx(sense * math.sqrt(9.9**2 + 2), rel=1e-12)
    assert result["wheel.alpha"] == approx(0.5 * sense)
    assert abs(mechanism.sweep(2)["drive"][1]) == 360


def test_the_fluctuation_of_a_given_flywheel():
    text = SHAPER.replace("fluctuation: 0.05", "flywheel: 444.84004556237136")
    result = planarkin.loads(text).analyze()
    assert result["drive.fluctuation"] == approx(0.05, rel=1e-6)
    fastest, slowest = result["crank.omega_max"], result["crank.omega_min"]
    assert (fastest + slowest) / 2 == approx(2 * math.pi, rel=1e-10)
    assert (fastest - slowest) / (2 * math.pi) == approx(result["drive.fluctuation"], rel=1e-8)


def test_a_rubbing_yoke_runs_as_its_own_equation_says():
    mechanism = planarkin.loads("""
        points: {O: [0, 0], Y: {near: [0.2, -1]}}
        links: {ground: [O], crank: {OA: 0.2}, yoke: {points: [Y], mass: 30}}
        joints:
          ways: {type: prismatic, link: yoke, line: {through: [0, -1], angle: 0}}
          block: {type: slider, point: A, guide: yoke, line: {through: Y, angle: 90}, friction: 0.2}
        loads: [{point: Y, force: [500, 0], when: Y.vx < 0}]
        drive: {link: crank, angle: 0, mean_omega: 10, fluctuation: 0.1}""")
    pose = mechanism.analyze()
    torque, flywheel = pose["drive.mean_effort"], pose["drive.flywheel"]

    def slope(angle, omega):
        sin, cos, alpha = math.sin(angle), math.cos(angle), 0.0
        for _ in range(40):
            push = -6 * (alpha * sin + omega[0] ** 2 * cos) - 500 * (sin > 0)  # block on yoke
            alpha = (torque + 0.2 * push * sin - 0.04 * abs(push * cos)) / flywheel
        return alpha / omega

    angles, speed = np.radians(np.arange(0, 361, 30)), [pose["crank.omega"]]
    own = solve_ivp(slope, angles[[0, -1]], speed, t_eval=angles, rtol=1e-11, atol=0, max_step=0.1)
    sweep = mechanism.sweep(13, start=0, end=360)
    assert sweep["crank.omega"] == approx(own.y[0], rel=1e-8)
    assert sweep["drive.effort"] == approx(torque, rel=1e-8)
    assert torque > 200 / (2 * math.pi) * 1.2


def test_the_cycle_of_a_geared_machine_is_that_of_its_slow_shaft():
    mechanism = planarkin.loads("""
        points: {O: [0, 0], Q: [1, 0]}
        links: {ground: [O, Q], pinion: [O], wheel: {QA: 0.5, mass: 4, center: A}}
        joints: {mesh: {type: gear, links: [pinion, wheel], centers: [O, Q], teeth: [20, 50]}}
        given: [angle QA = 0]
        gravity: 10
        drive: {link: pinion, mean_omega: 20, fluctuation: 0.01}""")
    assert mechanism.analyze()["drive.energy_swing"] == approx(40)
    assert mechanism.analyze()["drive.flywheel"] == approx(10 - 0.16)
    assert mechanism.sweep(5)["drive"][1] == 360


def test_the_time_ratio_follows_the_true_speed():
    mechanism = planarkin.loads(SHAPER.replace("0.05}", "0.4}"))
    start, turn = -math.degrees(math.asin(0.4)), 180 + math.degrees(math.asin(0.4))
    slow, quick = (
        trapezoid(1 / sweep["crank.omega"], sweep["drive"])
        for first, last in ((start, turn), (turn, start + 360))
        for sweep in [mechanism.sweep(4000, start=first, end=last)]
    )
    assert mechanism.analyze()["ram.time_ratio"] == approx(slow / quick, rel=2e-7)


def test_no_flywheel_is_needed_for_a_machine_that_is_steady_enough():
    loads = "loads: [{link: wheel, torque: sin(phi)}]\n"
    mechanism = planarkin.loads(
        WHEEL + loads + "drive: {link: wheel, mean_omega: 10, fluctuation: 0.1}"
    )
    result = mechanism.analyze()
    assert (result["drive.flywheel"], result["drive.fluctuation"]) == (0, approx(0.01))
    assert "no flywheel is needed" in mechanism.warnings[0]


@pytest.mark.parametrize(
    ("drive", "cause"),
    [
        ("{link: wheel, mean_omega: 1, flywheel: 1}", "stalls"),
        ("{link: wheel, mean_omega: 9, flywheel: 1, fluctuation: 0.1}", "cannot be given too"),
        ("{link: wheel, mean_omega: 9, epsilon: 1}", "cannot be given too"),
        ("{link: wheel, mean_omega: 9, fluctuation: 5}", "1/50 or 2%"),
        ("{link: wheel, omega: 9, flywheel: 5}", "mean_omega"),
        ("{link: wheel, omega: 9, effort: 5}", "omega0"),
        ("[{link: wheel, effort: 5}, {link: wheel}]", "one drive"),
    ],
)
def test_a_drive_that_cannot_be_is_refused(drive, cause):
    text = f"{WHEEL}loads: [{{link: wheel, torque: 90*sin(phi)}}]\ndrive: {drive}"
    result = run("analyze", "-", stdin=text)
    assert result.exit_code in (2, 3)
    assert result.stderr.startswith("<stdin>:4: ") and cause in result.stderr


def test_what_has_no_mass_or_no_cycle_is_refused():
    rocking = four_bar(3, 4, 2, 4, 60, (5, 2)).replace("omega: 2, epsilon: 1", "%s")
    for text, cause in (
        (rocking % "mean_omega: 5, flywheel: 1", "only rocks"),
        (rocking % "effort: 5", "nothing that has mass"),
        (
            WHEEL + "loads: {link: wheel, torque: phi}\ndrive: {link: wheel, mean_omega: 5}",
            "repeat",
        ),
    ):
        with pytest.raises(planarkin.NoSolutionError, match=cause):
            planarkin.loads(text)


def test_a_narrow_load_that_comes_only_once_makes_no_cycle():
    loads = "loads: [{link: wheel, torque: 5, when: 100 < drive < 101}]\n"
    with pytest.raises(planarkin.NoSolutionError, match="do not repeat"):
        planarkin.loads(WHEEL + loads + "drive: {link: wheel, mean_omega: 5}")


GEARED = """
points: {O: [0, 0], Q: [0.3, 0]}
links: {ground: [O, Q], motor: {points: [O], inertia: 0.05}, crank: {points: [Q], inertia: 2}}
joints: {mesh: {type: gear, links: [motor, crank], centers: [O, Q], teeth: [20, 100]}}
loads: [{link: crank, torque: %s}]
drive: {link: motor, angle: 0, mean_omega: 960 rpm, fluctuation: ±5%%}
"""


@pytest.mark.parametrize(
    ("load", "mean"),
    [
        ("2000, when: 0 < crank.angle < 60", 400 / 6),
        ("2000, when: 180 < crank.angle < 360", 200),
        ("{of: crank.angle, table: [[0, 600], [90, 0], [360, 0]]}", 15),
        ("abs(sin(phi/5)) - sin(phi/5)", 0.4 / math.pi),
    ],
)
def test_a_load_that_is_level_for_the_first_turns_does_not_shorten_the_cycle(load, mean):
    assert planarkin.loads(GEARED % load).analyze()["drive.mean_effort"] == approx(mean, rel=1e-10)


@pytest.mark.parametrize("when", ["", ", when: wheel.omega > 0"])
def test_the_time_at_which_a_braked_wheel_stops(when):
    loads = f"loads: [{{link: wheel, torque: -5{when}}}]\n"
    drive = "time: unknown\ndrive: {link: wheel, omega0: 10, effort: 0}\nknown: {wheel.omega: 0}"
    assert planarkin.loads(WHEEL + loads + drive).analyze()["time"] == approx(4, rel=1e-10)


@pytest.mark.parametrize(
    ("time", "speed", "known", "expected"),
    [
        ("{near: 5}", 10, "wheel.omega: 0", 4),
        ("{near: 3.9}", 10, "wheel.omega: 0", 4),
        ("{near: 300}", 10, "wheel.omega: 5", 2),
        ("unknown", 0.05, "wheel.omega: 0", 0.02),
    ],
)
def test_a_time_is_found_from_a_guess_at_which_all_is_at_rest(time, speed, known, expected):
    loads = "loads: [{link: wheel, torque: -5, when: wheel.omega > 0}]\n"
    drive = f"time: {time}\ndrive: {{link: wheel, omega0: {speed}, effort: 0}}\nknown: {{{known}}}"
    assert planarkin.loads(WHEEL + loads + drive).analyze()["time"] == approx(expected, rel=1e-9)


def test_a_motor_follows_its_curve():
    effort = "{of: wheel.omega, table: [[0, 10], [20, 0]]}"
    mechanism = planarkin.loads(WHEEL + f"drive: {{link: wheel, effort: {effort}}}")
    assert mechanism.analyze(6)["wheel.omega"] == approx(20 * (1 - math.exp(-1.5)), rel=1e-9)
