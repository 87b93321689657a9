"""Breaking text into lines: at spaces, and between Chinese characters."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

_CHINESE = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
_NO_START, _NO_END = "，。、；：？！）”,.;:)", "（“("
_SPACE = "(?<= )(?! )"
_BREAK = rf"{_SPACE}|(?<![{_NO_END} ])(?:(?<=[{_CHINESE}])|(?=[{_CHINESE}]))(?![{_NO_START} ])"


def text_width(text: str) -> int:
    """Return the number of terminal cells that a text takes."""
    return len(text) if text.isascii() else _wide_text_width(text)


@lru_cache(4096)
def _wide_text_width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def unbroken(text: str) -> list[str]:
    """Return the pieces between which a line may end, each with the spaces that follow it."""
    pattern = _BREAK if max(text, default="") >= _CHINESE[0] else _SPACE  # that is slow to compile
    return [piece for piece in re.split(pattern, text) if piece]


def filled(
    pieces: list[str], fits: Callable[[str], bool], first: str = "", further: str = ""
) -> list[str]:
    """Return indented lines of as many pieces as fit. One that is too long is never cut."""
    lines: list[str] = []
    for piece in pieces:
        if lines and fits((lines[-1] + piece).rstrip()):
            lines[-1] += piece
        else:
            lines.append((further if lines else first) + piece)
    return [line.rstrip() for line in lines]
