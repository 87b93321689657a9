"""The whole cycle: branches, change points, limits, summaries and speeds by position."""

import csv
import io
import json
import math
import re

import numpy as np
import pytest
from benchmark import chain
from builders import KINDS, build, loaded
from helpers import CASES, EXAMPLES, ROOT, SOLVED, four_bar, run, stem
from pytest import approx

import planarkin

NO_CYCLE = {"tangent_mechanism": "infinity", "disc_on_wedge": "--from and --to"}
STEADY = ("x", "y", "vx", "vy", "ax", "ay", "omega", "alpha", "s", "v_rel", "a_rel", "coriolis")
quiet = pytest.mark.filterwarnings("ignore::planarkin.PlanarkinWarning")


def columns(sweep, fields=STEADY):
    return {name: sweep[name] for name in sweep if name.rpartition(".")[2] in fields}


def check_steps_agree(mechanism):
    few, many = mechanism.sweep(3), mechanism.sweep(3600)
    shared = [0, 1200, 2400]
    if few["drive"][-1] == approx(many["drive"][-1]):  # both ends are rows
        many, shared = mechanism.sweep(3601), [0, 1800, 3600]
    for name, values in columns(few, (*STEADY, "angle")).items():
        fine = many[name]
        assert fine[shared] == approx(
            values, abs=1e-9 * np.nanmedian(np.abs(fine)), rel=1e-9, nan_ok=True
        ), name
    row = mechanism.analyze(at=few["drive"][1])
    for name, values in columns(few).items():
        assert row[name] == approx(values[1], rel=1e-8, abs=1e-9 * np.nanmax(np.abs(values))), name


@quiet
@pytest.mark.parametrize("path", SOLVED, ids=stem)
def test_no_value_depends_on_the_steps_and_a_row_is_analyze_at(path):
    if path.stem in NO_CYCLE:
        with pytest.raises(planarkin.NoSolutionError, match=NO_CYCLE[path.stem]):
            planarkin.load(path).sweep()
    else:
        check_steps_agree(planarkin.load(path))


@quiet
@pytest.mark.parametrize("kind", [k for k in KINDS if k.__name__ != "crossed_slots"])
def test_the_same_for_random_mechanisms(kind):
    check_steps_agree(loaded(build(kind, 1).file()))


@quiet
@pytest.mark.parametrize("path", [p for p in SOLVED + EXAMPLES if p.stem not in NO_CYCLE], ids=stem)
def test_a_long_sweep_s_polynomials_give_the_rows_that_a_short_one_solves(path):
    mechanism = planarkin.load(path)
    closed = bool(mechanism.sweep(2)["drive"][1] == mechanism.sweep(3)["drive"][2])
    short, long = mechanism.sweep(360 + closed), mechanism.sweep(21_600 + closed)
    for fields in (("x", "y"), ("vx", "vy"), ("ax", "ay")):
        solved = columns(short, fields)
        scale = np.nanmax(np.abs(list(solved.values())))
        for name, values in solved.items():
            fitted = long[name][::60]
            assert fitted == approx(values, rel=0, abs=1e-10 * scale, nan_ok=True), name
            assert np.array_equal(fitted == 0, values == 0), name


def test_a_parallelogram_stays_one_and_its_flat_rows_have_the_limiting_rates():
    sweep = planarkin.loads(four_bar(1, 3, 1, 3, 90, (3, 1))).sweep(12)
    assert sweep["rocker.angle"] == approx(np.arange(90, 450, 30))
    assert sweep["rocker.omega"] == approx(2, abs=1e-9)
    assert sweep["rocker.alpha"] == approx(1, abs=1e-8)
    assert not sweep["coupler.omega"].any()
    assert np.isnan(sweep["coupler.ic_x"]).all()
    assert set(sweep["coupler.motion"]) == {"translation"}


def test_a_row_of_parallelograms_passes_all_its_change_points_at_once():
    text = re.sub(r"(O\d+A\d+): [\d.]+", r"\1: 1", chain(8))
    sweep = planarkin.loads(text).sweep(36)
    assert sweep["rocker8.angle"] == approx(sweep["drive"], abs=1e-7)
    assert sweep["rocker8.omega"] == approx(2, abs=1e-7)
    assert sweep["rocker8.alpha"] == approx(0, abs=1e-6)


