# A free body, by the three equations of plane motion: a point's x and y, and the angle.
name: A plate in plane motion
time: 1
links:
  plate: {AB: 0.5}
drive:
  - {point: A, x: 2*t^2, y: 3*t - t^2}
  - {link: plate, law: pi*t^2/6}           # radians
