"""Standard output and error, whatever their width and encoding; and files written whole."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from functools import cache
from typing import Any, BinaryIO, TextIO

import click

from planarkin.errors import InputError
from planarkin.language.catalogue import tr
from planarkin.output.grid import PageItem, as_markdown, as_text

_SPELLINGS = {
    "ω": "omega",
    "α": "alpha",
    "ε": "epsilon",
    "φ": "phi",
    "θ": "theta",
    "π": "pi",
    "τ": "t",
    "μ": "mu",
    "ρ": "rho",
    "ψ": "psi",
    "λ": "lambda",
    "Σ": "sum",
    "Δ": "delta",
    "ü": "u",
    "²": "^2",
    "³": "^3",
    "ⁿ": "^n",
    "·": "*",
    "×": "x",
    "√": "sqrt",
    "°": " deg",
    "′": "'",
    "″": "''",
    "–": "-",
    "−": "-",
    "—": "-",
    "─": "-",
    "⊥": "perp.",
    "∥": "||",
    "≈": "~",
    "→": "->",
    "←": "<-",
    "↑": "up",
    "↓": "down",
    "↗": "up-right",
    "↖": "up-left",
    "↙": "down-left",
    "↘": "down-right",
    **{sign: f"^{power}" for power, sign in enumerate("⁴⁵⁶⁷⁸⁹", 4)},
    "⇒": "=>",
    "∠": "angle ",
    "±": "+/-",
    "…": "...",
    "═": "=",
    **dict.fromkeys("“”«»", '"'),
}


@cache
def _spelt(character: str, encoding: str) -> str:
    try:
        character.encode(encoding)
    except (UnicodeError, LookupError):
        return _SPELLINGS.get(character) or character.encode("ascii", "backslashreplace").decode()
    return character if character.isprintable() or character in "\n\t\xa0\u3000" else "?"


def spell(text: str, stream: TextIO | None = None) -> str:
    """Return a text with whatever a stream cannot show spelt out."""
    encoding = getattr(stream or sys.stdout, "encoding", None) or "utf-8"
    if text.isprintable() and (encoding == "utf-8" or text.isascii()):
        return text
    return "".join([_spelt(character, encoding) for character in text])


def ascii_only() -> bool:
    """Tell whether JSON should escape all else, as it must for a console that is not UTF-8."""
    return "utf" not in (getattr(sys.stdout, "encoding", None) or "utf-8").lower()


def width() -> int:
    """Return the width to lay tables out in."""
    with suppress(ValueError, OSError):
        columns = int(os.environ.get("COLUMNS") or 0)
        return max(20, columns or os.get_terminal_size(sys.stdout.fileno()).columns or 80)
    return 80


def on_screen() -> bool:
    """Tell whether the output goes to a terminal, rather than to a file or a pipe."""
    return sys.stdout.isatty()


def _coloured(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def bold(text: str) -> str:
    """Return a heading."""
    return click.style(text, bold=True) if _coloured(sys.stdout) else text


def write(text: str) -> None:
    """Write text that is for the eye."""
    click.echo(text, nl=False)


def write_data(text: str | bytes) -> None:
    """Write text that is for a program: in UTF-8, unless it goes to the screen."""
    if on_screen() or not hasattr(sys.stdout, "buffer"):
        sys.stdout.write(spell(text if isinstance(text, str) else text.decode()))
    else:
        sys.stdout.buffer.write(text.encode("utf-8", "replace") if isinstance(text, str) else text)


def write_json(record: dict[str, Any], digits: int | None = None) -> None:
    """Write an object on one line."""
    from planarkin.output.records import json_line

    write_data(json_line(record, digits, ascii_only()))


def write_page(title: str, blocks: list[PageItem], style: str) -> None:
    """Write tables for a terminal, or as Markdown."""
    if style == "markdown":
        write_data(as_markdown(title, blocks))
    elif _coloured(sys.stdout):
        from planarkin.output.screen import drawn

        write(
            as_text(
                title,
                blocks,
                width(),
                spell,
                bold,
                lambda part: drawn(part).replace("─", spell("─")),
            )
        )
    else:
        write(as_text(title, blocks, width(), spell))


def tell(text: str, label: str = "") -> None:
    """Write an error, a warning or a note to stderr."""
    sys.stdout.flush()
    label = spell(tr(label), sys.stderr)
    if label and _coloured(sys.stderr):
        label = click.style(label, fg="yellow")
    click.echo(f"{label}{': ' * bool(label)}{spell(text, sys.stderr)}", err=True)


@contextmanager
def progress(total: int, label: str, wanted: bool) -> Iterator[Callable[[int], None]]:
    """Show a progress bar on a terminal's stderr; yield the function that advances it."""
    if not (wanted and sys.stderr.isatty()):
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import Progress

    screen = Console(stderr=True)
    with Progress(console=screen, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=total)
        yield lambda count: bar.advance(task, count)


def need_folder(path: str) -> None:
    """Refuse a file whose folder is not there, before any work is done for it."""
    if not os.path.isdir(folder := os.path.dirname(path) or "."):
        raise InputError(
            f"cannot write {path}: there is no folder {folder}.\nMake it, or choose another."
        )


def save(path: str, content: bytes) -> None:
    """Write a file whole, or not at all."""
    with _replacing(path) as stream:
        stream.write(content)


@contextmanager
def into(path: str | None, encoding: str = "utf-8") -> Iterator[None]:
    """Send all the results to a file, if one is named. It is written whole, or not at all."""
    if path is None:
        yield
        return
    with (
        _replacing(path) as stream,
        io.TextIOWrapper(stream, "utf-8", "replace", "\n", write_through=True) as text,
        redirect_stdout(text),
    ):
        stream.write("".encode(encoding))
        yield


@contextmanager
def _replacing(path: str) -> Iterator[BinaryIO]:
    """Write through a temporary file, so that a failure leaves the old one whole."""
    target = os.path.realpath(path)
    special = os.path.exists(path) and not os.path.isfile(path)  # /dev/stdout, a pipe or a folder
    temporary = path if special else f"{target}.{os.getpid()}.part"
    if os.path.isfile(target) and not (
        os.access(target, os.W_OK) and os.stat(target).st_mode & 0o222
    ):
        raise InputError(
            f"cannot write {path}: it is read-only.\nChoose another name, or unlock it."
        )
    try:
        with open(temporary, "wb") as stream:
            yield stream
        if not special:
            with suppress(OSError):
                os.chmod(temporary, os.stat(target).st_mode)
            os.replace(temporary, target)
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror}.\n"
            "Check that the folder exists, and that no other program has the file open."
        ) from None
    finally:
        if not special:
            with suppress(OSError):
                os.remove(temporary)
