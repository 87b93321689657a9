# Gear joints. The ring is fixed, so it is part of the ground; the arm holds the centres apart.
name: Planetary gear with a fixed ring
units: mm
points: {O: [0, 0], A: {from: O, distance: 60, angle: 40}, M: {along: OA, distance: 84}}
links:
  ground: [O]
  sun: [O]
  arm: [O, A]
  planet: [A, M]                  # M touches the ring
joints:
  inner: {type: gear, links: [sun, planet], centers: [O, A], teeth: [36, 24]}
  outer: {type: gear, links: [ground, planet], centers: [O, A], teeth: [84, 24], internal: true}
drive: {link: sun, omega: 100 rpm}
