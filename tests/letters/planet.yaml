# Rolling on a circle.
params: {R: 3, r: 1, w: 2}
points: {O: [0, 0], M: {from: A, distance: r, angle: 120}}
links: {ground: [O], arm: {OA: R + r}, planet: [A, M]}
joints:
  rim: {type: rolling, link: planet, center: A, radius: r, circle: {center: O, radius: R}}
drive: {link: arm, angle: 30, omega: w}
answers:
  planet.omega: (R + r)*w/r
  M.v: sqrt(2)*(R + r)*w
