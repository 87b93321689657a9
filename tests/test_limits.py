"""Oversized input is refused, by a process that has little memory and time to do it in."""

import subprocess
import sys

import pytest
from helpers import four_bar, run

from planarkin import limits

resource = pytest.importorskip("resource", reason="memory caps need a Unix")

FOUR_BAR = four_bar(1, 3.5, 3, 4, 60, (3, 3))
ALIASES = "a0: &a0 [1, 1]\n" + "".join(
    f"a{k}: &a{k} [*a{k - 1}, *a{k - 1}]\n" for k in range(1, 60)
)
LINKS = (
    "links:\n" + "".join(f"  l{k}: [A{k}, A{k + 1}]\n" for k in range(501)) + "drive: {link: l0}"
)


def listing(count, item):
    return "[" + ", ".join(item.replace("#", str(k)) for k in range(count)) + "]"


def loaded(load):
    return f"{FOUR_BAR}loads: [{{link: rocker, {load}}}]"


UNKNOWNS = "params:\n" + "".join(f"  k{k}: unknown\n" for k in range(13))
OVERSIZED = {
    "file size": ("#" * 1_000_001, ()),
    "nesting": ("links: " + "[" * 300_000, ()),
    "aliases": (ALIASES, ()),
    "formula length": (FOUR_BAR.replace("3.5", "1+" * 300_000 + "1"), ()),
    "formula nesting": (FOUR_BAR.replace("3.5", "(" * 200 + "1" + ")" * 200), ()),
    "powers": (FOUR_BAR.replace("3.5", "9^9^9"), ()),
    "magnitude": (FOUR_BAR.replace("3.5", "1e200"), ()),
    "links": (LINKS, ()),
    "params": ("params:\n" + "".join(f"  k{k}: z{k}\n" for k in range(20_000)), ()),
    "steps": (FOUR_BAR, ("--steps", "10000001")),
    "turns": (FOUR_BAR, ("--from", "0", "--to", "1e9")),
    "unknowns": (FOUR_BAR + UNKNOWNS + "known: {B.v: 1}", ()),
    "known values": (FOUR_BAR + "known:\n" + "".join(f"  P{k}.v: 1\n" for k in range(25)), ()),
    "loads": (f"{FOUR_BAR}loads: {listing(501, '{link: rocker, torque: #}')}", ()),
    "a load's rows": (loaded(f"torque: {{of: drive, table: {listing(5001, '[#, 1]')}}}"), ()),
    "comparisons": (loaded(f"torque: 1, when: {listing(21, 'B.x < #')}"), ()),
    "a speed's rows": (
        FOUR_BAR.replace("2, epsilon: 1", f"{{table: {listing(1001, '[#, 1]')}}}"),
        (),
    ),
    "varied values": (FOUR_BAR + "params: {r: 1}\nvary: {r: {from: 1, to: 1e9}}", ()),
}


def capped():
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))


@pytest.mark.parametrize("what", OVERSIZED)
def test_oversized_input_is_refused(what):
    text, flags = OVERSIZED[what]
    command = [sys.executable, "-m", "planarkin", "sweep", "-", *flags]
    done = subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", preexec_fn=capped
    )
    assert done.returncode == 2
    assert "limit" in done.stderr
    assert len(done.stderr) < 2000


@pytest.mark.parametrize("drive", ["effort: sin(1000*t)", "epsilon: sin(1000*t)"])
def test_an_integration_ends_at_its_limit(drive, monkeypatch):
    monkeypatch.setattr(limits, "TIME_STEPS", 50)
    text = FOUR_BAR.replace("omega: 2, epsilon: 1", f"omega0: 0, {drive}") + "time: 1e6"
    result = run("analyze", "-", stdin=text.replace("OA: 1", "OA: 1, inertia: 1"))
    assert result.exit_code == 3
    assert "50 steps" in result.stderr
