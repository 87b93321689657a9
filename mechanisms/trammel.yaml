# A problem in letters. Their values only pick the assembly and the signs.
# Try: planarkin analyze trammel.yaml --symbolic
name: A rod between two guides
params: {l: 1, phi: 30 deg, v: 2}
letters: [l, phi, v]
points: {O: [0, 0]}
links: {ground: [O], rod: {AB: l}}
joints:
  level: {type: slider, point: A, line: {through: O, angle: 0}}
  upright: {type: slider, point: B, line: {through: O, angle: 90}}
given: [angle AB = 180 deg - phi]
drive: {joint: level, v: -v}
find: [B.a, rod.alpha]