def test_a_crossed_parallelogram_stays_crossed():
    """Its cranks turn as a pair of ellipses: ω₃/ω₁ = −(d² − a²)/(d² + a² − 2ad·cos φ)."""
    sweep = planarkin.loads(four_bar(1, 3, 1, 3, 90, (2.4, -0.8))).sweep(720)
    angle = np.radians(sweep["drive"])
    ratio = -8 / (10 - 6 * np.cos(angle))
    slope = 48 * np.sin(angle) / (10 - 6 * np.cos(angle)) ** 2
    assert sweep["rocker.omega"] == approx(2 * ratio, abs=1e-8)
    assert sweep["rocker.alpha"] == approx(ratio + 4 * slope, abs=1e-7)


def test_a_kite_needs_two_turns_of_its_crank_for_one_of_its_rocker():
    mechanism = planarkin.loads(four_bar(1, 3, 3, 1, 60, (3, 2)))
    angles = mechanism.sweep(3, start=60, end=780)["rocker.angle"]
    assert angles[2] - angles[0] == approx(360)


def test_a_near_parallelogram_is_followed_as_typed_with_a_warning():
    mechanism = planarkin.loads(four_bar(1, 3, 1.0001, 3, 90, (3, 1)))
    with pytest.warns(planarkin.PlanarkinWarning, match="only just miss a change point"):
        assert mechanism.analyze(at=270)["rocker.omega"] < 0  # it has crossed over


def test_a_rocking_drive_is_swept_between_its_limits():
    mechanism = planarkin.loads(four_bar(3, 3, 2.5, 4, 40, (3, 2)))
    limit, sweep = math.degrees(math.acos((25 - 5.5**2) / 24)), mechanism.sweep(5)
    assert sweep["drive"] == approx(np.linspace(-limit, limit, 5), abs=1e-10)
    assert np.isnan(sweep["B.v"]).tolist() == [True, False, False, False, True]
    assert np.hypot(sweep["B.x"] - 4, sweep["B.y"]) == approx(2.5)
    assert mechanism.analyze(at=330)["crank.angle"] == approx(330)  # the other way round
    with pytest.raises(planarkin.NoSolutionError, match="limit position"):
        mechanism.analyze(at=limit)
    with pytest.raises(planarkin.NoSolutionError, match=r"can go from -102\.6"):
        mechanism.sweep(start=0, end=120)


def test_a_general_group_finds_its_limits_too():
    sweep = planarkin.load(CASES / "pins" / "cylinder_opens_window.yaml").sweep(3)
    assert sweep["drive"] == approx([1, 2, 3], abs=1e-10)
    assert sweep["window.angle"] == approx([0, math.degrees(math.acos(0.25)), 180], abs=1e-7)


def test_a_clockwise_drive_sweeps_clockwise_and_further_drives_keep_pace():
    assert planarkin.load(ROOT / "mechanisms/four_bar.yaml").sweep(4)["drive"].tolist() == [
        60,
        -30,
        -120,
        -210,
    ]
    sweep = planarkin.load(CASES / "pins" / "slider_on_turning_link.yaml").sweep(4)
    assert sweep["block.s"] == approx(0.5 + 1.2 / 3 * np.pi / 2 * np.arange(4))


def test_under_a_law_the_coordinate_is_time():
    sweep = planarkin.load(ROOT / "mechanisms/point_on_plate.yaml").sweep(4, start=0, end=3)
    time = sweep["drive"]
    assert sweep["plate.omega"] == approx(6 * time**2 - 5)
    assert sweep["groove.s"] == approx(40 * np.sin(np.pi * time / 3), abs=1e-12)


def test_an_angle_given_where_a_law_takes_a_time_is_warned_of():
    with pytest.warns(planarkin.PlanarkinWarning, match="is a time and not an angle"):
        planarkin.load(ROOT / "mechanisms/point_on_plate.yaml").analyze(at=30)


def test_a_second_drive_follows_its_law():
    text = (ROOT / "mechanisms/point_on_plate.yaml").read_text()
    sweep = planarkin.loads(text.replace("law: 2*t^3 - 5*t", "omega: 2")).sweep(4)
    time = 1 + np.pi / 4 * np.arange(4)
    assert sweep["groove.s"] == approx(40 * np.sin(np.pi * time / 3))
    assert sweep["groove.v_rel"] == approx(40 * np.pi / 3 * np.cos(np.pi * time / 3))
    with pytest.warns(planarkin.PlanarkinWarning, match="keeps its stated speed"):
        planarkin.loads(text.replace("law: 2*t^3 - 5*t", "omega: 2, alpha: 1")).sweep(4)


