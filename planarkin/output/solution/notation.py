"""Mathematics as plain text; the other notations change only how each piece is spelt."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, groupby
from typing import NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import language, tr, tr_in
from planarkin.language.exact import ExactForm, exact_form, telling_form
from planarkin.language.numbers import TABLE_DIGITS, arrow, local, number, unit_name
from planarkin.language.symbols import Symbol
from planarkin.model.formulas import (
    Formula,
    Operation,
    Unknown,
    Value,
    evaluate,
    literal,
    operands_of,
    unsigned,
)
from planarkin.solution.document import (
    Along,
    Asked,
    Bearing,
    Equality,
    Part,
    Solution,
    Stated,
    Statement,
    Worked,
)

_MOST_DECIMALS = 12
_WAVES = ("sin", "cos", "tan")
_UNITS = {
    "radians": "rad",
    "slope": "1/s",
    "rpm": "rpm",
    "gravity": "m/s²",
    "arm": "m",
    "curvature": "1/m",
    "mass": "kg",
    "moment of inertia": "kg·m²",
}


class Rubric(NamedTuple):
    """Of a section (1), a part of the working (2), or a step (3)."""

    level: int
    title: str


class Plate(NamedTuple):
    """The place of a picture."""

    name: str
    caption: str


def outline(solution: Solution) -> Iterator[Rubric | Plate | list[Statement]]:
    """Yield each heading, each picture's place, each list of items, and each other line alone."""
    steps, figures = count(1), count(1)
    for section in solution.sections:
        yield Rubric(section.level, section.title)
        for step in section.steps:
            if step.title:
                yield Rubric(3, tr(say.STEP, number=next(steps), title=step.title))
            for role, run in groupby(step.lines, lambda line: line.role):
                if role == "figure":
                    title = tr(say.FIGURES[name := str(next(run).parts[0])])
                    yield Plate(name, tr(say.FIGURE, number=next(figures), title=title))
                else:
                    yield from [list(run)] if role == "item" else ([line] for line in run)


def _decimals(solution: Solution, digits: int) -> int:
    """Return the decimals of every angle: more than usual if a small sine or cosine divides."""
    least, stack = 1.0, list[tuple[Formula, bool]]()
    for part in (part for line in solution.lines for part in line.parts):
        stack += [(part.formula, False)] if isinstance(part, Worked) else []
    while stack:
        formula, under = stack.pop()
        if isinstance(formula, Operation):
            if under and formula.name in ("sin", "cos"):
                least = min(least, math.degrees(abs(evaluate(formula))))
            stack += [
                (one, under or (formula.name, k) == ("/", 1))
                for k, one in enumerate(formula.operands)
            ]
    return min(max(digits - 2, 0) + math.ceil(-math.log10(least or 1.0)), _MOST_DECIMALS)


def is_whole(formula: Formula) -> bool:
    """Tell whether a formula is a whole number of an answer in letters, which is never rounded."""
    return isinstance(formula, Value) and type(formula.number) is int and not formula.symbol


def _is_angle(formula: Formula) -> bool:
    """Tell whether a formula is an angle, or a sum of some."""
    if isinstance(formula, Operation):
        return formula.name in ("+", "neg") and all(map(_is_angle, formula.operands))
    return isinstance(formula, Value) and formula.kind == "angle"


