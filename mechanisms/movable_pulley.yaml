# Belt joints, one for each straight span. A radius of 0 ties the rope to a point.
name: A drum lifts a load on a movable pulley
units: cm
points: {O: [-25, 60], H: [15, 60], C: [0, 0]}
links:
  ground: [O, H]
  drum: [O]
  pulley: [C]
joints:
  hauled: {type: belt, links: [drum, pulley], centers: [O, C], radii: [10, 15], side: right, crossed: true}
  tied: {type: belt, links: [pulley, ground], centers: [C, H], radii: [15, 0], side: right}
  load: {type: slider, point: C, line: {angle: 90}}
drive: {link: drum, omega: 3, epsilon: 1}
