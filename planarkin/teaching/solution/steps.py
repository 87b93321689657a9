"""Steps by the base point: add up a point's terms, or solve a relation or several for rates."""

from __future__ import annotations

import cmath
from collections import Counter

from planarkin.errors import listed
from planarkin.model.plane import bearing, segment_name, unit
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution.document import (
    Equation,
    Heading,
    Line,
    Part,
    Parts,
    Source,
    Stated,
    item,
    phrase,
    text,
)
from planarkin.teaching.solution.formulas import (
    ZERO,
    Symbol,
    Unknown,
    Value,
    hypotenuse,
    isolated,
    product,
    quotient,
    signed,
    size_of,
    total,
    unknowns_in,
)
from planarkin.teaching.solution.relations import Relation, projected
from planarkin.teaching.solution.scene import Rate
from planarkin.teaching.solution.sheet import Sheet, pointing
from planarkin.teaching.solution.systems import solve, unknowns_of, with_numbers
from planarkin.teaching.solution.terms import (
    SQUARE,
    Hop,
    Route,
    Term,
    carrier_terms,
    component,
    known_route,
    share,
    vector_sum,
)


def rate_of(unknown: Unknown) -> Rate:
    """Return the rate that an unknown stands for."""
    assert isinstance(unknown.key, Rate)
    return unknown.key


def list_terms(sheet: Sheet, terms: list[Term], by_rates: bool = False) -> None:
    """Write what is known of each term's size and direction."""
    for term in {term.symbol: term for term in terms}.values():
        if term.formula is not None:
            sheet.note(_known_term(sheet, term))
        elif by_rates and term.rate and term.lever:
            sheet.note(_term_by_rate(sheet, term, term.rate, term.lever))
        else:
            unknown = phrase(say.UNKNOWN_SIZE, symbol=term.symbol)
            sheet.note(pointing(unknown, term.symbol, term.direction, term.way))


def _known_term(sheet: Sheet, term: Term) -> Parts:
    assert term.formula is not None
    number = term.size.number
    if term.symbol in sheet.vectors or isinstance(term.formula, Value):
        source: Source = "recalled" if term.symbol in sheet.vectors else "given"
        stated = Stated(Value(number, sheet.kind, term.symbol), source)
        return sheet.drawn(stated, number * term.direction, term.way)
    worked = sheet.work(term.symbol, term.formula, number)
    return sheet.drawn(worked, number * term.direction, term.way)


def _term_by_rate(sheet: Sheet, term: Term, rate: Rate, lever: Value) -> Parts:
    return phrase(
        say.BY_UNKNOWN_RATE,
        equation=Equation((term.symbol, product(sheet.unknown(rate), lever))),
        lever=Stated(lever, "measured"),
        way=term.way,
        heading=Heading(bearing(term.direction * sheet.sense(rate)), term.symbol),
        rate=sheet.rate_symbol(rate),
    )


def write_vectors(sheet: Sheet, symbol: Symbol, *sums: list[Term]) -> None:
    """Write that a vector equals some sums, unless they only repeat it."""
    sides = tuple(dict.fromkeys([symbol.arrowed(), *map(vector_sum, sums)]))
    if len(sides) > 1:
        sheet.write(Line("vectors", (Equation(sides),)))


def add_up(sheet: Sheet, symbol: Symbol, terms: list[Term], true: complex | None = None) -> None:
    """Write the size and direction of a sum of known terms."""
    live = [term for term in terms if term.size.number]
    vector = sum((term.sign * term.size.number * term.direction for term in live), 0j)
    line = live[0].direction if live else 1 + 0j
    if all(abs((term.direction / line).imag) < SQUARE for term in live):
        line = -line if (vector / line).real < 0 else line
        size = sheet.work(symbol, projected(sheet, live, line), None if true is None else abs(true))
        sheet.note(sheet.drawn(size, size.value.number * line))
    elif len(live) == 2 and share(live[0].size, live[0].direction, live[1].direction) == ZERO:
        size = sheet.work(symbol, hypotenuse(live[0].size, live[1].size), abs(vector))
        sheet.note(sheet.drawn(size, vector))
    else:
        parts = []
        for name, axis in (("x", 1 + 0j), ("y", 1j)):
            part = Symbol(symbol.letter, symbol.sub, symbol.sup, axis=name)
            wanted = None if true is None else (true / axis).real
            worked = sheet.work(part, projected(sheet, live, axis, component), wanted)
            sheet.note((worked,))
            parts.append(worked.value)
        from_components(sheet, symbol, *parts)


def from_components(sheet: Sheet, symbol: Symbol, x: Value, y: Value) -> None:
    """Write the size and direction of a vector whose components are written."""
    formula = hypotenuse(x, y) if x.number and y.number else size_of(x if x.number else y)
    vector = complex(x.number, y.number)
    sheet.note(sheet.drawn(sheet.work(symbol, formula, abs(vector)), vector))


