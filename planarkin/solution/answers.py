"""What is sought, and how it is said at the end."""

from typing import NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr, tr_in
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Value
from planarkin.results.names import Quantity
from planarkin.results.rowwise import Datum
from planarkin.solution.coordinates import in_rpm
from planarkin.solution.document import (
    Asked,
    Phrase,
    Provenance,
    Stated,
    Statement,
    item,
    phrase,
    shown,
    text,
)
from planarkin.solution.scene import Rate, Scene
from planarkin.solution.scratchpad import Scratchpad, pointing, sensed, sign_of
from planarkin.solution.targets import Reached

_TURNING = ("omega", "alpha", "torque")


class Finding(NamedTuple):
    """A quantity with its value in the question's unit, and what the steps give for it."""

    quantity: Quantity
    value: Datum
    unit: str
    reached: Reached | None

    @property
    def name(self) -> Symbol | str:
        """What the solution calls it."""
        heading = self.quantity.spec.has("heading")
        symbol = self.reached.value.symbol if self.reached and not heading else None
        return symbol or self.quantity.label

    @property
    def sought(self) -> Phrase:
        """How it is asked for."""
        if self.reached and self.reached.value.symbol and self.quantity.spec.has("heading"):
            return phrase(say.DIRECTION_OF, vector=self.reached.value.symbol.arrowed())
        return (self.name,)

    def said(self, scene: Scene, rpm: bool) -> Phrase:
        """Return its line; with any `rpm` too, unless the question names a unit."""
        quantity, value, unit, reached = self
        if not isinstance(value, float):
            return phrase(say.WORDED, name=quantity.label, word=tr(value or "undefined"))
        if reached is None:
            said: Phrase = (f"{quantity.label} = ", Asked(value, unit))
            sense = tr_in("solution", say.SENSES[sign_of(value)])
            turning = quantity.kind in _TURNING and value
            return phrase(say.SENSED, what=said, sense=sense) if turning else said
        if unit == quantity.unit_in(scene.measures):
            return stated(reached, also_in_rpm(reached.value) * rpm)
        if quantity.spec.has("heading"):
            return *stated(reached), " = ", Asked(value, unit)
        return stated(reached, (" = ", Asked(abs(value) if reached.vector else value, unit)))


def stated(reached: Reached, also: Phrase = (), source: Provenance = "recalled") -> Phrase:
    """Return a value, `also` in another unit, with its direction or its sense."""
    value, vector = reached
    assert value.symbol is not None
    result = Stated(value, source)
    if value.kind in (*_TURNING, "rpm"):
        return sensed(result, also)
    return pointing((result, *also), value.symbol, vector)


def everything(pads: list[Scratchpad], rpm: bool) -> list[Statement]:
    """Return every moving point's vectors, every link's rates and every sliding."""
    scene = pads[0].scene
    moving = [point for point in pads[0].points if point not in scene.fixed]
    pairs = [[_vector(pad, pad.symbol(point)) for pad in pads] for point in moving]
    for link in scene.links:
        values = (pad.value(Rate("turn", link)) for pad in pads)
        pairs.append([stated(Reached(value), also_in_rpm(value) * rpm) for value in values])
    for way in scene.ways.values():
        if not way.fixed:
            pairs.append([_vector(pad, pad.rate_symbol(way.rate)) for pad in pads])
    lines = [
        item(say.ANSWER, first=pair[0], second=pair[1]) if pair[1:] else shown(pair[0])
        for pair in pairs
    ]
    return lines + [text(say.UNACCELERATED)] * (not scene.description.accelerated)


def also_in_rpm(value: Value) -> Phrase:
    """Return what adds the revolutions per minute to an angular velocity."""
    turns = value.kind == "omega" and value.number
    return (" = ", Asked(in_rpm(value).number, "rpm")) if turns else ()


def _vector(pad: Scratchpad, symbol: Symbol) -> Phrase:
    vector = pad.vectors[symbol]
    return stated(Reached(Value(abs(vector), pad.kind, symbol), vector))
