"""Cams from a follower's law, against closed forms and against the profile fed back as a cam."""

import io
import json
import math
import sys

import ezdxf
import numpy as np
import pytest
from builders import vector
from calculator import METHODS, assert_sound
from helpers import ROOT, run
from pytest import approx

import planarkin
from planarkin.unknowns.opening import open_study

USUAL = (
    "[{rise: 30, over: 120, law: harmonic}, {dwell: 30}, {return: 30, over: 90, law: cycloidal}]"
)
JERKY = "[{rise: 30, over: 120, law: uniform}, {dwell: 60}, {return: 30, over: 90, law: parabolic}]"
SMOOTH = "[{dwell: 20}, {rise: %s, over: 150, law: cycloidal}, {return: %s, over: 150, law: 4567}]"
SHAPES = {
    "uniform": lambda u: u,
    "parabolic": lambda u: np.where(u < 0.5, 2 * u**2, 1 - 2 * (1 - u) ** 2),
    "harmonic": lambda u: np.sin(np.pi * u / 2) ** 2,
    "cycloidal": lambda u: u - np.sin(2 * np.pi * u) / (2 * np.pi),
    "345": lambda u: u**3 * (10 - 15 * u + 6 * u**2),
    "4567": lambda u: u**4 * (35 - 84 * u + 70 * u**2 - 20 * u**3),
    "3*u^2 - 2*u^3": lambda u: 3 * u**2 - 2 * u**3,
}


def sliding(motion=USUAL, own="radius: 8", tip="[10, 40]", drive="omega: 10", stem="[F]"):
    return (
        f"units: mm\npoints: {{O: [0, 0], F: {tip}}}\n"
        f"links: {{ground: [O], disc: [O], stem: {stem}}}\njoints:\n"
        f"  lobe: {{type: follower, cam: disc, center: O, joint: guide, point: F, {own}, "
        f"motion: {motion}}}\n"
        "  guide: {type: prismatic, link: stem, line: {angle: 90}}\n"
        f"drive: {{link: disc, {drive}}}\n"
    )


def swinging(own="radius: 8", drive="omega: 10"):
    return (
        "units: mm\npoints: {O: [0, 0], C: [90, 50], F: [5, 55], B: [130, 55], "
        "D: {near: [150, -20]}}\n"
        "links: {ground: [O, C], disc: [O], arm: [C, F, B], rod: {BD: 80}}\njoints:\n"
        f"  lobe: {{type: follower, cam: disc, center: O, link: arm, point: F, {own}, "
        f"motion: {SMOOTH % (-12, -12)}}}\n"
        "  valve: {type: slider, point: D, line: {through: [150, 0], angle: 90}}\n"
        f"drive: {{link: disc, {drive}}}\n"
    )


def summary(text, *flags):
    return json.loads(run("sweep", "-", "--summary", "--format", "json", *flags, stdin=text).stdout)


@pytest.mark.parametrize("law", SHAPES)
def test_each_law_with_its_rates(law):
    motion = f"[{{rise: 20, over: 100, law: {law}}}, {{return: 20, over: 200, law: {law}}}]"
    sweep = planarkin.loads(sliding(motion, "radius: 0")).sweep(steps=360)

    def lift(degrees):
        shape = SHAPES[law]
        return 20 * (
            shape(np.clip(degrees / 100, 0, 1)) - shape(np.clip(degrees / 200 - 0.5, 0, 1))
        )

    ahead = [lift(sweep["drive"] + k * 0.01) for k in range(4)]  # a row has the rates that follow
    step = math.radians(0.01) / 10
    assert sweep["lobe.lift"] == approx(ahead[0], abs=1e-10)
    assert sweep["F.vy"] == approx(np.dot([-11, 18, -9, 2], ahead) / (6 * step), abs=1e-5)
    assert sweep["F.ay"] == approx(np.dot([2, -5, 4, -1], ahead) / step**2, abs=0.05)


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("Синусоидальный", "cycloidal"),
        ("косинусоидальный закон", "harmonic"),
        ("等加速等减速运动", "parabolic"),
        ("简谐运动规律", "harmonic"),
        ("3-4-5", "345"),
        ("линейный", "uniform"),
    ],
)
def test_the_usual_names_of_the_laws(name, law):
    lift = planarkin.loads(sliding(USUAL.replace("harmonic", name), "radius: 0")).analyze(at=30)
    assert lift["lobe.lift"] == approx(30 * SHAPES[law](0.25))


