"""`planarkin variants`."""

import re

import click

from planarkin import limits
from planarkin.cli import console, options
from planarkin.cli.saving import TABLE_ENDINGS, ending_of, refuse_input, write_blocks, write_records
from planarkin.errors import InputError, Remark, listed, quoted
from planarkin.language.catalogue import tr
from planarkin.marking.answers import Rules
from planarkin.output.variants import KEY_DIGITS, variant_records, variants_table
from planarkin.results.study import about, read_text
from planarkin.setting.family import Family
from planarkin.setting.lottery import Lottery, Variant
from planarkin.setting.roster import Roster, read_roster

_HANDOUTS = (".pdf", ".html", ".htm", ".xml")


def _seed(_: click.Context, __: click.Parameter, text: str) -> str:
    return re.sub(r"^0+(?=\d+$)", "", text.strip())


@click.command()
@options.file_argument
@click.option(
    "--count", type=click.IntRange(1, limits.VARIANTS), metavar="N", help="How many to draw."
)
@click.option(
    "--students", type=options.PATH, metavar="LIST", help="Draw one for each student of a list."
)
@click.option(
    "--seed",
    default="1",
    metavar="TEXT",
    callback=_seed,
    help="A number or a word that picks the variants; 1 by default.",
)
@click.option("--key", is_flag=True, help="Add the answers to `find` to the table.")
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="OUT",
    help="Repeatable: the table (.csv, .xlsx), handouts (.pdf, .html) or a Moodle quiz (.xml).",
)
@options.tolerance
@options.signed
@options.format_option("csv", "tsv", "json", "table", "markdown")
@options.set_params
@click.option(
    "--digits",
    type=click.IntRange(3, 15),
    default=KEY_DIGITS,
    metavar="N",
    help=f"Significant digits of the key; {KEY_DIGITS} by default.",
)
def variants(
    file: str,
    count: int | None,
    students: str | None,
    seed: str,
    key: bool,
    outputs: tuple[str, ...],
    tol: float,
    signed: bool,
    style: str | None,
    params: dict[str, str],
    digits: int,
) -> None:
    """Draw each student's own numbers from `vary`, with a key, handouts or a Moodle quiz.

    \b
    Example:
      planarkin variants homework.yaml --count 30
      planarkin variants homework.yaml --students class.csv --key -o key.csv -o sheets.pdf
      planarkin variants homework.yaml --count 30 -o variants.csv -o quiz.xml
    """
    if (count is None) == (students is None):
        raise click.UsageError("say how many to draw, with either --count N or --students LIST.")
    tables = [out for out in outputs if ending_of(out) in TABLE_ENDINGS]
    handouts = [out for out in outputs if out not in tables]
    for out in outputs:
        _check_output(out, style, [file, students])
    roster = _roster(students) if students is not None else None
    wanted = len(roster.rows) if roster else count or 0
    if wanted > (most := limits.HANDOUTS if handouts else limits.VARIANTS):
        what = "in a handout or a quiz" if handouts else "variants"
        raise InputError(f"{wanted:,} are over the limit of {most:,} {what}.\nAsk for fewer.")
    with about(label := options.label_of(file)):
        family = Family(read_text(file), label, params, Rules(tol, signed))
        _check_questions(family, key, handouts)
        drawn = _drawn(Lottery(family, seed), wanted)
        if handouts:
            from planarkin.cli.handouts import write_handouts

            write_handouts(handouts, family, drawn, roster, seed)
    records = variant_records(family, drawn, roster, digits if key else None)
    for path in tables or [""]:
        own = TABLE_ENDINGS[ending_of(path)] if path else style or "csv"
        if own in ("table", "markdown"):
            write_blocks([variants_table(records)], own, path)
        else:
            write_records(records, own, path)


def _check_output(out: str, style: str | None, inputs: list[str | None]) -> None:
    ending = ending_of(out)
    if ending not in (*TABLE_ENDINGS, *_HANDOUTS):
        raise InputError(
            f"cannot tell what to write from the name {quoted(out)}.\nEnd it in "
            f"{listed(TABLE_ENDINGS, 'or')} for the table, .pdf or .html for handouts, or .xml for "
            "a Moodle quiz."
        )
    if style not in (None, TABLE_ENDINGS.get(ending, style)):
        raise InputError(f"cannot write {style} to {quoted(out)}.\nLeave out --format.")
    console.need_folder(out)
    refuse_input(out, inputs)
    if ending == ".pdf":
        from planarkin.cli.draw import target

        target(out, ("pdf",))  # for want of matplotlib, fail before the variants are drawn


def _roster(path: str) -> Roster:
    with about(label := options.label_of(path)):
        roster = read_roster(path)
    first, last = (quoted(roster.name(k)) for k in (0, -1))
    said = tr(
        "students: {count}, from {first} to {last}.", count=len(roster.rows), first=first, last=last
    )
    console.tell(Remark(said).located(label), "note")
    return roster


def _check_questions(family: Family, key: bool, handouts: list[str]) -> None:
    if (key or handouts) and (line := family.document.lettering.line):
        raise InputError(
            "`letters` asks for formulas, but a key, a handout and a quiz are in numbers.\n"
            "Remove `letters` from the file that is set and marked.",
            line,
        )
    if not family.asked and (key or ".xml" in map(ending_of, handouts)):
        raise InputError(
            f"{'--key' if key else 'a quiz'} needs to know what is asked, and the file has no "
            "`find`.\nAdd a line such as `find: [B.v, rod.omega]`."
        )


def _drawn(lottery: Lottery, count: int) -> list[Variant]:
    for warning in lottery.vetting.own.warnings:
        console.tell(warning, "warning")
    with console.progress(count, tr("Drawing variants"), True) as advance:
        drawn = lottery.draw(count, advance)
    for note in lottery.notes():
        console.tell(Remark(note).located(lottery.family.file), "note")
    return drawn
