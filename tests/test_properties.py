"""What must hold for any mechanism, tried on seeded random ones of every joint kind."""

import cmath
import copy
import json
import math
import random

import numpy as np
import pytest
from builders import KINDS, build, loaded, vector, xy
from pytest import approx

from planarkin.results.filling import Filler
from planarkin.results.names import all_quantities
from planarkin.solving.kinematics import Kinematics
from planarkin.unknowns.opening import open_study

every_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
SEEDS = range(3)


def moving_links(file):
    return [link for link in file["links"] if link != "ground"]


def differences(values, step):
    """First and second derivatives at the middle of five evenly spaced values."""
    a, b, c, d, e = values
    return (a - 8 * b + 8 * d - e) / (12 * step), (-a + 16 * b - 30 * c + 16 * d - e) / (
        12 * step**2
    )


@every_kind
@pytest.mark.parametrize("seed", SEEDS)
def test_rates_are_differences_of_positions(kind, seed):
    file = build(kind, seed).file()
    mechanism, drive, step = loaded(file), file["drive"], 5e-4
    now = mechanism.analyze()
    times = step * np.arange(-2, 3)
    turns = np.degrees(drive["omega"] * times + drive["epsilon"] * times**2 / 2)
    rows = [mechanism.analyze(at=now["crank.angle"] + turn) for turn in turns]
    series = [
        ([vector(row, p) for row in rows], vector(now, p, "v"), vector(now, p, "a"))
        for p in file["points"]
    ]
    for link in moving_links(file):
        angles = np.unwrap(np.radians([row[f"{link}.angle"] for row in rows]))
        series.append((angles, now[f"{link}.omega"], now[f"{link}.alpha"]))
    for name, joint in file["joints"].items():
        if {"line", "circle", "curve"} & set(joint):
            series.append(
                ([row[f"{name}.s"] for row in rows], now[f"{name}.v_rel"], now[f"{name}.a_rel"])
            )
    for values, rate, second in series:
        once, twice = differences(values, step)
        assert once == approx(rate, rel=1e-6, abs=1e-6)
        assert twice == approx(second, rel=1e-5, abs=1e-4)


def velocity_of(result, file, link, place):
    point = file["links"][link][0]
    return vector(result, point, "v") + 1j * result[f"{link}.omega"] * (
        place - vector(result, point)
    )


@pytest.mark.parametrize(
    "kind", [k for k in KINDS if "rolling" in k.__name__ or "ring_" in k.__name__]
)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_rolling_wheel_does_not_slip(kind, seed):
    builder = build(kind, seed)
    file, joint = builder.file(), builder.joints["j"]
    result = loaded(file).analyze()
    normal = 1j * builder.along * builder.radius
    if "circle" in joint:
        on_circle = lambda z: abs(abs(z - builder.at["K"]) - joint["circle"]["radius"])  # noqa: E731
        contact = min(builder.at["P"] + normal, builder.at["P"] - normal, key=on_circle)
    elif "curve" in joint:
        contact = builder.at["P"] + 1j * builder.along * builder.aside
    else:
        towards = {"above": 1j, "below": -1j, "left": -1, "right": 1}[joint["side"]]
        contact = builder.at["P"] - normal * math.copysign(1, (normal / towards).real)
    on_wheel = velocity_of(result, file, "wheel", contact)
    assert on_wheel == approx(velocity_of(result, file, "coupler", contact))
    assert abs(result["j.v_rel"]) > 1e-3


@pytest.mark.parametrize("kind", [k for k in KINDS if "gear" in k.__name__])
def test_gears_move_together_at_the_pitch_point(kind):
    builder = build(kind, 0)
    file, (first, second) = builder.file(), builder.joints["j"]["teeth"]
    share = first / (first - second if builder.joints["j"]["internal"] else first + second)
    pitch = builder.at["A"] + share * (builder.at["P"] - builder.at["A"])
    result = loaded(file).analyze()
    assert velocity_of(result, file, "wheel", pitch) == approx(
        velocity_of(result, file, "crank", pitch)
    )


