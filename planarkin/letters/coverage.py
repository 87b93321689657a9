"""What only the numerical methods know, and so has no formula."""

from __future__ import annotations

from planarkin.errors import NoSolutionError
from planarkin.model.description import Description
from planarkin.results.names import Quantity
from planarkin.results.study import Study


def lacking(description: Description, quantity: Quantity) -> str:
    """Say why a quantity is of a kind that has no formulas, if it is."""
    cause = ""
    dynamic = quantity.field in ("effort", "power") or description.drives[0].effort
    tabled = [load.line for load in description.loads if not load.closed]
    if (effort := description.drives[0].effort) and effort.size and not effort.size.closed:
        tabled.append(description.drives[0].line)
    if quantity.kind == "text":
        cause = "it is a word"
    elif quantity.of_cycle or quantity.field == "work":
        cause = "it is only found in numbers, over a range of positions"
    elif quantity.spec.has("reaction"):
        cause = "the forces in the joints are only found in numbers"
    elif description.rubbing and dynamic:
        cause = f"the friction in {next(iter(description.rubbing))} is only found in numbers"
    elif tabled and (dynamic or quantity.field == "load"):
        cause = f"the load on line {tabled[0]} is only found in numbers"
    return cause


def refuse_numerical(study: Study) -> None:
    """Refuse a mechanism that has a part which only the numerical methods know."""
    graph, description = study.kinematics.graph, study.description
    curves = [name for name, track in graph.tracks.items() if track.bend]
    for name in [*curves, *graph.lobes]:
        what = "curve" if name in curves else "cam's law"
        raise NoSolutionError(
            f"the group of joint {name} has no closed form: its {what} is only followed in numbers."
            "\nLeave out --symbolic.",
            description.joints[name].line,
        )
    for drive in description.drives:
        if drive.running or (drive.profile and drive.profile.formula is None):
            how = "in steady running" if drive.running else "by a table"
            raise NoSolutionError(
                f"the drive {drive.subject} has no closed form: its speed {how} is only found in "
                "numbers.\nGive the speed as a value or a formula, or leave out --symbolic.",
                drive.line,
            )
    if study.kinematics.dead:
        raise NoSolutionError(
            "the pose is at a limit position, so no formula leads away from it.\n"
            "Give the position that is asked for as the pose, in place of --at.",
            description.drives[0].line,
        )
    for known in study.knowns:
        if cause := lacking(description, known):
            raise NoSolutionError(
                f"what is unknown has no closed form, since {known.label} has none: {cause}.\n"
                "Make what is unknown a param, or leave out --symbolic.",
                study.document.known[0].line,
            )
