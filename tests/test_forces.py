"""The printed forces hold each link in equilibrium, and those of simple machines are the book's."""

import cmath
import json
import math
import warnings

import numpy as np
import pytest
from builders import KINDS, build, loaded, polar, vector, with_masses
from helpers import CASES, four_bar, run
from pytest import approx
from scipy.optimize import brentq

import planarkin

pytestmark = pytest.mark.filterwarnings("ignore::planarkin.PlanarkinWarning")


def case(name):
    return (CASES / "forces" / f"{name}.yaml").read_text("utf-8")


def solved(text, at=None):
    return planarkin.loads(text).analyze(at)


def said(text, *words):
    result = run(*(words or ["analyze", "--forces"]), "-", stdin=text)
    assert result.exit_code == 0, result.stderr
    return " ".join(result.stderr.split())


class Balance:
    """Adds up what the file and the printed fields say acts on each body, by plain geometry."""

    def __init__(self, file, result):
        self.file, self.result, self.acting = file, result, {}
        self.bodies = {name: link["points"] for name, link in file["links"].items()}
        for name, joint in file["joints"].items():
            if joint["type"] == "slider":
                self.bodies[name] = [joint["point"]]
        self.pins()
        self.masses()
        for load in file["loads"]:
            if "torque" in load:
                self.add(load["link"], 0j, 0j, load["torque"])
            else:
                self.add(load["link"], self.at(load["point"]), complex(*load["force"]))
        for name, joint in file["joints"].items():
            getattr(self, joint["type"], self.wheel)(name, joint)
        self.add(file["drive"]["link"], 0j, 0j, result["drive.effort"])

    def at(self, point):
        return vector(self.result, point)

    def add(self, body, at, force, couple=0.0):
        self.acting.setdefault(body, []).append((force, (at.conjugate() * force).imag + couple))

    def between(self, first, second, at, force, couple=0.0):
        self.add(first, at, force, couple)
        self.add(second, at, -force, -couple)

    def pins(self):
        for point in self.file["points"]:
            here = [body for body, points in self.bodies.items() if point in points]
            for body in here if here[1:] else ():
                force = vector(self.result, f"{body}@{point}", "f")
                self.add(body, self.at(point), force)
                self.add(f"pin {point}", self.at(point), -force)

    def masses(self):
        for name, own in {**self.file["links"], **self.file["joints"]}.items():
            if "mass" in own:
                center = own.get("point") or own["center"]
                inertial = -own["mass"] * vector(self.result, center, "a")
                assert vector(self.result, name, "inertia_f") == approx(inertial)
                self.add(name, self.at(center), inertial - 9.81j * own["mass"])
            if "inertia" in own:
                couple = -own["inertia"] * self.result[f"{name}.alpha"]
                assert self.result[f"{name}.inertia_torque"] == approx(couple)
                self.add(name, 0j, 0j, couple)

    def path_force(self, name, joint, point):
        """Return the guide's force from its parts, and the path's direction."""
        if "circle" in joint:
            arm = self.at(point) - self.at(joint["circle"]["center"])
            along = 1j * arm / abs(arm)
        elif curve := joint.get("curve"):
            along = self.tangent(curve, self.at(point))
        else:
            along = polar(1, joint["line"]["angle"])
        normal, friction = (self.result[f"{name}.{field}"] for field in ("normal", "friction"))
        assert vector(self.result, name, "f") == approx(complex(friction, normal) * along)
        if joint["type"] != "rolling":
            against = -math.copysign(joint.get("friction", 0), self.result[f"{name}.v_rel"])
            assert friction == approx(against * abs(normal))
        return complex(friction, normal) * along, along

    def tangent(self, curve, rider):
        """Return the tangent at the nearest point of a curve, by halving."""
        axis, origin = polar(1, curve["angle"]), self.at(curve["origin"])

        def place(u):
            x, y = (eval(curve[k], {"u": u, "cos": np.cos, "sin": np.sin}) for k in "xy")
            return origin + axis * (x + 1j * y)

        def rate(u):
            return (place(u + 1e-5) - place(u - 1e-5)) / 2e-5

        looks = np.linspace(0, 2 * math.pi, 721)
        near = looks[np.argmin(np.abs(place(looks) - rider))]
        u = brentq(lambda u: ((rider - place(u)) / rate(u)).real, near - 0.02, near + 0.02)
        return rate(u) / abs(rate(u))

    def follower(self, name, joint):
        """The force is along the normal, across which the two sides slide on each other."""
        link, contact = joint.get("link", "stem"), vector(self.result, name, "contact_")
        force, sides = vector(self.result, name, "f"), []
        for body, point in ((link, joint["point"]), (joint["cam"], joint["center"])):
            turning = 1j * self.result[f"{body}.omega"] * (contact - self.at(point))
            sides.append(vector(self.result, point, "v") + turning)
        assert ((sides[0] - sides[1]) / force).real == approx(0, abs=1e-10)
        outwards = math.copysign(abs(force), (force / (contact - self.at(joint["center"]))).real)
        assert self.result[f"{name}.normal"] == approx(outwards)
        self.between(link, joint["cam"], contact, force)

    def slider(self, name, joint):
        force, _ = self.path_force(name, joint, joint["point"])
        self.between(name, joint["guide"], self.at(joint["point"]), force)

    def prismatic(self, name, joint):
        point = self.bodies[joint["link"]][0]
        force, couple = self.path_force(name, joint, point)[0], self.result[f"{name}.moment"]
        self.between(joint["link"], joint["guide"], self.at(point), force, couple)

    def wheel(self, name, joint):
        force, along = self.path_force(name, joint, joint["center"])
        if "circle" in joint:
            within = joint.get("side") == "inside" and joint["radius"] < joint["circle"]["radius"]
            inwards = -1j * along if within else 1j * along
        elif "curve" in joint:
            inwards = -1j * along if joint.get("side") == "inside" else 1j * along
        else:
            side = {"above": 1j, "below": -1j, "left": -1, "right": 1}[joint["side"]]
            inwards = -1j * along * math.copysign(1, (1j * along / side).real)
        contact = self.at(joint["center"]) + joint["radius"] * inwards
        self.between(joint["link"], joint["guide"], contact, force)

    def gear(self, name, joint):
        first, second = map(self.at, joint["centers"])
        teeth, sign = joint["teeth"], -1 if joint["internal"] else 1
        pitch = first + (second - first) * teeth[0] / (teeth[0] + sign * teeth[1])
        axis, size = (second - first) / abs(second - first), self.result[f"{name}.tangential"]
        assert self.result[f"{name}.force"] == approx(size / math.cos(math.radians(20)))
        # Its sense is not printed: it is the one that the second wheel's moments call for.
        about = sum(m - (second.conjugate() * f).imag for f, m in self.acting[joint["links"][1]])
        turning = ((pitch - second).conjugate() * 1j * axis).imag
        force = size * axis * complex(sign * math.tan(math.radians(20)), -np.sign(about * turning))
        self.between(*joint["links"][::-1], pitch, force)

    def belt(self, name, joint):
        (first, second), (one, two) = map(self.at, joint["centers"]), joint["radii"]
        two *= -1 if joint["crossed"] else 1
        aside = math.acos((one - two) / abs(second - first))
        outs = (cmath.rect(1, cmath.phase(second - first) + way * aside) for way in (1, -1))
        out = max(outs, key=lambda out: out.imag * (1 if joint["side"] == "above" else -1))
        span = second + two * out - (first + one * out)
        force = self.result[f"{name}.tension"] * span / abs(span)
        self.between(*joint["links"], first + one * out, force)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
