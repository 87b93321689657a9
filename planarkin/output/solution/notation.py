"""Mathematics as plain text; the other notations change only how each piece is spelt."""

import math
from collections.abc import Iterator
from dataclasses import replace

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.exact import ExactForm, exact_form, telling_form
from planarkin.language.numbers import TABLE_DIGITS, arrow, number
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Formula, Operation, Unknown, Value, literal, unsigned
from planarkin.solution.document import (
    Asked,
    Bearing,
    Equality,
    Part,
    Solution,
    Stated,
    Statement,
    Worked,
)

_MOST_DIGITS = 15
_UNITS = {
    "radians": "rad",
    "slope": "1/s",
    "arm": "m",
    "curvature": "1/m",
    "mass": "kg",
    "moment of inertia": "kg·m²",
}


def outline(solution: Solution) -> Iterator[tuple[int, str] | list[Statement]]:
    """Yield each heading with its level (1 or 2), each list of items, and each other line alone."""
    count = 0
    for section in solution.sections:
        yield 1, section.title
        for step in section.steps:
            if step.title:
                count += 1
                yield 2, tr(say.STEP, number=count, title=step.title)
            run: list[Statement] = []
            for line in step.lines:
                if run and not run[0].role == line.role == "item":
                    yield run
                    run = []
                run.append(line)
            yield run


