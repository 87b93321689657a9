# RRP.
params: {r: 1, l: 3.5, phi: 1 rad, w: 2}
points: {O: [0, 0], B: {near: [4, 0]}}
links: {ground: [O], crank: {OA: r}, rod: {AB: l}}
joints:
  piston: {type: slider, point: B, line: {through: O, angle: 0}}
drive: {link: crank, angle: phi, omega: w}
answers:
  rod.omega: -r*w*cos(phi)/sqrt(l^2 - r^2*sin(phi)^2)
  rod.alpha: r*w^2*(l^2 - r^2)*sin(phi)/(l^2 - r^2*sin(phi)^2)^(3/2)
  B.vx: -r*w*sin(phi)*(1 + r*cos(phi)/sqrt(l^2 - r^2*sin(phi)^2))
  B.ax: -r*w^2*(cos(phi) + r*(l^2*cos(2*phi) + r^2*sin(phi)^4)/(l^2 - r^2*sin(phi)^2)^(3/2))
