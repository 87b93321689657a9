"""Records on stdout or in a file, in the format that its ending names."""

import os
from collections.abc import Mapping

from planarkin.cli import console, options
from planarkin.errors import InputError, listed, quoted
from planarkin.output.grid import PageItem, as_markdown
from planarkin.output.marks import MarkRecord, records_csv, records_xlsx
from planarkin.output.records import json_line
from planarkin.reading.files import same_file

TABLE_ENDINGS = {".csv": "csv", ".xlsx": "xlsx", ".tsv": "tsv", ".json": "json", ".md": "markdown"}


def ending_of(path: str) -> str:
    """Return a file's ending, with its dot."""
    return os.path.splitext(path)[1].lower()


def style_of(out: str, style: str | None, what: str, endings: Mapping[str, str]) -> str:
    """Return the format that a file's ending names, which any `--format` must agree with."""
    if (ending := ending_of(out)) not in endings or style not in (None, endings[ending]):
        raise InputError(
            f"cannot write {style or what} to {quoted(out)}.\n"
            f"End it in {listed(endings, 'or')}, and leave out --format."
        )
    return endings[ending]


def refuse_input(out: str, inputs: list[str | None]) -> None:
    """Refuse to write over a file that is read."""
    if any(path and same_file(path, out) for path in inputs):
        raise InputError(f"{out} is one of the files that are read.\nGive -o another name.")


def write_blocks(blocks: list[PageItem], style: str, out: str | None) -> None:
    """Write tables for the eye."""
    if out:
        console.save(out, as_markdown("", blocks).encode("utf-8", "replace"))
    else:
        console.write_page("", blocks, style)


def write_records(
    records: list[MarkRecord], style: str, out: str | None, digits: int | None = None
) -> None:
    """Write rows for a program or a spreadsheet."""
    if out and style == "xlsx":
        console.save(out, records_xlsx(records))
        return
    if style == "json":
        text = "".join(json_line(record, digits, console.ascii_only()) for record in records)
    else:
        text = records_csv(records, options.SEPARATORS[style], digits)
    if out:  # Excel takes CSV for UTF-8 only after a byte order mark
        console.save(out, text.encode("utf-8" if style == "json" else "utf-8-sig", "replace"))
    else:
        console.write_data(text)
