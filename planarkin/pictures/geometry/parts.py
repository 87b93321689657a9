"""What a drawing calls things: the numbers of links, the points of contact, the sliding pairs."""

from __future__ import annotations

from itertools import chain, count
from typing import NamedTuple

from planarkin.model.description import GROUND
from planarkin.model.graph import Form, Graph, Track
from planarkin.model.joints.belt import Belt
from planarkin.model.joints.cam import Cam
from planarkin.model.joints.gear import Gear
from planarkin.model.joints.rolling import Rolling
from planarkin.model.joints.slider import Slider
from planarkin.solving.frames import State
from planarkin.solving.kinematics import Kinematics

_SPARE_LETTERS = "QRSTUWXYZ"  # K, N and P stand for Coriolis terms, normal terms and poles


class Symbol(NamedTuple):
    """A name with its subscript and superscript."""

    base: str
    sub: str = ""
    sup: str = ""

    @property
    def plain(self) -> str:
        """The name on one line: `a2`, `v_BA` or `a^n_BA`."""
        bar = "_" * bool(self.sub and (self.sup or not self.sub.isdigit()))
        return f"{self.base}{'^' * bool(self.sup)}{self.sup}{bar}{self.sub}"


class Contact(NamedTuple):
    """Where a wheel touches its guide, its mate or its rope without slip."""

    name: str
    joint: str
    wheels: tuple[tuple[int, str], ...]  # each moving wheel there, with its centre
    origin: str  # the centre that `arm` starts from
    arm: complex  # in the pose
    turner: int  # the body that `arm` turns with

    def place(self, state: State) -> complex:
        """Return where the contact is in the first row."""
        arm = state.frames[self.turner].spin.turned(self.arm)
        return complex(state.point(self.origin).z[0] + arm[0])


class Passage(NamedTuple):
    """A point of a link that moves along a path of another."""

    track: Track
    body: int  # the link, block or piston that the point belongs to


class Parts:
    """The names that the scheme and the polygons of one mechanism share."""

    def __init__(self, kinematics: Kinematics) -> None:
        self.graph = graph = kinematics.graph
        self.order = _solving_order(kinematics)
        self.passages = _passages(graph)
        self.names = _body_names(graph)
        self.numbers = _numbers(self.names, self.order)
        self.contacts = _contacts(graph)

    def on(self, point: str, body: int) -> Symbol:
        """Return the name of a body's own point at a place where another body has one too."""
        number = self.numbers[body]
        mistakable = point[-1].isdigit() or f"{point}{number}" in self.graph.description.points
        return Symbol(point, f"({number})" if mistakable else number)

    def points(self, body: int) -> list[str]:
        """Return a body's named points, led by the one whose motion is known first."""
        graph = self.graph
        if graph.bodies[body].role == "radius":  # it is shown as a block, without its centre
            return [graph.tracks[graph.bodies[body].name].point]
        named = [point for point in graph.bodies[body].points if point in graph.description.points]
        return sorted(named, key=lambda point: min(self.order[b] for b in graph.holders[point]))

    def key(self) -> str:
        """Say which link each number stands for."""
        pairs = ((number, self.names[body]) for body, number in self.numbers.items() if body)
        return ", ".join(f"{number} {name}" for number, name in pairs if number != name)


def _solving_order(kinematics: Kinematics) -> dict[int, int]:
    """Rank the bodies as motion passes through them: in a group, those that it reaches first."""
    graph, order = kinematics.graph, {0: 0}

    def unreached(body: int) -> bool:
        holders = (other for point in graph.bodies[body].points for other in graph.holders[point])
        return not any(order.get(other) for other in holders)

    for group in kinematics.groups:
        for body in sorted(group.bodies, key=unreached):
            order[body] = len(order)
    return order


def _passages(graph: Graph) -> dict[str, Passage]:
    """Return the joints with a path, and the cylinders."""
    passages = {}
    for name, track in graph.tracks.items():
        joint = graph.description.joints[name]
        passages[name] = Passage(
            track, graph.index[joint.link] if isinstance(joint, Cam) else track.rider
        )
    for drive in graph.description.drives:
        if drive.kind == "distance" and (index := graph.spans[drive.label].slide) is not None:
            piston, barrel, point, direction, _ = graph.slides[index]
            track = Track(point, barrel, piston, Form({}, {index: 1.0}), 0.0, direction)
            passages[drive.label] = Passage(track, piston)
    return passages


def _body_names(graph: Graph) -> dict[int, str]:
    """Return the bodies that a textbook counts as links."""
    names = {body: name for name, body in graph.index.items()}
    for name, (track, body) in _passages(graph).items():
        if name not in graph.tracks:
            names.update({track.guide: "cylinder", body: "piston"})
        elif isinstance(graph.description.joints[name], Slider):
            names[body] = f"block of {name}" if name in graph.index or name.isdigit() else name
    return names


def _numbers(names: dict[int, str], order: dict[int, int]) -> dict[int, str]:
    """Number the links from the drive on. One that is named by a number keeps it."""
    taken = set(names.values())
    free = (str(number) for number in count(1) if str(number) not in taken)
    numbers = {}
    for body in sorted(names, key=order.__getitem__):
        name = names[body]
        numbers[body] = name if name.isdigit() else "0" if name == GROUND else next(free)
    return numbers


def _contacts(graph: Graph) -> list[Contact]:
    used = {point.upper() for point in graph.description.points}
    letters = chain(_SPARE_LETTERS, (f"Q{number}" for number in count(101)))
    free = (letter for letter in letters if letter not in used)
    found: list[Contact] = []

    def add(joint: str, ends: list[tuple[str, str]], arm: complex, turner: int) -> None:
        wheels = tuple((graph.index[link], center) for link, center in ends if link != GROUND)
        if wheels and arm:
            found.append(Contact(next(free), joint, wheels, ends[0][1], arm, turner))

    for name, joint in graph.description.joints.items():
        if isinstance(joint, Rolling):
            track = graph.tracks[name]
            add(name, [(joint.link, joint.point)], track.contact, track.rider)
        elif isinstance(joint, Gear | Belt):
            span, ends = graph.spans[name], list(zip(joint.links, joint.centers, strict=True))
            if isinstance(joint, Gear):
                add(name, ends, span.radii[0] * span.direction, span.carrier)
            else:
                for end, radius in zip(ends, span.radii, strict=True):
                    add(name, [end], 1j * radius * span.direction, span.carrier)
    return found
