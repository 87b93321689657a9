"""A long sweep's polynomials give every field as solving each row does."""

import json

import numpy as np
import pytest
from helpers import CASES, EXAMPLES, run, stem

import planarkin
from planarkin.results import filling
from planarkin.results.study import read_text
from planarkin.solving.kinematics import Kinematics
from planarkin.unknowns.opening import open_study

STEPS = 7201
ARM = "points: {O: [0, 0], A: [1, 0]}\nlinks: {ground: [O], arm: [O, A]}\n"


@pytest.mark.parametrize("path", [*EXAMPLES, *CASES.glob("dynamics/*.yaml")], ids=stem)
def test_every_field_is_filled_in_as_it_is_solved(path, monkeypatch):
    study = open_study(read_text(str(path)))
    assert filling.Filler(study.kinematics, study.span(), STEPS, "stated").stretches
    mechanism = planarkin.load(path)
    sweep = mechanism.sweep(STEPS, units="cm")
    names = [*sweep, *(f"{name}_initial" for name in sweep if name.endswith(".alpha"))]
    filled = {name: sweep[name] for name in names}
    monkeypatch.setattr(filling, "_LONG", 10**9)
    sweep = mechanism.sweep(STEPS, units="cm")
    for name, values in filled.items():
        solved = sweep[name]
        if name.endswith(".motion"):
            assert values.tolist() == solved.tolist()
            continue
        assert np.array_equal(np.isnan(values), np.isnan(solved)), name
        known = np.isfinite(solved)
        scale = np.abs(solved[known]) + np.abs(solved[known]).mean() if known.any() else 0
        ratio = name.endswith(("rho", "ic_x", "ic_y", "ac_x", "ac_y"))  # of two small numbers
        assert np.all(np.abs(values - solved)[known] <= (1e-7 if ratio else 1e-9) * scale), name


def test_a_blip_of_a_law_between_the_nodes_is_not_smoothed_away():
    text = ARM + "drive: {link: arm, law: t + exp(-4e8*(t - 0.5117)^2)/1e6}\ntime: 1"
    sweep = planarkin.loads(text).sweep(100_001)
    off = sweep["drive"] - 0.5117
    assert sweep["arm.omega"] == pytest.approx(1 - 800 * off * np.exp(-4e8 * off**2), abs=1e-9)


def test_the_command_line_fills_in_its_rows_too(monkeypatch):
    solved, state = [], Kinematics.state

    def counted(self, rows, *pace):
        solved.append(rows.u.size)
        return state(self, rows, *pace)

    monkeypatch.setattr(Kinematics, "state", counted)
    flags = "--steps", 36_000, "--get", "A.v_angle,A.rho", "--format", "json"
    result = run("sweep", "-", *flags, stdin=ARM + "drive: {link: arm, omega: 2}")
    row = json.loads(result.stdout.splitlines()[12_345])
    assert row == pytest.approx({"drive": 123.45, "A.v_angle": 213.45, "A.rho": 1}, rel=1e-12)
    assert sum(solved) < 1000
