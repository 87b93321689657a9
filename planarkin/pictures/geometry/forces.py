"""Each group as a free body, with the polygon of the forces on it."""

from typing import NamedTuple

from planarkin.language.nouns import joined
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.scheme import Scheme, Schemes
from planarkin.results.dynamics.free_bodies import GIVEN, Action, FreeBodies, FreeGroup
from planarkin.results.results import Results


class ForceSide(NamedTuple):
    """A force in a polygon, in N."""

    action: Action
    start: complex


class ForceView(NamedTuple):
    """One group. Its polygon has no sides if equilibrium leaves any force on it undefined."""

    title: str
    scheme: Scheme
    outer: list[Action]  # what acts on it from outside
    inner: list[Action]  # the reactions between its links, each once
    sides: list[ForceSide]
    chord: ForceSide | None  # the one force between its two links

    def outline(self) -> list[complex]:
        """Return the corners of the polygon."""
        return [0j, *(side.start for side in self.sides)]


def force_views(instant: Results, parts: Parts) -> list[ForceView]:
    """Return the groups from the last to the drive."""
    free, scheme = FreeBodies(instant.samples), Schemes(parts, instant).of(instant)
    return [_view(group, parts, scheme) for group in free.groups]


def _view(group: FreeGroup, parts: Parts, scheme: Scheme) -> ForceView:
    bodies, sought = group.bodies, {action.key for action in group.sought}

    def rank(action: Action) -> tuple[int, int]:
        """Start and end with the reactions that are sought, as the polygon is drawn by hand."""
        found = action.cause not in GIVEN and action.key in sought
        first = action.body == bodies[0] and bool(bodies[1:])
        return bodies.index(action.body), found * (-1 if first else 1)

    outer = sorted((a for a in group.actions if a.value and not group.is_inner(a)), key=rank)
    inner = [a for a in group.sought if a.value and group.is_inner(a)]
    sides, end, chord = [], 0j, None
    forces = [action for action in outer if action.at is not None]
    for action in forces if all(action.is_fixed for action in forces) else ():
        sides.append(ForceSide(action, end))
        end += action.value
    if sides and len(bodies) == 2 and len(inner) == 1 and inner[0].at is not None:
        start = -inner[0].value if inner[0].body == bodies[0] else 0j
        chord = ForceSide(inner[0], start) if inner[0].is_fixed else None
    points = {point for body in bodies for point in parts.points(body)}
    points |= {action.point for action in outer}
    own = Scheme(
        [joint._replace(fixed=False) for joint in scheme.joints if joint.name in points],
        {body: places for body, places in scheme.links.items() if body in bodies},
        [disc for disc in scheme.discs if disc.body in bodies],
        [way for way in scheme.ways if way.body in bodies],
        [block for block in scheme.blocks if block.body in bodies],
        [],
        [],
        {},
        [],
        [outline for outline in scheme.outlines if outline.body in bodies],
        [edge for edge in scheme.edges if edge.body in bodies],
    )
    title = joined(map(parts.numbering.word, bodies))
    return ForceView(title, own, outer, inner, sides, chord)
