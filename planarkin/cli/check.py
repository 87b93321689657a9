"""`planarkin check`."""

import re

import click

from planarkin.cli import console, options
from planarkin.errors import counted
from planarkin.language.catalogue import tr
from planarkin.marking.answers import Rules
from planarkin.marking.marks import Mark, own_marks, student_scores
from planarkin.output.marks import check_blocks, mark_record, records_csv, score_record
from planarkin.output.records import json_line
from planarkin.reading.typography import plain
from planarkin.results.study import Study, read_text

_LONG_LIST = 100  # rows that are worth a progress bar
_MOST_TOLD = 50  # warnings


def _tolerance(_: click.Context, __: click.Parameter, text: str) -> float:
    match = re.fullmatch(r"(\d*[.,]?\d+(?:e-\d\d?)?)\s*(%?)", plain(text).strip()[:40])
    value = float(match[1].replace(",", ".")) / (100 if match[2] else 1) if match else 1.0
    if value >= 1 or (match and not match[2] and value > 0.2):
        raise click.BadParameter("write a percentage below 100, as in 2% or 0.5%.")
    return value


@click.command()
@click.argument("files", nargs=-1, type=options.PATH, metavar="FILE...")
@click.option(
    "--answers",
    type=options.PATH,
    metavar="CLASS.csv",
    help="Mark a class list (CSV, TSV or .xlsx) in place of the files' own answers.",
)
@click.option(
    "--tol", default="1%", callback=_tolerance, help="How far off an answer may be; 1% by default."
)
@click.option("--signed", is_flag=True, help="Take an unsigned rate as positive, not as a size.")
@click.option("--hide", is_flag=True, help="Leave out the true values.")
@click.option("--scores", is_flag=True, help="Give a row for each student, not for each answer.")
@options.format_option(*options.TABLE_FORMATS)
@options.set_params
@options.assembly
@options.digits
def check(
    files: tuple[str, ...],
    answers: str | None,
    tol: float,
    signed: bool,
    hide: bool,
    scores: bool,
    style: str | None,
    params: dict[str, str],
    assembly: int | None,
    digits: int | None,
) -> None:
    """Mark the answers in a file, or those of a whole class, and name the likely slips.

    \b
    Example:
      planarkin check homework.yaml --hide
      planarkin check shaper.yaml --answers class.csv --scores
    """
    if not (files or answers):
        raise click.UsageError("name a mechanism file to check.")
    rules, marks = Rules(tol, signed), []

    def mark_file(file: str) -> None:
        study = Study.from_text(read_text(file), options.label_of(file), params, assembly)
        marks.extend(own_marks(study, rules))
        options.warn(study)

    def mark_class(path: str) -> int:
        from planarkin.marking.classroom import Classroom

        room = Classroom(path, files, params, assembly, rules)
        with console.progress(
            len(room.list.entries), tr("Marking"), len(room.list.entries) > _LONG_LIST
        ) as advance:
            for row in room.marks():
                marks.extend(row)
                advance(1)
        for problem in room.problems:
            console.tell(str(problem))
        for warning in list(room.warnings)[:_MOST_TOLD]:
            console.tell(warning, "warning")
        if len(room.warnings) > _MOST_TOLD:
            console.tell(f"and {counted(len(room.warnings) - _MOST_TOLD, 'more warning')}.")
        return max((3 if problem.exit_code == 3 else 1 for problem in room.problems), default=0)

    try:
        options.each_file(
            [answers] if answers else files, style, mark_class if answers else mark_file
        )
    finally:
        _write(marks, style or "table", scores, hide, digits)
    if any(mark.verdict != "right" for mark in marks):
        raise SystemExit(1)


def _write(marks: list[Mark], style: str, scores: bool, hide: bool, digits: int | None) -> None:
    if not marks:
        return
    if style in ("table", "markdown"):
        console.write_page("", check_blocks(marks, scores, hide, digits), style)
        return
    if scores:
        records, digits = [score_record(score) for score in student_scores(marks)], None
    else:
        records = [mark_record(mark, hide) for mark in marks]
    if style == "json":
        console.write_data("".join(json_line(r, digits, console.ascii_only()) for r in records))
    else:
        console.write_data(records_csv(records, options.SEPARATORS[style], digits))
