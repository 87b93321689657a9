# Unknown rates.
params: {r: 1, l: 3.5, phi: 1 rad, u: 2}
points: {O: [0, 0], B: {near: [4, 0]}}
links: {ground: [O], crank: {OA: r}, rod: {AB: l}}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
drive: {link: crank, angle: phi, omega: unknown}
known: {B.v: u left}
answers:
  crank.omega: u/(r*sin(phi)*(1 + r*cos(phi)/sqrt(l^2 - r^2*sin(phi)^2)))