ROLLER = "type: cam, link: %s, center: F, radius: 8, guide: disc, curve: %s"


@pytest.mark.parametrize("turning", ["ccw", "cw"])
@pytest.mark.parametrize("kind", ["sliding", "swinging"])
def test_a_profile_fed_back_as_points_gives_its_law_again(kind, turning):
    own, drive = f"radius: 8, turning: {turning}", f"omega: 10 {turning}"
    text = (
        sliding(SMOOTH % (25, 25), own, drive=drive) if kind == "sliding" else swinging(own, drive)
    )
    designed = planarkin.loads(text).sweep(steps=720)
    profile = vector(designed, "lobe", "profile_")
    curve = json.dumps({"points": [[z.real, z.imag] for z in profile], "closed": True})
    made = ROLLER % ("stem" if kind == "sliding" else "arm", curve)
    lines = [f"  lobe: {{{made}}}" if "follower" in line else line for line in text.splitlines()]
    again, law = (planarkin.loads(one).sweep(steps=97) for one in ("\n".join(lines), text))
    for prefix, owner, share in (
        ("", "F", 1e-8),
        ("contact_", "lobe", 1e-6),
        ("v", "F", 1e-5),
        ("a", "F", 1e-3),
    ):
        wanted = vector(law, owner, prefix)
        assert vector(again, owner, prefix) == approx(wanted, abs=share * np.abs(wanted).max())


@pytest.mark.parametrize("turning", ["ccw", "cw"])
@pytest.mark.parametrize("tip", ["radius: 0", "radius: 8", "face: 10"])
@pytest.mark.parametrize("kind", ["sliding", "swinging"])
def test_the_profile_touches_its_follower_and_has_its_rho(kind, tip, turning):
    own, drive = f"{tip}, turning: {turning}", f"omega: 10 {turning}"
    text = (
        sliding(SMOOTH % (15, 15), own, drive=drive) if kind == "sliding" else swinging(own, drive)
    )
    sweep = planarkin.loads(text).sweep(steps=3600)
    profile, turn = vector(sweep, "lobe", "profile_"), np.exp(1j * np.radians(sweep["drive"]))
    point, contact = vector(sweep, "F"), vector(sweep, "lobe", "contact_")
    assert contact == approx(profile * turn)
    a, b, c = np.roll(profile, 1), profile, np.roll(profile, -1)
    bend = 2 * ((b - a).conj() * (c - b)).imag / np.abs((b - a) * (c - b) * (c - a))
    assert 1 / sweep["lobe.rho"] == approx(-np.sign(sweep["drive"][1]) * bend, abs=1e-4)
    tangent = (c - a) / np.abs(c - a) * turn
    way = 1j * (point - 90 - 50j) if kind == "swinging" else 1j
    pressure = np.degrees(np.arcsin(np.abs((tangent / way).real * np.abs(way))))
    assert sweep["lobe.pressure_angle"] == approx(pressure, abs=0.01)
    for row in range(0, 3600, 300):
        cam = profile * turn[row] - point[row]
        if "face" in tip:
            face = math.radians(10 + sweep["lobe.lift"][row] * (kind == "swinging"))
            assert (cam * np.exp(-1j * face)).imag.max() == approx(0, abs=1e-9)
        else:
            assert np.abs(cam).min() == approx(float(tip[-1]), abs=1e-9)


