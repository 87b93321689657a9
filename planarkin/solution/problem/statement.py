"""Given and Find of one variant."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from planarkin.errors import PlanarkinError, listed, quoted
from planarkin.language import problem_sentences as say
from planarkin.language import sentences
from planarkin.language.catalogue import tr, tr_in
from planarkin.language.numbers import printed_unit, unit_name
from planarkin.reading.formula import NAME
from planarkin.reading.vary import figure_of
from planarkin.results.names import Quantity
from planarkin.results.results import Results, results_at
from planarkin.results.statedness import Statedness
from planarkin.results.study import Study
from planarkin.results.typed import read_answer
from planarkin.solution.coordinates import is_steady
from planarkin.solution.document import Asked, Bearing, Phrase, phrase, series
from planarkin.solution.given import Datum
from planarkin.solution.problem.data import WholeData
from planarkin.solution.problem.masking import NUDGE, Mask, MismatchError, Nudged
from planarkin.solution.problem.naming import Namer
from planarkin.solution.scene import Scene
from planarkin.unknowns.trials import Trials

_MEND = "Read it, and tell the students what it lacks."


class AsSet(Statedness):
    """The rates that follow from a law or from the loads are to be found, senses and all."""

    def drive(self, index: int, what: str) -> bool:
        derived = what != "position" and not is_steady(self.own.drives[index])
        return super().drive(index, what) and not derived


class Problem(NamedTuple):
    """`pose` is what its scheme shows. `gaps` are for the teacher: what it fails to say."""

    pose: Results
    stated: Statedness
    given: list[Phrase]
    sought: list[Phrase]  # one for each question of `find`, or a sentence if there is none
    notes: list[str]
    gaps: list[str]


def problem_of(study: Study, results: Results) -> Problem:
    """Return the problem that a solved file stands for."""
    pose, description = _pose(study), study.description
    knowns = {study.quantity(one.name): one.text for one in study.document.known}
    probes = [one.name for load in description.loads for one in load.probes]
    efforts = (drive.effort.size for drive in description.drives if drive.effort)
    probes += [one.name for size in efforts if size for one in size.probes]
    wanted = [*study.asked, *knowns, *filter(None, map(study.find, probes))]
    naming = Namer(Scene(pose), study, results, wanted)
    given, gaps = _without_answers(study, naming)
    given += [
        _known(study, naming.of(quantity), quantity, text) for quantity, text in knowns.items()
    ]
    stated = study.document.scope.params.keys() - {one.name for one in study.document.unknowns}
    gaps += [
        f"the statement has {quoted(text)} as it is typed, with no values for its params.\n{_MEND}"
        for text in knowns.values()
        if _has_unknown(study, text) and stated.intersection(NAME.findall(text))
    ]
    sought = [
        _in_unit(naming.of(quantity), question.unit or quantity.unit_in(results.measures))
        for quantity, question in study.asked.items()
    ]
    sought = sought or [(tr(sentences.SOUGHT_RATES[1 + description.accelerated]),)]
    timed = any(drive.timed for drive in description.drives)
    notes = [tr(say.AT_START if description.instant else say.AT_INSTANT)] * timed + [tr(say.AXES)]
    notes += [tr(say.CAM_START)] * bool(pose.graph.lobes)
    sizes = (size for load in description.loads for size in load.sizes)
    laws = (drive.timed or drive.profile for drive in description.drives if not drive.governed)
    if any(laws) or any(size.formula for size in sizes):
        notes.append(tr(say.LAWS, unit=unit_name(description.unit)))
    return Problem(pose, AsSet(description, study), given, sought, notes, gaps)


def _pose(study: Study) -> Results:
    return results_at(study.kinematics, study.kinematics.in_pose, study.measures(), True)


def _data(study: Study, naming: Namer) -> list[Datum]:
    description = study.description

    def named(name: str) -> Phrase:
        return naming.of(study.quantity(name))

    data = WholeData(Scene(_pose(study)), Statedness(description, study), named)
    asked = [*study.asked, *(study.quantity(one.name) for one in study.document.known)]
    measured = [one.name for one in asked if one.owner == "joint" and one.field in ("s", "travel")]
    loaded = description.has_dynamics and not description.driveless
    return [*data.data(loaded), *data.travels(measured)]


def _without_answers(study: Study, naming: Namer) -> tuple[list[Phrase], list[str]]:
    """Return the data, with names for what depends on an unknown; and what they cannot show."""
    data = _data(study, naming)
    names = [one.name for one in study.document.unknowns if one.role == "param"]
    try:
        mask = Mask(list(_nudged(study, naming)))
        lines = mask.lines([said for _, said in data])
        names = [name for name in names if name in mask.vague or name not in mask.named]
    except (MismatchError, PlanarkinError):
        lines, names = [said for stated, said in data if stated], names or ["the unknowns"]
    gap = f"the statement does not show all that depends on {listed(names)}."
    return lines, [f"{gap}\n{_MEND}"] * bool(names)


def _nudged(study: Study, naming: Namer) -> Iterator[Nudged]:
    if not study.document.unknowns:
        return
    trials = Trials(Study(study.document.again({}), study.file))
    values = {one.name: value for one, value in study.solved.items()}
    trials.start_from(values, study.kinematics.pose)
    for one in (one for one in study.document.unknowns if not trials.is_rate(one)):
        value = values[one.name]
        other = trials.solved({**values, one.name: value + NUDGE * (value or 1.0)}).study
        lines = [said for _, said in _data(other, naming)]
        yield Nudged(one.name * (one.role == "param"), value, lines)


def _has_unknown(study: Study, text: str) -> bool:
    """Tell whether a known value is a formula in an unknown, which must stay as it is typed."""
    names = () if figure_of(text) else NAME.findall(text)
    return any(one.name in names for one in study.document.unknowns)


def _known(study: Study, name: Phrase, quantity: Quantity, text: str) -> Phrase:
    """Return a known value as the file states it, with numbers for the params."""
    if _has_unknown(study, text):
        return (*name, f" = {text}")
    answer = read_answer(text, quantity, study)
    if not isinstance(answer.value, float):
        return phrase(sentences.WORDED, name=name, word=tr(answer.value or "undefined"))
    unit = answer.unit_name or quantity.unit_in(study.measures())
    number = answer.value / answer.unit
    said: Phrase = (*name, " = ", Asked(abs(number) if answer.sense else number, unit))
    if answer.sense in ("cw", "ccw"):
        return phrase(sentences.SENSED, what=said, sense=tr_in("solution", answer.sense))
    if answer.heading and isinstance(degrees := answer.heading.value, float):
        return phrase(sentences.POINTING, what=said, heading=Bearing(math.radians(degrees)))
    return series([said, *(tr(say.WAYS[way]) for way in (answer.sense or "").split("_") if way)])


def _in_unit(name: Phrase, unit: str) -> Phrase:
    unit = printed_unit(unit)
    return phrase(say.IN_UNIT, what=name, unit=(unit_name(unit),)) if unit else name
