"""What the masses and the loads decide of the motion itself: its cycle, and perhaps its speed."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from planarkin.errors import Remark
from planarkin.model.description import Description
from planarkin.model.plane import TURN
from planarkin.results.dynamics.release import Release
from planarkin.results.dynamics.running import Steady
from planarkin.results.samples import Samples
from planarkin.solving.kinematics import Kinematics, Rows


def governed(base: Kinematics) -> Kinematics:
    """Return the mechanism as its loads make it move. `base` has the drive's stated speed."""
    description, drive = base.description, base.description.drives[0]
    if base.dead and drive.governed:
        raise base.dead
    if drive.effort:
        pose = tuple(base.pose.at.values())
        if pose not in drive.effort.laws:
            drive.effort.laws[pose] = Release(base, drive.effort)
        moved = replace(drive, law=drive.effort.laws[pose], speed=0.0, senses=("", ""))
        return Kinematics(description._replace(drives=(moved,)), pose=base.pose)
    if drive.timed:
        base.warnings += _own_origin(base)
    elif any(size.periods for load in description.loads for size in load.sizes):
        base = Kinematics(description._replace(cycle=_longest_period(base)), pose=base.pose)
    return Kinematics(_running(base), pose=base.pose) if drive.running else base


def _own_origin(base: Kinematics) -> list[Remark]:
    """Warn of a load in the drive's coordinate, if the drive's law counts that from elsewhere."""
    description, start = base.description, base.graph.starts[0]
    if not (law := (drive := description.drives[0]).law):
        return []
    by_law = float(law.position(np.array([description.time]))[0])
    text = (
        f"this load takes the drive's coordinate as {drive.shown(start, description.unit)} in the "
        f"pose, though its law gives {drive.shown(by_law, description.unit)}.\nWrite the load in "
        "t, or let the law give the position."
    )
    loads = (load for load in description.loads if abs(by_law - start) > 1e-9 * base.schedule.unit)
    return [Remark(text, k.line) for k in loads if any(p.name in ("phi", "s") for p in k.probes)]


def _longest_period(base: Kinematics) -> float:
    """Return how far the drive goes in the longest period of a table that keeps pace with it."""
    step = base.graph.actuators[0].period or TURN * base.schedule.unit
    u = base.schedule.sense * step * np.arange(3.0)
    branch = base.reach(float(u.min()), float(u.max()))
    if not branch.low <= u[-1] <= branch.high:
        return 0.0
    samples, longest = Samples(base, Rows(base.schedule.origin + u, u), "stated"), 0.0
    for load in base.description.loads:
        for probe, period in (one for size in load.sizes for one in size.periods):
            first, second = np.abs(np.diff(np.broadcast_to(probe.read(samples), 3))).tolist()
            if first > 1e-9 * period and abs(second - first) < 1e-9 * first:
                longest = max(longest, step * float(f"{period / first:.12g}"))
    return longest


def _running(base: Kinematics) -> Description:
    description, drive = base.description, base.description.drives[0]
    assert drive.running is not None
    with np.errstate(all="ignore"):
        steady = Steady(base, drive.running)
    figures, link = steady.figures, description.links[drive.subject]
    warnings = description.warnings
    if drive.running.fluctuation and not figures["flywheel"]:
        text = (
            f"no flywheel is needed: the mechanism is steady enough alone, with a fluctuation of "
            f"{figures['fluctuation']:.4g}.\nThe speeds are those without a flywheel."
        )
        warnings = (*warnings, Remark(text, drive.line))
    running = drive.running._replace(figures=figures)
    heavier = link._replace(inertia=link.inertia + figures["flywheel"])
    return description._replace(
        drives=(replace(drive, profile=steady, speed=0.0, running=running),),
        links={**description.links, link.name: heavier},
        cycle=steady.cycle,
        warnings=warnings,
    )
