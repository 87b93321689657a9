"""Which bodies are real, and which of them a pin or a load acts on.

The graph's other bodies only stand for a joint. What a pin exerts on one, it exerts on its host.
"""

from planarkin.model.linkage import Linkage
from planarkin.model.loads.base import Bearer
from planarkin.solving.kinematics import Kinematics


class Members:
    """The links, the sliders' blocks, and the parts of cylinders and driven points."""

    def __init__(self, kinematics: Kinematics) -> None:
        self.graph = graph = kinematics.graph
        hosts: dict[tuple[int, str], int | None] = {}
        for name, track in graph.tracks.items():
            hosts[track.rider, track.point] = graph.pairs[name].bodies[0]
            if track.bend:
                hosts[track.bend.dial, track.point] = graph.pairs[name].bodies[0]
            if track.center:
                hosts[track.rider, track.center] = track.guide
        for name, span in graph.spans.items():
            if span.track and name in graph.pairs:  # its force is put on the rims instead
                hosts.update(dict.fromkeys(zip(_ends(graph, name), span.ends, strict=True)))
        self.pins: dict[str, dict[int, list[int]]] = {}  # each body there, with its stand-ins
        for point in graph.description.points:
            own = self.pins[point] = {}
            for body in graph.holders[point]:
                if (host := hosts.get((body, point), body)) is not None:
                    own.setdefault(host, []).append(body)

    def bearing(self, bearer: Bearer, point: str | None) -> int | None:
        """Return the body that a load acts on; None for the pin itself."""
        if bearer.name or point is None:
            return self.graph.body_of(bearer)
        bodies = list(self.pins[point])
        blocks = [body for body in bodies if body in self.graph.blocks]
        only = blocks or [body for body in bodies if self.graph.bodies[body].role == "link"]
        return only[0] if len(only) == 1 else None


def _ends(graph: Linkage, name: str) -> tuple[int, int]:
    track = graph.spans[name].track
    assert track is not None
    return track.guide, track.rider
