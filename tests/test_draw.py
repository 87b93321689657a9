"""The scheme, the centres and the motion; the files that `draw` writes, and what it refuses."""

import cmath
import json
import math
import subprocess
import sys

import pytest
from helpers import CASES, EXAMPLES, run, stem
from matplotlib import font_manager
from pictures import ODD, ODD_TITLE, drawn
from PIL import Image, ImageChops

pytestmark = pytest.mark.filterwarnings("error")

FINE = 1e-3  # mm
SHAPER = CASES / "pins" / "shaper.yaml"
WHEEL = CASES / "wheels" / "rolling_wheel.yaml"
PIN = 1.1  # mm


def pins(drawing, letter="l"):
    """Return the pins' places from the first, in the file's unit."""
    places = [at for at, radius in drawing.circles if radius == PIN]
    return [(at - places[0]) * drawing.scale(letter) for at in places]


@pytest.mark.parametrize("path", EXAMPLES, ids=stem)
def test_every_example_fits_a_page_with_its_labels_apart(tmp_path, path):
    for show in ("scheme", "centres", "motion", "velocity", "acceleration"):
        drawing = drawn(tmp_path, path, show)
        assert drawing.misplaced() == [], show
        assert drawing.width <= 210 and drawing.height <= 297, show


@pytest.mark.parametrize("index", [0, 1])
def test_the_scheme_has_each_pin_in_its_place(tmp_path, index):
    reference = json.loads(SHAPER.with_suffix(".expected.json").read_text())[index]
    drawing = drawn(tmp_path, SHAPER, "scheme", *reference["args"], "--units", "cm")
    points = reference["expected"]["points"]
    wanted = [complex(fields["x"], fields["y"]) / 10 for fields in points.values()]
    assert pins(drawing) == pytest.approx(wanted, abs=FINE)
    assert {*points, *"12345"} <= set(drawing.texts)


def test_the_assembly_can_be_chosen(tmp_path):
    drawings = [drawn(tmp_path, "crank_slider.yaml", "scheme", "--assembly", n) for n in (1, 2)]
    reach = math.sqrt(350**2 - 100**2 * 0.75)
    pistons = sorted(pins(drawing)[1].real for drawing in drawings)
    assert pistons == pytest.approx([50 - reach, 50 + reach], abs=0.01)


@pytest.mark.parametrize(("rpm", "sense"), [(90, 1), (-90, -1)])
def test_the_arrow_of_the_drive_turns_its_way(tmp_path, rpm, sense):
    drawing = drawn(tmp_path, "shaper.yaml", "scheme", "--set", f"n={rpm}")
    (line,) = drawing.lines["drive ω"]
    assert sense * cmath.phase((line[-1] - line[-2]) / (line[1] - line[0])) > 0.5
    assert "drive α" not in drawing.lines


def test_gears_have_their_pitch_circles_and_coincident_points_one_label(tmp_path):
    drawing = drawn(tmp_path, "planetary_gear.yaml", "scheme")
    radii = [radius * drawing.scale("l") for _, radius in drawing.circles if radius > 2]
    assert radii == pytest.approx([36, 24], abs=0.01)
    assert "M, R" in drawing.texts


@pytest.mark.parametrize("crossed", [False, True])
def test_a_belt_has_both_its_tangents(tmp_path, crossed):
    belt = {"links": ["a", "b"], "centers": ["A", "B"], "radii": [1, 2], "crossed": crossed}
    file = {
        "points": {"A": [0, 0], "B": [4, 3]},
        "links": {"ground": ["A", "B"], "a": ["A"], "b": ["B"]},
        "joints": {"belt": {"type": "belt", **belt}},
        "drive": {"link": "a", "omega": 1},
    }
    drawing = drawn(tmp_path, "-", "scheme", stdin=json.dumps(file))
    length = math.sqrt(25 - (3 if crossed else 1) ** 2) / drawing.scale("l")
    spans = [line for line in drawing.lines[None] if abs(abs(line[-1] - line[0]) - length) < FINE]
    assert len(spans) == 2 and abs(spans[0][0] - spans[1][0]) > 5
    for start, end in spans:
        for center, radius in drawing.circles[:2]:
            distance = abs(((center - start) / (end - start)).imag) * length
            assert distance == pytest.approx(radius, abs=FINE)


def test_the_centres_and_the_velocities_are_to_scale(tmp_path):
    expected = json.loads(SHAPER.with_suffix(".expected.json").read_text())[0]["expected"]
    drawing = drawn(tmp_path, SHAPER, "centres", "--units", "m")
    origin = next(at for at, radius in drawing.circles if radius == PIN)
    rings = [(at - origin) * drawing.scale("l") * 1000 for at, _ in drawing.circles[-3:]]
    links = expected["links"].values()
    assert rings == pytest.approx([complex(k["ic_x"], k["ic_y"]) for k in links], abs=0.01)
    for name in "ACD":
        speed = complex(expected["points"][name]["vx"], expected["points"][name]["vy"]) / 1000
        assert drawing.vector(f"v_{name}") == pytest.approx(speed / drawing.scale("v"), abs=FINE)
    assert {"O, P1", "B, P3", "P4"} <= set(drawing.texts)


def test_a_centre_that_cannot_be_shown_is_named(tmp_path):
    crank = cmath.rect(100, math.radians(88))
    x = crank.real + math.sqrt(350**2 - crank.imag**2)
    far = f"off the sheet, at x = {x:.4g} mm, y = {x * crank.imag / crank.real:.4g} mm."
    for angle, words in ((90, "at infinity"), (88, far)):
        drawing = drawn(tmp_path, "crank_slider.yaml", "centres", "--at", angle)
        assert f"P2 (rod) is {words}" in " ".join(drawing.texts)


