# The rod is square to the crank.
params: {r: 0.2, w: 3, phi: 60 deg}
letters: [r, w]
points: {O: [0, 0], B: {near: [0.4, 0]}}
links: {ground: [O], crank: {OA: r}, rod: {AB: sqrt(3)*r}}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
drive: {link: crank, angle: phi, omega: w}
answers:
  B.v: 2*sqrt(3)*r*w/3
  B.a: 2*r*w^2/9
  rod.alpha: 8*sqrt(3)*w^2/27
