"""Marks for answers."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from planarkin.errors import InputError, remarks_of
from planarkin.language.catalogue import tr
from planarkin.marking.answers import Rules
from planarkin.marking.hints import Given, hint_for
from planarkin.marking.slips import WRONG_SENSE, Slips
from planarkin.reading.reader import Reader
from planarkin.reading.tree import Node, Text
from planarkin.results.cells import DASH
from planarkin.results.fields import FIELDS
from planarkin.results.names import Quantity, force_quantities
from planarkin.results.snapshot import snapshot
from planarkin.results.study import Study
from planarkin.results.typed import Outcome, outcome, read_answer

if TYPE_CHECKING:
    from planarkin.marking.lettered import LetterCheck

Verdict = Literal["right", "wrong", "missing", "unreadable"]
VERDICTS: tuple[Verdict, ...] = ("right", "wrong", "missing", "unreadable")

_BLANKS = ("", "-", "–", "—", "?", "~", "n/a")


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
    points: float | None = None  # what it is worth, if the file has `find`
    variant: Callable[[], Marker] | None = None  # what it was marked against


class Reply(NamedTuple):
    """What a student put down for a quantity. `numeral` is that with its commas made plain."""

    name: str
    text: str
    unit: str = ""
    numeral: str = ""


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

    def knows(self, name: str) -> bool:
        """Tell whether the mechanism has a quantity."""
        return name in self._questions or self.study.find(name) is not None

    def rules_for(self, quantity: Quantity) -> Rules:
        """Return the rules with a question's own tolerance."""
        question = self.study.asked.get(quantity.plain)
        own = question.tolerance if question else None
        return self.rules if own is None else self.rules._replace(tolerance=own)

    def marks(self, student: str | None, replies: list[Reply]) -> list[Mark]:
        """Mark a student's replies: all of them, or those that the file's `find` asks for."""
        if asked := self.study.asked:
            by_quantity = {self.question(reply.name)[0].plain: reply for reply in replies}
            replies = [by_quantity.get(q) or Reply(one.name, "") for q, one in asked.items()]
        marked = [self._mark(student, reply) for reply in replies]
        marks = [mark for mark, _ in marked]
        for index, (mark, given) in enumerate(marked):
            if given and mark.verdict == "wrong" and not mark.hint:
                others = [other for _, other in marked if other and other is not given]
                marks[index] = mark._replace(hint=hint_for(given, others, self.slips, self.rules))
        return marks

    def _mark(self, student: str | None, reply: Reply) -> tuple[Mark, Given | None]:
        (quantity, truth), text = self.question(reply.name), reply.text
        question, rules = self.study.asked.get(quantity.plain), self.rules_for(quantity)
        mark = Mark(self.study.file, student, quantity.label, text, truth.value, "missing")
        mark = mark._replace(
            unit=quantity.unit_in(self.results.measures),
            turning=quantity.kind in ("omega", "alpha"),
            points=question.points if question else None,
            variant=lambda: self,
        )
        if text.lower() in _BLANKS:  # but a table's own dash stands for what is undefined
            undefined = text == DASH and truth.value is None
            return mark._replace(verdict="right" if undefined else "missing"), None
        try:
            unit = reply.unit or (question.unit if question else "")
            answer = read_answer(reply.numeral or text, quantity, self.study, unit)
        except InputError as error:
            cause = one_line(remarks_of(error)[0].text)
            return mark._replace(verdict="unreadable", hint=cause), None
        if truth.value is None and isinstance(answer.value, float):
            truth = self._from_rest(quantity)
            mark = mark._replace(expected=truth.value)
        if answer.unit_name:
            mark = mark._replace(unit=answer.unit_name, unit_size=answer.unit)
        scale = self.scale(quantity.kind) if truth.value == 0 else 0.0
        sized = rules.size_error(answer, truth, quantity, scale) is not None
        right = sized and rules.sense_agrees(answer, truth, quantity)
        hint = tr(WRONG_SENSE) if sized and not right else None
        if right and self.study.document.lettering.line:
            hint = self._letters.fault(
                reply.numeral or text, unit, quantity, (answer, truth), rules
            )
        mark = mark._replace(verdict="right" if right and not hint else "wrong", hint=hint)
        given = Given(quantity, answer, truth, right) if isinstance(answer.value, float) else None
        return mark, given

    def _from_rest(self, quantity: Quantity) -> Outcome:
        """A point at rest has no tangent, but it sets off along its acceleration."""
        if quantity.owner != "point" or quantity.field not in ("a_n", "a_t") or quantity.of_cycle:
            return Outcome(None)
        whole = outcome(self.results, quantity._replace(field="a"))
        return whole if quantity.field == "a_t" or whole.value is None else Outcome(0.0)

    @cached_property
    def _letters(self) -> LetterCheck:
        from planarkin.marking.lettered import LetterCheck

        return LetterCheck(self.study)

    def scale(self, kind: str) -> float:
        """Return what the tolerance is taken of, where a value of some kind is 0."""
        if kind not in ("force", "torque"):
            return self._largest.get(kind, 0.0)
        forces = (q for q in force_quantities(self.study.description) if q.kind == kind)
        sizes = (abs(x) for x in map(self.results.value, forces) if isinstance(x, float))
        return max([*sizes, self._largest.get("load", 0.0) * (kind == "torque")])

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


def one_line(text: str) -> str:
    """Return a message on one line."""
    return " ".join(text.split())


def answers_in(
    section: Node | None, check: Callable[[str], object] = str
) -> list[tuple[Text, str]]:
    """Return the entries of a file's `answers`, each name having passed a check."""
    reader, found = Reader(), []
    with reader.whole():
        for key, node in reader.entries(section, "answers"):
            with reader.attempt(key.line):
                check(key.text)
                if not isinstance(node, Text):
                    raise InputError(f"the answer for {key.text} must be a single value.")
                found.append((key, node.text))
    return found


def own_marks(study: Study, rules: Rules) -> list[Mark]:
    """Mark the `answers` of a file."""
    seen: set[Quantity] = set()

    def check(name: str) -> None:
        quantity = study.quantity(name).plain
        if quantity in seen and study.asked:
            raise InputError(f"{quantity.label} is answered twice.\nKeep one of the two.")
        seen.add(quantity)

    replies = [Reply(key.text, text) for key, text in answers_in(study.document.answers, check)]
    if not replies:
        raise InputError(
            tr(
                "the file has no answers to check.\n"
                "Add a section such as `answers: {B.v: 1.2 m/s}`, or give a list with --answers."
            )
        )
    return Marker(study, rules).marks(None, replies)
