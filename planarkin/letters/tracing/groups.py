"""One group's motion in letters, from the equations that the general solver has for it."""

from __future__ import annotations

from typing import Any

from planarkin.letters.tracing.pose import lost
from planarkin.letters.tracing.tape import Tape, sign_of
from planarkin.letters.tracing.traced import Traced, traced
from planarkin.solving.frames import NIL, ZERO, Frame, Kin, Spin, State
from planarkin.solving.groups.base import ClosedForm, Group
from planarkin.solving.groups.equations import Combined

_NEWTON_STEPS = 3  # what is linear in the turns, and then in the places, has ended by then
_PIVOT = 1e-9  # of its row: anything less is what rounding leaves where there is no formula


class GroupTracer:
    """Adds a group's frames to a state. Each body has x, y and θ, measured from the pose."""

    def __init__(self, tape: Tape, state: State, group: Group) -> None:
        self.tape, self.state, self.group = tape, state, group
        self.equations = [
            one._replace(weight=1.0) if isinstance(one, Combined) else one
            for one in group.equations
        ]
        self.rest = [traced(tape, 0.0)] * (3 * len(group.bodies))

    def posed(self) -> None:
        """Solve it in the pose."""
        self._rates(self.rest)

    def moved(self, solved: tuple[State, State]) -> None:
        """Solve it where the drives have moved it to, as they have in numbers."""
        if isinstance(self.group, ClosedForm):
            self._by_formula(self.group, solved[0])
            return
        places = self.rest
        for _ in range(_NEWTON_STEPS):
            self._put(places, self.rest, self.rest)
            misses = [r for one in self.equations for r in one.residuals(self.state)]
            if not any(traced(self.tape, miss) for miss in misses):
                break
            places = [q + step for q, step in zip(places, self._solved(misses), strict=True)]
        else:
            places = []
            for body in self.group.bodies:
                home = solved[0].graph.home(body), solved[1].graph.home(body)
                shifts = [
                    (s.frames[body].place(z) - z).item() for s, z in zip(solved, home, strict=True)
                ]
                shift = lost(self.tape, (shifts[0], shifts[1]))
                turns = solved[0].angle(body).item(), solved[1].angle(body).item()
                places += [shift.real, shift.imag, lost(self.tape, turns)]
        self._rates(places)

    def _by_formula(self, group: ClosedForm, solved: State) -> None:
        def off(frames: dict[int, Frame]) -> float:
            arms = (
                (frame.spin.turned(1 + 0j), solved.frames[b].spin.turned(1 + 0j))
                for b, frame in frames.items()
            )
            return sum(abs(complex(one.item()) - two.item()) for one, two in arms)

        frames = min((group.solve(self.state, ZERO + sign) for sign in (1, -1)), key=off)
        for body, frame in frames.items():
            if all(frame.spin is not other.spin for other in self.state.frames.values()):
                frame.spin.winding = ZERO, solved.angle(body)
        self.state.frames.update(frames)

    def _rates(self, places: list[Traced]) -> None:
        found = [self.rest, self.rest]
        for order in (0, 1):
            self._put(places, *found)
            found[order] = self._solved(
                [r[order] for e in self.equations for r in e.rates(self.state)]
            )
        self._put(places, *found)

    def _put(self, *orders: list[Any]) -> None:
        for number, body in enumerate(self.group.bodies):
            home, own = self.state.graph.home(body), slice(3 * number, 3 * number + 3)
            z, v, a = (NIL + x + 1j * y for x, y, _ in (order[own] for order in orders))
            angle, omega, alpha = (order[own][2] for order in orders)
            self.state.frames[body] = Frame(home, Kin(z + home, v, a), Spin(omega, alpha, angle))

    def _jacobian(self) -> list[dict[int, Traced]]:
        rows, bodies = [], self.group.bodies
        for gradient in (row for one in self.equations for row in one.gradients(self.state)):
            row: dict[int, Traced] = {}
            for body, force, torque in (term for term in gradient if term[0] in bodies):
                for k, term in enumerate((force.real, force.imag, torque), 3 * bodies.index(body)):
                    row[k] = traced(self.tape, term) + row.get(k, 0.0)
            rows.append({k: term for k, term in row.items() if term})
        return rows

    def _solved(self, misses: list[Any]) -> list[Traced]:
        """Return what cancels some misses: by Gauss's method, with the plainest pivots first."""
        rows, last, size = self._jacobian(), len(self.rest), self.state.graph.size
        for row, miss in zip(rows, misses, strict=True):
            row[last] = -traced(self.tape, miss)
        steps: list[tuple[int, dict[int, Traced]]] = []
        while len(steps) < last:
            pivots = []
            for number, row in enumerate(rows):
                sizes = {
                    k: abs(float(x)) / size ** (k % 3 == 2) for k, x in row.items() if k != last
                }
                pivots += [
                    (not sign_of(row[k].x.values), k % 3 == 2, len(row), row[k].x.cost, number, k)
                    for k in sizes
                    if sizes[k] > _PIVOT * max(1e-3 / size, *sizes.values())
                ]
            if not pivots:
                return [Traced(self.tape, self.tape.undefined)] * last
            *_, number, column = min(pivots)
            steps.append((column, pivot := rows.pop(number)))
            for row in (row for row in rows if column in row):
                share = row.pop(column) / pivot[column]
                for k in pivot.keys() - {column}:
                    if not (term := row.pop(k, 0.0) - share * pivot[k]) and k != last:
                        continue
                    row[k] = term
        found = list(self.rest)
        for column, row in reversed(steps):
            known = sum(x * found[k] for k, x in row.items() if k not in (column, last))
            found[column] = (row[last] - known) / row[column]
        return found
