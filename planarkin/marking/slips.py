"""The common slips, each with the answer that it leads to."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from planarkin.errors import PlanarkinError
from planarkin.language import symbols
from planarkin.language.catalogue import tr
from planarkin.language.nouns import unnumbered
from planarkin.language.numbers import unit_name
from planarkin.marking.reworking import CentreRule, Rework, Reworked
from planarkin.model.graph import GROUND
from planarkin.reading.units import LENGTH_UNITS
from planarkin.results.measures import FORCE_KINDS, LINEAR
from planarkin.results.motions import lasting_kind
from planarkin.results.names import Quantity, pair
from planarkin.results.results import Results, results_at
from planarkin.results.typed import Outcome, outcome, outcomes
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.pose.choice import Pose, assemblies

Candidate = tuple[str, Outcome]
Redone = list[tuple[str, Rework]]


class Slip(NamedTuple):
    """A slip's hint, and the answer to one question that it leads to."""

    hint: str
    outcome: Outcome
    carried: bool  # whether it is made once and spoils all that follows, or in this answer alone
    unitless: str = ""  # the hint without its unit, which it names as against the file's

    def hint_in(self, unit: float) -> str:
        """Return the hint for an answer in a unit that is so many of the file's."""
        return self.unitless if self.unitless and unit != 1 else self.hint


WRONG_SENSE = "the size is right, but the sense (the sign or direction) is wrong"
_CORIOLIS = {
    0.0: "the Coriolis term seems to be left out",
    0.5: "the Coriolis term seems to be halved: it is 2·ω·v_rel",
    -1.0: "the Coriolis term seems to be reversed: turn v_rel by 90° with the guide's ω",
}
_CENTRE = (
    "the instant centre seems to be used for accelerations; it has no velocity, but it accelerates"
)
_CENTRE_RULES: tuple[CentreRule, ...] = (
    lambda a, arm, spin: 1j * spin.alpha - spin.omega**2,  # with the true α
    lambda a, arm, spin: 1j * (a / arm).imag - spin.omega**2,  # with α from the known point
    lambda a, arm, spin: a / arm,  # in proportion to the distances, as velocities are
)
_MISREADINGS = (  # each with what it multiplies ω and ε by
    ("rpm and rad/s seem to be mixed up", 30 / math.pi, 1.0),
    ("deg/s and rad/s seem to be mixed up", 180 / math.pi, 1.0),
    ("deg/s and rad/s seem to be mixed up", 180 / math.pi, 180 / math.pi),
    ("the drive's {alpha} seems to be taken in the wrong sense", 1.0, -1.0),
    ("the drive seems to be turned in the wrong sense", -1.0, 1.0),
)
_IGNORED = (
    "the drive's acceleration seems to be ignored",
    "the drive's angular acceleration {alpha} seems to be ignored, which leaves only the normal "
    "part there",
)
_PARTS = {
    "a_n": "this is only the normal part of the acceleration",
    "a_t": "this is only the tangential part of the acceleration",
}
_TERMS = {
    "rel": "this is the relative part at {joint}, not the absolute motion",
    "carrier": "this is the carrier part at {joint}, not the absolute motion",
}
_ABOUT = "this is the motion of {point} relative to {base}, not its absolute motion"
_ABSOLUTE = "this is the absolute motion of {point}, not its relative or carrier part"
_OTHER_UNIT = "this seems to be in another length unit"
_MOST_ASSEMBLIES = 8
_MOST_LINKS = 8


def _is_force(quantity: Quantity) -> bool:
    forced = quantity.kind in FORCE_KINDS
    return forced and not (quantity.of_cycle or quantity.owner in ("unknown", "running"))


def _is_alike(first: Outcome, second: Outcome) -> bool:
    one, other = first.value, second.value
    return isinstance(one, float) and isinstance(other, float) and math.isclose(one, other)


def _redriven(hint: str, which: list[int], speed: float, acceleration: float) -> tuple[str, Rework]:
    """Return the slip of multiplying some drives' rates."""
    rework = Rework(drives=which, of_speed=speed, of_acceleration=acceleration)
    return tr(hint, alpha=symbols.letter(2, True)), rework


