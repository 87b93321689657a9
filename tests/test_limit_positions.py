"""At a limit position where several groups fold at once, values are the limits along the branch."""

import cmath
import json
import math
import random

import numpy as np
import pytest
from builders import loaded, polar, vector, xy
from helpers import CASES, run
from pytest import approx

import planarkin

SEEDS = range(3)
FAULTS = CASES / "faults"


def summary(file, *flags):
    result = run("sweep", "-", "--summary", "--format", "json", *flags, stdin=json.dumps(file))
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)["extremes"]


def meeting(a, first, b, second):
    """Return a point at two distances from two others."""
    along = (first**2 - second**2 + abs(b - a) ** 2) / (2 * abs(b - a))
    return a + (b - a) / abs(b - a) * complex(along, math.sqrt(first**2 - along**2))


def file_of(at, links, drive, **more):
    return {"points": {k: xy(z) for k, z in at.items()}, "links": links, "drive": drive, **more}


def inversor(kind, chance):
    """Return a mechanism in which AP·AG is constant, that constant, and the least AP."""
    short = chance.uniform(1, 3)
    long = short * chance.uniform(1.5, 2.5)
    crank = chance.uniform(0.6 * (long - short), 0.45 * (long + short))
    at = {"A": 0j, "B": complex(crank), "P": crank + polar(crank, chance.uniform(-20, 20))}
    power = long**2 - short**2
    at["G"] = power / at["P"].conjugate()
    links = {"ground": ["A", "B"], "crank": ["B", "P"]}
    if kind == "hart":
        at["C"] = meeting(at["A"], short, at["P"], long)
        at.update(E=-at["C"], D=2 * at["P"] - at["C"], F=2 * at["G"] + at["C"])
        links.update({name: list(name) for name in ("CAE", "CPD", "DF", "EFG")})
    else:
        at.update(C=meeting(0j, long, at["P"], short), D=meeting(at["P"], short, 0j, long))
        links.update({name: list(name) for name in ("AC", "AD", "CP", "DP", "CG", "DG")})
    return file_of(at, links, {"link": "crank", "omega": 1}), power, long - short


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["hart", "peaucellier"])
def test_an_inversor_draws_its_line_up_to_the_limit(kind, seed):
    file, power, least = inversor(kind, random.Random(seed))
    crank = file["points"]["B"][0]
    x, half = power / (2 * crank), math.acos(least / (2 * crank))  # G = x·(1 + i·tan(φ/2))
    extremes = summary(file)
    assert extremes["G.v"]["max"] == approx(x / 2 / math.cos(half) ** 2, rel=1e-6)
    assert extremes["G.a"]["max"] == approx(x / 2 * math.tan(half) / math.cos(half) ** 2, rel=1e-5)
    assert extremes["C.v"]["max"] is None
    sweep = loaded(file).sweep(40_001)
    angle = np.radians(sweep["drive"]) / 2
    assert np.abs(vector(sweep, "G") - x * (1 + 1j * np.tan(angle))).max() < 1e-7 * x
    error = vector(sweep, "G", "a") - 0.5j * x * np.tan(angle) / np.cos(angle) ** 2
    assert np.abs(error[1:-1]).max() < 1e-5 * extremes["G.a"]["max"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_scissor_lift_ends_flat_and_upright(seed):
    chance = random.Random(seed)
    stages, bar, slope = chance.randint(2, 4), chance.uniform(1, 9), chance.uniform(20, 70)
    step, at, links = polar(bar, slope), {}, {"ground": ["L0"]}
    for k in range(stages + 1):
        at.update({f"L{k}": 1j * k * step.imag, f"R{k}": step.real + 1j * k * step.imag})
    for k in range(stages):
        at[f"M{k}"] = at[f"L{k}"] + step / 2
        links[f"a{k}"] = [f"L{k}", f"M{k}", f"R{k + 1}"]
        links[f"b{k}"] = [f"R{k}", f"M{k}", f"L{k + 1}"]
    foot = {"type": "slider", "point": "R0", "line": {"angle": 0}}
    file = file_of(at, links, {"distance": "L0L1", "v": 1}, joints={"foot": foot})
    sweep, top, extremes = loaded(file).sweep(5), f"L{stages}", summary(file)
    assert vector(sweep, top) == approx(1j * stages * np.linspace(0, bar, 5), abs=1e-7 * bar)
    assert sweep[f"b{stages - 1}.angle"][[0, -1]] % 360 == approx([180, 90], abs=1e-5)
    assert (extremes[f"{top}.v"]["min"], extremes[f"{top}.v"]["max"]) == approx((stages, stages))
    assert extremes[f"{top}.a"]["max"] == approx(0, abs=1e-6)
    assert extremes[f"R{stages}.v"]["max"] is None


@pytest.mark.parametrize("seed", SEEDS)
def test_stacked_parallelograms_end_flat(seed):
    """A slider pulls the first crank flat, where every parallelogram folds too."""
    chance = random.Random(seed)
    arm, base, count = polar(chance.uniform(1, 2), chance.uniform(40, 80)), chance.uniform(3, 5), 3
    at = {"S": complex(2 * arm.real + chance.uniform(1, 3))}
    links = {"ground": [f"O{k}" for k in range(count)], "rod": ["A0", "S"]}
    for k in range(count):
        at.update({f"O{k}": complex(k * base), f"A{k}": k * base + arm})
        links[f"crank{k}"] = [f"O{k}", f"A{k}"]
        links.update({f"bar{k}": [f"A{k - 1}", f"A{k}"]} if k else {})
    slider = {"type": "slider", "point": "S", "line": {"angle": 0}}
    file = file_of(at, links, {"joint": "j", "v": 1}, joints={"j": slider})
    sweep, extremes = loaded(file).sweep(7), summary(file, "--get", "A2.vx,A2.vy,bar2.omega")
    assert vector(sweep, "A2") == approx(vector(sweep, "A0") + 2 * base, abs=1e-7)
    assert vector(sweep, "A2")[[0, -1]] == approx(2 * base + abs(arm) * np.array([-1, 1]), abs=1e-7)
    rod = abs(at["S"] - arm)
    ends = [rod / (rod + abs(arm)), rod / (rod - abs(arm))]  # x_A = (s² + r² − l²)/2s
    assert [extremes["A2.vx"][end] for end in ("min", "max")] == approx(ends, rel=1e-6)
    assert [extremes["A2.vy"][end] for end in ("min", "max")] == [None, None]
    assert [extremes["bar2.omega"][end] for end in ("min", "max")] == approx([0, 0], abs=1e-7)


def test_a_weak_pole_is_still_unbounded():
    """G is a hair off the inversor's line, so it takes on a little of the infinite rates."""
    file, _, _ = inversor("hart", random.Random(0))
    file["points"]["H"] = [file["points"]["G"][0] + 1e-3, file["points"]["G"][1]]
    file["links"]["EFG"].append("H")
    assert summary(file)["H.v"]["max"] is None


@pytest.mark.filterwarnings("ignore::planarkin.PlanarkinWarning")
def test_a_pose_at_a_limit_has_no_rates_but_draws_and_sweeps(tmp_path):
    path = FAULTS / "posed_at_a_limit.yaml"
    assert "dead point" in run("analyze", path).stderr
    assert run("draw", path, "--show", "velocity", "-o", tmp_path / "a.svg").exit_code == 3
    for words in ("draw", "draw --show motion", "plot"):
        assert run(*words.split(), path, "-o", tmp_path / "a.svg").exit_code == 0
    mechanism = planarkin.load(path)
    sweep = mechanism.sweep(9)
    assert "two assemblies meet" in mechanism.warnings[0]
    assert vector(sweep, "B")[0] == approx(complex(0.875, math.sqrt(3.75) / 4))
    assert vector(sweep, "C") == approx(3 + 2 * np.exp(1j * np.radians(sweep["drive"])))
    assert np.abs(vector(sweep, "C") - vector(sweep, "B")) == approx(3)
    assert abs(vector(sweep, "C")[-1]) == approx(2)  # the crank and the rod overlap
    assert mechanism.analyze(at=100)["C.v"] == approx(2)


@pytest.mark.filterwarnings("ignore::planarkin.PlanarkinWarning")
@pytest.mark.parametrize("side", [1, -1])
def test_a_slider_posed_at_its_dead_centre_keeps_its_origin_and_follows_the_hint(side):
    text = f"""
    points: {{O: [0, 0], B: [4, 0], A: {{near: [1, {0.2 * side}]}}}}
    links: {{ground: [O], crank: {{OA: 1}}, rod: {{AB: 3}}, wheel: [B]}}
    joints: {{j: {{type: rolling, link: wheel, center: B, radius: 2, line: {{angle: 0}}}}}}
    drive: {{joint: j, v: -1}}"""
    sweep = planarkin.loads(text).sweep(5)
    assert sweep["j.s"] == approx(np.linspace(0, -2, 5), abs=1e-12)
    assert sweep["wheel.angle"] == approx(np.degrees(-sweep["j.s"] / 2), abs=1e-9)
    assert vector(sweep, "A")[2] == approx(cmath.rect(1, side * math.acos(1 / 6)))
    assert "no-slip" in run("explain", "-", "--at=-1", stdin=text).stdout
