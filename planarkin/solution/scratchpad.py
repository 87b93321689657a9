"""The working of the velocities, or of the accelerations: what is found and written so far."""

from __future__ import annotations

from planarkin.language import sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr_in
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import ZERO, Formula, Unknown, Value, evaluate, signed
from planarkin.model.graph import GROUND
from planarkin.model.plane import bearing
from planarkin.results.measures import ANGULAR, LINEAR
from planarkin.solution.document import (
    Bearing,
    Part,
    Phrase,
    Stated,
    Statement,
    Worked,
    phrase,
    shown,
)
from planarkin.solution.drafts import Draft, Passage
from planarkin.solution.scene import Rate, Scene

# Of the largest rate. A step's result must be this near to the solver's, or it is not printed.
_AGREES = 1e-8
_DUST = 1e-12  # of the largest rate: what rounding leaves of a sum that is 0


class AstrayError(ArithmeticError):
    """A step's result is not the solver's: its equations were too nearly singular."""


def sign_of(number: float) -> int:
    """Return -1 for a negative number, and else 1."""
    return -1 if number < 0 else 1


def pointing(what: Part | Phrase, symbol: Symbol, direction: complex, way: Phrase = ()) -> Phrase:
    """Add a vector's direction, if it has one, to what is said of its size."""
    if not direction:
        return shown(what).parts
    heading = Bearing(bearing(direction), symbol)
    return phrase(say.POINTING_SO if way else say.POINTING, what=what, way=way, heading=heading)


def sensed(result: Stated | Worked, also: Phrase = ()) -> Phrase:
    """Add the sense to an angular rate."""
    number = result.value.number
    sense = tr_in("solution", say.SENSES[sign_of(number)])
    return phrase(say.SENSED, what=(result, *also), sense=sense) if number else (result,)


