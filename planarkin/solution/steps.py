"""Steps by the base point: add up a point's terms, or solve a relation or several for rates."""

import cmath
from collections import Counter
from dataclasses import replace

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.language.symbols import Symbol
from planarkin.model import formulas
from planarkin.model.formulas import ZERO, Unknown, Value, product, quotient, signed, total
from planarkin.model.plane import bearing, unit
from planarkin.solution import document
from planarkin.solution.angles import SQUARE, component, share
from planarkin.solution.balances import Balance, projected
from planarkin.solution.document import Bearing, Equality, Part, Phrase, Stated, phrase, text
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad, pointing
from planarkin.solution.systems import solve, unknowns_of, with_numbers
from planarkin.solution.terms import Hop, Route, Term, carrier_terms, known_route, vector_sum


def rate_of(unknown: Unknown) -> Rate:
    """Return the rate that an unknown stands for."""
    assert isinstance(unknown.key, Rate)
    return unknown.key


def list_terms(pad: Scratchpad, terms: list[Term], by_rates: bool = False) -> None:
    """Write what is known of each term's size and direction."""
    for term in {term.symbol: term for term in terms}.values():
        if term.formula is not None:
            pad.note(_known_term(pad, term))
        elif by_rates and term.rate and term.lever:
            pad.note(_term_by_rate(pad, term, term.rate, term.lever))
        else:
            unknown = phrase(say.UNKNOWN_SIZE, symbol=term.symbol)
            pad.note(pointing(unknown, term.symbol, term.direction, term.way))


def _known_term(pad: Scratchpad, term: Term) -> Phrase:
    assert term.formula is not None
    number = term.size.number
    if term.symbol in pad.vectors or isinstance(term.formula, Value):
        source: document.Provenance = "recalled" if term.symbol in pad.vectors else "given"
        stated = Stated(Value(number, pad.kind, term.symbol), source)
        return pad.drawn(stated, number * term.direction, term.way)
    worked = pad.work(term.symbol, term.formula, number)
    return pad.drawn(worked, number * term.direction, term.way)


def _term_by_rate(pad: Scratchpad, term: Term, rate: Rate, lever: Value) -> Phrase:
    return phrase(
        say.BY_UNKNOWN_RATE,
        equation=Equality((term.symbol, product(pad.unknown(rate), lever))),
        lever=Stated(lever, "recalled"),
        way=term.way,
        heading=Bearing(bearing(term.direction * pad.sense(rate)), term.symbol),
        rate=pad.rate_symbol(rate),
    )


def write_vectors(pad: Scratchpad, symbol: Symbol, *sums: list[Term]) -> None:
    """Write that a vector equals some sums, unless they only repeat it."""
    sides = tuple(dict.fromkeys([symbol.arrowed(), *map(vector_sum, sums)]))
    terms = [term for own in sums for term in own]
    known = {symbol: (symbol in pad.vectors, symbol in pad.vectors)}
    known.update({term.symbol: (term.formula is not None, True) for term in terms})
    marks = tuple((one.arrowed(), size, line) for one, (size, line) in known.items())
    if len(sides) > 1:
        plain = not any(term.written for term in terms)
        pad.write(document.Statement("vectors", (Equality(sides, known=marks * plain),)))


def add_up(pad: Scratchpad, symbol: Symbol, terms: list[Term], true: complex | None = None) -> None:
    """Write the size and direction of a sum of known terms."""
    live = [term for term in terms if term.size.number]
    vector = sum((term.sign * term.size.number * term.direction for term in live), 0j)
    line = live[0].direction if live else 1 + 0j
    if all(abs((term.direction / line).imag) < SQUARE for term in live):
        line = -line if (vector / line).real < 0 else line
        size = pad.work(symbol, projected(pad, live, line), None if true is None else abs(true))
        pad.note(pad.drawn(size, size.value.number * line))
    elif len(live) == 2 and share(live[0].size, live[0].direction, live[1].direction) == ZERO:
        size = pad.work(symbol, formulas.hypotenuse(live[0].size, live[1].size), abs(vector))
        pad.note(pad.drawn(size, vector))
    else:
        parts = []
        for name, axis in (("x", 1 + 0j), ("y", 1j)):
            part = replace(symbol, axis=name)
            wanted = None if true is None else (true / axis).real
            worked = pad.work(part, projected(pad, live, axis, component), wanted)
            pad.note(worked)
            parts.append(worked.value)
        from_components(pad, symbol, *parts)


def from_components(pad: Scratchpad, symbol: Symbol, x: Value, y: Value) -> None:
    """Write the size and direction of a vector whose components are written."""
    formula = (
        formulas.hypotenuse(x, y)
        if x.number and y.number
        else formulas.size_of(x if x.number else y)
    )
    vector = complex(x.number, y.number)
    pad.note(pad.drawn(pad.work(symbol, formula, abs(vector)), vector))


