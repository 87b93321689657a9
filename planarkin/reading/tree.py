"""YAML as a tree of text with line numbers. No value is given a type, so none is misread."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import yaml

from planarkin import limits
from planarkin.errors import InputError
from planarkin.language.catalogue import tr
from planarkin.reading.layout import LOADER, lift_title, tidy, title_in
from planarkin.reading.typography import plain

_TAB_WIDTHS = (4, 2, 8)
_UNPRINTABLE = re.compile("[\0-\x08\x0e-\x19\x1b-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")


class Text(NamedTuple):
    """A single value."""

    text: str
    line: int


class Items(NamedTuple):
    """A list."""

    items: list[Node]
    line: int


class Pairs(NamedTuple):
    """A mapping, with repeated keys kept so that they can be reported."""

    pairs: list[tuple[Text, Node]]
    line: int


Node = Text | Items | Pairs


def parse(text: str) -> tuple[Node, str | None]:
    """Return a file's tree, and its title if that had to be kept out of YAML's way."""
    if len(text) > limits.FILE_BYTES:
        raise InputError(f"the text is longer than the limit of {limits.FILE_BYTES:,} characters.")
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if found := _UNPRINTABLE.search(text):
        raise InputError(
            f"the control character U+{ord(found[0]):04X} is not text.\n"
            "Retype the line, and save the file as plain text in UTF-8.",
            text.count("\n", 0, found.start()) + 1,
        )
    text, title = lift_title(text)
    if title is None and not text.isascii():  # it may be inside { }
        title = title_in(text)
    title = title and _UNPRINTABLE.sub("?", title)
    failures = []
    for width in _TAB_WIDTHS if "\t" in text else _TAB_WIDTHS[:1]:
        mended = tidy(text, width)
        try:
            return _Builder(yaml.parse(mended, LOADER)).document(), title
        except (yaml.YAMLError, ValueError, OverflowError) as error:
            failures.append(_explained(error, mended.split("\n")))
    try:  # mending can spoil what is valid as it stands, such as a ’ between apostrophes
        return _Builder(yaml.parse(text, LOADER), plain).document(), title
    except (yaml.YAMLError, ValueError, OverflowError):
        raise failures[0] from None


def _too_deep(line: int | None) -> InputError:
    return InputError(f"the nesting is deeper than the limit of {limits.NESTING}.", line)


def _explained(error: Exception, lines: list[str]) -> InputError:
    problem, context = str(getattr(error, "problem", "")), str(getattr(error, "context", ""))
    mark = getattr(error, "problem_mark", None)
    if "flow" in context or "quoted" in context or "simple key" in context:
        mark = getattr(error, "context_mark", None) or mark
    line = min(mark.line + 1, len(lines)) if mark else None
    if "nesting" in problem:
        return _too_deep(line)
    if "flow" in context:
        advice = "Close each [ with ] and each { with }, and put commas between the items."
    elif "quoted" in context:
        advice = "Close the quotation mark."
    elif "simple key" in context:
        advice = "Put a colon after the key."
    elif "mapping values" in problem:
        advice = (
            "Write one `key: value` on a line, or several inside { }. Check too that the line "
            "above has its colon, and that both are indented alike."
        )
    else:
        advice = "Indent the entries of a section alike, and check the brackets on this line."
    shown = f"\n| {lines[line - 1].strip()[:100]}" if line else ""
    cause = tr("this is not valid YAML: {problem}.", problem=problem or "bad escape")
    return InputError(f"{cause}{shown}\n{tr(advice)}", line)


class _Builder:
    """Builds the tree from YAML's events, so that depth and size are capped as it grows."""

    def __init__(self, events: Iterator[Any], mend: Callable[[str], str] = str) -> None:
        self.events, self.mend = events, mend
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0

    def document(self) -> Node:
        roots = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                root = self.node(next(self.events), 0)
                if not (isinstance(root, Text) and not root.text):
                    roots.append(root)
        if not roots:
            raise InputError(
                tr(
                    "the file is empty.\n"
                    "`planarkin examples crank_slider` prints one to start from."
                )
            )
        if len(roots) > 1:
            raise InputError(
                "a second document starts here.\nKeep one mechanism in a file.", roots[1].line
            )
        return roots[0]

    def node(self, event: Any, depth: int) -> Node:
        line, before = event.start_mark.line + 1, self.count
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(f"*{event.anchor} names no anchor.\nDefine it above, by &.", line)
            node, weight = self.anchors[event.anchor]
            self.grow(weight, line)
            return node
        self.grow(1, line)
        if event.tag and not re.search(r"2002:(str|int|float|map|seq|bool)$", event.tag):
            raise InputError("YAML tags have no meaning here.\nRemove the word with '!'.", line)
        if isinstance(event, yaml.ScalarEvent):
            node = Text(_UNPRINTABLE.sub("?", self.mend(event.value).strip()), line)
        elif depth >= limits.NESTING:
            raise _too_deep(line)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items([self.node(item, depth + 1) for item in self.members()], line)
        else:
            node = Pairs(self.pairs(depth + 1), line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def grow(self, nodes: int, line: int) -> None:
        self.count += nodes
        if self.count > limits.NODES:
            raise InputError(
                f"with its aliases written out, the file passes the limit of {limits.NODES:,} "
                "values.",
                line,
            )

    def members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def pairs(self, depth: int) -> list[tuple[Text, Node]]:
        pairs: list[tuple[Text, Node]] = []
        merged: list[tuple[Text, Node]] = []
        last_end = -2
        for event in self.members():
            key, value_event = self.node(event, depth), next(self.events)
            value = self.node(value_event, depth)
            if not isinstance(key, Text):
                raise InputError("a key must be a plain name.\nCheck the brackets.", key.line)
            if key.text == "<<":
                for source in value.items if isinstance(value, Items) else [value]:
                    if not isinstance(source, Pairs):
                        raise InputError("<< merges mappings only.", key.line)
                    merged += source.pairs
            elif event.start_mark.index == last_end + 1 and _cut_at_comma(pairs, key, value):
                name, start = pairs.pop()
                assert isinstance(start, Text)
                pairs.append((name, Text(f"{start.text},{key.text}", start.line)))
                value_event = event
            else:
                pairs.append((key, value))
            last_end = value_event.end_mark.index
        known = {key.text.casefold() for key, _ in pairs} if merged else set()
        for key, value in merged:
            if key.text.casefold() not in known:
                known.add(key.text.casefold())
                pairs.append((key, value))
        return pairs


def _cut_at_comma(pairs: list[tuple[Text, Node]], key: Text, value: Node) -> bool:
    """Tell whether `key` is the rest of a number: YAML reads {OA: 0,15} as OA: 0 and a key 15."""
    before = pairs[-1][1] if pairs else None
    return (
        isinstance(before, Text)
        and isinstance(value, Text)
        and not value.text
        and before.text[-1:].isdigit()
        and key.text[:1].isdigit()
    )
