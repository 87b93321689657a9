"""Mark a whole class: each row with its own mechanism and variant, none spoiling another."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Literal, NamedTuple

from planarkin.errors import InputError, PlanarkinError, Remark, listed, name_file, remarks_of
from planarkin.marking.answers import Rules
from planarkin.marking.class_list import ClassList, header_rows, understand
from planarkin.marking.cloze import Unpacked, code_of, unpacked
from planarkin.marking.entries import StudentRow, read_folder
from planarkin.marking.headings import ColumnRule, Heading, file_column, quantity_in
from planarkin.marking.marks import Mark, Marker, one_line
from planarkin.marking.scores import Score
from planarkin.marking.variants import Variants, read_variants, table_sheets
from planarkin.reading import tree
from planarkin.reading.document import Document, read_tree
from planarkin.reading.names import find_name
from planarkin.reading.sheets import Worksheet, read_sheets, refuse_date
from planarkin.reading.typography import plain_formula
from planarkin.reading.units import split_sense, unit_written
from planarkin.results.study import Study, about, prober, read_text
from planarkin.unknowns.opening import settled

_MOST_KEPT = 200  # solved variants
_MOST_FILES = 500
_PIECE = 10  # entries
_SHARE = 100  # variants, which repay the start of another process


class Roll(NamedTuple):
    """Where a class's answers are, and how to read them."""

    path: str
    columns: Sequence[ColumnRule] = ()
    student: Sequence[str] = ()
    attempt: Literal["last", "first", "best"] = "last"
    variants: str | None = None


class _Marked(NamedTuple):
    task: object  # what tells it from the student's others
    marks: list[Mark]
    variant: tuple[str, dict[str, str]] | None  # the file and the params that it is marked against


_Piece = tuple[list[_Marked], dict[str, None], list[PlanarkinError]]