@pytest.mark.parametrize("seed", range(4))
def test_each_link_is_in_equilibrium_under_the_printed_forces(kind, seed):
    file = with_masses(build(kind, seed), friction=0.08 * (seed % 2))
    acting = Balance(file, loaded(file).analyze()).acting
    assert set(file["links"]) <= set(acting)
    for body, own in acting.items():
        forces, moments = zip(*own, strict=True)
        if body != "ground":
            assert abs(sum(forces)) <= 1e-10 * sum(map(abs, forces)), body
            assert abs(sum(moments)) <= 1e-10 * sum(map(abs, moments)), body


@pytest.mark.parametrize("unit", ["mm", "in"])
def test_forces_are_in_newtons_whatever_the_length_unit(unit):
    text = case("crank_rolls_a_wheel")
    usual, other = solved(text), solved(f"units: {unit}\n" + in_centimetres(text))
    for name in ("A.force", "road.friction", "drive.effort", "drive.power", "drive.energy"):
        assert other[name] == approx(usual[name], rel=1e-12)


def in_centimetres(text):
    for number in ("70", "20", "60", "10"):
        text = text.replace(f"{number},", f"{number} cm,").replace(f"{number}}}", f"{number} cm}}")
    return text.replace("-10]", "-10 cm]").replace("units: cm\n", "")


