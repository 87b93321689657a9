# Rolling on a line.
params: {R: 0.5, r: 0.3, v: 2, a: 1, phi: 40 deg}
points: {C: [0, R], M: {from: C, distance: R, angle: -90 deg - phi}, N: {from: C, distance: r, angle: phi}}
links: {wheel: [C, M, N]}
joints:
  road: {type: rolling, link: wheel, center: C, radius: R, line: {through: [0, 0], angle: 0}}
drive: {joint: road, v: v, a: a}
answers:
  M.v: 2*v*sin(phi/2)
  M.rho: 4*R*sin(phi/2)
  wheel.alpha: -a/R