class Slips:
    """The wrong answers that one solved variant invites. Each slip is worked out once."""

    def __init__(self, true: Results) -> None:
        self.true, self.graph, self.description = true, true.graph, true.kinematics.description
        self._found: dict[Quantity, dict[object, Slip]] = {}
        self._rows: dict[Quantity, list[Outcome]] = {}

    @property
    def _sought(self) -> bool:
        """Whether the drives' rates were found or integrated, so that a slip would change them."""
        description = self.description
        governed = any(drive.governed for drive in description.drives)
        return bool(description.found or description.driveless or description.instant or governed)

    def candidates(self, quantity: Quantity) -> dict[object, Slip]:
        """Return the slips, the likelier first. One slip has one key for all quantities."""
        if quantity not in self._found:
            self._found[quantity] = self._tried(quantity, rare=True)
        return self._found[quantity]

    def common(self, quantity: Quantity) -> list[Slip]:
        """Return the slips that any class makes. A Coriolis term of 0 is there to be left out."""
        found = list(self._tried(quantity, rare=False).values())
        guided = any(track.guide for track in self.graph.tracks.values())
        if guided and quantity.spec.order == 2 and not self._has_coriolis:
            own = outcome(self.true, quantity)
            found += [Slip(tr(hint), own, True) for hint in _CORIOLIS.values()]
        return found

    def _tried(self, quantity: Quantity, rare: bool) -> dict[object, Slip]:
        found: dict[object, Slip] = {}

        def carried(slipped: list[tuple[str, Results]]) -> None:
            for hint, results in slipped:
                with suppress(PlanarkinError):  # the slip may take a load off its table
                    found[results] = Slip(hint, outcome(results, quantity), True)

        def alone(slipped: Iterable[Candidate], unitless: str = "") -> None:
            found.update(
                {(h, k): Slip(h, one, False, unitless) for k, (h, one) in enumerate(slipped)}
            )

        redone = not (quantity.of_cycle or quantity.owner == "unknown" or self._sought)
        second = quantity.spec.order == 2 and redone
        with np.errstate(all="ignore"):
            carried(self._misloaded if _is_force(quantity) else [])
            found.update(self._worked_through("accelerations", quantity) if second else ())
            alone(() if quantity.of_cycle else self._parts(quantity))
            found.update(self._worked_through("normals", quantity) if second and rare else ())
            split = not quantity.of_cycle and (rare or not self._is_on_driven_link(quantity))
            alone(self._at_joints(quantity) if split else ())
            if rare:
                alone(() if quantity.of_cycle else self._relative(quantity))
                if redone:
                    found.update(self._worked_through("drives", quantity))
                    carried(self._assemblies)
                alone(self._units(quantity), tr(_OTHER_UNIT) if quantity.kind in LINEAR else "")
        return {k: slip for k, slip in found.items() if isinstance(slip.outcome.value, float)}

    def _is_on_driven_link(self, quantity: Quantity) -> bool:
        """Tell whether it is of a point such as a crank pin, which no one finds by its parts."""
        driven = {one.bodies[0] for one in self.graph.actuators if not one.track}
        return quantity.owner == "point" and not driven.isdisjoint(
            self.graph.holders[quantity.name]
        )

    @cached_property
    def _has_coriolis(self) -> bool:
        return any(self.true.value(Quantity("joint", n, "coriolis")) for n in self.graph.tracks)

    @cached_property
    def _misloaded(self) -> list[tuple[str, Results]]:
        from planarkin.marking.loading_slips import misloaded

        return misloaded(self.true)

    @cached_property
    def _reworks(self) -> list[tuple[str, str, Rework]]:
        """The kind and hint of each slip that is worked through. They are solved together."""
        angular = [k for k, drive in enumerate(self.description.drives) if drive.angular]
        kinds = {
            "accelerations": self._accelerations(),
            "normals": self._centres() + self._without_normals(),
            "drives": [_redriven(hint, angular, *by) for hint, *by in _MISREADINGS if angular],
        }
        return [(kind, *one) for kind, own in kinds.items() for one in own]

    @cached_property
    def _reworked(self) -> Results:
        samples = Reworked(self.true.samples, [rework for _, _, rework in self._reworks])
        if self.description.has_dynamics:
            from planarkin.results.dynamics.loading import looked_at

            looked_at(samples)
        return Results(samples, self.true.measures, wrap=True)

    def _worked_through(self, kind: str, quantity: Quantity) -> Iterator[tuple[int, Slip]]:
        """Yield the slips of one kind, each under the number of its row."""
        rows = [k for k, (own, _, _) in enumerate(self._reworks) if own == kind]
        slipped = self._outcomes(quantity) if rows else []
        wheels = {rim.body for own in self.graph.pairs.values() for rim in own.rims}
        for row in rows:
            _, hint, rework = self._reworks[row]
            # Where leaving out a normal part gives the same, that is likelier, but for a wheel.
            if rework.centre and rework.centre[0] not in wheels:
                alike = (
                    k
                    for k in rows
                    if self._reworks[k][2].no_normal and _is_alike(slipped[k], slipped[row])
                )
                hint = self._reworks[next(alike, row)][1]
            elif kind == "accelerations" and rework.drives and _is_force(quantity):
                hint = tr(_IGNORED[0])  # a force has no normal part
            yield row, Slip(hint, slipped[row], True)

    def _outcomes(self, quantity: Quantity) -> list[Outcome]:
        if quantity not in self._rows:
            self._rows[quantity] = [Outcome(None)] * len(self._reworks)
            with suppress(PlanarkinError, np.linalg.LinAlgError):
                self._rows[quantity] = outcomes(self._reworked, quantity)
        return self._rows[quantity]

    def _accelerations(self) -> Redone:
        shares = _CORIOLIS.items() if self._has_coriolis else ()
        found = [(tr(hint), Rework(coriolis=share)) for share, hint in shares]
        accelerating = [k for k, jet in enumerate(self.true.state.inputs) if jet[2][0]]
        for ignored in [[k] for k in accelerating] + [accelerating] * (len(accelerating) > 1):
            hint = _IGNORED[self.description.drives[ignored[0]].angular]
            found.append(_redriven(hint, ignored, 1.0, 0.0))
        return found

    def _without_normals(self) -> Redone:
        true, links = self.true, list(self.description.links)
        everything = set(true.state.frames)
        driven = {
            b for group in true.kinematics.groups if group.kind == "turned" for b in group.bodies
        }
        hint = tr("the normal parts ω²·l seem to be left out, and only the tangential ones used")
        slips = [(hint, everything - driven), (hint, everything)]
        turning = [name for name in links if self._is_turning(name)][:_MOST_LINKS]
        slips += [
            (
                tr("the normal part ω²·l of {link} seems to be left out", link=unnumbered(name)),
                {self.graph.index[name]},
            )
            for name in turning
        ]
        return [(hint, Rework(no_normal=bodies)) for hint, bodies in slips]

    def _is_turning(self, link: str) -> bool:
        return link != GROUND and bool(self.true.spin(link, 1)[0])

    def _size(self, quantity: Quantity) -> Outcome:
        """Return the size of a quantity that may be signed."""
        value, along = outcome(self.true, quantity)
        negative = isinstance(value, float) and value < 0
        return Outcome(-float(value or 0), -along) if negative else Outcome(value, along)

    def _parts(self, quantity: Quantity) -> Iterator[Candidate]:
        if quantity.field == "a" and not quantity.part:
            for field, hint in _PARTS.items():
                yield tr(hint), self._size(quantity._replace(field=field))

    def _at_joints(self, quantity: Quantity) -> Iterator[Candidate]:
        """Yield a part of a slider's motion for the whole, and the whole for a part."""
        name, field = quantity.name, quantity.field
        if quantity.owner == "point" and field in ("v", "a"):
            for joint in (n for n, track in self.graph.tracks.items() if track.point == name):
                for part, hint in _TERMS.items():
                    term = Quantity("joint", joint, f"{field}_{part}")
                    yield tr(hint, joint=joint), self._size(term)
        elif quantity.owner == "joint" and field in ("v_rel", "a_rel", "v_carrier", "a_carrier"):
            yield self._absolute(self.graph.tracks[name].point, field[0])

    def _absolute(self, point: str, field: str) -> Candidate:
        return tr(_ABSOLUTE, point=point), self._size(Quantity("point", point, field))

    def _relative(self, quantity: Quantity) -> Iterator[Candidate]:
        name, field = quantity.name, quantity.field
        links = [link for link in self.description.links.values() if link.name != GROUND]
        if quantity.owner == "point" and field in ("v", "a"):
            for link in (link for link in links if name in link.points):
                for base in (base for base in link.points[:8] if base != name):
                    about = pair(link.name, name, base, field)
                    yield tr(_ABOUT, point=name, base=base), self._size(about)
        elif quantity.owner == "pair" and field in ("v", "a"):
            yield self._absolute(quantity.ends[0], field)
        if field in ("omega", "alpha") and quantity.owner in ("link", "pair") and not quantity.part:
            own = self.description.links[quantity.link or name]
            for link in links:
                if link is not own and set(link.points) & set(own.points):
                    rates = [self.true.spin(k.name, 1 + (field == "alpha"))[0] for k in (own, link)]
                    hint = "this is the rate relative to {link}, not the absolute one"
                    yield tr(hint, link=unnumbered(link.name)), Outcome(float(rates[0] - rates[1]))

    @cached_property
    def _assemblies(self) -> list[tuple[str, Results]]:
        pose, found = self.true.kinematics.pose, []
        for at in assemblies(self.description, pose, _MOST_ASSEMBLIES)[0]:
            moved = [
                p for p in self.description.points if abs(at[p] - pose.at[p]) > 1e-6 * pose.size
            ]
            with suppress(PlanarkinError):
                if moved:
                    other = Kinematics(self.description, pose=Pose(at, pose.size, pose.by_law, []))
                    posed = results_at(other, other.in_pose, self.true.measures, wrap=True)
                    hint = "this fits the other assembly, with {point} in its other place"
                    found.append((len(moved), tr(hint, point=moved[0]), posed))
        return [(hint, results) for _, hint, results in sorted(found, key=lambda one: one[0])]

    def _centres(self) -> Redone:
        general = [
            self.graph.index[name]
            for name in self.description.links
            if self._is_turning(name) and lasting_kind(self.true.kinematics, name) == "general"
        ]
        return [
            (tr(_CENTRE), Rework(centre=(body, rule)))
            for body in general[:_MOST_LINKS]
            for rule in _CENTRE_RULES
        ]

    def _units(self, quantity: Quantity) -> list[Candidate]:
        value, along = outcome(self.true, quantity)
        if not isinstance(value, float):
            return []
        if quantity.kind in ("omega", "alpha") and self.description.unit in ("cm", "mm"):
            ratio, hint = 1 / self.description.metres, tr("two length units seem to be mixed")
            return [(hint, Outcome(value * factor)) for factor in (ratio, 1 / ratio)]
        if quantity.kind not in LINEAR:
            radians = [
                (tr("this seems to be in radians, not degrees"), Outcome(math.radians(value)))
            ]
            if quantity.kind in (*FORCE_KINDS, "energy"):
                hint = tr("this seems to be in other units, such as kN for N or N·mm for N·m")
                return [(hint, Outcome(value * factor, along)) for factor in (1e3, 1e-3)]
            return radians if quantity.kind == "angle" else []
        own = self.description.unit
        family = ["m", "cm", "mm"] + ["in", "ft"] * (own in ("in", "ft"))
        hint, size = _OTHER_UNIT, LENGTH_UNITS
        ratios = {size[a] / size[b]: tr(hint) for a in family[:3] for b in family[:3] if a != b}
        hint = "this seems to be in another length unit, such as {unit}"
        ratios.update(
            {size[own] / size[b]: tr(hint, unit=unit_name(b)) for b in family if b != own}
        )
        return [(hint, Outcome(value * ratio, along)) for ratio, hint in ratios.items()]
