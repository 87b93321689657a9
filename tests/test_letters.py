"""Answers in letters, against the formulas of the books and against the solver at other values."""

import json
import math
import random
import re
import subprocess
import sys

import builders
import pytest
import sympy
from helpers import EXAMPLES, ROOT, run, stem

import planarkin
from planarkin.unknowns.opening import open_study

NAMES = {**vars(math), "ln": math.log, "abs": abs}
PROBLEMS = sorted((ROOT / "tests" / "letters").glob("*.yaml"))


def problem(name):
    return ROOT / "tests" / "letters" / f"{name}.yaml"


def value(formula, letters):
    return eval(formula.replace("^", "**"), {"__builtins__": {}}, {**NAMES, **letters})


def formulas(path, *arguments, stdin=None):
    result = run("analyze", path, "--symbolic", "--format", "json", *arguments, stdin=stdin)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def near(letters, seed, share=0.04):
    chance = random.Random(seed)
    return {name: x * (1 + share * chance.uniform(-1, 1)) for name, x in letters.items()}


@pytest.mark.parametrize("path", PROBLEMS, ids=stem)
def test_formulas_are_the_books_and_about_as_short(path):
    """Each file's `answers` are the closed forms, from its loop's equations."""
    text = path.read_text(encoding="utf-8")
    books = dict(re.findall(r"(?m)^  (\S+): (.+)$", text.partition("answers:")[2]))
    flags = re.findall(r"# with (--\S+)", text)
    got = formulas(path, *flags, "--get", ",".join(books))
    assert books
    for name, book in books.items():
        assert len(got[name].replace(" ", "")) <= 1.3 * len(book.replace(" ", "")) + 4, got[name]
        for seed in range(3):
            letters = near(got["letters"], seed)
            assert value(got[name], letters) == pytest.approx(value(book, letters), 1e-10), name


@pytest.mark.parametrize("name", ["slider_crank", "slotted_lever", "trammel", "bead_on_arm"])
def test_what_is_printed_is_marked_right(name):
    """Bare formulas and the table's both read back."""
    text = problem(name).read_text(encoding="utf-8").partition("answers:")[0]
    text += f"letters: [{', '.join(formulas(problem(name))['letters'])}]\n"
    table = run("analyze", "-", "--symbolic", stdin=text, env={"COLUMNS": "500"}).stdout
    typeset = dict(re.findall(r"(?m)^(\w+\.\w+) +(.+?)  +\S+  \S+$", table))
    bare = formulas("-", "--get", ",".join(typeset), stdin=text)
    assert len(typeset) >= 6
    for answers in (typeset, {key: bare[key] for key in typeset}):
        lines = "".join(f"  {key}: {answer}\n" for key, answer in answers.items())
        result = run("check", "-", "--signed", stdin=f"{text}answers:\n{lines}")
        assert result.exit_code == 0, result.stdout


def named_out(record, formula, letters):
    letters = dict(letters)
    for name, definition in record.get("where", {}).items():
        letters[name] = value(definition, letters)
    return value(formula, letters)


@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_an_example_agrees_with_the_solver_or_says_what_has_no_formula(path):
    result = run("analyze", path, "--symbolic", "--format", "json", "--timeout", 300)
    numerical = {
        "curved_slot": "joint groove",
        "roller_follower": "joint lobe",
        "four_stroke": "steady running",
        "hoist": "friction in slope",
        "held_piston": "piston.normal",
        "quick_return": "time_ratio",
        "released_rod": "O.force",
    }
    if path.stem in numerical:
        assert result.exit_code == 3 and numerical[path.stem] in result.stderr
        return
    got = json.loads(result.stdout)
    letters = near(got["letters"], 1)
    typed = {name: f"{x} rad" if name == "phi" else x for name, x in letters.items()}
    solved = planarkin.load(path, typed).analyze()
    sections = {**got.get("points", {}), **got.get("links", {})}
    found = {f"{name}.{key}": text for name, own in sections.items() for key, text in own.items()}
    assert found or got["find"]
    for name, text in (found or got["find"]).items():
        assert named_out(got, text, letters) == pytest.approx(solved[name], 1e-7, 1e-9), name


