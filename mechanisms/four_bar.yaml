# A crank-rocker with a coupler point E. The hints pick one of its four assemblies.
name: Four-bar with a coupler point
units: mm
points:
  O: [0, 0]
  C: [200, 0]
  B: {near: [180, 130]}
  E: {near: [70, 160]}
links:
  ground: [O, C]
  crank: {OA: 60}
  coupler: {AB: 180, AE: 120, BE: 110}   # three lengths make a plate
  rocker: {CB: 130}
drive: {link: crank, angle: 60, omega: 120 rpm cw}
