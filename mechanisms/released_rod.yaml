# The first instant of a motion: the acceleration is the one that needs no effort.
name: A level rod is let go
points: {O: [0, 0], S: {along: OA, fraction: 1/2}}
links:
  ground: [O]
  rod: {OA: 1.2, points: [O, A, S], mass: 4, center: S, gyration: 1.2/sqrt(12)}
gravity: 9.81
drive: {link: rod, angle: 0, omega: 0, epsilon: unknown}
known: {drive.effort: 0}
find: [rod.alpha, O.force]
