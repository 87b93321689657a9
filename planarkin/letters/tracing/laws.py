"""The law of a drive that is given by its speed or its acceleration in time."""

from __future__ import annotations

from planarkin.errors import NoSolutionError
from planarkin.model.derivatives import derivative
from planarkin.model.drives.base import Drive
from planarkin.model.formulas import Formula, Operation, Value
from planarkin.model.functions import POSITION, TIME, Expression, Law, variables
from planarkin.model.reals import row

_MINUS = Value(-1.0)


def closed_law(drive: Drive, start: float) -> Law:
    """Return it as a formula: for sums of powers, waves and exponentials of k·t + c."""
    law, onset = drive.law, drive.onset
    assert law is not None and onset is not None
    if law.formula is not None:
        return law
    speed = None if onset.profile else onset.speed or _from(onset.acceleration, onset.speed0)
    if speed is None or (place := _from(speed, start)) is None:
        raise NoSolutionError(
            f"the {drive.label} is found by integrating in numbers, so it has no formula.\n"
            "Give the drive a `law`, or leave out --symbolic.",
            drive.line,
        )
    return Expression(place)


def _from(rate: Formula, start: float) -> Formula | None:
    """Return the integral that has a value at t = 0."""
    if POSITION in variables(rate) or (whole := _integral(rate)) is None:
        return None
    return Operation("+", (whole, Value(start - Expression(whole).position(row(0.0)).item())))


def _integral(formula: Formula) -> Formula | None:
    if not variables(formula):
        return Operation("*", (formula, TIME))
    if not isinstance(formula, Operation):
        return _integral(Operation("^", (formula, Value(1.0))))
    name, operands = formula.name, formula.operands
    varying = [k for k, operand in enumerate(operands) if variables(operand)]
    if name == "+" or (name == "*" and not varying[1:]) or (name, varying) == ("/", [0]):
        parts = [
            _integral(one) if name == "+" or k in varying else one for k, one in enumerate(operands)
        ]
        return None if None in parts else Operation(name, tuple(filter(None, parts)))
    if varying != [0] or variables(slope := derivative(inner := operands[0])):
        return None
    whole: Formula
    if name in ("^", "sqrt"):
        raised = Operation("+", (operands[-1] if name == "^" else Value(0.5), Value(1.0)))
        whole = Operation("/", (Operation("^", (inner, raised)), raised))
    elif name in ("sin", "cos", "exp"):
        whole = Operation({"sin": "cos", "cos": "sin"}.get(name, name), (inner,))
        whole = Operation("*", (_MINUS, whole)) if name == "sin" else whole
    else:
        return None
    return Operation("/", (whole, slope))
