# A cam joint: the disc touches the follower's flat face and slips along it.
name: An eccentric disc lifts a pivoted flat follower
units: mm
points: {P: [0, 0], S: [70, 0], F: {near: [100, 60]}}
links:
  ground: [P, S]
  disc: {SO: 12}                  # it turns about S, and its centre is O
  follower: {PF: 110}
joints:
  face: {type: cam, link: disc, center: O, radius: 25, guide: follower, line: PF, side: below}
drive: {link: disc, angle: 40, omega: 8}