@pytest.mark.parametrize("kind", [k for k in KINDS if "belt" in k.__name__ or "rope" in k.__name__])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_rope_does_not_stretch(kind, seed):
    builder = build(kind, seed)
    file, joint, at = builder.file(), builder.joints["j"], builder.at
    near, far = joint["radii"][0], joint["radii"][1] * (-1 if joint["crossed"] else 1)
    between = at["A"] - at["P"]
    tilt = math.acos((near - far) / abs(between))
    normals = [cmath.rect(1, cmath.phase(between) + turn) for turn in (tilt, -tilt)]
    normal = (max if joint["side"] == "above" else min)(normals, key=lambda n: n.imag)
    result = loaded(file).analyze()
    leaving = velocity_of(result, file, "wheel", at["P"] + near * normal)
    arriving = velocity_of(result, file, "coupler", at["A"] + far * normal)
    assert (leaving / normal).imag == approx((arriving / normal).imag)


@every_kind
def test_moving_turning_and_scaling_change_nothing_else(kind):
    builder = build(kind, 0)
    file, chance = builder.file(), random.Random(kind.__name__)
    sided = any(joint.get("side", "inside") != "inside" for joint in builder.joints.values())
    degrees = chance.uniform(-10, 10) if sided else chance.uniform(0, 360)  # sides name directions
    scale = 10 ** chance.uniform(-5, 5)
    turn, shift = cmath.rect(scale, math.radians(degrees)), scale * complex(40, -70)
    other = copy.deepcopy(file)
    other["points"] = {name: xy(place * turn + shift) for name, place in builder.at.items()}
    for joint in other["joints"].values():
        for holder in (joint, joint.get("circle", {})):
            if "radius" in holder:
                holder["radius"] *= scale
        if "radii" in joint:
            joint["radii"] = [radius * scale for radius in joint["radii"]]
        if "line" in joint:
            joint["line"]["angle"] += degrees
        if curve := joint.get("curve"):
            curve.update({axis: f"{scale}*({curve[axis]})" for axis in "xy"})
            curve["angle"] += degrees
        if "face" in joint:
            joint["face"] += degrees
        for move in joint["motion"] if "joint" in joint else ():
            move["rise" if "rise" in move else "return"] *= scale
    start = loaded(file).analyze()["crank.angle"]
    before, after = (
        loaded(file).analyze(at=start + 2),
        loaded(other).analyze(at=start + degrees + 2),
    )
    for point in file["points"]:
        assert (vector(after, point) - shift) / turn == approx(vector(before, point), abs=1e-9)
        assert vector(after, point, "a") / turn == approx(vector(before, point, "a"), abs=1e-8)
    for link in moving_links(file):
        assert after[f"{link}.alpha"] == approx(before[f"{link}.alpha"], abs=1e-8)


def shuffled(data, chance):
    if not isinstance(data, dict):
        return data
    return {key: shuffled(data[key], chance) for key in chance.sample(list(data), len(data))}


@every_kind
def test_the_order_of_the_file_changes_nothing(kind):
    file = build(kind, 1).file()
    before, after = loaded(file).analyze(), loaded(shuffled(file, random.Random(1))).analyze()
    for name in before:
        if not isinstance(before[name], float):
            assert after[name] == before[name], name
        elif name != "yoke.angle":  # which follows the first line that the link is on
            assert after[name] == approx(before[name], rel=1e-8, abs=1e-9), name