def point_step(pad: Scratchpad, route: Route) -> None:
    """Find a point from a known one, by a hop whose rates are known."""
    symbol, hop = pad.symbol(route.end), route.hops[0]
    pad.write(*hop.reasons)
    write_vectors(pad, symbol, route.terms)
    list_terms(pad, route.terms)
    finish_point(pad, route)
    whole_carrier(pad, hop)


def finish_point(pad: Scratchpad, route: Route) -> None:
    """Add up the terms of a route, unless one of them is the point's vector itself."""
    symbol = pad.symbol(route.end)
    if symbol not in pad.vectors:
        pad.further()
        pad.write(text(say.HENCE))
        add_up(pad, symbol, route.terms, pad.scene.true_vector(route.end, pad.order))
    pad.gather()


def whole_carrier(pad: Scratchpad, hop: Hop) -> None:
    """Write the carrier term of a moving way as one vector, where it stood as several."""
    if hop.way is None or hop.start not in hop.way.bases or hop.start not in pad.points:
        return
    symbol = pad.symbol(pad.scene.tag(hop.way), "carrier")
    terms = carrier_terms(pad, hop.way, hop.start)
    if hop.start not in pad.scene.fixed:
        terms = known_route(pad, hop.start).terms + terms
    if terms[1:] and symbol not in pad.vectors and all(t.symbol in pad.vectors for t in terms):
        pad.further()
        pad.write(text(say.CARRIER_WHOLE))
        write_vectors(pad, symbol, terms)
        add_up(pad, symbol, terms)


def similarity_step(pad: Scratchpad, route: Route) -> bool:
    """Find a link's further point from the acceleration of another about the same base."""
    hop, scene = route.hops[0], pad.scene
    base, point = hop.start, hop.end
    if not (hop.link and hop.terms and base) or base in scene.fixed:
        return False
    models = (p for p in scene.links[hop.link] if p != point)
    found = [p for p in models if pad.symbol(scene.pair(p, base), "tangential") in pad.vectors]
    if not found:
        return False
    model, wanted = (pad.symbol(scene.pair(p, base)) for p in (found[0], point))
    segments = {"segment": scene.line(base, point), "model_segment": scene.line(base, found[0])}
    ratio = scene.arm(base, point) / scene.arm(base, found[0])
    turn = cmath.phase(ratio if abs(unit(ratio).imag) > SQUARE else ratio.real)
    angle = Equality((Value(turn, "angle"),))
    names: dict[str, Part] = {"wanted": wanted.arrowed(), "model": model.arrowed(), **segments}
    pad.write(text(say.SIMILARITY, link=scene.called(hop.link), base=base, angle=angle, **names))
    if model not in pad.vectors:
        add_up(
            pad,
            model,
            [recalled(pad, pad.symbol(model.sub, term)) for term in ("normal", "tangential")],
        )
    scaled = product(recalled(pad, model).size, scene.length(base, point))
    term = Term(
        wanted, unit(pad.vectors[model] * ratio), (), quotient(scaled, scene.length(base, found[0]))
    )
    terms = [route.terms[0], term]
    write_vectors(pad, pad.symbol(point), terms)
    list_terms(pad, terms)
    finish_point(pad, route._replace(terms=terms))
    return True


def recalled(pad: Scratchpad, symbol: Symbol) -> Term:
    """Return a vector that is written already."""
    vector = pad.vectors[symbol]
    return Term(symbol, unit(vector), (), Value(abs(vector), pad.kind, symbol))


def is_plain(relation: Balance) -> bool:
    """Tell whether a relation can be solved by a formula: each unknown is written once."""
    if relation.loop:
        written = Counter[object](term.rate for term in relation.terms if term.rate)
    else:
        written = Counter(u for side in relation.rows[0].sides for u in formulas.unknowns_in(side))
    return max(written.values()) == 1


def _write_unsolved(pad: Scratchpad, row: Equality) -> None:
    """Write an equation, unless it is the formula of its unknown already."""
    if not any(isinstance(side, Unknown) for side in row.sides):
        pad.note(row)


def scalar_step(pad: Scratchpad, relation: Balance) -> None:
    """Solve one scalar equation for its one unknown."""
    row = relation.rows[0]
    pad.write(*relation.reasons)
    list_terms(pad, relation.terms, by_rates=True)
    _write_unsolved(pad, row)
    pad.work_rate(rate_of(unknowns_of([row])[0]), formulas.isolated(*row.sides))


