"""Formulas as trees, which can be written with symbols, written with numbers, or worked out."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import TypeVar

from planarkin.language.symbols import Symbol
from planarkin.model import reals


@dataclass(frozen=True)
class Value:
    """A number in the output's units. One of kind `angle` is in radians, and shown in degrees."""

    number: float
    kind: str = ""
    symbol: Symbol | None = None


@dataclass(frozen=True)
class Unknown:
    """What an equation is to be solved for."""

    symbol: Symbol
    key: Hashable = None


@dataclass(frozen=True)
class Operation:
    """`+`, `neg`, `*`, `/`, `^` or a function, applied to some operands."""

    name: str
    operands: tuple[Formula, ...]


Formula = Symbol | Value | Unknown | Operation
Weights = dict[Unknown | None, float]  # each unknown's coefficient; None holds the constant

ZERO, ONE, TWO = Value(0.0), Value(1.0), Value(2.0)

Result = TypeVar("Result")

FUNCTIONS = ("sqrt", "abs", "exp", "ln", "sin", "cos", "tan", "asin", "acos", "atan")
OPERATIONS: dict[str, Callable[..., float]] = {
    "+": reals.added,
    "neg": lambda x: -x,
    "*": lambda *factors: math.prod(factors),
    "/": lambda top, under: top / under,
    "^": reals.raised,
    "abs": abs,
    "ln": reals.log,
    **{name: getattr(reals, name) for name in FUNCTIONS if name not in ("abs", "ln")},
}


def operands_of(formula: Formula, name: str) -> tuple[Formula, ...]:
    """Return a formula's operands if it is that operation, and else nothing."""
    return formula.operands if isinstance(formula, Operation) and formula.name == name else ()


def literal(formula: Formula) -> float | None:
    """Return the number if a formula is a bare one."""
    bare = isinstance(formula, Value) and not (formula.symbol or formula.kind)
    return formula.number if bare and isinstance(formula, Value) else None


def unsigned(formula: Formula) -> tuple[int, Formula]:
    """Return the sign that is written before a formula, and the rest."""
    if inner := operands_of(formula, "neg"):
        return -1, inner[0]
    number = literal(formula)
    return (-1, Value(-number)) if number is not None and number < 0 else (1, formula)


def signed(sign: float, formula: Formula) -> Formula:
    """Return a formula, negated if `sign` is negative."""
    if sign >= 0 or formula == ZERO:
        return formula
    if terms := operands_of(formula, "+"):
        return total(*(signed(-1, term) for term in terms))
    own, rest = unsigned(formula)
    return rest if own < 0 else Operation("neg", (formula,))


def total(*terms: Formula) -> Formula:
    """Return a sum, without its zeros."""
    flat = [part for term in terms for part in operands_of(term, "+") or (term,) if part != ZERO]
    return Operation("+", tuple(flat)) if len(flat) > 1 else flat[0] if flat else ZERO


def minus(first: Formula, second: Formula) -> Formula:
    """Return a difference."""
    return total(first, signed(-1, second))


def product(*factors: Formula) -> Formula:
    """Return a product, with its sign and its bare numbers gathered in front."""
    number, rest = 1.0, []
    for sign, factor in map(unsigned, factors):
        number *= sign
        for part in operands_of(factor, "*") or (factor,):
            if (bare := literal(part)) is None:
                rest.append(part)
            else:
                number *= bare
    if abs(number) != 1 or not rest:
        rest.insert(0, Value(abs(number)))
    whole = Operation("*", tuple(rest)) if len(rest) > 1 else rest[0]
    return signed(number, whole) if number else ZERO


def quotient(top: Formula, under: Formula) -> Formula:
    """Return a fraction, with its sign in front."""
    (first, top), (second, under) = unsigned(top), unsigned(under)
    whole = top if top == ZERO or under == ONE else Operation("/", (top, under))
    return signed(first * second, whole)


