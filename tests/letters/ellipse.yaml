# A driven point.
params: {a: 2, b: 3, k: 1.5, T: 0.7}
drive: {point: M, x: a*cos(k*t), y: b*sin(k*t)}
time: T
answers:
  M.rho: (a^2*sin(k*T)^2 + b^2*cos(k*T)^2)^(3/2)/(a*b)
