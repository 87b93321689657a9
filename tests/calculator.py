"""Redoes the arithmetic of a worked solution, as a marker with a calculator would."""

import cmath
import math
import re
from dataclasses import replace

import numpy as np

from planarkin.language.symbols import Symbol, mark
from planarkin.language.symbols import letter as spelt
from planarkin.model.formulas import Operation, Unknown
from planarkin.model.plane import segment_name
from planarkin.results.names import Quantity
from planarkin.solution.document import Along, Bearing, Equality, Stated, Worked
from planarkin.solution.worked import worked_solution

METHODS = ("base-point", "centres", "projection", "components")
CLOSE = 1e-7
CALCULATOR = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sin", "cos", "tan")},
    **{name: getattr(math, name) for name in ("asin", "acos", "atan")},
    "+": lambda *terms: sum(terms),
    "*": lambda *factors: math.prod(factors),
    "/": lambda top, under: top / under,
    "^": lambda base, exponent: base**exponent,
    "neg": lambda x: -x,
    "abs": abs,
    "ln": math.log,
}


def leaves(formula):
    if isinstance(formula, Operation):
        return [leaf for operand in formula.operands for leaf in leaves(operand)]
    return [formula]


def is_definition(equation):
    return isinstance(equation.sides[0], Symbol) and not equation.sides[0].vector


