"""Random mechanisms that are stated by their lengths, with every point hinted.

`python tests/random_poses.py [COUNT]` tries many of them, and reports the misses and the times.
"""

import cmath
import json
import math
import random
import sys
import time
import warnings

import numpy as np
from builders import loaded, xy

import planarkin

HINTED_TO = 0.02  # of the size, in x and in y
FREEDOMS_TAKEN = {"pin": 2, "rolling": 2, "prismatic": 2, "slider": 1}


def unit(vector):
    return vector / abs(vector)


class Sketch:
    """Links are added a group at a time, each with joints that take all of its freedoms."""

    def __init__(self, chance):
        self.chance, self.scale = chance, 10 ** chance.uniform(-1, 2)
        self.at, self.joints, self.given = {}, {}, []
        self.lines, self.stated = [], []  # what the pose is to satisfy, by the points in each
        self.links = {"ground": [], "b1": []}
        tied = {*self.links}
        self.aligned = dict.fromkeys(self.links, tied)  # links whose angles are tied
        self.point("ground", "b1")
        wanted = chance.randint(3, 8)
        while (count := len(self.links) - 1) < wanted:
            self.group(
                [f"b{count + 1 + k}" for k in range(chance.randint(1, min(4, wanted - count)))]
            )
        for link, points in list(self.links.items())[1:]:
            while len(points) < 2:
                self.point(link)

    def anywhere(self):
        return self.scale * complex(self.chance.uniform(-1, 1), self.chance.uniform(-1, 1))

    def point(self, *links, at=None):
        name = f"P{len(self.at) + 1}"
        self.at[name] = self.anywhere() if at is None else at
        for link in links:
            self.links[link].append(name)
        return name

    def group(self, new):
        self.links.update({link: [] for link in new})
        left, turn, joined = 3 * len(new), 0, set()
        while left:
            kind = self.chance.choice([k for k, taken in FREEDOMS_TAKEN.items() if taken <= left])
            link, turn = new[turn % len(new)], turn + 1
            others = [k for k in self.links if k != link and frozenset((k, link)) not in joined]
            other = self.chance.choice(others or ["ground"])
            joined.add(frozenset((link, other)))
            swap = kind == "slider" and self.chance.random() < 0.5
            self.join(kind, *((other, link) if swap else (link, other)))
            left -= FREEDOMS_TAKEN[kind]

    def join(self, kind, link, guide):
        if kind == "pin":
            self.point(link, guide)
            return
        rider, along = self.point(link), cmath.rect(self.scale, self.chance.uniform(0, math.tau))
        radius = self.chance.uniform(0.1, 0.4) * (kind == "rolling")
        foot = self.at[rider] + self.chance.choice((1j, -1j)) * radius * along
        start = self.chance.uniform(-1, 1)
        ends = (foot + along * s for s in (start, start + self.chance.uniform(0.4, 1.2)))
        line = "".join([self.point(guide, at=end) for end in ends])
        own = (
            {"point": rider}
            if kind != "rolling"
            else {"center": rider, "radius": radius * self.scale}
        )
        self.joints[f"j{len(self.joints)}"] = {"type": kind, "guide": guide, "line": line, **own}
        self.lines.append((rider, *self.links[guide][-2:]))
        if kind == "slider":
            return
        # The pose must say how far the link is turned, and not what other statements have said.
        self.joints[f"j{len(self.joints) - 1}"]["link"] = link
        mark = self.point(link, at=self.at[rider] + 0.4 * along)
        one, two = (self.aligned.setdefault(name, {name}) for name in (link, guide))
        if one is two:
            far = max(self.links[guide], key=lambda p: abs(self.at[p] - self.at[mark]))
            self.stated.append((mark, far))
            self.given.append(f"{mark}{far} = {abs(self.at[far] - self.at[mark])}")
        else:
            self.stated.append((rider, mark, *self.lines[-1][1:]))
            self.given.append(f"{rider}{mark} parallel to {line}")
            one |= two
            self.aligned.update(dict.fromkeys(one, one))

    def lengths(self, points):
        pairs = [points[:2], *([base, point] for point in points[2:] for base in points[:2])]
        return {a + b: abs(self.at[a] - self.at[b]) for a, b in pairs}

    def exact_file(self):
        points = {name: xy(place) for name, place in self.at.items()}
        drive = {"link": "b1", "omega": 3}
        return {"points": points, "links": self.links, "joints": self.joints, "drive": drive}

    def hinted_file(self):
        file, places = self.exact_file(), self.at.values()
        size = max(abs(a - b) for a in places for b in places)
        self.hints = {
            name: place + HINTED_TO * size * self.anywhere() / self.scale
            for name, place in self.at.items()
            if name not in self.links["ground"]
        }
        file["points"].update({name: {"near": xy(hint)} for name, hint in self.hints.items()})
        moving = {
            k: {**self.lengths(p), "points": p} for k, p in self.links.items() if k != "ground"
        }
        first, second = (self.at[point] for point in self.links["b1"][:2])
        file["drive"]["angle"] = math.degrees(cmath.phase(second - first))
        return {**file, "links": {"ground": self.links["ground"], **moving}, "given": self.given}

    def measured(self, at):
        """Return all that the file states, as it is in some pose."""
        links = [points for link, points in self.links.items() if link != "ground"]
        values = [
            abs(at[a] - at[b]) for p in links for k, b in enumerate(p) for a in p[: min(k, 2)]
        ]
        for point, start, end in self.lines:
            values.append(((at[point] - at[start]) / unit(at[end] - at[start])).imag)
        for a, b, *line in self.stated:
            sine = unit((at[b] - at[a]) / (at[line[1]] - at[line[0]])).imag if line else None
            values.append(abs(at[b] - at[a]) if sine is None else sine * self.scale)
        first, second = (at[point] for point in links[0][:2])
        return np.array([*values, (second - first).real, (second - first).imag]) / self.scale

    def is_fixed(self):
        """Tell whether what the file states leaves no point free to move."""
        step, moving = 1e-6 * self.scale, [p for p in self.at if p not in self.links["ground"]]
        slopes = [
            self.measured({**self.at, point: self.at[point] + way})
            - self.measured({**self.at, point: self.at[point] - way})
            for point in moving
            for way in (step, 1j * step)
        ]
        return np.linalg.svd(np.array(slopes) / 2e-6, compute_uv=False)[-1] > 1e-6

    def cost(self, at):
        return sum(abs(at[point] - hint) ** 2 for point, hint in self.hints.items())


