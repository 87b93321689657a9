# PRP.
# with --analogues
params: {b: 2, phi: 50 deg}
points: {O: [0, 0]}
links: {ground: [O], arm: {OC: 5}}
joints:
  block: {type: slider, point: A, guide: arm, line: OC}
  rail: {type: slider, point: A, line: {through: [0, b], angle: 0}}
drive: {link: arm, angle: phi, omega: 3}
answers:
  A.vx: -b/sin(phi)^2
  A.ax: 2*b*cos(phi)/sin(phi)^3
  block.coriolis: 2*b*cos(phi)/sin(phi)^2
