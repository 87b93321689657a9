# The loads decide the motion.
params: {m1: 3, m2: 1, M: 2, R: 0.2, g: 9.81}
points: {O: [0, 0], A: [-R, -3], B: [R, -3]}
links: {ground: [O], drum: {points: [O], inertia: M*R^2/2}, one: {points: [A], mass: m1}, two: {points: [B], mass: m2}}
joints:
  ga: {type: prismatic, link: one, line: {angle: 90}}
  gb: {type: prismatic, link: two, line: {angle: 90}}
  ra: {type: belt, links: [drum, one], centers: [O, A], radii: [R, 0], side: left}
  rb: {type: belt, links: [drum, two], centers: [O, B], radii: [R, 0], side: right}
gravity: g
drive: {link: drum, omega0: 0, effort: 0}
answers:
  A.a: g*(m1 - m2)/(m1 + m2 + M/2)
