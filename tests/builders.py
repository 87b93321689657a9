"""Random mechanisms, each with one joint kind on a guide that turns and accelerates."""

import cmath
import json
import math
import random

import planarkin


def xy(z):
    return [z.real, z.imag]


def polar(length, degrees):
    return cmath.rect(length, math.radians(degrees))


class Builder:
    """A four-bar O-A-B-C whose coupler, in general motion, carries whatever is added."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.at = {"O": 0j, "A": polar(self.between(0.8, 1.2), self.between(40, 140))}
        self.at["C"] = complex(self.between(3.8, 4.5), self.between(-0.5, 0.5))
        self.at["B"] = self.at["C"] + polar(self.between(2.8, 3.3), self.between(85, 110))
        self.links = {
            "ground": ["O", "C"],
            "crank": ["O", "A"],
            "coupler": ["A", "B"],
            "rocker": ["C", "B"],
        }
        self.joints = {}
        self.drive = {"link": "crank", "omega": self.signed(1, 4), "epsilon": self.signed(1, 9)}
        self.angle = self.between(0, 360)  # of the path
        self.along = polar(1, self.angle)
        self.at["P"] = complex(self.between(0, 4), self.between(3, 6))

    def between(self, low, high):
        return self.random.uniform(low, high)

    def signed(self, low, high):
        return self.between(low, high) * self.random.choice((1, -1))

    def fixed(self, name, place):
        self.at[name] = place
        self.links["ground"].append(name)

    def tie(self):
        """Hold P by a rod from the ground that lies roughly along the path."""
        self.fixed("G", self.at["P"] + self.along * polar(self.signed(3, 6), self.between(-35, 35)))
        self.links["rod"] = ["G", "P"]

    def line(self, turn=0):
        return {"angle": self.angle + turn}

    def circle(self, distance, radius):
        self.at["K"] = self.at["P"] + 1j * self.along * distance
        self.links["coupler"].append("K")
        return {"center": "K", "radius": radius}

    def curve(self, aside=0.0):
        """Return an egg on the coupler that runs along the path, so far to the left of P."""
        u, a, b = self.between(0, 6), self.between(4, 6), self.between(3, 4)
        place = complex(a * math.cos(u), b * math.sin(u) + 0.2 * math.cos(2 * u))
        rate = complex(-a * math.sin(u), b * math.cos(u) - 0.4 * math.sin(2 * u))
        axis = self.along * abs(rate) / rate
        self.at["K"] = self.at["P"] + 1j * self.along * aside - axis * place
        self.links["coupler"].append("K")
        self.aside, degrees = aside, math.degrees(cmath.phase(axis))
        shape = {"x": f"{a}*cos(u)", "y": f"{b}*sin(u) + 0.2*cos(2*u)"}
        return {**shape, "origin": "K", "angle": degrees}

    def follower(self, lift, **own):
        """Add a cam that is geared to the crank, on the coupler. The lift is a sine of its turn."""
        self.at["K"] = self.at["P"] - self.along * polar(self.between(3, 4), self.between(-10, 10))
        self.at["M"] = self.at["K"] + polar(1, self.between(0, 360))
        self.links["coupler"].append("K")
        self.links["disc"] = ["K", "M"]
        mesh = {
            "links": ["crank", "disc"],
            "centers": ["A", "K"],
            "teeth": [30, 30],
            "internal": False,
        }
        motion = [
            {"rise": lift, "over": 90, "law": "sin(pi*u/2)"},
            {"return": 2 * lift, "over": 180, "law": "harmonic"},
            {"rise": lift, "over": 90, "law": "1 - cos(pi*u/2)"},
        ]
        turning = "cw" if self.drive["omega"] > 0 else "ccw"
        cam = {"cam": "disc", "center": "K", "point": "P", "turning": turning, "motion": motion}
        self.joints.update(mesh={"type": "gear", **mesh}, j={"type": "follower", **cam, **own})

    def side(self):
        pair = ("above", "below") if abs(self.along.real) > 0.5 else ("left", "right")
        return self.random.choice(pair)

    def wheel(self, kind, **path):
        self.radius = path.pop("radius", self.between(0.3, 1))
        self.at["M"] = self.at["P"] + polar(self.radius, self.between(0, 360))
        self.links["wheel"] = ["P", "M"]
        wheel = {"link": "wheel", "center": "P", "radius": self.radius, "guide": "coupler"}
        self.joints["j"] = {"type": kind, **wheel, **path}

    def file(self):
        points = {name: xy(place) for name, place in self.at.items()}
        return {"points": points, "links": self.links, "joints": self.joints, "drive": self.drive}


def slider_on_line(b):
    b.tie()
    b.joints["j"] = {"type": "slider", "point": "P", "guide": "coupler", "line": b.line()}


def slider_on_circle(b):
    b.tie()
    radius = b.between(2, 5)
    circle = b.circle(radius, radius)
    b.joints["j"] = {"type": "slider", "point": "P", "guide": "coupler", "circle": circle}


def slotted_lever(b):
    b.links["coupler"].append("P")
    b.tie()
    b.at["E"] = b.at["G"] + 1j
    b.links["rod"] = ["G", "E"]
    b.joints["j"] = {"type": "slider", "point": "P", "guide": "rod", "line": b.line()}


def crossed_slots(b):
    b.joints["j"] = {"type": "slider", "point": "P", "guide": "coupler", "line": b.line()}
    across = b.line(b.between(60, 120))
    b.joints["k"] = {"type": "slider", "point": "P", "guide": "rocker", "line": across}


def yoke(b):
    b.links["crank"].append("P")
    b.at["Y"] = b.at["P"] + polar(1, b.between(0, 360))
    b.links["yoke"] = ["Y"]
    b.joints["j"] = {"type": "prismatic", "link": "yoke", "guide": "rocker", "line": b.line()}
    across = b.line(b.between(60, 120))
    b.joints["k"] = {"type": "slider", "point": "P", "guide": "yoke", "line": across}


def prismatic(b):
    b.tie()
    b.at["Y"] = b.at["P"] + polar(1, b.between(0, 360))
    b.links["bar"] = ["Y", "P"]
    b.joints["j"] = {"type": "prismatic", "link": "bar", "guide": "coupler", "line": b.line()}


def rolling_on_line(b):
    b.tie()
    b.wheel("rolling", line=b.line(), side=b.side())


def rolling_outside(b):
    b.tie()
    b.wheel("rolling", radius=0.7, circle=b.circle(3.2, 2.5))


def rolling_inside(b):
    b.tie()
    b.wheel("rolling", radius=0.7, circle=b.circle(2.8, 3.5), side="inside")


def ring_round_circle(b):
    b.tie()
    b.wheel("rolling", radius=3.5, circle=b.circle(2.5, 1.0), side="inside")


def wheel_pushed_by_its_rim(b):
    b.wheel("rolling", line=b.line(), side="above" if abs(b.along.real) > 0.5 else "left", radius=2)
    b.at["M"] = b.at["P"] + polar(0.5, b.between(0, 360))
    b.fixed("G", b.at["M"] + 5 * b.along)
    b.links["rod"] = ["G", "M"]


def cam(b):
    b.tie()
    del b.links["rod"]
    b.wheel("cam", line=b.line(), side=b.side())
    b.links["wheel"].append("G")


def gear(b, internal=False):
    b.links["coupler"].append("P")
    b.at["M"] = b.at["P"] + 0.5
    b.links["wheel"] = ["P", "M"]
    teeth = [b.random.randint(40, 60), b.random.randint(12, 30)]
    mesh = {"links": ["crank", "wheel"], "centers": ["A", "P"], "teeth": teeth}
    b.joints["j"] = {"type": "gear", **mesh, "internal": internal}


def internal_gear(b):
    gear(b, internal=True)


def belt(b, crossed=False, second=0.4):
    b.at["P"] = b.at["A"] + complex(b.signed(6, 9), b.between(-1, 1))
    b.links["rocker"].append("P")
    b.at["M"] = b.at["P"] + 0.5
    b.links["wheel"] = ["P", "M"]
    span = {
        "links": ["wheel", "coupler"],
        "centers": ["P", "A"],
        "radii": [b.between(0.5, 1), second],
    }
    side = b.random.choice(("above", "below"))
    b.joints["j"] = {"type": "belt", **span, "side": side, "crossed": crossed}


def crossed_belt(b):
    belt(b, crossed=True)


def tied_rope(b):
    belt(b, second=0)


def triad(b):
    b.links["coupler"].append("P")
    for corner, foot, degrees in (("D", "P", 0), ("E", "G", 120), ("F", "H", 240)):
        b.at[corner] = b.at["P"] + b.along * (6 + polar(2, degrees + 90))
        if foot != "P":
            b.fixed(foot, b.at[corner] + b.along * polar(5, degrees + 180 + b.between(-15, 15)))
        b.links[f"rod_{corner}"] = [foot, corner]
    b.links["plate"] = ["D", "E", "F"]


def slider_on_curve(b):
    b.tie()
    b.joints["j"] = {"type": "slider", "point": "P", "guide": "coupler", "curve": b.curve()}


def rolling_on_curve(b):
    b.tie()
    b.wheel("rolling", radius=0.7, curve=b.curve(-0.7), side="inside")


def cam_on_curve(b):
    b.tie()
    del b.links["rod"]
    b.wheel("cam", radius=0.7, curve=b.curve(0.7))
    b.links["wheel"].append("G")


def sliding_follower(b):
    b.at["Y"] = b.at["P"] + polar(1, b.between(0, 360))
    b.links["stem"] = ["Y", "P"]
    b.joints["k"] = {"type": "prismatic", "link": "stem", "guide": "coupler", "line": b.line()}
    b.follower(b.between(0.4, 0.8), joint="k", radius=0.5)


def swinging_follower(b):
    b.at["G"] = b.at["P"] + 1j * b.along * b.signed(4, 5)
    b.links["coupler"].append("G")
    b.links["arm"] = ["G", "P"]
    b.follower(b.between(4, 8), link="arm", face=b.angle + b.between(80, 100))


KINDS = [
    slider_on_line,
    slider_on_circle,
    slotted_lever,
    crossed_slots,
    yoke,
    prismatic,
    rolling_on_line,
    rolling_outside,
    rolling_inside,
    ring_round_circle,
    wheel_pushed_by_its_rim,
    cam,
    gear,
    internal_gear,
    belt,
    crossed_belt,
    tied_rope,
    triad,
    slider_on_curve,
    rolling_on_curve,
    cam_on_curve,
    sliding_follower,
    swinging_follower,
]


def build(kind, seed):
    builder = Builder(f"{kind.__name__} {seed}")
    kind(builder)
    return builder


def loaded(file):
    """Load a file that is given as data; JSON is YAML too."""
    return planarkin.loads(json.dumps(file))


def vector(result, point, prefix=""):
    return result[f"{point}.{prefix}x"] + 1j * result[f"{point}.{prefix}y"]


def with_masses(b, friction=0.0):
    """Return a builder's file with a mass, a force and a torque on each link, under gravity."""
    file, loads = b.file(), []
    links = {"ground": {"points": b.links["ground"]}}
    for number, (name, points) in enumerate(list(b.links.items())[1:]):
        center = f"S{number}"
        file["points"][center] = xy(b.at[points[0]] + polar(b.between(0.2, 1), b.between(0, 360)))
        masses = {"mass": b.between(1, 5), "center": center, "inertia": b.between(0.5, 2)}
        links[name] = {"points": [*points, center], **masses}
        force = [b.signed(5, 40), b.signed(5, 40)]
        loads.append({"point": b.random.choice(points), "link": name, "force": force})
        loads.append({"link": name, "torque": b.signed(5, 30)})
    for joint in file["joints"].values():
        if joint["type"] == "slider":
            joint["mass"] = b.between(1, 3)
        if joint["type"] in ("slider", "prismatic") and friction:
            joint["friction"] = friction
    return {**file, "links": links, "gravity": 9.81, "loads": loads}
