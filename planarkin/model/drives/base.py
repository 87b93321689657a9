"""The interface of a drive kind."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import NoSolutionError
from planarkin.model.conditions import Condition, Source
from planarkin.model.drives.supply import Effort, Running
from planarkin.model.formulas import Formula, Operation, Value
from planarkin.model.functions import Function, Law
from planarkin.model.graph import Graph
from planarkin.model.onset import Onset, integrated
from planarkin.model.pairs import Actuator
from planarkin.model.plane import Segment, bearing, way_of
from planarkin.model.reals import row


class Orientation(NamedTuple):
    """What a link's angle is measured by: a segment (or +x), and an angle to add."""

    segment: Segment | None
    angle: float
    own: bool = True  # else the link has no mark, and only a drive says how it stands


Orient = Callable[[str], Orientation]


@dataclass(eq=False, repr=False, kw_only=True)
class Drive(ABC):
    """One driven coordinate. A kind says which; how it goes with time is the same for all."""

    angular: ClassVar[bool] = False
    least: ClassVar[float] = -math.inf  # the coordinate must be above this

    line: int
    position: float | None = None
    speed: float = 0.0
    acceleration: float = 0.0
    law: Law | None = None  # the coordinate as a function of time
    profile: Function | None = None  # the speed as a function of the coordinate
    onset: Onset | None = None  # the motion from the pose at t = 0, of which `started` makes a law
    effort: Effort | None = None  # from which the dynamics make a `law`
    running: Running | None = None  # from which they make a `profile`
    senses: tuple[str, str] = ("", "")  # such as `down`, in place of the signs of the two rates
    rpm: bool = False  # whether its speed is typed in revolutions per minute

    @property
    def timed(self) -> bool:
        """Whether it follows time."""
        return bool(self.law or self.onset or self.effort)

    @property
    def governed(self) -> bool:
        """Whether the masses and the loads decide its motion."""
        return bool(self.effort or self.running)

    @property
    def carried(self) -> str | None:
        """The point that it moves across the plane by itself."""
        return None

    @property
    def pinned(self) -> tuple[str, ...]:
        """The points at which a body of its own is pinned."""
        return (self.carried,) if self.carried else ()

    @property
    @abstractmethod
    def subject(self) -> str:
        """The name of what is driven."""

    @property
    @abstractmethod
    def label(self) -> str:
        """The coordinate's name in a sentence: `crank angle`."""

    @property
    def full_label(self) -> str:
        """The same, with any moving link that it is measured against."""
        return self.label

    @property
    def turned(self) -> tuple[str, str] | None:
        """The link whose angle it sets, and the link that this is measured against."""
        return None

    @abstractmethod
    def condition(self, source: Source, position: float, orient: Orient) -> Condition | None:
        """Return the equation that puts it at a position; None if there is no origin."""

    @abstractmethod
    def connect(self, graph: Graph, imposed: float | None) -> Actuator:
        """Describe it. Its coordinate is counted in the same turn as any that the file imposes."""

    def from_pose(self) -> Drive:
        """Return it moving on from the pose at t = 0, as it must when another drive does."""
        if self.timed:
            return self
        onset = Onset(None, Value(self.acceleration), self.speed, self.profile)
        return replace(self, onset=onset, profile=None, speed=0.0, acceleration=0.0)

    def started(self, actuator: Actuator) -> Drive:
        """Return it with what only the pose can settle: its rates' signs, and an onset's law."""
        if not (self.onset or any(self.senses)):
            return self
        first, second = (self.sign_of(sense, actuator) for sense in self.senses)
        speed, acceleration = first * self.speed, second * self.acceleration
        drive = replace(self, speed=speed, acceleration=acceleration, senses=("", ""))
        if onset := self.onset:
            drive.onset = onset = replace(
                onset,
                speed=onset.speed and _times(first, onset.speed),
                speed0=first * onset.speed0,
                acceleration=_times(second, onset.acceleration),
            )
            drive.law = integrated(onset, actuator.start)
        return drive

    def sign_of(self, sense: str, actuator: Actuator) -> float:
        """Return the sign that a sense such as `down` has along its path in the pose."""
        if not sense:
            return 1.0
        track = actuator.track
        assert track is not None
        share = (track.direction / way_of(sense)).real if way_of(sense) else 0.0
        if sense in ("cw", "ccw") and track.radius:
            share = 1.0 if sense == "ccw" else -1.0
        elif sense in ("cw", "ccw") and track.bend:
            share = np.sign(track.bend.arc.contour.area) * (1.0 if sense == "ccw" else -1.0)
        if abs(share) < 1e-9:
            raise NoSolutionError(
                f"'{sense}' does not say which way {self.subject} moves: its path runs at "
                f"{math.degrees(bearing(track.direction)):.4g}° in the pose.\n"
                "Give a sense that is along the path, or a sign.",
                self.line,
            )
        return math.copysign(1.0, share)

    def shown(self, position: float, unit: str, digits: int = 6) -> str:
        """Return a coordinate with its unit, for a message."""
        if self.angular:
            return f"{round(math.degrees(position), 9) + 0.0:.{digits}g}°"
        return f"{position + 0.0:.{digits}g} {unit}".rstrip()

    def stated(self, time: float) -> float | None:
        """Return its position as the file gives it, outright or by its law."""
        if self.position is not None or self.law is None or self.onset or self.effort:
            return self.position
        position: float = self.law.position(row(time)).item()
        if not abs(position) < limits.LARGEST:
            raise NoSolutionError(
                f"the law has no usable value at t = {time:g} s.\nCheck the formula and the time.",
                self.line,
            )
        return position


def _times(sign: float, formula: Formula) -> Formula:
    return formula if sign > 0 else Operation("*", (Value(sign), formula))


def drive_name(index: int) -> str:
    """Return what a drive is called in the names of quantities: `drive`, `drive2` and so on."""
    return f"drive{index + 1}" if index else "drive"


def drive_index(name: str) -> int:
    """Return which drive has a name."""
    return int(name.removeprefix("drive") or 1) - 1


def nearest(value: float, stated: float | None, period: float) -> float:
    """Return the value, give or take whole periods, that is nearest to any that is stated."""
    if stated is None or not period:
        return value
    off = math.remainder(value - stated, period)
    return stated if abs(off) < 1e-13 * period else stated + off
