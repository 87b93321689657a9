"""What `explain` says, and the command's flags."""

import math
import re

import pytest
from helpers import CASES, ROOT, run
from test_explain_problems import PROBLEMS

from planarkin.errors import InputError, NoSolutionError
from planarkin.solution import terms
from planarkin.solution.worked import worked_solution
from planarkin.unknowns.opening import open_study

EXAMPLES = ROOT / "mechanisms"
CRANK = """
points: {O: [0, 0], A: [0, 2]}
links: {ground: [O], crank: [O, A]}
drive: {link: crank, %s}
"""


def explained(source, *flags):
    """Return the solution of a file, or of a file's text, with no line broken."""
    file, stdin = ("-", source) if isinstance(source, str) else (source, None)
    result = run("explain", file, *flags, stdin=stdin, env={"COLUMNS": "2000"})
    assert result.exit_code == 0, result.stderr
    return result.stdout


def result_of(page, symbol):
    """Return the first number that a page gives for a symbol."""
    found = re.search(rf"- {re.escape(symbol)} = (?:[^,\n]* = )?(−?[\d.e+-]+) [a-z]", page)
    return float(found[1].replace("−", "-"))


def test_the_steps_follow_the_motion_from_the_drive():
    titles = re.findall(r"Step \d+\. (.*)", explained(EXAMPLES / "shaper.yaml"))
    order = ["The given motion", "{} of A", "Motion of A along the lever", "{} of C", "{} of D"]
    assert titles == [one.format(what) for what in ("Velocity", "Acceleration") for one in order]


def test_a_step_has_its_equation_terms_formula_numbers_and_result():
    page = explained(EXAMPLES / "toggle_press.yaml")
    assert "v_B = v_A + v_BA" in page
    assert "v_BA: size unknown, perpendicular to AB, at 270° ↓" in page
    assert "v_A = ω_1·OA = 31.42·0.15 = 4.712 m/s, perpendicular to OA, at 120° ↖" in page
    assert "ω_2 = −v_BA/AB = −5.441/0.76 = −7.16 rad/s (cw)" in page  # 10π·0.15/cos 30°/0.76
    assert "a_BA^n = ω_2²·AB = (−7.16)²·0.76 = 38.96 m/s², along AB, towards A" in page


def test_instantaneous_translation_is_named_and_has_no_centre():
    page = explained(EXAMPLES / "crank_slider.yaml", "--at", "90", "--method", "centres")
    assert "rod is in instantaneous translation" in page
    assert "are parallel, so the rod has no instant centre" in page
    assert "v_B = v_A = 1000 mm/s, at 180° ←" in page


def test_the_instant_centre_is_where_the_textbook_finds_it():
    page = explained(EXAMPLES / "crank_and_roller.yaml", "--method", "centres", "--digits", "10")
    assert result_of(page, "P2A") == pytest.approx(45)
    assert result_of(page, "P2B") == pytest.approx(30 * math.sqrt(3))
    assert "P3B = r_3 = 15 cm" in page  # the roller's point of contact


def test_projection_uses_the_theorem():
    page = explained(EXAMPLES / "crank_and_roller.yaml", "--method", "projection")
    assert "have equal projections on the line AB" in page
    assert "v_B·cos(180° − 150°) = v_A\n" in page


@pytest.mark.parametrize("method", ["centres", "projection"])
@pytest.mark.parametrize("example", ["shaper", "class_three_six_bar"])
def test_a_method_says_where_it_cannot_do_a_step(example, method):
    path, excuse = EXAMPLES / f"{example}.yaml", "so this step uses the base-point method"
    assert excuse in explained(path, "--method", method).split("Step 3.")[1].split("Step 4.")[0]
    assert excuse not in explained(path)


def test_a_slider_on_a_turning_guide_has_its_coriolis_term():
    page = explained(CASES / "pins" / "slider_on_turning_link.yaml")
    assert "a_B = a_B^en + a_B^et + a_B^r + a_B^c" in page
    line = next(line for line in page.splitlines() if "- a_B^c" in line)
    assert "2·ω_1·v_B^r = 2·3·1.2 = 7.2 m/s²" in line
    assert re.search("Zhukovsky.*90° counter-clockwise.*at 130°", line)


def test_a_circular_slot_has_a_relative_normal_term():
    page = explained(CASES / "pins" / "circular_slot_on_disc.yaml")
    assert "a_A^rn = (v_A^r)²/ρ_A^r = 2.4²/0.2 = 28.8 m/s²" in page


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ("crank_and_roller", "v_B = ω_3·r_3"),
        ("planetary_gear", "z_1·(ω_1 − ω_2) = −z_3·(ω_3 − ω_2)"),
        ("movable_pulley", "have equal speeds along it"),
        ("four_bar", "a_EA = a_BA·AE/AB"),
        ("class_three_six_bar", "so they are found together"),
        ("point_on_plate", "ω_1 = 6·t² − 5 = 6·1² − 5 = 1 rad/s"),
        ("point_on_plate", "v_M^s = (40π/3)·cos((π/3)·t)"),
        ("hydraulic_boom", "v_A = v_A^e + v_A^r"),
    ],
)
def test_each_kind_of_step_is_in_a_textbooks_terms(example, words):
    assert words in explained(EXAMPLES / f"{example}.yaml")


