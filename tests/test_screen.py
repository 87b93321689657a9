"""Tables on a terminal are drawn by rich, and say just what the plain ones do."""

import subprocess
import sys

import click
import pytest
from helpers import ROOT, run

from planarkin.cli import console

SHAPER = ROOT / "mechanisms" / "shaper.yaml"
CHINESE = """
points: {O: [0, 0], 点: [1, 2]}
links: {ground: [O], "[red]曲柄:fire:": [O, 点]}
drive: {link: "[red]曲柄:fire:", omega: 3}
"""


def on_screen(monkeypatch, *words, stdin=None):
    with monkeypatch.context() as patch:
        patch.setattr(console, "_coloured", lambda _: True)
        patch.setattr(console, "write", lambda text: sys.stdout.write(text))
        return run(*words, stdin=stdin).stdout


@pytest.mark.parametrize("command", ["analyze", "sweep", "structure"])
@pytest.mark.parametrize("text", [SHAPER.read_text("utf-8"), CHINESE], ids=["shaper", "chinese"])
def test_a_table_has_the_same_text_in_the_same_places(monkeypatch, command, text):
    screen = on_screen(monkeypatch, command, "-", stdin=text)
    plain = run(command, "-", stdin=text).stdout
    assert "\x1b[1m" in screen and "\x1b" not in plain
    assert [line.rstrip() for line in click.unstyle(screen).splitlines()] == plain.splitlines()


def test_units_are_dim_and_verdicts_coloured(monkeypatch):
    assert "\x1b[2m rad/s" in on_screen(monkeypatch, "analyze", SHAPER)
    screen = on_screen(
        monkeypatch, "check", SHAPER, "--answers", SHAPER.with_name("shaper_class.csv")
    )
    assert "\x1b[32m right" in screen and "\x1b[31m wrong" in screen


def test_piped_tables_do_not_import_rich():
    words = [sys.executable, "-X", "importtime", "-m", "planarkin", "analyze", SHAPER]
    imported = subprocess.run(words, capture_output=True, text=True, check=True).stderr
    assert "numpy" in imported and " rich" not in imported
