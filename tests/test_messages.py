"""A message names the true cause, and its way out works."""

import json

import pytest
from helpers import CASES, ROOT, run
from pytest import approx

import planarkin

SHAPER = ROOT / "mechanisms" / "shaper.yaml"
ARM = "points: {O: [0, 0]}\nlinks: {ground: [O], arm: {OA: 2}}\n"
ROD = """
units: mm
params: {%s}
points: {O: [0, 0]}
links: {ground: [O], rod: {OA: %s, inertia: "%s"}}
drive: {link: rod, angle: 0, omega: 1}
"""


def fault(name):
    return (CASES / "faults" / f"{name}.yaml").read_text("utf-8")


def refusal(text):
    result = run("analyze", "-", stdin=text)
    assert result.exit_code in (2, 3)
    return result.stderr


def test_a_locked_drive_is_no_dead_point_and_has_no_groups():
    message = refusal(fault("locked_input"))
    assert "lock" in message and "lHK" in message and "dead point" not in message
    record = json.loads(
        run("structure", "-", "--format", "json", stdin=fault("locked_input")).stdout
    )
    assert "lock" in record["problem"]
    assert (record["groups"], record["grashof"], record["class"]) == ([], [], None)


def test_a_bar_square_across_two_rails_is_told_its_joint():
    text = fault("bar_on_two_rails")
    assert "type: prismatic, link: bar, point: A" in refusal(text) and "aside" not in refusal(text)
    joint = (
        "joints: {j: {type: prismatic, link: bar, point: A, guide: ground, line: {angle: 90}}}\n"
    )
    mended = text[: text.index("joints")] + joint + text[text.index("drive:") :]
    assert planarkin.loads(mended).analyze()["B.ay"] == approx(1 / 3)


def test_a_hanging_pulley_is_told_to_be_guided():
    text, joint = fault("hanging_pulley"), "{type: slider, point: O, line: {angle: 90}}"
    assert joint in refusal(text) and "left and right" not in refusal(text)
    text = text.replace("side:", "crossed: true, side:")  # so that both ropes hang straight
    mended = planarkin.loads(text.replace("joints:", f"joints:\n  guide: {joint}")).analyze()
    assert mended["O.vy"] == approx((4 * 8 + 8 * 4) / 12)  # ropes at 4 and 8 in/s


def test_a_rod_in_a_cylinder_is_told_the_statement_that_it_lacks():
    text = fault("rod_in_rocking_cylinder")
    assert "`AB parallel to AO1`" in refusal(text)
    assert planarkin.loads(text + "given: [AB parallel to AO1]").analyze()["B.v"] == approx(10)


@pytest.mark.parametrize(
    ("speed", "warned"),
    [
        ("pi*n/30", True),
        ("2*pi*n/60", True),
        ("2π*n", True),
        ("cos(b*pi/180)", True),
        ("pi*n/b", False),
        ("3*sin(pi*n*2/b)", False),
        ("1/(2*pi/n)", False),
    ],
)
def test_pi_is_doubted_only_as_a_conversion(speed, warned):
    text = f"params: {{n: 300 rpm, b: 60 deg}}\n{ARM}drive: {{link: arm, angle: 0, omega: {speed}}}"
    assert ("conversion" in run("analyze", "-", stdin=text).stderr) == warned


def test_a_harmonic_law_gets_no_warning():
    assert planarkin.loads(fault("harmonic_law_with_pi")).warnings == []


@pytest.mark.parametrize(
    "name", ["block.v_t", "block.a_r", "block.a_rel_t", "Q.v", "rod2.omega", "D.vz"]
)
def test_no_other_quantity_is_suggested(name):
    result = run("analyze", SHAPER, "--get", name)
    assert result.exit_code == 2 and "Did you mean" not in result.stderr


def test_a_slip_of_the_fingers_is_mended_and_a_books_name_is_read():
    assert "Did you mean 'omega'?" in run("analyze", SHAPER, "--get", "rod.omgea").stderr
    assert "Did you mean 'lever.omega'?" in run("analyze", SHAPER, "--get", "levre.omega").stderr
    analysis = planarkin.load(SHAPER).analyze()
    assert analysis["block.v_e"] == analysis["block.v_carrier"]


@pytest.mark.parametrize("value", ["sin(s)", "sinh(1)", "ctan(1 rad)", "l3"])
def test_no_other_function_or_param_is_suggested(value):
    load = f"loads: {{point: A, force: ['{value}', 0]}}\nparams: {{l1: 1, l2: 2}}\n"
    assert "Did you mean" not in refusal(ARM + load + "drive: {link: arm, angle: 0}")


@pytest.mark.parametrize(
    ("params", "length", "inertia", "warned"),
    [
        ("l: 400", "l", "10*l^2/12", True),
        ("l: 400, J: 10*l^2/12", "l", "J", True),
        ("l: 400, h: l/2", "2*h + 5", "0.1 + 10*h*h kg*m^2", True),
        ("l: 400 mm", "l", "10*l^2/12", False),
        ("l: 400", "l", "10*(l mm)^2/12", False),
        ("l: 400", "l", "10*(l/1000)^2/12", False),
        ("l: 400", "l", "10*l^2/12/1e6", False),
        ("l: 400, r: 100", "l + r", "0.2*l/r", False),
        ("l: 400, m: 10", "l", "m/75", False),
    ],
)
def test_a_bare_length_in_an_inertia_is_doubted(params, length, inertia, warned):
    result = run("analyze", "-", stdin=ROD % (params, length, inertia))
    assert (result.exit_code, "`l: 400 mm`" in result.stderr) == (0, warned)


def test_the_advised_spelling_gives_the_inertia_that_was_meant():
    analysis = planarkin.loads(ROD % ("l: 400 mm", "l", "10*l^2/12")).analyze()
    assert analysis["drive.inertia"] == approx(10 * 0.4**2 / 12)
    torque = ROD % ("l: 400", "l", 1) + "loads: {link: rod, torque: 50*l}"
    assert "torque takes l as 400 m" in run("analyze", "-", stdin=torque).stderr
