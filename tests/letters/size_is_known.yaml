# An unknown in its fourth power.
params: {r: 0.5, q: 9, e: 2}
points: {O: [0, 0]}
links: {ground: [O], arm: {OA: r}}
drive: {link: arm, angle: 20, omega: unknown, epsilon: e}
known: {A.a: q}
answers:
  arm.omega: sqrt(sqrt(q^2/r^2 - e^2))
