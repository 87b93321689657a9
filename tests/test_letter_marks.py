"""With `letters`, an answer must hold at other values of them too."""

import json

import pytest
from helpers import run

SLIDER = """params: {r: 1, l: 3.5, phi: 90, w: 1}
letters: [r, l, phi, w]
points: {O: [0, 0], B: {near: [4, 0]}}
links: {ground: [O], crank: {OA: r}, rod: {AB: l}}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
drive: {link: crank, angle: phi, omega: w}
"""
ROOT = "sqrt(l^2 - r^2*sin(phi)^2)"


def mark(text, name, answer, *flags):
    result = run(
        "check", "-", "--format", "json", *flags, stdin=f'{text}answers:\n  {name}: "{answer}"'
    )
    return json.loads(result.stdout.splitlines()[0])


@pytest.mark.parametrize(
    ("name", "answer", "verdict"),
    [
        ("A.v", "w*r", "right"),
        ("A.v", "r·w left", "right"),
        ("A.v", "100*r*w cm/s", "right"),
        ("A.v", "1.004*r*w", "right"),
        ("A.v", "w*r^2", "wrong"),
        ("A.v", "w^2*r", "wrong"),
        ("A.v", "w*r*sin(phi)", "wrong"),
        ("A.v", "1", "wrong"),
        ("crank.alpha", "0", "right"),
        ("crank.alpha", "w - 1", "wrong"),
        ("A.x", "r*cos(φ)", "right"),
        ("A.x", "-r*cos(phi)", "wrong"),
        ("A.x", "0", "wrong"),
        ("A.v_angle", "phi + 90", "right"),
        ("A.v_angle", "2*phi", "wrong"),
        ("rod.omega", f"r*w*cos(phi)/{ROOT}", "right"),
        ("rod.omega", "r*w*cos(phi)/l", "wrong"),
        ("B.v", f"r*w*sin(phi)*(1 + r*cos(phi)/{ROOT})", "right"),
        ("B.v", "r*w*sin(phi)", "wrong"),
        ("B.x", "sqrt(l^2 - r^2)", "wrong"),
    ],
)
def test_verdicts(name, answer, verdict):
    assert mark(SLIDER, name, answer)["verdict"] == verdict


def test_the_hints_tell_a_number_from_a_wrong_formula():
    assert "is to be a formula in r, l, phi and w" in mark(SLIDER, "A.v", "1")["hint"]
    assert "not at other values" in mark(SLIDER, "A.v", "w")["hint"]


def test_only_the_letters_vary_and_only_if_they_are_named():
    assert mark(SLIDER.replace("[r, l, phi, w]", "[w]"), "A.v", "w")["verdict"] == "right"
    assert mark(SLIDER.replace("letters: [r, l, phi, w]", ""), "A.v", "w")["verdict"] == "right"


def test_next_to_a_limit_the_letters_move_less_and_the_assembly_is_kept():
    tight = SLIDER.replace("l: 3.5", "l: 1.01").replace("[4, 0]", "[-1, 0]")
    assert mark(tight, "B.x", f"r*cos(phi) - {ROOT}")["verdict"] == "right"
    assert mark(tight, "A.v", "w")["verdict"] == "wrong"


def test_unknowns_are_found_again():
    text = SLIDER.replace("omega: w}", "omega: unknown}\nknown: {A.v: w left}")
    assert mark(text, "crank.omega", "w/r")["verdict"] == "right"
    assert mark(text, "crank.omega", "w")["verdict"] == "wrong"


def test_tied_letters_give_no_marks():
    text = SLIDER + "given: [A.y = 1]\nanswers: {A.v: w*r}"
    result = run("check", "-", stdin=text)
    assert (result.exit_code, result.stdout) == (3, "")
    assert "<stdin>:2: the problem does not hold at other values of r and phi" in result.stderr


def test_a_class_with_its_own_values(tmp_path):
    sheet = tmp_path / "class.csv"
    sheet.write_text("student,r,A.v\none,2,w*r\ntwo,2,2*w\nthree,0.5,r*w\n", encoding="utf-8")
    result = run("check", "-", "--answers", sheet, "--format", "json", stdin=SLIDER)
    verdicts = [json.loads(line).get("verdict") for line in result.stdout.splitlines()]
    assert verdicts[:3] == ["right", "wrong", "right"]
