"""The scalar relations that joints bring, and those of sliding links and relative drives."""

from collections.abc import Iterable, Iterator

from planarkin.language import sentences as say
from planarkin.language.catalogue import Noun, noun
from planarkin.language.symbols import Symbol, of_two
from planarkin.model import formulas
from planarkin.model.formulas import ZERO, Formula, Value, minus, power, product, signed, total
from planarkin.model.pairs import Relation, Turning
from planarkin.model.plane import bearing
from planarkin.model.primitives import Span, Track
from planarkin.solution import document
from planarkin.solution.balances import Balance, Routes, along, link_title, projected
from planarkin.solution.cams import lift_of
from planarkin.solution.coordinates import coordinate
from planarkin.solution.document import (
    Bearing,
    Equality,
    Part,
    Phrase,
    Stated,
    Statement,
    series,
    text,
    title,
)
from planarkin.solution.scene import Rate, Scene
from planarkin.solution.scratchpad import Scratchpad, sign_of
from planarkin.solution.terms import Term, known_route


def contacts(pad: Scratchpad, routes: Routes, solved: set[int]) -> Iterator[Balance]:
    """Yield the relations between some bodies, where the routes reach the points in them."""
    graph = pad.scene.graph
    for index, actuator in ((index, graph.actuators[index]) for index in pad.driven):
        if actuator.pushed:
            point, axis = actuator.pushed
            reason = text(say.COORDINATE, point=point, heading=Bearing(bearing(axis)))
            if point in routes:
                yield along(
                    pad, routes[point], axis, coordinate(pad.scene, index, pad.order), reason
                )
        elif not actuator.track and actuator.bodies[1] and solved.issuperset(actuator.bodies):
            yield _relative(pad, index, *actuator.bodies)
    for name, pair in graph.pairs.items():
        track, relation = pair.track, pair.relation
        if not solved.issuperset([*pair.bodies, *([track.rider] if track else [])]):
            continue
        if track and graph.bodies[track.rider].role == "link":
            link, guide = map(pad.scene.numbering.called, (track.rider, track.guide))
            reason = text(say.PRISMATIC if track.guide else say.SLIDES, link=link, guide=guide)
            sides = _turning(pad, track.rider), _turning(pad, track.guide)
            yield Balance(
                link_title(pad, graph.bodies[track.rider].name), [reason], [], [Equality(sides)]
            )
        if relation and not relation.span:
            yield _scalar(pad, name, relation)
        elif relation and relation.span and set(relation.span.ends) <= set(routes):
            yield _tangent(pad, name, relation, relation.span, routes)


def _turning(pad: Scratchpad, body: int, against: int = 0) -> Formula:
    rates = (Rate("turn", pad.scene.graph.bodies[b].name) for b in (body, against))
    return ZERO if body == against else minus(*map(pad.formula, rates))


def members(scene: Scene, joint: str) -> dict[str, Noun]:
    """Return what a joint's sentences call its two links."""
    pair = scene.graph.pairs[joint]
    fixed = any(not rim.body for rim in pair.rims)
    first, second = (
        noun(say.FIXED_WHEEL) if fixed and not body else scene.numbering.called(body)
        for body in pair.bodies
    )
    return {"first": first, "second": second}


def _balance(
    pad: Scratchpad,
    joint: str,
    reasons: list[Statement],
    terms: list[Term],
    sides: Iterable[Formula],
) -> Balance:
    relation = pad.scene.graph.pairs[joint].relation
    assert relation is not None
    heading = title(relation.title, **members(pad.scene, joint))
    return Balance(heading, reasons, terms, [Equality(tuple(sides))], joint=joint)


def _measured(*values: Value) -> Phrase:
    return series(Stated(value, "measured") for value in values)


def _relative(pad: Scratchpad, index: int, body: int, against: int) -> Balance:
    link, other = map(pad.scene.numbering.called, (body, against))
    right = total(_turning(pad, against), coordinate(pad.scene, index, pad.order))
    reason, row = text(say.RELATIVE_TURN, link=link, other=other), (_turning(pad, body), right)
    return Balance(
        link_title(pad, pad.scene.graph.bodies[body].name), [reason], [], [Equality(row)]
    )