def point_step(sheet: Sheet, route: Route) -> None:
    """Find a point from a known one, by a hop whose rates are known."""
    symbol, hop = sheet.symbol(route.end), route.hops[0]
    sheet.write(*hop.reasons)
    write_vectors(sheet, symbol, route.terms)
    list_terms(sheet, route.terms)
    finish_point(sheet, route)
    whole_carrier(sheet, hop)


def finish_point(sheet: Sheet, route: Route) -> None:
    """Add up the terms of a route, unless one of them is the point's vector itself."""
    symbol = sheet.symbol(route.end)
    if symbol not in sheet.vectors:
        sheet.write(text(say.HENCE))
        add_up(sheet, symbol, route.terms, sheet.scene.true_vector(route.end, sheet.order))
    sheet.gather()


def whole_carrier(sheet: Sheet, hop: Hop) -> None:
    """Write the carrier term of a moving way as one vector, where it stood as several."""
    if hop.way is None or hop.start not in hop.way.bases or hop.start not in sheet.points:
        return
    symbol = sheet.symbol(sheet.tag(hop.way), "e")
    terms = carrier_terms(sheet, hop.way, hop.start)
    if hop.start not in sheet.scene.fixed:
        terms = known_route(sheet, hop.start).terms + terms
    if len(terms) > 1 and all(term.symbol in sheet.vectors for term in terms):
        sheet.write(text(say.CARRIER_WHOLE))
        write_vectors(sheet, symbol, terms)
        add_up(sheet, symbol, terms)


def similarity_step(sheet: Sheet, route: Route) -> bool:
    """Find a link's further point from the acceleration of another about the same base."""
    hop, scene = route.hops[0], sheet.scene
    base, point = hop.start, hop.end
    if not (hop.link and hop.terms and base) or base in scene.fixed:
        return False
    models = (p for p in scene.links[hop.link] if p != point)
    found = [p for p in models if sheet.symbol(scene.pair(p, base), "τ") in sheet.vectors]
    if not found:
        return False
    model, wanted = (sheet.symbol(scene.pair(p, base)) for p in (found[0], point))
    segments = {"segment": segment_name(base, point), "model_segment": segment_name(base, found[0])}
    ratio = scene.arm(base, point) / scene.arm(base, found[0])
    turn = cmath.phase(ratio if abs(unit(ratio).imag) > SQUARE else ratio.real)
    angle = Stated(Value(turn, "angle", Symbol("θ")), "measured")
    names: dict[str, Part] = {"wanted": wanted.arrowed(), "model": model.arrowed(), **segments}
    sheet.write(text(say.SIMILARITY, link=hop.link, base=base, angle=angle, **names))
    if model not in sheet.vectors:
        add_up(sheet, model, [_recalled(sheet, sheet.symbol(model.sub, sup)) for sup in "nτ"])
    scaled = product(_recalled(sheet, model).size, scene.length(base, point))
    term = Term(
        wanted,
        unit(sheet.vectors[model] * ratio),
        (),
        quotient(scaled, scene.length(base, found[0])),
    )
    terms = [route.terms[0], term]
    write_vectors(sheet, sheet.symbol(point), terms)
    list_terms(sheet, terms)
    finish_point(sheet, route._replace(terms=terms))
    return True


def _recalled(sheet: Sheet, symbol: Symbol) -> Term:
    vector = sheet.vectors[symbol]
    return Term(symbol, unit(vector), (), Value(abs(vector), sheet.kind, symbol))


def is_plain(relation: Relation) -> bool:
    """Tell whether a relation can be solved by a formula: each unknown is written once."""
    if relation.loop:
        written = Counter[object](term.rate for term in relation.terms if term.rate)
    else:
        written = Counter(u for side in relation.rows[0].sides for u in unknowns_in(side))
    return max(written.values()) == 1


def _write_unsolved(sheet: Sheet, row: Equation) -> None:
    """Write an equation, unless it is the formula of its unknown already."""
    if not any(isinstance(side, Unknown) for side in row.sides):
        sheet.note((row,))


def scalar_step(sheet: Sheet, relation: Relation) -> None:
    """Solve one scalar equation for its one unknown."""
    row = relation.rows[0]
    sheet.write(*relation.reasons)
    list_terms(sheet, relation.terms, by_rates=True)
    _write_unsolved(sheet, row)
    sheet.work_rate(rate_of(unknowns_of([row])[0]), isolated(*row.sides))


def loop_step(sheet: Sheet, relation: Relation) -> None:
    """Solve a vector equation for one or two sizes, each by a projection that hides the other."""
    assert relation.loop is not None
    left, right = relation.loop
    wanted = [term for term in relation.terms if term.rate]
    wanted.sort(key=lambda term: term.symbol.sub != left.end)
    sheet.write(*relation.reasons)
    if len(wanted) > len({term.symbol for term in wanted}):
        sheet.write(text(say.HELD_STILL, point=left.end))
        sheet.note(sheet.drawn(sheet.work(wanted[0].symbol, ZERO), 0j))
        list_terms(sheet, [term for term in relation.terms if not term.rate])
    elif len(wanted) > 1 or wanted[0].symbol not in sheet.vectors:
        write_vectors(sheet, sheet.symbol(left.end), left.terms, right.terms)
        list_terms(sheet, relation.terms)
        for term in wanted:
            other = next((other for other in wanted if other is not term), None)
            _project(sheet, relation.loop, term, other)
    for term in wanted:
        if term.rate and term.lever:
            _rate_from(sheet, term, term.rate, term.lever)
    sheet.gather()
    if left.end not in sheet.points:
        terms = [_recalled(sheet, term.symbol)._replace(sign=term.sign) for term in left.terms]
        finish_point(sheet, left._replace(terms=terms))
    for hop in left.hops + right.hops:
        whole_carrier(sheet, hop)


