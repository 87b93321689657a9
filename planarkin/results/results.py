"""The value of any quantity at some rows, computed only when it is asked for."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from planarkin.model.plane import Real, Vector
from planarkin.results.fields import (
    Dust,
    Fields,
    LinkFields,
    PointFields,
    cleaned,
    components,
    pair_field,
    wrapped,
)
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity
from planarkin.solving.branch.history import rows_at
from planarkin.solving.frames import STILL, ZERO, Kin, State, paired
from planarkin.solving.kinematics import Kinematics, Rows

# Below these shares of what the drives alone would give a body of the mechanism's size, a place,
# a rate and a second rate are rounding dust, and so 0. Each is some thousand roundings.
_DUST = (2e-13, 1e-12, 1e-11)
_BRIDGE_DUST = 50  # how much more a branch with change points leaves
_LIMIT_DUST = 1e-9  # of a place at a limit position, which a general group only extrapolates to
_STATIC = {"x", "y", "angle", "s", "length", "motion"}  # defined even at a limit position


def drive_scales(state: State) -> tuple[Real, Real]:
    """Return the speed and acceleration that the drives give a body of the mechanism's size."""
    size, speed, acceleration = state.graph.size, ZERO, ZERO
    for drive, jet in zip(state.graph.description.drives, state.inputs, strict=True):
        lever = size if drive.angular else 1.0
        speed, acceleration = speed + lever * abs(jet[1]), acceleration + lever * abs(jet[2])
    return speed, acceleration + speed * speed / size


class Results:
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
        self._points: dict[str, PointFields] = {}
        self._links: dict[str, LinkFields] = {}
        self._joints: dict[str, Fields] = {}

    def get(self, quantity: Quantity) -> Real:
        """Return a number for each row, in the output's units."""
        with np.errstate(all="ignore"):
            values = self.scaled(quantity)
        return values if values.size == self.rows.u.size else np.full(self.rows.u.size, values[0])

    def scaled(self, quantity: Quantity) -> Real:
        """Return a quantity in the output's units; one entry may stand for all rows."""
        values = self.raw(quantity)
        if (factor := self.measures.factor(quantity.kind)) != 1:
            values = values * factor
        if self.ended is not None and quantity.field not in _STATIC:
            values = np.where(self.ended, np.nan, values)
        return values

    def value(self, quantity: Quantity) -> float | str | None:
        """Return the first row's value; None if it is undefined."""
        return self.column(quantity)[0]

    def column(self, quantity: Quantity) -> list[float | str | None]:
        """Return each row's value as a plain number or word; None where it is undefined."""
        if quantity.kind == "text":
            from planarkin.results.motions import motions

            return list(motions(self, quantity.name))
        return [value if math.isfinite(value) else None for value in self.get(quantity).tolist()]

    def raw(self, quantity: Quantity) -> Real:
        """Return a quantity in the model's units; one entry may stand for all rows."""
        owner, name, field = quantity[:3]
        if quantity.part:
            return self._part(quantity)
        if owner == "point":
            return self._point(name).field(field)
        if owner == "link":
            return self.angle(name) if field == "angle" else self.link(name).field(field)
        if owner == "pair":
            link, (one, two) = self.link(quantity.link), quantity.ends
            length = ZERO + abs(self.graph.pose[one] - self.graph.pose[two])
            return pair_field(field, length, link.omega, link.alpha)
        return (self.joint(name) if owner == "joint" else self.reduced)[field]

    @cached_property
    def ended(self) -> Real | None:
        """Which rows are at a limit position, if any is."""
        return rows_at(self.kinematics.branch.ends, self.rows.u, self.kinematics.schedule.unit)

    @cached_property
    def dust(self) -> Dust:
        """How small a length, a speed and an acceleration must be to count as 0."""
        noise = self.graph.remoteness
        if any(history.bridges for history in self.kinematics.branch.histories):
            noise *= _BRIDGE_DUST
        scales = ZERO + self.graph.size, *drive_scales(self.state)
        length, rate, second = (noise * d * scale for d, scale in zip(_DUST, scales, strict=True))
        if self.ended is not None:
            length = np.where(self.ended, _LIMIT_DUST * self.graph.size, length)
        return length, rate, second

    def vector(self, point: str, order: int) -> Vector:
        """Return a point's position (0), velocity (1) or acceleration (2), free of dust."""
        return paired(*self._point(point).xy(order))

    def spin(self, link: str, order: int) -> Real:
        """Return a link's ω (1) or α (2), free of dust."""
        return self.link(link).field("omega" if order == 1 else "alpha")

    def anchor(self, link: str) -> Kin:
        """Return the motion of one point of a link, free of dust."""
        return self.link(link).anchor

    def angle(self, link: str) -> Real:
        """Return a link's angle in radians."""
        start, first = self.graph.angles[link], self.kinematics.schedule.drives[0]
        if first.angular and first.target == link and self.graph.index[first.relative_to] == 0:
            start = self.graph.starts[0]
        angle = start + self.state.angle(self.graph.index[link])
        dust = self.dust[0] / self.graph.size
        return wrapped(angle, dust) if self.wrap else cleaned(angle, dust)

    def direction(self, joint: str) -> Vector:
        """Return the unit vector along a joint's path, the way that s grows."""
        track = self.graph.tracks[joint]
        return self.state.frames[track.rider].spin.turned(track.direction)

    def joint(self, name: str) -> Fields:
        """Return the fields of a joint with a path, in the model's units."""
        if name in self._joints:
            return self._joints[name]
        state, track, dust = self.state, self.graph.tracks[name], self.dust
        guide = state.frames[track.guide]
        carrier = guide.under(state.point(track.point).z)
        rate, second = state.rates(track.travel)
        rate, x, y = cleaned(rate, dust[1]), ZERO, ZERO
        if guide.spin is not STILL:
            term = state.coriolis(guide.spin, rate * self.direction(name), name)
            x, y = components(term, dust[2])
        self._joints[name] = {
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
        return self._joints[name]

    @cached_property
    def reduced(self) -> Fields:
        """The fields of the dynamic model."""
        from planarkin.results.dynamics import reduced

        return reduced(self)

    def _point(self, name: str) -> PointFields:
        if name not in self._points:
            self._points[name] = PointFields(self.state.point(name), self.dust)
        return self._points[name]

    def link(self, name: str) -> LinkFields:
        """Return the fields of a link, in the model's units."""
        if name not in self._links:
            _, kin, spin = self.state.frames[self.graph.index[name]]
            self._links[name] = LinkFields(kin, spin.omega, spin.alpha, self.dust, self.graph.size)
        return self._links[name]

    @cached_property
    def _steady(self) -> Results:
        state = (
            self.state if self.measures.analogues else self.kinematics.state(self.rows, "steady")
        )
        return Results(self.kinematics, self.rows, self.measures, self.wrap, state)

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
