# A group that is no dyad.
params: {z1: 20, z2: 30, m: 0.002, w1: 5, J: 1, mp: 2}
points: {O: [0, 0]}
links: {ground: [O], sun: {points: [O], inertia: J}, arm: {OA: m*(z1+z2)/2}, planet: {points: [A], mass: mp, inertia: mp*(m*z2/2)^2/2}}
joints:
  a: {type: gear, links: [sun, planet], centers: [O, A], teeth: [z1, z2]}
  b: {type: gear, links: [planet, ground], centers: [A, O], teeth: [z2, z1+2*z2], internal: true}
given: [angle OA = 0]
drive: {link: sun, omega: w1}
answers:
  arm.omega: w1*z1/(2*(z1 + z2))
  drive.inertia: J + 3*mp*m^2*z1^2/32
