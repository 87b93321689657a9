# A cylinder.
params: {h: 3, x: 4, u: 2}
points: {P: [0, h], B: [x, 0]}
links: {ground: [P]}
joints:
  water: {type: slider, point: B, line: {through: [0, 0], angle: 0}}
drive: {distance: PB, v: -u}
answers:
  B.v: u*sqrt(x^2 + h^2)/x
  B.a: u^2*h^2/x^3
