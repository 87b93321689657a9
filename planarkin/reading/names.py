"""The names of points and segments."""

import re
from collections.abc import Collection, Iterable

from planarkin.errors import InputError, quoted
from planarkin.reading.typography import keyword, latin_name

_POINT = re.compile(r"\w{1,40}'{0,4}")
_SHORT = re.compile(r"[^\W\d_](?:_?[0-9]+)?'*")


def point_name(text: str) -> str:
    """Return the one spelling of a point's name."""
    if not _POINT.fullmatch(text):
        raise InputError(
            f"{quoted(text)} is not a point's name.\n"
            "Use letters, digits and primes, as in A, O1 or B', with commas between names."
        )
    return latin_name(text)


def split_points(text: str, known: Collection[str] = ()) -> list[str]:
    """Return the points in `O1AB` or `elbow-wrist`; an empty list if it names none."""
    if len(text) > 400:
        return []
    parts = [part for part in re.split(r"[-,\s]+", text) if part]
    if len(parts) > 1:
        return [latin_name(p) for p in parts] if all(map(_POINT.fullmatch, parts)) else []
    parts = _SHORT.findall(text)
    if "".join(parts) == text and all(part[0].isupper() for part in parts):
        return [latin_name(part) for part in parts]
    halves = ([latin_name(text[:cut]), latin_name(text[cut:])] for cut in range(1, len(text)))
    splits = [pair for pair in halves if pair[0] in known and pair[1] in known]
    return splits[0] if len(splits) == 1 else []


def find_name(text: str, names: Iterable[str]) -> str | None:
    """Return the name meant: as typed, or the only one that differs just in case or layout."""
    known = list(names)
    for fold in (str, latin_name, keyword):
        wanted = fold(text)
        matches = [name for name in known if fold(name) == wanted]
        if matches:
            return matches[0] if len(matches) == 1 else None
    return None
