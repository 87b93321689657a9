"""Finding the pose: statements, hints, assemblies, surplus equations and refusals."""

import cmath
import math
from itertools import pairwise

import pytest
from helpers import CASES, four_bar
from pytest import approx

import planarkin

CRANK_SLIDER = """
points: {O: [0, 0], %s}
links: {ground: [O], crank: {OA: 3}, rod: {%s}}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
given: [%s]
drive: {link: crank, omega: 1}
"""


def posed(given, rod="AB: 4", points="A: {near: [2, 2]}, B: {near: [6, 0]}"):
    return planarkin.loads(CRANK_SLIDER % (points, rod, given))


@pytest.mark.parametrize(
    "given",
    [
        "OB = 5",
        "OA perpendicular to AB",
        "OA ⊥ AB",
        "angle OAB = 90",
        "∠BOA = atan(4/3)",
        "angle AB = -asin(3/5)",
        "Angle OA = acos(0.6)",
        "A.y = 2.4",
        "B.x = 5",
    ],
)
def test_any_statement_may_fix_a_3_4_5_triangle(given):
    result = posed(given).analyze()
    assert (result["A.x"], result["A.y"], result["B.x"]) == approx((1.8, 2.4, 5))


def test_a_statement_at_its_extreme_value_gives_an_exact_pose():
    result = posed("angle OBA = 30", "AB: 6").analyze()  # only with the crank upright
    assert (result["A.x"], result["rod.omega"], result["rod.ic_y"]) == (0, 0, None)
    assert result["rod.motion"] == "instant translation"


def test_close_twins_among_coupled_solutions_are_told_apart_by_a_hint():
    text = (
        four_bar(2, 4, 5, 6, 0, (0, 0))
        .replace("angle: 0, ", "")
        .replace("AB: 4", "AB: 4, points: [A, B, M]")
    )
    text = text.replace(
        "B: {near: [0, 0]}", "A: {near: [-1.4, -1.4]}, M: {along: AB, fraction: 0.5}"
    )
    result = planarkin.loads(text + "given: [angle AOM = 88.59]").analyze()
    a, m = (complex(result[f"{p}.x"], result[f"{p}.y"]) for p in "AM")
    assert abs(a - complex(-1.4, -1.4)) < 0.05
    assert abs(math.degrees(cmath.phase(m / a))) == approx(88.59)


def test_placements():
    result = planarkin.loads("""
    points:
      O: [1, 1]
      A: {from: O, distance: 2, angle: 90}
      B: {from: A, distance: 1, angle: -90, relative_to: OA}
      C: {along: OA, distance: -3}
      D: {along: AB, fraction: 2.5}
      elbow: {along: O-B, fraction: 1/2}
    links: {ground: [O], plate: [O, A, B, C, D, elbow]}
    drive: {link: plate, omega: 1}
    """).analyze()
    places = [(result[f"{p}.x"], result[f"{p}.y"]) for p in ("B", "C", "D", "elbow")]
    assert places == [(2, 3), (1, -2), (3.5, 3), (1.5, 2)]


def test_hints_pick_the_assembly_and_a_number_overrides_them():
    up, down = four_bar(1, 3, 3, 4, 0, (2, 2)), four_bar(1, 3, 3, 4, 0, (2, -2))
    height = math.sqrt(9 - 1.5**2)
    assert planarkin.loads(up).analyze()["B.y"] == approx(height)
    assert planarkin.loads(down).analyze()["B.y"] == approx(-height)
    assert planarkin.loads(down, assembly=1).analyze()["B.y"] == approx(height)
    assert planarkin.loads(up, assembly=2).analyze()["B.y"] == approx(-height)
    with pytest.raises(planarkin.NoSolutionError, match="no assembly 3"):
        planarkin.loads(up, assembly=3)


def test_without_a_deciding_hint_the_highest_is_taken_with_a_warning():
    with pytest.warns(planarkin.PlanarkinWarning, match=r"B: \{near: \[2.5, 2.598\]\}"):
        assert planarkin.loads(four_bar(1, 3, 3, 4, 0, (2, 0))).analyze()["B.y"] > 0


