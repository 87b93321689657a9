"""A worked solution in each format: it fits, it compiles, and the user's text stays text."""

import base64
import html
import os
import re
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from helpers import EXAMPLES, ROOT, run
from pictures import Drawing

from planarkin.cli import console
from planarkin.cli.main import main
from planarkin.language.catalogue import LANGUAGES
from planarkin.language.wrapping import text_width
from planarkin.output.solution import as_html, as_latex, as_markdown, as_text, needs_xelatex
from planarkin.solution.worked import worked_solution
from planarkin.unknowns.opening import open_study

SHAPER = ROOT / "mechanisms" / "shaper.yaml"
TITLE = r"50% of R&D: $x_1$ <b>#1</b> \input{x} ~^ {0} π é"
ROD = r"[a]$<i>\x%"
AWKWARD = f"""
name: '{TITLE}'
points: {{O: [0, 0], O_1: [1, 2], "B'": [5, 0], big_pin: [3, 3], M: [3, 1]}}
links: {{ground: [O], "my_crank & co": [O, O_1], '{ROD}': [O_1, "B'", big_pin]}}
joints:
  "p#1": {{type: slider, point: "B'", line: {{angle: 1e-5}}}}
  "{{bead}}": {{type: slider, point: M, guide: '{ROD}', line: {{angle: 30}}}}
drive:
  - {{link: "my_crank & co", law: 2e-7*t^5 + sqrt(t)*atan(pi*t/3)/(1 + t^2)}}
  - {{joint: "{{bead}}", v: 1 + s}}
time: 1
"""
FOREIGN = """
name: Кривошип и 曲柄滑块机构
points: {O: [0, 0], Д: [1, 2], B: [5, 0], 点: [3, 3]}
links: {ground: [O], кривошип: [O, Д], 连杆: [Д, B, 点]}
joints: {滑块: {type: slider, point: B, line: {angle: 20}}}
drive: {link: кривошип, omega: 3}
"""


def solution_of(text):
    return worked_solution(open_study(text).instant(), "centres")


@pytest.mark.parametrize("width", [30, 50, 80])
@pytest.mark.parametrize("source", [SHAPER.read_text("utf-8"), FOREIGN], ids=["shaper", "wide"])
def test_text_fits_its_width_and_loses_nothing(source, width):
    solution = solution_of(source)
    page, whole = as_text(solution, width=width), as_text(solution, width=10_000)
    assert max(map(text_width, page.splitlines())) <= width
    assert re.findall(r"[\w.]", page) == re.findall(r"[\w.]", whole)


def test_a_pipe_gets_utf_8_whatever_the_console_has():
    page = CliRunner(charset="ascii").invoke(main, ["explain", str(SHAPER)]).stdout_bytes
    assert "ω_1" in page.decode("utf-8")


def test_a_console_without_greek_gets_it_spelt_out(monkeypatch):
    monkeypatch.setattr(console, "on_screen", lambda: True)
    runner = CliRunner(charset="ascii", env={"COLUMNS": "60"})
    page = runner.invoke(main, ["explain", str(ROOT / "mechanisms" / "four_bar.yaml")]).stdout
    assert "omega_1" in page
    assert "\\" not in page  # what has no spelling would be an escape
    assert max(map(len, page.splitlines())) <= 60


def test_html_is_well_formed_and_names_stay_text():
    fragment = as_html(solution_of(AWKWARD), exact=True)
    root = ElementTree.fromstring(f"<div>{fragment.replace('&nbsp;', ' ')}</div>")
    tags = {element.tag for element in root.iter()}
    assert tags == {"div", "h3", "h4", "h5", "p", "ul", "li", "i", "b", "sub", "sup"}
    assert "big_pin" in {element.text for element in root.iter("sub")}
    assert all(name in "".join(root.itertext()) for name in (ROD, "my_crank & co"))


def test_html_takes_digits():
    assert "9.424778&nbsp;rad/s" in as_html(solution_of(SHAPER.read_text("utf-8")), digits=7)  # 3π


def test_markdown_keeps_names_out_of_the_markup():
    page = as_markdown(solution_of(AWKWARD))
    assert page.startswith(r"# 50% of R&amp;D: \$x_1\$ &lt;b&gt;\#1&lt;/b&gt; \\input{x}")
    assert not re.search("[<>]", page)
    for line in page.splitlines():
        pieces = re.sub(r"\\[\\$]", "", line).split("$")
        assert len(pieces) % 2 == 1
        assert all(piece.count("{") == piece.count("}") for piece in pieces[1::2])


def test_markdown_sets_vector_equations_apart():
    page = as_markdown(solution_of(SHAPER.read_text("utf-8")))
    assert "$$\n\\vec{v}_{A} = \\vec{v}_{A}^{e} + \\vec{v}_{A}^{r}\n$$" in page.replace(" _ ", "_")


@pytest.mark.skipif(not (shutil.which("cmark-gfm") or os.environ.get("CI")), reason="no cmark-gfm")
@pytest.mark.parametrize(
    "source", [*EXAMPLES, AWKWARD, FOREIGN], ids=lambda s: getattr(s, "stem", "names")
)
def test_mathematics_comes_through_githubs_parser_unchanged(tmp_path, source):
    page = as_markdown(
        solution_of(source if isinstance(source, str) else source.read_text("utf-8"))
    )
    (tmp_path / "page.md").write_text(page, "utf-8")
    flags = [word for name in ("table", "strikethrough", "autolink") for word in ("-e", name)]
    parsed = output_of(tmp_path, "cmark-gfm", *flags, "page.md")
    assert not re.search("<(em|strong|del|a|code|table)\\b", parsed)
    formulas = re.findall(r"\$+([^$]+)\$+", re.sub(r"\\[\\$]", "", page))
    assert len(formulas) > 20
    assert [formula for formula in formulas if formula not in html.unescape(parsed)] == []


