# RRR.
params: {a: 1, b: 3, c: 2.5, al: 20 deg, be: 100 deg, phi: 50 deg, w: 2}
points: {O: [0, 0]}
links: {ground: [O, Q], crank: {OA: a}, rod: {AB: b}, rocker: {QB: c}}
given: [angle AB = al, angle QB = be]
drive: {link: crank, angle: phi, omega: w}
answers:
  rod.omega: a*w*sin(phi - be)/(b*sin(be - al))
  rocker.omega: a*w*sin(phi - al)/(c*sin(be - al))
