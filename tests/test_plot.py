"""Plots, read back from their SVG."""

import math
import re
from xml.etree import ElementTree

import pytest
from helpers import CASES, run
from pictures import ODD, ODD_LINK, ODD_TITLE, SVG

pytestmark = pytest.mark.filterwarnings("error")

TRAMMEL = CASES / "pins" / "elliptic_trammel.yaml"


def plotted(folder, file, *flags, stdin=None):
    result = run("plot", file, "-o", folder / "plot.svg", *flags, stdin=stdin)
    assert result.exit_code == 0, result.stderr
    root = ElementTree.parse(folder / "plot.svg").getroot()
    return root, [" ".join(text.text.split()) for text in root.iter(f"{SVG}text")]


def groups(root, prefix):
    return [group for group in root.iter(f"{SVG}g") if group.get("id", "").startswith(prefix)]


def axis(panel, letter):
    """Return what turns a place on the paper into a value, going by the axis's ticks."""
    ticks = [
        (float(tick.find(f".//{SVG}use").get(letter)), float(tick.find(f".//{SVG}text").text))
        for tick in groups(panel, f"{letter}tick")
    ]
    (first, low), (last, high) = ticks[0], ticks[-1]
    return lambda place: low + (high - low) * (float(place) - first) / (last - first)


def test_a_curve_lies_on_its_closed_form_and_each_kind_has_a_panel(tmp_path):
    flags = ["--get", "Y.vx,slot.v_rel,Y.x", "--units", "m", "--at", "0"]
    root, texts = plotted(tmp_path, "scotch_yoke.yaml", *flags)
    speeds, places = groups(root, "axes_")
    assert [len(groups(panel, "curve-")) for panel in (speeds, places)] == [2, 1]
    x, y = axis(speeds, "x"), axis(speeds, "y")
    points = re.findall(r"[ML] (\S+) (\S+)", groups(speeds, "curve-Y.vx")[0][0].get("d"))
    assert [x(points[0][0]), x(points[-1][0])] == pytest.approx([0, 360], abs=1e-3)
    for across, up in points:
        assert y(up) == pytest.approx(-0.48 * math.sin(math.radians(x(across))), abs=1e-5)
    marks = [
        use
        for group in speeds
        if group in groups(speeds, "line2d")
        for use in group.iter(f"{SVG}use")
    ]
    marked = [value for use in marks[:2] for value in (x(use.get("x")), y(use.get("y")))]
    assert marked == pytest.approx([90, -0.48, 270, 0.48], abs=1e-3)
    assert {"m/s", "m", "crank angle, deg", "▲ 0.48 at 270° ▼ -0.48 at 90°"} <= set(texts)


def test_extremes_are_refined_between_the_samples(tmp_path):
    _, texts = plotted(tmp_path, "shaper.yaml", "--get", "lever.angle,A.v", "--digits", "7")
    swing = math.degrees(math.asin(120 / 300))
    low, high = f"{90 - swing:.7g} at {360 - swing:.7g}°", f"{90 + swing:.7g} at {180 + swing:.7g}°"
    assert f"▲ {high} ▼ {low}" in texts
    assert f"constant, {360 * math.pi:.7g}" in texts


@pytest.mark.parametrize(
    ("file", "name", "entry"),
    [
        (TRAMMEL, "B.v", "▲ unbounded at 0.5 m ▼ 0 at 0 m"),
        ("crank_slider.yaml", "rod.ic_y", r"▲ unbounded at (90|270)° ▼ unbounded at (90|270)°"),
        ("scotch_yoke.yaml", "yoke.ic_x", "undefined throughout"),
    ],
)
def test_no_number_is_given_for_what_has_none(tmp_path, file, name, entry):
    root, texts = plotted(tmp_path, file, "--get", name)
    assert re.fullmatch(entry, texts[texts.index(name) + 1])
    ticks = [float(tick.find(f".//{SVG}text").text) for tick in groups(root, "ytick")]
    assert max(map(abs, ticks)) < 1e4


def test_without_get_the_main_rates_are_plotted(tmp_path):
    _, texts = plotted(tmp_path, "shaper.yaml")
    assert {"ram.s", "D.v", "block.coriolis", "lever.omega", "rod.alpha"} <= set(texts)
    assert "ram.coriolis" not in texts


def test_names_stay_text(tmp_path):
    _, texts = plotted(tmp_path, "-", stdin=ODD)
    assert {ODD_TITLE, f"{ODD_LINK}.omega", "连杆.omega"} <= set(texts)
    assert run("plot", "-", "--get", "Б.v", "-o", tmp_path / "p.png", stdin=ODD).exit_code == 0


@pytest.mark.parametrize(
    ("file", "flags", "code", "words"),
    [
        ("shaper.yaml", ["--get", "rod.motion"], 2, "is a word"),
        ("shaper.yaml", ["--get", "D.vz"], 2, "there is no quantity"),
        ("shaper.yaml", ["--from", "10", "--to", "10"], 2, "no length"),
        (CASES / "pins" / "tangent_mechanism.yaml", [], 3, "--from and --to"),
    ],
)
def test_refusals(tmp_path, file, flags, code, words):
    result = run("plot", file, "-o", tmp_path / "plot.svg", *flags)
    assert result.exit_code == code and words in result.stderr
    assert not list(tmp_path.iterdir())
