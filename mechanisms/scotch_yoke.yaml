# The yoke is a link that slides without turning; the crank's pin runs in its slot.
name: Scotch yoke
units: cm
points:
  O: [0, 0]
links:
  ground: [O]
  crank: {OA: 8}
  yoke: [Y]                       # Y is where the slot crosses the way
joints:
  way: {type: prismatic, link: yoke, line: {through: O, angle: 0}}
  slot: {type: slider, point: A, guide: yoke, line: {through: Y, angle: 90}}
drive: {link: crank, angle: 50, omega: 6, epsilon: -4}
