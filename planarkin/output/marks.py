"""Marks and scores as records and as tables."""

import io
import re
from typing import Any

from planarkin.errors import InputError
from planarkin.language.catalogue import tr, tr_in
from planarkin.language.nouns import capitalised
from planarkin.language.numbers import TABLE_DIGITS, cell, local, sense, shown, unit_name
from planarkin.language.text import printable
from planarkin.marking.marks import VERDICTS, Mark
from planarkin.marking.scores import Score, question_scores, student_scores
from planarkin.output.grid import Column, PageItem, Table, columns_of
from planarkin.output.records import csv_line, csv_quoted, csv_text
from planarkin.results.cells import DASH

MarkRecord = dict[str, Any]

_COLUMNS = ("file", "student", "quantity", "given", "expected", "verdict", "hint")
_TONES = {"right": "green", "wrong": "red", "missing": "yellow", "unreadable": "magenta"}
_MISSED = (
    "Most of the class missed {quantity}.",
    "Most of the class missed {quantity}; most often, {hint}.",
)
_NUMERAL = re.compile(r"[+-]?(\d+([.,]\d*)?|\.\d+)([eE][+-]?\d+)?")


def _with_carried(record: MarkRecord, carried: tuple[tuple[str, str], ...]) -> MarkRecord:
    for name, text in carried:
        while name in record:
            name += "_"
        record[name] = text
    return record


def mark_record(mark: Mark, hide: bool) -> MarkRecord:
    """Return a mark for JSON or CSV."""
    record: MarkRecord = dict(zip(_COLUMNS, mark, strict=False))
    record["expected"] = None if hide else mark.expected
    return _with_carried(record, mark.carried)


def score_record(score: Score, graded: bool) -> MarkRecord:
    """Return a student's score for JSON or CSV; if `graded`, with points and feedback."""
    counts: MarkRecord = {verdict: score.counts[verdict] for verdict in VERDICTS}
    record = {"student": score.name, **counts, "total": score.total, "percent": score.percent}
    grade = {"points": score.points, "feedback": score.feedback} if graded else {}
    carried = _with_carried({**record, **grade}, score.marks[0].carried)
    return {**{key: value for key, value in carried.items() if key not in grade}, **grade}


def records_csv(records: list[MarkRecord], separator: str, digits: int | None) -> str:
    """Return records under one header. A typed number stays a number, and all else text."""

    def text(key: str, value: Any) -> str:
        if not isinstance(value, str):
            return cell(value, digits if key == "expected" else None)
        numeral = key not in ("file", "student") and _NUMERAL.fullmatch(value)
        return csv_quoted(value, separator) if numeral else csv_text(value, separator)

    rows = (separator.join(text(*item) for item in record.items()) + "\n" for record in records)
    return "".join([csv_line(records[0] if records else _COLUMNS, separator), *rows])


def _expected(mark: Mark, digits: int | None) -> str:
    value = mark.expected
    if not isinstance(value, float):
        return tr(value or DASH)
    turning = f" ({sense(value)})" if value and mark.turning else ""
    return (
        f"{shown(value / mark.unit_size, digits or TABLE_DIGITS)} {unit_name(mark.unit)}{turning}"
    )


def marks_blocks(marks: list[Mark], hide: bool, digits: int | None) -> list[PageItem]:
    """Return one table, with each different hint once as a numbered note below it."""
    notes = {
        hint: str(k) for k, hint in enumerate(dict.fromkeys(m.hint for m in marks if m.hint), 1)
    }
    columns = {
        "student": [mark.student or "" for mark in marks],
        "file": [mark.file for mark in marks],
        "quantity": [mark.quantity for mark in marks],
        "given": [" ".join(mark.given.split())[:500] or DASH for mark in marks],
        "expected": [_expected(mark, digits) for mark in marks],
        "verdict": [tr(m.verdict) + (f" [{notes[m.hint]}]" if m.hint else "") for m in marks],
    }
    unwanted = {"student": not marks[0].student, "file": len(set(columns["file"])) < 2}
    unwanted["expected"] = hide
    columns = {title: texts for title, texts in columns.items() if not unwanted.get(title)}
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    *others, verdict = columns_of(*columns)
    tones = tuple(_TONES[mark.verdict] for mark in marks)
    table = Table("", [*others, verdict._replace(tones=tones)], rows)
    hints = "\n".join(
        f"[{k}] {capitalised(hint)}{tr_in('stop', '.') * (hint[-1] not in '.?。？')}"
        for hint, k in notes.items()
    )
    return [table, hints] if hints else [table]


def _scores_table(title: str, what: str, scores: list[Score], graded: bool = False) -> Table:
    shown = 0 if what == "quantity" else 2  # of the other columns: the name may follow a number
    names = [tr(what), *(name for name, _ in scores[0].marks[0].carried[:shown])]
    counts = [*VERDICTS, "% right", *["points"] * graded]
    rows = [
        [
            s.name,
            *(text for _, text in s.marks[0].carried[:shown]),
            *map(str, map(s.counts.__getitem__, VERDICTS)),
            local(f"{s.percent:g}"),
            *[local(f"{s.points:g}")] * graded,
        ]
        for s in scores
    ]
    return Table(
        tr(title), [*(Column(n, words=True) for n in names), *(Column(tr(c)) for c in counts)], rows
    )


def check_blocks(
    marks: list[Mark], scores_only: bool, hide: bool, digits: int | None, graded: bool
) -> list[PageItem]:
    """Return the marks, the scores, and the questions that most of a class missed."""
    blocks = [] if scores_only else marks_blocks(marks, hide, digits)
    scores, of_class = student_scores(marks), bool(marks[0].student)
    if scores_only or len(scores) > 1:
        blocks.append(_scores_table("Scores", "student" if of_class else "file", scores, graded))
    if of_class:
        questions = question_scores(marks)
        table = _scores_table(
            "Questions, the most missed first", "quantity", [q for q, _ in questions]
        )
        missed = [
            tr(_MISSED[bool(hint)], quantity=score.name, hint=hint)
            for score, hint in questions
            if score.percent < 50
        ]
        blocks += [table, "\n".join(missed)] if missed else [table]
    right = sum(mark.verdict == "right" for mark in marks)
    total = "{right} of {all} answers right." if marks[1:] else "{right} of {all} answer right."
    return [*blocks, tr(total, right=right, all=len(marks))]


def records_xlsx(records: list[MarkRecord]) -> bytes:
    """Return records as a workbook, in which text stays text whatever it starts with."""
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            "writing .xlsx needs the xlsx extra.\n"
            "Install it with `python -m pip install openpyxl`, or write a .csv file."
        ) from None
    book, stream = openpyxl.Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for row, values in enumerate([records[0], *(record.values() for record in records)], 1):
        for column, value in enumerate(values, 1):
            if isinstance(value, str):
                sheet.cell(row, column, printable(value)[:32_000]).data_type = "s"
            else:
                sheet.cell(row, column, value)
    sheet.freeze_panes = "A2"
    book.save(stream)
    return stream.getvalue()