class Scratchpad:
    """The rates and vectors of one order, as far as they are found, and the steps that found them.

    The solver's results serve only to choose which way an unknown vector is drawn, and to check.
    """

    def __init__(self, scene: Scene, velocities: Scratchpad | None = None) -> None:
        self.scene, self.velocities = scene, velocities or self
        self.order = 2 if velocities else 1
        self.letter, self.kind = symbols.letter(self.order), LINEAR[self.order]
        self.rates = {Rate("turn", GROUND): 0.0}
        self.points = dict.fromkeys(scene.fixed, 0j)
        self.vectors: dict[Symbol, complex] = {}  # every vector whose size has been written
        self.driven: list[int] = []  # the drives whose rates have been written
        self.poles: dict[
            str, tuple[str, str]
        ] = {}  # each link's centre, and the point it is found from
        self.drafts: list[Draft] = []
        self._largest = scene.largest(self.order)

    def begin(self, title: str) -> None:
        """Start a step."""
        self.drafts.append(Draft(title))

    def further(self) -> None:
        """Start a passage that the step can do without."""
        self.drafts[-1].further()

    @property
    def passage(self) -> Passage:
        """The one that is being written."""
        return self.drafts[-1].passages[-1]

    def has(self, symbol: Symbol) -> bool:
        """Tell whether a value has been written."""
        passages = (passage for draft in reversed(self.drafts) for passage in draft.passages)
        return any(symbol in passage.symbols()[0] for passage in passages)

    def write(self, *lines: Statement) -> None:
        """Add lines to the step."""
        self.drafts[-1].write(*lines)

    def note(self, what: Part | Phrase) -> None:
        """Add an item to the step."""
        self.write(shown(what))

    def symbol(self, sub: str, *terms: str) -> Symbol:
        """Return the symbol of a velocity or an acceleration, or of a term of one."""
        return Symbol(self.letter, sub, symbols.mark(*terms))

    def rate_symbol(self, rate: Rate) -> Symbol:
        """Return ω or α of a link, or the size of the motion along a way."""
        if rate.kind != "slide":
            return Symbol(symbols.letter(self.order, True), self.scene.number(rate))
        way = self.scene.ways[rate.name]
        tangential = "tangential" if way.radius and self.order == 2 else ""
        return self.symbol(self.scene.tag(way), "" if way.fixed else "relative", tangential)

    def rate_kind(self, rate: Rate) -> str:
        """Return what a rate measures."""
        return self.kind if rate.kind == "slide" else ANGULAR[self.order]

    def sense(self, rate: Rate) -> int:
        """Return which way to draw the vectors of a rate."""
        return sign_of(self.scene.true_rate(rate, self.order))

    def value(self, rate: Rate) -> Value:
        """Return a known rate as it is written: ω and α with their signs, a sliding as a size."""
        number = abs(self.rates[rate]) if rate.kind == "slide" else self.rates[rate]
        return Value(number, self.rate_kind(rate), self.rate_symbol(rate))

    def unknown(self, rate: Rate) -> Unknown:
        """Return a rate as an unknown."""
        return Unknown(self.rate_symbol(rate), rate)

    def formula(self, rate: Rate) -> Formula:
        """Return a rate with its sign, be it known or not."""
        if rate == Rate("turn", GROUND):
            return ZERO
        written = self.value(rate) if rate in self.rates else self.unknown(rate)
        return signed(self.sense(rate) if rate.kind == "slide" else 1, written)

    def true(self, rate: Rate) -> float:
        """Return the solver's value of a rate, as it is written."""
        number = self.scene.true_rate(rate, self.order)
        return abs(number) if rate.kind == "slide" else number

    def checked(self, number: float, kind: str, true: float | None = None) -> float:
        """Return a result without its dust, having compared it with the solver's."""
        scale = self._largest / (self.scene.size if kind in ANGULAR[1:] else 1.0)
        if true is None:
            return number if kind != self.kind or abs(number) > _DUST * scale else 0.0
        if not abs(number - true) <= _AGREES * max(scale, abs(true)):
            raise AstrayError
        return number if true else 0.0

    def work(
        self, symbol: Symbol, formula: Formula, true: float | None = None, kind: str = ""
    ) -> Worked:
        """Work out a formula; a velocity or an acceleration unless `kind` says otherwise."""
        kind = kind or self.kind
        return Worked(Value(self.checked(evaluate(formula), kind, true), kind, symbol), formula)

    def work_rate(self, rate: Rate, formula: Formula) -> None:
        """Work out a rate, and write it."""
        symbol, kind = self.rate_symbol(rate), self.rate_kind(rate)
        self.note(self.learn(rate, self.work(symbol, formula, self.true(rate), kind)))

    def learn(self, rate: Rate, result: Stated | Worked) -> Phrase:
        """Keep a rate, and return it with its sense or direction."""
        number = result.value.number
        if rate.kind != "slide":
            self.rates[rate] = number
            return sensed(result)
        self.rates[rate] = number * self.sense(rate)
        vector = self.rates[rate] * self.scene.ways[rate.name].direction
        return self.drawn(result, vector)

    def drawn(self, result: Stated | Worked, vector: complex, way: Phrase = ()) -> Phrase:
        """Keep a vector, and return its size with its direction."""
        symbol = result.value.symbol
        assert symbol is not None
        self.vectors[symbol] = vector
        return pointing(result, symbol, vector, way)

    def size(self, point: str) -> Value:
        """Return the size of a point's known vector."""
        return Value(abs(self.points[point]), self.kind, self.symbol(point))

    def gather(self) -> None:
        """Take as known what has been written under another name: v_B is the speed on B's way."""
        for point in self.scene.description.points:
            vector = self.vectors.get(self.symbol(point))
            if vector is not None and point not in self.points:
                self.checked(abs(vector - self.scene.true_vector(point, self.order)), self.kind, 0)
                self.points[point] = vector
        for way in self.scene.ways.values():
            if way.rate not in self.rates:
                vector = self.vectors.get(self.rate_symbol(way.rate))
                if vector is not None:
                    self.rates[way.rate] = abs(vector) * self.sense(way.rate)
