"""Forces in the worked solution, the pictures and the marks."""

import cmath
import json
import re
import shutil

import pytest
from builders import KINDS, build, with_masses
from calculator import printed_sums
from helpers import CASES, ROOT, run, stem
from pictures import drawn
from pytest import approx
from test_explain_formats import output_of

import planarkin
from planarkin.model.formulas import Operation, Unknown, Value, evaluate
from planarkin.output.solution import as_text
from planarkin.solution.document import Bearing, Equality, Stated, Worked
from planarkin.solution.worked import worked_solution
from planarkin.unknowns.opening import open_study

ENGINE = CASES / "forces" / "engine_with_heavy_rod.yaml"
LOADED = [
    *CASES.glob("forces/*.yaml"),
    *CASES.glob("machines/*.yaml"),
    *(ROOT / "mechanisms" / f"{name}.yaml" for name in ("engine", "four_stroke", "hoist")),
]
WIDE = {"COLUMNS": "2000"}


def put_in(formula, numbers):
    """Return a formula with the values that earlier lines gave; a symbol without one fails."""
    if isinstance(formula, Operation):
        return Operation(formula.name, tuple(put_in(part, numbers) for part in formula.operands))
    if isinstance(formula, Unknown) or (formula.symbol and formula.symbol.letter != "g"):
        return Value(numbers[formula.symbol])
    return formula


def marked(study):
    """Redo the force analysis from its own lines, and return the results that it reaches."""
    solution = worked_solution(study.instant(), study=study, forces=True)
    numbers, headings, forces = {}, {}, False
    for section in solution.sections:
        forces |= section.title.startswith("Weights")
        for step in section.steps:
            parts = [part for line in step.lines for part in line.parts]
            for part in parts:
                if isinstance(part, Stated | Worked):
                    if forces and isinstance(part, Worked):
                        redone = evaluate(put_in(part.formula, numbers))
                        assert redone == approx(part.value.number, rel=1e-7, abs=1e-7)
                    numbers[part.value.symbol] = part.value.number
                elif isinstance(part, Bearing) and part.of:
                    headings[part.of] = part.angle
            for part in (part for part in parts if forces and isinstance(part, Equality)):
                if part.sides[1] == Value(0.0):
                    assert evaluate(put_in(part.sides[0], numbers)) == approx(0, abs=1e-7)
    return solution, numbers, headings


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_the_steps_reach_the_fields_on_a_random_mechanism(kind):
    study = open_study(json.dumps(with_masses(build(kind, 1), friction=0.08)))
    (solution, numbers, headings), results = marked(study), study.instant()
    read = {s: q for s in numbers if s.letter in tuple("RNMF") and (q := study.find(s.plain))}
    assert {"drive", "pinned", "mass"} <= {quantity.owner for quantity in read.values()}
    for symbol, quantity in read.items():
        value = results.value(quantity)
        if symbol in headings:
            assert cmath.rect(numbers[symbol], headings[symbol]) == approx(
                value * results.way(quantity)
            )
        else:
            assert numbers[symbol] == approx(value)
    assert ("solved together" in as_text(solution, width=999)) <= (
        kind.__name__ in ("triad", "wheel_pushed_by_its_rim", "crossed_slots", "yoke")
    )


@pytest.mark.parametrize("path", sorted(LOADED), ids=stem)
def test_the_printed_numbers_give_the_printed_forces(path):
    page = as_text(marked(open_study(path.read_text("utf-8")))[0], digits=12, width=10_000)
    sums = list(printed_sums(re.sub(r" (N·m|N)\b.*", " n", page[page.index("Weights and") :])))
    for redone, result in sums:
        assert redone == approx(result, rel=1e-7, abs=1e-6)
    assert sums


def test_the_groups_go_from_the_last_to_the_drive_and_only_when_asked():
    path = CASES / "forces" / "three_links_on_a_pin.yaml"
    page = run("explain", path, "--forces", env=WIDE).stdout
    groups = re.findall(r"Equilibrium of (.*)", page)
    assert groups == ["link “lower” and the ram", "the rod and link “upper”", "the crank"]
    assert len(re.findall(r"M\^b = .* = −132.9 N·m \(cw\)", page)) == 2
    assert "Equilibrium" not in run("explain", path).stdout
    asked = run("explain", "-", stdin=path.read_text("utf-8") + "find: [C.force]", env=WIDE).stdout
    assert "Equilibrium" in asked and "= 5044 N" in asked.split("Answer")[1]


