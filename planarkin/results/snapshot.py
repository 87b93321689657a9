"""Everything about one instant, as plain data for the outputs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable

import numpy as np

from planarkin.model.description import GROUND
from planarkin.model.plane import Real, segment_name
from planarkin.results.fields import LinkFields, PointFields, pair_field
from planarkin.results.measures import Measures
from planarkin.results.motions import at_this_instant, lasting_kind
from planarkin.results.names import FIELDS, Owner, owners
from planarkin.results.results import Results
from planarkin.solving.frames import Kin

Datum = float | str | None
Listing = dict[str, dict[str, Datum]]


def snapshot(results: Results) -> dict[Owner, Listing]:
    """Return every listed field of one row. All points, and all links, are worked out at once."""
    description, state = results.kinematics.description, results.state
    names = owners(description)
    points = PointFields(_stacked(map(state.point, names["point"])), results.dust)
    links = _links(results, names["link"])

    def link_field(field: str) -> Real:
        if field == "angle":
            return np.concatenate([results.angle(name) for name in names["link"]])
        return links.field(field)

    def joint_field(field: str) -> Real:
        return np.concatenate([results.joint(name)[field] for name in names["joint"]])

    sources: dict[Owner, Callable[[str], Real]] = {
        "point": points.field,
        "link": link_field,
        "joint": joint_field,
        "drive": lambda field: results.reduced[field],
    }
    sections = {
        owner: _section(results.measures, owner, names[owner], source)
        for owner, source in sources.items()
    }
    kinds = [lasting_kind(results.kinematics, name, results) for name in names["link"]]
    for name, word in zip(names["link"], at_this_instant(kinds, links), strict=True):
        sections["link"][name]["motion"] = word
    return sections


def _stacked(kins: Iterable[Kin]) -> Kin:
    return Kin(*np.array(list(kins), complex).reshape(-1, 3).T)


def _links(results: Results, names: list[str]) -> LinkFields:
    frames = [results.state.frames[results.graph.index[name]] for name in names]
    omega, alpha = np.array([(f.spin.omega, f.spin.alpha) for f in frames]).reshape(-1, 2).T
    anchors = _stacked(frame.anchor for frame in frames)
    return LinkFields(anchors, omega, alpha, results.dust, results.graph.size)


def _section(
    measures: Measures, owner: Owner, names: list[str], source: Callable[[str], Real]
) -> Listing:
    section: Listing = {name: {} for name in names}
    with np.errstate(all="ignore"):
        for field, kind in FIELDS[owner].items() if names else ():
            if kind != "text":
                factor = measures.factor(kind)
                values = source(field)
                for name, value in zip(names, values.tolist(), strict=True):
                    section[name][field] = value * factor if math.isfinite(value) else None
    return section


def relative_motions(results: Results) -> Listing:
    """Return the motion of each link's further points about its first."""
    pairs = {
        segment_name(point, link.points[0]): (link.name, point, link.points[0])
        for link in results.kinematics.description.links.values()
        for point in link.points[1:]
        if link.name != GROUND
    }
    pose, links = results.graph.pose, _links(results, [link for link, _, _ in pairs.values()])
    lengths = np.array([abs(pose[point] - pose[base]) for _, point, base in pairs.values()])
    section = _section(
        results.measures,
        "pair",
        list(pairs),
        lambda field: pair_field(field, lengths, links.omega, links.alpha),
    )
    return {name: {"link": pairs[name][0], **fields} for name, fields in section.items()}


def path_directions(results: Results) -> dict[str, float]:
    """Return the direction in which each joint's s grows, in degrees."""
    joints = results.graph.tracks
    return {name: math.degrees(cmath.phase(results.direction(name)[0])) for name in joints}


def drive_states(results: Results) -> list[tuple[str, list[tuple[str, float]]]]:
    """Return each drive's name, with its coordinate and rates by their kinds."""
    schedule, measures, states = results.kinematics.schedule, results.measures, []
    for drive, start, jet in zip(
        schedule.drives, schedule.starts, results.state.inputs, strict=True
    ):
        kinds = (
            ("angle", "omega", "alpha") if drive.angular else ("length", "speed", "acceleration")
        )
        values = [start + float(jet[0][0]), float(jet[1][0]), float(jet[2][0])]
        values[0] *= abs(values[0]) > 1e-12 * (1 if drive.angular else results.graph.size)
        terms = [
            (k, value * measures.factor(k) + 0.0) for k, value in zip(kinds, values, strict=True)
        ]
        states.append((drive.full_label, terms))
    return states