def power(base: Formula, exponent: Formula = TWO) -> Formula:
    """Return a power; the square by default."""
    return (
        ONE if exponent == ZERO else base if exponent == ONE else Operation("^", (base, exponent))
    )


def applied(function: str, argument: Formula) -> Formula:
    """Return a function of a formula."""
    return Operation(function, (argument,))


def size_of(value: Value) -> Formula:
    """Return a signed value, between bars if it is negative."""
    return applied("abs", value) if value.number < 0 else value


def hypotenuse(first: Formula, second: Formula) -> Formula:
    """Return the size of a vector from two perpendicular parts."""
    return applied("sqrt", total(power(first), power(second)))


def folded(roots: list[Formula], rule: Callable[[Formula, list[Result]], Result]) -> list[Result]:
    """Apply a rule from the leaves up: once to a shared part, and at any depth."""
    done: dict[int, Result] = {}
    stack = list(roots)
    while stack:
        operands = getattr(stack[-1], "operands", ())
        if waiting := [operand for operand in operands if id(operand) not in done]:
            stack += waiting
        elif id(node := stack.pop()) not in done:
            done[id(node)] = rule(node, [done[id(operand)] for operand in operands])
    return [done[id(root)] for root in roots]


def tidied(formula: Formula, variable: Formula | None = None) -> Formula:
    """Return a formula as one would write it, with something put in for its variable."""

    def rule(node: Formula, operands: list[Formula]) -> Formula:
        if not isinstance(node, Operation):
            return variable if variable and isinstance(node, Symbol) else node
        if node.name == "/" and (number := literal(operands[1])):
            return product(Value(1 / number), operands[0])
        if node.name == "neg":
            return signed(-1, operands[0])
        build = _BUILDERS.get(node.name)
        return build(*operands) if build else applied(node.name, operands[0])

    return folded([formula], rule)[0]


_BUILDERS: dict[str, Callable[..., Formula]] = {"+": total, "*": product, "/": quotient, "^": power}


def evaluate(formula: Formula) -> float:
    """Work out a formula that has no unknowns."""
    if isinstance(formula, Value):
        return formula.number
    assert isinstance(formula, Operation)
    return OPERATIONS[formula.name](*map(evaluate, formula.operands))


def unknowns_in(formula: Formula) -> list[Unknown]:
    """Return the unknowns, each as often as it is written."""
    if isinstance(formula, Operation):
        return [unknown for operand in formula.operands for unknown in unknowns_in(operand)]
    return [formula] if isinstance(formula, Unknown) else []


def linear(formula: Formula) -> Weights:
    """Multiply out a formula that is linear in its unknowns."""
    if isinstance(formula, Unknown):
        return {formula: 1.0}
    if not (isinstance(formula, Operation) and unknowns_in(formula)):
        return {None: evaluate(formula)}
    if formula.name == "+":
        gathered: Weights = {}
        for term in formula.operands:
            for unknown, weight in linear(term).items():
                gathered[unknown] = gathered.get(unknown, 0.0) + weight
        return gathered
    inner, others = _parted(formula)
    factor = -1.0 if formula.name == "neg" else evaluate(product(*others))
    return {unknown: weight * factor for unknown, weight in linear(inner).items()}


def isolated(left: Formula, right: Formula) -> Formula:
    """Return the formula for the one unknown of an equation, in which it is written once."""
    if unknowns_in(right):
        left, right = right, left
    while isinstance(left, Operation):
        inner, others = _parted(left)
        if left.name == "+":
            right = minus(right, total(*others))
        else:
            right = signed(-1, right) if left.name == "neg" else quotient(right, product(*others))
        left = inner
    return right


def _parted(operation: Operation) -> tuple[Formula, list[Formula]]:
    """Return the operand that holds the unknowns, and the others."""
    inner = next(operand for operand in operation.operands if unknowns_in(operand))
    return inner, [operand for operand in operation.operands if operand is not inner]
