"""`planarkin check`."""

import os
from typing import Any, Literal, NamedTuple

import click

from planarkin.cli import console, options
from planarkin.cli.saving import (
    TABLE_ENDINGS,
    ending_of,
    refuse_input,
    style_of,
    write_blocks,
    write_records,
)
from planarkin.errors import InputError, counted
from planarkin.language.catalogue import tr
from planarkin.marking.answers import Rules
from planarkin.marking.headings import ColumnRule
from planarkin.marking.marks import Mark, own_marks
from planarkin.marking.scores import Score, student_scores
from planarkin.output.marks import check_blocks, mark_record, score_record
from planarkin.results.study import read_text
from planarkin.unknowns.opening import open_study

_LONG_LIST = 100  # rows that are worth a progress bar
_MOST_TOLD = 50  # warnings
_OWN_FILES = (
    "each file is scored on its own mechanism and the questions that it chose to answer.\n"
    "  To grade students' files, use: planarkin check TEACHER.yaml --answers FOLDER"
)


def _columns(__: click.Context, ___: click.Parameter, texts: tuple[str, ...]) -> list[ColumnRule]:
    rules = [
        ColumnRule(a.strip(), b.strip()) for a, _, b in (text.rpartition("=") for text in texts)
    ]
    if not all(rule.header and rule.meaning for rule in rules):
        raise click.BadParameter('write HEADER=NAME, as in "Response 1=D.v [m/s]".')
    return rules


class _Report(NamedTuple):
    """What is to be written of the marks, and where."""

    style: str | None
    scores: bool
    hide: bool
    digits: int | None
    output: str | None
    feedback: str | None


@click.command()
@click.argument("files", nargs=-1, type=options.PATH, metavar="FILE...")
@click.option(
    "--answers",
    type=options.PATH,
    metavar="CLASS.csv",
    help="Mark a class list (CSV, TSV or .xlsx), or a folder with a file for each student.",
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADER=NAME",
    callback=_columns,
    help="What a column is: a quantity, a param or ignore.",
)
@click.option("--student", multiple=True, metavar="HEADER", help="A column that names the student.")
@click.option(
    "--attempt",
    type=click.Choice(("last", "first", "best"), case_sensitive=False),
    help="Which of a student's attempts counts; last by default.",
)
@click.option(
    "--variants", type=options.PATH, metavar="TABLE", help="Params by variant or student."
)
@click.option("--feedback", metavar="FOLDER", help="Write a page for each student there.")
@click.option("-o", "--output", metavar="OUT", help="Write a .csv that Excel reads, or an .xlsx.")
@options.tolerance
@options.signed
@click.option("--hide", is_flag=True, help="Leave out the true values.")
@click.option("--scores", is_flag=True, help="Give a row for each student, not for each answer.")
@options.format_option(*options.TABLE_FORMATS)
@options.set_params
@options.assembly
@options.digits
def check(
    files: tuple[str, ...],
    answers: str | None,
    columns: list[ColumnRule],
    student: tuple[str, ...],
    attempt: Literal["last", "first", "best"] | None,
    variants: str | None,
    tol: float,
    signed: bool,
    params: dict[str, str],
    assembly: int | None,
    **wanted: Any,
) -> None:
    """Mark the answers in a file, or those of a whole class, and name the likely slips.

    \b
    Example:
      planarkin check homework.yaml --hide
      planarkin check shaper.yaml --answers class.csv --scores
      planarkin check shaper.yaml --answers quiz.csv --column "Response 1=D.v [m/s]"
    """
    if not (files or answers):
        raise click.UsageError("name a mechanism file to check.")
    if not answers and (columns or student or attempt or variants):
        raise click.UsageError("--column, --student, --attempt and --variants need --answers.")
    rules, report, marks = Rules(tol, signed), _Report(**wanted), []
    _check_output(report, [*files, answers, variants])

    def mark_file(file: str) -> None:
        study = open_study(read_text(file), options.label_of(file), params, assembly)
        marks.extend(own_marks(study, rules))
        options.warn(study)

    def mark_class(path: str) -> int:
        from planarkin.marking.account import account_of
        from planarkin.marking.classroom import Classroom, Roll

        roll = Roll(path, columns, student, attempt or "last", variants)
        room = Classroom(roll, files, params, assembly, rules)
        count = len(room.list.entries)
        for note in [account_of(room), *room.notes[:_MOST_TOLD]]:
            console.tell(note, "note")
        with console.progress(count, tr("Marking"), count > _LONG_LIST) as advance:
            marks.extend(room.marks(advance))
        for problem in room.problems:
            console.tell(str(problem))
        for warning in list(room.warnings)[:_MOST_TOLD]:
            console.tell(warning, "warning")
        if len(room.warnings) > _MOST_TOLD:
            console.tell(f"and {counted(len(room.warnings) - _MOST_TOLD, 'more warning')}.")
        return max((3 if problem.exit_code == 3 else 1 for problem in room.problems), default=0)

    try:
        options.each_file(
            [answers] if answers else files, report.style, mark_class if answers else mark_file
        )
    finally:
        if marks:
            _write(marks, report)
        if len(files) > 1 and not answers and report.scores:
            console.tell(_OWN_FILES, "note")
    if any(mark.verdict != "right" for mark in marks):
        raise SystemExit(1)


def _check_output(report: _Report, inputs: list[str | None]) -> None:
    if (out := report.output) is None:
        return
    style_of(out, report.style, "the marks", TABLE_ENDINGS)
    refuse_input(out, inputs)


def _write(marks: list[Mark], report: _Report) -> None:
    style, scores, hide, digits, out, feedback = report
    style = TABLE_ENDINGS[ending_of(out)] if out else style or "table"
    graded = bool(feedback) or any(mark.points is not None for mark in marks)
    if feedback:
        _write_feedback(feedback, student_scores(marks), report)
    if style in ("table", "markdown"):
        write_blocks(check_blocks(marks, scores, hide, digits, graded), style, out)
    elif scores:
        write_records([score_record(one, graded) for one in student_scores(marks)], style, out)
    else:
        write_records([mark_record(mark, hide) for mark in marks], style, out, digits)


def _write_feedback(folder: str, scores: list[Score], report: _Report) -> None:
    from planarkin.output.page.feedback import feedback_pages

    try:
        os.makedirs(folder, exist_ok=True)
    except (OSError, ValueError):
        raise InputError(
            f"cannot make the folder {folder}.\nGive --feedback another name."
        ) from None
    with console.progress(len(scores), tr("Writing feedback"), len(scores) > 20) as advance:
        for name, page in feedback_pages(scores, report.hide, report.digits):
            console.save(os.path.join(folder, name), page.encode("utf-8", "replace"))
            advance(1)
