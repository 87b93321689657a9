"""From a file as it is stated to the mechanism that it means: its unknowns found and checked."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import islice

from planarkin import limits
from planarkin.errors import NoSolutionError, PlanarkinError, Remark, listed, remarks_of
from planarkin.model.plane import bearing
from planarkin.results.study import KnownValue, Study
from planarkin.solving.pose.choice import find_pose
from planarkin.unknowns.equations import Fact, equations_of, facts_of
from planarkin.unknowns.finding import HOLDS, Finder
from planarkin.unknowns.plan import Plan
from planarkin.unknowns.trials import OutOfTrialsError, Trial, Trials, Values

_SURPLUS = 5e-3  # as a share: books round, so a surplus value may be this far off
_MOST_NAMED = 4
_MOST_STARTS = 12


def with_unknowns_found(study: Study) -> Study:
    """Return the mechanism with the values that fit what is known, as if they had been typed."""
    trials = Trials(study)
    start, first, facts = _start(trials)
    equations = [one for fact in facts for one in equations_of(fact, first)]
    plan = Plan(trials, sorted(equations, key=lambda one: one.rank), start)
    whole, finder = plan.whole(), Finder(plan)
    used = [plan.equations[row].fact for row in whole.equations]
    partly = {one.fact for k, one in enumerate(plan.equations) if k not in whole.equations}
    found: list[Values] = []
    refused: list[tuple[float, Fact, Trial]] = []
    try:
        for values in finder.solutions(whole, start):
            if not (trial := trials.at(values)) or any(finder.alike(values, one) for one in found):
                continue
            misses = (
                (_miss(fact, trial) / (_SURPLUS if fact in partly else HOLDS), fact)
                for fact in facts
            )
            worst, fact = max(misses, key=lambda one: one[0], default=(0.0, None))
            if fact and worst > 1:
                refused.append((worst, fact, trial))
                continue
            found.append(values)
            finder.taken = finder.taken or trials.count
            if len(found) > _MOST_NAMED:
                break
    except OutOfTrialsError:
        text = f"the search for the unknowns stopped at its limit of {limits.TRIALS:,} trials."
        finder.reasons = [lambda: f"{text}\nGive each unknown a `near` value."]
    trials.count = 0
    if not found:
        raise _refusal(finder, refused, partly)
    found[0] = {name: _without_dust(value) for name, value in found[0].items()}
    trials.unloaded = False
    final, trial = trials.final(found[0]), trials.solved(found[0])
    final.solved = {one: found[0][one.name] for one in trials.unknowns}
    final.knowns = {fact.quantity: _known_value(fact, final) for fact in facts if fact in used}
    final.remarks += _others(trials, found) + [
        _dropped(fact, trial)
        for fact in facts
        if fact not in used or _miss(fact, trial) > 10 * HOLDS
    ]
    final.remarks += _true_time_ratios(facts, final)
    return final


def as_started(study: Study) -> Study:
    """Return the mechanism with values that merely give a pose, for its names and its structure."""
    trials = Trials(study)
    for values, pose in trials.starts():
        trials.start_from(values, pose)
        return Study(trials.document(values), study.file, study.assembly, pose)
    return Study(trials.document({}), study.file, study.assembly)


def _start(trials: Trials) -> tuple[Values, Study, list[Fact]]:
    """Return values at which all that is known has a value, with their mechanism and the facts."""
    study, problem = trials.stated, None
    for values, pose in islice(trials.starts(), _MOST_STARTS):
        trials.start_from(values, pose)
        for number, one in enumerate(trials.unknowns):
            if one.role in ("speed", "acceleration") and not one.near:
                values[one.name] = trials.scales[one.name] * (0.6 + number * 0.618 % 0.8)
        first = Study(trials.document(values), study.file, pose=pose)
        try:
            facts = facts_of(first)
            trials.unloaded = all(map(_is_geometric, facts)) and first.description.instant is None
            if trials.drives and all(fact.quantity.spec.order < 2 for fact in facts):
                values = trials.without_accelerations(values)
            values = trials.while_moving(values)
            trial = trials.solved(values)
            if trial.study.kinematics.dead and any(fact.quantity.spec.order for fact in facts):
                raise trial.study.kinematics.dead
            for fact in facts:
                if trial.results.value(fact.quantity) is None:
                    raise NoSolutionError(
                        f"{fact.known.name} is undefined here, so it cannot be {fact.known.text}.\n"
                        "Check its name, or give the unknowns `near` values at which it has one.",
                        fact.known.line,
                    )
            return values, first, facts
        except NoSolutionError as error:
            problem = problem or error
    if problem:
        raise problem
    try:
        find_pose(study.description, study.assembly)
    except NoSolutionError as error:
        if trials.posing:
            names = listed(f"{one.label} = {trials.shown(one, one.value)}" for one in trials.posing)
            text = f"that is with {names}, and no other value that was tried gives a pose.\n"
            remarks_of(error).append(
                Remark(f"{text}Check the `near` values.", trials.posing[0].line)
            )
        raise
    raise NoSolutionError("no pose was found.\nGive each unknown a `near` value.", trials.line)


def _is_geometric(fact: Fact) -> bool:
    return fact.quantity.kind in ("length", "angle", "turn") and not fact.quantity.spec.order


def _true_time_ratios(facts: list[Fact], study: Study) -> list[Remark]:
    """Warn that a time ratio in steady running is not the one that a course project means."""
    text = (
        "in steady running {} is that of the true speed, not of a uniform one.\nTo size a rocker "
        "for K at a uniform speed, give its swing, or find the sizes with omega first."
    )
    running = any(drive.running for drive in study.description.drives)
    ratios = (fact.known for fact in facts if fact.quantity.field == "time_ratio")
    return [Remark(text.format(known.name), known.line) for known in ratios if running]


def _known_value(fact: Fact, study: Study) -> KnownValue:
    """Return a known value, with the number and the unit that its text leaves to the file."""
    text, answer = fact.known.text, fact.answer(study)
    rpm, pointed = study.document.scope.in_rpm(text), bool(answer.sense or answer.heading)
    if isinstance(answer.value, float) and not (answer.unit_name or pointed):
        worked = f" = {answer.value:.6g}" * (not answer.step)
        text = f"{text}{worked} {fact.quantity.unit_in(study.measures())}".rstrip()
    return KnownValue(text, bool(answer.heading), pointed, rpm)


def _without_dust(value: float) -> float:
    """Return a value as the short number that it is but for rounding, if it is one."""
    short = float(f"{value:.10g}")
    return short if math.isclose(short, value, rel_tol=5e-14) else value


def _miss(fact: Fact, trial: Trial) -> float:
    with suppress(PlanarkinError):
        return fact.miss(trial.study, trial.results)
    return math.inf


def _value(fact: Fact, trial: Trial) -> str:
    """Return what a known quantity comes to, in the unit that it was typed in."""
    answer, quantity, results = fact.answer(trial.study), fact.quantity, trial.results
    if not isinstance(value := results.value(quantity), float):
        return "undefined"
    text = f"{value / answer.unit:.6g} {answer.unit_name or quantity.unit_in(results.measures)}"
    if (answer.sense or answer.heading) and (vector := value * results.way(quantity)):
        text += f" at {math.degrees(bearing(vector)):.5g}°"
    return text.rstrip()


def _refusal(
    finder: Finder, refused: list[tuple[float, Fact, Trial]], surplus: set[Fact]
) -> NoSolutionError:
    trials = finder.trials
    if not refused:
        text = finder.reasons[0]() if finder.reasons else "nothing fits what is known."
        advice = "" if "\n" in text else "\nCheck the known value and its unit."
        return NoSolutionError(text + advice, trials.line)
    _, fact, trial = min(refused, key=lambda one: one[0])
    names, value = listed(one.label for one in trials.unknowns), _value(fact, trial)
    if not trials.unknowns:
        text = (
            f"{fact.text} is known, but nothing is unknown, and the file makes it {value}.\n"
            "Write `unknown` for what is to be found, as in omega: unknown."
        )
    elif fact in surplus:
        text = (
            f"there are more equations than unknowns, and they disagree: the others fix {names}, "
            f"and {fact.known.name} is then {value}, not {fact.known.text}.\n"
            "Check the values, leave one out, or make something more unknown."
        )
    else:
        text = (
            f"no value of {names} gives {fact.text}; the nearest is {value}.\n"
            "Check the value and its sense."
        )
    return NoSolutionError(text, fact.known.line)


def _dropped(fact: Fact, trial: Trial) -> Remark:
    return Remark(
        f"{fact.text} is a surplus equation, so it is dropped.\n"
        f"With the others, {fact.known.name} = {_value(fact, trial)}.",
        fact.known.line,
    )


def _others(trials: Trials, found: list[Values]) -> list[Remark]:
    """Name the other solutions, unless `near` has chosen."""
    differing = [
        one
        for one in trials.unknowns
        if len({trials.shown(one, values[one.name]) for values in found}) > 1
    ]
    if all(one.near is not None for one in differing):
        return []
    taken, *others = (
        listed(f"{one.label} = {trials.shown(one, values[one.name])}" for one in differing)
        for values in found
    )
    choose = "a sense under `known`" + ", or write {near: ...} for `unknown`" * (not trials.drives)
    text = (
        f"more than one solution fits what is known. This is for {taken}.\n"
        f"Also possible: {'; '.join(others)}.\nTo choose, give {choose}."
    )
    return [Remark(text, differing[0].line)]
