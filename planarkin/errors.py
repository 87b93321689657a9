"""The errors that planarkin raises, and the wording helpers that they share."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined


class Remark(NamedTuple):
    """A message about a file. Its first line is the cause; further lines give the way out."""

    text: str
    line: int | None = None

    def located(self, file: str | None) -> str:
        """Return the message led by `file:line:`, as compilers print theirs."""
        place = f"{file}:{self.line}" if file and self.line else file
        if not file and self.line:
            place = f"line {self.line}"
        text = self.text.replace("\n", "\n  ")
        return f"{place}: {text}" if place else text


class PlanarkinError(Exception):
    """The base of every error. `exit_code` is what the command line returns for it."""

    exit_code = 2

    def __init__(self, text: str, line: int | None = None) -> None:
        super().__init__(text, line)
        self._remarks = [Remark(text, line)]
        self._file: str | None = None

    def __str__(self) -> str:
        return "\n".join(remark.located(self._file) for remark in self._remarks)


class InputError(PlanarkinError):
    """A file, a value or an argument cannot be read or understood."""


class NoSolutionError(PlanarkinError):
    """The file is valid but has no answer: no such pose, a dead point, or the wrong drives."""

    exit_code = 3


def remarks_of(error: PlanarkinError) -> list[Remark]:
    """Return the separate messages that an error holds."""
    return error._remarks


def gathered(remarks: list[Remark]) -> InputError:
    """Return one error that reports all of a file's mistakes."""
    error = InputError(*remarks[0])
    error._remarks = remarks
    return error


def name_file(error: PlanarkinError, file: str) -> None:
    """Say which file an error is about, unless that is known already."""
    error._file = error._file or file


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Give a line of the file to any error that has none."""
    try:
        yield
    except PlanarkinError as error:
        error._remarks = [one._replace(line=one.line or line) for one in error._remarks]
        raise


def listed(names: Iterable[object], word: str = "and", most: int = 12) -> str:
    """Join names as a sentence does: `A, B and C`."""
    items = [str(name) for name in names]
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def installing(extra: str) -> str:
    """Say how to install one of the extras."""
    return (
        f'In the checkout of planarkin, run: pip install ".[{extra}]"\n'
        f'Or, from its git address: pip install "planarkin[{extra}] @ git+URL"'
    )


def counted(number: int, noun: str) -> str:
    """Return `1 drive` or `2 drives`."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def quoted(text: str, most: int = 60) -> str:
    """Quote a piece of the user's text, shortened and without control characters."""
    shown = text if len(text) <= most else text[: most - 3] + "..."
    return "'" + "".join(c if c.isprintable() else "?" for c in shown) + "'"


def closest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    """Return the choice that `word` most likely misspells."""
    import difflib

    by_case = {choice.casefold(): choice for choice in choices}
    found = difflib.get_close_matches(word.casefold()[:80], by_case, 1, cutoff)
    return by_case[found[0]] if found else None


def misspelt(name: str, choices: Iterable[str]) -> str | None:
    """Return the choice that differs from a name by its case, or by a slip within one long word.

    An index or a short word that differs, as in v_e or rod3, makes another name, with other values.
    """
    own = re.split(r"([._]|\d+)", name.casefold()[:80])
    for choice in choices:
        words = re.split(r"([._]|\d+)", choice.casefold())
        others = [(a, b) for a, b in zip(own, words, strict=False) if a != b]
        if len(own) == len(words) and len(others) < 2 and all(_slipped(*two) for two in others):
            return choice
    return None


def _slipped(typed: str, word: str) -> bool:
    long = min(len(typed), len(word)) > 2 and len(typed + word) > 6
    return bool(long and closest(typed, [word], 0.75)) or re.sub(r"(\D)\1", r"\1", typed) == word


def suggestion(word: str, choices: Iterable[str], of_values: bool = False) -> str:
    """Return the way out of an unknown name: the one meant, or else all of them.

    Among names `of_values`, a near miss would give a plausible number, so only a slip is mended.
    """
    known = list(choices)
    if meant := (misspelt if of_values else closest)(word, known):
        return tr("Did you mean '{name}'?", name=meant)
    return tr(
        "Choose from {names}." if known else "The file has none.", names=joined(known, True, 24)
    )
