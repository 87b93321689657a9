"""Users' text, made fit for a picture, a page or a workbook."""

from __future__ import annotations

import unicodedata


def printable(text: str) -> str:
    """Return a text on one line, without the characters that no such file can hold."""
    if text.isprintable():
        return text
    marks = ("Cc", "Cs", "Cn")
    return "".join(
        " " if c.isspace() else "?" if unicodedata.category(c) in marks else c for c in text
    )
