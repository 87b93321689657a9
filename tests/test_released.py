"""Each release's files still open, and its interface and results still stand.

This is the one place where the expected values are the product's own: see `released/record.py`.
Version 1 is commit 358d81fb8fc51d1e6f2dc67cc6e5ffcab633019e.
"""

import csv
import json

import pytest
from helpers import ROOT, run
from released.record import interface

RELEASES = {
    path.stem: json.loads(path.read_text("utf-8"))
    for path in sorted((ROOT / "tests" / "released").glob("*.json"))
}
PROSE = ("hint", "warnings")


def parsed(text):
    if text.startswith("{"):
        return [json.loads(line) for line in text.splitlines()]
    return list(csv.DictReader(text.splitlines()))


def tolerance(runs, line):
    """A place at a limit position is a root of a rounded zero, so it differs between processors."""
    command, file, *_ = line.split()
    if command != "sweep":
        return 1e-11
    summaries = parsed(runs[f"sweep {file} --summary --format json"][1])
    return 1e-8 if any(summary["limit_positions"] for summary in summaries) else 1e-11


def assert_keeps(old, new, rel, key=""):
    """A later release may add keys, and word its messages anew."""
    if key in PROSE:
        assert bool(old) == bool(new), key
    elif isinstance(old, dict):
        for name, value in old.items():
            assert_keeps(value, new[name], rel, name)
    elif isinstance(old, list):
        for one, other in zip(old, new, strict=True):
            assert_keeps(one, other, rel, key)
    elif old != new:
        digits = 1e-6 if key.endswith("_at") or key == "time_ratio" else rel
        assert float(new) == pytest.approx(float(old), rel=digits, abs=0), key


@pytest.mark.parametrize(
    ("version", "line"), [(k, line) for k, release in RELEASES.items() for line in release["runs"]]
)
def test_a_released_run_gives_what_it_gave(tmp_path, monkeypatch, version, line):
    monkeypatch.chdir(tmp_path)
    for name, text in RELEASES[version]["files"].items():
        (tmp_path / name).write_text(text, "utf-8")
    (code, output), result = RELEASES[version]["runs"][line], run(*line.split())
    assert result.exit_code == code
    assert_keeps(parsed(output), parsed(result.stdout), tolerance(RELEASES[version]["runs"], line))


@pytest.mark.parametrize("version", RELEASES)
def test_every_released_name_argument_and_flag_is_there(version):
    now = interface()
    for name, parts in RELEASES[version]["interface"].items():
        assert set(parts) <= set(now[name]), name
