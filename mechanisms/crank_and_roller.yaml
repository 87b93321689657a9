# A rolling joint. The rod's length is not given: "OA is perpendicular to AB" fixes it.
# Try: planarkin analyze crank_and_roller.yaml --exact, and planarkin check on a copy.
name: A crank pushes a roller
units: cm
points:
  O: [0, 0]
links:
  ground: [O]
  crank: {OA: 15}
  rod: [A, B]
  roller: [B]
joints:
  road: {type: rolling, link: roller, center: B, radius: 15, line: {through: [0, -15], angle: 0}, side: above}
given:
  - OA perpendicular to AB
drive: {link: crank, angle: 60, omega: 60 rpm}
answers:
  rod.omega: 2*pi/3 cw
  B.v: 20*sqrt(3)*pi left
  roller.alpha: 8.77 ccw
