# A slotted arm carries the pin P round a fixed groove, a limaçon.
name: Arm on a curved groove
units: cm
points: {O: [0, 0], P: {near: [8, 13]}}
links: {ground: [O], arm: {OA: 36}}
joints:
  fork: {type: slider, point: P, guide: arm, line: OA}
  groove: {type: slider, point: P, curve: {r: 20 - 8*cos(theta), origin: O}}
drive: {link: arm, angle: 60, omega: 3, epsilon: 2}
