# No point can be placed by itself.
params: {l: 1, phi: 30 deg, v: 2}
points: {O: [0, 0]}
links: {ground: [O], rod: {AB: l}}
joints:
  level: {type: slider, point: A, line: {through: O, angle: 0}}
  upright: {type: slider, point: B, line: {through: O, angle: 90}}
given: [angle AB = 180 deg - phi]
drive: {joint: level, v: -v}
answers:
  B.v: v*cos(phi)/sin(phi)
  rod.omega: -v/(l*sin(phi))
  B.a: v^2/(l*sin(phi)^3)
