"""A worked solution in which each step, and the answer, ends with its formulas in letters."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from planarkin.language import letter_sentences as say
from planarkin.language.symbols import Symbol, of_two
from planarkin.letters.opening import asked_quantities
from planarkin.letters.page import FormulaPage, Wanted
from planarkin.model.drives.base import drive_name
from planarkin.model.formulas import Value, signed
from planarkin.model.plane import TURN
from planarkin.results.names import Quantity
from planarkin.solution.document import (
    Equality,
    Section,
    Solution,
    Stated,
    Statement,
    Step,
    Worked,
    shown,
    text,
)

if TYPE_CHECKING:
    from planarkin.letters.formulas import Formulas

_SAME = 1e-7
_NAMELESS = Symbol("")


class StepResult(NamedTuple):
    """What a step finds: a quantity, or by its `sign` the size of one."""

    symbol: Symbol
    quantity: Wanted
    sign: int


def with_formulas(solution: Solution, formulas: Formulas, get: Sequence[Quantity]) -> Solution:
    """Return the solution with them. What is asked for must have a formula; a force need not."""
    study, (*sections, answer) = formulas.study, solution.sections
    asked = [one.plain for one in asked_quantities(study, get)]
    steps = [step for section in sections if section.level == 2 for step in section.steps]
    found = {id(step): _found(step, formulas) for step in steps}
    quantities = [
        one.quantity for own in found.values() for one in own if isinstance(one.quantity, Quantity)
    ]
    page = FormulaPage(formulas, [*asked, *quantities])

    def ended(step: Step) -> Step:
        lines = _lines(page, found.get(id(step), []))
        silent = step.title and not lines and any(_results(step))
        return step._replace(lines=step.lines + ([text(say.NO_FORMULA)] if silent else lines))

    sections = [one._replace(steps=[*map(ended, one.steps)]) for one in sections]
    opening = next(
        k for k, one in enumerate(sections[1:]) if one.level == 2 or k + 2 == len(sections)
    )
    said = Step("", [Statement("text", (line,)) for line in page.conditions()])
    sections[opening] = _with(sections[opening], said)
    symbols = {one.quantity: one for own in found.values() for one in own}
    last = [symbols.get(one) or StepResult(_NAMELESS, one, 1) for one in asked]
    return solution._replace(sections=[*sections, _with(answer, Step("", _lines(page, last)))])


def _with(section: Section, step: Step) -> Section:
    return section._replace(steps=[*section.steps, step])


def _results(step: Step) -> Iterator[Value]:
    for part in (part for line in step.lines for part in line.parts):
        if isinstance(part, Worked) or (isinstance(part, Stated) and part.source != "recalled"):
            yield part.value


def _found(step: Step, formulas: Formulas) -> list[StepResult]:
    """Return what a step finds, as far as its symbols read back as quantities with formulas."""
    found: dict[Quantity, StepResult] = {}
    quotients: list[StepResult] = []
    for value in _results(step):
        quotients += _quotients(value, formulas)
        for quantity in _meanings(value, formulas):
            true = formulas.value(quantity) if formulas.covers(quantity) else None
            if value.symbol and isinstance(true, float) and (sign := _sign(true, value)):
                found[quantity] = StepResult(value.symbol, quantity, sign)
                break
    whole = {(one.name, one.field) for one in found}
    return quotients + [
        one
        for q, one in found.items()
        if not (q.spec.basic and q.spec.order and (q.name, q.field[0]) in whole)
    ]


def _quotients(value: Value, formulas: Formulas) -> Iterator[StepResult]:
    """Yield a ratio i₁₂ as ω₁/ω₂, or a distance from an instant centre as v/ω."""
    kinematics, symbol = formulas.study.kinematics, value.symbol or _NAMELESS
    numbering, links = kinematics.numbering, kinematics.graph.index
    for link, body in links.items():
        tops = [
            Quantity("link", other, "omega")
            for other, own in links.items()
            if (value.kind, symbol.sub)
            == ("number", of_two(numbering.numbers[own], numbering.numbers[body]))
        ]
        point = symbol.sub.removeprefix(numbering.centre(body).short)
        if not symbol.letter and point != symbol.sub and point in kinematics.description.points:
            tops.append(Quantity("point", point, "v"))
        for top, under in ((top, Quantity("link", link, "omega")) for top in tops):
            one, two = formulas.value(top), formulas.value(under)
            if (
                isinstance(one, float)
                and isinstance(two, float)
                and two
                and (sign := _sign(one / two, value))
            ):
                yield StepResult(symbol, (top, under), sign)


def _sign(true: float, written: Value) -> int:
    """Return 1 if a quantity's value is the one written, -1 if it is the opposite, and else 0."""
    if written.kind == "angle":
        return abs(math.remainder(true - written.number, TURN)) < _SAME
    return next((k for k in (1, -1) if math.isclose(k * true, written.number, rel_tol=_SAME)), 0)


def _meanings(value: Value, formulas: Formulas) -> Iterator[Quantity]:
    """Yield the quantities that a value's symbol may stand for."""
    study, symbol = formulas.study, value.symbol or Symbol("")
    description, names = study.description, [symbol.plain] * bool(symbol.letter)
    if symbol.letter == "θ":
        segments = ((link, description.orientation(link)) for link in description.links)
        names = [
            f"{link}.angle" for link, own in segments if "".join(own.segment or ()) == symbol.sub
        ]
    elif symbol.sup == "s" and value.kind in ("speed", "acceleration"):
        names += [f"{drive_name(k)}.{value.kind}" for k in range(len(description.drives))]
    elif (symbol.letter, symbol.sub) in (("I", ""), ("Q", "")) and symbol.sup in ("", "′"):
        names = [
            "drive." + {"I": "inertia", "I′": "d_inertia"}.get(symbol.letter + symbol.sup, "load")
        ]
    return (one.plain for one in map(study.find, names) if one)


def _lines(page: FormulaPage, results: list[StepResult]) -> list[Statement]:
    lines = []
    for symbol, quantity, sign in results:
        if (formula := page.formula(quantity)) is not None:
            formula = signed(sign, formula)
            if symbol == _NAMELESS and isinstance(quantity, Quantity):
                lines.append(shown((f"{quantity.label} = ", Equality((formula,)))))
            elif formula != symbol:
                lines.append(shown(Equality((symbol, formula))))
    named = [shown(Equality(two)) for two in page.definitions(one.quantity for one in results)]
    return [text(say.AS_FORMULAS)] * bool(lines or named) + named + lines
