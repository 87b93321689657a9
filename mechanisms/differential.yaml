# Two degrees of freedom take two drives.
name: A differential gear
units: mm
points: {O: [0, 0]}
links: {ground: [O], sun: [O], arm: {OA: 100}, planet: [A]}
joints:
  mesh: {type: gear, links: [sun, planet], centers: [O, A], teeth: [30, 20]}
drive:
  - {link: arm, angle: 30, omega: 4}
  - {link: sun, omega: 10}