class Notation:
    """Writes the lines of a solution."""

    times, minus, degree, cross = "·", "−", "°", " × "

    def __init__(self, solution: Solution, digits: int | None, exact: bool = False) -> None:
        self.measures, self.digits, self.exact = solution.measures, digits or TABLE_DIGITS, exact
        self.decimals = _decimals(solution, self.digits)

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
        return local(text.replace("-", self.minus, 1) if text[0] == "-" else text)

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

    def superscript(self, base: str, digits: str) -> str:
        """Return a whole power."""
        return base + "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(digits)] if len(digits) == 1 else self.raised(base, digits)

    def root(self, inner: str) -> str:
        """Return a square root."""
        return f"√({inner})"

    def bracketed(self, inner: str) -> str:
        """Return a part of a formula in brackets."""
        return f"({inner})"

    def bars(self, inner: str) -> str:
        """Return an absolute value."""
        return f"|{inner}|"

    def function(self, name: str) -> str:
        """Return the name of a function, which is given in the reader's language."""
        return name

    def fraction(self, top: Formula, under: Formula, numbers: bool) -> str:
        """Return a quotient."""
        return f"{self._inner(top, numbers, '+')}/{self._inner(under, numbers, '+ * /')}"

    def terms(self, equation: Equality) -> list[tuple[str, tuple[bool, bool] | None]]:
        """Return the signs and the vectors of an equation, each vector with what is known of it."""
        known = {symbol: (size, line) for symbol, size, line in equation.known}
        cells: list[tuple[str, tuple[bool, bool] | None]] = []
        for side in equation.sides:
            for index, (sign, term) in enumerate(map(unsigned, operands_of(side, "+") or (side,))):
                assert isinstance(term, Symbol | Value)
                before = "+" if index else "=" * bool(cells)
                before = before.strip("+") + self.minus if sign < 0 else before
                cells += [(before, None)] * bool(before)
                cells.append(
                    (self.formula(term), known[term] if isinstance(term, Symbol) else None)
                )
        return cells

    def line(self, line: Statement) -> str:
        """Return the words and mathematics of a line."""
        return "".join(map(self._among_words, line.parts))

    def _among_words(self, part: Part) -> str:
        if isinstance(part, Asked):
            value = self.decimal(number(part.number, self.digits))
            if part.unit == "deg":
                return self.math(self.angle(math.radians(part.number)))
            return self.math(value + self.unit(unit_name(part.unit)) * bool(part.unit))
        return self.words(part) if isinstance(part, str) else self.math(self.part(part))

    def part(self, part: Part) -> str:
        """Return one piece of mathematics."""
        if isinstance(part, Bearing):
            return self.angle(part.angle) + self.arrow(arrow(math.degrees(part.angle)))
        if isinstance(part, Along):
            return self.symbol(part.name)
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
        return " = ".join(chain) + (
            self.unit(unit_name(unit)) if unit and value.kind != "angle" else ""
        )

    def angle(self, radians: float) -> str:
        """Return degrees, with the solution's one number of decimals unless they are whole."""
        degrees = math.degrees(radians)
        whole = abs(degrees - round(degrees)) < 1e-9
        text = (
            str(round(degrees))
            if whole
            else f"{round(degrees, self.decimals) + 0.0:.{self.decimals}f}"
        )
        return self.decimal(text) + self.degree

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
        if is_whole(formula):
            return str(formula.number)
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
        return self.bracketed(text) if weak or text.startswith(self.minus) else text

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
        if name == "×":
            return self.cross.join(self.formula(factor) for factor in operands)
        if name == "/":
            return self.fraction(first, operands[1], numbers)
        if name == "^" and is_whole(operands[1]):
            return self._whole_power(first, self.formula(operands[1]))
        if name == "^":
            return self.raised(self._base(first, numbers), self.formula(operands[1], numbers))
        if name == "abs" and numbers and isinstance(first, Value):
            return self.formula(replace(first, number=abs(first.number)), True)
        return self._applied(name, first, numbers)

    def _whole_power(self, base: Formula, exponent: str) -> str:
        """Return a power in an answer in letters, such as sin²(φ)."""
        if isinstance(base, Operation) and base.name in _WAVES:
            wave, angle = self.formula(base), self.bracketed(self.formula(base.operands[0]))
            return self.superscript(wave.removesuffix(angle), exponent) + angle
        return self.superscript(self._base(base, False), exponent)

    def _base(self, base: Formula, numbers: bool) -> str:
        text = self.formula(base, numbers)
        if isinstance(base, Symbol):
            return f"({text})" if base.sup else text
        if isinstance(base, Value) and base.symbol and not numbers:
            return self._base(base.symbol, numbers)
        return text if re.fullmatch(r"[\d.,{}]+", text) else self.bracketed(text)

    def _applied(self, name: str, argument: Formula, numbers: bool) -> str:
        inner = self.formula(argument, numbers)
        if name == "sqrt" and is_whole(argument):
            return self.form(ExactForm(1, 1, int(inner), 0))
        if name in ("sqrt", "abs"):
            return self.root(inner) if name == "sqrt" else self.bars(inner)
        function = self.function(tr_in("function", re.sub("^a", "arc", name)))
        if numbers and _is_angle(argument):
            inner = self.angle(evaluate(argument))
        bare = _is_angle(argument) and (numbers or isinstance(argument, Value))
        return function + (
            f" {inner}" if bare and inner[0] != self.minus else self.bracketed(inner)
        )


def marked(line: Statement) -> Equality | None:
    """Return a line's vector equation, if the reader's books mark what is known of its terms."""
    part = line.parts[0]
    wanted = language().terms != "words"
    return part if wanted and isinstance(part, Equality) and part.known else None


def known_rows(terms: list[tuple[str, tuple[bool, bool] | None]]) -> list[list[str]]:
    """Return the rows `size` and `direction` that stand under an equation, each with its name."""
    return [
        [tr_in("row", name), *("?√"[known[k]] if known else "" for _, known in terms)]
        for k, name in enumerate((say.SIZE, say.LINE))
    ]