def test_the_summary_names_each_impact_and_places_extremes_at_the_segments():
    found = summary(sliding(JERKY, "radius: 0"), "--get", "F.vy,F.ay")
    assert found["impacts"] == {"lobe": {"hard": [0, 120], "soft": [180, 225, 270]}}
    stroke, speed = found["strokes"]["guide"], found["extremes"]["F.vy"]
    assert (stroke["max_at"], stroke["time_ratio"]) == (120, None)
    assert (speed["min"], speed["min_at"]) == approx((-1200 / math.pi, 225))
    page = run("sweep", "-", "--summary", stdin=sliding(JERKY), env={"COLUMNS": "200"}).stdout
    assert "velocity jumps: 0 deg, 120 deg." in page
    assert "impacts" not in summary((ROOT / "mechanisms" / "eccentric_cam.yaml").read_text("utf-8"))


def test_a_time_ratio_without_dwells_and_the_least_convex_radius():
    motion = "[{rise: 10, over: 240, law: 4567}, {return: 10, over: 120, law: 4567}]"
    assert planarkin.loads(sliding(motion)).analyze()["guide.time_ratio"] == approx(2, rel=1e-9)
    peak = planarkin.loads(sliding(tip="[0, 40]", motion=USUAL.replace("cycloidal", "harmonic")))
    assert peak.analyze()["lobe.convex_rho_min"] == approx(70**2 / (70 + 60) - 8)


def test_a_long_sweep_does_not_fit_across_a_short_lobe():
    motion = "[{dwell: 100}, {rise: 1, over: 5, law: 345}, {return: 1, over: 5, law: 345}]"
    sweep = planarkin.loads(sliding(motion, "radius: 0")).sweep(steps=7201, start=0, end=36000)
    assert np.flatnonzero(sweep["lobe.lift"] > 0.5).tolist() == list(range(21, 7201, 72))


def test_a_camshaft_at_half_speed_takes_two_turns_of_its_crank():
    text = sliding("[{dwell: 200}, {rise: 9, over: 70, law: 345}, {return: 9, over: 70, law: 345}]")
    text = text.replace("O: [0, 0]", "O: [0, 0], K: [-90, 0]").replace(
        "link: disc,", "link: crank,"
    )
    text = text.replace("ground: [O]", "ground: [O, K], crank: [K]").replace(
        "joints:",
        "joints:\n  chain: {type: belt, links: [crank, disc], centers: [K, O], radii: [1, 2]}",
    )
    found = summary(text)
    assert (found["to"], found["strokes"]["guide"]["max_at"]) == (720, 540)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("at", [None, "70", "200", "-350"])
def test_a_solution_in_any_segment_is_sound(method, at):
    for text in (sliding(), swinging("face: 0, turning: cw", "omega: -3, epsilon: 5")):
        assert_sound(open_study(text).instant(at), method)


def test_links_that_rest_in_the_pose_have_their_own_kinds_of_motion():
    result = planarkin.loads(swinging()).analyze(at=90)
    assert (result["arm.motion"], result["rod.motion"]) == ("rotation", "general")


def test_a_roller_on_a_sliders_block_may_push_a_rod():
    text = sliding().replace("type: prismatic, link: stem,", "type: slider, point: F,")
    text = text.replace("stem: [F]", "rod: [F, B], lever: [C, B]").replace(
        "ground: [O]", "ground: [O, C]"
    )
    result = planarkin.loads(text.replace("O: [0, 0]", "O: [0, 0], B: [20, 140], C: [120, 150]"))
    assert result.analyze(at=60)["F.vy"] == approx(10 * 15 * 1.5)
    assert abs(vector(result.analyze(at=60), "B") - 10 - 55j) == approx(abs(10 + 100j))


def test_the_contact_force_and_where_the_follower_lifts_off():
    text = sliding(drive="omega: 100", stem="{points: [F], mass: 1}")
    text += "loads: [{point: F, force: [0, -100]}]"
    result = run(
        "analyze", "-", "--at", "100", "--get", "lobe.normal,lobe.pressure_angle", stdin=text
    )
    normal, pressure = map(float, result.stdout.split())
    peak = 0.015 * 150**2
    assert normal * math.cos(math.radians(pressure)) == approx(
        100 + peak * math.cos(math.radians(150))
    )
    leaves = math.degrees(math.acos(-100 / peak)) / 1.5
    assert (
        f"lift off its cam from {leaves:.2f}° to 120°"
        in run("sweep", "-", "--forces", stdin=text).stderr
    )


