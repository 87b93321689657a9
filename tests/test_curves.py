"""Paths of any shape, against closed forms and against lines and circles."""

import json
import math

import numpy as np
import pytest
from builders import (
    build,
    loaded,
    ring_round_circle,
    rolling_inside,
    rolling_outside,
    slider_on_circle,
    with_masses,
)
from helpers import run
from pytest import approx
from scipy.integrate import quad

import planarkin


def arm(curve, near="[0, 60]", angle=90):
    return (
        f"units: mm\npoints: {{O: [0, 0], P: {{near: {near}}}}}\n"
        "links: {ground: [O], arm: {OA: 200}}\njoints:\n"
        "  fork: {type: slider, point: P, guide: arm, line: OA}\n"
        f"  slot: {{type: slider, point: P, curve: {curve}}}\n"
        f"drive: {{link: arm, angle: {angle}, omega: 2}}\n"
    )


def wheel(curve, radius, x, y, side="above"):
    return (
        f"points: {{C: {{near: [{x}, {y}]}}}}\nlinks: {{wheel: [C]}}\njoints:\n"
        f"  road: {{type: rolling, link: wheel, center: C, radius: {radius}, curve: {curve}, "
        f"side: {side}}}\ngiven: [C.x = {x}]\ndrive: {{joint: road, v: 3}}\n"
    )


def refusal(text, *words, code=3):
    result = run(*(words or ["analyze"])[:1], "-", *words[1:], stdin=text)
    assert result.exit_code == code, result.stderr
    assert result.stderr.startswith("<stdin>:")
    return result.stderr


@pytest.mark.parametrize(
    "kind", [slider_on_circle, rolling_outside, rolling_inside, ring_round_circle]
)
@pytest.mark.parametrize("form", ["polar", "parametric"])
@pytest.mark.filterwarnings("ignore:.*loses contact")
def test_a_circle_given_as_a_curve_equals_circle(kind, form):
    plain = with_masses(build(kind, 0), friction=0.1)
    curved = json.loads(json.dumps(plain))
    r = curved["joints"]["j"].pop("circle")["radius"]
    shape = {"r": r} if form == "polar" else {"x": f"{r}*cos(u)", "y": f"{r}*sin(u)"}
    curved["joints"]["j"]["curve"] = {**shape, "origin": "K", "angle": 20}
    at = loaded(plain).analyze()["crank.angle"] + 4
    one, two = (loaded(file).analyze(at=at) for file in (plain, curved))
    forces = ["j.normal", "j.friction", "rod@P.fx", "coupler@A.fy", "j.contact_x", "j.contact_y"]
    for name in [*one, *forces]:
        assert two[name] == (
            approx(one[name], 1e-8, 1e-8) if isinstance(one[name], float) else one[name]
        ), name


def test_a_pin_keeps_to_its_own_petal_of_a_rose():
    sweep = planarkin.loads(arm("{r: 50*cos(2*θ)}", "[45, 8]", 10)).sweep(steps=72)
    theta = np.radians(sweep["drive"])
    r, slope = 50 * np.cos(2 * theta), -100 * np.sin(2 * theta)
    assert sweep["P.x"] == approx(r * np.cos(theta), abs=1e-8)
    assert sweep["P.v"] == approx(2 * np.hypot(r, slope), rel=1e-8)


def test_a_spiral_runs_between_its_ends_and_has_rates_there():
    text = arm("{r: 10 + 10*theta, to: 720}", "[10, 0]", 0)
    sweep = planarkin.loads(text).sweep(steps=5)
    theta = np.radians([0, 180, 360, 540, 720])
    assert list(sweep["drive"]) == [0, 180, 360, 540, 720]
    assert sweep["P.v"] == approx(2 * np.hypot(10 + 10 * theta, 10))
    arcs = [quad(lambda t: math.hypot(10 + 10 * t, 10), 0, end)[0] for end in theta]
    assert sweep["slot.s"] == approx(arcs, rel=1e-11)
    summary = json.loads(run("sweep", "-", "--summary", "--format", "json", stdin=text).stdout)
    assert summary["limit_positions"] == approx([0, 720], abs=1e-10)
    assert "At 720°, P reaches an end of the curve" in refusal(text, "analyze", "--at", "730")


