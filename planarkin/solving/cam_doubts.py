"""What a reader must be told of a cam that is given by a law."""

from collections.abc import Iterator

from planarkin.errors import Remark
from planarkin.model.cams.faults import undercut
from planarkin.model.cams.lobes import Lobe
from planarkin.solving.frames import State

_SENSES = {1.0: "ccw", -1.0: "cw"}


def cam_doubts(posed: State) -> list[Remark]:
    """Return the warnings of every such cam."""
    graph = posed.graph
    return [
        Remark(text, graph.description.joints[name].line)
        for name, lobe in graph.lobes.items()
        for text in _doubts(posed, name, lobe)
    ]


def _doubts(posed: State, name: str, lobe: Lobe) -> Iterator[str]:
    description, cam = posed.graph.description, posed.graph.bodies[lobe.cam].name
    if where := undercut(lobe):
        smaller = ", or its roller smaller" * bool(lobe.radius)
        yield (
            f"the profile of {name} is undercut {where}, so a real cam cannot give this motion.\n"
            f"Put {lobe.point} further from {lobe.center}{smaller}, or take a gentler law."
        )
    rate, second = (float(part[0]) for part in posed.rates(lobe.turn))
    drives = () if description.driveless else description.drives
    if drives and (rate or second) * lobe.law.sense < 0:
        yield (
            f"the motion of {name} is listed for a cam that turns {_SENSES[lobe.law.sense]}, and "
            f"{cam} turns {_SENSES[-lobe.law.sense]}, so it is run backwards.\n"
            f"Write turning: {_SENSES[-lobe.law.sense]} in {name}, or change the drive's sign."
        )
    for drive in drives:
        unmarked = drive.turned and drive.turned[0] == cam and not description.orientation(cam).own
        if unmarked and (stated := drive.stated(description.time)):
            yield (
                f"the pose is where the motion of {name} starts, although {cam} is at "
                f"{drive.shown(stated, '')} there.\nFor the cam turned so far into its motion, "
                "pose it at 0 and move it on with --at."
            )
    if any(drive.governed for drive in drives) and lobe.law.strikes:
        yield (
            f"the velocity of the follower of {name} jumps, and the drive's motion leaves out "
            "these impacts.\nTake a law that starts and ends at rest."
        )
