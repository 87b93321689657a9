# A falling load unwinds a drum, which turns a pinion. The instant is given by the load's travel.
name: A load turns a drum and a pinion
units: cm
time: unknown
points: {O: [0, 0], Q: [45, 0], M: [60, 0], L: [-20, -50]}
links: {ground: [O, Q], load: [L], drum: [O], pinion: [Q, M]}
joints:
  way: {type: prismatic, link: load, line: {angle: -90}}
  rope: {type: belt, links: [drum, load], centers: [O, L], radii: [20, 0], side: left}
  mesh: {type: gear, links: [drum, pinion], centers: [O, Q], radii: [30, 15]}
drive: {joint: way, v: 80*t}
known: {way.travel: 10}
find: [M.v, M.a]
