# Composite motion: two drives, each with a law of time. M moves in a groove of a turning plate.
name: A point moves on a turning plate
units: cm
time: 1
points:
  O: [0, 0]
  B: [0, 32]
  D: [48, 0]
links:
  ground: [O]
  plate: [O, B, D]
joints:
  groove: {type: slider, point: M, guide: plate, line: BD}
drive:
  - {link: plate, law: 2*t^3 - 5*t}        # radians; the points above have posed the plate
  - {joint: groove, law: 40*sin(pi*t/3)}   # measured from B, and so it places M
