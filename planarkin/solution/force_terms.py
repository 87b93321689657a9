"""Forces and moments as the terms of a solution."""

from __future__ import annotations

from planarkin.errors import NoSolutionError
from planarkin.language import force_sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr_in
from planarkin.language.symbols import Symbol, of_two
from planarkin.model.formulas import ZERO, Formula, Value, evaluate, product, quotient
from planarkin.results.dynamics.free_bodies import Action
from planarkin.results.dynamics.loading import Mass
from planarkin.solution.angles import share
from planarkin.solution.document import Phrase, Stated, Worked, phrase
from planarkin.solution.scene import Scene
from planarkin.solution.scratchpad import pointing, sensed

SQUARE = 1e-11  # a cosine, or an arm over the size, that is 0 but for rounding
_AGREES = 1e-7  # of the forces: a step's result must be this near to the solver's


def size_value(action: Action) -> Value:
    """Return the size of a force, or a couple with its sign."""
    if action.at is None:
        return Value(action.value.real, "torque", action.symbol)
    return Value(abs(action.value), "force", action.symbol)


def directed(result: Stated | Worked, action: Action) -> Phrase:
    """Add a force's direction, or a couple's sense."""
    return sensed(result) if action.at is None else pointing(result, action.symbol, action.value)


def applied_at(result: Stated | Worked, action: Action) -> Phrase:
    """Add that, and the point where it acts."""
    said = directed(result, action)
    return phrase(say.AT_POINT, what=said, point=action.point) if action.point else said


def in_metres(scene: Scene, formula: Formula) -> Formula:
    """Return a formula that holds one of the output's lengths, with that in metres."""
    metres = scene.description.metres / scene.measures.scale
    whole = round(1 / metres)
    exact = abs(whole * metres - 1) < 1e-12
    return quotient(formula, Value(whole)) if exact else product(Value(metres), formula)


def mass_data(scene: Scene, one: Mass) -> list[Value]:
    """Return those of a body's mass and moment of inertia that are not 0."""
    number = scene.numbering.numbers[scene.graph.body_of(one.bearer)]
    mass = Value(one.mass, "mass", Symbol("m", number))
    inertia = Value(one.inertia, "moment of inertia", Symbol("J", number))
    return [value for value in (mass, inertia) if value.number]


def gravity_of(scene: Scene) -> Value:
    """Return g."""
    return Value(abs(scene.description.gravity), "gravity", Symbol("g"))


def friction_of(scene: Scene, joint: str) -> Value:
    """Return a joint's coefficient of friction."""
    rider, guide = (scene.numbering.numbers[body] for body in scene.graph.pairs[joint].bodies)
    symbol = Symbol(tr_in("friction", "μ"), of_two(guide, rider))
    return Value(scene.description.rubbing[joint], "", symbol)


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


def effort_symbol(angular: bool) -> Symbol:
    """Return the name of a drive's balancing torque or force."""
    return Symbol("PM"[angular], sup=symbols.mark("balancing"))