class Classroom:
    """A class list, or a folder of students' files, with the mechanisms that it is about."""

    def __init__(
        self,
        roll: Roll,
        files: Sequence[str],
        params: Mapping[str, str],
        assembly: int | None,
        rules: Rules,
    ) -> None:
        self.roll, self.path, self.files, self.params = roll, roll.path, files, params
        self.assembly, self.rules = assembly, rules
        self.label = "<stdin>" if self.path == "-" else self.path
        self.problems: list[PlanarkinError] = []
        self.warnings: dict[str, None] = {}
        self.variants: Variants | None = None
        self._parsed: dict[str, tuple[tree.Node, str | None, Document]] = {}
        self._quiz: Unpacked | None = None
        self._markers: dict[object, Marker | PlanarkinError] = {}
        self.studies = [self._study(file) for file in files]
        with about(self.label):
            folder = os.path.isdir(self.path)
            sheets = [] if folder else read_sheets(self.path)
            self.list = self._read_folder() if folder else self._read_list(sheets)
        self._join_variants(sheets)
        doubts = (
            r
            for text, r in self.list.doubts.items()
            if not self.variants or text not in self.variants.keys
        )
        for remark in (*doubts, *self.list.warnings, *self._unvaried()):
            self.warnings[remark.located(self.label)] = None
        self.notes = [remark.located(self.label) for remark in self.list.notes]
        if self.variants and (absent := self.variants.absent(self.list.entries)):
            text = f"in the table of variants, {absent} gave no answers, and so have no marks."
            self.notes.append(Remark(text).located(self.label))

    def _study(self, file: str) -> Study:
        study = Study(self._base(file), file, self.assembly)
        with about(file):
            study = settled(study, lenient=True)
            _ = study.asked  # a mistake in `find` is the teacher's, and no row's
        return study

    def _read_list(self, sheets: list[Worksheet]) -> ClassList:
        found = (unpacked(one, self.studies[0], self.roll.columns) for one in sheets)
        self._quiz = quiz = next(filter(None, found), None) if len(self.studies) == 1 else None
        sheets = [quiz.sheet] if quiz else sheets

        def rules() -> list[ColumnRule]:
            asked = (one for study in self.studies for one in study.asked.values() if one.column)
            own = quiz.rules if quiz else [ColumnRule(one.column, one.name, False) for one in asked]
            return [*own, *self.roll.columns]

        sheet, index, _ = header_rows(sheets, self.studies, rules())[0]
        column = file_column(sheet.rows[index][1])
        if column is None and len(self.files) != 1:
            raise InputError(
                "the list has no `file` column to say which mechanism each row is about.\n"
                "Add one, or name exactly one mechanism file."
            )
        rows = sheet.rows[index + 1 :] if column is not None else []
        named = dict.fromkeys(cells[column or 0] for _, cells in rows if (column or 0) < len(cells))
        for text in list(named)[:_MOST_FILES]:
            with suppress(PlanarkinError):  # its rows report it
                if (file := self._located(text)) not in self.files:
                    self.studies.append(self._study(file))
        if not self.studies:
            raise InputError("no file in the `file` column can be read.\nName them after `check`.")
        return understand(sheets, self.studies, rules(), self.roll.student)

    def _read_folder(self) -> ClassList:
        if len(self.files) != 1 or self.roll.columns or self.roll.student:
            raise InputError(
                "a folder's files are marked against one mechanism, and have no columns.\n"
                "Name the teacher's file alone, with no --column or --student."
            )
        entries, warnings = read_folder(self.path, self.studies[0])
        self.warnings.update(dict.fromkeys(remark.located(path) for path, remark in warnings))
        return ClassList([Heading("student", "other")], [0], entries, {}, [], [])

    def _join_variants(self, sheets: list[Worksheet]) -> None:
        """Read the table that is named; or another sheet of the workbook, if that is one."""
        path = self.roll.variants
        if path is None and not table_sheets(
            [s for s in sheets if s.name], self.studies, self.list
        ):
            return
        if path is None and any(heading.role == "param" for heading in self.list.headings):
            return
        with about(path or self.label):
            self.variants = read_variants(
                read_sheets(path) if path else sheets, self.studies, self.list
            )
        self.warnings.update(
            dict.fromkeys(r.located(path or self.label) for r in self.variants.warnings)
        )

    def _unvaried(self) -> Iterator[Remark]:
        """Warn where a student may be marked against another variant than their own."""
        named = {p.name for entry in self.list.entries for p in entry.params} | set(self.params)
        named |= {heading.name for heading in (self.variants.params if self.variants else ())}
        for study in self.studies:
            known = {find_name(name, study.document.scope.params) for name in named}
            if kept := [one.name for one in study.document.vary if one.name not in known]:
                yield Remark(
                    f"{study.file} varies {listed(kept)}, but all are marked with the file's own "
                    f"{'values' if kept[1:] else 'value'}.\n"
                    "Give the table that `planarkin variants` wrote, with --variants."
                )
        if self._quiz and self.variants and not (self._quiz.numbered or self.variants.numbered):
            yield Remark(
                "the export does not say which variant Moodle gave to whom, so the table's are "
                "taken.\nIf they were drawn at random, download it with the question text."
            )

    def marks(self, advance: Callable[[int], None]) -> list[Mark]:
        """Return the marks of the attempts that count, in the order of the students."""
        attempts: dict[object, list[tuple[StudentRow, list[Mark]]]] = {}
        for entry, (task, marks, variant) in self._rows():
            again = variant and partial(self._marker, *variant)  # not every variant is kept
            marks = [mark._replace(carried=entry.others, variant=again) for mark in marks]
            attempts.setdefault((entry.student, task), []).append((entry, marks))
            advance(1)
        seen: dict[tuple[str, str], StudentRow] = {}
        counted = [self._counted(own) for own in attempts.values()]
        for entry, marks in counted:
            if (
                marks
                and (first := seen.setdefault((entry.student, marks[0].file), entry)) is not entry
            ):
                self._warn(
                    f"{entry.student} is on line {first.line} too, with other params; both count.\n"
                    "If they are two people, name the columns that tell them apart with --student.",
                    entry,
                )
        return [mark for _, marks in counted for mark in marks]

    def __reduce__(self) -> tuple[object, ...]:
        """Another process reads the files for itself."""
        return Classroom, (self.roll, self.files, self.params, self.assembly, self.rules)

    def _rows(self) -> Iterator[tuple[StudentRow, _Marked]]:
        """Mark every entry. Each variant takes its own solving, so many are shared out."""
        entries = [self.variants.applied(e) if self.variants else e for e in self.list.entries]
        pieces = [entries[k : k + _PIECE] for k in range(0, len(entries), _PIECE)]
        helpers = len({(entry.file, *entry.params) for entry in entries}) // _SHARE
        done: Iterable[_Piece] = map(self._piece, pieces)
        paths = (self.path, self.roll.variants or self.path, *self.files)
        if helpers and all(os.path.isfile(path) and path != "-" for path in paths):
            from planarkin.marking.sharing import shared

            done = shared(self._piece, pieces, helpers)
        for (rows, warnings, problems), piece in zip(done, pieces, strict=True):
            self.warnings.update(warnings)
            self.problems += problems
            yield from zip(piece, rows, strict=True)

    def _piece(self, entries: list[StudentRow]) -> _Piece:
        """Return some entries' marks, with the warnings and the problems of just those."""
        kept, self.warnings, self.problems = (self.warnings, self.problems), {}, []
        piece = list(map(self._row, entries)), self.warnings, self.problems
        self.warnings, self.problems = kept
        return piece

    def _counted(
        self, attempts: list[tuple[StudentRow, list[Mark]]]
    ) -> tuple[StudentRow, list[Mark]]:
        if self.roll.attempt == "best":
            entry, marks = max(attempts[::-1], key=lambda attempt: Score("", attempt[1]).points)
        else:
            entry, marks = attempts[0 if self.roll.attempt == "first" else -1]
        if attempts[1:]:
            self._warn(
                f"{entry.student} has {len(attempts)} attempts, and this one, the "
                f"{self.roll.attempt}, counts.\n"
                "See --attempt; or if they are different people, tell them apart with --student.",
                entry,
            )
        return entry, marks

    def _row(self, entry: StudentRow) -> _Marked:
        file = self.files[0] if len(self.files) == 1 and not entry.file else entry.file
        try:
            if entry.fault:
                raise InputError(entry.fault)
            file = self._located(entry.file)
            variant = self._variant(entry, self._base(file))
            marker = self._marker(file, variant)
        except PlanarkinError as error:
            return _Marked((file, *entry.params), self._unmarked(entry, file, error), None)
        self._check_variant(entry, marker.study)
        known = [reply for reply in entry.replies if marker.knows(reply.name)]
        marks = [mark._replace(variant=None) for mark in marker.marks(entry.student, known)]
        if marker.study.kinematics.force_notes or marker.study.remarks:
            self.warnings.update(dict.fromkeys(marker.study.untold()))
        for reply in entry.replies if not marker.study.asked else ():
            if reply.text and reply not in known:  # the column is for another of the mechanisms
                hint = f"{file} has no quantity {reply.name}."
                marks.append(
                    Mark(file, entry.student, reply.name, reply.text, None, "unreadable", hint)
                )
        for mark in marks:
            if mark.verdict == "unreadable":
                self._warn(f"{entry.student}, {mark.quantity}: {mark.hint}", entry)
        values = (
            value and f"{value.number:.12g}"
            for value in marker.study.document.scope.params.values()
        )
        return _Marked((file, *values), marks, (file, variant))

    def _check_variant(self, entry: StudentRow, study: Study) -> None:
        """Warn of any sign that the student had other numbers. A quiz draws for itself."""
        if self._quiz and self._quiz.numbered:
            if self._quiz.codes.get(entry.line or 0, own := code_of(study)) != own:
                self._warn(
                    f"{entry.student}'s question had other params than they are marked with.\n"
                    "Give --variants the table that was written with the quiz.",
                    entry,
                )
        elif self.variants and (text := self.variants.conflict(entry)):
            self._warn(text, entry)

    def _unmarked(self, entry: StudentRow, file: str, error: PlanarkinError) -> list[Mark]:
        what = "file" if entry.source else "row"
        problem = type(error)(f"{entry.student}'s {what} is not marked:\n{error}", entry.line)
        name_file(problem, entry.source or self.label)
        self.problems.append(problem)
        hint = one_line(f"not marked: {remarks_of(error)[0].text}")
        marks = [
            Mark(file, entry.student, r.name, r.text, None, "unreadable", hint)
            for r in entry.replies
        ]
        study = next((study for study in self.studies if study.file == file), None)
        if not (study and study.asked):
            return marks
        given = {q.plain: r.text for r in entry.replies if (q := quantity_in(r.name, study))}
        return [
            Mark(
                file,
                entry.student,
                q.label,
                given.get(q, ""),
                None,
                "unreadable",
                hint,
                points=one.points,
            )
            for q, one in study.asked.items()
        ]

    def _warn(self, text: str, entry: StudentRow) -> None:
        self.warnings[Remark(text, entry.line).located(entry.source or self.label)] = None

    def _located(self, text: str) -> str:
        """Return the file that a cell names: one of those given, or one beside the list."""
        if not text:
            if len(self.files) == 1:
                return self.files[0]
            raise InputError("its `file` cell is empty.")
        for name in (str, os.path.basename, lambda f: os.path.splitext(os.path.basename(f))[0]):
            names = [name(file) for file in self.files]
            if found := find_name(text, names):
                return self.files[names.index(found)]
        beside = os.path.join(os.path.dirname(self.path), text)
        return next(filter(os.path.isfile, (beside, f"{beside}.yaml", text)), beside)

    def _base(self, file: str) -> Document:
        if file not in self._parsed:
            with about(file):
                if file not in self.files and not os.path.isfile(file):
                    raise InputError("there is no such file.")
                root, title = tree.parse(read_text(file))
                self._parsed[file] = root, title, read_tree(root, title, self.params, prober)
        return self._parsed[file][2]

    def _variant(self, entry: StudentRow, base: Document) -> dict[str, str]:
        variant = {find_name(k, base.scope.params) or k: text for k, text in self.params.items()}
        named = [(find_name(param.name, base.scope.params), param) for param in entry.params]
        for name, (_, text, unit, numeral) in named:
            if name and text:
                refuse_date(text)
                bare = unit and not unit_written(plain_formula(numeral[:500]))
                variant[name] = _with_unit(numeral, unit) if bare else numeral
        for name in {name for name, _ in named if name} - {name for name, p in named if p.text}:
            self._warn(f"{entry.student} has no {name}, so the file's own is taken.", entry)
        return variant

    def _marker(self, file: str, variant: dict[str, str]) -> Marker:
        key = (file, *variant.items())
        if key not in self._markers:
            if len(self._markers) >= _MOST_KEPT:
                del self._markers[next(iter(self._markers))]
            try:
                with about(file):
                    root, title, _ = self._parsed[file]
                    study = settled(
                        Study(read_tree(root, title, variant, prober), file, self.assembly)
                    )
                    self._markers[key] = Marker(study, self.rules)
                    self.warnings.update(dict.fromkeys(study.warnings))
            except PlanarkinError as error:
                self._markers[key] = error
        marker = self._markers[key]
        if isinstance(marker, PlanarkinError):
            raise marker
        return marker


def _with_unit(cell: str, unit: str) -> str:
    formula, sense = split_sense(plain_formula(cell[:500]))
    return f"({formula}) {unit} {sense or ''}"
