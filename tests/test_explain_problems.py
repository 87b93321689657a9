"""Problems beyond the reference cases, each with a feature that a worked solution must handle."""

import pytest
from calculator import METHODS, assert_sound

from planarkin.unknowns.opening import open_study

PROBLEMS = {
    "two_cranks_of_a_five_bar": """
points: {O: [0, 0], E: [5, 0], A: [0.5, 1.5], B: [2.5, 4], C: [4.7, 1.8], M: [1, 3.5]}
links: {ground: [O, E], 1: [O, A], 2: [A, B, M], 3: [B, C], 4: [E, C]}
drive: [{link: 1, omega: 2, epsilon: -1}, {link: 4, omega: -3, epsilon: 4}]
""",
    "arm_with_a_driven_elbow": """
points: {base: [0, 0], elbow: [3, 1], wrist: [4, 3]}
links: {ground: [base], upper: [base, elbow], fore: [elbow, wrist]}
drive: [{link: upper, omega: 2, epsilon: 1}, {link: fore, relative_to: upper, law: sin(2*t)}]
time: 0.4
""",
    "four_bar_with_a_motor_on_a_moving_pin": """
points: {O: [0, 0], A: [1, 2], B: [4, 3], C: [5, 0]}
links: {ground: [O, C], crank: [O, A], rod: [A, B], rocker: [C, B]}
drive: {link: rod, relative_to: crank, omega: 2, epsilon: 3}
""",
    "differential": """
points: {O: [0, 0], A: [3, 4], M: [4, 4]}
links: {ground: [O], sun: [O], ring: [O], arm: [O, A], planet: [A, M]}
joints:
  inner: {type: gear, links: [sun, planet], centers: [O, A], teeth: [30, 20]}
  outer: {type: gear, links: [ring, planet], centers: [O, A], teeth: [70, 20], internal: true}
drive: [{link: sun, omega: 5, epsilon: 1}, {link: ring, omega: -2, epsilon: 3}]
""",
    "gears_held_apart_by_a_slot": """
points: {O: [0, 0], A: [3, 4], M: [4, 4]}
links: {ground: [O], sun: [O], planet: [A, M]}
joints:
  slot: {type: slider, point: A, circle: {center: O, radius: 5}}
  mesh: {type: gear, links: [sun, planet], centers: [O, A], teeth: [30, 20]}
drive: [{link: sun, omega: 5, epsilon: 1}, {joint: slot, v: -2, a: 3}]
""",
    "arm_found_from_two_gears": """
points: {O: [0, 0], A: [3, 4]}
links: {ground: [O], arm: [O, A], planet: [A]}
joints:
  mesh: {type: gear, links: [ground, planet], centers: [O, A], teeth: [30, 20]}
drive: {link: planet, omega: 5, epsilon: 1}
""",
    "rope_at_a_slant": """
points: {O: [4, 3], C: [0, 0.5], M: [0.3, 0.9]}
links: {ground: [O], drum: [O], spool: [C, M]}
joints:
  floor: {type: rolling, link: spool, center: C, radius: 0.5, line: {angle: 0}}
  rope: {type: belt, links: [drum, spool], centers: [O, C], radii: [0.4, 0.2], side: above}
drive: {link: drum, omega: -3, epsilon: 2}
""",
    "winch_pulls_a_boat": """
points: {O: [0, 3], B: [4, 0]}
links: {ground: [O], winch: [O], boat: [B]}
joints:
  water: {type: prismatic, link: boat, line: {angle: 0}}
  rope: {type: belt, links: [winch, boat], centers: [O, B], radii: [0.5, 0], side: above}
drive: {link: winch, omega: 3}
""",
    "belt_on_a_turning_arm": """
points: {O: [0, 0], A: [3, 4], M: [4, 4]}
links: {ground: [O], arm: [O, A], wheel: [A, M]}
joints:
  belt: {type: belt, links: [ground, wheel], centers: [O, A], radii: [2, 1], crossed: true}
drive: {link: arm, omega: 2, epsilon: -1}
""",
    "two_cylinders_of_a_digger": """
points: {O: [0, 0], C: [1, -1], A: [2, 1], B: [4, 2], D: [3, 2.2], E: [4.2, 3], T: [5, 0]}
links: {ground: [O, C], boom: [O, A, B, D], stick: [B, E, T]}
drive: [{distance: CA, v: 0.2, a: -0.1}, {distance: DE, law: 0.3*t^2 - t}]
time: 1
""",
    "cylinder_named_from_its_moving_end": """
points: {O: [0, 0], C: [1, -1], A: [2, 1]}
links: {ground: [O, C], boom: [O, A]}
drive: {distance: AC, v: 0.2 + s^2/10}
""",
    "rod_through_a_pivoted_sleeve": """
points: {O: [0, 0], A: [1, 2], C: [5, 0], B: [7, -0.5], S: [5, 1]}
links: {ground: [O, C], crank: [O, A], rod: [A, B], sleeve: [C, S]}
joints:
  bore: {type: prismatic, link: rod, guide: sleeve, line: {angle: -20}}
drive: {link: crank, omega: 2, epsilon: 1}
""",
    "pin_in_two_turning_slots": """
points: {O: [0, 0], Q: [4, 0], M: [1, 2], K: [4, 6]}
links: {ground: [O, Q], left: [O], right: [Q, K]}
joints:
  straight: {type: slider, point: M, guide: left, line: OM}
  bent: {type: slider, point: M, guide: right, circle: {center: K, radius: 5}}
drive: [{link: left, omega: 2, epsilon: 1}, {link: right, omega: -1, epsilon: 3}]
""",
    "curved_slot_drives_a_rocker": """
points: {O: [0, 0], A: [1, 2], Q: [6, -1], K: [4, 6]}
links: {ground: [O, Q], crank: [O, A], rocker: [Q, K]}
joints:
  slot: {type: slider, point: A, guide: rocker, circle: {center: K, radius: 5}}
drive: {link: crank, omega: 2, epsilon: 1}
""",
    "bead_on_the_rod_of_a_crank_slider": """
points: {O: [0, 0], A: [1, 2], B: [5, 0], M: [3, 1]}
links: {ground: [O], crank: [O, A], rod: [A, B]}
joints:
  piston: {type: slider, point: B, line: {angle: 0}}
  bead: {type: slider, point: M, guide: rod, line: AB}
drive: [{link: crank, omega: 2, epsilon: 1}, {joint: bead, v: -1, a: 2}]
""",
    "ladder_on_two_fixed_pegs": """
points: {P: [0, 0], Q: [4, 1], A: [1, 2], B: [2, 4]}
links: {ground: [P, Q], square: [A, B]}
joints:
  one: {type: slider, point: P, guide: square, line: PA}
  two: {type: slider, point: Q, guide: square, line: QA}
drive: {link: square, omega: 2, epsilon: 1}
""",
    "roller_between_two_racks": """
points: {C: [0, 1], U: [0, 2], L: [0, 0], M: [1, 1]}
links: {upper: [U], lower: [L], roller: [C, M]}
joints:
  top: {type: prismatic, link: upper, line: {angle: 0}}
  bottom: {type: prismatic, link: lower, line: {angle: 0}}
  over: {type: rolling, link: roller, center: C, radius: 1, guide: upper, line: {angle: 0},
         side: below}
  under: {type: rolling, link: roller, center: C, radius: 1, guide: lower, line: {angle: 0}}
drive: [{joint: top, v: 6, a: 1}, {joint: bottom, v: -2, a: 3}]
""",
    "wheel_on_a_turning_bar": """
points: {O: [0, 0], E: [6, 0], C: [3, 1]}
links: {ground: [O], bar: [O, E], wheel: [C]}
joints:
  top: {type: rolling, link: wheel, center: C, radius: 1, guide: bar, line: OE}
drive: [{link: bar, omega: 1, epsilon: 2}, {link: wheel, omega: -4, epsilon: 1}]
""",
    "crank_slider_starting_from_rest": """
points: {O: [0, 0], A: [1, 2], B: [5, 0], M: [3, 3]}
links: {ground: [O], crank: [O, A], rod: [A, B, M]}
joints: {piston: {type: slider, point: B, line: {angle: 0}}}
drive: {link: crank, law: cos(pi*t/2)}
time: 2
""",
    "crank_slider_at_rest": """
points: {O: [0, 0], A: [1, 2], B: [5, 0], M: [3, 3]}
links: {ground: [O], crank: [O, A], rod: [A, B, M]}
joints: {piston: {type: slider, point: B, line: {angle: 0}}}
drive: {link: crank}
""",
    "speed_from_a_table": """
points: {O: [0, 0], A: [1, 2]}
links: {ground: [O], crank: [O, A]}
drive: {link: crank, omega: {table: [[0, 10], [40, 11], [90, 13], [150, 12]]}}
""",
    "fixed_truss_carries_a_rocker": """
points: {O: [0, 0], A: [1, 2], B: [4, 3], C: [5, 1], P: [4, 0], Q: [7, 0]}
links: {ground: [O, P, Q], crank: [O, A], rod: [A, B], rocker: [C, B], l: [P, C], r: [Q, C]}
drive: {link: crank, omega: 2, epsilon: 3}
""",
    "points_in_one_place_and_a_point_named_BA": """
points: {O: [0, 0], A: [1, 2], D: [1, 2], B: [5, 0], BA: [3, 3], F: [0, 0]}
links: {ground: [O], crank: [O, A, F], rod: [A, B, D, BA]}
joints: {piston: {type: slider, point: B, line: {angle: 20}}}
drive: {link: crank, omega: 2, epsilon: 3}
""",
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_step_is_sound(name):
    study = open_study(PROBLEMS[name])
    for method in METHODS:
        assert_sound(study.instant(), method)
    assert_sound(study.instant(None, study.measures("cm")), "centres")
    assert_sound(study.instant(None, study.measures("mm", analogues=True)), "base-point")