def test_a_redundant_mechanism_gets_its_effort_and_no_invented_reactions():
    page = run(
        "explain", CASES / "forces" / "three_parallel_cranks.yaml", "--forces", env=WIDE
    ).stdout
    assert "Equilibrium does not give the reactions" in page and "31.93 N·m" in page
    assert "R_01" not in page and "the equilibrium of the links gave" not in page


def test_a_force_polygon_closes_and_is_to_scale(tmp_path):
    picture = drawn(tmp_path, ENGINE, "forces", "--scale", "250")
    names = ("R_12", "G_2", "F_2^i", "P_P", "G_3", "F_3^i", "N_03")
    sides = [picture.lines[f"side {name}"][0] for name in names]
    for before, after in zip(sides, sides[1:] + sides[:1], strict=True):
        assert before[-1] == approx(after[0], abs=2e-3)
    assert (sides[0][-1] - sides[0][0]) * 250 == approx(14023.937 - 4005.671j, abs=0.5)
    assert (sides[-1][-1] - sides[-1][0]) * 250 == approx(3232.871j, abs=0.5)
    table = run("draw", ENGINE, "--show", "forces", "--format", "table", "--scale", "250").stdout
    assert re.search(r"N_03 +piston +3233 +12.93 +90", table)


@pytest.mark.parametrize("path", sorted(LOADED), ids=stem)
def test_no_two_labels_of_forces_overlap(tmp_path, path):
    assert drawn(tmp_path, path, "forces").misplaced() == []


def test_the_plot_and_the_page_show_the_torque_the_work_and_the_true_speed(tmp_path):
    path = ROOT / "mechanisms" / "four_stroke.yaml"
    for command, name in (("plot", "plot.svg"), ("report", "page.html")):
        more = ["--steps", "4"] * (command == "report")
        assert run(command, path, "-o", tmp_path / name, *more).exit_code == 0
        text = (tmp_path / name).read_text("utf-8")
        assert all(f"curve-drive.{field}" in text for field in ("load", "work", "speed"))
    assert "Forces on each group" in text and "Zhukovsky" in text and "Steady running" in text


def marks(answers, *flags):
    text = ENGINE.read_text("utf-8").replace("1200 rpm", "200 rpm").replace("-1.8*", "-0.02*")
    result = run("check", "-", "--format", "json", *flags, stdin=f"{text}answers: {answers}")
    return [json.loads(line) for line in result.stdout.splitlines()]


def slipped(names, *changes):
    """Return the right answers to another problem: the one that a slip in fact solves."""
    text = ENGINE.read_text("utf-8").replace("1200 rpm", "200 rpm").replace("-1.8*", "-0.02*")
    for change in changes:
        text = text.replace(*change)
    result = planarkin.loads(text).analyze()
    return {name: result[name] for name in names}


def test_the_usual_slips_in_forces_are_named():
    names = ["drive.effort", "rod@C.fy", "piston.normal"]
    true, still = slipped(names), slipped(names, ("200 rpm", "0"))
    for answers, hint in (
        (still, "inertia forces seem to be left out"),
        ({name: 2 * still[name] - true[name] for name in names}, "seem to be reversed"),
        (slipped(names, ("9.81", "0")), "weights seem to be left out"),
        (slipped(names, ("9.81", "1")), "mass seems to be taken for its weight"),
    ):
        wrong = [
            m for m in marks(json.dumps({k: f"{x:+.4g}" for k, x in answers.items()})) if m["hint"]
        ]
        assert len(wrong) >= 2 and all(hint in mark["hint"] for mark in wrong), hint


def test_an_unsigned_effort_or_normal_is_a_size():
    true = slipped(["drive.effort", "rod.inertia_torque", "piston.normal", "rod@P.fx"])
    assert true["drive.effort"] < 0 > true["rod@P.fx"]
    sizes = json.dumps({name: f"{abs(value):.4g}" for name, value in true.items()})
    assert [m["verdict"] for m in marks(sizes)] == ["right", "right", "right", "wrong"]
    assert [m["verdict"] for m in marks(sizes, "--signed")] == ["wrong", "wrong", "right", "wrong"]
    normal, pull = true["piston.normal"], abs(true["rod@P.fx"]) / 1000
    sensed = {"piston.normal": f"{normal:.4g} N down", "rod@P.fx": f"{pull:.4g} kN left"}
    assert [m["verdict"] for m in marks(json.dumps(sensed))] == ["wrong", "right"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("name", ["four_stroke", "hoist"])
def test_the_forces_compile_in_latex(tmp_path, name):
    assert run("explain", name, "--forces", "-o", tmp_path / "page.tex").exit_code == 0
    log = output_of(tmp_path, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex")
    assert "Overfull" not in log
    assert "Missing character" not in (tmp_path / "page.log").read_text("utf-8", "replace")
