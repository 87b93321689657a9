"""The handouts and the quiz of `planarkin variants`."""

from __future__ import annotations

from planarkin.cli import console
from planarkin.cli.draw import save_picture
from planarkin.cli.saving import ending_of
from planarkin.errors import Remark
from planarkin.language import problem_sentences as say
from planarkin.language.catalogue import tr
from planarkin.output.handout.html import html_file, html_part
from planarkin.output.handout.moodle import quiz_file, quiz_part
from planarkin.output.handout.paper import paper_part
from planarkin.output.handout.sheet import Handout
from planarkin.pictures.drawing.shapes import Sheet
from planarkin.setting.family import Family
from planarkin.setting.lottery import Variant
from planarkin.setting.roster import Roster
from planarkin.solution.problem.statement import problem_of


def write_handouts(
    paths: list[str], family: Family, variants: list[Variant], roster: Roster | None, seed: str
) -> None:
    """Write each file, once every variant has been stated."""
    endings, title = set(map(ending_of, paths)), family.own.description.name or tr(say.TITLE)
    pages: list[Sheet] = []
    articles, questions, gaps = list[str](), list[str](), dict[str, None]()
    with console.progress(len(variants), tr("Writing handouts"), True) as advance:
        for k, variant in enumerate(variants):
            marker = family.marker(variant.params)
            problem = problem_of(marker.study, marker.results)
            handout = Handout(variant.number, roster.name(k) if roster else "", problem)
            gaps.update(dict.fromkeys(problem.gaps))
            if ".pdf" in endings:
                pages += paper_part(handout, title)
            if ".xml" in endings:
                questions.append(quiz_part(handout, title, marker))
            if endings - {".pdf", ".xml"}:
                articles.append(html_part(handout, title))
            advance(1)
    for path in paths:
        if ending_of(path) == ".pdf":
            _write_pdf(path, pages)
        elif ending_of(path) == ".xml":
            console.save(path, quiz_file(questions, f"{title} ({seed})"))
        else:
            console.save(path, html_file(articles, title))
    for gap in gaps:
        console.tell(Remark(gap).located(family.file), "warning")


def _write_pdf(path: str, pages: list[Sheet]) -> None:
    from planarkin.pictures.drawing.files import pages_file

    with console.progress(len(pages), tr("Writing handouts"), True) as advance:
        picture = pages_file(pages, advance)
    save_picture(path, picture)
