"""Drives that follow time, against closed forms."""

import math

import numpy as np
import pytest
from helpers import run
from pytest import approx

import planarkin

WHEEL = "points: {O: [0, 0], P: [0.5, 0]}\nlinks: {ground: [O], wheel: [O, P]}\n"


@pytest.mark.parametrize(
    ("drive", "law"),
    [
        ("omega: 2*t + 1", lambda t: (t**2 + t, 2 * t + 1, 2 + 0 * t)),
        ("omega: 3*sin(2*t)", lambda t: (3 * np.sin(t) ** 2, 3 * np.sin(2 * t), 6 * np.cos(2 * t))),
        ("omega0: 1 cw, epsilon: 4*t", lambda t: (2 * t**3 / 3 - t, 2 * t**2 - 1, 4 * t)),
        ("omega0: 60 rpm", lambda t: (2 * np.pi * t, 2 * np.pi + 0 * t, 0 * t)),
        (
            "omega0: 2, epsilon: -4*phi",
            lambda t: (np.sin(2 * t), 2 * np.cos(2 * t), -4 * np.sin(2 * t)),
        ),
        ("omega0: 0, epsilon: t + phi", lambda t: (np.sinh(t) - t, np.cosh(t) - 1, np.sinh(t))),
    ],
)
def test_a_motion_from_the_pose(drive, law):
    text = WHEEL + f"time: 1.5\ndrive: {{link: wheel, {drive}}}"
    mechanism = planarkin.loads(text)
    sweep, names = mechanism.sweep(7), ("wheel.turn", "wheel.omega", "wheel.alpha")
    assert sweep["drive"] == approx(np.linspace(0, 1.5, 7))
    for time, got in (
        (sweep["drive"], sweep),
        (1.5, mechanism.analyze()),
        (-1, mechanism.analyze(-1)),
    ):
        turn, omega, alpha = law(time)
        for name, true in zip(names, (np.degrees(turn), omega, alpha), strict=True):
            assert got[name] == approx(true, rel=1e-10, abs=1e-10)
    assert f"= {law(1.5)[1]:.4g} rad/s".replace("-", "−") in run("explain", "-", stdin=text).stdout


def test_a_plain_drive_moves_on_beside_one_that_starts_from_rest():
    now = planarkin.loads("""time: 2
points: {O: [0, 0], A: [1, 0], M: [0.5, 0]}
links: {ground: [O], tube: [O, A]}
joints: {ball: {type: slider, point: M, guide: tube, line: OA}}
drive: [{link: tube, omega: 3}, {joint: ball, v0: 0, a: 2 right}]""").analyze()
    assert (now["tube.turn"], now["ball.s"]) == approx((math.degrees(6), 4.5))
    assert (now["ball.coriolis"], now["drive2.speed"]) == approx((24, 4))


def test_a_turn_under_a_law_is_counted_from_the_start():
    mechanism = planarkin.loads(WHEEL + "time: 2\ndrive: {link: wheel, law: 5 + t^3}")
    assert mechanism.analyze()["wheel.turn"] == approx(math.degrees(8))
    assert mechanism.analyze(at=1)["wheel.turn"] == approx(math.degrees(1))


def test_one_coordinate_of_a_point_drives_a_linkage():
    text = "time: 1\npoints: {O: [0, 0], A: {near: [3, 4]}}\nlinks: {ground: [O], arm: {OA: 5}}\n"
    text += "drive: {point: A, x: 1 + 2*t}"
    now = planarkin.loads(text).analyze()
    assert (now["A.y"], now["A.vy"], now["A.ay"]) == approx((4, -1.5, -25 / 16))
    assert "= −0.5 rad/s (cw)" in run("explain", "-", stdin=text).stdout


@pytest.mark.parametrize(
    ("drive", "code", "says"),
    [
        ("link: wheel, omega: 1, epsilon: 2*t", 2, "Write omega0"),
        ("link: wheel, omega: 2*t, epsilon: 1", 2, "depends on time"),
        ("link: wheel, omega: 1, omega0: 1", 2, "Keep one"),
        ("link: wheel, omega: t*phi", 2, "cannot hold t"),
        ("link: wheel, omega0: 1, epsilon: exp(9*phi)", 3, "no finite value"),
        ("point: P, v: 2", 2, "laws for x, y or both"),
    ],
)
def test_refusals(drive, code, says):
    result = run("analyze", "-", stdin=WHEEL + f"time: 3\ndrive: {{{drive}}}")
    assert (result.exit_code, says in result.stderr) == (code, True), result.stderr


def test_a_param_named_t_keeps_a_speed_constant():
    now = planarkin.loads(WHEEL + "params: {t: 3}\ndrive: {link: wheel, omega: 2*t}").analyze()
    assert (now["wheel.omega"], now["wheel.alpha"]) == (6, 0)


def test_moving_a_drive_that_is_at_rest_points_to_omega0():
    text = WHEEL + "drive: {link: wheel, epsilon: 2}"
    assert "omega0" in run("analyze", "-", "--at", "90", stdin=text).stderr
    assert run("analyze", "-", stdin=text).stderr == ""
