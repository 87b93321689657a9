# Motion from the loads: a motor's torque winds a crate up a rough slope, from rest.
name: A hoist starts up
points:
  O: [0, 0]
  C: [-2.698, -1.327]
links:
  ground: [O]
  drum: {points: [O], mass: 40, gyration: 0.15}
  crate: {points: [C], weight: 1 kN}
joints:
  slope: {type: prismatic, link: crate, line: {angle: 30}, friction: 0.2}
  rope: {type: belt, links: [drum, crate], centers: [O, C], radii: [0.2, 0], side: above}
gravity: 9.81
time: 1
drive: {link: drum, omega0: 0, effort: 160 cw}
find: [C.a, rope.tension]
