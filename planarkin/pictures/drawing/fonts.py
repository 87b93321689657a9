"""The width of text, and the installed fonts that have its characters."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from planarkin.language.text import printable
from planarkin.language.wrapping import filled, unbroken

if TYPE_CHECKING:
    from matplotlib.font_manager import FontEntry
    from matplotlib.ft2font import FT2Font

FAMILY = "DejaVu Sans"  # it comes with matplotlib, and has Greek and Cyrillic
_CJK = ("Noto Sans CJK SC", "Noto Sans CJK", "Microsoft YaHei", "PingFang", "SimHei", "WenQuanYi")
_MISSING = 1.15  # of the size: the box for a missing character is wider than any ideograph


@cache
def has_matplotlib() -> bool:
    """Tell whether the `plot` extra is there. A solution's figures do without it."""
    os.environ.pop("MPLBACKEND", None)  # a notebook's may not be installed here, and none is needed
    return find_spec("matplotlib") is not None


@cache
def _font() -> FT2Font:
    import matplotlib
    from matplotlib.ft2font import FT2Font

    font = FT2Font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")))
    font.set_size(100, 72)
    return font


@cache
def _advance(character: str) -> float:
    if not has_matplotlib():
        wide = character.isupper() or character in "mwωжмшщю="
        return _MISSING if character >= "\u2e80" else 0.8 if wide else 0.62
    if not _font().get_char_index(ord(character)):
        return _MISSING
    return float(_font().load_char(ord(character)).linearHoriAdvance / 65536 / 100)


def text_width(text: str, size: float) -> float:
    """Return the width of a text, in the unit of its size."""
    return size * sum(map(_advance, text))


def wrapped(text: str, size: float, width: float) -> list[str]:
    """Break a text into lines of a width. A word that is longer than that is cut."""

    def fits(line: str) -> bool:
        return text_width(line, size) <= width

    words = unbroken(printable(text))
    return filled([p for word in words for p in ([word] if fits(word) else word)], fits) or [""]


def families(texts: Iterable[str]) -> tuple[list[str], str]:
    """Return font families that between them show some texts, and the characters that none has."""
    from matplotlib import font_manager
    from matplotlib.ft2font import FT2Font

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


def _preference(entry: FontEntry) -> tuple[int, str]:
    ranks = (rank for rank, name in enumerate(_CJK) if entry.name.startswith(name))
    return next(ranks, len(_CJK)), entry.name
