# A speed in time that is no polynomial.
params: {r1: 0.2, r2: 0.5, r3: 0.3, eps: 2, T: 1.5}
points: {O: [0, 0], Q: [r1 + r2, 0], M: {from: Q, distance: r2, angle: 90}, L: [r1 + r2 + r3, -2]}
links: {ground: [O, Q], pinion: [O], wheel: [Q, M], load: [L]}
joints:
  mesh: {type: gear, links: [pinion, wheel], centers: [O, Q], radii: [r1, r2]}
  shaft: {type: prismatic, link: load, line: {angle: 90}}
  rope: {type: belt, links: [wheel, load], centers: [Q, L], radii: [r3, 0], side: right}
drive: {link: pinion, omega: eps*exp(-2*t) + sin(t)}
time: T
answers:
  pinion.turn: eps*(1 - exp(-2*T))/2 + 1 - cos(T)
