# A rod slides through a collar that swivels on the ground: the fixed point C rides on the rod.
name: A rod through a swivelling collar
units: cm
points: {O: [0, 0], C: [20, 0], B: {near: [35, -8]}}
links: {ground: [O, C], crank: {OA: 10}, rod: {AB: 40}}
joints:
  collar: {type: slider, point: C, guide: rod, line: AB}
drive: {link: crank, angle: 90, omega: 6}
