# A plate on three rods is an Assur group of class III: no two of its links can be solved alone.
name: Six-bar with a class III group
units: cm
points: {O: [0, 0], P: [30, -22], Q: [62, 34], B: [28, 8], C: [44, 2], D: [42, 20], A: [4, 3]}
links:
  ground: [O, P, Q]
  crank: [O, A]
  first: [A, B]
  second: [P, C]
  third: [Q, D]
  plate: [B, C, D]
drive: {link: crank, omega: 5, epsilon: 2}
