"""A solution works only towards what is asked, derives that, and gives away nothing before."""

import math
import re

import pytest
from calculator import METHODS, Marker
from helpers import CASES, EXAMPLES, ROOT, stem
from test_explain import explained, result_of
from test_explain_problems import PROBLEMS

from planarkin.language.symbols import Symbol
from planarkin.results.names import all_quantities, pair
from planarkin.solution.document import Stated
from planarkin.solution.worked import worked_solution
from planarkin.unknowns.opening import open_study

BUNDLED = ROOT / "mechanisms"
FILES = {path.stem: path.read_text("utf-8") for path in EXAMPLES} | PROBLEMS
NO_STEPS = ("motion", "s", "angle", "d_inertia", "effort", "inertia", "load")
OF_PROFILE = ("contact_x", "contact_y", "profile_x", "profile_y", "rho")


@pytest.mark.parametrize("name", sorted(set(FILES) - {"four_stroke", "hoist", "jansen_leg"}))
def test_each_field_alone_follows_from_the_lines_that_are_kept(name):
    study = open_study(FILES[name])
    results, links = study.instant(), study.description.links
    quantities = [q for q in all_quantities(study.description, True) if q.field not in NO_STEPS]
    quantities = [q for q in quantities if q.owner == "point" or q.field not in OF_PROFILE]
    quantities += [
        pair(link, own.points[1], own.points[0], field)
        for link, own in list(links.items())[1:]
        for field in ("v", "a", "a_n", "a_t", "length") * (len(own.points) > 1)
    ]
    fixed = {joint for joint, track in results.graph.tracks.items() if not track.guide}
    for index, quantity in list(enumerate(quantities))[len(name) % 3 :: 3]:
        true = results.value(quantity)
        if not isinstance(true, float) or (quantity.owner == "joint" and quantity.name in fixed):
            continue
        solution = worked_solution(results, METHODS[index % 4], study, get=[quantity])
        marker = Marker(results)
        marker.whole = False
        marker.mark(solution)
        answer = solution.sections[-1].steps[0].lines[0].parts[0]
        assert isinstance(answer, Stated), quantity
        if quantity.spec.has("heading"):
            assert math.degrees(marker.headings[answer.value.symbol]) == pytest.approx(true)
        else:
            true = math.radians(true) if quantity.kind == "angle" else true
            assert abs(marker.numbers[answer.value.symbol]) == pytest.approx(abs(true), abs=1e-9)


def test_no_step_is_shown_that_the_answer_does_not_need():
    page = explained(BUNDLED / "shaper.yaml", "--get", "lever.omega")
    working = page.split("Solution")[1]
    assert "ω_3 = v_A^e/BA" in working
    assert [
        word for word in ("Acceleration", "v_C", "v_D", "CD", "v_A^r =") if word in working
    ] == []
    assert "Find\n====\nω_3.\n" in page


def test_get_takes_the_place_of_find_and_keeps_its_unit():
    source = FILES["crank_slider"] + "find: {B.a: , rod.omega: {unit: rpm}}"
    page = explained(source, "--get", "rod.omega")
    omega = -10 * 100 * 0.5 / math.sqrt(350**2 - 7500)
    assert page.endswith(f"= −{-omega:.4g} rad/s = −{-omega * 30 / math.pi:.4g} rpm (cw)\n")
    assert "a_B" not in page


@pytest.mark.parametrize("omega", ["90 rpm", "90 об/мин", "n"])
def test_revolutions_become_radians(omega):
    source = (
        FILES["shaper"].replace("n: 90", "n: 90 rpm").replace("omega: n rpm", f"omega: {omega}")
    )
    page = explained(source)
    assert "n_1 = 90 rpm (ccw)" in page and "ω_1 = π·n_1/30 = π·90/30 = 9.425 rad/s" in page


@pytest.mark.parametrize(
    "name", sorted({path.stem for path in EXAMPLES} - {"class_three_six_bar", "winch"})
)
def test_no_length_or_coordinate_just_appears(name):
    study = open_study(FILES[name])
    parts = (
        part for line in worked_solution(study.instant(), study=study).lines for part in line.parts
    )
    taken = [part.value.symbol for part in parts if getattr(part, "source", "") == "measured"]
    assert [symbol for symbol in taken if symbol.letter in ("", "x", "y", "θ")] == []


def test_a_position_that_no_triangle_gives_is_owned_up_to():
    page = explained(BUNDLED / "class_three_six_bar.yaml", "--at", "20")
    assert "its coordinates are found numerically" in page


