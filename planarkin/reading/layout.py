"""Mend the layout of a typed file so that YAML reads what was meant. Lines keep their numbers."""

import re
from contextlib import suppress
from itertools import islice

import yaml

from planarkin import limits
from planarkin.reading.typography import plain

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_FIRST_KEY = re.compile(r"^([ \t]*)[^\s#%`-]", re.MULTILINE)
_TITLE = r"^({0})name[ \t]*[:：][ \t\xa0\u3000]*(.*)((?:\n(?:{0}[ \t]+\S.*|[ \t]*(?=\n)))*)"
_PIECES = re.compile(
    r"""(?P<kept>(?<![^\s\[{,:])(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\n]|'')*')|(?<!\S)\#.*)
    | (?P<dash>(?<=:)[ ]+-(?:(?=[ ]*(?:$|[,}])|[ ]+\#)|[ ]+(?=[\d.(])))
    | (?P<colon>:(?=\S))
    | (?P<item>^[ ]*(?:-(?=[^\s\d.(-])|[•·●](?=\s)))
    | (?P<open>[\[{]) | (?P<close>[\]}])""",
    re.VERBOSE | re.MULTILINE,
)


def lift_title(text: str) -> tuple[str, str | None]:
    """Take out the title, which is prose: it keeps its colons and its punctuation."""
    first = _FIRST_KEY.search(text)
    match = first and re.search(_TITLE.format(first[1]), text, re.IGNORECASE | re.MULTILINE)
    if not match or match[2][:1] in ("&", "*"):
        return text, None
    more = re.search(r"(?m)^[ \t]+[^\s#]", match[3])
    if more or match[2][:1] in ('"', "'", "|", ">", "#", ""):
        title = title_in(f"name: {match[2]}{match[3]}")
    else:
        title = re.sub(r"\s#(\s.*)?$", "", match[2]).strip()
        title = title[1:-1] if re.fullmatch("“[^“”]*”|‘[^‘’]*’", title) else title
    if title is None:
        return text, None
    blank = "\n" * match[3].count("\n")
    return f"{text[: match.start()]}{match[1]}name: title{blank}{text[match.end() :]}", title


def title_in(text: str) -> str | None:
    """Return the title in a text that is valid YAML as it stands."""
    depth, scalars = 0, []
    with suppress(yaml.YAMLError, ValueError, OverflowError):
        for event in islice(yaml.parse(text, LOADER), 2 * limits.NODES):
            if depth == 1 and isinstance(event, yaml.NodeEvent):
                scalars.append(getattr(event, "value", None))
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > limits.NESTING:
                return None
        return dict(zip(scalars[::2], scalars[1::2], strict=False)).get("name")
    return None


def tidy(text: str, tab_width: int) -> str:
    """Return the text with plain characters, spaces for tabs, and a space after `:` and `-`."""
    depth = 0

    def mend(match: re.Match[str]) -> str:
        nonlocal depth
        depth += {"open": 1, "close": -1}.get(match.lastgroup or "", 0)
        if match.lastgroup == "colon":
            return ": "
        if match.lastgroup == "dash":  # a blank answer, or a minus that stands apart
            return " -" if match[0][-1] == " " else " '-'"
        return f"{match[0][:-1]}- " if match.lastgroup == "item" and depth == 0 else match[0]

    text = re.sub(r"(?m)^```\w*[ \t]*$", "", plain(text))  # the fence of a pasted code block
    return _PIECES.sub(mend, text.expandtabs(tab_width))
