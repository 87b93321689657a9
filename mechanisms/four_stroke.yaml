# Steady running: the gas force repeats in two turns, and the flywheel is found for δ = 1/50.
# Try: planarkin analyze four_stroke.yaml --at 400 --forces
name: A four-stroke engine and its flywheel
units: mm
points:
  O: [0, 0]
  B: {near: [0, 250]}
  S: {along: AB, fraction: 0.3}
links:
  ground: [O]
  crank: {OA: 50, inertia: 0.02}
  rod: {AB: 200, points: [A, B, S], mass: 1.2, center: S, gyration: 80}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 90}, mass: 0.9}
gravity: 9.81
loads:
  - point: B
    angle: -90
    force:                     # the crank's travel from top dead centre, and the pressure in MPa
      of: drive
      period: 720
      times: (1 MPa)*pi/4*(80 mm)^2
      table: [[0, 0], [270, 0], [360, 1.2], [360, 4], [420, 1.2], [540, 0.2], [540, 0], [720, 0]]
drive: {link: crank, angle: 90, mean_omega: 1500 rpm, fluctuation: 1/50}
