"""Each row of the page of problems quotes its example, and that example has its closed form."""

import cmath
import re
from math import acos, asin, cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from helpers import ROOT

import planarkin

PAGE = (ROOT / "docs" / "problems.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\| .* \| (.*) \| `(\w+)` \|$", PAGE)


def cross(a, b):
    return (a.conjugate() * b).imag


def four_bar():
    a = cmath.rect(60, radians(60))
    gap = abs(200 - a)
    b = a + cmath.rect(180, cmath.phase(200 - a) + acos((180**2 + gap**2 - 130**2) / (360 * gap)))
    return {"rocker.omega": -4 * pi * cross(a, b - a) / cross(b - 200, b - a)}


def class_three():
    """A rod's two ends have equal velocities along it."""
    rods = [(4 + 3j, 28 + 8j), (30 - 22j, 44 + 2j), (62 + 34j, 42 + 20j)]
    rows = [[(b - a).real, (b - a).imag, cross(b, b - a)] for a, b in rods]
    return {"plate.omega": np.linalg.solve(rows, [5 * cross(4 + 3j, 24 + 5j), 0, 0])[2]}


def eccentric():
    arm = cmath.rect(12, radians(40))
    face = cmath.rect(1, cmath.phase(70 + arm) + asin(25 / abs(70 + arm)))
    return {"follower.omega": cross(face, 8j * arm) / ((70 + arm) / face).real}


def piston_slope(r, rod, phi):
    """The derivative of a piston's distance from the shaft, by the angle from top dead centre."""
    return -r * np.sin(phi) * (1 + r * np.cos(phi) / np.sqrt(rod**2 - (r * np.sin(phi)) ** 2))


def four_stroke():
    degrees = (np.arange(720_000) + 0.5) / 1000
    table = [0, 270, 360, 360, 420, 540, 540, 720], [0, 0, 1.2, 4, 1.2, 0.2, 0, 0]
    force = np.interp(degrees, *table) * 1e6 * pi * 0.04**2
    return {"drive.mean_effort": np.mean(force * piston_slope(0.05, 0.2, np.radians(degrees)))}


ENGINE = -4000 * piston_slope(0.045, 0.16, radians(50)) - 0.7 * 9.81 * 0.0315 * cos(radians(50))
BOOM = acos((1.2**2 + 0.97 - 1.55**2) / (2.4 * sqrt(0.97)))
CLOSED_FORMS = {
    "four_bar": four_bar(),
    "crank_slider": {"rod.omega": -500 / sqrt(350**2 - 7500)},
    "crank_and_roller": {"B.v": 20 * sqrt(3) * pi},
    "toggle_press": {"D.v": 1.5 * pi * tan(pi / 6)},
    "class_three_six_bar": class_three(),
    "shaper": {"lever.omega": 3 * pi * 120 * 270 / 140_400},
    "swivel_collar": {"rod.omega": 1.2, "collar.coriolis": 2.4 * 1200 / sqrt(500)},
    "scotch_yoke": {"Y.vx": -48 * sin(radians(50))},
    "curved_slot": {"P.v": 3 * sqrt(16**2 + 48)},
    "eccentric_cam": eccentric(),
    "roller_follower": {"F.v_max": 50 * (20 * pi / 3) / radians(130)},
    "planetary_gear": {"arm.omega": pi},
    "movable_pulley": {"C.v": 15, "C.a": 5},
    "hydraulic_boom": {"boom.omega": 0.155 / (1.2 * sqrt(0.97) * sin(BOOM))},
    "differential": {"planet.omega": 4 - 1.5 * (10 - 4)},
    "point_on_plate": {"groove.coriolis": 40 * pi / 3},
    "free_plate": {"A.v": sqrt(17), "plate.omega": pi / 3},
    "ladder": {"B.vy": -1.5, "B.ay": -100 / 64},
    "winch": {"time": 0.5, "M.v": 60, "M.a": 120 * sqrt(5)},
    "quick_return": {"r": 300 * sin(pi / 6)},
    "trammel": {"B.a": 4 / sin(pi / 6) ** 3},
    "held_piston": {"P": 20 / 0.1, "piston.normal": 200 / sqrt(8)},
    "engine": {"drive.load": ENGINE},
    "released_rod": {"rod.alpha": -1.5 * 9.81 / 1.2, "O.force": 9.81},
    "hoist": {"C.a": (800 - 1000 * (0.5 + 0.2 * cos(pi / 6))) / (1000 / 9.81 + 22.5)},
    "four_stroke": four_stroke(),
}


def test_every_example_on_the_page_has_a_closed_form():
    assert {name for _, name in ROWS} == set(CLOSED_FORMS)


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_an_example_has_its_lines_and_its_answer(name):
    text = (ROOT / "mechanisms" / f"{name}.yaml").read_text(encoding="utf-8")
    quoted = [part for cell, own in ROWS if own == name for part in re.findall("`(.*?)`", cell)]
    assert [part for part in quoted if part not in text] == []
    analysis, expected = planarkin.loads(text).analyze(), CLOSED_FORMS[name]
    # The hoist's rope is laid along the slope to four digits.
    assert {key: analysis[key] for key in expected} == pytest.approx(
        expected, rel=1e-3 if name == "hoist" else 1e-8
    )