def _project(sheet: Sheet, loop: tuple[Route, Route], term: Term, other: Term | None) -> None:
    axis = term.direction if other is None else 1j * other.direction
    axis = axis if (term.direction / axis).real > 0 else -axis
    heading = Heading(bearing(axis))
    if other is None:
        sheet.write(text(say.PROJECT_ALONG, heading=heading))
    else:
        sentence = say.PROJECT_ON_LINE if other.lever else say.PROJECT_OFF_PATH
        names: dict[str, Part] = {
            "segment": segment_name(*other.ends),
            "other": other.symbol.arrowed(),
        }
        sheet.write(text(sentence, heading=heading, **names))
    own = signed(term.sign, share(Unknown(term.symbol), term.direction, axis))
    sides = [
        total(
            *(
                own if t is term else projected(sheet, [t], axis)
                for t in side.terms
                if t is not other
            )
        )
        for side in loop
    ]
    solve_size(sheet, Equation(tuple(sides)), term)


def solve_size(sheet: Sheet, row: Equation, term: Term) -> None:
    """Write an equation, and find from it the size of a term."""
    assert term.rate is not None
    _write_unsolved(sheet, row)
    true = abs(sheet.true(term.rate)) * (term.lever.number if term.lever else 1.0)
    size = sheet.work(term.symbol, isolated(*row.sides), true)
    sheet.note(sheet.drawn(size, size.value.number * term.direction))


def _rate_from(sheet: Sheet, term: Term, rate: Rate, lever: Value) -> None:
    size, sense = _recalled(sheet, term.symbol).size, sheet.sense(rate)
    sheet.write(
        text(
            say.RATE_FROM_TERM if size.number else say.RATE_FROM_NOTHING,
            term=term.symbol.arrowed(),
            link=sheet.scene.owner(rate),
            turning=say.TURNING[sense],
            base=term.ends[0],
        )
    )
    sheet.work_rate(rate, signed(sense, quotient(size, lever)))


def owners(sheet: Sheet, rates: list[Rate]) -> str:
    """Return the links and joints that some rates belong to."""
    names = (sheet.scene.owner(rate) for rate in rates)
    return listed(dict.fromkeys(names), say.AND)


def system_step(sheet: Sheet, relations: list[Relation]) -> None:
    """Write several equations, and solve them together."""
    rows = [row for relation in relations for row in relation.rows]
    unknowns = unknowns_of(rows)
    if len(relations) > 1:
        symbols: list[Part] = [part for unknown in unknowns for part in (", ", unknown.symbol)]
        symbols[-2] = f" {say.AND} "
        sheet.write(text(say.SYSTEM, unknowns=tuple(symbols[1:])))
    for relation in relations:
        _write_relation(sheet, relation)
    for unknown, number in write_system(sheet, rows).items():
        rate = rate_of(unknown)
        kind = sheet.rate_kind(rate)
        value = Value(sheet.checked(number, kind, sheet.true(rate)), kind, unknown.symbol)
        sheet.note(sheet.learn(rate, Stated(value, "solved")))


def write_system(sheet: Sheet, rows: list[Equation]) -> dict[Unknown, float]:
    """Write some equations with their numbers, and return their solution."""
    numeric = [row for row in map(with_numbers, rows) if row]
    sheet.write(text(say.WITH_NUMBERS), *(Line("item", (row,)) for row in numeric))
    sheet.write(text(say.SYSTEM_SOLVED))
    return solve(numeric)


def _write_relation(sheet: Sheet, relation: Relation) -> None:
    written = sheet.steps[-1].lines
    last = relation.reasons[-1]
    sheet.write(*(line for line in relation.reasons if line is last or line not in written))
    if relation.loop:
        left, right = relation.loop
        write_vectors(sheet, sheet.symbol(left.end), left.terms, right.terms)
    list_terms(sheet, relation.terms, by_rates=True)
    for axis, row in zip("xy", relation.rows, strict=False):
        sentence = say.ON_AXIS if relation.loop else say.PLAIN
        sheet.write(item(sentence, axis=axis, equation=row, what=row))


def limit_step(sheet: Sheet, loose: list[Rate]) -> None:
    """Take one rate from the solver, in a singular position where the equations leave it free."""
    sheet.begin(say.LIMIT_STEP)
    sheet.write(text(say.LIMIT, names=owners(sheet, loose)))
    rate = loose[0]
    value = Value(sheet.true(rate), sheet.rate_kind(rate), sheet.rate_symbol(rate))
    sheet.note(sheet.learn(rate, Stated(value, "limit")))