def test_a_point_of_a_wheel_traces_a_cycloid(tmp_path):
    drawing = drawn(tmp_path, WHEEL, "motion")
    (line,) = drawing.lines["path of P"]
    path = [(at - line[0]) * drawing.scale("l") / 0.5 for at in line]
    assert path[-1] == pytest.approx(2 * math.pi, abs=FINE)
    for at in path:
        turned = math.acos(max(-1, min(1, 1 - at.imag)))
        along = min(at.real, 2 * math.pi - at.real)
        assert along == pytest.approx(turned - math.sin(turned), abs=0.01)


@pytest.mark.parametrize(
    ("file", "frames"), [(SHAPER, 4), (CASES / "pins" / "slider_drives_crank.yaml", 8)]
)
def test_a_gif_moves_round_a_turn_or_to_and_fro_between_limits(tmp_path, file, frames):
    assert run("draw", file, "-o", tmp_path / "m.gif", "--steps", 4).exit_code == 0
    with Image.open(tmp_path / "m.gif") as gif:
        assert gif.n_frames == frames
        first = gif.convert("RGB")
        gif.seek(1)
        assert ImageChops.difference(first, gif.convert("RGB")).getbbox()[3] > first.height / 2


def test_with_no_cycle_the_motion_is_a_stretch_or_the_range_asked_for(tmp_path):
    file = CASES / "pins" / "tangent_mechanism.yaml"
    result = run("draw", file, "--show", "motion", "-o", tmp_path / "m.svg")
    assert result.exit_code == 0 and "no cycle" in result.stderr and "--from" in result.stderr
    drawing = drawn(tmp_path, file, "motion", "--from", 45, "--to", 135)
    assert drawing.lines["path of A"][0][-1] - drawing.lines["path of A"][0][0] == pytest.approx(
        -0.4 / drawing.scale("l"), abs=FINE
    )


@pytest.mark.parametrize(
    "text",
    [
        "{points: {O: [0, 0]}, links: {ground: [O], disc: [O]}, drive: {link: disc}}",
        "{points: {M: [0, 0]}, links: {cart: [M]}, drive: {joint: way, v: 3},"
        " joints: {way: {type: prismatic, link: cart, line: {angle: 20}}}}",
        "{time: 1, points: {O: [0, 0]}, links: {ground: [O], arm: {OA: 1}},"
        " drive: {link: arm, law: ln(t)}}",
    ],
    ids=["one still point", "no size", "no value at the start"],
)
def test_the_barest_mechanisms_draw(tmp_path, text):
    for show in ("scheme", "centres", "motion", "velocity", "acceleration"):
        assert drawn(tmp_path, "-", show, stdin=text).misplaced() == []


def test_names_stay_text(tmp_path):
    drawing = drawn(tmp_path, "-", "scheme", stdin=ODD)
    assert ODD_TITLE in drawing.texts and "Б" in drawing.texts
    assert '连杆, 3 <i>п"' in " ".join(drawing.texts)


@pytest.mark.parametrize("ending", ["png", "pdf"])
@pytest.mark.parametrize("fonts", ["installed", "bundled"])
def test_a_character_with_no_font_is_the_only_complaint(tmp_path, monkeypatch, ending, fonts):
    listed = font_manager.fontManager.ttflist
    if fonts == "bundled":
        listed = [font for font in listed if "mpl-data" in font.fname]
        monkeypatch.setattr(font_manager.fontManager, "ttflist", listed)
    result = run("draw", "-", "-o", tmp_path / f"s.{ending}", stdin=ODD)
    assert result.exit_code == 0
    assert (tmp_path / f"s.{ending}").read_bytes()[1:4] == ending.upper().encode()
    if fonts == "bundled":
        assert "no installed font has '块曲杆柄滑连'" in result.stderr
    elif any("CJK" in font.name for font in listed):
        assert result.stderr == ""


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ([], "Add -o OUT"),
        (["-o", "out.jpg"], ".svg, .png, .pdf, .gif or .dxf"),
        (["-o", "nowhere/out.svg"], "there is no folder nowhere"),
        (["-o", "out.svg", "--scale", "0"], "above 0"),
        (["-o", "out.svg", "--scale", "big"], "plain number"),
        (["-o", "out.svg", "--scale", "0.001"], "4 fits a page"),
        (["-o", "out.svg", "--show", "velocity", "--scale", "1e6"], "10 fits a page"),
        (["-o", "out.svg", "--show", "scheme", "--format", "table"], "--show velocity"),
        (["-o", "out.svg", "--from", "0", "--to", "90"], "--show motion"),
    ],
)
def test_bad_input_is_refused_and_the_old_file_kept(tmp_path, monkeypatch, flags, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "out.svg").write_text("old")
    result = run("draw", SHAPER, *flags)
    assert result.exit_code == 2 and words in result.stderr
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out.svg", "old")]


@pytest.mark.parametrize(
    ("words", "code", "said"),
    [
        (["draw", "-o", "a.svg"], 2, 'pip install ".[plot]"'),
        (["plot", "-o", "a.svg"], 2, 'pip install ".[plot]"'),
        (["report", "-o", "a.html"], 2, 'pip install ".[plot]"'),
        (["draw", "--format", "table"], 0, "Coriolis"),
    ],
)
def test_without_matplotlib_only_the_table_is_made(tmp_path, words, code, said):
    program = "import sys; sys.modules['matplotlib'] = sys.modules['PIL'] = None; "
    program += "from planarkin.cli.main import run; run()"
    command = [sys.executable, "-X", "utf8", "-c", program, *words, SHAPER]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert result.returncode == code and said in result.stdout + result.stderr