@pytest.mark.parametrize(
    ("source", "program", "words"),
    [
        (AWKWARD, "pdflatex", ["50% of R&D:", "<b>#1</b>", r"\input{x}", ROD]),
        (FOREIGN, "xelatex", ["Кривошип", "曲柄滑块机构"]),
    ],
    ids=["pdflatex", "xelatex"],
)
def test_latex_compiles_and_shows_the_names(tmp_path, source, program, words):
    document = as_latex(solution_of(source), exact=True)
    assert document.startswith(f"% !TeX program = {program}\n")
    assert needs_xelatex(document) == (program == "xelatex")
    (tmp_path / "page.tex").write_text(document, "utf-8")
    printed = compiled(tmp_path, program)
    assert [word for word in words if word not in printed] == []


@pytest.mark.parametrize(
    ("code", "program", "words"),
    [
        ("en", "pdflatex", ["Given", "Velocity polygon", "Acceleration polygon", "50 mm"]),
        ("ru", "xelatex", ["Дано", "План скоростей", "План ускорений", "50 мм"]),
        ("ru", "pdflatex", []),
        ("zh", "xelatex", ["已知", "速度多边形", "大小", "机构运动简图"]),
    ],
)
@pytest.mark.parametrize("name", ["engine", "planetary_gear", "point_on_plate"])
def test_latex_compiles_with_its_figures_in_each_language(tmp_path, name, code, program, words):
    flags = ("--method", "centres", *["--forces"] * (name == "engine"), "--lang", code)
    run("explain", SHAPER.with_stem(name), *flags, "-o", tmp_path / "page.tex")
    assert (tmp_path / "page.tex").read_text("utf-8").count(r"\begin{tikzpicture}") == 3
    printed = compiled(tmp_path, program)
    assert [word for word in words if word not in printed] == []


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("name", ["engine", "shaper"])
def test_pandoc_makes_word_with_real_equations_and_the_figures(tmp_path, name, code):
    need("pandoc")
    run(
        "explain", SHAPER.with_stem(name), "--forces", "--lang", code, "-o", tmp_path / "my page.md"
    )
    output_of(tmp_path, "pandoc", "--fail-if-warnings", "my page.md", "-o", "page.docx")
    with zipfile.ZipFile(tmp_path / "page.docx") as word:
        body = word.read("word/document.xml").decode("utf-8")
        assert sum(part.endswith(".png") for part in word.namelist()) == 3
    assert body.count("<m:oMath>") > 100 and "<m:f>" in body
    assert "$" not in body and "\\" not in body


def test_markdown_in_a_pipe_holds_its_figures():
    page = run("explain", SHAPER, "--format", "markdown").stdout
    pictures = re.findall(r"\(data:image/svg\+xml;base64,(.*)\)", page)
    assert [
        Drawing(base64.b64decode(one)).scale(k) > 0 for one, k in zip(pictures, "lva", strict=True)
    ] == [True] * 3


def test_without_matplotlib_the_figures_are_svg(tmp_path):
    start = (
        "import sys; sys.modules['matplotlib'] = None; from planarkin.cli.main import main; main()"
    )
    for name in ("page.md", "page.tex"):
        output_of(tmp_path, sys.executable, "-c", start, "explain", SHAPER, "-o", name)
    assert "(page-velocity.svg)" in (tmp_path / "page.md").read_text("utf-8")
    assert Drawing((tmp_path / "page-velocity.svg").read_bytes()).segments()
    assert r"\begin{tikzpicture}" in (tmp_path / "page.tex").read_text("utf-8")


@pytest.mark.parametrize("code", ["ru", "zh"])
def test_translated_text_wraps(code):
    page = run("explain", SHAPER, "--lang", code, env={"COLUMNS": "50"}).stdout
    assert max(map(text_width, page.splitlines())) <= 50
    assert not re.search("(?m)^ *[，。；：）]", page)


def need(*tools):
    if not os.environ.get("CI") and (missing := [t for t in tools if not shutil.which(t)]):
        pytest.skip(f"{missing[0]} is not installed")


def compiled(folder, program):
    """Compile page.tex, and return the text of its PDF."""
    need(program, "pdftotext")
    if program == "xelatex" and not (os.environ.get("CI") or has_chinese_font()):
        pytest.skip("no Noto CJK font is installed")
    log = output_of(folder, program, "-interaction=nonstopmode", "-halt-on-error", "page.tex")
    assert "Overfull" not in log
    assert "Missing character" not in (folder / "page.log").read_text("utf-8", "replace")
    return output_of(folder, "pdftotext", "-enc", "UTF-8", "page.pdf", "-")


def output_of(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=120, check=False)
    output = done.stdout.decode("utf-8", "replace")
    assert done.returncode == 0, output[-2000:]
    return output


def has_chinese_font():
    return bool(shutil.which("fc-list")) and "CJK SC" in output_of(".", "fc-list", ":", "family")
