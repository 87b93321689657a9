"""Everything about one instant, as plain data for the outputs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable

import numpy as np

from planarkin.model.description import GROUND
from planarkin.model.plane import Real, segment_name
from planarkin.quantities.fields import LinkFields, PointFields, pair_field
from planarkin.quantities.measures import Measures
from planarkin.quantities.motions import at_this_instant, lasting_kind
from planarkin.quantities.names import FIELDS, Owner, owners
from planarkin.quantities.readings import Readings
from planarkin.solving.frames import Kin

Value = float | str | None
Section = dict[str, dict[str, Value]]


def snapshot(readings: Readings) -> dict[Owner, Section]:
    """Return every listed field of one row. All points, and all links, are worked out at once."""
    description, state = readings.kinematics.description, readings.state
    names = owners(description)
    points = PointFields(_stacked(map(state.point, names["point"])), readings.dust)
    links = _links(readings, names["link"])

    def link_field(field: str) -> Real:
        if field == "angle":
            return np.concatenate([readings.angle(name) for name in names["link"]])
        return links.field(field)

    def joint_field(field: str) -> Real:
        return np.concatenate([readings.joint(name)[field] for name in names["joint"]])

    sources: dict[Owner, Callable[[str], Real]] = {
        "point": points.field,
        "link": link_field,
        "joint": joint_field,
        "drive": lambda field: readings.reduced[field],
    }
    sections = {
        owner: _section(readings.measures, owner, names[owner], source)
        for owner, source in sources.items()
    }
    kinds = [lasting_kind(readings.kinematics, name, readings) for name in names["link"]]
    for name, word in zip(names["link"], at_this_instant(kinds, links), strict=True):
        sections["link"][name]["motion"] = word
    return sections


def _stacked(kins: Iterable[Kin]) -> Kin:
    return Kin(*np.array(list(kins), complex).reshape(-1, 3).T)


def _links(readings: Readings, names: list[str]) -> LinkFields:
    frames = [readings.state.frames[readings.graph.index[name]] for name in names]
    omega, alpha = np.array([(f.spin.omega, f.spin.alpha) for f in frames]).reshape(-1, 2).T
    anchors = _stacked(frame.anchor for frame in frames)
    return LinkFields(anchors, omega, alpha, readings.dust, readings.graph.size)


def _section(
    measures: Measures, owner: Owner, names: list[str], source: Callable[[str], Real]
) -> Section:
    section: Section = {name: {} for name in names}
    with np.errstate(all="ignore"):
        for field, kind in FIELDS[owner].items() if names else ():
            if kind != "text":
                factor = measures.factor(kind)
                values = source(field)
                for name, value in zip(names, values.tolist(), strict=True):
                    section[name][field] = value * factor if math.isfinite(value) else None
    return section


def relative_motions(readings: Readings) -> Section:
    """Return the motion of each link's further points about its first."""
    pairs = {
        segment_name(point, link.points[0]): (link.name, point, link.points[0])
        for link in readings.kinematics.description.links.values()
        for point in link.points[1:]
        if link.name != GROUND
    }
    pose, links = readings.graph.pose, _links(readings, [link for link, _, _ in pairs.values()])
    lengths = np.array([abs(pose[point] - pose[base]) for _, point, base in pairs.values()])
    section = _section(
        readings.measures,
        "pair",
        list(pairs),
        lambda field: pair_field(field, lengths, links.omega, links.alpha),
    )
    return {name: {"link": pairs[name][0], **fields} for name, fields in section.items()}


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
        terms = [
            (k, value * measures.factor(k) + 0.0) for k, value in zip(kinds, values, strict=True)
        ]
        states.append((drive.full_label, terms))
    return states
