"""Mark a whole class: each row with its own mechanism and variant, none spoiling another."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from planarkin.errors import InputError, PlanarkinError, Remark, name_file, remarks_of
from planarkin.marking.answers import Rules
from planarkin.marking.class_list import StudentRow, header_rows, understand
from planarkin.marking.headings import Heading, file_column
from planarkin.marking.marks import Mark, Marker, one_line
from planarkin.reading import tree
from planarkin.reading.document import Document, read_tree
from planarkin.reading.names import find_name
from planarkin.reading.sheets import read_sheets
from planarkin.reading.typography import plain_formula
from planarkin.reading.units import split_sense, unit_written
from planarkin.results.study import Study, about, read_text

_MOST_KEPT = 200  # solved variants
_MOST_FILES = 500


class Classroom:
    """A class list with the mechanisms that it is about."""

    def __init__(
        self,
        path: str,
        files: Sequence[str],
        params: Mapping[str, str],
        assembly: int | None,
        rules: Rules,
    ) -> None:
        self.path, self.files, self.params = path, files, params
        self.assembly, self.rules = assembly, rules
        self.label = "<stdin>" if path == "-" else path
        self.problems: list[PlanarkinError] = []
        self.warnings: dict[str, None] = {}
        self._parsed: dict[str, tuple[tree.Node, str | None, Document]] = {}
        self._markers: dict[object, Marker | PlanarkinError] = {}
        studies = [Study(self._base(file), file, assembly) for file in files]
        with about(self.label):
            sheets = read_sheets(path)
            sheet, index = header_rows(sheets, studies)[0]
            column = file_column(sheet.rows[index][1])
            if column is None and len(files) != 1:
                raise InputError(
                    "the list has no `file` column to say which mechanism each row is about.\n"
                    "Add one, or name exactly one mechanism file."
                )
            named = (
                cells[column]
                for _, cells in sheet.rows[index + 1 :]
                if column is not None and column < len(cells)
            )
            for text in list(dict.fromkeys(named))[:_MOST_FILES]:
                with suppress(PlanarkinError):  # its rows report it
                    studies.append(Study(self._base(self._located(text)), text, assembly))
            if not studies:
                raise InputError(
                    "no file in the `file` column can be read.\nName them after `check`."
                )
            self.list = understand(sheets, studies)
        self.warnings.update(
            dict.fromkeys(remark.located(self.label) for remark in self.list.warnings)
        )

    def marks(self) -> Iterator[list[Mark]]:
        """Yield each row's marks."""
        seen: dict[tuple[str, str], int] = {}
        for entry in self.list.entries:
            cells = list(zip(self.list.headings, entry.cells, strict=True))
            carried = tuple((h.text, cell) for h, cell in cells if h.role == "other" and h.text)
            marks = self._row(entry, cells)
            if (
                marks
                and (first := seen.setdefault((entry.student, marks[0].file), entry.line))
                != entry.line
            ):
                self._warn(
                    f"{entry.student} is on line {first} too; they are scored as one.", entry
                )
            yield [mark._replace(carried=carried) for mark in marks]

    def _row(self, entry: StudentRow, cells: list[tuple[Heading, str]]) -> list[Mark]:
        answers = [(heading, cell) for heading, cell in cells if heading.role == "answer"]
        file = next((cell for heading, cell in cells if heading.role == "file"), "")
        try:
            if entry.fault:
                file = self.files[0] if len(self.files) == 1 else file
                raise InputError(entry.fault)
            file = self._located(file)
            marker = self._marker(file, self._variant(entry, cells, self._base(file)))
        except PlanarkinError as error:
            problem = type(error)(f"{entry.student}'s row is not marked:\n{error}", entry.line)
            name_file(problem, self.label)
            self.problems.append(problem)
            hint = one_line(f"not marked: {remarks_of(error)[0].text}")
            return [
                Mark(file, entry.student, h.name, cell, None, "unreadable", hint)
                for h, cell in answers
            ]
        marks = []
        for heading, cell in answers:
            try:
                mark = marker.mark(
                    entry.student, heading.name, self.list.numeral(cell), heading.unit
                )
                marks.append(mark._replace(given=cell))
            except InputError as error:  # the column is for another of the mechanisms
                hint = one_line(remarks_of(error)[0].text)
                marks += [
                    Mark(file, entry.student, heading.name, cell, None, "unreadable", hint)
                ] * bool(cell)
        for mark in marks:
            if mark.verdict == "unreadable":
                self._warn(f"{entry.student}, {mark.quantity}: {mark.hint}", entry)
        return marks

    def _warn(self, text: str, entry: StudentRow) -> None:
        self.warnings[Remark(text, entry.line).located(self.label)] = None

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
                self._parsed[file] = root, title, read_tree(root, title, self.params)
        return self._parsed[file][2]

    def _variant(
        self, entry: StudentRow, cells: list[tuple[Heading, str]], base: Document
    ) -> dict[str, str]:
        variant = {find_name(k, base.scope.params) or k: text for k, text in self.params.items()}
        for heading, cell in cells:
            name = find_name(heading.name, base.scope.params) if heading.role == "param" else None
            if name and cell:
                cell = self.list.numeral(cell)
                bare = heading.unit and not unit_written(plain_formula(cell[:500]))
                variant[name] = _with_unit(cell, heading.unit) if bare else cell
            elif name:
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
                    study = Study(read_tree(root, title, variant), file, self.assembly)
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
