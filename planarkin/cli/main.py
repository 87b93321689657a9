"""The `planarkin` command."""

import gc
import os
import re
import sys
from importlib import import_module
from typing import Any

import click

from planarkin import progress
from planarkin._version import __version__
from planarkin.cli import console
from planarkin.errors import PlanarkinError, closest, listed, quoted
from planarkin.language.catalogue import LANGUAGES, loaded, speaking

_COMMANDS = (
    "analyze",
    "sweep",
    "structure",
    "check",
    "variants",
    "explain",
    "draw",
    "plot",
    "report",
    "examples",
    "schema",
)


def _speak(ctx: click.Context, _: click.Parameter, text: str | None) -> None:
    """Use the language of `--lang`. It may be given as a locale, such as ru_RU.UTF-8."""
    if text and not ctx.resilient_parsing:
        code = re.split("[-_.]", text.strip().lower())[0]
        if code not in LANGUAGES:
            raise click.BadParameter(
                f"there is no language {quoted(text)}. Choose from {listed(LANGUAGES, 'or')}."
            )
        ctx.find_root().with_resource(speaking(loaded(code)))


def _language_option(variable: str | None = None) -> click.Option:
    return click.Option(
        ["--lang"],
        envvar=variable,
        show_envvar=bool(variable),
        metavar="|".join(LANGUAGES),
        callback=_speak,
        expose_value=False,
        is_eager=True,
        help="The language of all that is for the eye; en by default.",
    )


_LANG = _language_option()


class _Commands(click.Group):
    """Imports only the command that is run, and turns every failure into a message."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = "analyze" if cmd_name == "analyse" else cmd_name
        if name in _COMMANDS:
            command: click.Command = getattr(import_module(f"planarkin.cli.{name}"), name)
            if _LANG not in command.params:
                command.params.append(_LANG)
            return command
        if ctx.resilient_parsing:
            return None
        meant = closest(name, _COMMANDS) or f"analyze {name}"
        raise click.UsageError(
            f"there is no command '{name}'. Did you mean 'planarkin {meant}'?", ctx
        )

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            except PlanarkinError as error:
                console.tell(str(error))
                raise SystemExit(error.exit_code) from None
            finally:
                sys.stdout.flush()
        except OSError as error:
            # Nothing more can be written; Python must not try again on its way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == 22):
                raise SystemExit(0) from None
            console.tell(f"cannot write the output: {error.strerror or error}.")
            raise SystemExit(2) from None
        except KeyboardInterrupt:
            raise SystemExit(130) from None


@click.group(
    cls=_Commands,
    params=[_language_option("PLANARKIN_LANG")],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(
    __version__, "--version", prog_name="planarkin", message="%(prog)s %(version)s"
)
def main() -> None:
    """Velocities and accelerations of a planar mechanism, from a short YAML file.

    \b
    Example:
      planarkin analyze crank_slider.yaml           # a bundled example
      planarkin examples crank_slider -o mine.yaml  # a file to start from
      planarkin analyze mine.yaml --at 200 --get B.v,rod.omega
    """


def run() -> None:
    """Run the command line."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads only slow small systems down
    gc.set_threshold(50_000)  # start-up makes many objects and no garbage
    for name in ("stdout", "stderr"):  # a closed one is None
        setattr(sys, name, getattr(sys, name) or open(os.devnull, "w"))  # noqa: SIM115
    progress.BAR.set(console.progress)
    try:
        main(prog_name="planarkin")
    except Exception as error:
        if os.environ.get("PLANARKIN_TRACEBACK"):
            raise
        console.tell(
            f"planarkin failed unexpectedly ({type(error).__name__}: {error}).\n"
            "  This is a fault of the program. Please report it with the file; "
            "PLANARKIN_TRACEBACK=1 shows the details."
        )
        raise SystemExit(2) from None
    finally:
        gc.freeze()  # or Python would search it all for garbage on the way out
