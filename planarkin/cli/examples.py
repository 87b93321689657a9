"""`planarkin examples`."""

import os

import click

from planarkin.cli import console
from planarkin.errors import InputError, quoted, suggestion
from planarkin.output.grid import Column, Table
from planarkin.reading import bundled
from planarkin.reading.layout import lift_title
from planarkin.results.study import read_text


def _completed(_: click.Context, __: click.Parameter, start: str) -> list[str]:
    return [name for name in bundled.names() if name.startswith(start)]


@click.command()
@click.argument("name", required=False, shell_complete=_completed)
@click.option("-o", "--output", metavar="OUT", help="Save it there.")
def examples(name: str | None, output: str | None) -> None:
    """List the bundled mechanisms, or print one's text.

    \b
    Example:
      planarkin examples crank_slider -o mine.yaml
    """
    if name is None and output:
        raise click.UsageError("name the example that -o is to save.")
    if name is None:
        texts = {
            known: read_text(os.path.join(bundled.folder(), known)) for known in bundled.names()
        }
        rows = [[known, lift_title(text)[1] or "A class list"] for known, text in texts.items()]
        columns = [Column("file", words=True), Column("what it is", words=True)]
        console.write_page("", [Table("", columns, rows)], "table")
    elif path := bundled.find(name):
        with console.into(output):
            console.write_data(read_text(path))
    else:
        raise InputError(
            f"there is no example {quoted(name)}.\n{suggestion(name, bundled.names())}"
        )
