"""The value of any quantity at some rows, computed only when it is asked for."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from planarkin.model.plane import TURN, Real, Vector
from planarkin.quantities.measures import Measures
from planarkin.quantities.names import Quantity
from planarkin.solving.course import AT_LIMIT
from planarkin.solving.frames import ZERO, Kin, State, paired
from planarkin.solving.kinematics import Kinematics, Rows

# Below these shares of what the drives alone would give a body of the mechanism's size, a place,
# a rate and a second rate are rounding dust, and so 0. Each is some thousand roundings.
_DUST = (2e-13, 1e-12, 1e-11)
_BRIDGE_DUST = 50  # how much more a branch with change points leaves
_CROSS_DUST = 1e-14  # of a vector: what rounding leaves of it in the other component
_STATIC = {"x", "y", "angle", "s", "length", "motion"}  # defined even at a limit position

Fields = dict[str, Real]


def cleaned(values: Real, dust: Real | float) -> Real:
    """Return the values with dust, and -0, made 0."""
    return np.where(np.abs(values) <= dust, 0.0, values)


def drive_scales(state: State) -> tuple[Real, Real]:
    """Return the speed and acceleration that the drives give a body of the mechanism's size."""
    size, speed, acceleration = state.graph.size, ZERO, ZERO
    for drive, jet in zip(state.graph.description.drives, state.inputs, strict=True):
        lever = size if drive.angular else 1.0
        speed, acceleration = speed + lever * abs(jet[1]), acceleration + lever * abs(jet[2])
    return speed, acceleration + speed * speed / size


def _components(vector: Vector, dust: Real | float) -> tuple[Real, Real]:
    x, y = vector.real.copy(), vector.imag.copy()
    width, height = np.abs(x), np.abs(y)
    floor = np.maximum(width, height)
    floor *= _CROSS_DUST
    floor = np.maximum(floor, dust)
    if floor.size > x.size:
        return cleaned(x, floor), cleaned(y, floor)
    x[width <= floor] = 0.0
    y[height <= floor] = 0.0
    return x, y


def _wrapped(angle: Real) -> Real:
    angle = angle % TURN
    return np.where(np.minimum(angle, TURN - angle) < 1e-13, 0.0, angle)


