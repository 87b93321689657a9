"""Scores for students and for questions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.marking.marks import Mark, Verdict


class Score(NamedTuple):
    """Some marks: a student's, or those for one question."""

    name: str
    marks: list[Mark]

    @property
    def counts(self) -> Counter[Verdict]:
        """How many had each verdict."""
        return Counter(mark.verdict for mark in self.marks)

    @property
    def points(self) -> float:
        """What the right ones earn."""
        earned = (m.points for m in self.marks if m.verdict == "right")
        return sum((1.0 if points is None else points for points in earned), 0.0)

    @property
    def feedback(self) -> str:
        """What was not right, and why, on one line."""
        return " ".join(
            f"{mark.quantity}: {tr(mark.verdict)}"
            + (f"; {mark.hint.rstrip('.')}." if mark.hint else ".")
            for mark in self.marks
            if mark.verdict != "right"
        )

    @property
    def total(self) -> int:
        """The number of marks."""
        return len(self.marks)

    @property
    def percent(self) -> float:
        """The share that is right."""
        return round(100 * self.counts["right"] / self.total, 1)


def student_scores(marks: Iterable[Mark]) -> list[Score]:
    """Return each student's score, or each file's if the answers are the files' own."""
    scores: dict[str, Score] = {}
    for mark in marks:
        name = mark.student or mark.file
        scores.setdefault(name, Score(name, [])).marks.append(mark)
    return list(scores.values())


def question_scores(marks: list[Mark]) -> list[tuple[Score, str | None]]:
    """Return each question's score, the most missed first, with its commonest hint."""
    several = len({mark.file for mark in marks}) > 1
    scores: dict[str, tuple[Score, Counter[str]]] = {}
    for mark in marks:
        name = f"{mark.file}: {mark.quantity}" if several else mark.quantity
        if name not in scores:
            scores[name] = Score(name, []), Counter()
        scores[name][0].marks.append(mark)
        if mark.verdict == "wrong" and mark.hint:
            scores[name][1][mark.hint] += 1
    ranked = sorted(scores.values(), key=lambda pair: pair[0].percent)
    return [(score, hints.most_common(1)[0][0] if hints else None) for score, hints in ranked]
