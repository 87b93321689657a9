# Posed as a drawing poses it: each point from the one before. The lengths follow from that.
name: Toggle press
points:
  O: [0, 0]
  A: {from: O, distance: 0.15, angle: 30}
  B: {from: A, distance: 0.76, angle: 0}
  C: {from: B, distance: 0.53, angle: 120}
  D: {from: B, distance: 0.53, angle: 240}
links:
  ground: [O, C]
  crank: [O, A]
  rod: [A, B]
  rocker: [C, B]
  toggle: [B, D]
joints:
  ram: {type: slider, point: D, line: {angle: 90}}   # upright, through D wherever it is
drive: {link: crank, omega: 300 rpm}
