"""The options that several commands share, and opening the files that they name."""

import math
import os
import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import click

from planarkin.cli import console
from planarkin.errors import InputError, PlanarkinError, Remark, name_file
from planarkin.language.catalogue import tr
from planarkin.reading import bundled
from planarkin.reading.questions import read_tolerance
from planarkin.reading.typography import plain
from planarkin.results.cells import Cells
from planarkin.results.names import Quantity, force_quantities
from planarkin.results.results import Results
from planarkin.results.study import Study, read_text
from planarkin.unknowns.opening import open_study

if TYPE_CHECKING:
    from planarkin.letters.formulas import Formulas

Command = TypeVar("Command", bound=Callable[..., Any])

TABLE_FORMATS = ("table", "json", "csv", "tsv", "markdown")
SEPARATORS = {"csv": ",", "tsv": "\t"}


def _settings(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    params = {}
    for text in (part for t in texts for part in re.split(r"[,;]\s*(?=[^\W\d]\w*\s*=)", plain(t))):
        name, equals, value = text.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise click.BadParameter(f"write NAME=VALUE, as in l=500, not '{text}'.")
        params[name.strip()] = value.strip()
    return params


def _tolerance(_: click.Context, __: click.Parameter, text: str) -> float:
    try:
        return read_tolerance(text)
    except InputError:
        raise click.BadParameter("write a percentage below 100, as in 2% or 0.5%.") from None


def format_option(*styles: str) -> Callable[[Command], Command]:
    """Return `--format`, for which the first style is the default."""
    choice = click.Choice(styles, case_sensitive=False)
    return click.option(
        "--format", "style", type=choice, help=f"The output; {styles[0]} by default."
    )


PATH = click.Path(readable=False, allow_dash=True)
file_argument = click.argument("file", type=PATH)
files_argument = click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
get = click.option(
    "--get", multiple=True, metavar="NAME.field", help="Only these quantities, as in B.v,rod.omega."
)
set_params = click.option(
    "--set",
    "params",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_settings,
    help="Override a param.",
)
at = click.option(
    "--at",
    metavar="POSITION",
    help="Move the first drive there from the pose (a time, under a law).",
)
turn_start = click.option(
    "--at", metavar="POSITION", help="Start the turn there, in place of the pose."
)
assembly = click.option(
    "--assembly",
    type=click.IntRange(1),
    metavar="N",
    help="Take the Nth pose that fits, in place of the hints.",
)
units = click.option(
    "--units", metavar="UNIT", help="The output's length unit: m, cm, mm, in or ft."
)
digits = click.option(
    "--digits",
    type=click.IntRange(1, 17),
    metavar="N",
    help="Significant digits; 4 in tables, all elsewhere.",
)
analogues = click.option(
    "--analogues", is_flag=True, help="Give rates as derivatives by the first drive's coordinate."
)
exact = click.option(
    "--exact", is_flag=True, help="Also show forms such as 2*sqrt(3)/9 that match to 12 digits."
)
forces = click.option(
    "--forces", is_flag=True, help="Add the inertia forces and the forces in the pins and joints."
)
symbolic = click.option(
    "--symbolic", is_flag=True, help="Give formulas in the file's `letters`, or in all its params."
)
timeout = click.option(
    "--timeout",
    type=click.FloatRange(0, min_open=True),
    metavar="SECONDS",
    help="How long --symbolic may take for a file; 30 by default.",
)
tolerance = click.option(
    "--tol", default="1%", callback=_tolerance, help="How far off an answer may be; 1% by default."
)
signed = click.option(
    "--signed", is_flag=True, help="Take an unsigned rate as positive, not as a size."
)
start = click.option("--from", "start", metavar="POSITION", help="The start of the range.")
end = click.option("--to", "end", metavar="POSITION", help="The end of the range, included.")


def shared(position: Callable[[Any], Any] = at, forms: bool = True) -> Callable[[Command], Command]:
    """Return the options that make a `Request`, with or without `--exact`."""

    def add(command: Command) -> Command:
        for option in [exact] * forms + [analogues, digits, units, assembly, position, set_params]:
            command = option(command)
        return command

    return add


def label_of(file: str) -> str:
    """Return how messages name a file."""
    return "<stdin>" if file == "-" else file


class Request(NamedTuple):
    """What the shared options ask for."""

    params: dict[str, str]
    assembly: int | None
    at: str | None = None
    units: str | None = None
    digits: int | None = None
    analogues: bool = False
    exact: bool = False

    def open(self, file: str, alone: bool = True, lenient: bool = False) -> tuple[Study, str]:
        """Read a file, and return it with its title. A bare name `alone` may be an example."""
        path, note = file, ""
        bare = alone and not os.path.dirname(file) and not os.path.lexists(file)
        if bare and (found := bundled.find(file)):
            path, note = found, f" ({tr('bundled example')})"
            console.tell(
                tr("there is no {file} in this folder, so this is the bundled example.", file=file),
                "note",
            )
        study = open_study(read_text(path), label_of(file), self.params, self.assembly, lenient)
        name = study.description.name
        return study, (f"{name} ({file})" if name and not alone else name or label_of(file)) + note

    def cells(self, study: Study) -> Cells:
        """Return the units and the digits of the output."""
        return Cells(study.measures(self.units, self.analogues), self.digits, self.exact)

    def instant(self, study: Study, rates: bool = True) -> tuple[Results, Cells]:
        """Return the position, and how to write its values."""
        cells = self.cells(study)
        return study.instant(self.at, cells.measures, rates), cells

    def formulas(self, study: Study, results: Results, timeout: float | None) -> "Formulas":
        """Return the position in the problem's letters."""
        from planarkin.letters.opening import TIMEOUT, open_formulas

        return open_formulas(study, self.at, results, timeout or TIMEOUT)


def check_timeout(symbolic: bool, timeout: float | None) -> None:
    """Refuse a --timeout that would mean nothing."""
    if timeout is not None and not (symbolic and timeout < math.inf):
        raise click.UsageError("--timeout goes with --symbolic, and is a number of seconds.")


def quantities_of(study: Study, texts: Iterable[str]) -> list[Quantity]:
    """Return the quantities that `--get` names."""
    names = [name.strip() for text in texts for name in plain(text).split(",") if name.strip()]
    if texts and not names:
        raise InputError("--get names no quantity.\nWrite NAME.field, as in B.v or rod.omega.")
    return [study.quantity(name) for name in names]


def forces_of(study: Study, wanted: bool) -> list[Quantity]:
    """Return the quantities that `--forces` adds."""
    quantities = force_quantities(study.description) if wanted else []
    if wanted and not study.description.has_dynamics:
        text = tr("the file has no masses or loads, so every force is 0.\nAdd `mass` or `loads`.")
        study.remarks.append(Remark(text))
    return quantities


def warn(study: Study) -> None:
    """Print a file's warnings that have not been printed yet."""
    for warning in study.untold():
        console.tell(warning, "warning")


def failed(error: PlanarkinError, file: str, style: str | None) -> int:
    """Report a file that failed, and return its exit code."""
    name_file(error, label_of(file))
    if style == "json":
        record = {"file": file, "error": {"code": error.exit_code, "message": str(error)}}
        console.write_json(record)
    console.tell(str(error))
    return error.exit_code


def each_file(files: Iterable[str], style: str | None, run: Callable[[str], int | None]) -> None:
    """Run a command on every file, and exit with the highest code."""
    worst = 0
    for file in files:
        try:
            worst = max(worst, run(file) or 0)
        except PlanarkinError as error:
            worst = max(worst, failed(error, file, style))
    if worst:
        raise SystemExit(worst)
