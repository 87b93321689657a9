"""One thing's motion against another's: a point's against a point or a link, and a link's."""

from __future__ import annotations

import numpy as np

from planarkin.model.plane import Segment, Vector, coriolis
from planarkin.model.reals import row
from planarkin.results.samples import BASICS, Owner, Parts, Samples, components
from planarkin.results.subjects import Subject

MEMBERS: dict[Owner, tuple[Owner, Owner]] = {
    "two points": ("point", "point"),
    "point on link": ("point", "link"),
    "two links": ("link", "link"),
}


class Relative(Subject):
    """It has the basic values of its first member, as they are seen from the second."""

    def __init__(self, samples: Samples, between: Owner, members: Segment) -> None:
        owners = MEMBERS[between]
        super().__init__(samples, owners[0], members[:1])
        self.between, self.members = between, members
        self.own, self.base = (
            Subject(samples, o, [n]) for o, n in zip(owners, members, strict=True)
        )

    def on(self, samples: Samples) -> Subject:
        return Relative(samples, self.between, self.members)

    def parts(self, key: str) -> Parts:
        basic = BASICS[self.owner].get(key) or BASICS["joint"][key]
        return components(self._value(key), self.samples.dust_of(basic))

    def _value(self, key: str) -> Vector:
        own, base = self.own, self.base
        if self.between == "two points" or key in ("omega", "alpha"):
            return own[key] - base[key]
        if key == "z":
            return own["z"]
        if key.endswith("_carrier"):
            turning = base.turning("zva".index(key[0]))
            return row(base[key[0]] + turning * (own["z"] - base["z"]))
        if key == "coriolis":
            return coriolis(base["omega"], self["v"])
        relative = own[key] - self._value(f"{key}_carrier")
        return relative if key == "v" else relative - self._value("coriolis")

    def common_centre(self) -> Parts:
        """Return where two links have one velocity: their pin, or else Kennedy's centre."""
        graph = self.samples.graph
        first, second = (graph.description.links[link].points for link in self.members)
        if pin := next((point for point in first if point in second), None):
            return self.samples.parts("point", (pin,), "z")
        with np.errstate(all="ignore"):
            return self.centre(1)
