"""The multipliers of the motion's equations under some loads: Jᵀλ = −Q, from the last group back.

A multiplier is the force that its equation carries. Where a group has more equations than
coordinates, each surplus one adds a case: forces that balance with no load, in any amount.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planarkin.model.plane import Real, Vector, cross
from planarkin.solving.frames import State
from planarkin.solving.groups.base import DEAD, Group
from planarkin.solving.groups.equations import Equation, Gradient, Pinned, exerted
from planarkin.solving.groups.jacobian import SHORTEST

# Which equation of a joint or a drive, by its `part`.
Carrier = tuple[str, str | int]


class Wrench(NamedTuple):
    """A force on a body at a place, with a couple. Lengths are in the file's unit."""

    body: int
    at: Vector
    force: Vector
    couple: Real | float = 0.0


class Multipliers(NamedTuple):
    """Each has a line for each row, and a column for each case: the given ones, then the free."""

    pins: dict[tuple[int, str], Vector]  # what the other bodies at a point exert on one
    carried: dict[Carrier, Real]
    stages: dict[Carrier | tuple[int, str], int]  # the number of the last group that bears on each
    free: list[int]  # the group of each case that needs no load
    singular: dict[int, Real]  # the rows in which a group cannot bear a load, by its number


def multipliers(
    state: State, groups: Sequence[Group], cases: list[list[Wrench]], rows: int
) -> Multipliers:
    """Return the multipliers for each case of loads."""
    size, solving = state.graph.size, [(k, g) for k, g in enumerate(groups) if g.bodies]
    surplus = {k: sum(e.rows for e in g.equations) - 3 * len(g.bodies) for k, g in solving}
    shape = (rows, 3, len(cases) + sum(surplus.values()))
    loads = {body: np.zeros(shape) for _, group in solving for body in group.bodies}
    for column, wrenches in enumerate(cases):
        for body, at, force, couple in (wrench for wrench in wrenches if wrench.body):
            moment = cross(at - state.frames[body].anchor.z, force) + couple
            for axis, part in enumerate((force.real, force.imag, moment / size)):
                loads[body][:, axis, column] += part
    found = Multipliers({}, {}, {}, [], {})
    for stage, group in reversed(solving):
        gradients = [row for equation in group.equations for row in _acting(state, equation)]
        right = np.concatenate([loads.pop(body) for body in group.bodies], axis=1)
        values, spare, singular = _balanced(_matrix(group, gradients, rows, size), right)
        first = len(cases) + len(found.free)
        values[..., first : first + surplus[stage]] = spare
        found.free.extend([stage] * surplus[stage])
        if singular.any():
            values[singular], found.singular[stage] = np.nan, singular
        lines = list(values.swapaxes(0, 1))
        for line, gradient in zip(lines, gradients, strict=True):
            for body, force, torque in (term for term in gradient if term[0] in loads):
                for axis, part in enumerate((force.real, force.imag, torque / size)):
                    loads[body][:, axis] += part[:, None] * line
        for equation in group.equations:
            _keep(found, state, stage, equation, [lines.pop(0) for _ in range(equation.rows)])
    return found


def _acting(state: State, equation: Equation) -> list[Gradient]:
    """Return how a multiplier acts. A cam's law does the same work as a force at the contact."""
    if isinstance(equation, Pinned) or not (lobe := state.graph.lobes.get(equation.joint or "")):
        return equation.gradients(state)
    touch = state.touch(lobe)
    at, force = state.point(lobe.center).z + touch.contact, equation.weight * touch.normal
    return [exerted(state, (lobe.follower, lobe.cam), at, force)]


def _matrix(group: Group, gradients: list[Gradient], rows: int, size: float) -> Real:
    """Return Jᵀ for a group's own bodies."""
    starts = {body: 3 * number for number, body in enumerate(group.bodies)}
    matrix = np.zeros((rows, 3 * len(starts), len(gradients)))
    for column, gradient in enumerate(gradients):
        for body, force, torque in (term for term in gradient if term[0] in starts):
            for axis, part in enumerate((force.real, force.imag, torque / size)):
                matrix[:, starts[body] + axis, column] += part
    return matrix


def _balanced(matrix: Real, right: Real) -> tuple[Real, Real, Real]:
    """Return multipliers that balance the loads, those that need none, and the singular rows."""
    _, count, unknowns = matrix.shape
    singular = ~np.isfinite(matrix).all(axis=(1, 2))
    matrix[singular] = np.eye(count, unknowns)
    scales = np.maximum(np.abs(matrix).max(axis=2, keepdims=True), SHORTEST)
    matrix, right = matrix / scales, right / scales
    if count < unknowns:
        left, sizes, axes = np.linalg.svd(matrix)
        axes, singular = axes.swapaxes(1, 2), singular | (sizes[:, -1] < DEAD / 10)
        inverse = (axes[..., :count] / sizes[:, None]) @ left.swapaxes(1, 2)
        return -(inverse @ right), axes[..., count:], singular
    try:
        inverse = np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        singular |= np.linalg.det(matrix) == 0
        matrix[singular] = np.eye(count)
        inverse = np.linalg.inv(matrix)
    singular |= np.abs(inverse).max(axis=(1, 2)) > 10 / DEAD
    return -(inverse @ right), matrix[..., :0], singular


def _keep(
    found: Multipliers, state: State, stage: int, equation: Equation, lines: list[Real]
) -> None:
    if isinstance(equation, Pinned):
        force = lines[0] + 1j * lines[1]
        for body, sign in ((equation.first, 1), (equation.second, -1)):
            pin = body, equation.point
            found.pins[pin], found.stages[pin] = found.pins.get(pin, 0) + sign * force, stage
        return
    key = equation.part, str(equation.joint) if equation.drive is None else equation.drive
    found.carried[key], found.stages[key] = equation.weight * lines[0], stage