BOOM = """
points: {O: [0, 0], A: [0, -1], B: [2, 0], C: [3, 0]}
links: {ground: [O, A], boom: [O, B, C]}
loads: [{point: C, force: 1000 down}]
drive: {distance: AB, v: 0.1}
"""


def test_a_cylinder_pushes_along_its_line():
    result, thrust = solved(BOOM), 3000 / 2 * math.sqrt(5)
    assert result["drive.effort"] == approx(thrust) == result["B.force"] == result["A.force"]
    assert vector(result, "boom@O", "f") == approx(-3000 - 500j)
    assert vector(result, "ground@A", "f") == approx(-3000 - 1500j)
    assert result["drive.power"] == approx(thrust * 0.1)


def test_a_bead_driven_round_a_fixed_ring():
    result = solved("""
        points: {O: [0, 0], A: [0.3, 0.4]}
        links: {ground: [O]}
        joints: {ring: {type: slider, point: A, circle: {center: O, radius: 0.5}, mass: 2,
                        friction: 0.25}}
        gravity: 10
        drive: {joint: ring, v: 3, a: 1}""")
    normal = 2 * 9 / 0.5 - 20 * 0.8  # towards the centre
    assert result["ring.normal"] == approx(normal)
    assert result["drive.effort"] == approx(2 * 1 + 20 * 0.6 + 0.25 * normal)


def test_each_axis_of_a_driven_point_has_its_effort():
    result = solved("""
        points: {A: [0, 0], B: [1, 0]}
        links: {bar: {points: [A, B], mass: 3, center: B}}
        time: 0
        drive: [{point: A, x: t^2, y: 2*t^2}, {link: bar, omega: 5}]""")
    efforts = [result[f"{drive}.effort"] for drive in ("drive", "drive2", "drive3")]
    assert efforts == approx([3 * (2 - 25), 3 * 4, 3 * 4])
    assert vector(result, "bar@A", "f") == approx(complex(*efforts[:2]))


def test_a_load_without_a_link_goes_to_the_block_the_only_link_or_the_pin():
    text = four_bar(1, 4, 3, 4, 90, (4, 3)) + "loads: [{point: %s, force: [30, -40]%s}]"
    on_pin, on_rocker = solved(text % ("B", "")), solved(text % ("B", ", link: rocker"))
    assert vector(on_pin, "coupler@B", "f") + vector(on_pin, "rocker@B", "f") == approx(30 - 40j)
    assert vector(on_rocker, "coupler@B", "f") == approx(-vector(on_rocker, "rocker@B", "f"))
    assert vector(solved(text % ("O", "")), "ground@O", "f") == approx(30 - 40j)
    engine = case("engine_with_heavy_rod")
    named = solved(engine.replace("{point: P, force", "{point: P, link: piston, force"))
    on_rod = solved(engine.replace("{point: P, force", "{point: P, link: rod, force"))
    assert named["rod@P.fx"] == solved(engine)["rod@P.fx"]
    assert on_rod["rod@P.fx"] == approx(named["piston.inertia_fx"])


def test_what_redundancy_does_not_touch_is_given():
    text = case("three_parallel_cranks").replace("G: [1.3, 0.2]", "G: [1.3, 0.2], D: [4.3, 0.2]")
    text = text.replace("  plate:", "  rod: [G, D]\n  plate:").replace(
        "gravity",
        "joints: {ram: {type: slider, point: D, line: {angle: 0}}}\n"
        "loads: [{point: D, force: [70, 0]}]\ngravity",
    )
    result = solved(text)
    assert (result["rod@G.fx"], result["O.force"]) == (approx(-70), None)
    assert "redundant constraints at" in said(text)
    assert said(text, "analyze") == ""