def test_a_stepped_wheel_has_a_symbol_for_each_radius():
    page = explained(PROBLEMS["rope_at_a_slant"])
    assert "r_2 = 0.5 m" in page
    assert "r_2' = 0.2 m" in page


def test_a_change_point_is_owned_up_to():
    path = CASES / "traps" / "parallelogram.yaml"
    assert explained(path, "--at", "180").count("do not fix the rates here") == 2
    assert "do not fix" not in explained(path, "--at", "170")


@pytest.mark.parametrize(
    ("law", "function"),
    [
        ("sqrt(t)*exp(-t)/(1 + t^2)", lambda t: math.sqrt(t) * math.exp(-t) / (1 + t * t)),
        ("t^t + 2^t - ln(3*t)", lambda t: t**t + 2**t - math.log(3 * t)),
        ("tan(t) - abs(t - 2)^3", lambda t: math.tan(t) - abs(t - 2) ** 3),
        (
            "asin(t) + 2*acos(t/2)*atan(t)",
            lambda t: math.asin(t) + 2 * math.acos(t / 2) * math.atan(t),
        ),
    ],
)
def test_a_law_is_differentiated(law, function):
    page = explained(CRANK % f"law: '{law}'" + "time: 0.6", "--digits", "12")
    before, now, after = (function(0.6 + step) for step in (-1e-4, 0, 1e-4))
    assert result_of(page, "ω_1") == pytest.approx((after - before) / 2e-4, rel=1e-6)
    assert result_of(page, "α_1") == pytest.approx((after - 2 * now + before) / 1e-8, rel=1e-5)


def test_a_speed_by_position_gives_its_acceleration_by_the_chain_rule():
    page = explained(CRANK % "omega: 4 + cos(phi)")
    assert "α_1 = ω_1·ω_1′ = 4·(−1) = −4 rad/s² (cw)" in page


def test_analogues_units_and_params_reach_the_solution():
    page = explained(EXAMPLES / "shaper.yaml", "--analogues", "--units", "m", "--set", "r=100")
    assert "Velocity analogues" in page
    assert "v_A = ω_1·OA = 1·0.1 = 0.1 m/rad" in page


def test_a_step_that_goes_wrong_is_never_printed(monkeypatch):
    monkeypatch.setattr(terms, "TWO", terms.Value(1.0))  # halves the Coriolis term
    results = open_study((EXAMPLES / "shaper.yaml").read_text("utf-8")).instant()
    with pytest.raises(NoSolutionError):
        worked_solution(results)


def test_an_unknown_method_is_refused():
    with pytest.raises(InputError, match="base-point, centres, projection or components"):
        worked_solution(open_study(CRANK % "omega: 1").instant(), "polygon")


def test_a_mechanism_without_an_answer_keeps_its_exit_code():
    result = run("explain", CASES / "refused" / "dead_point.yaml")
    assert (result.exit_code, result.stdout) == (3, "")


def test_warnings_go_to_stderr():
    source = (EXAMPLES / "crank_slider.yaml").read_text("utf-8").replace("B: {near", "# {near")
    result = run("explain", "-", stdin=source)
    assert "warning" in result.stderr
    assert "Answer" in result.stdout


@pytest.mark.parametrize(
    ("name", "flags", "start"),
    [
        ("out.txt", [], "Crank-slider\n\nGiven"),
        ("out.md", [], "# Crank-slider"),
        ("out.TEX", [], "% !TeX program = pdflatex"),
        ("out.md", ["--format", "text"], "Crank-slider\n\nGiven"),
    ],
)
def test_the_output_file_takes_its_format_from_its_name(tmp_path, name, flags, start):
    assert explained(EXAMPLES / "crank_slider.yaml", "-o", tmp_path / name, *flags) == ""
    assert (tmp_path / name).read_text("utf-8").startswith(start)


@pytest.mark.parametrize("name", ["crank.yaml", "out.pdf", "missing/out.md"])
def test_a_bad_output_file_is_refused(tmp_path, name):
    source = tmp_path / "crank.yaml"
    source.write_text(CRANK % "omega: 1")
    assert run("explain", source, "-o", tmp_path / name).exit_code == 2
    assert list(tmp_path.iterdir()) == [source]
    assert source.read_text() == CRANK % "omega: 1"
