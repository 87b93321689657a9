"""Marks for answers, and scores for students."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, NamedTuple

from planarkin.errors import InputError, remarks_of
from planarkin.language.catalogue import tr
from planarkin.marking.answers import Answer, Outcome, Rules, outcome, read_answer
from planarkin.marking.slips import WRONG_SENSE, Slips
from planarkin.reading.reader import Reader
from planarkin.reading.tree import Text
from planarkin.results.fields import FIELDS
from planarkin.results.names import Quantity
from planarkin.results.snapshot import snapshot
from planarkin.results.study import Study

Verdict = Literal["right", "wrong", "missing", "unreadable"]
VERDICTS: tuple[Verdict, ...] = ("right", "wrong", "missing", "unreadable")

_BLANKS = ("", "-", "–", "—", "?", "~", "n/a")
_SLIP_TOLERANCE = 0.01  # however lenient the marking, a hint needs a close fit to be believed


class Mark(NamedTuple):
    """One answer, marked. `expected` is in the file's units; a table shows it in `unit`."""

    file: str
    student: str | None
    quantity: str
    given: str
    expected: float | str | None
    verdict: Verdict
    hint: str | None = None
    unit: str = ""
    unit_size: float = 1.0
    turning: bool = False  # whether it is an angular rate
    carried: tuple[tuple[str, str], ...] = ()  # the list's other columns


class Marker:
    """Marks the answers to one variant of a mechanism."""

    def __init__(self, study: Study, rules: Rules) -> None:
        self.study, self.rules, self.results = study, rules, study.instant()
        self.slips = Slips(self.results)
        self._questions: dict[str, tuple[Quantity, Outcome]] = {}

    def question(self, name: str) -> tuple[Quantity, Outcome]:
        """Return a quantity and its true value."""
        if name not in self._questions:
            quantity = self.study.quantity(name)
            self._questions[name] = quantity, outcome(self.results, quantity)
        return self._questions[name]

    def mark(self, student: str | None, name: str, text: str, column_unit: str = "") -> Mark:
        """Mark one answer."""
        quantity, truth = self.question(name)
        measures = self.results.measures
        mark = Mark(self.study.file, student, quantity.label, text, truth.value, "missing")
        turning = quantity.kind in ("omega", "alpha")
        mark = mark._replace(unit=measures.unit(quantity.kind), turning=turning)
        if text.lower() in _BLANKS:
            return mark
        try:
            answer = read_answer(
                text, quantity, self.study.document.scope, measures.angular, column_unit
            )
        except InputError as error:
            return mark._replace(verdict="unreadable", hint=one_line(remarks_of(error)[0].text))
        if answer.unit_name:
            mark = mark._replace(unit=answer.unit_name, unit_size=answer.unit)
        scale = self._largest.get(quantity.kind, 0.0) if truth.value == 0 else 0.0
        if self.rules.size_error(answer, truth, quantity, scale) is None:
            return mark._replace(verdict="wrong", hint=self._hint(answer, quantity))
        if not self.rules.sense_agrees(answer, truth, quantity):
            return mark._replace(verdict="wrong", hint=tr(WRONG_SENSE))
        return mark._replace(verdict="right")

    @cached_property
    def _largest(self) -> dict[str, float]:
        """Return the largest value of each kind. A far-off centre is no measure of lengths."""
        largest: dict[str, float] = {}
        for owner, section in snapshot(self.results).items():
            for fields in section.values():
                for field, value in fields.items():
                    if isinstance(value, float) and not FIELDS[owner][field].has("runaway"):
                        kind = FIELDS[owner][field].kind
                        largest[kind] = max(largest.get(kind, 0.0), abs(value))
        return largest

    def _hint(self, answer: Answer, quantity: Quantity) -> str | None:
        """Name the slip that fits best. Of those that fit about as well, the likeliest."""
        if not isinstance(answer.value, float):
            return None
        rules = self.rules._replace(tolerance=min(self.rules.tolerance, _SLIP_TOLERANCE))
        best, least = None, 1.0
        for hint, slipped in self.slips.candidates(quantity):
            error = rules.size_error(answer, slipped, quantity, 0.0)
            if (
                error is not None
                and error < least - 1e-6
                and rules.sense_agrees(answer, slipped, quantity)
            ):
                best, least = hint, error
        return best


def one_line(text: str) -> str:
    """Return a message on one line."""
    return " ".join(text.split())


def own_marks(study: Study, rules: Rules) -> list[Mark]:
    """Mark the `answers` of a file."""
    reader, questions = Reader(), []
    with reader.whole():
        for key, node in reader.entries(study.document.answers, "answers"):
            with reader.attempt(key.line):
                study.quantity(key.text)
                if not isinstance(node, Text):
                    raise InputError(f"the answer for {key.text} must be a single value.")
                questions.append((key.text, node.text))
    if not questions:
        raise InputError(
            "the file has no answers to check.\n"
            "Add a section such as `answers: {B.v: 1.2 m/s}`, or give a list with --answers."
        )
    marker = Marker(study, rules)
    return [marker.mark(None, name, text) for name, text in questions]


class Score(NamedTuple):
    """How many of some marks had each verdict."""

    name: str
    counts: Counter[Verdict]
    carried: tuple[tuple[str, str], ...] = ()

    @property
    def total(self) -> int:
        """The number of marks."""
        return self.counts.total()

    @property
    def percent(self) -> float:
        """The share that is right."""
        return round(100 * self.counts["right"] / self.total, 1)


def student_scores(marks: Iterable[Mark]) -> list[Score]:
    """Return each student's score, or each file's if the answers are the files' own."""
    scores: dict[str, Score] = {}
    for mark in marks:
        name = mark.student or mark.file
        scores.setdefault(name, Score(name, Counter(), mark.carried)).counts[mark.verdict] += 1
    return list(scores.values())


def question_scores(marks: list[Mark]) -> list[tuple[Score, str | None]]:
    """Return each question's score, the most missed first, with its commonest hint."""
    several = len({mark.file for mark in marks}) > 1
    scores: dict[str, tuple[Score, Counter[str]]] = {}
    for mark in marks:
        name = f"{mark.file}: {mark.quantity}" if several else mark.quantity
        if name not in scores:
            scores[name] = Score(name, Counter()), Counter()
        scores[name][0].counts[mark.verdict] += 1
        if mark.verdict == "wrong" and mark.hint:
            scores[name][1][mark.hint] += 1
    ranked = sorted(scores.values(), key=lambda pair: pair[0].percent)
    return [(score, hints.most_common(1)[0][0] if hints else None) for score, hints in ranked]