class Notation:
    """Writes the lines of a solution."""

    times, minus, degree = "·", "−", "°"

    def __init__(self, solution: Solution, digits: int | None, exact: bool) -> None:
        self.measures, self.digits, self.exact = solution.measures, digits or TABLE_DIGITS, exact

    def words(self, text: str) -> str:
        """Return prose, in which nothing may act as markup."""
        return " ".join(text.split("\n"))

    def math(self, text: str) -> str:
        """Return mathematics that stands among words."""
        return text

    def symbol(self, symbol: Symbol) -> str:
        """Return a letter with its indices."""
        return self.words(symbol.plain)

    def decimal(self, text: str) -> str:
        """Return a number that is given as Python writes it."""
        return text.replace("-", self.minus, 1) if text[0] == "-" else text

    def form(self, form: ExactForm) -> str:
        """Return an exact form."""
        return form.text().replace("-", self.minus)

    def unit(self, unit: str) -> str:
        """Return a unit, as it follows a number."""
        return f" {unit}"

    def arrow(self, arrow: str) -> str:
        """Return an arrow, as it follows a direction."""
        return f" {arrow}"

    def raised(self, base: str, exponent: str) -> str:
        """Return a power."""
        if exponent in ("2", "3"):
            return base + "²³"[int(exponent) - 2]
        return f"{base}^{exponent}" if exponent.isalnum() else f"{base}^({exponent})"

    def root(self, inner: str) -> str:
        """Return a square root."""
        return f"√({inner})"

    def bars(self, inner: str) -> str:
        """Return an absolute value."""
        return f"|{inner}|"

    def function(self, name: str) -> str:
        """Return the name of a function."""
        return name

    def fraction(self, top: Formula, under: Formula, numbers: bool) -> str:
        """Return a quotient."""
        return f"{self._inner(top, numbers, '+')}/{self._inner(under, numbers, '+ * /')}"

    def line(self, line: Statement) -> str:
        """Return the words and mathematics of a line."""
        return "".join(map(self._among_words, line.parts))

    def _among_words(self, part: Part) -> str:
        if isinstance(part, Asked):
            value = self.math(self.decimal(number(part.number, self.digits)))
            return self.words(f"{part.name} = ") + value + self.words(f" {part.unit}")
        return self.words(part) if isinstance(part, str) else self.math(self.part(part))

    def part(self, part: Part) -> str:
        """Return one piece of mathematics."""
        if isinstance(part, Bearing):
            return self.angle(part.angle) + self.arrow(arrow(math.degrees(part.angle)))
        if isinstance(part, Equality):
            return " = ".join(self.formula(side) for side in part.sides)
        if isinstance(part, Stated | Worked):
            return self._result(part)
        return self.symbol(part) if isinstance(part, Symbol) else self.words(str(part))

    def _result(self, result: Stated | Worked) -> str:
        value = result.value
        chain = [self.formula(value)]
        if isinstance(result, Worked):
            chain += [self.formula(result.formula), self.formula(result.formula, True)]
        if self.exact and value.kind != "angle":
            form = telling_form(value.number, number(value.number, self.digits))
            chain += [self.form(form)] if form else []
        shown = self.formula(value, True)
        chain = [*dict.fromkeys(link for link in chain if link != shown), shown]
        unit = _UNITS.get(value.kind) or self.measures.unit(value.kind)
        return " = ".join(chain) + (self.unit(unit) if unit and value.kind != "angle" else "")

    def angle(self, radians: float) -> str:
        """Return degrees, with enough digits that both the sine and the cosine keep theirs."""
        degrees = math.degrees(radians)
        off = abs(math.remainder(degrees, 90))
        if off < 1e-9:
            return self.decimal(str(round(degrees))) + self.degree
        more = math.floor(math.log10(abs(degrees))) - math.floor(math.log10(off))
        digits = min(self.digits + more, max(self.digits, _MOST_DIGITS))
        return self.decimal(number(degrees, digits)) + self.degree

    def formula(self, formula: Formula, numbers: bool = False) -> str:
        """Return a formula with its symbols, or with the numbers put in."""
        if isinstance(formula, Operation):
            return self._operation(formula, numbers)
        if not isinstance(formula, Value):
            return self.symbol(formula.symbol if isinstance(formula, Unknown) else formula)
        if formula.symbol and not numbers:
            return self.symbol(formula.symbol)
        if formula.kind == "angle":
            return self.angle(formula.number)
        return self._constant(formula) or self.decimal(number(formula.number, self.digits))

    def _constant(self, value: Value) -> str:
        """Return a bare number of a law in the way that it was typed, if that was with π."""
        form = exact_form(value.number) if literal(value) and value.number % 0.5 else None
        if form is None or not form.power:
            return ""
        text = self.form(form._replace(numerator=abs(form.numerator)))
        return self.minus * (value.number < 0) + (f"({text})" if "/" in text else text)

    def _inner(self, formula: Formula, numbers: bool, weaker: str) -> str:
        """Return an operand, in brackets if it is negative or is one of the weaker operations."""
        text = self.formula(formula, numbers)
        weak = isinstance(formula, Operation) and formula.name in weaker.split()
        return f"({text})" if weak or text.startswith(self.minus) else text

    def _operation(self, formula: Operation, numbers: bool) -> str:
        name, operands = formula.name, formula.operands
        first = operands[0]
        if name == "+":
            return self.formula(first, numbers) + "".join(
                f" {self.minus if sign < 0 else '+'} {self._inner(rest, numbers, '+')}"
                for sign, rest in map(unsigned, operands[1:])
            )
        if name == "neg":
            return self.minus + self._inner(first, numbers, "+")
        if name == "*":
            return self.times.join(self._inner(factor, numbers, "+ /") for factor in operands)
        if name == "/":
            return self.fraction(first, operands[1], numbers)
        if name == "^":
            return self.raised(self._base(first, numbers), self.formula(operands[1], numbers))
        if name == "abs" and numbers and isinstance(first, Value):
            return self.formula(replace(first, number=abs(first.number)), True)
        return self._applied(name, first, numbers)

    def _base(self, base: Formula, numbers: bool) -> str:
        text = self.formula(base, numbers)
        if isinstance(base, Value) and base.symbol and not numbers:
            return f"({text})" if base.symbol.sup else text
        return text if text.replace(".", "").isdigit() else f"({text})"

    def _applied(self, name: str, argument: Formula, numbers: bool) -> str:
        inner = self.formula(argument, numbers)
        if name in ("sqrt", "abs"):
            return self.root(inner) if name == "sqrt" else self.bars(inner)
        if isinstance(argument, Value) and argument.kind == "angle":
            return f"{self.function(name)} {inner}"
        return f"{self.function(name)}({inner})"