class Readings:
    """The quantities of a mechanism at some rows. What is undefined is NaN."""

    def __init__(
        self,
        kinematics: Kinematics,
        rows: Rows,
        measures: Measures,
        wrap: bool = True,
        state: State | None = None,
    ) -> None:
        self.kinematics, self.rows, self.measures, self.wrap = kinematics, rows, measures, wrap
        self.graph = kinematics.graph
        self.state = state or kinematics.state(rows, "analogue" if measures.analogues else "stated")
        self._vectors: dict[tuple[str, int], tuple[Real, Real]] = {}
        self._groups: dict[tuple[str, str], Fields] = {}

    def get(self, quantity: Quantity) -> Real:
        """Return a number for each row, in the output's units."""
        with np.errstate(all="ignore"):
            values = self.raw(quantity)
            if (factor := self.measures.factor(quantity.kind)) != 1:
                values = values * factor
        if values.size != self.rows.u.size:
            values = np.full(self.rows.u.size, values[0])
        if self.ended is not None and quantity.field not in _STATIC:
            values = np.where(self.ended, np.nan, values)
        return values

    def value(self, quantity: Quantity) -> float | str | None:
        """Return the first row's value; None if it is undefined."""
        return self.column(quantity)[0]

    def column(self, quantity: Quantity) -> list[float | str | None]:
        """Return each row's value as a plain number or word; None where it is undefined."""
        if quantity.kind == "text":
            from planarkin.quantities.motions import motions

            return list(motions(self, quantity.name))
        return [value if math.isfinite(value) else None for value in self.get(quantity).tolist()]

    def raw(self, quantity: Quantity) -> Real:
        """Return a quantity in the model's units; one entry may stand for all rows."""
        if quantity.part:
            return self._part(quantity)
        if quantity.owner == "point":
            return self._point(quantity.name, quantity.field)
        if quantity.owner == "pair":
            return self._pair(quantity)
        if quantity.owner == "link":
            return self._link(quantity.name, quantity.field)
        if quantity.owner == "joint":
            return self._grouped("joint", quantity.name, self._joint)[quantity.field]
        from planarkin.quantities.dynamics import reduced

        return self._grouped("drive", "", lambda _: reduced(self))[quantity.field]

    @cached_property
    def ended(self) -> Real | None:
        """Which rows are at a limit position, if any is."""
        kinematics = self.kinematics
        stops = [end.u for end in kinematics.branch.ends if end]
        if not stops:
            return None
        near = AT_LIMIT * kinematics.program.unit
        rows: Real = np.any([np.abs(self.rows.u - stop) <= near for stop in stops], axis=0)
        return rows if rows.any() else None

    @cached_property
    def dust(self) -> tuple[Real, Real, Real]:
        """How small a length, a speed and an acceleration must be to count as 0."""
        noise = self.graph.remoteness
        if any(course.bridges for course in self.kinematics.branch.courses):
            noise *= _BRIDGE_DUST
        scales = ZERO + self.graph.size, *drive_scales(self.state)
        length, rate, second = (noise * d * scale for d, scale in zip(_DUST, scales, strict=True))
        return length, rate, second

    def vector(self, point: str, order: int) -> Vector:
        """Return a point's position (0), velocity (1) or acceleration (2), free of dust."""
        return paired(*self._xy(point, order))

    def spin(self, link: str, order: int) -> Real:
        """Return a link's ω (1) or α (2), free of dust."""
        spin = self.state.frames[self.graph.index[link]].spin
        return cleaned(spin.omega if order == 1 else spin.alpha, self.dust[order] / self.graph.size)

    def anchor(self, link: str) -> Kin:
        """Return the motion of one point of a link, free of dust."""
        kin = self.state.frames[self.graph.index[link]].anchor
        return Kin(*(paired(*_components(part, d)) for part, d in zip(kin, self.dust, strict=True)))

    def _grouped(self, group: str, name: str, compute: Callable[[str], Fields]) -> Fields:
        if (group, name) not in self._groups:
            self._groups[group, name] = compute(name)
        return self._groups[group, name]

    def _xy(self, point: str, order: int) -> tuple[Real, Real]:
        if (point, order) not in self._vectors:
            vector = self.state.point(point)[order]
            self._vectors[point, order] = _components(vector, self.dust[order])
        return self._vectors[point, order]

    def _point(self, name: str, field: str) -> Real:
        if field in ("a_t", "a_n", "rho"):
            return self._grouped("path", name, self._along_path)[field]
        x, y = self._xy(name, "va".find(field[0]) + 1)
        if field[-1] in "xy":
            return x if field[-1] == "x" else y
        size: Real = np.hypot(x, y)
        return size if len(field) == 1 else np.where(size > 0, _wrapped(np.arctan2(y, x)), np.nan)

    def _along_path(self, name: str) -> Fields:
        v, a = self.vector(name, 1), self.vector(name, 2)
        speed = np.abs(v)
        split = a * v.conj() / speed
        dust = self.dust[2] + np.abs(a) * self.dust[1] / speed / 100  # v's direction is noisy too
        normal = cleaned(np.abs(split.imag), dust)
        rho = np.where(normal > 0, speed * speed / normal, np.nan)
        return {"a_t": cleaned(split.real, dust), "a_n": normal, "rho": rho}

    def _link(self, name: str, field: str) -> Real:
        if field in ("omega", "alpha"):
            return self.spin(name, 1 if field == "omega" else 2)
        if field != "angle":
            return self._grouped("centres", name, self._centres)[field]
        start, first = self.graph.angles[name], self.kinematics.program.drives[0]
        if first.angular and first.target == name and self.graph.index[first.relative_to] == 0:
            start = self.graph.starts[0]
        angle = start + self.state.angle(self.graph.index[name])
        return _wrapped(angle) if self.wrap else cleaned(angle, 1e-13)

    def _centres(self, name: str) -> Fields:
        z, v, a = self.anchor(name)
        omega, alpha = self.spin(name, 1), self.spin(name, 2)
        fields = {}
        for key, rate, turning in (("ic", v, 1j * omega), ("ac", a, 1j * alpha - omega * omega)):
            arm = np.where(turning == 0, complex(np.nan, np.nan), rate / turning)
            dust = 10 * self.dust[0] * (1 + np.abs(arm) / self.graph.size)
            fields[f"{key}_x"], fields[f"{key}_y"] = _components(z - arm, dust)
        return fields

    def _pair(self, quantity: Quantity) -> Real:
        pose, field = self.graph.pose, quantity.field
        length = ZERO + abs(pose[quantity.ends[0]] - pose[quantity.ends[1]])
        omega, alpha = self.spin(quantity.link, 1), self.spin(quantity.link, 2)
        if field in ("length", "omega", "alpha"):
            return {"length": length, "omega": omega, "alpha": alpha}[field]
        rates = {
            "v": omega,
            "a_n": omega * omega,
            "a_t": alpha,
            "a": np.hypot(omega * omega, alpha),
        }
        size: Real = np.abs(rates[field]) * length
        return size

    def _joint(self, name: str) -> Fields:
        state, track, dust = self.state, self.graph.tracks[name], self.dust
        guide = state.frames[track.guide]
        carrier = guide.under(state.point(track.point).z)
        rate, second = state.rates(track.travel)
        rate = cleaned(rate, dust[1])
        omega = self.spin(self.graph.bodies[track.guide].name, 1)
        term = 2j * state.share(name) * omega * rate * self.direction(name)
        x, y = _components(term, 0.1 * dust[2])
        return {
            "s": cleaned(track.start + state.value(track.travel), dust[0]),
            "v_rel": rate,
            "a_rel": cleaned(second, dust[2]),
            "a_rel_n": rate * rate / track.radius if track.radius else ZERO,
            "v_carrier": cleaned(np.abs(carrier.v), dust[1]),
            "a_carrier": cleaned(np.abs(carrier.a), dust[2]),
            "coriolis": np.hypot(x, y),
            "coriolis_x": x,
            "coriolis_y": y,
        }

    def direction(self, joint: str) -> Vector:
        """Return the unit vector along a joint's path, the way that s grows."""
        track = self.graph.tracks[joint]
        return self.state.frames[track.rider].spin.turned(track.direction)

    @cached_property
    def _steady(self) -> Readings:
        state = (
            self.state if self.measures.analogues else self.kinematics.state(self.rows, "steady")
        )
        return Readings(self.kinematics, self.rows, self.measures, self.wrap, state)

    def _part(self, quantity: Quantity) -> Real:
        """Return an acceleration with the drives' own left out, or what those add to it."""
        whole = quantity._replace(part="")
        if quantity.part == "permanent":
            return self._steady.raw(whole)
        if quantity.field == "a":
            x, y = (self._part(quantity._replace(field=field)) for field in ("ax", "ay"))
            size: Real = np.hypot(x, y)
            return size
        dust = self.dust[2] / (self.graph.size if quantity.kind == "alpha" else 1)
        return cleaned(self.raw(whole) - self._steady.raw(whole), dust)
