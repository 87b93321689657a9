"""What a drawing calls things: the numbers of links and the points of contact."""

from itertools import chain, count
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.model.linkage import Linkage
from planarkin.model.pairs import Rim
from planarkin.solving.frames import State
from planarkin.solving.kinematics import Kinematics

_SPARE_LETTERS = "QRSTUWXYZ"  # K, N and P stand for Coriolis terms, normal terms and poles


class Contact(NamedTuple):
    """Where a wheel touches its guide, its mate or its rope without slip."""

    name: str
    wheels: list[Rim]  # each moving wheel there

    def place(self, state: State) -> complex:
        """Return where the contact is in the first row."""
        rim = self.wheels[0]
        return complex(
            state.point(rim.center).z[0] + state.frames[rim.turner].spin.turned(rim.arm)[0]
        )


class Parts:
    """The names that the scheme and the polygons of one mechanism share."""

    def __init__(self, kinematics: Kinematics) -> None:
        self.graph, self.order = kinematics.graph, kinematics.order
        self.numbering = numbering = kinematics.numbering
        self.names, self.numbers, self.on = numbering.names, numbering.numbers, numbering.on
        self.contacts = _contacts(self.graph)

    def points(self, body: int) -> list[str]:
        """Return a body's named points, led by the one whose motion is known first."""
        graph = self.graph
        if graph.bodies[body].role == "radius":  # it is shown as a block, without its centre
            return [graph.tracks[graph.bodies[body].name].point]
        named = [point for point in graph.bodies[body].points if point in graph.description.points]
        return sorted(named, key=lambda point: min(self.order[b] for b in graph.holders[point]))

    def key(self) -> list[str]:
        """Say what the numbers and the letters that are not in the file stand for."""
        contacts = "; ".join(
            tr(
                "{point} on {wheels}",
                point=contact.name,
                wheels=joined(self.numbering.called(rim.body) for rim in contact.wheels),
            )
            for contact in self.contacts
        )
        return self.numbering.key() + [tr("Points of contact: {at}.", at=contacts)] * bool(contacts)


def _contacts(graph: Linkage) -> list[Contact]:
    used = {point.upper() for point in graph.description.points}
    letters = chain(_SPARE_LETTERS, (f"Q{number}" for number in count(101)))
    free, found = (letter for letter in letters if letter not in used), []
    for pair in graph.pairs.values():
        rims = [rim for rim in pair.rims if rim.grips and rim.body]
        for wheels in [[rim] for rim in rims] if pair.strands else [rims] * bool(rims):
            found.append(Contact(next(free), wheels))
    return found
