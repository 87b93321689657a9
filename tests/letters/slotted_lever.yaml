# RPR.
params: {r: 1, d: 2.5, l: 4, phi: 25 deg, w: 2}
points: {O: [0, 0], Q: [0, -d], C: {near: [1, 1.3]}}
links: {ground: [O, Q], crank: {OA: r}, lever: {QC: l}}
joints:
  block: {type: slider, point: A, guide: lever, line: QC}
drive: {link: crank, angle: phi, omega: w}
answers:
  lever.omega: r*w*(r + d*sin(phi))/(r^2 + d^2 + 2*r*d*sin(phi))
  lever.alpha: r*d*(d^2 - r^2)*w^2*cos(phi)/(r^2 + d^2 + 2*r*d*sin(phi))^2
  block.v_rel: r*d*w*cos(phi)/sqrt(r^2 + d^2 + 2*r*d*sin(phi))
