# A quick-return mechanism. The block slides on a turning lever, so it has a Coriolis term.
# Try: planarkin sweep shaper.yaml --summary
name: Shaper with a slotted lever
units: mm
params: {r: 120, n: 90}
points:
  B: [0, 0]
  O: [0, 300]
  C: {near: [150, 550]}
  D: {near: [-50, 600]}
links:
  ground: [O, B]
  crank: {OA: r}
  lever: {BC: 580}
  rod: {CD: 200}
joints:
  block: {type: slider, point: A, guide: lever, line: BC}
  ram: {type: slider, point: D, line: {through: [0, 600], angle: 0}}
drive: {link: crank, angle: 30, omega: n rpm}
