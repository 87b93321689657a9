"""The last steps to each quantity that is asked for."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr_in
from planarkin.language.symbols import Symbol, of_two
from planarkin.model.drives.base import drive_index
from planarkin.model.formulas import Formula, Value, evaluate, minus, power, product, quotient
from planarkin.model.plane import unit
from planarkin.results.motions import lasting_kind
from planarkin.results.names import Quantity
from planarkin.results.samples import FOLLOWERS
from planarkin.solution import cams, steps
from planarkin.solution.angles import component, share, sine
from planarkin.solution.coordinates import coordinate
from planarkin.solution.document import Worked, shown, text, title
from planarkin.solution.poles import Poles
from planarkin.solution.reduction import Reduction
from planarkin.solution.scene import Rate, Way
from planarkin.solution.scratchpad import Scratchpad, sensed
from planarkin.solution.terms import Term, carrier_terms, known_route, turning_terms, way_hop


class Reached(NamedTuple):
    """A value that a step gives. If it is the size of a vector, this has the vector too."""

    value: Value
    vector: complex = 0j

    def agrees(self, true: float) -> bool:
        """Tell whether it is the solver's number, which is in degrees if it is an angle."""
        number = self.value.number
        if self.value.kind == "angle":
            return abs(math.remainder(math.degrees(number) - true, 360)) < 1e-6
        return math.isclose(number, abs(true) if self.vector else true, rel_tol=1e-6)


