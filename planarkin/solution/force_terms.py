"""Forces and moments as the terms of a solution."""

from __future__ import annotations

from planarkin.errors import NoSolutionError
from planarkin.language import sentences as say
from planarkin.model.formulas import ZERO, Formula, Value, evaluate
from planarkin.results.dynamics.free_bodies import Action
from planarkin.solution.document import Phrase, Stated, Worked, phrase
from planarkin.solution.scratchpad import pointing, sensed
from planarkin.solution.terms import share

SQUARE = 1e-11  # a cosine, or an arm over the size, that is 0 but for rounding
_AGREES = 1e-7  # of the forces: a step's result must be this near to the solver's


def size_value(action: Action) -> Value:
    """Return the size of a force, or a couple with its sign."""
    if action.at is None:
        return Value(action.value.real, "torque", action.symbol)
    return Value(abs(action.value), "force", action.symbol)


def shown(result: Stated | Worked, action: Action) -> Phrase:
    """Add a force's direction, or a couple's sense."""
    return sensed(result) if action.at is None else pointing(result, action.symbol, action.value)


def checked(true: Value, formula: Formula, scale: float) -> Worked:
    """Return a formula with its value, having compared that with the solver's."""
    if not abs(evaluate(formula) - true.number) <= _AGREES * max(scale, abs(true.number)):
        raise NoSolutionError(
            "the steps of the force analysis lose too many digits in this position.\nIt is next "
            "to a singular one; choose one a little aside, or use analyze --forces."
        )
    return Worked(true, formula)


def along(size: Formula, direction: complex, axis: complex) -> Formula:
    """Return the component of a force; 0 if there is no axis, as for a point at rest."""
    return share(size, direction, axis, SQUARE) if axis else ZERO


def joined(phrases: list[Phrase]) -> Phrase:
    """Return some phrases as a list within a sentence."""
    whole = phrases[0]
    for more in phrases[1:]:
        whole = phrase(say.BOTH, first=whole, second=more)
    return whole
