"""A formula in letters as a file would have it, and as a value of any kind of number."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

from planarkin.language.symbols import Symbol
from planarkin.model.formulas import Formula, Operation, folded

PI = Symbol("pi")  # no param can have this name
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": lambda *terms: reduce(operator.add, terms),
    "*": lambda *factors: reduce(operator.mul, factors),
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "abs": abs,
}


def _spelt(node: Formula, operands: list[tuple[str, int]]) -> tuple[str, int]:
    """Return a text, and how tightly it binds."""

    def tight(least: int) -> list[str]:
        return [text if rank >= least else f"({text})" for text, rank in operands]

    if not isinstance(node, Operation):
        return node.letter if isinstance(node, Symbol) else str(getattr(node, "number", "")), _ATOM
    if node.name == "+":
        first, *others = tight(_SUM)
        return first + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in others), _SUM
    if node.name == "neg":
        return f"-{tight(_PRODUCT)[0]}", _SUM
    if node.name == "*":
        return "*".join(tight(_PRODUCT)), _PRODUCT
    if node.name == "/":
        return f"{tight(_PRODUCT)[0]}/{tight(_POWER)[1]}", _PRODUCT
    if node.name == "^":
        return "^".join(tight(_ATOM)), _POWER
    return f"{node.name}({operands[0][0]})", _ATOM


def spelt(formula: Formula) -> str:
    """Return a formula with every `*` written."""
    return _kept(formula)[0]


def _kept(formula: Formula) -> tuple[str, int]:
    """Keep the text with the formula, since many candidates share their parts."""
    own = vars(formula)
    if "spelt" not in own:
        own["spelt"] = _spelt(formula, [*map(_kept, getattr(formula, "operands", ()))])
    text, rank = own["spelt"]
    return text, rank


def length(formula: Formula) -> int:
    """Return how long it is to write."""
    return len(spelt(formula))


def worked(
    formula: Formula,
    values: Mapping[Symbol, Any],
    number: Callable[[int], Any],
    function: Callable[[str, Any], Any],
) -> Any:
    """Return a formula's value in some kind of number. A function goes by its name in `math`."""

    def rule(node: Formula, operands: list[Any]) -> Any:
        if not isinstance(node, Operation):
            return (
                values[node]
                if isinstance(node, Symbol)
                else number(int(getattr(node, "number", 0)))
            )
        if node.name in _ARITHMETIC:
            return _ARITHMETIC[node.name](*operands)
        return function(node.name.replace("ln", "log"), *operands)

    return folded([formula], rule)[0]


def by_library(
    formula: Formula,
    where: Mapping[Symbol, Formula],
    letters: Mapping[Symbol, Any],
    number: Any,
    library: Any,
) -> Any:
    """Return the value of a formula with named values, by SymPy's or mpmath's functions."""
    values = dict(letters)

    def value(own: Formula) -> Any:
        return worked(own, values, number, lambda name, x: getattr(library, name)(x))

    for symbol, definition in where.items():
        values[symbol] = value(definition)
    return value(formula)


def with_values(formula: Formula, definitions: Mapping[Symbol, Formula]) -> Formula:
    """Return a formula with some of its symbols written out."""

    def rule(node: Formula, operands: list[Formula]) -> Formula:
        if isinstance(node, Operation):
            return Operation(node.name, tuple(operands))
        return definitions.get(node, node) if isinstance(node, Symbol) else node

    return folded([formula], rule)[0]
