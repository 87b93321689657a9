"""Rolling, gears, ropes and cams, against their textbook formulas."""

import math

import pytest
from helpers import ROOT
from pytest import approx

import planarkin

WHEEL = """
points: {C: [0, 1], P: [0, 0]}
links: {wheel: [C, P]}
joints:
  road: {type: rolling, link: wheel, center: C, radius: 1, line: {through: [0, 0], angle: 0}}
drive: {joint: road, v: 3}
"""
DIFFERENTIAL = """
points: {O: [0, 0], A: [3, 0]}
links: {ground: [O], arm: [O, A], sun: [O], ring: [O], planet: [A]}
joints:
  inner: {type: gear, links: [sun, planet], centers: [O, A], teeth: [40, 20]}
  outer: {type: gear, links: [planet, ring], centers: [A, O], teeth: [20, 80], internal: true}
drive: [{link: sun, omega: 3}, {link: ring, omega: 6, epsilon: 3}]
"""
ROLLER_CAM = """
points: {S: [0, 0], K: [1, 0], R: {near: [0, 4]}}
links: {ground: [S], cam: [S, K], follower: [R]}
joints:
  way: {type: prismatic, link: follower, line: {through: S, angle: 90}}
  touch: {type: cam, link: follower, center: R, radius: 1, guide: cam,
    circle: {center: K, radius: 3}}
drive: {link: cam, omega: 2}
"""
BELT = """
points: {O: [0, 0], C: [5, 0]}
links: {ground: [O, C], one: [O], two: [C]}
joints: {belt: {type: belt, links: [one, two], centers: [O, C], radii: [1, 2]}}
drive: {link: one, omega: 6}
"""
BOAT = """
points: {O: [0, 3], B: [4, 0]}
links: {ground: [O], drum: [O], boat: [B]}
joints:
  water: {type: prismatic, link: boat, line: {angle: 0}}
  rope: {type: belt, links: [drum, boat], centers: [O, B], radii: [1e-6, 0], side: above}
drive: {joint: water, v: -5}
"""


def test_a_point_of_a_wheel_follows_a_cycloid_over_several_turns():
    for s in (1, 2 * math.pi, 20, -9):
        result = planarkin.loads(WHEEL).analyze(at=s)
        assert (result["P.x"], result["P.y"]) == approx((s - math.sin(s), 1 - math.cos(s)))
        assert (result["wheel.ic_x"], result["wheel.ic_y"], result["P.a"]) == approx((s, 0, 9))


def test_a_wheel_between_two_racks():
    result = planarkin.loads("""
    points: {C: [0, 0], P: [0, 1], Q: [0, -2]}
    links: {top: [P], bottom: [Q], wheel: [C]}
    joints:
      a: {type: prismatic, link: top, line: {angle: 0}}
      b: {type: prismatic, link: bottom, line: {angle: 0}}
      hub: {type: rolling, link: wheel, center: C, radius: 1, guide: top,
        line: {through: P, angle: 0}}
      rim: {type: rolling, link: wheel, center: C, radius: 2, guide: bottom, line: {angle: 0}}
    drive: [{joint: a, v: 7}, {joint: b, v: -2}]
    """).analyze()
    assert (result["wheel.omega"], result["C.vx"]) == approx((-3, 4))


def test_a_differential_obeys_willis_at_any_position():
    result = planarkin.loads(DIFFERENTIAL).analyze(at=450)
    assert result["arm.omega"] == approx((40 * 3 + 80 * 6) / 120)
    assert result["arm.alpha"] == approx(80 * 3 / 120)
    assert result["arm.angle"] == approx(450 * 5 / 3 % 360)