def loop_step(pad: Scratchpad, relation: Balance) -> None:
    """Solve a vector equation for one or two sizes, each by a projection that hides the other."""
    assert relation.loop is not None
    left, right = relation.loop
    wanted = [term for term in relation.terms if term.rate]
    wanted.sort(key=lambda term: term.symbol.sub != left.end)
    pad.write(*relation.reasons)
    if len(wanted) > len({term.symbol for term in wanted}):
        pad.write(text(say.HELD_STILL, point=left.end))
        pad.note(pad.drawn(pad.work(wanted[0].symbol, ZERO), 0j))
        list_terms(pad, [term for term in relation.terms if not term.rate])
    elif len(wanted) > 1 or wanted[0].symbol not in pad.vectors:
        write_vectors(pad, pad.symbol(left.end), left.terms, right.terms)
        list_terms(pad, relation.terms)
        for term in wanted:
            other = next((other for other in wanted if other is not term), None)
            pad.further()
            _project(pad, relation.loop, term, other)
    for term in wanted:
        if term.rate and term.lever:
            pad.further()
            _rate_from(pad, term, term.rate, term.lever)
    pad.gather()
    if left.end not in pad.points:
        terms = [recalled(pad, term.symbol)._replace(sign=term.sign) for term in left.terms]
        finish_point(pad, left._replace(terms=terms))
    for hop in left.hops + right.hops:
        whole_carrier(pad, hop)


def _project(pad: Scratchpad, loop: tuple[Route, Route], term: Term, other: Term | None) -> None:
    axis = term.direction if other is None else 1j * other.direction
    axis = axis if (term.direction / axis).real > 0 else -axis
    heading = Bearing(bearing(axis))
    if other is None:
        pad.write(text(say.PROJECT_ALONG, heading=heading))
    else:
        sentence = say.PROJECT_ON_LINE if other.lever else say.PROJECT_OFF_PATH
        line = pad.scene.line(*other.ends) if other.lever else ""
        pad.write(text(sentence, heading=heading, segment=line, other=other.symbol.arrowed()))
    own = signed(term.sign, share(Unknown(term.symbol), term.direction, axis))
    sides = [
        total(
            *(own if t is term else projected(pad, [t], axis) for t in side.terms if t is not other)
        )
        for side in loop
    ]
    solve_size(pad, Equality(tuple(sides)), term)


def solve_size(pad: Scratchpad, row: Equality, term: Term) -> None:
    """Write an equation, and find from it the size of a term."""
    assert term.rate is not None
    _write_unsolved(pad, row)
    true = abs(pad.true(term.rate)) * (term.lever.number if term.lever else 1.0)
    size = pad.work(term.symbol, formulas.isolated(*row.sides), true)
    pad.note(pad.drawn(size, size.value.number * term.direction))


def _rate_from(pad: Scratchpad, term: Term, rate: Rate, lever: Value) -> None:
    size, sense = recalled(pad, term.symbol).size, pad.sense(rate)
    pad.write(
        text(
            say.RATE_FROM_TERM if size.number else say.RATE_FROM_NOTHING,
            term=term.symbol.arrowed(),
            link=pad.scene.owner(rate),
            turning=tr(say.TURNING[sense]),
            base=term.ends[0],
        )
    )
    pad.work_rate(rate, signed(sense, quotient(size, lever)))


def owners(pad: Scratchpad, rates: list[Rate]) -> str:
    """Return the links and joints that some rates belong to."""
    names = (pad.scene.owner(rate) for rate in rates)
    return joined(dict.fromkeys(names))


def system_step(pad: Scratchpad, relations: list[Balance]) -> None:
    """Write several equations, and solve them together."""
    rows = [row for relation in relations for row in relation.rows]
    unknowns = unknowns_of(rows)
    if len(relations) > 1:
        pad.write(text(say.SYSTEM, unknowns=document.series(one.symbol for one in unknowns)))
    for relation in relations:
        _write_relation(pad, relation)
    for unknown, number in write_system(pad, rows).items():
        rate = rate_of(unknown)
        kind = pad.rate_kind(rate)
        value = Value(pad.checked(number, kind, pad.true(rate)), kind, unknown.symbol)
        pad.note(pad.learn(rate, Stated(value, "solved")))


def write_system(pad: Scratchpad, rows: list[Equality]) -> dict[Unknown, float]:
    """Write some equations with their numbers, and return their solution."""
    numeric = [row for row in map(with_numbers, rows) if row]
    pad.write(text(say.WITH_NUMBERS), *(document.Statement("item", (row,)) for row in numeric))
    pad.write(text(say.SYSTEM_SOLVED))
    return solve(numeric)


def _write_relation(pad: Scratchpad, relation: Balance) -> None:
    written = pad.passage.lines
    last = relation.reasons[-1]
    pad.write(*(line for line in relation.reasons if line is last or line not in written))
    if relation.loop:
        left, right = relation.loop
        write_vectors(pad, pad.symbol(left.end), left.terms, right.terms)
    list_terms(pad, [term for term in relation.terms if not term.written], by_rates=True)
    for axis, row in zip("xy", relation.rows, strict=False):
        pad.note(phrase(say.ON_AXIS, axis=axis, equation=row) if relation.loop else row)


def limit_step(pad: Scratchpad, loose: list[Rate]) -> None:
    """Take one rate from the solver, in a singular position where the equations leave it free."""
    pad.begin(tr(say.LIMIT_STEP))
    pad.write(text(say.LIMIT, names=owners(pad, loose)))
    rate = loose[0]
    value = Value(pad.true(rate), pad.rate_kind(rate), pad.rate_symbol(rate))
    pad.note(pad.learn(rate, Stated(value, "limit")))