@pytest.mark.parametrize("kind", builders.KINDS, ids=lambda kind: kind.__name__)
def test_each_joint_on_a_moving_guide(kind):
    file = builders.build(kind, 0).file()
    file["params"] = {"w": file["drive"]["omega"], "e": file["drive"]["epsilon"]}
    file["drive"].update(omega="w", epsilon="e")
    mechanism = planarkin.loads(json.dumps(file))
    if re.search("curve|follower", kind.__name__):
        with pytest.raises(planarkin.NoSolutionError, match="group of joint j has no closed form"):
            mechanism.formula("P.vx")
        return
    solved = planarkin.loads(json.dumps(file), {"w": -1.7, "e": 2.9}).analyze()
    for name in ("P.vx", "P.ay", f"{list(file['links'])[-1]}.alpha"):
        found = mechanism.formula(name).evalf(30, subs={"w": -1.7, "e": 2.9})
        assert float(found) == pytest.approx(solved[name], 1e-8, 1e-10), name


ARM = """params: {l: 1, w: 3, phi: 30, k: 2, half: l/2}
points: {O: [0, 0]}
links: {ground: [O], arm: {OA: l + half}}
drive: {link: arm, angle: phi, omega: k*w}
"""


def bare(text, *arguments):
    result = run("analyze", "-", "--symbolic", *arguments, stdin=text)
    assert result.exit_code == 0, result.stderr
    return result.stdout.strip()


def test_which_params_are_letters():
    assert bare(ARM, "--get", "A.vy") == "3*l*w*k*cos(phi)/2"
    assert bare(ARM + "letters: [w]", "--get", "A.vy") == "3*sqrt(3)*w/2"
    assert bare(ARM + "letters: w, half", "--get", "A.v") == "2*w*(half + 1)"
    assert bare(ARM + "letters: [w]", "--get", "A.v", "--set", "l=0.1") == "3*w/10"


def test_signs_are_those_of_the_values():
    assert bare(ARM + "letters: [w]", "--get", "A.v", "--set", "w=-3") == "-3*w"
    assert bare(ARM + "letters: [w]", "--get", "A.v", "--set", "w=0") == "3*abs(w)"
    assert bare(ARM + "letters: [phi]", "--get", "arm.angle", "--set", "phi=0") == "phi"


def test_the_assembly_is_that_of_the_hints():
    text = problem("slider_crank").read_text(encoding="utf-8").replace("[4, 0]", "[-4, 0]")
    assert bare(text, "--get", "B.x") == "r*cos(phi) - sqrt(l^2 - r^2*sin(phi)^2)"


def test_at_a_letter():
    text = problem("slider_crank").read_text(encoding="utf-8").replace("angle: phi", "angle: 0")
    assert bare(text, "--at", "phi", "--get", "rod.omega") == (
        "-r*w*cos(phi)/sqrt(l^2 - r^2*sin(phi)^2)"
    )


def test_lengths_are_in_the_outputs_unit_and_in_metres_in_dynamics():
    text = """units: mm
params: {r: 100, m: 2}
points: {O: [0, 0]}
links: {ground: [O], arm: {OA: r + 50, mass: m, center: A}}
drive: {link: arm, angle: 0, omega: 1}
"""
    assert bare(text, "--get", "A.x") == "r + 50"
    assert formulas("-", "--get", "A.x", "--units", "cm", stdin=text)["letters"]["r"] == 10
    assert bare(text, "--get", "A.x", "--units", "cm") == "r + 5"
    assert value(bare(text, "--get", "drive.inertia"), {"r": 0.3, "m": 4}) == pytest.approx(0.49)
    assert "in metres" in bare(text, "--get", "drive.inertia", "--format", "table")


