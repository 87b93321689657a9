"""The mechanism with some values tried for its unknowns, kept on one assembly."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import NoSolutionError, PlanarkinError, Remark
from planarkin.language import symbols
from planarkin.model import reals
from planarkin.model.description import Found
from planarkin.model.drives.base import Drive
from planarkin.model.plane import TURN, Positions, Real
from planarkin.reading import units
from planarkin.reading.document import Document
from planarkin.reading.reader import Sought
from planarkin.results.measures import ANGULAR, KINDS, LINEAR
from planarkin.results.results import Results
from planarkin.results.study import Study
from planarkin.solving.pose.choice import Pose, find_pose, rough, telling_point
from planarkin.solving.pose.search import Search, spread
from planarkin.solving.ranges import is_endless
from planarkin.unknowns.freedoms import stand_ins

Values = Mapping[str, float]

_KINDS = {KINDS[name].typed[0]: name for name in (*LINEAR, "turn")}
_KINDS.update({units.OMEGA: "omega", units.EPSILON: "alpha", units.TIME: "time"})
_SI = {units.MASS: "kg", units.INERTIA: "kg*m^2", units.FORCE: "N", units.TORQUE: "N*m"}
_SI.update({units.STIFFNESS: "N/m", units.ENERGY: "J", units.POWER: "W"})
_RATES: tuple[Literal["speed", "acceleration"], ...] = ("speed", "acceleration")
_KEPT = 16
_HALVINGS = 20
_SEEDS = 24  # for each unknown that moves the pose
_ARBITRARY = 0.37  # an acceleration that nothing gives: not 0, lest a link seem to be at rest


class Trial(NamedTuple):
    """A solved mechanism. `strain` is how far its pose is from the one foreseen, of its size."""

    study: Study
    results: Results
    strain: float


def turns_of(results: Results) -> float:
    """Return how far an instant is from the pose: in turns, or as many girths of the mechanism."""
    kinematics = results.kinematics
    if is_endless(kinematics):  # no way is followed to it
        return 0.0
    return abs(float(results.rows.u[0])) / (TURN * kinematics.schedule.unit)


class OutOfTrialsError(Exception):
    """The search has reached its limit."""


class Trials:
    """Reads and solves the file again for each set of values. A pose follows on from the others."""

    def __init__(self, study: Study) -> None:
        self.stated, self.description = study, study.description
        self.unknowns = list(study.document.unknowns)
        self.line = next((known.line for known in study.document.known), 1)
        self.drives: list[Drive] = []  # for the freedoms of a file without any
        self.accelerated, self.count = True, 0
        self.turns = 0.0  # how far the last trial has gone from its pose
        self.unloaded = False  # whether the loads are left out, as they may be for a geometry
        # Whether each trial means integrating a motion in time, which is costly.
        self.integrating = any(drive.effort for drive in self.description.drives)
        marks = spread([*self.description.placed.values(), *self.description.hints.values()])
        self.size = max(marks, Search(self.description, list(self.description.conditions)).size)
        self.posing = [one for one in self.unknowns if self._moves_pose(one)]
        self.scales = {one.name: self._scale(one) for one in self.unknowns}
        self._poses: dict[tuple[float, ...], Pose] = {}
        self._recent: dict[tuple[float, ...], Trial | None] = {}
        self._read: tuple[Values, Document] | None = None  # the last, by all but the rates
        self._first: Pose | None = None

    def _moves_pose(self, one: Sought) -> bool:
        at_time = one.role == "time" and self.description.instant is None
        return at_time or one.role in ("param", "position")

    def is_rate(self, one: Sought) -> bool:
        """Tell whether an unknown is a drive's rate that moves nothing else than other rates."""
        return one.role in ("speed", "acceleration") and self.description.instant is None

    def is_length(self, one: Sought) -> bool:
        """Tell whether an unknown is a dimension of the mechanism."""
        return one.role == "param" and one.kind is units.LENGTH

    def period(self, one: Sought) -> float | None:
        """Return a whole turn of an unknown angle."""
        if one.kind is not units.ANGLE or any(
            d.profile or d.onset or d.governed for d in self.description.drives
        ):
            return None
        scope = self.stated.document.scope
        return TURN / (scope.number(f"1 {one.unit}", units.ANGLE) if one.role == "param" else 1)

    def _scale(self, one: Sought) -> float:
        if period := self.period(one):
            return period / TURN
        linear = one.kind and one.kind.dimension.length and not one.unit
        return abs(one.near or 0) or (self.size if linear else 1.0)

    def _free(self, drives: list[Drive]) -> None:
        """Take some drives for the freedoms, with their rates unknown."""
        self.drives = drives
        for index, drive in enumerate(drives):
            for order, role in enumerate(_RATES):
                kind = KINDS[(ANGULAR if drive.angular else LINEAR)[order + 1]].typed[0]
                label = f"{symbols.letter(order + 1, drive.angular)} of {drive.subject}"
                self.unknowns.append(
                    one := Sought(
                        f"{index}.{role}", label, role, self.line, kind, drive=index, value=1.0
                    )
                )
                self.scales[one.name] = self._scale(one)

    def without_accelerations(self, values: Values) -> dict[str, float]:
        """Leave the freedoms' accelerations undefined, and return the values without them."""
        self.accelerated = False
        self.unknowns = [one for one in self.unknowns if one.role != "acceleration"]
        self.scales = {one.name: self.scales[one.name] for one in self.unknowns}
        return {name: values[name] for name in self.scales}

    def starts(self) -> Iterator[tuple[dict[str, float], Pose]]:
        """Yield values that give a pose, led by those whose pose is nearest to the hints."""
        usual = {one.name: one.value for one in self.unknowns}
        hints, chance, waiting = self.description.hints, random.Random(0), []
        open_ones = [one for one in self.posing if one.near is None]
        count = _SEEDS * min(len(self.posing), 4) or 1
        for attempt in range(count):
            values = dict(usual)
            for one in self.posing:
                number = (
                    attempt if len(self.posing) == 1 or not attempt else chance.randrange(_SEEDS)
                )
                values[one.name] = self._start(
                    one, number if one in open_ones else min(number, attempt)
                )
            with suppress(PlanarkinError):
                description = self.stated.document.again(values).description
                pose = find_pose(description, self.stated.assembly, reasons=False)
                if not (hints and open_ones):
                    yield values, pose
                    continue
                cost = sum(abs(pose.at[point] - hint) ** 2 for point, hint in hints.items())
                waiting.append((round(cost / self.size**2, 9), attempt, values, pose))
        yield from (one[2:] for one in sorted(waiting, key=lambda one: one[:2]))

    def _start(self, one: Sought, number: int) -> float:
        """Return one of the values to start from; the earlier, the likelier."""
        scale, step = self.scales[one.name], (number + 1) // 2 * (1 - number % 2 * 2)
        if one.near is not None:
            return float(one.near + scale * 0.005 * step * abs(step))
        if period := self.period(one):
            return period * (number * 7 % _SEEDS + 0.3) / _SEEDS
        if one.role in ("time", "position"):
            return scale * (0.03 + 0.02 * number**2 if one.role == "time" else 0.53 + 0.2 * step)
        return float(scale * 0.53 * 1.4**step)

    def start_from(self, values: Values, pose: Pose) -> None:
        """Keep to the assembly of a pose from now on. A file with no drive gets its stand-ins."""
        self._poses, self._first = {self._key(values): pose}, pose
        for one in self.posing:
            if one.role == "param" and one.near is None and not self.period(one):
                self.scales[one.name] = abs(values[one.name]) or self.scales[one.name]
        if self.description.driveless and not self.drives:
            self._free(stand_ins(self.document(values).description, pose, self.line))

    def while_moving(self, values: Values) -> dict[str, float]:
        """Return the values with an unknown time before the loads have brought all to rest.

        Nothing depends on the time after that, so a search could not start there.
        """
        name = next((one.name for one in self.unknowns if one.role == "time"), None)
        if name and self.integrating:
            for share in (0.5**k for k in range(_HALVINGS)):
                time, scale = share * values[name], share * self.scales[name]
                trial = self.at({**values, name: time + scale / 10})
                if trial and np.any(trial.results.samples.inputs[0][1:]):
                    self.scales[name] = scale
                    return {**values, name: time}
        return dict(values)

    def _key(self, values: Values) -> tuple[float, ...]:
        return tuple(values[one.name] for one in self.posing)

    def document(self, values: Values) -> Document:
        """Return the file as if the values had been typed."""
        stated, rates = self.stated.document, [one for one in self.unknowns if self.is_rate(one)]
        others = {
            one.name: values.get(one.name, one.value) for one in self.unknowns if one not in rates
        }
        # A motion from the pose is the same for any instant, so it is integrated only once.
        moves_on = [one.name for one in self.unknowns if one.role == "time"]
        instant = self.description.instant
        if moves_on and instant is not None:
            instant = others.pop(moves_on[0])
        if self._read is None or self._read[0] != others:
            self._read = others, stated.again(others) if others else stated
        document = self._read[1]
        if not moves_on:
            instant = document.description.instant
        drives = list(self.drives or document.description.drives)
        for one in rates:
            rate: dict[str, Any] = {one.role: values.get(one.name, one.value)}
            drives[one.drive] = replace(drives[one.drive], **rate)
        for index, drive in enumerate(() if self.accelerated else drives):
            lever = 1.0 if drive.angular else self.size
            drive.acceleration = _ARBITRARY * (index + 1) * (drive.speed**2 / lever or lever)
        if self.unloaded:
            drives = [replace(drive, running=None) for drive in drives]
            document = document._replace(description=document.description._replace(loads=()))
        found = tuple(self.found(one, values.get(one.name, one.value)) for one in stated.unknowns)
        return document._replace(
            description=document.description._replace(
                drives=tuple(drives), found=found, accelerated=self.accelerated, instant=instant
            )
        )

    @staticmethod
    def found(one: Sought, value: float) -> Found:
        """Return an unknown's value as it is given out."""
        if one.unit or one.kind not in _KINDS:
            return Found(one.name, value, unit=one.unit or _SI.get(one.kind or units.NUMBER, ""))
        in_degrees = one.role == "param" and one.kind is units.ANGLE
        return Found(one.name, reals.radians(value) if in_degrees else value, _KINDS[one.kind])

    def shown(self, one: Sought, value: float) -> str:
        """Return an unknown's value with its unit, for a message."""
        _, number, kind, unit = self.found(one, value)
        measures = self.stated.measures()
        return f"{number * measures.factor(kind) + 0.0:.6g} {unit or measures.unit(kind)}".rstrip()

    def at(self, values: Values) -> Trial | None:
        """Return the mechanism with some values; None if there is none."""
        if (key := tuple(values.values())) not in self._recent:
            self.count += 1
            if self.count > limits.TRIALS:
                raise OutOfTrialsError
            if len(self._recent) > _KEPT:
                del self._recent[next(iter(self._recent))]
            self._recent[key] = None
            with suppress(PlanarkinError):
                self._recent[key] = self.solved(values)
        return self._recent[key]

    def solved(self, values: Values) -> Trial:
        """Return the mechanism with some values, or raise why there is none."""
        document, key, strain = self.document(values), self._key(values), 0.0
        if key not in self._poses:
            hints = self._foreseen(np.array(key))
            pose = find_pose(document.description._replace(hints=hints), reasons=False)
            strain = max(abs(pose.at[point] - hint) for point, hint in hints.items()) / pose.size
            self._poses[key] = pose
        study = Study(document, self.stated.file, pose=self._poses[key])
        rates = not study.kinematics.dead
        trial = Trial(study, study.instant(rates=rates), strain)
        self.turns = turns_of(trial.results)
        return trial

    def forget(self, values: Values) -> None:
        """Drop a pose that may be on another assembly."""
        if len(self._poses) > 1:
            self._poses.pop(self._key(values), None)
        self._recent.clear()

    def _foreseen(self, key: Real) -> Positions:
        """Return the pose on the line through the two nearest: it leads across a change point."""
        poses = list(self._poses.values())
        offsets = np.array(list(self._poses)) - key
        for column, one in enumerate(self.posing):
            if period := self.period(one):
                offsets[:, column] = (offsets[:, column] + period / 2) % period - period / 2
            offsets[:, column] /= self.scales[one.name]
        nearest = int(np.argmin(distances := np.linalg.norm(offsets, axis=1)))
        apart = np.linalg.norm(offsets - offsets[nearest], axis=1)
        usable = np.where((apart > 0) & (apart >= distances[nearest] / 4), distances, np.inf)
        other, share = int(np.argmin(usable)), 0.0
        if np.isfinite(usable[other]):
            along = offsets[other] - offsets[nearest]
            share = -float(offsets[nearest] @ along / (along @ along))
        first, second = poses[nearest].at, poses[other].at
        return {p: first[p] + share * (second[p] - first[p]) for p in self.description.points}

    def final(self, values: Values) -> Study:
        """Return the mechanism as it is given out, with the warnings of its own pose."""
        study = self.solved(values).study
        pose, description = study.kinematics.pose, study.description
        assert self._first is not None
        if self.posing:
            warnings = self._first.warnings
            with suppress(NoSolutionError):
                hinted = find_pose(description, self.stated.assembly, reasons=False)
                places = [{p: one.at[p] for p in description.points} for one in (pose, hinted)]
                point = telling_point(places[0], places[1], pose.size)
                if abs(pose.at[point] - hinted.at[point]) < 1e-6 * pose.size:
                    warnings = hinted.warnings
                else:
                    kept, typed = (rough(one.at[point], pose.size) for one in (pose, hinted))
                    text = (
                        f"the assembly was kept in the search for the unknowns, and has {point} at "
                        f"{kept}; typed in, their values would put it at {typed}.\nIf that is "
                        "meant, give hints and `near` values for the position that is sought."
                    )
                    warnings = [Remark(text, description.points[point])]
            pose = pose._replace(warnings=warnings)
        return Study(study.document, study.file, self.stated.assembly, pose)
