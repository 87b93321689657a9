"""What every command does between reading a file and using it."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from planarkin.errors import InputError, NoSolutionError, Remark, remarks_of
from planarkin.reading.document import read_document
from planarkin.results.study import Study, prober


def open_study(
    text: str,
    file: str = "",
    params: Mapping[str, str] | None = None,
    assembly: int | None = None,
    lenient: bool = False,
) -> Study:
    """Read a file's text, and settle what it leaves open."""
    return settled(Study(read_document(text, params or {}, prober), file, assembly), lenient)


def settled(study: Study, lenient: bool = False) -> Study:
    """Return the mechanism that a file means: with its ground known, and its unknowns found.

    Where no values fit, `lenient` takes any that give a pose, and warns.
    """
    document = study.document
    stated = document.unknowns or document.known or study.description.driveless
    if document.grounded:
        with suppress(NoSolutionError):
            if not stated and study.kinematics:
                return study
        with suppress(InputError):  # then that link cannot be meant as the ground
            study = Study(document.grounded(), study.file, study.assembly)
    if not stated:
        return study
    from planarkin.unknowns import settling

    try:
        return settling.with_unknowns_found(study)
    except NoSolutionError as error:
        if not lenient:  # a doubt about the file may be the cause
            said = remarks_of(error)
            said += [doubt for doubt in study.description.warnings if doubt not in said]
            raise
        started, (cause, line) = settling.as_started(study), remarks_of(error)[0]
        if not started.description.drives:
            raise
        text = "the unknowns were not found, so this is for arbitrary values of them: "
        started.remarks.append(Remark(text + cause, line))
        return started
