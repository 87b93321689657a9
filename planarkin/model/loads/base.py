"""The interface of a load kind, and what a load may ask of the motion."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple, Protocol

from planarkin.model.formulas import Formula
from planarkin.model.plane import Real, Segment, Vector


class Probe(NamedTuple):
    """A position or a velocity that a load depends on, in the model's units."""

    name: str
    order: int
    read: Callable[[Any], Real]  # from the samples that a `Movement` stands for
    shown: Callable[[float], str]  # a value with its unit, for a message
    kind: str  # what it measures

    @property
    def wraps(self) -> bool:
        """Whether it is a direction, so that whole turns count for nothing."""
        return self.kind == "angle"


class Movement(Protocol):
    """The mechanism at some rows."""

    strict: bool  # else the rows are only tried, and a load that has no value is not refused

    def read(self, probe: Probe) -> Real:
        """Return a probe's value."""

    def place(self, point: str) -> Vector:
        """Return where a point is, in metres."""

    def angle(self, link: str) -> Real:
        """Return a link's angle, with whole turns counted."""

    def piece(self, switch: object, number: Real, value: Real) -> Real:
        """Say which smooth piece of a switch each row is on, and return the piece to use.

        The `number` rises with the probe's `value`. An integrator holds it over a step.
        """


class Magnitude(Protocol):
    """A signed size, in SI."""

    closed: bool  # whether it is a number or a formula
    rows: Sequence[tuple[float, float]]  # of its table, if it has one

    @property
    def formula(self) -> Formula | None:
        """Its formula in the time and the drive's coordinate, if it has one."""

    @property
    def constant(self) -> float | None:
        """Its value, unless that varies."""

    @property
    def periods(self) -> list[tuple[Probe, float]]:
        """What it repeats with, and after how much of that."""

    @property
    def probes(self) -> list[Probe]:
        """What it depends on."""

    def repeats(self, first: Movement, second: Movement) -> bool:
        """Tell whether all goes on from some rows as it did from the first."""

    def at(self, movement: Movement, acting: Real | bool = True) -> Real:
        """Return its values. It need have none in the rows where it is not `acting`."""


class Switch(Protocol):
    """A condition on the motion."""

    probe: Probe
    by_speed: bool  # whether it depends on how fast the motion is, beyond its sense
    bounds: tuple[tuple[float, bool], ...]  # the lower and the upper, and whether each is included

    def holds(self, movement: Movement) -> Real:
        """Tell in which rows it holds."""

    def repeats(self, first: Movement, second: Movement) -> bool:
        """Tell whether all goes on from some rows as it did from the first."""


class Bearer(NamedTuple):
    """What a load acts on: a link, or a slider's block. With no name, its point decides."""

    name: str = ""
    block: bool = False


class Applied(NamedTuple):
    """A force in N at a point, or without a point a torque in N·m."""

    bearer: Bearer
    point: str | None
    value: Vector


class Application(NamedTuple):
    """Where and how a load acts, as a problem states it."""

    kind: Literal["force", "torque", "spring"]
    points: tuple[str, ...] = ()
    bearer: Bearer = Bearer()
    axes: Sequence[complex] = ()  # of each size
    base: Segment | str | None = None  # that the axes turn with
    spring: tuple[float, float] = (0.0, 0.0)  # the stiffness and the free length, in SI


class Load(ABC):
    """A load acts wherever all of its switches hold."""

    def __init__(self, line: int, when: tuple[Switch, ...], *sizes: Magnitude) -> None:
        self.line, self.when, self.sizes = line, when, sizes

    @property
    def smooth(self) -> bool:
        """Whether it follows from the position without any jump, corner or pulse."""
        return not self.when and all(size.constant is not None for size in self.sizes)

    @property
    def closed(self) -> bool:
        """Whether it is a formula of the position and the rates, which needs no table or stroke."""
        stroked = any(probe.name.endswith(".fraction") for probe in self.probes)
        return all(size.closed for size in self.sizes) and not stroked

    @property
    def probes(self) -> list[Probe]:
        """What its sizes and its switches depend on."""
        return [*(p for size in self.sizes for p in size.probes), *(one.probe for one in self.when)]

    def repeats(self, first: Movement, second: Movement) -> bool:
        """Tell whether its sizes and its switches go on from some rows as from the first."""
        parts: list[Magnitude | Switch] = [*self.sizes, *self.when]
        return all(part.repeats(first, second) for part in parts)

    def acts(self, movement: Movement) -> list[Applied]:
        """Return its forces and torques."""
        acting: Real | bool = True
        for switch in self.when:
            acting = acting & switch.holds(movement)
        found = self.applied(movement, [size.at(movement, acting) for size in self.sizes])
        return [one._replace(value=one.value * acting) for one in found] if self.when else found

    @abstractmethod
    def application(self) -> Application:
        """Return where and how it acts."""

    @abstractmethod
    def applied(self, movement: Movement, sizes: list[Real]) -> list[Applied]:
        """Return what it exerts where it acts, given the values of its sizes."""

    def potential(self, movement: Movement) -> Real | None:
        """Return the energy that it holds in J, if its work depends on the position alone."""
        return None
