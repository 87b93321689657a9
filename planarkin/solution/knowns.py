"""Starting from what is known, as a book does, where a drive's rates are unknown."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.language.symbols import Symbol
from planarkin.model.drives.base import drive_name
from planarkin.model.formulas import ZERO, Value, hypotenuse
from planarkin.model.plane import bearing, unit
from planarkin.results.names import Quantity
from planarkin.results.study import KnownValue
from planarkin.solution.balances import Balance, Routes, along
from planarkin.solution.coordinates import coordinate, from_rpm
from planarkin.solution.document import Bearing, Stated, Statement, series, text
from planarkin.solution.drives import take_rate
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad

_RATES = {1: "speed", 2: "acceleration"}


def known_sentence(givens: Mapping[Quantity, KnownValue], order: int = 0) -> str:
    """Return what is known, or if there is any, that of it which needs rates of an order."""
    chosen = [q for q in givens if q.spec.order >= order or q.of_cycle] or list(givens)
    return joined(f"{q.label} = {givens[q].text}" for q in chosen)


class KnownRates:
    """The known rates of one order, in place of those of the drives that are `sought`."""

    def __init__(self, pad: Scratchpad, givens: Mapping[Quantity, KnownValue]) -> None:
        self.pad, self.scene, self.givens = pad, pad.scene, givens
        description, found = (
            pad.scene.description,
            {one.name for one in pad.scene.description.found},
        )
        self.sought = [
            index
            for index in range(
                len(description.drives) if givens and description.instant is None else 0
            )
            if description.driveless or f"{drive_name(index)}.{_RATES[pad.order]}" in found
        ]
        known = givens if self.sought else {}
        self.known = {
            quantity: answer
            for quantity, answer in known.items()
            if quantity.spec.order == pad.order and not (quantity.part or quantity.of_cycle)
        }

    def write(self) -> None:
        """Write each rate and each whole vector that is known."""
        pad = self.pad
        pad.begin(tr(say.KNOWN_STEP))
        for quantity, known in self.known.items():
            pad.further()
            if quantity.owner == "point":
                if quantity.name not in pad.points:
                    self._point(quantity.name)
            elif (rate := self._rate(quantity)) and rate not in pad.rates:
                value = Value(pad.true(rate), pad.rate_kind(rate), pad.rate_symbol(rate))
                pad.note(pad.learn(rate, from_rpm(value) if known.rpm else Stated(value, "given")))

    def _rate(self, quantity: Quantity) -> Rate | None:
        if quantity.owner in ("link", "pair") and quantity.field in ("omega", "alpha"):
            return Rate("turn", quantity.link or quantity.name)
        sliding = quantity.owner == "joint" and quantity.field in ("v_rel", "a_rel")
        return Rate("slide", quantity.name) if sliding else None

    def _point(self, point: str) -> None:
        """Write a point's vector, if all of it is known or its size and the joints give it."""
        pad, letter = self.pad, self.pad.letter
        own = {q.field: a for q, a in self.known.items() if (q.owner, q.name) == ("point", point)}
        vector, size = self.scene.true_vector(point, pad.order), own.get(letter)
        given = Stated(Value(abs(vector), pad.kind, pad.symbol(point)), "given")
        if {f"{letter}x", f"{letter}y"} <= set(own):
            parts = [self._component(point, axis) for axis in (1 + 0j, 1j)]
            pad.note(series(Stated(part, "given") for part in parts))
            pad.note(
                pad.drawn(pad.work(pad.symbol(point), hypotenuse(*parts), abs(vector)), vector)
            )
        elif size and (size.headed or f"{letter}_angle" in own or not vector):
            pad.note(pad.drawn(given, vector))
        elif size and (reason := self._line(point)):
            pad.write(reason)
            pad.note(pad.drawn(given, vector))
        else:
            return
        pad.points[point] = vector

    def _line(self, point: str) -> Statement | None:
        """Say what gives the line of a point's vector, if the geometry alone does."""
        scene, first = self.scene, self.pad.order == 1
        for way in scene.ways.values():
            if way.point == point and way.fixed and (first or not way.curved):
                return text(say.KNOWN_ON_PATH, point=point)
        links = [link for link, points in scene.links.items() if point in points and first]
        for link in links:
            if pivot := next((p for p in scene.links[link] if p in scene.fixed), None):
                return text(say.KNOWN_ABOUT, point=point, segment=scene.line(pivot, point))
        for link in links if len(scene.description.drives) == 1 else ():
            x, y = (scene.results.value(Quantity("link", link, f"ic_{axis}")) for axis in "xy")
            if isinstance(x, float) and isinstance(y, float):
                place = series(
                    Stated(Value(number, "length", Symbol(axis)), "measured")
                    for axis, number in (("x", x), ("y", y))
                )
                own = scene.called(link)
                return text(say.KNOWN_ROUND_CENTRE, link=own, point=point, place=place)
        alone = first and len(scene.description.drives) == 1
        return text(say.KNOWN_LINE, point=point) if alone else None

    def _component(self, point: str, axis: complex, sub: str = "") -> Value:
        number = (self.scene.true_vector(point, self.pad.order) / axis).real
        symbol = replace(self.pad.symbol(point, sub), axis="" if sub else "xy"[axis != 1])
        return Value(number, self.pad.kind, symbol)

    def balances(self, routes: Routes) -> Iterator[Balance]:
        """Yield the equation of each known component or direction of a point that is reached."""
        pad = self.pad
        for quantity in self.known:
            point, field = quantity.name, quantity.field
            if quantity.owner != "point" or point not in routes or point in pad.points:
                continue
            vector, symbol = self.scene.true_vector(point, pad.order), pad.symbol(point)
            if quantity.spec.has("heading"):
                why = text(say.KNOWN_DIRECTION, vector=symbol, heading=Bearing(bearing(vector)))
                yield along(pad, routes[point], 1j * unit(vector), ZERO, why)
            elif quantity.spec.basic or field == "a_t":
                axis = self.scene.results.way(quantity)
                value = self._component(point, axis, "tangential" * (field == "a_t"))
                heading, stated = Bearing(bearing(axis)), Stated(value, "given")
                why = text(say.KNOWN_COMPONENT, vector=symbol, heading=heading, value=stated)
                yield along(pad, routes[point], axis, value, why)

    def fitted(self) -> bool:
        """Take the next rate that is sought as it was found, if any is left."""
        pad, graph = self.pad, self.scene.graph
        for index in (index for index in self.sought if index not in pad.driven):
            _, _, (body, against), track, _, _, pushed = graph.actuators[index]
            rate = Rate("slide", track.name) if track else Rate("turn", graph.bodies[body].name)
            if pushed[0] in pad.points if pushed else rate in pad.rates and (track or not against):
                continue
            pad.begin(tr(say.FITTED_STEP))
            pad.write(text(say.FITTED, known=known_sentence(self.givens, pad.order)))
            take_rate(pad, index, Stated(coordinate(self.scene, index, pad.order), "solved"))
            return True
        return False
