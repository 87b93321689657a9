# A disc cam from its follower's law. Try: draw --show cam, plot, and sweep --summary.
name: Cam with a roller follower
units: mm
points: {O: [0, 0], F: [10, 45]}
links: {ground: [O], cam: [O], stem: [F]}
joints:
  guide: {type: prismatic, link: stem, line: {angle: 90}}
  lobe:
    type: follower
    cam: cam
    center: O
    joint: guide
    point: F
    radius: 10
    motion:
      - {rise: 25, over: 120, law: harmonic}
      - {dwell: 40}
      - {return: 25, over: 130, law: cycloidal}
drive: {link: cam, omega: 200 rpm}