class Targets:
    """Adds steps to the pads, of the velocities and of any accelerations, as they are needed."""

    def __init__(self, pads: list[Scratchpad]) -> None:
        self.pads, self.scene = pads, pads[0].scene
        self.owners: dict[str, Callable[[Scratchpad, Quantity], Reached | None]] = {
            "point": self._point,
            "link": self._link,
            "joint": self._joint,
            "pair": self._pair,
            "two points": self._two_points,
            "two links": self._two_links,
            "point on link": self._on_link,
            **dict.fromkeys(FOLLOWERS, self._follower),
            "drive": self._reduced,
            "turning drive": self._drive,
            "sliding drive": self._drive,
        }

    def reach(self, quantity: Quantity) -> Reached | None:
        """Return a quantity as the steps give it; None if they do not."""
        order, true = quantity.spec.order, self.scene.results.value(quantity)
        method = self.owners.get(quantity.owner)
        if quantity.of_cycle or quantity.part or order > len(self.pads):
            return None
        if not (method and isinstance(true, float)):
            return None
        found = method(self.pads[max(order - 1, 0)], quantity)
        return found if found and (quantity.spec.has("heading") or found.agrees(true)) else None

    def _vector(self, pad: Scratchpad, symbol: Symbol) -> Reached:
        vector = pad.vectors.get(symbol, 0j)
        return Reached(Value(abs(vector), pad.kind, symbol), vector)

    def _worked(self, pad: Scratchpad, symbol: Symbol, formula: Formula, kind: str = "") -> Reached:
        result = pad.work(symbol, formula, kind=kind)
        pad.note(sensed(result) if kind in ("omega", "alpha") else result)
        return Reached(result.value)

    def _part(self, pad: Scratchpad, whole: Reached, field: str) -> Reached | None:
        """Return a vector, or the component that a field such as `vx` names."""
        assert whole.value.symbol is not None
        if field[-1] not in "xy":
            return whole if field in ("v", "a", "coriolis") or field.endswith("_angle") else None
        symbol, axis = replace(whole.value.symbol, axis=field[-1]), 1j ** (field[-1] == "y")
        if pad.has(symbol):
            return Reached(
                Value(pad.checked((whole.vector / axis).real, pad.kind), pad.kind, symbol)
            )
        pad.begin(title(say.COMPONENT_STEP, axis=field[-1]))
        return self._worked(pad, symbol, component(whole.value, unit(whole.vector), axis))

    def _point(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        point, field = quantity.name, quantity.field
        if field in ("x", "y"):
            return Reached(self.scene.survey.coordinates(point)[field == "y"])
        if field not in ("a_t", "a_n", "rho"):
            return self._part(pad, self._vector(pad, pad.symbol(point)), field)
        symbol = pad.symbol(point, "tangential" if field == "a_t" else "normal")
        whole, speed = pad.points[point], pad.velocities.points[point]
        if symbol not in pad.vectors:
            pad.begin(title(say.PATH_STEP[field == "a_t"], point=point))
            pad.write(text(say.ALONG_VELOCITY if field == "a_t" else say.ACROSS_VELOCITY))
            pad.passage.needs.add(pad.velocities.symbol(point))
            along = (whole / speed).real * speed
            vector = along if field == "a_t" else whole - along
            formula = product(pad.size(point), sine(whole or speed, speed))
            if field == "a_t":
                formula = share(pad.size(point), unit(whole), unit(vector or speed))
            result = pad.work(symbol, formula)
            pad.note(pad.drawn(result, vector if result.value.number else 0j))
        found = self._vector(pad, symbol)
        if field != "rho":
            return found
        pad.begin(title(say.CURVATURE_STEP, point=point))
        formula = quotient(power(pad.velocities.size(point)), found.value)
        return self._worked(pad, Symbol("ρ", point), formula, "length")

    def _link(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        link, field, scene = quantity.link or quantity.name, quantity.field, self.scene
        if link not in scene.links:
            return None
        if field in ("omega", "alpha"):
            return Reached(pad.value(Rate("turn", link)))
        if field[1:3] == "c_" and scene.links[link]:
            poles = Poles(pad)
            poles.locate(link, next(point for point in pad.points if point in scene.links[link]))
            return Reached(poles.coordinates(link)[field[-1] == "y"])
        segment, added, _ = scene.description.orientation(link)
        if (
            field != "angle"
            or added
            or not segment
            or not (way := scene.survey.direction(*segment))
        ):
            return None
        symbol = Symbol("φ", scene.number(Rate("turn", link)))
        value = Value(evaluate(way), "angle", symbol)
        if way != value:
            scene.survey.draft.further(shown(Worked(value, way)))
        return Reached(value)

    def _summed(self, pad: Scratchpad, symbol: Symbol, terms: list[Term], heading: str) -> Reached:
        """Return a vector that is one of some terms, or else their sum."""
        if symbol not in pad.vectors:
            pad.begin(heading)
            if own := [term for term in terms if term.symbol == symbol]:
                steps.list_terms(pad, own)
            else:
                if terms:
                    steps.write_vectors(pad, symbol, terms)
                steps.list_terms(pad, terms)
                steps.add_up(pad, symbol, terms)
        return self._vector(pad, symbol)

    def _joint(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        return self._on_way(pad, self.scene.ways[quantity.name], quantity.field)

    def _follower(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        if quantity.field == "lift":
            return Reached(cams.lift_of(self.scene, quantity.name).value)
        found = quantity.field == "pressure_angle" and cams.pressure_angle(pad, quantity.name)
        return Reached(found) if found else None

    def _on_way(self, pad: Scratchpad, way: Way, field: str) -> Reached | None:
        scene, tag = self.scene, self.scene.tag(way)
        if field in ("v_rel", "a_rel"):
            return self._vector(pad, pad.rate_symbol(way.rate))
        base = next((point for point in pad.points if point in way.bases), None)
        if not field.startswith(("v", "a", "coriolis")) or not (
            base or (way.fixed and field == "a_rel_n")
        ):
            return None
        heading = title(say.SLIDING_STEP, point=way.point, guide=scene.owner(way.guide))
        if base and field.endswith("_carrier"):
            terms = known_route(pad, base).terms * (base not in scene.fixed)
            terms += carrier_terms(pad, way, base)
            return self._summed(pad, pad.symbol(tag, "carrier"), terms, heading)
        marks = ("" if way.fixed else "relative", "normal") if field == "a_rel_n" else ("Coriolis",)
        symbol = pad.symbol(tag, *marks)
        terms = [term for term in way_hop(pad, way, base).terms if term.symbol == symbol]
        whole = self._summed(pad, symbol, terms, heading)
        return whole if field == "a_rel_n" else self._part(pad, whole, field)

    def _on_link(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        point, link = quantity.ends
        field = {"v": "v_rel", "a": "a_rel"}.get(quantity.field, quantity.field)
        ways = (w for w in self.scene.ways.values() if (w.point, w.guide.name) == (point, link))
        known = field in ("v_rel", "a_rel", "v_carrier", "a_carrier", "coriolis")
        return self._on_way(pad, way, field) if known and (way := next(ways, None)) else None

    def _pair(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        (point, base), field, scene = quantity.ends, quantity.field, self.scene
        if field == "length":
            return Reached(scene.length(point, base))
        if field in ("omega", "alpha") or quantity.link not in scene.links:
            return self._link(pad, quantity)
        whole = pad.symbol(point if base in scene.fixed else scene.pair(point, base))
        terms = turning_terms(pad, Rate("turn", quantity.link), base, point, whole)
        symbol = pad.symbol(whole.sub, {"a_n": "normal", "a_t": "tangential"}.get(field, ""))
        terms = [term for term in terms if symbol in (whole, term.symbol)]
        return self._summed(pad, symbol, terms, title(say.ABOUT_STEP, point=point, base=base))

    def _two_points(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        point, base = quantity.ends
        own, other = (known_route(pad, one).terms[0] for one in quantity.ends)
        heading = title(say.ABOUT_STEP, point=point, base=base)
        whole = self._summed(
            pad, pad.symbol(f"{point}/{base}"), [own, other._replace(sign=-1)], heading
        )
        return self._part(pad, whole, quantity.field)

    def _two_links(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        if quantity.field not in ("omega", "alpha"):
            return None
        first, second = (Rate("turn", link) for link in quantity.ends)
        sub = "/".join(map(self.scene.number, (first, second)))
        link, other = map(self.scene.called, quantity.ends)
        pad.begin(title(say.RELATIVE_STEP, link=link, other=other))
        formula = minus(pad.formula(first), pad.formula(second))
        return self._worked(pad, replace(pad.rate_symbol(first), sub=sub), formula, quantity.field)

    def _drive(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        index = drive_index(quantity.name)
        if quantity.field not in ("speed", "acceleration"):
            return None
        if track := self.scene.graph.actuators[index].track:
            return self._vector(pad, pad.rate_symbol(self.scene.ways[track.name].rate))
        value = coordinate(self.scene, index, pad.order)
        return Reached(value) if value.symbol and pad.has(value.symbol) else None

    def _reduced(self, pad: Scratchpad, quantity: Quantity) -> Reached | None:
        if quantity.field not in ("inertia", "load"):
            return None
        pad.begin(title(say.REDUCED_STEP[quantity.field]))
        return Reached(Reduction(pad).reduced(quantity.field))

    def ratio(self, link: str) -> Reached | None:
        """Write the ratio from the drive to a shaft, if the mechanism is a train of wheels."""
        pad, graph = self.pads[0], self.scene.graph
        (driven, against), pairs = graph.actuators[0].bodies, graph.pairs.values()
        wheels = {body for pair in pairs for rim in pair.rims for body in (rim.body, rim.turner)}
        train = all(len(pair.rims) == 2 for pair in pairs) and wheels >= {
            graph.index[k] for k in self.scene.links
        }
        alone = len(graph.actuators) == 1 and not against and graph.bodies[driven].role == "link"
        if not (train and alone and link in self.scene.links) or graph.index[link] == driven:
            return None
        first, second = Rate("turn", graph.bodies[driven].name), Rate("turn", link)
        if lasting_kind(self.scene.results.kinematics, link) != "rotation" or not pad.rates[second]:
            return None
        names = {"first": self.scene.called(first.name), "second": self.scene.called(link)}
        pad.begin(title(say.RATIO_STEP, **names))
        symbol = Symbol(tr_in("ratio", "i"), of_two(*map(self.scene.number, (first, second))))
        return self._worked(pad, symbol, quotient(pad.value(first), pad.value(second)), "number")
