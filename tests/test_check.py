"""Marking, and the slips behind wrong answers. Each wrong answer is worked out here by hand."""

import cmath
import json
import math

import pytest
from helpers import ROOT, SOLVED, run, stem

CRANK_SLIDER = (ROOT / "mechanisms" / "crank_slider.yaml").read_text(encoding="utf-8")
SHAPER = (ROOT / "mechanisms" / "shaper.yaml").read_text(encoding="utf-8")


def mark(text, quantity, answer, *flags):
    file = f"{text}\nanswers:\n  {quantity}: {answer}\n"
    result = run("check", "-", "--format", "json", *flags, stdin=file)
    (record,) = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == (record["verdict"] != "right")
    return record


def crank_slider(omega=10.0, epsilon=5.0, side=1, normal=1):
    """The textbook's two projections, for the crank of 100 at 60° and the rod of 350."""
    crank = cmath.rect(100, math.radians(60))
    rod = complex(side * math.sqrt(350**2 - crank.imag**2), -crank.imag)
    v_a, a_a = 1j * omega * crank, (1j * epsilon - omega**2) * crank
    w = -v_a.imag / rod.real
    alpha = -(a_a.imag - normal * w**2 * rod.imag) / rod.real
    v, a = (v_a + 1j * w * rod).real, (a_a + (1j * alpha - normal * w**2) * rod).real
    return {"w": w, "alpha": alpha, "v": v, "a": a, "v_a": v_a, "a_a": a_a}


def shaper(share):
    """The lever's ε and the ram's acceleration, with a share of the Coriolis term."""
    omega, crank = 3 * math.pi, cmath.rect(120, math.radians(30))
    arm = 300j + crank
    along = arm / abs(arm)
    v, a = 1j * omega * crank / along, -(omega**2) * crank / along
    w = v.imag / abs(arm)
    alpha = (a.imag - share * 2 * w * v.real) / abs(arm)
    tip = 580 * along
    rod = complex(-math.sqrt(200**2 - (600 - tip.imag) ** 2), 600 - tip.imag)
    v_c, a_c = 1j * w * tip, (1j * alpha - w**2) * tip
    w_rod = -v_c.imag / rod.real
    alpha_rod = -(a_c.imag - w_rod**2 * rod.imag) / rod.real
    return alpha, (a_c + (1j * alpha_rod - w_rod**2) * rod).real


TRUE = crank_slider()


@pytest.mark.parametrize(
    "path", [p for p in SOLVED if "answers:" in p.read_text("utf-8")], ids=stem
)
def test_printed_answers_are_right(path):
    result = run("check", path)
    assert result.exit_code == 0, result.stdout


@pytest.mark.parametrize(
    ("quantity", "answer", "verdict"),
    [
        ("A.v", "1009", "right"),
        ("A.v", "1011", "wrong"),
        ("v_A", "1 m/s", "right"),
        ("A.v", "100 см/с", "right"),
        ("A.vx", "-500√3", "right"),
        ("A.vx", "866", "wrong"),
        ("A.vx", "866 left", "right"),
        ("B.v", "991 left", "right"),
        ("B.v", "991 right", "wrong"),
        ("B.v", "991 up", "wrong"),
        ("ω_AB", "1.47", "right"),
        ("rod.omega", "1.5", "right"),  # 1.474 rounds to it at two digits
        ("rod.omega", "1", "wrong"),  # and to this only at one
        ("rod.omega", "1,47 по часовой", "right"),
        ("rod.omega", "1.47 ccw", "wrong"),
        ("rod.omega", "+1.47", "wrong"),
        ("rod.omega", "14.1 rpm", "right"),
        ("rod.angle", "-14.3", "right"),
        ("rod.angle", "99999", "wrong"),
        ("rod.motion", "плоскопараллельное", "right"),
        ("rod.motion", "rotational", "wrong"),
        ("rod.motion", "wobbly", "unreadable"),
        ("piston.coriolis", "Нет", "right"),
        ("A.v", "1000 ↖", "right"),
        ("A.v", "1000 ↗", "wrong"),
        ("B.vy", "9", "right"),  # within 1 % of the largest speed
        ("B.vy", "11", "wrong"),
        ("rod.motion", "General", "right"),
        ("B.rho", "∞", "right"),
        ("B.rho", "100", "wrong"),
        ("B.v", "", "missing"),
        ("B.v", "fast", "unreadable"),
        ("B.v", "5 rpm", "unreadable"),
        ("B.v", "991 cw", "unreadable"),
        ("A.v", "1,000", "unreadable"),
        ("rod.omega", "-1.47 cw", "right"),
        ("rod.omega", "-1.47 ccw", "unreadable"),
    ],
)
def test_verdicts(quantity, answer, verdict):
    assert mark(CRANK_SLIDER, quantity, answer)["verdict"] == verdict


