# Theo Jansen's walking leg: three loops, and three links on the pin C. F is the foot.
name: Jansen leg
units: mm
points:
  O: [0, 0]
  P: [-38, -7.8]
  B: {near: [-47, 33]}
  C: {near: [-21, -43]}
  D: {near: [-78, -14]}
  E: {near: [-57, -47]}
  F: {near: [-8, -90]}
links:
  ground: [O, P]
  crank: {OA: 15}
  upper: {AB: 50}
  lower: {AC: 61.9}
  hip: {PB: 41.5, PD: 40.1, BD: 55.8}
  strut: {PC: 39.3}
  shin: {DE: 39.4}
  foot: {CE: 36.7, CF: 49, EF: 65.7}
drive: {link: crank, angle: 90, omega: 30 rpm}