def test_a_long_chain_names_its_values():
    text = """params: {a: 1, b: 3, c: 2.5, d: 3.2, phi: 50 deg, w: 2}
points: {O: [0, 0], Q: [d, 0], B: {near: [3, 2.4]}}
links: {ground: [O, Q], crank: {OA: a}, rod: {AB: b}, rocker: {QB: c}}
drive: {link: crank, angle: phi, omega: w}
"""
    table = run("analyze", "-", "--symbolic", stdin=text, env={"COLUMNS": "80"}).stdout
    assert re.search(r"B\.v +c·ω_3 ", table)
    assert "a·w·sin(φ − φ_2)/(c·sin(φ_3 − φ_2))" in table
    assert max(map(len, table.splitlines())) <= 80


@pytest.mark.parametrize(
    ("change", "arguments", "code", "says"),
    [
        ("letters: [q]", [], 2, ":5: the letter 'q' is not a param"),
        ("letters: {l: 1}", [], 2, ":5: a letter must be a single value"),
        ("given: [OA = 1.5]", [], 3, "other values of l, so they cannot all be letters"),
        ("", ["--get", "arm@O.force"], 3, "forces in the joints are only found in numbers"),
        ("", ["--get", "A.x_max"], 3, "over a range of positions"),
        ("", ["--set", "half=l*(((1.0000000001^100)^100)^100)^100"], 3, "too long to work out"),
        ("", ["--forces"], 2, "--forces does not go with --symbolic"),
        ("", ["--timeout", "1e-9"], 3, "the time ran out"),
    ],
)
def test_refusals(change, arguments, code, says):
    result = run("analyze", "-", "--symbolic", *arguments, stdin=ARM + change)
    assert (result.exit_code, result.stdout) == (code, "")
    assert says in result.stderr


TRIAD = """params: {w: 2}
points: {O: [0, 0], P: [6, 0], Q: [7, 5], B: {near: [3, 2]}, C: {near: [5, 2]}, D: {near: [4, 4]}}
links:
  ground: [O, P, Q]
  crank: {OA: 1}
  first: {AB: 3.1}
  second: {PC: 2.3}
  third: {QD: 3.2}
  plate: {BC: 2, BD: 2.2, CD: 2.3}
drive: {link: crank, angle: 80, omega: w}
"""


def test_a_group_with_no_closed_form_is_named_and_what_comes_before_it_is_given():
    result = run("analyze", "-", "--symbolic", stdin=TRIAD)
    assert result.exit_code == 3
    assert re.search(r":2: B.v has no formula: no closed form .* of first, .*plate", result.stderr)
    assert bare(TRIAD, "--get", "A.a") == "w^2"


def test_a_name_has_one_value_where_the_lengths_have_two_units():
    text = """units: mm
params: {a: 100, b: 300, phi: 50 deg}
points: {O: [0, 0], Q: [320, 0], B: {near: [300, 240]}}
links: {ground: [O, Q], crank: {OA: a}, rod: {AB: b}, rocker: {QB: 250, inertia: 2}}
drive: {link: crank, angle: phi, omega: 2}
"""
    table = bare(text, "--get", "B.a,drive.effort", "--format", "table")
    first, second = re.findall(r"(?m)^φ_2b? +arccos", table)
    assert first != second


def test_time_runs_out_in_a_named_group():
    result = run("analyze", ROOT / "mechanisms/jansen_leg.yaml", "--symbolic", "--timeout", 1e-9)
    assert result.exit_code == 3 and "the time ran out in the " in result.stderr


def test_a_formula_that_disagrees_with_the_solver_is_never_printed(monkeypatch):
    from planarkin.letters.tracing import traced

    monkeypatch.setitem(traced._UFUNCS, "hypot", lambda x, y: abs(x) + abs(y))
    result = run("analyze", "-", "--symbolic", "--get", "A.v", stdin=ARM)
    assert (result.exit_code, result.stdout) == (3, "")
    assert "does not agree with the solver" in result.stderr


def test_a_swinging_bar_has_a_formula_only_at_its_first_instant():
    text = """params: {m: 2, l: 1, g: 9.81}
points: {O: [0, 0]}
links: {ground: [O], bar: {OG: l/2, mass: m, center: G, inertia: m*l^2/12}}
gravity: g
drive: {link: bar, angle: 0, omega0: 0, effort: 0}
"""
    assert bare(text, "--get", "bar.alpha") == "-3*g/(2*l)"
    result = run("analyze", "-", "--symbolic", "--get", "bar.alpha", stdin=text + "time: 0.2")
    assert result.exit_code == 3 and "no constant acceleration" in result.stderr


