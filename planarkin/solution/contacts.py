"""The scalar relations of sliding links, wheels, gears, ropes and relative drives."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from planarkin.language import sentences as say
from planarkin.model.description import GROUND, Drive
from planarkin.model.formulas import (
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
from planarkin.model.graph import Span
from planarkin.model.joints.belt import Belt
from planarkin.model.joints.gear import Gear
from planarkin.model.joints.prismatic import Prismatic
from planarkin.model.joints.rolling import Rolling
from planarkin.model.plane import bearing
from planarkin.solution.balances import Balance, Routes, projected
from planarkin.solution.document import (
    Bearing,
    Equality,
    Phrase,
    Stated,
    Statement,
    item,
    phrase,
    text,
)
from planarkin.solution.drives import relative_rate
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad, sign_of
from planarkin.solution.terms import known_route


def contacts(pad: Scratchpad, routes: Routes, solved: set[int]) -> Iterator[Balance]:
    """Yield the relations between some bodies, where the routes reach the points in them."""
    graph, description = pad.scene.graph, pad.scene.description
    for drive in description.drives:
        links = (drive.target, drive.relative_to)
        if drive.relative_to != GROUND and {graph.index[link] for link in links} <= solved:
            yield _relative(pad, drive)
    for name, joint in description.joints.items():
        way = pad.scene.ways.get(name)
        if joint.kind in _KINDS and (way is None or way.bodies <= solved):
            links_of, relation = _KINDS[joint.kind]
            if {graph.index[link] for link in links_of(joint)} <= solved:
                yield from relation(pad, joint, routes)


def _turning(pad: Scratchpad, link: str, against: str = GROUND) -> Formula:
    if link == against:
        return ZERO
    return minus(pad.formula(Rate("turn", link)), pad.formula(Rate("turn", against)))


def _scalar(joint: str, reason: Statement, left: Formula, right: Formula) -> Balance:
    return Balance(say.JOINT_STEP.format(joint=joint), [reason], [], [Equality((left, right))])


def _measured(*values: Value) -> Phrase:
    first, *rest = (Stated(value, "measured") for value in values)
    return phrase(say.BOTH, first=first, second=rest[0]) if rest else (first,)


def _relative(pad: Scratchpad, drive: Drive) -> Balance:
    link, other = drive.target, drive.relative_to
    right = total(_turning(pad, other), relative_rate(pad, drive))
    reason = text(say.RELATIVE_TURN, link=link, other=other)
    row = Equality((_turning(pad, link), right))
    return Balance(say.LINK_STEP.format(link=link), [reason], [], [row])


def _prismatic(pad: Scratchpad, joint: Prismatic, routes: Routes) -> Iterator[Balance]:
    reason = text(say.PRISMATIC, link=joint.link, guide=joint.guide)
    yield _scalar(joint.name, reason, _turning(pad, joint.link), _turning(pad, joint.guide))


def _rolling(pad: Scratchpad, joint: Rolling, routes: Routes) -> Iterator[Balance]:
    way, radius = pad.scene.ways[joint.name], pad.scene.radius(joint.link, joint.name)
    sentence = (say.ROLLS_ON_FIXED if way.fixed else say.ROLLS_ON_MOVING)[pad.order]
    names = {"link": joint.link, "guide": joint.guide, "point": joint.point}
    reason = text(sentence, radius=_measured(radius), **names)
    sense = pad.sense(way.rate)
    rim = product(_turning(pad, joint.link, joint.guide), radius)
    rolled = signed(-sense * joint.hand(pad.scene.graph.pose), rim)
    yield _scalar(joint.name, reason, signed(sense, pad.formula(way.rate)), rolled)


def _gear(pad: Scratchpad, joint: Gear, routes: Routes) -> Iterator[Balance]:
    scene, (first, second) = pad.scene, joint.links
    span = scene.graph.spans[joint.name]
    teeth = [Value(z, "", Symbol("z", k)) for z, k in zip(joint.teeth, joint.links, strict=True)]
    mesh = phrase(say.MESH[joint.internal], first=first, second=second, teeth=_measured(*teeth))
    carrier = scene.graph.bodies[span.carrier]
    if carrier.role == "link":
        how = phrase(say.WILLIS if span.carrier else say.FIXED_AXES, carrier=carrier.name)
        left = product(teeth[0], _turning(pad, first, carrier.name))
        right = product(teeth[1], _turning(pad, second, carrier.name))
        reason = Statement("text", (*mesh, " ", *how))
        yield _scalar(joint.name, reason, left, signed(1 if joint.internal else -1, right))
    elif set(span.ends) <= set(routes):
        axis = -1j * scene.along(span) * _running(pad, joint)
        radii = _measured(*_radii(pad, joint))
        how = phrase(say.PITCH_POINT, heading=Bearing(bearing(axis)), radii=radii)
        yield _rims(pad, joint, routes, axis, [Statement("text", (*mesh, " ", *how))])


def _belt(pad: Scratchpad, joint: Belt, routes: Routes) -> Iterator[Balance]:
    span, (first, second) = pad.scene.graph.spans[joint.name], joint.links
    if not set(span.ends) <= set(routes):
        return
    axis = pad.scene.along(span) * _running(pad, joint)
    reason = phrase(
        say.ROPE[pad.order],
        joint=joint.name,
        first=first,
        second=second,
        heading=Bearing(bearing(axis)),
    )
    if radii := [radius for radius in _radii(pad, joint) if radius.number]:
        reason += (" ", *phrase(say.ROPE_RADII, radii=_measured(*radii)))
    lines, swing = _swing(pad, joint.name, span) if pad.order == 2 else ([], ZERO)
    yield _rims(pad, joint, routes, axis, [Statement("text", reason), *lines], swing)


def _running(pad: Scratchpad, joint: Gear | Belt) -> int:
    """Return 1 if the first rim moves along the tangent as the graph has it, and else -1."""
    scene, span = pad.scene, pad.scene.graph.spans[joint.name]
    tangent = scene.along(span) * (-1j if isinstance(joint, Gear) else 1)
    rim = span.radii[0] * scene.measures.scale * scene.true_rate(Rate("turn", joint.links[0]), 1)
    return sign_of((scene.true_vector(span.ends[0], 1) / tangent).real - rim)


def _radii(pad: Scratchpad, joint: Gear | Belt) -> list[Value]:
    return [pad.scene.radius(link, joint.name) for link in joint.links]


def _rims(
    pad: Scratchpad,
    joint: Gear | Belt,
    routes: Routes,
    axis: complex,
    reasons: list[Statement],
    swing: Formula = ZERO,
) -> Balance:
    """Equate the motion of two rims along their common tangent: that of the centre, ∓ ω·r."""
    span = pad.scene.graph.spans[joint.name]
    sides, terms, running = [], [], _running(pad, joint)
    for end, link, side, radius in zip(
        span.ends, joint.links, span.radii, _radii(pad, joint), strict=True
    ):
        centre = [] if end in pad.scene.fixed else routes[end].terms
        rim = signed(-side * running, product(_turning(pad, link), radius)) if side else ZERO
        sides.append(total(projected(pad, centre, axis), rim))
        reasons = [*(reason for hop in routes[end].hops for reason in hop.reasons), *reasons]
        terms += centre
    row = Equality((sides[0], total(sides[1], signed(running, swing))))
    return Balance(say.JOINT_STEP.format(joint=joint.name), reasons, terms, [row])


def _swing(pad: Scratchpad, name: str, span: Span) -> tuple[list[Statement], Formula]:
    """Return the normal term of a span that turns: the square of the speed across it, over l."""
    scene, before, axis = pad.scene, pad.velocities, pad.scene.along(span)
    length = Value((scene.arm(*span.ends) / axis).real, "length", Symbol("l", name))
    first, second = (projected(before, known_route(before, e).terms, 1j * axis) for e in span.ends)
    normal = pad.work(pad.symbol(name, "n"), quotient(power(minus(second, first)), length))
    if not normal.value.number:
        return [], ZERO
    lines = [text(say.ROPE_SWINGS, length=_measured(length)), item(say.PLAIN, what=normal)]
    return lines, normal.value


# For each joint kind with a relation of its own: the links in it, and the relation.
_KINDS: dict[str, tuple[Callable[[Any], tuple[str, ...]], Callable[..., Iterator[Balance]]]] = {
    Prismatic.kind: (lambda joint: (joint.link,), _prismatic),
    Rolling.kind: (lambda joint: (joint.link,), _rolling),
    Gear.kind: (lambda joint: joint.links, _gear),
    Belt.kind: (lambda joint: joint.links, _belt),
}
