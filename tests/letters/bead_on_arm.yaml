# Two laws.
params: {b: 2, k: 0.3, c: 0.5, w: 1.3, T: 1.2}
points: {O: [0, 0]}
links: {ground: [O], arm: {OC: 5}}
joints:
  bead: {type: slider, point: M, guide: arm, line: OC}
drive:
  - {link: arm, law: k*t^2}
  - {joint: bead, law: b + c*sin(w*t)}
time: T
answers:
  bead.coriolis: 4*k*T*c*w*cos(w*T)
  M.v: sqrt(c^2*w^2*cos(w*T)^2 + 4*k^2*T^2*(b + c*sin(w*T))^2)