def _reason(pad: Scratchpad, joint: str, relation: Relation, axis: complex = 0j) -> Statement:
    scene, left = pad.scene, relation.left
    blanks: dict[str, Part | Phrase] = {**members(scene, joint)}
    if isinstance(left, Turning):
        blanks.update(heading=Bearing(bearing(axis)))
        if left.against in scene.numbering.numbers:
            blanks.update(carrier=scene.numbering.called(left.against))
    else:
        blanks.update(point=left.point)
    for blank, sizes in relation.sizes.items():
        blanks[blank] = _measured(*(scene.sized(size) for size in sizes))
    return text(relation.reasons[pad.order - 1], **blanks)


def _side(pad: Scratchpad, side: Turning | Track) -> Formula:
    if not isinstance(side, Turning):
        return pad.formula(Rate("slide", side.name))
    factors = [_turning(pad, side.body, side.against)]
    if side.size:  # ω·r, but z·ω
        size = pad.scene.sized(side.size)
        factors.insert(bool(size.kind), size if size.number else ZERO)
    return signed(side.sign, product(*factors))


def _scalar(pad: Scratchpad, joint: str, relation: Relation) -> Balance:
    """State a relation as it stands, but with a sliding as a size."""
    left = relation.left
    sense = 1 if isinstance(left, Turning) else pad.sense(Rate("slide", left.name))
    right = _side(pad, relation.right)
    if lobe := relation.lobe:  # the chain rule
        lift, turning = lift_of(pad.scene, joint), _side(pad.velocities, relation.right)
        right = signed(lobe.law.sense, product(lift.once, right))
        right = total(product(lift.twice, power(turning)), right) if pad.order == 2 else right
    sides = (signed(sense, side) for side in (_side(pad, left), right))
    return _balance(pad, joint, [_reason(pad, joint, relation)], [], sides)


def _tangent(
    pad: Scratchpad, joint: str, relation: Relation, span: Span, routes: Routes
) -> Balance:
    """Equate the motion of two rims along their common tangent: that of the centre, ∓ ω·r."""
    scene, first = pad.scene, relation.left
    assert isinstance(first, Turning)
    axis = scene.along(span) * (-1j if relation.across else 1)
    omega = scene.true_rate(Rate("turn", scene.graph.bodies[first.body].name), 1)
    speed = (scene.true_vector(span.ends[0], 1) / axis).real
    running = sign_of(speed - span.radii[0] * scene.measures.scale * omega)  # the way it is drawn
    lines, swing = (
        _swing(pad, joint, span) if pad.order == 2 and not relation.across else ([], ZERO)
    )
    sides, terms, reasons = [], [], [_reason(pad, joint, relation, axis * running), *lines]
    for end, wheel in zip(span.ends, (first, relation.right), strict=True):
        centre = [] if end in scene.fixed else routes[end].terms
        rim = signed(-running, _side(pad, wheel._replace(against=0)))
        sides.append(total(projected(pad, centre, axis * running), rim))
        reasons = [*(reason for hop in routes[end].hops for reason in hop.reasons), *reasons]
        terms += centre
    return _balance(pad, joint, reasons, terms, (sides[0], total(sides[1], signed(running, swing))))


def _swing(pad: Scratchpad, name: str, span: Span) -> tuple[list[Statement], Formula]:
    """Return the normal term of a span that turns: the square of the speed across it, over l."""
    scene, before, axis = pad.scene, pad.velocities, pad.scene.along(span)
    sub = of_two(*(scene.numbering.numbers[body] for body in scene.graph.pairs[name].bodies))
    length = Value((scene.arm(*span.ends) / axis).real, "length", Symbol("l", sub))
    first, second = (projected(before, known_route(before, e).terms, 1j * axis) for e in span.ends)
    normal = pad.work(
        pad.symbol(sub, "normal"), formulas.quotient(power(minus(second, first)), length)
    )
    if not normal.value.number:
        return [], ZERO
    lines = [text(say.ROPE_SWINGS, length=_measured(length)), document.shown(normal)]
    return lines, normal.value
