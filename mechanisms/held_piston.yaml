# Statics: the drive only names the freedom, and in equilibrium it has nothing to supply.
name: What force holds the piston?
params: {P: {near: 100 N}}
points: {O: [0, 0], B: {near: [0.3, 0]}}
links: {ground: [O], crank: {OA: 0.1}, rod: {AB: 0.3}}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
loads:
  - {link: crank, torque: 20 cw}
  - {point: B, force: P, angle: 180}
drive: {link: crank, angle: 90}
known: {drive.effort: 0}
find: [P, piston.normal]