def test_three_planets_share_their_load_in_no_known_way():
    text = """
        points: {O: [0, 0], A: [3, 0], B: {from: O, distance: 3, angle: 120}}
        links: {ground: [O], sun: [O], arm: [O, A, B], one: [A], two: [B]}
        joints:
          a: {type: gear, links: [sun, one], centers: [O, A], teeth: [20, 10]}
          b: {type: gear, links: [sun, two], centers: [O, B], teeth: [20, 10]}
          c: {type: gear, links: [one, ground], centers: [A, O], teeth: [10, 40], internal: true}
          d: {type: gear, links: [two, ground], centers: [B, O], teeth: [10, 40], internal: true}
        loads: [{link: arm, torque: -90}]
        drive: {link: sun, omega: 1}"""
    result = solved(text)
    assert result["drive.effort"] == approx(30)
    assert [result[name] for name in ("a.tangential", "d.force", "A.force")] == [None] * 3


def test_friction_on_an_undetermined_normal_leaves_the_effort_undefined():
    text = (CASES / "machines" / "trammel_from_rest.yaml").read_text("utf-8").split("time:")[0]
    text = text.replace("mass: 2}", "mass: 2, friction: 0.1}")
    assert solved(text + "drive: {link: crank, angle: 30, omega: 2}")["drive.effort"] is None


WEDGE = """
points: {W: [0, 0], A: [0, 1]}
links: {ground: [], wedge: [W], stem: [A]}
joints:
  bed: {type: prismatic, link: wedge, line: {angle: 0}}
  sleeve: {type: prismatic, link: stem, line: {angle: 90}, friction: %(mu)s}
  face: {type: slider, point: A, guide: wedge, line: {angle: %(angle)s}, friction: %(mu)s}
loads: [{point: A, link: stem, force: 100 down}]
drive: {joint: bed, v: %(v)s}
"""


@pytest.mark.parametrize("speed", [-1, 1])
def test_a_wedge_with_friction_on_two_faces(speed):
    slope, cone = math.radians(25), -speed * math.atan(0.2)  # the stem rises as it goes left
    effort = 100 * math.sin(slope + cone) * math.cos(cone) / math.cos(slope + 2 * cone)
    assert solved(WEDGE % {"mu": 0.2, "angle": 25, "v": speed})["drive.effort"] == approx(-effort)


def test_friction_that_locks_is_said_and_gives_no_number():
    text = WEDGE % {"mu": 0.3, "angle": 60, "v": -1}  # 60° + 2·16.7° is over 90°
    assert solved(text)["drive.effort"] is None
    assert "locks the mechanism" in said(text, "analyze")


def test_the_range_in_which_friction_locks_is_named():
    text = """
        points: {O: [0, 0], B: {near: [2, 0]}}
        links: {ground: [O], crank: {OA: 1}, rod: {AB: 1.1}}
        joints: {ram: {type: slider, point: B, line: {through: O, angle: 0}, friction: 0.75}}
        loads: [{point: B, force: [-100, 0], when: ram.v_rel > 0}]
        drive: {link: crank, angle: 0, omega: 1}"""
    edge = math.degrees(math.asin(1.1 * 0.8))  # the rod leans by atan(1/μ)
    message = said(text, "sweep", "--forces", "--steps", "2")
    assert f"locks the mechanism from {180 + edge:.5g}° to {360 - edge:.5g}°" in message
    summary = run("sweep", "-", "--summary", "--get", "A.force", "--format", "json", stdin=text)
    assert json.loads(summary.stdout)["extremes"]["A.force"]["max"] is None


def test_friction_at_rest_is_nothing_with_a_warning():
    text = WEDGE % {"mu": 0.2, "angle": 45, "v": 0}
    with pytest.warns(planarkin.PlanarkinWarning, match="at rest"):
        assert solved(text)["drive.effort"] == approx(-100)


def test_a_cam_that_would_lift_off_says_where():
    text = case("cam_and_spring").replace("loads", "#").replace("600 rpm", "30")
    edge = math.degrees(math.asin(9.81 / (0.02 * 900)))
    message = said(text, "sweep", "--get", "face.normal", "--at", "0", "--steps", "2")
    assert f"pull on its guide from {edge:.5g}° to {180 - edge:.5g}°" in message
    assert said(text, "analyze", "--forces", "--at", "10") == ""
    assert "pull on its guide" in said(text, "analyze", "--get", "O.force_max", "--at", "10")