class Marker:
    """Reads a solution line by line, and takes no number that an earlier line has not given."""

    def __init__(self, results):
        self.results, self.description = results, results.graph.description
        self.numbers, self.headings, self.taken, self.whole = {}, {}, 0, True
        self.fitting = bool(self.description.found)  # a root may be stated, and then borne out
        self.places = {point: self.analyzed_vector(point, "") for point in self.description.points}
        self.arms = {
            segment_name(a, b): self.places[b] - self.places[a]
            for a in self.places
            for b in self.places
        }
        self.size = results.graph.size * results.measures.scale
        self.scales = {"angle": 1.0, "length": self.size, "speed": 0.0, "acceleration": 0.0}
        for field, kind, turning in (("v", "speed", "omega"), ("a", "acceleration", "alpha")):
            sizes = [self.analyzed("point", p, field) for p in self.description.points]
            sizes += [self.analyzed("link", k, turning) * self.size for k in self.description.links]
            self.scales[kind] = max(map(abs, sizes))
        self.scales["acceleration"] += self.scales["speed"] ** 2 / self.size
        self.scales["omega"] = self.scales["speed"] / self.size
        self.scales["alpha"] = self.scales["acceleration"] / self.size

    def analyzed(self, owner, name, field):
        return self.results.value(Quantity(owner, name, field))

    def agree(self, first, second, kind):
        scale = max(self.scales.get(kind) or 1e-6, abs(second))
        assert abs(first - second) <= CLOSE * scale

    def calculate(self, formula, trial=None):
        if isinstance(formula, Operation):
            operands = [self.calculate(operand, trial) for operand in formula.operands]
            return (
                1j * math.prod(operands)
                if formula.name == "×"
                else CALCULATOR[formula.name](*operands)
            )
        if isinstance(formula, Unknown):
            return (self.numbers if trial is None else trial)[formula.symbol]
        if isinstance(formula, Symbol):
            plain = Symbol(formula.letter, formula.sub, formula.sup)
            return self.vector(plain) if formula.vector else self.numbers[formula]
        if formula.symbol is None:
            return formula.number
        number = self.numbers[formula.symbol]
        self.agree(formula.number, number, formula.kind or self.kind_of(formula.symbol))
        return number

    def kind_of(self, symbol):
        return {"v": "speed", "a": "acceleration"}.get(symbol.letter, "")

    def vector(self, symbol):
        if symbol.letter in "ωαε":
            return self.numbers[symbol]
        if symbol.letter == "r":
            end, start = symbol.sub.split("/")
            return self.places[end] - self.places[start]
        size = self.numbers[symbol]
        return cmath.rect(size, self.headings[symbol]) if size else 0j

    def mark(self, solution):
        for index, section in enumerate(solution.sections):
            for step in section.steps:
                self.mark_step([part for line in step.lines for part in line.parts], not index)

    def mark_step(self, parts, given):
        equations = [
            part
            for part in parts
            if isinstance(part, Equality) and part.sides[1:] and not part.general
        ]
        solved = self.solved(equations)
        for part in parts:
            if isinstance(part, Bearing) and part.of:
                self.headings[part.of] = part.angle
            elif isinstance(part, Worked):
                self.keep(part.value, self.calculate(part.formula))
            elif isinstance(part, Stated):
                self.stated(part, solved, given)
            elif isinstance(part, Along) and part.name.sub in self.arms:
                assert part.angle in self.numbers
        if not self.whole:  # an equation may hold a term that the answer can do without
            equations = [one for one in equations if self.has_all(one)]
        for equation in equations:
            first = equation.sides[0]
            if is_definition(equation) and first.letter in "va":  # v_BA = ω·AB, with ω just found
                self.numbers[first] = self.calculate(equation.sides[1])
        for equation in equations:
            if not is_definition(equation):
                self.holds(equation)

    def stated(self, part, solved, opening):
        value, symbol = part.value, part.value.symbol
        if part.source == "solved":
            self.keep(value, solved.get(symbol, value.number) if self.fitting else solved[symbol])
        elif part.source == "recalled":
            self.keep(value, self.numbers[symbol])
        else:
            fixed = symbol.sub in self.description.links["ground"].points and not symbol.sup
            self.taken += part.source == "limit"
            given = part.source == "given" and not opening and symbol not in self.numbers
            driven = symbol.sub in self.results.graph.carriages  # v_Ax, as its law gives it
            rate = symbol.letter in ("v", "a")
            self.taken += given and rate and not driven and self.loose(symbol)
            self.keep(value, 0.0 if fixed and rate else value.number)

    def loose(self, symbol):
        """Whether a velocity or acceleration that is said to be given is no drive's, and not 0."""
        return "s" not in symbol.sup and symbol.sub not in self.description.links["ground"].points

    def keep(self, value, number):
        self.agree(value.number, number, value.kind)
        self.numbers[symbol := value.symbol] = number if value.number else 0.0
        if symbol.letter in ("x", "y") and symbol.sub in self.places:
            self.agree(
                number, (self.places[symbol.sub] / 1j ** (symbol.letter == "y")).real, "length"
            )
        elif symbol.letter in ("", "θ") and (arm := self.arms.get(symbol.sub)):
            mine = cmath.rect(abs(arm), number) if symbol.letter else number * arm / abs(arm)
            self.agree(mine, arm, "length")

    def has_all(self, equation):
        named = (getattr(x, "symbol", x) for side in equation.sides for x in leaves(side))
        return all(replace(one, vector=False) in self.numbers for one in named if one)

    def solved(self, equations):
        """Solve those equations of a step that have nothing but numbers and unknowns."""
        rows = [e.sides for e in equations if getattr(e.sides[-1], "kind", "") == "coefficient"]
        found = [x.symbol for row in rows for x in leaves(row[0]) if isinstance(x, Unknown)]
        symbols = list(dict.fromkeys(found))
        if not rows:
            return {}
        trials = [{other: float(other == symbol) for other in symbols} for symbol in symbols]
        matrix = np.array([[self.calculate(row[0], trial) for trial in trials] for row in rows])
        assert np.linalg.matrix_rank(matrix) == len(symbols)
        numbers = np.linalg.lstsq(matrix, [row[1].number for row in rows], rcond=None)[0]
        return dict(zip(symbols, numbers, strict=True))

    def holds(self, equation):
        """Check an equation, of vectors or of projections, once its step is over."""
        first = equation.sides[0]
        named = [getattr(x, "symbol", x) for side in equation.sides for x in leaves(side)]
        second = any(symbol and symbol.letter in ("a", "α", "ε") for symbol in named)
        if isinstance(first, Symbol) and Symbol(first.letter, first.sub) not in self.numbers:
            equation = Equality(equation.sides[1:])  # the point itself is found in a later step
        values = [self.calculate(side) for side in equation.sides]
        scale = self.scales["acceleration" if second else "speed"]
        if all(symbol.letter in ("ω", "α", "ε", "z") for symbol in named if symbol):
            scale *= 100 / self.size  # an angular rate, times some teeth
        assert all(abs(value - values[0]) <= CLOSE * scale for value in values)

    def reaches_analyze(self):
        numbers = self.results.kinematics.numbering.numbers
        for letter, turning, field in (("v", "ω", "omega"), ("a", spelt(2, True), "alpha")):
            kind = self.kind_of(Symbol(letter))
            for point in set(self.description.points) - set(self.results.graph.bodies[0].points):
                mine = self.vector(Symbol(letter, point))
                self.agree(mine, self.analyzed_vector(point, letter), kind)
            for link in list(self.description.links)[1:]:
                mine = self.numbers[Symbol(turning, numbers[self.results.graph.index[link]])]
                self.agree(mine, self.analyzed("link", link, field), field)
        for joint, track in self.results.graph.tracks.items():
            self.sliding_terms(joint, track)

    def analyzed_vector(self, point, letter):
        return complex(*(self.analyzed("point", point, letter + axis) for axis in "xy"))

    def sliding_terms(self, joint, track):
        if not track.guide:
            return
        sub = next(
            s
            for s in (
                f"{track.point},{self.results.kinematics.numbering.numbers[track.guide]}",
                track.point,
            )
            if Symbol("v", s, "r") in self.numbers
        )
        along = self.results.way(Quantity("joint", joint, "s"))
        for letter, sup in (
            ("v", "r"),
            ("a", mark("relative", "tangential") if track.curved else "r"),
        ):
            wanted = self.analyzed("joint", joint, f"{letter}_rel") * along
            self.agree(self.vector(Symbol(letter, sub, sup)), wanted, self.kind_of(Symbol(letter)))
        wanted = complex(*(self.analyzed("joint", joint, f"coriolis_{axis}") for axis in "xy"))
        coriolis = Symbol("a", sub, mark("Coriolis"))
        self.agree(self.vector(coriolis) if coriolis in self.numbers else 0, wanted, "acceleration")


