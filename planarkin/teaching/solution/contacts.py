"""The scalar relations of sliding links, wheels, gears, ropes and relative drives."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from planarkin.model.description import GROUND, Drive
from planarkin.model.graph import Span
from planarkin.model.joints.belt import Belt
from planarkin.model.joints.gear import Gear
from planarkin.model.joints.prismatic import Prismatic
from planarkin.model.joints.rolling import Rolling
from planarkin.model.plane import bearing
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution.document import (
    Equation,
    Heading,
    Line,
    Parts,
    Stated,
    item,
    phrase,
    text,
)
from planarkin.teaching.solution.drives import relative_rate
from planarkin.teaching.solution.formulas import (
    ZERO,
    Formula,
    Symbol,
    Value,
    minus,
    power,
    product,
    quotient,
    signed,
    total,
)
from planarkin.teaching.solution.relations import Relation, Routes, projected
from planarkin.teaching.solution.scene import Rate
from planarkin.teaching.solution.sheet import Sheet, sign_of
from planarkin.teaching.solution.terms import known_route


def contacts(sheet: Sheet, routes: Routes, solved: set[int]) -> Iterator[Relation]:
    """Yield the relations between some bodies, where the routes reach the points in them."""
    graph, description = sheet.scene.graph, sheet.scene.description
    for drive in description.drives:
        links = (drive.target, drive.relative_to)
        if drive.relative_to != GROUND and {graph.index[link] for link in links} <= solved:
            yield _relative(sheet, drive)
    for name, joint in description.joints.items():
        way = sheet.scene.ways.get(name)
        if joint.kind in _KINDS and (way is None or way.bodies <= solved):
            links_of, relation = _KINDS[joint.kind]
            if {graph.index[link] for link in links_of(joint)} <= solved:
                yield from relation(sheet, joint, routes)


def _turning(sheet: Sheet, link: str, against: str = GROUND) -> Formula:
    if link == against:
        return ZERO
    return minus(sheet.formula(Rate("turn", link)), sheet.formula(Rate("turn", against)))


def _scalar(joint: str, reason: Line, left: Formula, right: Formula) -> Relation:
    return Relation(say.JOINT_STEP.format(joint=joint), [reason], [], [Equation((left, right))])


def _measured(*values: Value) -> Parts:
    first, *rest = (Stated(value, "measured") for value in values)
    return phrase(say.BOTH, first=first, second=rest[0]) if rest else (first,)


def _relative(sheet: Sheet, drive: Drive) -> Relation:
    link, other = drive.target, drive.relative_to
    right = total(_turning(sheet, other), relative_rate(sheet, drive))
    reason = text(say.RELATIVE_TURN, link=link, other=other)
    row = Equation((_turning(sheet, link), right))
    return Relation(say.LINK_STEP.format(link=link), [reason], [], [row])


def _prismatic(sheet: Sheet, joint: Prismatic, routes: Routes) -> Iterator[Relation]:
    reason = text(say.PRISMATIC, link=joint.link, guide=joint.guide)
    yield _scalar(joint.name, reason, _turning(sheet, joint.link), _turning(sheet, joint.guide))


def _rolling(sheet: Sheet, joint: Rolling, routes: Routes) -> Iterator[Relation]:
    way, radius = sheet.scene.ways[joint.name], sheet.scene.radius(joint.link, joint.name)
    sentence = (say.ROLLS_ON_FIXED if way.fixed else say.ROLLS_ON_MOVING)[sheet.order]
    names = {"link": joint.link, "guide": joint.guide, "point": joint.point}
    reason = text(sentence, radius=_measured(radius), **names)
    sense = sheet.sense(way.rate)
    rim = product(_turning(sheet, joint.link, joint.guide), radius)
    rolled = signed(-sense * joint.hand(sheet.scene.graph.pose), rim)
    yield _scalar(joint.name, reason, signed(sense, sheet.formula(way.rate)), rolled)


def _gear(sheet: Sheet, joint: Gear, routes: Routes) -> Iterator[Relation]:
    scene, (first, second) = sheet.scene, joint.links
    span = scene.graph.spans[joint.name]
    teeth = [Value(z, "", Symbol("z", k)) for z, k in zip(joint.teeth, joint.links, strict=True)]
    mesh = phrase(say.MESH[joint.internal], first=first, second=second, teeth=_measured(*teeth))
    carrier = scene.graph.bodies[span.carrier]
    if carrier.role == "link":
        how = phrase(say.WILLIS if span.carrier else say.FIXED_AXES, carrier=carrier.name)
        left = product(teeth[0], _turning(sheet, first, carrier.name))
        right = product(teeth[1], _turning(sheet, second, carrier.name))
        reason = Line("text", (*mesh, " ", *how))
        yield _scalar(joint.name, reason, left, signed(1 if joint.internal else -1, right))
    elif set(span.ends) <= set(routes):
        axis = -1j * scene.along(span) * _running(sheet, joint)
        radii = _measured(*_radii(sheet, joint))
        how = phrase(say.PITCH_POINT, heading=Heading(bearing(axis)), radii=radii)
        yield _rims(sheet, joint, routes, axis, [Line("text", (*mesh, " ", *how))])


def _belt(sheet: Sheet, joint: Belt, routes: Routes) -> Iterator[Relation]:
    span, (first, second) = sheet.scene.graph.spans[joint.name], joint.links
    if not set(span.ends) <= set(routes):
        return
    axis = sheet.scene.along(span) * _running(sheet, joint)
    reason = phrase(
        say.ROPE[sheet.order],
        joint=joint.name,
        first=first,
        second=second,
        heading=Heading(bearing(axis)),
    )
    if radii := [radius for radius in _radii(sheet, joint) if radius.number]:
        reason += (" ", *phrase(say.ROPE_RADII, radii=_measured(*radii)))
    lines, swing = _swing(sheet, joint.name, span) if sheet.order == 2 else ([], ZERO)
    yield _rims(sheet, joint, routes, axis, [Line("text", reason), *lines], swing)


def _running(sheet: Sheet, joint: Gear | Belt) -> int:
    """Return 1 if the first rim moves along the tangent as the graph has it, and else -1."""
    scene, span = sheet.scene, sheet.scene.graph.spans[joint.name]
    tangent = scene.along(span) * (-1j if isinstance(joint, Gear) else 1)
    rim = span.radii[0] * scene.measures.scale * scene.true_rate(Rate("turn", joint.links[0]), 1)
    return sign_of((scene.true_vector(span.ends[0], 1) / tangent).real - rim)


def _radii(sheet: Sheet, joint: Gear | Belt) -> list[Value]:
    return [sheet.scene.radius(link, joint.name) for link in joint.links]


def _rims(
    sheet: Sheet,
    joint: Gear | Belt,
    routes: Routes,
    axis: complex,
    reasons: list[Line],
    swing: Formula = ZERO,
) -> Relation:
    """Equate the motion of two rims along their common tangent: that of the centre, ∓ ω·r."""
    span = sheet.scene.graph.spans[joint.name]
    sides, terms, running = [], [], _running(sheet, joint)
    for end, link, side, radius in zip(
        span.ends, joint.links, span.radii, _radii(sheet, joint), strict=True
    ):
        centre = [] if end in sheet.scene.fixed else routes[end].terms
        rim = signed(-side * running, product(_turning(sheet, link), radius)) if side else ZERO
        sides.append(total(projected(sheet, centre, axis), rim))
        reasons = [*(reason for hop in routes[end].hops for reason in hop.reasons), *reasons]
        terms += centre
    row = Equation((sides[0], total(sides[1], signed(running, swing))))
    return Relation(say.JOINT_STEP.format(joint=joint.name), reasons, terms, [row])


def _swing(sheet: Sheet, name: str, span: Span) -> tuple[list[Line], Formula]:
    """Return the normal term of a span that turns: the square of the speed across it, over l."""
    scene, before, axis = sheet.scene, sheet.velocities, sheet.scene.along(span)
    length = Value((scene.arm(*span.ends) / axis).real, "length", Symbol("l", name))
    first, second = (projected(before, known_route(before, e).terms, 1j * axis) for e in span.ends)
    normal = sheet.work(sheet.symbol(name, "n"), quotient(power(minus(second, first)), length))
    if not normal.value.number:
        return [], ZERO
    lines = [text(say.ROPE_SWINGS, length=_measured(length)), item(say.PLAIN, what=normal)]
    return lines, normal.value


# For each joint kind with a relation of its own: the links in it, and the relation.
_KINDS: dict[str, tuple[Callable[[Any], tuple[str, ...]], Callable[..., Iterator[Relation]]]] = {
    Prismatic.kind: (lambda joint: (joint.link,), _prismatic),
    Rolling.kind: (lambda joint: (joint.link,), _rolling),
    Gear.kind: (lambda joint: joint.links, _gear),
    Belt.kind: (lambda joint: joint.links, _belt),
}
