# Masses and loads are in SI units whatever `units` says. They are reduced to the crank.
# Try: planarkin analyze engine.yaml --forces
name: One cylinder of an engine
units: mm
points:
  O: [0, 0]
  B: {near: [200, 0]}
  S: {along: AB, fraction: 0.3}
links:
  ground: [O]
  crank: {OA: 45, inertia: 0.08}
  rod: {AB: 160, points: [A, B, S], mass: 0.7, center: S, inertia: 0.003}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}, mass: 0.5}
gravity: 9.81
loads:
  - {point: B, force: [-4000, 0]}
drive: {link: crank, angle: 50, omega: 1500 rpm, epsilon: 40}
