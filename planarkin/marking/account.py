"""How a class list was read, in a line or two, for the teacher to check."""

from __future__ import annotations

from planarkin.errors import listed, quoted
from planarkin.marking.classroom import Classroom
from planarkin.marking.headings import Heading, quantity_in
from planarkin.reading.names import find_name
from planarkin.reading.questions import Question


def account_of(room: Classroom) -> str:
    """Say who the student is, which columns set params and which are answers."""
    roll, studies = room.list, room.studies
    who = listed(quoted(roll.headings[k].text, 30) for k in roll.student)
    parts = [f"the student is {who}" if roll.sheet else "each file is a student"]
    replies = {reply.name: reply for entry in roll.entries for reply in entry.replies}
    columns = [heading for heading in roll.headings if heading.role == "answer"]
    answers = columns or [Heading(name, "answer", name, r.unit) for name, r in replies.items()]
    read = {h: [(s, q.plain) for s in studies if (q := quantity_in(h.name, s))] for h in answers}
    marked = [h for h, own in read.items() if any(q in s.asked or not s.asked for s, q in own)]
    answered = {quantity for own in read.values() for _, quantity in own}
    set_by = [heading for heading in roll.headings if heading.role == "param"]
    tabled, keys = (room.variants.params, room.variants.keys) if room.variants else ([], [])
    names = [
        *(p.name for entry in roll.entries for p in entry.params),
        *(h.name for h in tabled),
        *room.params,
    ]
    kept = [
        param
        for study in studies
        for params in [study.document.scope.params]
        for param in params
        if param not in {find_name(name, params) for name in set(names)}
    ]
    clauses = {
        "answers": [
            _shown(h, read[h][0][1].label, read[h][0][0].asked.get(read[h][0][1])) for h in marked
        ],
        "not in `find`, so not marked": [quoted(h.text, 30) for h in answers if h not in marked],
        "in `find` but in no column": [
            q.label for s in studies for q in s.asked if q not in answered
        ],
        "params from the list": [_shown(heading, heading.name) for heading in set_by],
        f"params by {listed(quoted(key, 30) for key in keys)}": [_shown(h, h.name) for h in tabled],
        "params as in the file": kept,
    }
    parts += [f"{what}: {listed(dict.fromkeys(items))}" for what, items in clauses.items() if items]
    return f"{room.label}: {'; '.join(parts)}."


def _shown(heading: Heading, name: str, question: Question | None = None) -> str:
    unit = heading.unit or (question.unit if question else "")
    meaning = f"{name} [{unit}]" if unit else name
    return meaning if heading.text.startswith(name) else f"{quoted(heading.text, 30)} as {meaning}"
