# A gear that has moved on.
params: {R: 3, r: 1.3, e: 2, T: 0.8}
points: {O: [0, 0], M: {from: A, distance: r, angle: 180}}
links: {ground: [O], arm: {OA: R + r}, planet: [A, M]}
joints:
  rim: {type: gear, links: [planet, ground], centers: [A, O], radii: [r, R]}
drive: {link: arm, angle: 0, omega0: 0, epsilon: e}
time: T
answers:
  M.x: (R + r)*cos(e*T^2/2) - r*cos((R + r)*e*T^2/(2*r))
