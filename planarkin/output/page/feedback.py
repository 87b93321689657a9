"""A page for each student: their marks and hints, and their variant's worked solution."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from planarkin.errors import NoSolutionError, remarks_of
from planarkin.language.catalogue import tr
from planarkin.language.numbers import shown
from planarkin.marking.marks import Marker
from planarkin.marking.scores import Score
from planarkin.output.marks import marks_blocks
from planarkin.output.page import markup
from planarkin.output.solution import as_html
from planarkin.solution.worked import worked_solution

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # by Windows


def feedback_pages(
    scores: list[Score], hide: bool, digits: int | None
) -> Iterator[tuple[str, str]]:
    """Yield each student's page, under a file name that is theirs alone."""

    @lru_cache(64)
    def solution(marker: Marker) -> str:
        try:
            return as_html(worked_solution(marker.results, study=marker.study), digits)
        except NoSolutionError as error:
            return markup.paragraph(remarks_of(error)[0].text, "warning")

    taken: set[str] = set()
    for score in scores:
        marks = [mark._replace(student=None) for mark in score.marks]
        total = tr(
            "{right} of {all} right; {points} points.",
            right=score.counts["right"],
            all=score.total,
            points=shown(score.points),
        )
        sections = {"Marks": markup.blocks([total, *marks_blocks(marks, hide, digits)])}
        variants = dict.fromkeys(mark.variant() for mark in marks if mark.variant and not hide)
        if variants:
            sections["Worked solution"] = "\n<hr>\n".join(map(solution, variants))
        yield _file_name(score.name, taken), markup.document(score.name, "", sections, moving=False)


def _file_name(student: str, taken: set[str]) -> str:
    stem = re.sub(r"[^\w@. -]+", "_", student)[:60].strip(". ") or "_"
    name = stem = "_" * bool(_RESERVED.fullmatch(stem)) + stem
    count = 1
    while name.casefold() in taken:
        name = f"{stem} ({(count := count + 1)})"
    taken.add(name.casefold())
    return f"{name}.html"
