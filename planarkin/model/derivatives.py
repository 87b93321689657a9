"""The one differentiator. Its formulas share their parts; `tidied` makes them fit to print."""

from collections.abc import Callable

from planarkin.model import formulas
from planarkin.model.formulas import ONE, ZERO, Formula, Operation, Value, applied, literal


def _sum(*terms: Formula) -> Formula:
    kept = tuple(term for term in terms if term != ZERO)
    return Operation("+", kept) if kept[1:] else kept[0] if kept else ZERO


def _times(*factors: Formula) -> Formula:
    kept = tuple(factor for factor in factors if factor != ONE)
    return ZERO if ZERO in kept else Operation("*", kept) if kept[1:] else kept[0] if kept else ONE


def _over(top: Formula, under: Formula) -> Formula:
    return ZERO if top == ZERO else Operation("/", (top, under))


def _minus(x: Formula) -> Formula:
    return _times(Value(-1.0), x)


_SLOPES: dict[str, Callable[[Formula], Formula]] = {
    "neg": lambda x: _minus(ONE),
    "sqrt": lambda x: _over(Value(0.5), applied("sqrt", x)),
    "abs": lambda x: _over(x, applied("abs", x)),
    "exp": lambda x: applied("exp", x),
    "ln": lambda x: _over(ONE, x),
    "sin": lambda x: applied("cos", x),
    "cos": lambda x: _minus(applied("sin", x)),
    "tan": lambda x: _sum(ONE, formulas.power(applied("tan", x))),
    "asin": lambda x: _over(ONE, applied("sqrt", _sum(ONE, _minus(formulas.power(x))))),
    "acos": lambda x: _minus(_SLOPES["asin"](x)),
    "atan": lambda x: _over(ONE, _sum(ONE, formulas.power(x))),
}


def derivative(formula: Formula) -> Formula:
    """Return the derivative by the one named value in a formula."""
    return formulas.folded([formula], _slope)[0]


def _slope(formula: Formula, slopes: list[Formula]) -> Formula:
    if not isinstance(formula, Operation):
        return ONE if literal(formula) is None else ZERO
    name, operands = formula.name, formula.operands
    first, last = operands[0], operands[-1]
    if name == "+":
        return _sum(*slopes)
    if name == "*":
        return _sum(*(_times(*operands[:k], s, *operands[k + 1 :]) for k, s in enumerate(slopes)))
    if name == "/":
        by_under = _over(_times(first, slopes[1]), formulas.power(last))
        return _sum(_over(slopes[0], last), _minus(by_under))
    if name == "^":
        number = literal(last)
        lowered = _sum(last, Value(-1.0)) if number is None else Value(number - 1)
        by_base = _times(last, slopes[0], formulas.power(first, lowered))
        return _sum(by_base, _times(slopes[1], formula, applied("ln", first)))
    return _times(slopes[0], _SLOPES[name](first))
