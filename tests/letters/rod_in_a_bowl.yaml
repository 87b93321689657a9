# The angle at the centre is twice the rod's.
params: {R: 1, phi: 25 deg, v: 2}
points: {O: [0, 0], C: [R, 0], B: {near: [2, 0.5]}, A: {from: O, distance: R, angle: 180 deg + 2*phi}}
links: {ground: [O, C], rod: {AB: 3*R}}
joints:
  bowl: {type: slider, point: A, circle: {center: O, radius: R}}
  edge: {type: slider, point: C, guide: rod, line: AB}
drive: {joint: bowl, v: v}
answers:
  rod.omega: v/(2*R)
  edge.s: 2*R*cos(phi)
  edge.v_rel: -v*sin(phi)
