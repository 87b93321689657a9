# A known value in place of a drive: the foot of a ladder is pulled away at a steady 2 m/s.
name: A sliding ladder
points:
  O: [0, 0]
  A: [3, 0]
  B: {near: [0, 4]}
links:
  ground: [O]
  ladder: {AB: 5}
joints:
  floor: {type: slider, point: A, line: {through: O, angle: 0}}
  wall: {type: slider, point: B, line: {through: O, angle: 90}}
drive: {link: ladder, omega: unknown, epsilon: unknown}
known: {A.v: 2 right, A.a: 0}