def test_the_formats():
    path = problem("trammel")
    assert formulas(path)["points"]["B"]["v"] == "v/tan(phi)"
    assert formulas(path)["units"]["angle"] == "rad"
    assert r"$\dfrac{v}{\tan(\varphi)}$" in bare(path.read_text("utf-8"), "--format", "markdown")
    assert "v/tg(φ)" in bare(path.read_text("utf-8"), "--lang", "ru")
    rows = run("analyze", path, path, "--symbolic", "--format", "csv").stdout.splitlines()
    assert rows.count("file,name,field,value,unit") == 1
    assert rows.count(f"{path},B,v,v/tan(phi),m/s") == 2
    assert formulas(path, "--get", "A.rho,rod.motion")["A.rho"] is None


def test_names_are_never_run_and_stay_text(monkeypatch):
    """These would be Euler's number, a keyword and a function to SymPy's parser."""
    text = ARM.replace("{l: 1, w: 3, phi: 30, k: 2, half: l/2}", "{E: 1, lambda: 3, __import__: 2}")
    text = text.replace("l + half", "E").replace("phi", "0").replace("k*w", "lambda*__import__")
    monkeypatch.setattr("sympy.parsing.sympy_parser.parse_expr", None)
    names = sympy.symbols("E lambda __import__")
    assert planarkin.loads(text).formula("A.v") == math.prod(names)
    assert r"{\underline{\ }}" in bare(text, "--format", "markdown")
    latex = run("explain", "-", "--symbolic", "--format", "latex", stdin=text).stdout
    assert r"\text{\_\_import\_\_}" in latex


def test_in_python():
    mechanism = planarkin.load(problem("trammel"))
    length, phi, v = sympy.symbols("l phi v")
    assert mechanism.formula("B.a") == v**2 / (length * sympy.sin(phi) ** 3)
    assert mechanism.formula("B.vy", analogues=True) == -1 / sympy.tan(phi)
    assert mechanism.formula("A.rho") is None
    with pytest.raises(planarkin.InputError, match="no quantity"):
        mechanism.formula("Z.v")


@pytest.mark.parametrize(
    "name", ["slider_crank", "slotted_lever", "planet", "piston_is_known", "planetary_inertia"]
)
@pytest.mark.parametrize("method", ["base-point", "centres"])
def test_each_step_ends_with_formulas_that_give_its_numbers(name, method):
    arguments = "explain", problem(name), "--symbolic", "--method", method, "--digits", 9
    page = run(*arguments, env={"COLUMNS": "2000"}).stdout
    scope = open_study(problem(name).read_text(encoding="utf-8")).document.scope
    steps = re.findall(r"(?ms)^Step \d+\..*?(?=\n\n)", page)
    assert len(steps) >= 5 and "As formulas:" in page.partition("\nAnswer\n")[2]
    for step in steps:
        working, _, ending = step.partition("As formulas:\n")
        assert ending, step
        for symbol, formula in re.findall(r"(?m)^  - (\S+) = (.+)$", ending):
            lines = re.findall(
                rf"(?m)^  - {re.escape(symbol)} = (?:.* = )?([−\d.e-]+)(?: m| rad|$)", working
            )
            got = scope.parse(formula, None)[0].number
            assert got == pytest.approx(float(lines[-1].replace("−", "-")), 1e-7), symbol


def test_without_sympy_formulas_are_refused_and_marks_are_not():
    program = "import sys; sys.modules['sympy'] = None; from planarkin.cli.main import run; run()"

    def without(*arguments):
        command = [sys.executable, "-c", program, *arguments, "-"]
        text = ARM + "letters: [l, w]\nanswers: {A.v: 3*l*w}"
        return subprocess.run(command, input=text, capture_output=True, encoding="utf-8")

    refused = without("analyze", "--symbolic")
    assert refused.returncode == 2 and '".[symbolic]"' in refused.stderr
    assert without("check").returncode == 0