def test_forces_own_up_to_hard_impacts():
    said = [
        run("analyze", "-", "--forces", stdin=sliding(law, "radius: 0")).stderr
        for law in (JERKY, USUAL)
    ]
    assert ["leave out these impacts" in one for one in said] == [True, False]


@pytest.mark.filterwarnings("ignore:.*lift off")
def test_a_torque_on_the_cam_does_its_work():
    text = sliding(drive="effort: 0.5", stem="{points: [F], mass: 1}") + "time: 0.25"
    result = planarkin.loads(
        text.replace("disc: [O]", "disc: {points: [O], inertia: 0.01}")
    ).analyze()
    assert result["drive.energy"] == approx(0.5 * math.radians(result["drive.position"]), rel=1e-8)
    assert result["F.v"] > 10


def test_answers_about_a_follower_are_marked():
    text = sliding(JERKY, "radius: 0", "[0, 40]") + (
        f"answers: {{lobe.pressure_angle: {math.degrees(math.atan(45 / math.pi / 40)):.1f}, "
        "lobe.lift_max: 3 cm, F.v: 286, F.a: 5}"
    )
    marks = map(json.loads, run("check", "-", "--format", "json", stdin=text).stdout.splitlines())
    assert [mark["verdict"] for mark in marks] == ["right", "right", "wrong", "wrong"]