def test_flags_change_the_rules():
    assert mark(CRANK_SLIDER, "rod.omega", "1.47", "--signed")["verdict"] == "wrong"
    assert mark(CRANK_SLIDER, "A.v", "1040", "--tol", "5%")["verdict"] == "right"
    assert run("check", "-", "--tol", "5", stdin=CRANK_SLIDER).exit_code == 2


def test_hide_keeps_the_hint_and_not_the_value():
    file = f"{SHAPER}\nanswers: {{lever.alpha: {shaper(0)[0]:.3g}}}"
    for style in ("table", "json", "csv", "markdown"):
        shown = run("check", "-", "--hide", "--format", style, stdin=file).stdout
        assert "Coriolis" in shown
        assert "10.6" not in shown


@pytest.mark.parametrize(("share", "word"), [(0, "left out"), (0.5, "halved"), (-1, "reversed")])
def test_coriolis_slips_are_carried_to_the_last_link(share, word):
    alpha, ram = shaper(share)
    for quantity, value in (("lever.alpha", alpha), ("D.a", ram)):
        hint = mark(SHAPER, quantity, f"{abs(value):.4g}")["hint"]
        assert "Coriolis" in hint
        assert word in hint


def test_coriolis_slip_in_a_circular_slot():
    text = (
        (ROOT / "tests/cases/pins/circular_slot_on_disc.yaml")
        .read_text("utf-8")
        .split("answers")[0]
    )
    assert "halved" in mark(text, "A.ay", 15 * 2.4 - 2.4**2 / 0.2)["hint"]


@pytest.mark.parametrize(
    ("quantity", "value", "words"),
    [
        ("B.a", crank_slider(epsilon=0)["a"], "α seems to be ignored"),
        ("B.a", crank_slider(normal=0)["a"], "normal parts"),
        ("A.a", 5 * 100, "tangential"),
        ("BA.a", TRUE["w"] ** 2 * 350, "only the normal"),
        (
            "M.a",
            ((TRUE["a_a"] + TRUE["a"]) / (TRUE["v_a"] + TRUE["v"])).real
            * abs(TRUE["v_a"] + TRUE["v"])
            / 2,
            "tangential",
        ),
        ("rod.omega", TRUE["w"] * 1000, "length units"),
        ("B.v", TRUE["w"] * 350, "relative to A"),
        ("rod.omega", TRUE["w"] - 10, "relative to crank"),
        ("B.v", TRUE["v"] * 180 / math.pi, "deg/s"),
        ("B.v", TRUE["v"] / 1000, "length unit"),
        ("B.a", TRUE["a"] / 10, "length unit"),
        ("B.v", crank_slider(side=-1)["v"], "other assembly"),
        ("B.a", abs(TRUE["a_a"]) * TRUE["v"] / abs(TRUE["v_a"]), "instant centre"),
        (
            "B.a",
            TRUE["v"] / TRUE["w"] * math.hypot(TRUE["w"] ** 2, TRUE["alpha"]),
            "instant centre",
        ),
    ],
)
def test_slips_are_named(quantity, value, words):
    record = mark(CRANK_SLIDER, quantity, f"{abs(value):.4g}")
    assert record["verdict"] == "wrong"
    assert words in record["hint"]


def test_rpm_taken_for_radians_is_solved_again_not_scaled():
    text = CRANK_SLIDER.replace("omega: 10, epsilon: 5", "omega: 20 rpm, epsilon: 100")
    assert "rpm" in mark(text, "B.a", f"{abs(crank_slider(20, 100)['a']):.4g}")["hint"]


def test_a_wheel_s_contact_point_taken_for_a_pivot():
    text = (ROOT / "tests/cases/wheels/rolling_wheel.yaml").read_text("utf-8").split("answers")[0]
    for quantity, value in (("P.a", 0), ("B.a", math.hypot(6**2, 4))):  # ω = 6, ε = 4, PB = 1
        assert "instant centre" in mark(text, quantity, value)["hint"]


def test_the_wrong_sense_is_named():
    assert "sense" in mark(CRANK_SLIDER, "rod.omega", "1.474 ccw")["hint"]


def test_an_answer_that_no_slip_explains_has_no_hint():
    assert mark(CRANK_SLIDER, "B.v", "1234")["hint"] is None


def test_a_file_without_usable_answers_is_refused():
    assert "no answers" in run("check", "-", stdin=CRANK_SLIDER).stderr
    result = run("check", "-", stdin=CRANK_SLIDER + "answers: {B.vv: 1}")
    assert result.exit_code == 2
    assert "<stdin>:17: there is no quantity 'B.vv'" in result.stderr


def test_check_never_falls_back_on_an_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("check", "crank_and_roller.yaml").exit_code == 2
