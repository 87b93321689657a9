"""The solution's sections, from Given to Answer, with only the steps that the answer needs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from planarkin.language import force_sentences, position_sentences, symbols
from planarkin.language import sentences as say
from planarkin.language.catalogue import language, tr
from planarkin.language.symbols import Symbol
from planarkin.results.cells import found_values
from planarkin.results.dynamics.free_bodies import Action
from planarkin.results.measures import FORCE_KINDS
from planarkin.results.motions import motions
from planarkin.results.names import Quantity
from planarkin.results.rowwise import Datum
from planarkin.results.statedness import Statedness
from planarkin.results.study import KnownValue
from planarkin.solution import answers
from planarkin.solution.answers import Finding
from planarkin.solution.coordinates import in_rpm
from planarkin.solution.document import (
    Asked,
    Phrase,
    Section,
    Statement,
    Step,
    figure,
    item,
    series,
    shown,
    text,
)
from planarkin.solution.drafts import Draft, Selection
from planarkin.solution.force_terms import size_value
from planarkin.solution.forces import Forces
from planarkin.solution.given import ProblemData
from planarkin.solution.knowns import known_sentence
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad
from planarkin.solution.targets import Reached, Targets

Found = Sequence[tuple[Quantity, Datum, str]]
_POLYGONS = {1: "velocity", 2: "acceleration"}


def needs_forces(quantity: Quantity) -> bool:
    """Tell whether a quantity comes from the equilibrium of the links at the instant."""
    return quantity.kind in FORCE_KINDS and quantity.spec.order == 2 and not quantity.bound


class Composer:
    """`all_forces` keeps the whole force analysis, whatever is asked for."""

    def __init__(
        self,
        pads: list[Scratchpad],
        found: Found,
        givens: Mapping[Quantity, KnownValue],
        forces: Forces | None,
        all_forces: bool,
    ) -> None:
        self.pads, self.scene, self.givens, self.forces = pads, pads[0].scene, givens, forces
        self.all_forces = all_forces or not found
        working, self.targets = [d for pad in pads for d in pad.drafts], Targets(pads)
        self.answers = [Finding(q, value, unit, self._reach(q)) for q, value, unit in found]
        self.knowns = {q: None if self.scene.posed.moved else self._reach(q) for q in givens}
        turned = [
            q.name for q, _, _ in found if (q.owner, q.field) == ("link", "omega") and not q.bound
        ]
        self.ratios = [
            *filter(None, map(self.targets.ratio, turned if found else self.scene.links))
        ]
        wanted = [answer.reached for answer in self.answers] + self.ratios
        if any(answer.quantity.owner == "unknown" for answer in self.answers):
            wanted += self.knowns.values()  # the steps bear out what was found
        whole = working * (not found) + self._fallback(working)
        if forces:
            efforts = any(answer.quantity.field == "effort" for answer in self.answers)
            whole += forces.drafts if self.all_forces else forces.checks * efforts
        drafts = [self.scene.survey.draft, *(draft for pad in pads for draft in pad.drafts)]
        goals = [one.value.symbol for one in wanted if one and one.value.symbol]
        self.kept = Selection(drafts + (forces.drafts if forces else []), goals, whole)

    def _reach(self, quantity: Quantity) -> Reached | None:
        if not (needs_forces(quantity) and self.forces):
            return self.targets.reach(quantity)
        action = self.forces.action(quantity)
        return _exerted(action) if action else None

    def _underived(self) -> list[Quantity]:
        """Return the numbers of the answer that no step gives."""
        missed = (a for a in self.answers if not a.reached and isinstance(a.value, float))
        return [answer.quantity for answer in missed if answer.quantity.owner != "unknown"]

    def _fallback(self, working: list[Draft]) -> list[Draft]:
        """Return all the steps that an answer of the instant may rest on, if none leads to it."""
        missed = [quantity for quantity in self._underived() if not quantity.of_cycle]
        if self.forces and any(map(needs_forces, missed)):
            return self.forces.drafts
        pads = self.pads[: max((quantity.spec.order for quantity in missed), default=0)]
        return [draft for pad in pads for draft in pad.drafts if draft in working]

    def sections(self, stated: Statedness, wants_forces: bool) -> list[Section]:
        """Return them all."""
        scene, description = self.scene, self.scene.description
        loaded = bool(self.forces) or description.drives[0].governed
        loaded |= any(answer.quantity.owner in ("drive", "running") for answer in self.answers)
        data = ProblemData(scene, stated).data(loaded and not description.driveless)
        given = [shown(said) for own, said in data if own] + [*map(self._known, self.givens)]
        forces = self.forces.sections(self.kept) if self.forces else []
        if wants_forces and not self.forces:
            forces = [_section(force_sentences.REACTIONS, [text(force_sentences.NO_ANALOGUES)], 2)]
        parts = [
            self._unknowns([said for own, said in data if not own]),
            self._position(),
            self._kinds(),
            *map(self._rates, self.pads),
            *forces,
            self._numerical(),
        ]
        return [
            _section(say.GIVEN, given),
            Section(tr(say.FIND), [Step("", [self._sought()]), figure("scheme")]),
            _section(say.SOLUTION, self._conventions()),
            *parts,
            _section(say.ANSWERS, self._answer()),
        ]

    def _known(self, quantity: Quantity) -> Statement:
        known, reached = self.givens[quantity], self.knowns[quantity]
        if reached is None or quantity.spec.has("heading"):
            return shown(f"{quantity.label} = {known.text}")
        if known.rpm and reached.value.kind == "omega":
            reached = Reached(in_rpm(reached.value))
        sizes = quantity.spec.has("unsigned") and not known.pointed
        return shown(answers.stated(Reached(reached.value) if sizes else reached, source="given"))

    def _sought(self) -> Statement:
        forces = [say.SOUGHT_FORCES] * bool(self.forces and self.all_forces)
        if self.answers:
            return text([say.SOUGHT, *forces], what=series(one.sought for one in self.answers))
        return text([say.SOUGHT_RATES[len(self.pads)], *forces])

    def _conventions(self) -> list[Statement]:
        scene = self.scene
        names = {"v": (1, False), "a": (2, False), "omega": (1, True), "alpha": (2, True)}
        letters = {name: Symbol(symbols.letter(*which)) for name, which in names.items()}
        lines = [Statement("text", (line,)) for line in scene.numbering.key()]
        marked = [say.UNDERLINED] * (language().terms == "underlined" and self._has_vectors())
        lines.append(text([say.CONVENTIONS, *marked]))
        if scene.measures.analogues:
            lines.append(
                text(say.ABOUT_ANALOGUES, drive=scene.description.drives[0].label, **letters)
            )
        return lines

    def _has_vectors(self) -> bool:
        lines = (line for passage in self.kept.kept for line in passage.lines)
        return any(getattr(line.parts[0], "known", ()) for line in lines)

    def _unknowns(self, following: list[Phrase]) -> Section:
        """Return the unknowns that no step finds. In the pose, the steps find the drives' rates."""
        worked = not self.scene.posed.moved and not self.scene.measures.analogues
        lines = [
            shown((f"{name} = ", Asked(value, unit)))
            for name, value, _, unit in found_values(self.scene.results)
            if not (worked and name.endswith((".speed", ".acceleration")))
        ] + [*map(shown, following)]
        opening = [text(say.FOUND_BY_SEARCH, known=known_sentence(self.givens))] * bool(lines)
        return _section(say.FOUND, opening + lines, 2)

    def _position(self) -> Section:
        lines: list[Statement] = []
        reasoned = False
        for passage in self.scene.survey.draft.passages:
            if passage in self.kept.kept and passage.lines:
                after, reasoned = reasoned, passage.lines[0].role == "text"
                lines += [text(position_sentences.FURTHER)] * (after and not reasoned)
                lines += [one for one in passage.lines if one.role == "item" or one not in lines]
        opening = text(say.DIRECTIONS, angle=Symbol("θ", "AB"))
        return _section(say.POSITION, [opening] * bool(lines) + lines, 2)

    def _kinds(self) -> Section:
        scene, lines = self.scene, []
        asked = {a.quantity.name for a in self.answers if a.quantity.field == "motion"}
        for link, points in scene.links.items():
            if link in asked or self.pads[0].rate_symbol(Rate("turn", link)) in self.kept.found:
                kind = str(motions(scene.results.samples, (link,))[0])
                pivot = next((point for point in points if point in scene.fixed), "")
                sentence = say.ROTATES_ABOUT if pivot and kind == "rotation" else say.MOTIONS[kind]
                lines.append(item(sentence, link=scene.called(link), point=pivot))
        return _section(say.KINDS, lines, 2)

    def _rates(self, pad: Scratchpad) -> Section:
        titles = say.ANALOGUES if self.scene.measures.analogues else say.RATES
        steps = self.kept.steps(pad.drafts)
        drawn = any(symbol in self.kept.found for symbol in pad.vectors)
        return Section(tr(titles[pad.order]), steps + [figure(_POLYGONS[pad.order])] * drawn, 2)

    def _numerical(self) -> Section:
        missed = self._underived()
        lines = [
            text(sentence, names=series(names))
            for cyclic, sentence in ((False, say.NOT_DERIVED), (True, say.OVER_CYCLE))
            if (names := [quantity.label for quantity in missed if quantity.of_cycle == cyclic])
        ]
        return _section(say.NUMERICAL, lines, 2)

    def _answer(self) -> list[Statement]:
        scene = self.scene
        rpm = bool(self.ratios) and scene.description.drives[0].rpm and not scene.measures.analogues
        lines = [shown(answer.said(scene, rpm)) for answer in self.answers]
        lines = lines or answers.everything(self.pads, rpm)
        more = self.ratios
        if self.forces and self.forces.checks[0].passages[0] in self.kept.kept:
            asked = [answer.reached for answer in self.answers]
            sought = (action for group in self.forces.free.groups for action in group.sought)
            found = (
                _exerted(action)
                for action in sought
                if action.is_fixed
                and action.symbol in self.kept.found
                and (self.all_forces or action.cause == "effort")
            )
            more = more + [one for one in found if one not in asked]
        return lines + [shown(answers.stated(one)) for one in more]


def _exerted(action: Action) -> Reached:
    return Reached(size_value(action), 0j if action.at is None else action.value)


def _section(title: str, lines: list[Statement], level: int = 1) -> Section:
    return Section(tr(title), [Step("", lines)] if lines else [], level)
