"""A circle that rolls along a path without slip: a wheel, a pinion on its rack, a spool."""

from __future__ import annotations

from planarkin.model.graph import Coupling, Graph, turn
from planarkin.model.joints.cam import Cam


class Rolling(Cam):
    """A cam contact whose touching points move together.

    With s the travel of the centre and h = +1 when the centre is to the left of the contact,
    s + h·r·(θ_wheel − θ_guide) = 0 on a line and on either side of a circle.
    """

    kind = "rolling"

    def connect(self, graph: Graph) -> None:
        super().connect(graph)
        track = graph.tracks[self.name]
        spin = turn(graph.index[self.link], track.guide, self.hand(graph.pose) * self.radius)
        graph.couplings.append(Coupling(track.travel.plus(spin), self.name))