def test_a_spiral_from_the_arms_own_axis_ends_there():
    sweep = planarkin.loads(arm("{r: 10*theta, to: 90}", "[4, 7]", 60)).sweep(steps=3)
    assert sweep["drive"] == approx([0, 45, 90], abs=1e-7)


def test_a_wheel_goes_far_over_waves():
    result = planarkin.loads(wheel("{y: sin(x)}", 0.5, -1.5, -0.5)).analyze(at=12)
    start = planarkin.loads(wheel("{y: sin(x)}", 0.5, -1.5, -0.5)).analyze()["road.contact_x"]
    x = result["road.contact_x"]
    turned = math.atan(math.cos(x)) - math.atan(math.cos(start))
    assert quad(lambda t: math.hypot(1, math.cos(t)), start, x)[0] - 0.5 * turned == approx(12)
    assert result["road.contact_y"] == approx(math.sin(x))
    assert result["wheel.turn"] == approx(-math.degrees(12 / 0.5))
    curvature = abs(math.sin(x)) / math.hypot(1, math.cos(x)) ** 3
    assert result["road.a_rel_n"] == approx(9 / (1 / curvature + math.copysign(0.5, math.sin(x))))


def test_a_bump_that_is_small_beside_the_mechanism_is_not_skipped():
    text = wheel("{y: 0.02*exp(-(x/0.02)^2), from: -1, to: 1}", 0.05, -0.5, 0.05)
    assert "too large for a hollow" in refusal(text, "analyze", "--at", "1")


def test_a_spline_passes_through_its_points_with_continuous_curvature():
    points = [[0, 0], [1, 1], [3, 1.5], [5, 0], [6, 0]]
    text = wheel(f"{{points: {points}}}", 0.1, 2, 2)
    sweep = planarkin.loads(text).sweep(steps=4001)
    x, y = sweep["road.contact_x"], sweep["road.contact_y"]
    assert np.interp([p[0] for p in points], x, y) == approx([p[1] for p in points], abs=1e-5)
    assert np.abs(np.diff(sweep["C.ay"])).max() < 0.005 * np.ptp(sweep["C.ay"])


def test_two_curves_cross_and_a_graph_may_be_in_y():
    result = planarkin.loads(
        "points: {P: {near: [1.1, 0.9]}, Y: [0, 0]}\nlinks: {yoke: [Y]}\njoints:\n"
        "  ways: {type: prismatic, link: yoke, line: {angle: 0}}\n"
        "  a: {type: slider, point: P, curve: {y: x^2}}\n"
        "  b: {type: slider, point: P, guide: yoke, curve: {x: y^2}}\ndrive: {joint: ways, v: 3}"
    ).analyze()
    assert (result["P.x"], result["P.vx"], result["P.vy"]) == approx((1, -1, -2))


ELLIPSE = (
    "points: {O: [0, 0], F: [0, %s]}\nlinks: {ground: [O], disc: [O], stem: [F]}\njoints:\n"
    "  guide: {type: prismatic, link: stem, line: {angle: 90}}\n"
    "  touch: {type: slider, point: F, guide: disc, curve: {x: 6*cos(u), y: 4*sin(u), %s}}\n"
)


def test_the_pose_may_turn_a_curve_to_meet_its_rider():
    text = ELLIPSE.replace("disc: [O]", "disc: {OA: 1}").replace(
        "F: [0", "A: {near: [1, 1]}, F: [0"
    )
    result = planarkin.loads(text % (5, "relative_to: OA") + "drive: {link: disc}").analyze()
    sine = math.sqrt((1 / 16 - 1 / 25) / (1 / 16 - 1 / 36))
    assert result["disc.angle"] == approx(math.degrees(math.asin(sine)))


