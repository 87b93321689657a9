"""The quantities that a load may depend on: positions and velocities, by their names."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from planarkin.errors import InputError, NoSolutionError
from planarkin.model.description import Description
from planarkin.model.loads.base import Probe
from planarkin.model.plane import Real
from planarkin.reading.units import Kind
from planarkin.results.measures import KINDS, Measures, measures_of
from planarkin.results.names import Quantity, advice, named_quantity
from planarkin.results.results import results_at
from planarkin.results.rowwise import Rowwise
from planarkin.results.samples import Samples, cleaned
from planarkin.solving.kinematics import Kinematics

_KINDS = {0: ("length", "angle", "turn"), 1: ("speed", "omega", "angle")}  # by order


def probe_of(name: str, description: Description) -> tuple[Probe, Kind] | None:
    """Return a probe with what its values must be; None if the text is no name at all."""
    measures = measures_of(description)
    angular = measures.angular or not description.drives
    coordinate = "turn" if angular else "length"
    read: Callable[[Samples], Real] = _travel
    order, kind = 0, coordinate
    if name in ("t", "time"):
        if any(drive.profile or drive.running for drive in description.drives[:1]):
            raise InputError(
                "the drive's speed is given by its position, so a load cannot depend on t.\n"
                "Write it in the drive's coordinate."
            )
        read, kind = (lambda samples: samples.time), "time"
    elif name in (("phi", "φ") if angular else ("s",)):
        read = _coordinate
    elif name != "drive":
        if not (quantity := named_quantity(name, description)):
            if "." in name and name.rpartition(".")[2][:1].isalpha():
                raise InputError(
                    f"there is no quantity '{name[:60]}'.\n{advice(name, description)}"
                )
            return None
        order, kind, read = quantity.spec.order, quantity.kind, _reader(quantity, measures)
    unit = "°" if kind in ("angle", "turn") else f" {measures.unit(kind)}".rstrip()

    def shown(value: float) -> str:
        return f"{round(value * measures.factor(kind), 12) + 0.0:.8g}{unit}"

    return Probe(name, order, read, shown, kind), KINDS[kind].typed[0]


def _travel(samples: Samples) -> Real:
    return samples.inputs[0][0] * samples.kinematics.schedule.sense


def _coordinate(samples: Samples) -> Real:
    return samples.inputs[0][0] + samples.graph.starts[0]


def _reader(quantity: Quantity, measures: Measures) -> Callable[[Samples], Real]:
    if quantity.field == "fraction":
        return lambda samples: _fraction(samples, quantity.name)
    if quantity.of_cycle or quantity.kind not in _KINDS.get(quantity.spec.order, ()):
        raise InputError(
            f"a load can depend only on a position or a velocity, and {quantity.label} is "
            "neither.\nName one such as piston.fraction, rocker.angle or ram.v_rel."
        )
    return lambda samples: quantity.spec.value(Rowwise(samples, measures).subject(quantity))


def _fraction(samples: Samples, joint: str) -> Real:
    least, stroke = samples.kinematics.once(_stroke, joint)
    share = cleaned((samples.parts("joint", (joint,), "s")[0] - least) / stroke, 1e-12)
    return 1 - cleaned(1 - share, 1e-12)


def _stroke(kinematics: Kinematics, joint: str) -> tuple[float, float]:
    """Return where a joint's stroke begins, and its length: over a whole cycle, if there is one."""
    bare = kinematics.description._replace(loads=(), cycle=0.0)
    drive, tried = bare.drives[0], [bare]
    if len(bare.drives) == 1:
        steady = replace(drive, law=None, onset=None, profile=None, effort=None, running=None)
        tried = [bare._replace(drives=(replace(steady, speed=1.0, senses=("", "")),))]
        tried += [bare] * (drive.timed and not drive.effort)
    for description in tried:
        with suppress(NoSolutionError):
            other = Kinematics(description, pose=kinematics.pose)
            results = results_at(other, other.in_pose, measures_of(description))
            least = results.value(Quantity("joint", joint, "s", bound="min"))
            stroke = results.value(Quantity("joint", joint, "stroke"))
            if isinstance(least, float) and isinstance(stroke, float):
                return least, stroke
    raise NoSolutionError(
        f"a load depends on {joint}.fraction, but {joint} has no stroke: it does not go to and "
        f"fro in a cycle.\nUse {joint}.s instead.",
        kinematics.description.joints[joint].line,
    )
