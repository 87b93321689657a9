"""Mend the layout of a typed file so that YAML reads what was meant. Lines keep their numbers."""

import re

from planarkin.reading.typography import plain

_TITLE = re.compile(r"^(name[ \t]*[:：])[ \t\xa0\u3000]*(\S.*)$", re.IGNORECASE | re.MULTILINE)
_PIECES = re.compile(
    r"""(?P<kept>(?<![^\s\[{,:])(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\n]|'')*')|(?<!\S)\#.*)
    | (?P<colon>:(?=\S))
    | (?P<item>^[ ]*(?:-(?=[^\s\d.(-])|[•·●](?=\s)))
    | (?P<open>[\[{]) | (?P<close>[\]}])""",
    re.VERBOSE | re.MULTILINE,
)


def lift_title(text: str) -> tuple[str, str | None]:
    """Take out an unquoted title, which is prose: it keeps its colons and its punctuation."""
    match = _TITLE.search(text)
    if not match or match[2][0] in "\"'|>&*#":
        return text, None
    if re.match(r"\n[ \t]+[^\s#]", text[match.end() :]):  # it runs on to the next line
        return text, None
    title = re.sub(r"\s#(\s.*)?$", "", match[2]).strip()
    if re.fullmatch("“[^“”]*”|‘[^‘’]*’", title):
        title = title[1:-1]
    return f"{text[: match.start()]}name: title{text[match.end() :]}", title


def tidy(text: str, tab_width: int) -> str:
    """Return the text with plain characters, spaces for tabs, and a space after `:` and `-`."""
    depth = 0

    def mend(match: re.Match[str]) -> str:
        nonlocal depth
        depth += {"open": 1, "close": -1}.get(match.lastgroup or "", 0)
        if match.lastgroup == "colon":
            return ": "
        return f"{match[0][:-1]}- " if match.lastgroup == "item" and depth == 0 else match[0]

    text = re.sub(r"(?m)^```\w*[ \t]*$", "", plain(text))  # the fence of a pasted code block
    return _PIECES.sub(mend, text.expandtabs(tab_width))