def test_a_compound_train_with_a_great_ratio_keeps_its_small_rates():
    result = planarkin.loads("""
    points: {O: [0, 0], A: [1, 0], M: [0, 1]}
    links: {ground: [O], arm: [O, A], planet: [A], out: [O, M]}
    joints:
      a: {type: gear, links: [ground, planet], centers: [O, A], teeth: [101, 100]}
      b: {type: gear, links: [planet, out], centers: [A, O], teeth: [99, 100]}
    drive: {link: arm, omega: 1}
    """).analyze()
    assert (result["out.omega"], result["M.a"]) == approx((1e-4, 1e-8), rel=1e-9, abs=0)


def test_open_and_crossed_belts():
    assert planarkin.loads(BELT).analyze()["two.omega"] == approx(3)
    crossed = BELT.replace("2]}", "2], crossed: on}")
    assert planarkin.loads(crossed).analyze()["two.omega"] == approx(-3)


def test_a_movable_pulley_halves_the_rope_s_speed():
    result = planarkin.load(ROOT / "mechanisms" / "movable_pulley.yaml").analyze(at=100)
    assert (result["C.vy"], result["C.ay"], result["pulley.omega"]) == approx((15, 5, -1))


def test_a_rope_at_a_changing_slant():
    result = planarkin.loads(BOAT).analyze(at=-1)
    assert result["drum.omega"] * 1e-6 == approx(5 * math.cos(math.pi / 4), rel=1e-5)


def test_a_rope_over_a_small_pulley_lifts_a_weight_as_far_as_it_is_drawn():
    result = planarkin.loads("""
    points: {P: [0, 3], A: [4, 0], W: [-1e-4, -5]}
    links: {ground: [P], pulley: [P], car: [A], weight: [W]}
    joints:
      road: {type: prismatic, link: car, line: {angle: 0}}
      shaft: {type: prismatic, link: weight, line: {angle: 90}}
      a: {type: belt, links: [car, pulley], centers: [A, P], radii: [0, 1e-4], side: above}
      b: {type: belt, links: [pulley, weight], centers: [P, W], radii: [1e-4, 0], side: left}
    drive: {joint: road, v: 1}""").analyze(at=2)
    assert (result["W.y"], result["W.vy"]) == approx((45**0.5 - 10, 6 / 45**0.5), rel=1e-4)


def test_an_eccentric_against_a_roller_and_a_knife():
    knife = ROLLER_CAM.replace("cam, link: follower, center: R, radius: 1", "slider, point: R")
    for text, reach in ((ROLLER_CAM, 4), (knife, 3)):
        result, angle = planarkin.loads(text).analyze(at=30), math.radians(30)
        root = math.sqrt(reach**2 - math.cos(angle) ** 2)
        assert result["R.y"] == approx(math.sin(angle) + root)
        assert result["R.vy"] == approx(2 * math.cos(angle) * (1 + math.sin(angle) / root))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            ROLLER_CAM.replace("[R]}", "[R], wheel: [R]}").replace(
                "follower, center", "wheel, center"
            ),
            r"wheel is a roller free to spin[^$]*rolling joint",
        ),
        (DIFFERENTIAL.replace("80]", "78]"), "contradict each other[^$]*has 80, not 78"),
        (
            BELT.replace("belt, links", "gear, links").replace(
                "radii: [1, 2]}",
                "teeth: [1, 2]},\n"
                "  b: {type: gear, links: [one, two], centers: [O, C], teeth: [1, 3]}",
            ),
            "teeth of belt and b contradict",
        ),
        (WHEEL.replace("[0, 1]", "[0, 2]"), "does not reach"),
        (WHEEL.replace("0}}", "0}, side: left}"), "'left' means nothing"),
        (WHEEL.replace("0}}", "0}, side: inside}"), "'inside' means nothing"),
        (WHEEL.replace("0}}", "0}, side: below}"), "other side"),
        (BOAT.replace("1e-6", "1").replace(", side: above", ""), "Add side"),
        (BELT.replace("[1, 2]", "[1, 7]"), "no straight span"),
    ],
    ids=lambda value: value[:20].strip(),
)
def test_refusals(text, cause):
    with pytest.raises(planarkin.PlanarkinError, match=cause):
        planarkin.loads(text)
