"""`planarkin analyze --symbolic`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from planarkin.cli import console, options
from planarkin.language.numbers import cell
from planarkin.letters.opening import asked_quantities
from planarkin.letters.page import FormulaPage
from planarkin.output import letters
from planarkin.output.records import csv_line, json_head, plain_unit
from planarkin.results.cells import Cells
from planarkin.results.names import Quantity

if TYPE_CHECKING:
    from planarkin.letters.formulas import Formulas


class SymbolicAnalysis:
    """One file's formulas: of `--get`, or else of its `find`, or else of all that moves."""

    def __init__(self, file: str, formulas: Formulas, wanted: list[Quantity]) -> None:
        self.file, self.formulas, self.wanted = file, formulas, wanted
        self.quantities = asked_quantities(formulas.study, wanted)

    def write(self, title: str, style: str | None, cells: Cells, first: bool, alone: bool) -> None:
        """Write them. Nothing is written unless all of them are found."""
        formulas, quantities = self.formulas, self.quantities
        if style == "json":
            console.write_json(self._record())
        elif style in options.SEPARATORS:
            rows = self._rows()[not first :]
            console.write_data("".join(csv_line(r, options.SEPARATORS[style], None) for r in rows))
        elif self.wanted and style is None:
            texts = [cell(letters.bare_formula(formulas, one), None) for one in quantities]
            console.write_data("\t".join([self.file] * (not alone) + texts) + "\n")
        else:
            page = FormulaPage(formulas, quantities)
            console.write_data("" if first else "\n")
            if style == "markdown":
                console.write_data(letters.formula_markdown(title, page, quantities, cells))
            else:
                blocks = letters.formula_blocks(page, quantities, cells, console.width())
                console.write_page(title, blocks, "table")

    def _record(self) -> dict[str, Any]:
        study = self.formulas.study
        head = json_head(self.file, study.description.name, self.formulas.measures)
        head["units"]["angle"] = "rad"
        place = "get" if self.wanted else "find" if study.asked else ""
        found = letters.formula_record(self.formulas, self.quantities, place)
        return {**head, **found, "warnings": study.warnings}

    def _rows(self) -> list[list[Any]]:
        formulas, file = self.formulas, self.file
        if self.wanted:
            texts = [letters.bare_formula(formulas, one) for one in self.wanted]
            return [["file", *(one.label for one in self.wanted)], [file, *texts]]
        texts, where = letters.texts(formulas, self.quantities)
        rows = [
            [file, one.name, one.label[len(one.name) + 1 :], text, plain_unit(formulas.unit(one))]
            for one, text in zip(self.quantities, texts, strict=True)
        ]
        named = ([file, "where", name, text, ""] for name, text in where.items())
        return [["file", "name", "field", "value", "unit"], *rows, *named]