@pytest.mark.filterwarnings("ignore:.*limit position")
def test_a_pose_at_a_dead_point_can_be_swept():
    sweep = planarkin.loads(ELLIPSE % (6, "angle: 90") + "drive: {joint: guide, v: 1}").sweep(
        steps=3
    )
    angle = np.radians(sweep["disc.angle"])
    assert sorted(sweep["F.y"]) == approx([4, 5, 6])
    assert sweep["F.y"] == approx(1 / np.hypot(np.cos(angle) / 6, np.sin(angle) / 4))


@pytest.mark.parametrize(
    ("text", "words", "says"),
    [
        (arm("{r: 50*(1 - cos(theta))}"), "sweep", "At about 360°, P reaches a cusp"),
        (arm("{r: 50*(1 + cos(theta))}"), "analyze --at 180", "about 180°, P reaches a cusp"),
        (
            wheel("{y: -abs(x)}", 1, 3, -2),
            "analyze --at -9",
            "reaches a corner of the curve of road, at [0, 0]",
        ),
        # It is wedged when its centre is on the axis, at x² + 4 = r².
        (
            wheel("{y: x^2/4}", 3, 4, 12),
            "analyze --at -20",
            "[2.236, 1.25] in its axes: the largest radius that fits is 2 m",
        ),
        (wheel("{y: x^2/4}", 3, 0, 3), "analyze", "in the pose, the wheel at C is too large"),
        (
            wheel("{y: abs(x)}", 1, 3, 4),
            "analyze --at -9",
            "about -4.243 m, the wheel at C is too large",
        ),
        (wheel("{x: 6*cos(u), y: 2*sin(u)}", 1, 0, -1, "inside"), "sweep", "fits is 0.66667 m"),
        (wheel("{y: x^2/4}", 1, 0, 1, "left"), "analyze", "not on the side 'left'"),
        (ELLIPSE % (5, "angle: 0") + "drive: {link: disc}", "analyze", "F is 1 m off the curve"),
        (arm("{x: 9*sin(u), y: 9 + 9*sin(2*u)}", "[0, 9]"), "analyze", "on two parts of the curve"),
    ],
)
def test_what_a_rider_cannot_pass_is_said(text, words, says):
    assert says in refusal(text, *words.split())


@pytest.mark.parametrize(
    ("curve", "says"),
    [
        ("x^2", "a curve is a mapping"),
        ("{y: x, r: 2}", "needs one shape"),
        ("{y: t^2}", "The variable here is x"),
        ("{r: 2, closed: true}", "`closed` is not for this kind"),
        ("{y: x, from: 2, to: 1}", "`from` must be less than `to`"),
        ("{x: 1, y: 2}", "the curve has no length"),
        ("{y: x, origin: P}", "both the origin"),
        ("{points: [[0, 0]]}", "from 2 points"),
        ("{points: [[0, 0], [1, 1], [1, 1]]}", "repeats the one before"),
        (json.dumps({"points": [[k, 0] for k in range(5001)]}), "limit of 5,000"),
        ("{r: 60 + sin(100000*theta)}", "bends too often"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_curves(curve, says):
    result = run("analyze", "-", stdin=arm(curve))
    assert result.exit_code == 2
    assert says in result.stderr


def test_inside_needs_a_closed_curve():
    assert "encloses nothing" in refusal(wheel("{y: x^2}", 1, 0, 1, "inside"), code=2)


@pytest.mark.parametrize(
    ("curve", "says"),
    [
        ("{x: 60*cos(u), y: 60*sin(u), to: 180}", "Write 180 deg"),
        ("{y: 6 + x^2 cm}", "but x in it is in the file's unit"),
    ],
)
def test_a_unit_that_may_not_be_meant_is_doubted(curve, says):
    assert says in run("analyze", "-", stdin=arm(curve)).stderr


def test_a_curves_param_may_be_unknown():
    text = "params: {b: {near: 50}}\n" + arm("{r: b*(2 - cos(theta))}") + "known: {P.v: 200}"
    assert planarkin.loads(text).analyze()["b"] == approx(100 / math.sqrt(5))
