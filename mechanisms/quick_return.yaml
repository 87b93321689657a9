# Sizing: the crank's length is found from the time ratio.
name: A slotted lever for a time ratio of 2
units: mm
params: {r: {near: 120}}
points: {B: [0, 0], O: [0, 300], C: {near: [150, 480]}}
links: {ground: [O, B], crank: {OA: r}, lever: {BC: 500}}
joints:
  block: {type: slider, point: A, guide: lever, line: BC}
drive: {link: crank, angle: 30, omega: 60 rpm}
known: {lever.time_ratio: 2}
find: [r, lever.swing]
