# A rope on a rolling wheel.
params: {R: 0.5, r: 0.3, u: 2, al: 30 deg}
points: {C: [0, R], H: {from: T, distance: 3, angle: al}, T: {from: C, distance: r, angle: al - 90 deg}}
links: {spool: [C, T], grip: [H]}
joints:
  road: {type: rolling, link: spool, center: C, radius: R, line: {through: [0, 0], angle: 0}}
  hand: {type: prismatic, link: grip, line: {angle: al}}
  rope: {type: belt, links: [spool, grip], centers: [C, H], radii: [r, 0], side: below}
drive: {joint: hand, v: u}
answers:
  C.v: u*R/(R*cos(al) - r)
