"""A whole problem on a tape: read, posed and solved by the code that does so in numbers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from planarkin.errors import NoSolutionError, listed
from planarkin.letters.nearby import Neighbour
from planarkin.letters.tracing.motion import TracedKinematics, TracedResults
from planarkin.letters.tracing.pose import Placed, PoseTracer, Solver, sought
from planarkin.letters.tracing.tape import Culprit, Node, Precise, Tape
from planarkin.letters.tracing.traced import Traced, traced
from planarkin.model.formulas import Value
from planarkin.model.onset import Onset
from planarkin.model.plane import Positions
from planarkin.reading.document import Document
from planarkin.reading.letters import Letter
from planarkin.results.dynamics.loading import loading_of
from planarkin.results.dynamics.reduced import Reduced
from planarkin.results.measures import Measures
from planarkin.results.study import Study
from planarkin.unknowns.equations import equations_of, facts_of
from planarkin.unknowns.trials import Trials

_RELEASED = "the acceleration under the effort"  # an unknown that no file can name


def meaning(letter: Letter, scale: float) -> float:
    """Return what a param's value is multiplied by, where a file's length is `scale` units."""
    return float(letter.radians * scale**letter.dimension.length)


class TracedProblem:
    """A letter that holds a length is in units of which `scale` make one of the file's."""

    def __init__(self, study: Study, pair: tuple[Neighbour, Neighbour], scale: float) -> None:
        self.study, self.pair, self.tape = study, pair, Tape()
        self.values: dict[str, Any] = {}
        self.placed: list[Placed] = []
        self.at: Positions = {}
        self.kinematics: TracedKinematics | None = None
        for letter in study.document.lettering.letters:
            factor = meaning(letter, scale)
            first, second = (one.values[letter.name] * factor for one in pair)
            own = Traced(self.tape, self.tape.letter(letter.name, (first, second)))
            self.values[letter.name] = own / self.numeral(factor)

    def numeral(self, number: float) -> Any:
        """Return a constant that is typed."""
        return Traced(self.tape, self.tape.constant(number, True))

    def results(self, at: str | None, measures: Measures, solver: Solver) -> TracedResults:
        """Return the position, with whatever is unknown solved for."""
        tape, size = self.tape, self.study.kinematics.graph.size
        truths = {
            name: (x, self._unknowns(self.pair[1])[name])
            for name, x in self._unknowns(self.pair[0]).items()
        }
        nodes = {name: sought(tape, two, abs(two[0]) or size) for name, two in truths.items()}
        if nodes:
            tried = {name: Traced(tape, node) for name, node in nodes.items()}
            known: dict[Node, Precise] = {nodes[name]: two for name, two in truths.items()}
            if (found := solver(self._misses(tried, solver), known)) is None:
                raise self._unsolved()
            self.values.update({name: found[node] for name, node in nodes.items()})
        study, kinematics = self._solved(self.values, solver)
        return self._at(study, kinematics, at, measures)

    def _unknowns(self, one: Neighbour) -> dict[str, float]:
        found = {unknown.name: value for unknown, value in one.study.solved.items()}
        if self.study.description.drives[0].effort:
            found[_RELEASED] = one.study.kinematics.schedule.in_pose[0][1].item()
        return found

    def _unsolved(self) -> NoSolutionError:
        unknowns = list(self.study.solved)
        names = listed([one.label for one in unknowns] or [_RELEASED])
        return NoSolutionError(
            f"no closed form was found for {names}: the equations are neither linear nor "
            "quadratic, or are too long.\nMake what is unknown a param, or leave out --symbolic.",
            unknowns[0].line if unknowns else self.study.description.drives[0].line,
        )

    def _misses(self, tried: Mapping[str, Any], solver: Solver) -> list[Node]:
        """Return the equations of the unknowns."""
        study, kinematics = self._solved({**self.values, **tried}, solver)
        measures, misses = self.study.measures(), list[Any]()
        self.tape.stage = Culprit("what is known")
        if effort := study.document.description.drives[0].effort:
            samples = TracedResults(kinematics, kinematics.in_pose, measures).samples
            sense = kinematics.description.drives[0].sign_of(
                effort.sense, kinematics.graph.actuators[0]
            )
            assert effort.size is not None
            misses.append(Reduced(samples).effort - sense * effort.size.at(loading_of(samples)))
        if self.study.knowns:
            results = self._at(study, kinematics, None, measures)
            facts = (fact for fact in facts_of(self.study) if fact.quantity in self.study.knowns)
            equations = (one for fact in facts for one in equations_of(fact, self.study))
            for equation in sorted(equations, key=lambda one: one.rank):
                here, there = equation.sides(study, results)
                misses.append(here**2 - there**2 if equation.comparison == "size" else here - there)
        return [traced(self.tape, miss).x for miss in misses]

    def _document(self, values: Mapping[str, Any]) -> Document:
        """Return the file as it reads with some values, and with any stand-ins for its drives."""
        document, numerical = (
            self.study.document.again(values, self.numeral),
            self.study.description,
        )
        drives = list(numerical.drives if numerical.driveless else document.description.drives)
        for one in self.study.solved if numerical.driveless else ():
            if one.drive >= 0:
                drives[one.drive] = replace(drives[one.drive], **{one.role: values[one.name]})
        if not numerical.accelerated:
            drives = [replace(drive, acceleration=0.0) for drive in drives]
        found = tuple(Trials.found(one, values[one.name]) for one in document.unknowns)
        return document._replace(
            description=document.description._replace(
                drives=tuple(drives), found=found, accelerated=numerical.accelerated
            )
        )

    def _solved(self, values: Mapping[str, Any], solver: Solver) -> tuple[Study, TracedKinematics]:
        study, solved = Study(self._document(values)), (self.pair[0].results, self.pair[1].results)
        description = study.description
        if (drive := description.drives[0]).effort:  # the check tells if it is not constant
            onset = Onset(None, Value(values[_RELEASED]), drive.speed)
            steady = replace(drive, effort=None, onset=onset, speed=0.0)
            description = description._replace(drives=(steady,))
        poses = solved[0].kinematics, solved[1].kinematics
        tracer = PoseTracer(self.tape, description, poses, solver)
        self.kinematics, self.placed = None, tracer.order
        self.at = tracer.at
        self.kinematics = TracedKinematics(self.tape, description, tracer.pose(), solved)
        return study, self.kinematics

    def _at(
        self, study: Study, kinematics: TracedKinematics, at: str | None, measures: Measures
    ) -> TracedResults:
        x = study.description.instant if at is None else study.coordinate(at, "--at")
        return TracedResults(
            kinematics, kinematics.in_pose if x is None else kinematics.row_at(x), measures
        )
