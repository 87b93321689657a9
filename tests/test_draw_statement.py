"""The scheme's dimensions and rates, and the overlay of its positions."""

import cmath
import math
import re
from itertools import combinations

import pytest
from helpers import EXAMPLES, ROOT, four_bar, run, stem
from pictures import drawn

MECHANISMS = ROOT / "mechanisms"
FOUR_BAR = four_bar(10, 35, 30, 40, 50, (35, 30))


def numbers(drawing):
    return {text for text in drawing.texts if re.fullmatch(r"[\d.]+°?", text)}


def pivot(drawing):
    """Return O: of the two places that every position has, the left one."""
    one, *others = (set(drawing.lines[f"position {k}"][0]) for k in (2, 3, 4))
    shared = (at for at in one if all(any(abs(at - own) < 0.01 for own in o) for o in others))
    return min(shared, key=lambda at: at.real)


def test_the_given_lengths_and_angle_are_marked_and_nothing_that_follows(tmp_path):
    plain, marked = (
        drawn(tmp_path, "-", "scheme", *flags, stdin=FOUR_BAR) for flags in ((), ("--dimensions",))
    )
    assert numbers(marked) - numbers(plain) == {"10", "35", "30", "40", "50°"}


def test_a_length_that_is_sought_is_not_marked(tmp_path):
    text = (
        "params: {l: {near: 30}}\nknown: {B.x: 40}\n"
        "points: {O: [0, 0], B: {near: [40, 0]}}\n"
        "links: {ground: [O], crank: {OA: 30}, rod: {AB: l}}\n"
        "joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}\n"
        "drive: {link: crank, angle: 90, omega: 1}\n"
    )
    marked = numbers(drawn(tmp_path, "-", "scheme", "--dimensions", stdin=text))
    assert "30" in marked and "50" not in marked


@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_dimensions_and_rates_leave_the_labels_apart(tmp_path, path):
    for flag in ("--dimensions", "--rates"):
        assert drawn(tmp_path, path, "scheme", flag).misplaced() == []


def test_each_driven_link_shows_the_senses_of_its_rates(tmp_path):
    """At 60°, the rod of a steady crank-slider turns against the crank and is slowing down."""
    text = (
        "points: {O: [0, 0], B: {near: [4, 0]}}\n"
        "links: {ground: [O], crank: {OA: 1}, rod: {AB: 3}}\n"
        "joints: {piston: {type: slider, point: B, line: {through: O, angle: 0}}}\n"
        "drive: {link: crank, angle: 60, omega: 1}\n"
    )
    lines = drawn(tmp_path, "-", "scheme", "--rates", stdin=text).lines

    def sense(name):
        (arc,) = lines[name]
        middle = arc[len(arc) // 2]
        return math.copysign(1, cmath.phase((arc[-1] - middle) / (middle - arc[0])))

    assert [sense(name) for name in ("drive ω", "link ω", "link α")] == [1, -1, 1]


@pytest.mark.parametrize("steps", [12, 8])
def test_the_positions_are_the_numbered_rows_of_a_sweep(tmp_path, steps):
    flags = ["--steps", steps] * (steps != 12)
    drawing = drawn(tmp_path, "-", "positions", *flags, stdin=FOUR_BAR)
    table = run(
        "sweep", "-", "--numbered", "--get", "B.x,B.y", "--format", "csv", *flags, stdin=FOUR_BAR
    ).stdout
    rows = [[float(cell) for cell in line.split(",")] for line in table.splitlines()[1:]]
    assert [row[0] for row in rows] == list(range(1, steps + 1))
    for number, _, x, y in rows[1:]:
        places = drawing.lines[f"position {number:.0f}"][0]
        wanted = pivot(drawing) + complex(x, y) / drawing.scale("l")
        assert min(abs(at - wanted) for at in places) < 0.02


def test_the_limit_positions_have_the_crank_in_line_with_the_coupler(tmp_path):
    drawing = drawn(tmp_path, "-", "positions", stdin=FOUR_BAR)
    places = [at for name in "ab" for at in drawing.lines[f"position {name}"][0]]
    reaches = {round(abs(at - pivot(drawing)) * drawing.scale("l"), 1) for at in places}
    assert reaches == {0, 10, 40, 35 - 10, 35 + 10}
    assert "position c" not in drawing.lines


@pytest.mark.parametrize("show", ["velocity", "acceleration"])
@pytest.mark.parametrize("name", ["crank_and_roller", "class_three_six_bar", "shaper"])
def test_no_vector_of_a_polygon_hides_another(tmp_path, name, show):
    drawing = drawn(tmp_path, MECHANISMS / f"{name}.yaml", show)
    names = {name for name, start, end in drawing.segments() if abs(end - start) > 8}
    lines = [line for name in names for line in drawing.lines[name]]
    assert len(lines) > 2
    for one, other in combinations(lines, 2):
        back = zip(one, other[::-1], strict=False)  # one vector may have two names, and one arrow
        assert max(abs(a - b) for a, b in back) > 0.4
