# A crank turns about O and pushes a piston along the x axis.
# Try: planarkin analyze crank_slider.yaml --at 200 --set l=500
name: Crank-slider
units: mm
params: {r: 100, l: 350}          # --set overrides these
points:
  O: [0, 0]
  B: {near: [400, 0]}             # a rough position: B is to the right of O
  M: {along: AB, fraction: 1/2}   # the middle of the rod
links:
  ground: [O]
  crank: {OA: r}
  rod: {AB: l, points: [A, B, M]} # A is on two links, so it is a pin
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
drive: {link: crank, angle: 60, omega: 10, epsilon: 5}
