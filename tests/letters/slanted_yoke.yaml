# RPP.
params: {R: 1, al: 70 deg, phi: 30 deg, w: -2, e: 0.5}
points: {O: [0, 0], Y: {near: [0.7,0]}}
links: {ground: [O], crank: {OA: R}, yoke: [Y]}
joints:
  way: {type: prismatic, link: yoke, line: {through: O, angle: 0}}
  slot: {type: slider, point: A, guide: yoke, line: {through: Y, angle: al}}
drive: {link: crank, angle: phi, omega: w, epsilon: e}
answers:
  Y.x: R*sin(al - phi)/sin(al)
  Y.vx: -R*w*cos(al - phi)/sin(al)
