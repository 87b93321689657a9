"""The report: what the page holds, and its slider in a real browser."""

import cmath
import html
import json
import math
import os
import re
import shutil

import pytest
from helpers import CASES, run
from pictures import ODD, ODD_LINK, ODD_TITLE, Drawing
from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

SHAPER = CASES / "pins" / "shaper.yaml"
COARSE = 0.02  # mm
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync"""


def reported(folder, file, *flags, stdin=None):
    result = run("report", file, "-o", folder / "page.html", *flags, stdin=stdin)
    assert result.exit_code == 0, result.stderr
    return (folder / "page.html").read_text(encoding="utf-8")


def frames(page):
    """Return each position's caption and its three pictures."""
    stored = re.findall(r'<template class="frame"><p>(.*?)</p>(.*?)</template>', page, re.DOTALL)
    return [(caption, re.findall(r"<svg.*?</svg>", svgs, re.DOTALL)) for caption, svgs in stored]


def start(page):
    return int(re.search(r'type="range"[^>]* value="(\d+)"', page)[1])


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    names = ("chromium", "chromium-browser", "google-chrome")
    program, driver = (
        next(filter(None, map(shutil.which, names)), None),
        shutil.which("chromedriver"),
    )
    if not (program and driver):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("the page's slider is not tested: chromium and chromedriver are not both on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    profile = f"--user-data-dir={tmp_path_factory.mktemp('profile')}"
    for flag in [*FLAGS.split(), profile, *["--no-sandbox"] * as_root]:
        options.add_argument(flag)
    with webdriver.Chrome(options=options, service=webdriver.ChromeService(driver)) as chrome:
        yield chrome


def on_screen(browser):
    views = browser.find_elements("css selector", ".view svg")
    return [Drawing(view.get_attribute("outerHTML")) for view in views]


def test_the_slider_moves_the_mechanism_and_both_polygons_together(browser, tmp_path):
    reported(tmp_path, SHAPER, "--steps", 18)
    browser.get((tmp_path / "page.html").as_uri())
    references = json.loads(SHAPER.with_suffix(".expected.json").read_text())
    for reference, presses, angle in zip(references, (0, 11), (30, 250), strict=True):
        for _ in range(presses):
            browser.find_element("id", "position").send_keys(Keys.ARROW_RIGHT)
        assert browser.find_element("id", "caption").text.startswith(f"crank angle {angle}°")
        scheme, velocities, accelerations = on_screen(browser)
        points, joints = (reference["expected"][key] for key in ("points", "joints"))
        pins = [at for at, radius in scheme.circles if radius > 1]
        places = [complex(point["x"], point["y"]) / scheme.scale("l") for point in points.values()]
        assert [pin - pins[0] for pin in pins] == pytest.approx(places, abs=COARSE)
        speed = complex(points["C"]["vx"], points["C"]["vy"]) / velocities.scale("v")
        assert velocities.vector("v_C") == pytest.approx(speed, abs=COARSE)
        term = complex(joints["block"]["coriolis_x"], joints["block"]["coriolis_y"])
        term /= accelerations.scale("a")
        assert accelerations.vector("a_A2A3^c") == pytest.approx(term, abs=COARSE)
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert browser.get_log("browser") == []


def test_play_runs_until_it_is_paused_and_names_stay_text(browser, tmp_path):
    reported(tmp_path, "-", "--steps", 24, stdin=ODD)
    browser.get((tmp_path / "page.html").as_uri())
    button, slider = (browser.find_element("id", name) for name in ("play", "position"))
    button.click()
    assert button.text == "Pause"
    WebDriverWait(browser, 10, 0.05).until(lambda _: int(slider.get_property("value")) > 1)
    button.click()
    index = int(slider.get_property("value"))
    browser.execute_async_script("setTimeout(arguments[0], 600)")
    assert (button.text, int(slider.get_property("value"))) == ("Play", index)
    velocities = on_screen(browser)[1]
    speed = cmath.rect(2 / velocities.scale("v"), math.radians(150 + 15 * index))
    assert velocities.vector("v_A") == pytest.approx(speed, abs=COARSE)
    assert browser.title == browser.find_element("tag name", "h1").text == ODD_TITLE
    assert ODD_LINK in browser.find_element("id", "caption").text
    assert browser.find_elements("tag name", "u") == []
    assert browser.get_log("browser") == []


def test_the_page_has_every_part_and_refers_to_nothing_outside(tmp_path):
    page = reported(tmp_path, SHAPER, "--steps", 3, "--at", 250)
    parts = dict(
        re.findall(r'<section id="([a-z-]+)">(.*?)(?=<section id=|<script>)', page, re.DOTALL)
    )
    assert list(parts) == ["motion", "tables", "worked-solution", "drawings", "plots"]
    for name in ("tables", "worked-solution", "drawings"):
        assert "6034" in parts[name]  # the Coriolis term at 250°
    assert parts["drawings"].count("<svg") == 4 and "curve-lever.omega" in parts["plots"]
    assert [caption.split("°")[0][-3:] for caption, _ in frames(page)] == ["250", "370", "490"]
    assert all(link.startswith("#") for link in re.findall(r'(?:href="|src="|url\()([^")]*)', page))


def test_no_name_becomes_markup(tmp_path):
    page = reported(tmp_path, "-", "--steps", 2, stdin=ODD)
    assert html.escape(ODD_TITLE) in page
    assert not any(markup in page for markup in ("<u>", "<i>п", "<b>&"))
    assert page.count("</script>") == 1


def test_between_limit_positions_the_slider_starts_at_the_pose(tmp_path):
    page = reported(tmp_path, CASES / "pins" / "elliptic_trammel.yaml", "--steps", 4)
    travels = [float(caption.split()[2]) for caption, _ in frames(page)]
    pose = 0.5 * math.cos(math.radians(35))
    assert travels == pytest.approx([0.5, pose, 0.25, 0, -0.25, -0.5], abs=1e-4)
    assert start(page) == 1
    undefined = ["rates are undefined" in views[1] + views[2] for _, views in frames(page)]
    assert undefined == [True, False, False, False, False, True]
    velocities = Drawing(frames(page)[2][1][1])
    assert velocities.vector("v_B") * velocities.scale("v") == pytest.approx(2j / 3**0.5, rel=1e-3)
    assert not re.search(r"\b(nan|inf)\b", page)


@pytest.mark.parametrize(
    ("drive", "words"),
    [("law: ln(t)", "has no cycle"), ("law: sqrt(t)", "t = 0.5 s"), ("angle: 10", "pole alone")],
)
def test_drives_without_a_cycle_or_without_rates_get_a_page(tmp_path, drive, words):
    text = "time: 1\npoints: {O: [0, 0]}\nlinks: {ground: [O], arm: {OA: 1}}\n"
    page = reported(tmp_path, "-", "--steps", 2, stdin=text + f"drive: {{link: arm, {drive}}}")
    assert words in page and not re.search(r"\b(nan|inf)\b", page)


def test_the_name_must_end_in_html(tmp_path):
    result = run("report", SHAPER, "-o", tmp_path / "page.pdf")
    assert result.exit_code == 2 and ".html" in result.stderr
