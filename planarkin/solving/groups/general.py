"""The general solver: Newton's method for places, and one linear solve for each order of rates."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real, Vector
from planarkin.solving.frames import NIL, ZERO, Frame, Frames, Kin, Spin, State, paired
from planarkin.solving.groups.base import Group
from planarkin.solving.groups.equations import Combined, Equation

# Of the size. Newton's method squares the error, so after a step this short only rounding is left.
_CONVERGED = 1e-9
_ITERATIONS = 10


class GroupMotion(NamedTuple):
    """A group's coordinates, their derivatives and its Jacobian, with a row for each position.

    The coordinates are x, y and θ·size of each body, measured from the pose, over the size.
    """

    q: Real
    rate: Real
    second: Real
    jacobian: Real
    converged: Real
    bent: Real  # how far along its curves and laws the first row is


class General(Group):
    """Any group: of class III or higher, with coupled gears, or with redundant equations."""

    kind = "general"

    def __init__(self, graph: Linkage, bodies: list[int], equations: list[Equation]) -> None:
        self.bodies, self.equations, self.size = tuple(bodies), tuple(equations), graph.size
        self.homes = [graph.home(body) for body in bodies]
        self.columns = {body: 3 * number for number, body in enumerate(bodies)}
        self.rows = sum(equation.rows for equation in equations)
        self.ties = [e.tie for e in equations if isinstance(e, Combined) and e.tie]
        tied = graph.members(*(tie.argument for tie in self.ties))
        # A wheel on one pin enters the equations linearly, so it may turn any amount in a step.
        turns = (body in tied or not graph.only_spins(body) for body in bodies)
        self.bending = np.array([(1.0, 1.0, turn) for turn in turns]).ravel()

    def frames(self, q: Real, rate: Real | None = None, second: Real | None = None) -> Frames:
        """Return the frames for some coordinates; rates that are left out are 0."""
        (z, turn), (v, omega), (a, alpha) = map(self._by_body, (q, rate, second))
        arms = np.cos(turn) + 1j * np.sin(turn)
        return {
            body: Frame(
                home, Kin(z[k] + home, v[k], a[k]), Spin(omega[k], alpha[k], turn[k], arms[k])
            )
            for k, (body, home) in enumerate(zip(self.bodies, self.homes, strict=True))
        }

    def _by_body(self, part: Real | None) -> tuple[list[Vector], list[Real]]:
        """Return each body's vector and its turn, from the coordinates of one order."""
        if part is None:
            return [NIL] * len(self.bodies), [ZERO] * len(self.bodies)
        x, y, turns = (np.ascontiguousarray(part[:, axis::3].T) for axis in range(3))
        return list(self.size * (x + 1j * y)), list(turns)

    def solve(self, state: State, guess: Real, held: Real | None = None) -> GroupMotion:
        """Solve from a guess. The rows in `held` keep it: they are at a singular position."""
        q = guess
        for _ in range(_ITERATIONS):
            state.frames.update(self.frames(q))
            residuals = self._stacked([r for e in self.equations for r in e.residuals(state)], q)
            jacobian = self._jacobian(state, len(q))
            step = _solved(jacobian, residuals)
            if held is not None:
                step[held] = residuals[held] = 0.0
            q = q - step
            length = np.max(np.abs(step) * self.bending, axis=1)
            error = np.maximum(length, np.max(np.abs(residuals), axis=1) / 100)
            if not np.any(error > _CONVERGED):
                break
        state.frames.update(self.frames(q))
        if np.any(length > 1e-15):
            jacobian = self._jacobian(state, len(q))
        rate = -_solved(jacobian, self._rates(state, 0, q))
        state.frames.update(self.frames(q, rate))
        second = -_solved(jacobian, self._rates(state, 1, q))
        bent = [t.function.bent(state.value(t.argument)[:1] + t.start)[0] for t in self.ties]
        for body in self.bodies:
            del state.frames[body]
        return GroupMotion(q, rate, second, jacobian, error <= _CONVERGED, np.array(bent))

    def in_place(self, state: State) -> Callable[[int], list[tuple[Vector, Real]]]:
        """Return what gives each body's rates (0) or second rates (1), where all rows lie alike.

        The frames in the state must have none of that order yet.
        """
        jacobian = self._jacobian(state, 1)
        inverse = (np.linalg.inv if self.rows == jacobian.shape[2] else np.linalg.pinv)(jacobian[0])

        def derivatives(order: int) -> list[tuple[Vector, Real]]:
            lines = (-inverse @ self._rates(state, order, state.u).T).reshape(-1, 3, state.u.size)
            return [(self.size * paired(x, y), turn) for x, y, turn in lines]

        return derivatives

    def _rates(self, state: State, order: int, q: Real) -> Real:
        return self._stacked([r[order] for e in self.equations for r in e.rates(state)], q)

    def _stacked(self, rows: list[Real], q: Real) -> Real:
        table = np.empty((len(q), self.rows))
        for index, row in enumerate(rows):
            table[:, index] = row
        return table / self.size

    def _jacobian(self, state: State, count: int) -> Real:
        rows = (row for equation in self.equations for row in equation.gradients(state))
        width = 3 * len(self.bodies)
        terms = [
            (index * width + self.columns[body], force, torque)
            for index, row in enumerate(rows)
            for body, force, torque in row
            if body in self.columns
        ]
        forces, torques = np.empty((len(terms), count), complex), np.empty((len(terms), count))
        for number, (_, force, torque) in enumerate(terms):
            forces[number], torques[number] = force, torque
        places = np.array([term[0] for term in terms], int)[
            :, None
        ] + self.rows * width * np.arange(count)
        jacobian = np.zeros(count * self.rows * width)
        for offset, part in enumerate((forces.real, forces.imag, torques / self.size)):
            np.add.at(jacobian, places.ravel() + offset, part.ravel())
        return jacobian.reshape(count, self.rows, width)


def _solved(matrices: Real, right: Real) -> Real:
    """Solve a stack of systems, by least squares where they are not square or are singular."""
    if matrices.shape[1] == matrices.shape[2]:
        try:
            return np.linalg.solve(matrices, right[..., None])[..., 0]
        except np.linalg.LinAlgError:
            pass
    finite = np.nan_to_num(matrices, posinf=0.0, neginf=0.0)
    solution: Real = (np.linalg.pinv(finite) @ right[..., None])[..., 0]
    return solution
