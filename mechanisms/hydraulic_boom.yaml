# A cylinder between two points needs no links of its own: drive the distance.
name: A hydraulic cylinder lifts a boom
points:
  O: [0, 0]
  C: [0.4, -0.9]
  A: {near: [1.1, 0.5]}
  T: {along: OA, distance: 3}
links:
  ground: [O, C]
  boom: {OA: 1.2, points: [O, A, T]}
drive: {distance: CA, s: 1.55, v: 0.1}