def assert_sound(results, method, limits=0):
    """Mark a solution. `limits` is how many rates it may take from the solver."""
    marker = Marker(results)
    marker.mark(worked_solution(results, method))
    marker.reaches_analyze()
    assert marker.taken <= limits


def typed_in(printed):
    """Work out numbers as they are printed."""
    typed = re.sub(r"(?<=\d),(?=\d)", ".", printed).replace("tg", "tan").replace("arc", "a")
    typed = re.sub(r"(sin|cos) ([\d.]+°)", r"\1(\2)", typed).replace("°", "*π/180")
    typed = re.sub(r"\|(.*?)\|", r"abs(\1)", typed)
    typed = re.sub(r"([\d.]+)π", r"\1*π", typed)
    for sign, python in {
        "·": "*",
        "−": "-",
        "²": "**2",
        "³": "**3",
        "^": "**",
        "√": "sqrt",
    }.items():
        typed = typed.replace(sign, python)
    return eval(typed, {"__builtins__": {}, "π": math.pi, **CALCULATOR})


def printed_sums(page):
    """Yield the numbers that each line puts in, worked out, with the result that it prints."""
    for line in page.splitlines():
        *chain, last = line.split(" = ")
        result = re.match(r"(−?[\d.,e+-]+) [a-zа-яН]", last)
        is_one_chain = line.startswith("  - ") and not re.search("[,;] |[，；]", "".join(chain))
        if is_one_chain and len(chain) > 2 and result:
            yield typed_in(chain[-1]), typed_in(result[1])