def test_a_rope_that_would_push_is_warned_of():
    text = case("drum_lifts_a_load").replace("epsilon: 6", "epsilon: -60")
    assert solved(text)["rope.tension"] == approx(50 * (9.81 - 12))
    assert "would have to push" in said(text)


def test_a_change_point_has_an_effort_but_no_reactions():
    text = four_bar(1, 3, 1, 3, 60, (3.5, 0.9)) + "loads: [{link: rocker, torque: 5}]"
    flat = solved(text, 180)
    assert (flat["drive.effort"], flat["A.force"]) == (approx(-5), None)
    assert solved(text, 150)["A.force"] == approx(5 / math.sin(math.radians(150)))
    assert "singular position at 180°" in said(text, "analyze", "--forces", "--at", "180")
    assert solved(text)["A.force_max"] is None
    assert solved(text)["A.force_min"] == approx(5)


@pytest.mark.parametrize("name", ["three_links_on_a_pin", "planetary_gear", "yoke_with_friction"])
def test_a_long_sweep_has_the_forces_of_a_short_one(name):
    mechanism = planarkin.loads(case(name))
    short, long = mechanism.sweep(60), mechanism.sweep(6000)
    for column in ("ground@O.fx", "ground@O.fy", "A.force", "drive.effort", "drive.work"):
        size = np.abs(short[column]).max()
        assert long[column][::100] == approx(short[column], abs=1e-11 * size)


def test_the_flag_adds_fields_and_changes_none():
    path = CASES / "forces" / "two_motor_arm.yaml"
    plain, full = (run("analyze", path, "--format", "json", *more) for more in ([], ["--forces"]))
    plain, full = json.loads(plain.stdout), json.loads(full.stdout)
    assert set(full) - set(plain) == {"pins", "drive2"}
    assert full["links"]["fore"].items() > plain["links"]["fore"].items()
    assert full["pins"]["fore@A"]["force"] == full["points"]["A"]["force"] == approx(66.803802059)
    for command in ("analyze", "sweep"):
        before, after = (
            run(command, path, "--format", "csv", *m).stdout for m in ([], ["--forces"])
        )
        assert after.startswith(before if command == "analyze" else before.split("\n")[0])
        assert "fore@A" in after and "drive2" in after and "fore@A" not in before


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("rod@O.fx", "At O there are ground@O and crank@O"),
        ("G.force", "G is not a pin"),
        ("piston.moment", "piston has inertia_fx"),
        ("rod.force", "rod@P.force"),
        ("drive.flywheel", "mean_omega"),
    ],
)
def test_a_force_that_there_is_not_is_refused_with_those_that_there_are(name, advice):
    with pytest.raises(planarkin.InputError, match=advice):
        solved(case("engine_with_heavy_rod"))[name]


def test_a_file_without_a_drive_says_that_it_has_no_forces():
    for words in (
        ["analyze", "--forces"],
        ["explain", "--forces"],
        ["analyze", "--get", "A.force"],
    ):
        result = run(*words, "-", stdin=BOOM.split("drive")[0] + "known: {C.v: 3 up}")
        assert result.exit_code in (2, 3) and "has no drive" in result.stderr


def test_python_warns_only_when_a_force_is_asked_for():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = solved(case("three_parallel_cranks"))
        assert result["drive.effort"] == approx(31.93)
        with pytest.raises(planarkin.PlanarkinWarning, match="redundant"):
            result["A.force"]


@pytest.mark.parametrize(
    ("symbol", "name"),
    [
        ("R_12", "rod@C.force"),
        ("R21", "crank@C.force"),
        ("N_03", "piston.normal"),
        ("F_2^i", "rod.inertia_force"),
        ("M_2^i", "rod.inertia_torque"),
        ("M^b", "drive.effort"),
    ],
)
def test_the_symbols_of_forces_are_read(symbol, name):
    result = solved(case("engine_with_heavy_rod"))
    assert result[symbol] == result[name]
