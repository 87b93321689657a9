# A is placed only together with B.
params: {h: 1, th: 40 deg, v: 2, l: 3}
points: {C: [0, h]}
links: {ground: [C], rod: {AB: l}}
joints:
  floor: {type: slider, point: A, line: {through: [0, 0], angle: 0}}
  edge: {type: slider, point: C, guide: rod, line: AB}
given: [angle AB = th]
drive: {joint: floor, v: -v}
answers:
  rod.omega: -v*sin(th)^2/h
  rod.alpha: 2*v^2*sin(th)^3*cos(th)/h^2