def test_a_law_that_turns_round_at_a_dead_centre_goes_through_it():
    mechanism = planarkin.loads("""
    time: 1
    points: {O: [0, 0], B: {near: [0, 1]}}
    links: {ground: [O], bar: {AB: 1}}
    joints:
      x: {type: slider, point: A, line: {through: O, angle: 0}}
      y: {type: slider, point: B, line: {through: O, angle: 90}}
    drive: {joint: x, law: cos(t)}""")
    sweep = mechanism.sweep(13, start=0, end="4*pi")
    assert sweep["B.y"] == approx(np.sin(sweep["drive"]), abs=1e-9)
    assert sweep["B.ay"] == approx(-np.sin(sweep["drive"]), abs=1e-7)
    assert mechanism.analyze(at=4)["bar.omega"] == approx(-1)


def summary(*arguments, stdin=None):
    return json.loads(run("sweep", *arguments, "--summary", "--format", "json", stdin=stdin).stdout)


def test_the_shaper_s_summary_is_refined_whatever_the_steps():
    found, half = (
        summary(ROOT / "mechanisms/shaper.yaml", "--steps", 2),
        math.degrees(math.asin(0.4)),
    )
    ram = found["strokes"]["ram"]
    assert ram["stroke"] == approx(2 * 580 * 0.4, rel=1e-12)
    assert (ram["min_at"], ram["max_at"]) == approx((180 + half, 360 - half), abs=2e-5)
    assert ram["time_ratio"] == approx((90 + half) / (90 - half), rel=1e-6)
    assert found["swings"]["lever"]["swing"] == approx(2 * half, rel=1e-12)
    assert found["extremes"]["lever.omega"]["min"] == approx(-3 * math.pi * 120 / 180, rel=1e-12)


def test_the_least_transmission_angle_is_with_the_crank_along_the_ground():
    least = summary("-", stdin=four_bar(1, 3.5, 3, 4, 77, (3, 3)))["transmission_angles"]["B"]
    assert least == approx({"min": math.degrees(math.acos(3.5**2 / 21)), "min_at": 360})


def test_a_summary_gives_limits_and_calls_no_unbounded_rate_a_maximum():
    found = summary("-", stdin=four_bar(3, 3, 2, 4, 40, (3, 2)))
    assert found["limit_positions"] == approx([-90, 90])
    assert found["change_points"] == [0]
    assert found["extremes"]["B.v"]["max"] is None


def test_a_summary_says_when_one_turn_is_not_the_whole_cycle():
    assert summary("-", stdin=four_bar(1, 3.5, 3, 4, 60, (3, 3)))["whole_cycle"]
    assert not summary("-", stdin=four_bar(1, 3, 3, 1, 60, (3, 2)))["whole_cycle"]


def test_a_centre_that_passes_through_infinity_has_no_bound():
    found = summary(ROOT / "mechanisms/crank_slider.yaml", "--get", "rod.ic_y")["extremes"]
    assert (found["rod.ic_y"]["min"], found["rod.ic_y"]["max"]) == (None, None)
    assert found["rod.ic_y"]["max_at"] % 180 == approx(90)


def test_a_position_next_to_a_limit_is_warned_of():
    with pytest.warns(planarkin.PlanarkinWarning, match="very near to 90°"):
        planarkin.loads(four_bar(3, 3, 2, 4, 40, (3, 2))).analyze(at=89.9999)


def test_csv_and_json_have_the_same_keys_and_leave_out_what_is_undefined():
    text = four_bar(3, 3, 2.5, 4, 40, (3, 2))
    rows = list(
        csv.DictReader(io.StringIO(run("sweep", "-", "--format", "csv", stdin=text).stdout))
    )
    lines = [
        json.loads(line)
        for line in run("sweep", "-", "--format", "json", stdin=text).stdout.splitlines()
    ]
    assert len(rows) == len(lines) == 12
    assert list(rows[0]) == list(lines[0])
    assert next(iter(rows[0])) == "drive"
    assert (rows[0]["B.v"], lines[0]["B.v"], lines[1]["A.v"]) == ("", None, 6)


