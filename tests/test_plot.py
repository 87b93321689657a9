"""Plots, read back from their SVG."""

import math
import re
from itertools import pairwise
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
    return root, [" ".join(text.text.split()) for text in root.iter(f"{SVG}tspan")]


def named(root, name):
    """Return the corners of each line of that name."""
    paths = (path.get("d") for path in root.iter(f"{SVG}path") if path.get("data-name") == name)
    return [
        [complex(*map(float, xy)) for xy in re.findall(r"[ML]([^ ]+) ([^MLZ]+)", d)] for d in paths
    ]


def axis(root, letter):
    """Return what turns a place in the first panel into a value, going by the ticks' labels."""
    labels = [
        (complex(float(t.get("x")), float(t.get("y"))), t.text) for t in root.iter(f"{SVG}tspan")
    ]
    ends = named(root, f"{letter} ticks")[0][::2]
    first, last = (at.real if letter == "x" else at.imag for at in (ends[0], ends[-1]))
    beside = -2 + 4j if letter == "x" else -5 + 1j
    low, high = (
        float(min(labels, key=lambda one: abs(one[0] - at - beside))[1])
        for at in (ends[0], ends[-1])
    )
    return lambda place: low + (high - low) * (place - first) / (last - first)


def test_a_curve_lies_on_its_closed_form_and_each_kind_has_a_panel(tmp_path):
    flags = ["--get", "Y.vx,slot.v_rel,Y.x", "--units", "m", "--at", "0"]
    root, texts = plotted(tmp_path, "scotch_yoke.yaml", *flags)
    assert len(named(root, "x ticks")) == 2
    x, y, (points,) = axis(root, "x"), axis(root, "y"), named(root, "curve-Y.vx")
    assert [x(points[0].real), x(points[-1].real)] == pytest.approx([0, 360], abs=1e-3)
    for first, second in pairwise(points):
        for at, near in ((first, 1e-5), ((first + second) / 2, 1e-3)):
            expected = -0.48 * math.sin(math.radians(x(at.real)))
            assert y(at.imag) == pytest.approx(expected, abs=near)
    tips = [mark[0] for mark in named(root, "extreme-Y.vx")]
    marked = [
        v for tip, up in zip(tips, (1, -1), strict=True) for v in (x(tip.real), y(tip.imag - up))
    ]
    assert marked == pytest.approx([90, -0.48, 270, 0.48], abs=1e-3)
    titles = {"velocity, m/s", "length, m", "crank angle, deg", "▲ 0.48 at 270° ▼ -0.48 at 90°"}
    assert titles <= set(texts)


def test_a_curve_without_bound_stays_in_its_panel_and_is_not_joined_across_infinity(tmp_path):
    root, _ = plotted(tmp_path, "crank_slider.yaml", "--get", "rod.ic_y")
    heights = [at.imag for at in named(root, "x ticks")[0]]
    assert all(
        min(heights) - 1e-3 <= at.imag <= max(heights) for at in named(root, "curve-rod.ic_y")[0]
    )
    (path,) = (
        path for path in root.iter(f"{SVG}path") if path.get("data-name") == "curve-rod.ic_y"
    )
    assert path.get("d").count("M") == 3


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
    _, texts = plotted(tmp_path, file, "--get", name)
    assert re.fullmatch(entry, texts[texts.index(name) + 1])
    ticks = [float(text) for text in texts if re.fullmatch(r"-?[\d.]+(e.\d+)?", text)]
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
