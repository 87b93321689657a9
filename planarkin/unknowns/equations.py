"""What `known` says, as scalar equations; and how far some results are from it."""

from __future__ import annotations

import cmath
import math
from typing import Literal, NamedTuple

from planarkin.errors import InputError, quoted
from planarkin.model import reals
from planarkin.model.plane import heading, way_of
from planarkin.reading.links import doubt_of
from planarkin.reading.reader import Reader
from planarkin.reading.unknowns import Known
from planarkin.results.dynamics.reduced import Reduced
from planarkin.results.measures import ANGULAR, FORCE_KINDS, LINEAR
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.samples import drive_scales
from planarkin.results.study import Study
from planarkin.results.typed import Answer, read_answer

# How a value is compared: as it is; as a size; as an angle; or, of a vector that is given whole,
# along or across its direction. The last two also give the x and y of a vector that is 0.
Comparison = Literal["signed", "size", "angle", "along", "across"]


class Fact(NamedTuple):
    """One entry of `known`."""

    known: Known
    quantity: Quantity

    @property
    def text(self) -> str:
        """It, in a message."""
        return f"{self.known.name} = {self.known.text}"

    def answer(self, study: Study) -> Answer:
        """Read its value, which may hold an unknown param."""
        answer = read_answer(self.known.text, self.quantity, study)
        if answer.value is None or isinstance(answer.value, str):
            raise InputError(f"{self.known.name} must be a number, not {quoted(self.known.text)}.")
        return answer._replace(value=-abs(answer.value)) if answer.sense == "cw" else answer

    def miss(self, study: Study, results: Results) -> float:
        """Return how far off it is, as a share or in radians; infinity for the wrong sense."""
        answer, quantity = self.answer(study), self.quantity
        given, true = _number(answer), results.value(quantity)
        if not isinstance(true, float):
            return math.inf
        if quantity.kind == "angle":
            return abs(math.radians(math.remainder(true - given, 360)))
        if not given:
            return abs(true) / usual_size(results, quantity) if true else 0.0
        vector, aside = true * results.way(quantity), 0.0
        if way_of(answer.sense or ""):
            ways = (way_of(word) for word in str(answer.sense).split("_"))
            if not all((vector / way).real > 1e-11 * abs(true) for way in ways):
                return math.inf
            given, true = abs(given), abs(true)
        if answer.heading:
            aside = abs(cmath.phase(vector / _heading(answer.heading))) if vector else math.inf
            given, true = abs(given), abs(true)
        return max(aside, abs(true / given - 1))


def _heading(degrees: Answer) -> complex:
    return heading(reals.radians(_number(degrees)))


def _number(answer: Answer) -> float:
    return 0.0 if answer.value is None or isinstance(answer.value, str) else answer.value


def usual_size(results: Results, quantity: Quantity) -> float:
    """Return how large a quantity of its kind is in this motion."""
    graph, kind = results.graph, quantity.kind
    sizes = [graph.size, *(float(x[0]) for x in drive_scales(graph, results.samples.inputs))]
    if any(drive.timed for drive in graph.description.drives):  # it may be passing through rest
        sizes[1] = max(sizes[1], math.sqrt(sizes[2] * graph.size))
    if kind in LINEAR:
        return sizes[LINEAR.index(kind)] or 1.0
    if kind in ANGULAR[1:]:
        return sizes[ANGULAR.index(kind)] / graph.size or 1.0
    if kind in (*FORCE_KINDS, "energy"):
        return float(Reduced(results.samples).size[0]) or 1.0
    return math.degrees(1) if kind in ("angle", "turn") else 1.0


class Equation(NamedTuple):
    """One scalar equation of a fact. Those of the least `rank` are used, and any others checked."""

    fact: Fact
    comparison: Comparison
    rank: tuple[int, bool, int]

    def sides(self, study: Study, results: Results) -> tuple[float, float]:
        """Return what the results have, which may be NaN, and what is known."""
        answer, quantity = self.fact.answer(study), self.fact.quantity
        given, way = _number(answer), answer.heading
        if quantity.spec.has("heading"):
            quantity, way = quantity._replace(field=quantity.field[0]), answer
        true = results.get(quantity).item()
        if self.comparison == "angle":
            return reals.sin(reals.radians(true - given)), 0.0
        if self.comparison in ("signed", "size"):
            return (true, given) if self.comparison == "signed" else (abs(true), abs(given))
        vector = true * results.way(quantity) / (_heading(way) if way else 1)
        if self.comparison == "along":
            return vector.real, abs(given)
        return vector.imag * (abs(vector.imag) > 1e-13 * abs(vector)), 0.0


def facts_of(study: Study) -> list[Fact]:
    """Return the file's `known`, or raise all of its mistakes."""
    reader, facts = Reader(), dict[Quantity, Fact]()
    with reader.whole():
        for known in study.document.known:
            with reader.attempt(known.line):
                fact = Fact(known, study.quantity(known.name).plain)
                if fact.quantity in facts:
                    raise InputError(f"{fact.quantity.label} is known twice.\nKeep one.")
                if _number(fact.answer(study)) < 0 and _unsigned(fact.quantity):
                    raise InputError(
                        f"{known.name} is a size, so it cannot be negative.\nGive a sense such as "
                        "left or cw, or name a component such as vx."
                    )
                facts[fact.quantity] = fact
    return list(facts.values())


def _unsigned(quantity: Quantity) -> bool:
    return quantity.spec.has("unsigned")


def equations_of(fact: Fact, study: Study) -> list[Equation]:
    """Return a fact's equations. A sense is none: it only picks among the solutions."""
    answer, quantity = fact.answer(study), fact.quantity
    given = _number(answer)
    comparisons: list[Comparison] = ["signed"]
    if quantity.kind == "angle" and not quantity.bound:
        comparisons = ["across" if quantity.spec.has("heading") else "angle"]
    elif answer.heading or (_unsigned(quantity) and not (given or quantity.bound)):
        comparisons = ["along", "across"]
    elif given and (_unsigned(quantity) or way_of(answer.sense or "")):
        comparisons = ["size"]
    doubt = doubt_of(given / answer.unit)
    return [
        Equation(fact, one, (quantity.spec.order, one == "across" or not given, doubt))
        for one in comparisons
    ]