def test_analogues_and_the_two_parts_of_an_acceleration():
    mechanism = planarkin.load(ROOT / "mechanisms/crank_slider.yaml")
    angle = math.radians(60)
    root = math.sqrt(350**2 - (100 * math.sin(angle)) ** 2)
    slope = -100 * math.sin(angle) * (1 + 100 * math.cos(angle) / root)
    slopes, result = mechanism.analyze(analogues=True), mechanism.analyze()
    assert slopes["B.vx"] == approx(slope)
    assert result["B.ax_initial"] == approx(5 * slope)
    assert result["B.ax_permanent"] == approx(100 * slopes["B.ax"])
    assert (result["A.a_permanent"], result["A.a_initial"]) == approx((10_000, 500))
    assert "mm/rad²" in run("analyze", ROOT / "mechanisms/crank_slider.yaml", "--analogues").stdout


def test_analogues_of_a_linear_drive_in_other_units():
    trammel = planarkin.load(CASES / "pins" / "elliptic_trammel.yaml")
    result, angle = trammel.analyze(analogues=True, units="mm"), math.radians(35)
    assert result["B.vy"] == approx(-1 / math.tan(angle))
    assert result["bar.omega"] == approx(1 / (500 * math.sin(angle)))
    assert result["B.ay"] == approx(-1 / (500 * math.sin(angle) ** 3))


def with_speed(speed):
    return planarkin.loads(
        four_bar(1, 3.5, 3, 4, 30, (3, 3)).replace("omega: 2, epsilon: 1", f"omega: {speed}")
    )


def test_a_table_of_a_cubic_is_read_exactly_and_not_beyond_its_ends():
    mechanism = with_speed({"table": [[d, 5 + math.radians(d) ** 3] for d in (0, 20, 50, 70, 90)]})
    result, angle = mechanism.analyze(at=80), math.radians(80)
    assert result["crank.alpha"] == approx((5 + angle**3) * 3 * angle**2)
    with pytest.raises(planarkin.NoSolutionError, match="from 0° to 90°"):
        mechanism.analyze(at=100)


def test_a_table_of_a_whole_turn_is_periodic():
    table = [[d, 10 + math.sin(math.radians(d))] for d in range(0, 361, 10)]
    sweep = with_speed({"table": table}).sweep(100)
    angle = np.radians(sweep["drive"])
    assert sweep["crank.alpha"] == approx((10 + np.sin(angle)) * np.cos(angle), abs=1e-3)


def test_a_size_that_turns_back_twice_between_two_samples_is_never_negative():
    crank = "points: {O: [0, 0]}\nlinks: {ground: [O], crank: {OA: 1}}\ntime: 0\n"
    crank += "drive: {link: crank, law: (t - 0.50035)^3 - 0.0000002*t}"
    flags = "--summary", "--from", 0, "--to", 1, "--format", "json"
    assert json.loads(run("sweep", "-", *flags, stdin=crank).stdout)["extremes"]["A.v"]["min"] == 0
    block = "points: {O: [0, 0]}\nlinks: {ground: [O]}\ntime: 0\n"
    block += "joints: {b: {type: slider, point: B, line: {through: O, angle: 0}, mass: 1}}\n"
    block += "drive: {joint: b, law: 1 + (t - 0.51309)^4/12 - 0.0000005*t^2}"
    sweep = planarkin.loads(block).sweep(5000)
    expected = abs((sweep["drive"] - 0.51309) ** 2 - 1e-6)
    assert sweep["b.inertia_force"] == pytest.approx(expected, abs=1e-12)


def test_a_file_is_written_for_excel_and_is_left_whole_by_a_failure(tmp_path):
    out, words = tmp_path / "rows.csv", ("sweep", "scotch_yoke.yaml", "--at", 0, "--steps", 2)
    assert run(*words, "--get", "Y.x", "-o", out).stdout == ""
    assert out.read_bytes() == b"\xef\xbb\xbfdrive,Y.x\n0,8\n180,-8\n"
    assert run(*words, "--get", "Y.nothing", "-o", out).exit_code == 2
    assert run(*words, "--format", "json", "-o", out).exit_code == 2
    assert [path.read_bytes()[3:] for path in tmp_path.iterdir()] == [b"drive,Y.x\n0,8\n180,-8\n"]