def test_the_triangle_of_a_four_bar():
    page = explained(BUNDLED / "four_bar.yaml", "--digits", "9")
    diagonal = math.sqrt(60**2 + 200**2 - 60 * 200)
    corner = math.degrees(math.acos((180**2 + diagonal**2 - 130**2) / (2 * 180 * diagonal)))
    assert result_of(page, "AC") == pytest.approx(diagonal)
    assert f"= {corner:.7f}°" in page.split("∠BAC = arccos")[1].splitlines()[0]


@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_angles_keep_one_precision(path):
    assert len({len(decimals) for decimals in re.findall(r"\.(\d+)°", explained(path))}) <= 1


@pytest.mark.parametrize(
    ("drive", "step"),
    [("sun", "ω_3 = −v_K1/P3K1"), ("arm", "ω_2 = −v_A/P2A"), ("planet", "v_A = ω_2·P2A")],
)
def test_a_planet_starts_from_its_contact_with_the_fixed_wheel(drive, step):
    source = FILES["planetary_gear"].replace("link: sun, omega", f"link: {drive}, omega")
    page = explained(source, "--method", "centres")
    assert "rolls on the fixed wheel" in page
    assert step in page
    assert "Willis" not in page.split("Accelerations")[0]
    sun, arm = (
        result_of(page, "ω_" + re.search(rf"(\d) {link}", page)[1]) for link in ("sun", "arm")
    )
    assert sun / arm == pytest.approx(1 + 84 / 36, rel=1e-3)


def test_a_gear_train_gives_its_ratio_and_no_accelerations():
    page = explained(BUNDLED / "planetary_gear.yaml", "--get", "arm.omega")
    assert page.endswith("  - ω_2 = 3.142 rad/s = 30 rpm (ccw)\n  - i_12 = 3.333\n")
    assert "Accelerations" not in page and "v_M" not in page


def test_the_centre_of_accelerations_of_a_wheel():
    wheel = """
points: {C: [0, 2]}
links: {wheel: [C]}
joints: {road: {type: rolling, link: wheel, center: C, radius: 2, line: {angle: 0}}}
drive: {joint: road, v: 2, a: 2}
"""
    page = explained(wheel, "--get", "wheel.ac_x,wheel.ac_y")  # ω² = |α| = 1
    assert "= 45°" in page and result_of(page, "Q1C") == pytest.approx(math.sqrt(2), rel=1e-3)
    assert page.endswith("x_Q1 = 1 m\n  - y_Q1 = 1 m\n")


def test_components_are_equated():
    page = explained(BUNDLED / "crank_slider.yaml", "--method", "components")
    assert (
        "v_B = v_A + ω_2 × r_{B/A}" in page and "a_B = a_A − ω_2²·r_{B/A} + α_2 × r_{B/A}" in page
    )
    assert "along y: 0 = v_Ay + ω_2·r_{B/A,x}" in page


def test_what_follows_from_an_unknown_is_not_given():
    source = (
        FILES["crank_slider"].replace("r: 100", "r: {near: 90}") + "known: {A.v: 1000}\nfind: [r]"
    )
    given, rest = explained(source).split("Find\n")
    assert "OA" not in given and "AB = 350 mm" in given and "v_A = 1000 mm/s\n" in given
    assert "OA = 100 mm" in rest and "v_A = ω_1·OA" in rest
    assert "ω" not in explained(BUNDLED / "ladder.yaml").split("Find\n")[0]


def test_what_no_step_derives_is_said_to_be_computed():
    page = explained(BUNDLED / "shaper.yaml", "--get", "ram.stroke,D.a_permanent")
    assert "One position does not give ram.stroke" in page
    assert "do not derive D.a_permanent" in page and "a_D =" in page


def test_a_reaction_needs_only_its_own_group():
    page = explained(CASES / "forces" / "three_links_on_a_pin.yaml", "--get", "C.force")
    assert "Equilibrium of the crank" not in page and "virtual power" not in page


def test_the_reduced_inertia_comes_from_the_velocities():
    study = open_study(FILES["engine"])
    solution = worked_solution(study.instant(), study=study, get=[study.quantity("drive.inertia")])
    marker = Marker(study.instant())
    marker.mark(solution)
    rates = {
        name: study.instant().value(study.quantity(name)) for name in ("S.v", "B.v", "rod.omega")
    }
    twice = (
        0.7e-6 * rates["S.v"] ** 2 + 0.5e-6 * rates["B.v"] ** 2 + 0.003 * rates["rod.omega"] ** 2
    )
    assert marker.numbers[Symbol("I")] == pytest.approx(0.08 + twice / (50 * math.pi) ** 2)
