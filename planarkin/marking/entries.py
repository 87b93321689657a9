"""A student's answers, wherever they were put down: in a row, in many rows, or in a file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, PlanarkinError, Remark, quoted, remarks_of
from planarkin.marking.headings import quantity_in, read_heading
from planarkin.marking.marks import Reply, answers_in
from planarkin.reading import tree
from planarkin.reading.files import same_file
from planarkin.reading.sheets import without_controls
from planarkin.reading.typography import keyword
from planarkin.results.study import Study, read_text

_LITTER = ("thumbs.db", "desktop.ini", "__macosx")


class StudentRow(NamedTuple):
    """One attempt of one student. A param's value is a `Reply` too."""

    line: int | None
    student: str
    replies: list[Reply]
    params: list[Reply]
    file: str = ""
    others: tuple[tuple[str, str], ...] = ()  # the cells that are neither, by their headers
    fault: str | None = None  # why the cells cannot be trusted
    source: str = ""  # the file that it is in, if each student has their own


def gathered(
    entries: list[StudentRow], studies: Sequence[Study], warnings: list[Remark]
) -> list[StudentRow]:
    """Gather each student's single answers into one entry, with a blank for what others answered.

    A second answer to a question starts another attempt, in which the rest stay as they were.
    """
    heading = cache(lambda text: read_heading(text, studies))
    attempts: dict[object, list[tuple[StudentRow, dict[object, Reply], set[object]]]] = {}
    asked: dict[str, dict[object, Reply]] = {}
    for entry in entries:
        own = attempts.setdefault((entry.student, entry.file, *entry.params), [(entry, {}, set())])
        if entry.fault:
            own[-1] = own[-1][0]._replace(fault=entry.fault, line=entry.line), *own[-1][1:]
        for reply in entry.replies:
            _, role, name, unit = heading(reply.name)
            if role not in ("answer", "param"):
                text = f"{entry.student}: {quoted(reply.name)} is no quantity, so it is not marked."
                warnings.append(Remark(text, entry.line))
                continue
            quantity = next(filter(None, (quantity_in(name, study) for study in studies)), None)
            key = quantity.plain if quantity and role == "answer" else keyword(name)
            if key in own[-1][2]:
                own.append((entry, dict(own[-1][1]), set()))
            own[-1][1][key] = reply._replace(name=name, unit=unit or reply.unit)
            own[-1][2].add(key)
            if role == "answer":
                asked.setdefault(entry.file, {}).setdefault(key, Reply(name, ""))
    return [
        entry._replace(
            replies=[replies.get(key, blank) for key, blank in asked.get(entry.file, {}).items()],
            params=entry.params + [r for key, r in replies.items() if isinstance(key, str)],
        )
        for own in attempts.values()
        for entry, replies, _ in own
    ]


def read_folder(folder: str, study: Study) -> tuple[list[StudentRow], list[tuple[str, Remark]]]:
    """Return an entry for each file, of which only `answers` is read; and the warnings by file.

    The questions are the teacher's `find` or `answers`, or else all that any student answered.
    """
    asked = {
        study.quantity(key.text).plain: key.text
        for key, _ in answers_in(study.document.answers, study.quantity)
    }
    asked = {quantity: one.name for quantity, one in study.asked.items()} or asked
    fixed, found, warnings = bool(asked), [], []
    for student, path in _files(folder, study.file).items():
        replies, fault = {}, None
        try:
            root, _ = tree.parse(read_text(path))
            pairs = root.pairs if isinstance(root, tree.Pairs) else []
            sections = [node for key, node in pairs if keyword(key.text) == "answers"]
            if len(sections) != 1:
                raise InputError("the file must have one `answers` section.")
            for key, text in answers_in(sections[0]):
                if (quantity := quantity_in(key.text, study)) and quantity.plain in replies:
                    raise InputError(f"{quantity.label} is answered twice.", key.line)
                if quantity:
                    replies[quantity.plain] = Reply(key.text, text)
                else:
                    cause = (
                        f"{quoted(key.text)} is no quantity of {study.file}, so it is not marked."
                    )
                    warnings.append((path, Remark(cause, key.line)))
        except PlanarkinError as error:
            fault = remarks_of(error)[0].located(None)
        found.append((StudentRow(None, student, [], [], fault=fault, source=path), replies))
        if not fixed:
            asked.update({quantity: quantity.label for quantity in replies})
    if not (found and asked):
        raise InputError(
            "no file in this folder has an answer.\n"
            "Each needs a section such as `answers: {B.v: 1.2}`."
        )
    entries = [
        entry._replace(replies=[replies.get(q) or Reply(name, "") for q, name in asked.items()])
        for entry, replies in found
    ]
    return entries, warnings


def _files(folder: str, own: str) -> dict[str, str]:
    """Return the students' files by their paths within the folder, without the ending."""
    paths: list[str] = []
    for place, folders, names in os.walk(folder):
        folders[:] = sorted(filter(_is_work, folders))
        paths += [os.path.join(place, name) for name in sorted(names) if _is_work(name)]
        if len(paths) > limits.CLASS_ROWS:
            raise InputError(f"the folder is over the limit of {limits.CLASS_ROWS:,} files.")
    files: dict[str, str] = {}
    for path in paths:
        if os.path.isfile(path) and not same_file(path, own):
            whole = without_controls(os.path.relpath(path, folder).replace(os.sep, "/"))
            name = os.path.splitext(whole)[0]
            files[whole if name in files else name] = path
    return files


def _is_work(name: str) -> bool:
    return not name.startswith((".", "~$")) and name.lower() not in _LITTER