@every_kind
def test_any_other_drive_at_its_own_rates_gives_the_same_motion(kind):
    file = build(kind, 2).file()
    first = loaded(file).analyze()
    drives = [
        {"link": link, "omega": first[f"{link}.omega"], "epsilon": first[f"{link}.alpha"]}
        for link in moving_links(file)
    ]
    drives += [
        {"joint": name, "v": first[f"{name}.v_rel"], "a": first[f"{name}.a_rel"]}
        for name, joint in file["joints"].items()
        if {"line", "circle", "curve"} & set(joint)
    ]
    relative = {key: first[f"coupler.{key}"] - first[f"rocker.{key}"] for key in ("omega", "alpha")}
    drives.append({"link": "coupler", "relative_to": "rocker", **relative})
    r, v, a = (vector(first, "B", prefix) for prefix in ("", "v", "a"))
    speed = (v / r).real * abs(r)
    bend = ((a * r.conjugate()).real + abs(v) ** 2 - speed**2) / abs(r)
    drives.append({"distance": "OB", "v": speed, "a": bend})
    for drive in drives:
        again = loaded({**file, "drive": drive}).analyze()
        for point in file["points"]:
            assert vector(again, point, "v") == approx(vector(first, point, "v"), abs=1e-7), drive
            assert vector(again, point, "a") == approx(vector(first, point, "a"), abs=1e-6), drive


@every_kind
def test_closed_forms_equal_the_general_solver_over_the_cycle(kind):
    text = json.dumps(build(kind, 0).file())
    quick, general = open_study(text), open_study(text)
    general.kinematics = Kinematics(general.description, closed_forms=False)
    assert {group.kind for group in general.kinematics.groups} <= {"general", "check"}
    origin = math.degrees(quick.kinematics.schedule.origin)
    if kind.__name__ in ("crossed_slots",):  # its cycle may run off to infinity
        spans = [study.span(str(origin - 5), str(origin + 5)) for study in (quick, general)]
    else:
        spans = [quick.span(), general.span()]
    assert spans[1][:2] == approx(spans[0][:2], abs=1e-9)
    one, two = (
        next(Filler(s.kinematics, r, 9, "stated").blocks(s.measures()))
        for s, r in zip((quick, general), spans, strict=True)
    )
    for quantity in all_quantities(quick.description):
        if quantity.field in ("x", "y", "vx", "vy", "ax", "ay", "angle", "alpha", "s", "a_rel"):
            expected = one.get(quantity)
            assert two.get(quantity) == approx(expected, rel=1e-7, abs=1e-6, nan_ok=True), quantity


@every_kind
def test_effort_balances_the_change_of_energy(kind):
    file = build(kind, 1).file()
    chance, masses = random.Random(2), {}
    for link in moving_links(file):
        points = file["links"][link]
        masses[link] = chance.uniform(1, 5), points[-1], chance.uniform(0.1, 2)
        file["links"][link] = {
            "points": points,
            **dict(zip(("mass", "center", "inertia"), masses[link], strict=True)),
        }
    file.update(
        gravity=9.81, loads=[{"point": "B", "force": [30, -50]}, {"link": "rocker", "torque": 7}]
    )
    omega, epsilon, step = file["drive"]["omega"], file["drive"]["epsilon"], 2e-4
    now, energies = loaded(file).analyze(), []
    for time in step * np.arange(-2, 3):
        file["drive"]["omega"] = omega + epsilon * time
        row = loaded(file).analyze(
            at=now["crank.angle"] + math.degrees(omega * time + epsilon * time**2 / 2)
        )
        stored = sum(
            m * (row[f"{p}.v"] ** 2 / 2 + 9.81 * row[f"{p}.y"])
            + inertia * row[f"{link}.omega"] ** 2 / 2
            for link, (m, p, inertia) in masses.items()
        )
        energies.append(
            stored - 30 * row["B.x"] + 50 * row["B.y"] - 7 * math.radians(row["rocker.angle"])
        )
    assert now["drive.effort"] * omega == approx(differences(energies, step)[0], rel=1e-6)
    balance = (
        now["drive.inertia"] * epsilon + now["drive.d_inertia"] * omega**2 / 2 - now["drive.load"]
    )
    assert now["drive.effort"] == approx(balance)
