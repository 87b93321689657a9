# No drive: equal projections on the bar.
params: {l: 1, be: 50 deg, v: 2}
points: {A: [0, 0], B: [l, 0]}
links: {bar: [A, B]}
known: {A.v: v at 30, B.v_angle: be}
answers:
  B.v: v*cos(pi/6)/cos(be)