def test_a_hinted_place_that_the_rest_rules_out_is_warned_of():
    text = four_bar(1, 3, 3, 4, 0, (2, 2)).replace("ground: [O, C]", "ground: [O, C], arm: {BD: 1}")
    text += "joints: {rail: {type: slider, point: D, line: {through: [0, -3], angle: 0}}}\n"
    with pytest.warns(planarkin.PlanarkinWarning) as caught:
        planarkin.loads(text)
    assert any("nearer to its hint" in str(warning.message) for warning in caught)


def test_a_rounded_surplus_length_is_dropped_with_a_warning():
    with pytest.warns(planarkin.PlanarkinWarning, match=r"AB = 5.196 is a surplus[^$]*5\.19615"):
        result = posed("angle OA = 60, OA perpendicular to AB", "AB: 5.196").analyze()
    assert result["B.x"] == approx(6, rel=1e-12)


def test_a_larger_mismatch_names_the_statements_and_the_value_that_fits():
    with pytest.raises(planarkin.NoSolutionError, match=r"AB = 5.25 is at odds[^$]*5\.19615"):
        posed("angle OA = 60, OA perpendicular to AB", "AB: 5.25")


def test_a_loop_that_narrowly_cannot_close_is_an_error():
    with pytest.raises(planarkin.NoSolutionError, match="-90° to 90°"):
        planarkin.loads(four_bar(3, 3, 2, 4, 90.001, (3, 2)))


def test_every_assembly_of_a_class_three_group_is_found():
    """Driven by AB the same six-bar is made of dyads, so a scan counts where EF fits."""
    text = (CASES / "pins" / "stephenson_triad.yaml").read_text(encoding="utf-8")

    def corners(start, end, near, far):
        distance = abs(end - start)
        along = (distance**2 + near**2 - far**2) / (2 * distance)
        height = (near**2 - along**2) ** 0.5
        return [start + complex(along, h) * (end - start) / distance for h in (height, -height)]

    misses = []
    for step in range(20_000):
        b = 7 + 4j + 148**0.5 * complex(math.cos(step / 3183), math.sin(step / 3183))
        if abs(b - 23 - 10j) > 481**0.5 - 229**0.5:
            es = [
                e
                for c in corners(b, 23 + 10j, 481**0.5, 229**0.5)
                for e in corners(b, c, 530**0.5, 149**0.5)
            ]
            misses.append((step, [abs(e - 43 - 32j) > 634**0.5 for e in es]))
    count = sum(
        x != y
        for (i, one), (j, two) in pairwise(misses)
        if j == i + 1
        for x, y in zip(one, two, strict=True)
    )
    planarkin.loads(text, assembly=count)
    with pytest.raises(planarkin.NoSolutionError, match=f"has {count} poses"):
        planarkin.loads(text, assembly=count + 1)


def test_a_law_poses_a_drive_only_if_nothing_else_does():
    text = "time: 2\npoints: {O: [0, 0]}\nlinks: {ground: [O], arm: {OA: 1}}\n"
    text += "drive: {link: arm, law: t^2/8}\n"
    free, fixed = (planarkin.loads(text + more).analyze() for more in ("", "given: [A.x = 1]"))
    assert (free["arm.angle"], fixed["arm.angle"]) == approx((math.degrees(0.5), 0))
    assert (fixed["arm.omega"], fixed["arm.alpha"]) == (0.5, 0.25)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (four_bar(1, 3, 1, 3, 0, (4, 0)), "change point"),
        (
            four_bar(1, 3, 3, 4, 0, (2, 2)).replace("drive: ", "drive:\n- {link: rocker}\n- "),
            "2 drives",
        ),
        (
            "points: {O: [0, 0], A: [1, 0], C: [2, 0]}\n"
            "links: {ground: [O, C], a: [O, A], b: [A, C]}\ndrive: {link: a, omega: 1}",
            "cannot move",
        ),
    ],
)
def test_drives_that_do_not_match_the_freedoms(text, cause):
    with pytest.raises(planarkin.NoSolutionError, match=cause):
        planarkin.loads(text)


def test_a_pose_next_to_a_dead_point_is_warned_of():
    with pytest.warns(planarkin.PlanarkinWarning, match="near to a dead point"):
        planarkin.loads(four_bar(3, 3, 2, 4, 89.999999, (3, 2)))


def test_a_forgotten_guide_is_pointed_out():
    text = (CASES / "pins" / "shaper.yaml").read_text(encoding="utf-8")
    with pytest.raises(planarkin.NoSolutionError, match="Write guide: lever"):
        planarkin.loads(text.replace("guide: lever, ", ""))