def sketch(seed):
    """Return the first sketch of a seed that has one freedom, a fixed pose and no dead point."""
    chance = random.Random(seed)
    while True:
        drawn = Sketch(chance)
        try:
            mechanism = loaded(drawn.exact_file())
            mechanism.analyze()
        except planarkin.PlanarkinError:
            continue
        if not mechanism.warnings and drawn.is_fixed():
            return drawn


def miss(seed):
    """Return what is wrong with the pose found for a seed, if anything, and the seconds taken."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        drawn = sketch(seed)
        text, start = json.dumps(drawn.hinted_file()), time.perf_counter()
        try:
            found = planarkin.loads(text).analyze()
        except planarkin.PlanarkinError as error:
            return str(error), time.perf_counter() - start
    seconds = time.perf_counter() - start
    at = {point: complex(found[f"{point}.x"], found[f"{point}.y"]) for point in drawn.at}
    if np.abs(np.abs(drawn.measured(at)) - np.abs(drawn.measured(drawn.at))).max() > 1e-8:
        return "it does not fit the file", seconds
    farther = drawn.cost(at) > drawn.cost(drawn.at) * (1 + 1e-6)
    return "the pose that was drawn is nearer to the hints" if farther else None, seconds


if __name__ == "__main__":
    tries = [miss(seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 1000)]
    missed = {seed: fault for seed, (fault, _) in enumerate(tries) if fault}
    times = sorted(seconds for _, seconds in tries)
    print(*(f"{seed}: {fault}\n" for seed, fault in missed.items()), sep="", end="")
    print(f"{len(missed)} of {len(tries)} missed; median {times[len(times) // 2]:.3f} s, ", end="")
    print(f"slowest {times[-1]:.2f} s, {sum(seconds > 1 for seconds in times)} over a second")
    sys.exit(bool(missed))
