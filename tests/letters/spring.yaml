# Virtual work, in SI units.
params: {r: 0.1, m: 2, c: 300, l0: 50 mm, n: 60 rpm, phi: 30 deg, g: 9.81 m/s^2, M: 4}
points: {O: [0, 0], Q: [0, 2*r]}
links: {ground: [O, Q], crank: {OA: r, mass: m, center: A}}
gravity: g
loads: [{spring: QA, stiffness: c, free_length: l0}, {link: crank, torque: M*sin(phi), when: crank.omega > 0}, {point: A, force: 10, angle: 90, relative_to: crank}]
drive: {link: crank, angle: phi, omega: n}
answers:
  drive.inertia: m*r^2
  drive.effort: m*g*r*cos(phi) - 2*c*r*cos(phi)*(r - l0/sqrt(5 - 4*sin(phi))) - M*sin(phi) - 10*r
