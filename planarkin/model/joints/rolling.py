"""A circle that rolls along a path without slip: a wheel, a pinion on its rack, a spool."""

import math

from planarkin.model.graph import Graph
from planarkin.model.joints.cam import Cam
from planarkin.model.pairs import Pair, Relation, Size, Turning

_TITLE = "Rolling of {first}"
_ON_FIXED = (
    "{first} rolls without slip, so its point of contact is at rest: it is the instant "
    "centre. With {radius} and the centre {point}, the no-slip relation is:",
    "The no-slip relation of {first} holds at every instant. With {radius}, its derivative is:",
)
_ON_MOVING = (
    "{first} rolls on {second} without slip, so relative to {second} it turns about "
    "the point of contact. With {radius} and the centre {point}, the no-slip relation is:",
    "The no-slip relation of {first} on {second} holds at every instant. With "
    "{radius}, its derivative is:",
)


class Rolling(Cam):
    """A cam contact whose touching points move together.

    With s the travel of the centre and h = +1 when the centre is to the left of the contact,
    s + h·r·(θ_wheel − θ_guide) = 0 on either side of any path.
    """

    kind, grips = "rolling", True

    def connect(self, graph: Graph) -> Pair:
        pair = super().connect(graph)
        assert pair.track is not None
        wheel, guide = pair.bodies
        radius, (once, twice) = Size("r", self.radius, wheel), _ON_MOVING if guide else _ON_FIXED
        hand = math.copysign(1.0, (pair.track.direction / pair.track.contact).imag)
        rolled = Turning(wheel, guide, radius, -hand)
        relation = Relation(
            pair.track, rolled, ([once], [twice]), {"radius": [radius]}, title=_TITLE
        )
        rim = pair.rims[0]._replace(grips=True)
        return pair._replace(pair_class=5, rims=[rim], relation=relation)
