"""The width of text, and the installed fonts that have its characters."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from planarkin.language.text import printable

FAMILY = "DejaVu Sans"  # it comes with matplotlib, and has Greek and Cyrillic
_CJK = ("Noto Sans CJK SC", "Noto Sans CJK", "Microsoft YaHei", "PingFang", "SimHei", "WenQuanYi")


@cache
def _font() -> FT2Font:
    font = FT2Font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")))
    font.set_size(100, 72)
    return font


@cache
def _advance(character: str) -> float:
    if not _font().get_char_index(ord(character)):
        return 1.15  # the box that stands for a missing character is wider than any ideograph
    return float(_font().load_char(ord(character)).linearHoriAdvance / 65536 / 100)


def text_width(text: str, size: float) -> float:
    """Return the width of a text, in the unit of its size."""
    return size * sum(map(_advance, text))


def wrapped(text: str, size: float, width: float) -> list[str]:
    """Break a text into lines of a width: at its spaces, where it has any."""
    lines, line = [], ""
    for character in printable(text):
        if line and text_width(line + character, size) > width:
            head, space, tail = line.rpartition(" ")
            lines.append(head if space else line)
            line = tail if space else ""
        line += character
    return [*lines, line]


def families(texts: Iterable[str]) -> tuple[list[str], str]:
    """Return font families that between them show some texts, and the characters that none has."""
    characters = {character for text in texts for character in text if not character.isspace()}
    missing = {c for c in characters if not _font().get_char_index(ord(c))}
    found = [FAMILY]
    for entry in sorted(font_manager.fontManager.ttflist, key=_preference) if missing else ():
        if entry.style != "normal" or entry.weight not in (400, "normal") or "Last" in entry.name:
            continue
        try:
            font = FT2Font(entry.fname)
        except (OSError, RuntimeError):  # it has been removed since matplotlib listed it
            continue
        if font.scalable and (has := {c for c in missing if font.get_char_index(ord(c))}):
            found.append(entry.name)
            if not (missing := missing - has):
                break
    return found, "".join(sorted(missing))


def _preference(entry: font_manager.FontEntry) -> tuple[int, str]:
    ranks = (rank for rank, name in enumerate(_CJK) if entry.name.startswith(name))
    return next(ranks, len(_CJK)), entry.name
