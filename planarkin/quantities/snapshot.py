"""Everything about one instant, as plain data for the outputs."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from planarkin.model.description import GROUND
from planarkin.model.plane import segment_name
from planarkin.quantities.measures import Measures
from planarkin.quantities.names import FIELDS, Owner, Quantity, owners, pair
from planarkin.quantities.readings import Readings

Value = float | str | None
Section = dict[str, dict[str, Value]]


class Snapshot(NamedTuple):
    """The fields of each point, link and joint, and of the drive."""

    measures: Measures
    mobility: int
    sections: dict[Owner, Section]


def snapshot(readings: Readings) -> Snapshot:
    """Return every listed field at the first row."""
    description = readings.kinematics.description
    sections = {
        owner: {
            name: {field: readings.value(Quantity(owner, name, field)) for field in FIELDS[owner]}
            for name in names
        }
        for owner, names in owners(description).items()
    }
    return Snapshot(readings.measures, len(description.drives), sections)


def relative_motions(readings: Readings) -> Section:
    """Return the motion of each link's further points about its first."""
    section: Section = {}
    for link in readings.kinematics.description.links.values():
        for point in link.points[1:] if link.name != GROUND else ():
            fields = {
                f: readings.value(pair(link.name, point, link.points[0], f)) for f in FIELDS["pair"]
            }
            section[segment_name(point, link.points[0])] = {"link": link.name, **fields}
    return section


def path_directions(readings: Readings) -> dict[str, float]:
    """Return the direction in which each joint's s grows, in degrees."""
    joints = readings.graph.tracks
    return {name: math.degrees(cmath.phase(readings.direction(name)[0])) for name in joints}


def drive_states(readings: Readings) -> list[tuple[str, list[tuple[str, float]]]]:
    """Return each drive's name, with its coordinate and rates by their kinds."""
    program, measures, states = readings.kinematics.program, readings.measures, []
    for drive, start, jet in zip(
        program.drives, program.starts, readings.state.inputs, strict=True
    ):
        kinds = (
            ("angle", "omega", "alpha") if drive.angular else ("length", "speed", "acceleration")
        )
        values = [start + float(jet[0][0]), float(jet[1][0]), float(jet[2][0])]
        values[0] *= abs(values[0]) > 1e-12 * (1 if drive.angular else readings.graph.size)
        against = f" against {drive.relative_to}" if drive.relative_to != GROUND else ""
        terms = [
            (k, value * measures.factor(k) + 0.0) for k, value in zip(kinds, values, strict=True)
        ]
        states.append((drive.label + against, terms))
    return states
