# A gear and a rope, from rest.
params: {r1: 0.2, r2: 0.5, r3: 0.3, eps: 2, T: 1.5}
points: {O: [0, 0], Q: [r1 + r2, 0], M: {from: Q, distance: r2, angle: 90}, L: [r1 + r2 + r3, -2]}
links: {ground: [O, Q], pinion: [O], wheel: [Q, M], load: [L]}
joints:
  mesh: {type: gear, links: [pinion, wheel], centers: [O, Q], radii: [r1, r2]}
  shaft: {type: prismatic, link: load, line: {angle: 90}}
  rope: {type: belt, links: [wheel, load], centers: [Q, L], radii: [r3, 0], side: right}
drive: {link: pinion, omega0: 0, epsilon: eps}
time: T
answers:
  L.v: r1*r3*eps*T/r2
  shaft.travel: -r1*r3*eps*T^2/(2*r2)
  M.a: r1*eps*sqrt(1 + r1^2*eps^2*T^4/r2^2)