@pytest.mark.parametrize(
    ("text", "code", "says"),
    [
        (sliding(USUAL.replace("return: 30", "return: 25")), 2, "rises by 30 and returns by 25"),
        (sliding(USUAL.replace("dwell: 30", "dwell: 200")), 2, "120 + 200 + 90 = 410°"),
        (sliding(USUAL.replace("harmonic", "u^2/2")), 2, "goes from 0 to 0.5"),
        (sliding(USUAL.replace("harmonic", "sqrt(u)")), 2, "is not smooth"),
        (sliding(USUAL.replace("harmonic", "harmonc")), 2, "Did you mean 'harmonic'?"),
        (sliding(USUAL.replace(", law: harmonic", "")), 2, "no rise, return or dwell"),
        (sliding(json.dumps([{"dwell": 1}] * 101)), 2, "limit of 100"),
        (sliding(own="radius: 8, face: 0"), 2, "both a roller and a flat face"),
        (sliding(own="link: stem"), 2, "needs `joint` or else `link`"),
        (sliding(own="turning: up"), 2, "turning is cw or ccw"),
        (sliding().replace("joint: guide", "joint: gide"), 2, "Did you mean 'guide'?"),
        (sliding().replace("ground: [O], ", ""), 2, "axis O is not a point of ground"),
        (swinging().replace("ground: [O, C]", "ground: [O]"), 2, "no link holds both"),
        (sliding(tip="[0, 5]"), 3, "off its cam: it reaches the cam's axis O from 0° to 24.58°"),
        (sliding(tip="[40, 0]"), 3, "off its cam: it moves along the cam"),
        (swinging("face: 0").replace("-12", "80"), 3, "off its cam"),
        (sliding(tip="{near: [0, 40]}"), 3, "say where F is as its motion starts"),
        (sliding().replace("link: disc, omega", "joint: guide, v"), 3, "cannot drive the cam"),
        (sliding(drive="omega: -10"), 0, "Write turning: cw"),
        (sliding(drive="angle: 50"), 0, "the pose is where the motion of lobe starts"),
        (sliding(JERKY), 0, "undercut at 120° of the cam's turn"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 60 else "",
)
def test_what_is_wrong_with_a_cam_is_said(text, code, says):
    result = run("analyze", "-", stdin=text)
    assert result.exit_code == code
    assert says in result.stderr
    assert "<stdin>:" in result.stderr


def test_an_undercut_has_its_positions():
    """For a flat face, ρ = 25 + s + s″, which for s = 15·(1 − cos 2φ) is 40 + 45·cos 2φ."""
    motion = "[{rise: 30, over: 90, law: harmonic}, {return: 30, over: 90, law: harmonic}]"
    first = math.degrees(math.acos(-40 / 45)) / 2
    said = run("analyze", "-", stdin=sliding(motion, "face: 0", "[0, 25]")).stderr
    assert f"undercut from {first:.2f}° to {180 - first:.2f}°" in said
    assert run("analyze", "-", stdin=sliding(motion, "face: 0", "[0, 31]")).stderr == ""


def test_the_usual_plot_has_the_four_diagrams(tmp_path):
    path = tmp_path / "cam.svg"
    assert run("plot", "-", "-o", path, stdin=swinging()).exit_code == 0
    svg = path.read_text("utf-8")
    assert svg.count('data-name="curve-') == 4
    for name in ("lobe.lift", "arm.omega", "arm.alpha", "lobe.pressure_angle"):
        assert f'data-name="curve-{name}"' in svg


def drawn(tmp_path, text, *flags):
    result = run("draw", "-", "-o", path := tmp_path / "out.dxf", *flags, stdin=text)
    assert result.exit_code == 0, result.stderr
    document = ezdxf.read(io.StringIO(path.read_text("utf-8")))
    assert not document.audit().has_errors
    return document, document.modelspace().groupby("layer")


def corners(entity):
    return np.array([complex(x, y) for x, y in entity.get_points("xy")])


def test_a_cam_is_read_back_from_dxf_in_the_files_unit(tmp_path):
    document, layers = drawn(tmp_path, sliding(tip="[0, 40]"), "--show", "cam", "--units", "m")
    (profile,), (pitch,), (base,) = (layers[name] for name in ("PROFILE", "PITCH", "BASE"))
    assert (document.units, profile.closed, pitch.closed) == (ezdxf.units.MM, True, True)
    assert base.dxf.radius == approx(32)
    turned = np.degrees(np.angle(1j / corners(pitch))) % 360
    rise, fall = np.clip(turned / 120, 0, 1), np.clip((turned - 150) / 90, 0, 1)
    lift = 30 * (SHAPES["harmonic"](rise) - SHAPES["cycloidal"](fall))
    assert np.abs(corners(pitch)) == approx(40 + lift, abs=1e-8)
    apart = np.abs(corners(pitch)[::50, None] - corners(profile)).min(axis=1)
    assert apart == approx(8, abs=1e-8)


def test_a_scheme_and_its_paths_are_read_back_from_dxf(tmp_path):
    text = (ROOT / "mechanisms" / "curved_slot.yaml").read_text("utf-8").replace("OA", "OЖ")
    document, layers = drawn(tmp_path, text, "--show", "motion")
    assert document.units == ezdxf.units.CM
    assert sorted(label.dxf.text for label in layers["NAMES"]) == ["O", "P", "Ж"]
    assert tuple(layers["LINKS"][0].dxf.start)[:2] == approx((18, 18 * math.sqrt(3)))
    for entity in (layers["CURVES"][0], layers["PATHS"][0]):
        places = corners(entity)
        assert np.abs(places) == approx(20 - 8 * np.cos(np.angle(places)))
    assert "PATHS" not in drawn(tmp_path, text)[1]


@pytest.mark.parametrize(
    ("text", "flags", "code", "says"),
    [
        (sliding(), "--show velocity", 2, "DXF holds the scheme, the motion or a cam"),
        (sliding(), "--show cam --at 30", 2, "as it lies in the pose"),
        ((ROOT / "mechanisms" / "shaper.yaml").read_text("utf-8"), "--show cam", 3, "no follower"),
    ],
    ids=["polygon", "at", "no cam"],
)
def test_what_draw_cannot_write(tmp_path, text, flags, code, says):
    result = run("draw", "-", "-o", tmp_path / "out.dxf", *flags.split(), stdin=text)
    assert (result.exit_code, says in result.stderr) == (code, True)
    assert list(tmp_path.iterdir()) == []


def test_dxf_without_its_extra_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    result = run("draw", "-", "-o", tmp_path / "out.dxf", stdin=sliding())
    assert (result.exit_code, '".[dxf]"' in result.stderr) == (2, True)
