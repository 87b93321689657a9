"""Measure planarkin against its speed targets: `python tests/benchmark.py [PART...]`.

Every figure is the median ratio of two runs made in turn, so that a drifting machine cancels out.
"""

import cmath
import compileall
import contextlib
import math
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import planarkin

EXAMPLES = Path(__file__).parent.parent / "mechanisms"
SHAPER, LARGE = EXAMPLES / "shaper.yaml", Path(__file__).parent / "cases" / "large"
FOLDER = tempfile.TemporaryDirectory()
COMMAND = [str(Path(sys.executable).with_name("planarkin"))]
FIELDS = ("x", "y", "vx", "vy", "ax", "ay")


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def ratio(first, second, rounds):
    """Return the median of first's time over second's, and the median time of each."""
    first(), second()
    pairs = [(timed(first), timed(second)) for _ in range(rounds)]
    medians = [statistics.median(times) for times in zip(*pairs, strict=True)]
    return statistics.median(a / b for a, b in pairs), *medians


def report(what, value, bound, target, note):
    met = value >= target if bound == ">=" else value <= target
    print(f"{what:<44} {value:6.2f}x  {bound} {target:<4} {'met' if met else 'MISSED':<7} {note}")
    return met


def process(*arguments, codes=(0,)):
    def work():
        done = subprocess.run(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        assert done.returncode in codes, done.stderr

    return work


def sweeping(mechanism, steps):
    """Return the work of getting every moving point's position, velocity and acceleration."""
    names = [name for name in mechanism.sweep(1) if name.rpartition(".")[2] in FIELDS]

    def work():
        sweep = mechanism.sweep(steps)
        return {name: sweep[name] for name in names}

    return work


def peer(name, pose, steps):
    """Return the example of that name built in pylinkage, and its points in order."""
    from pylinkage import actuators, components, dyads, simulation

    at = {key[:-2]: complex(pose[key], pose[key[:-1] + "y"]) for key in pose if key.endswith(".x")}
    parts = {}

    def ground(point, place=None):
        place = at[point] if place is None else place
        parts[point] = components.Ground(place.real, place.imag, name=point)
        return parts[point]

    def pinned(point, one, two):
        lengths = abs(at[point] - at[one]), abs(at[point] - at[two])
        place = at[point].real, at[point].imag
        parts[point] = dyads.RRRDyad(parts[one], parts[two], *lengths, *place, name=point)

    def fixed(point, one, two):
        arm = at[point] - at[one]
        angle = cmath.phase(arm / (at[two] - at[one]))
        parts[point] = dyads.FixedDyad(parts[one], parts[two], abs(arm), angle, name=point)

    def sliding(point, end):
        rail = ground("left", at[point] - 1), ground("right", at[point] + 1)
        length, place = abs(at[point] - at[end]), (at[point].real, at[point].imag)
        parts[point] = dyads.RRPDyad(parts[end], *rail, length, *place, name=point)

    step = math.copysign(2 * math.pi / steps, pose["crank.omega"])
    start = math.radians(pose["crank.angle"]) - step  # pylinkage steps before it records
    crank = actuators.Crank(ground("O"), abs(at["A"] - at["O"]), step, start, name="A")
    parts["A"] = crank.output
    if name == "four_bar":
        ground("C"), pinned("B", "A", "C"), fixed("E", "A", "B")
    elif name == "crank_slider":
        sliding("B", "A"), fixed("M", "A", "B")
    elif name == "shaper":  # its own slider on a turning guide has a wrong acceleration
        ground("B"), fixed("C", "B", "A"), sliding("D", "C")
    else:
        ground("P"), pinned("B", "A", "P"), pinned("C", "A", "P"), fixed("D", "P", "B")
        pinned("E", "D", "C"), fixed("F", "C", "E")
    linkage = simulation.Linkage([*{**parts, "A": crank}.values()])
    linkage.set_input_velocity(crank, pose["crank.omega"], pose["crank.alpha"])
    linkage.compile()
    return linkage, list(parts)


def sweeps():
    met = []
    for name in ("four_bar", "crank_slider", "shaper", "jansen_leg"):
        mechanism = planarkin.load(EXAMPLES / f"{name}.yaml")
        for steps in (100_000, 1_000_000):
            linkage, points = peer(name, mechanism.analyze(), steps)
            ours, theirs = sweeping(mechanism, steps), linkage.step_fast_with_kinematics(steps)
            for label, values in ours().items():
                point, field = label.split(".")
                other = theirs[FIELDS.index(field) // 2][
                    :, points.index(point), "xy".index(field[-1])
                ]
                assert np.allclose(values, other, 0, 1e-6 * (np.abs(values).max() + 1)), (
                    name,
                    label,
                )
            del theirs
            times = ratio(lambda: linkage.step_fast_with_kinematics(steps), ours, 7)  # noqa: B023
            note = f"{times[2] / steps * 1e9:.0f} against {times[1] / steps * 1e9:.0f} ns a step"
            met.append(report(f"pylinkage / ours, {name}, {steps:,}", times[0], ">=", 7, note))
    return met


def fields():
    """Time a column of each owner's main fields against a column of the points'."""
    mechanism, met = planarkin.load(SHAPER), []
    names = list(mechanism.sweep(1))
    kinds = {
        "points": FIELDS,
        "links": ("angle", "omega", "alpha"),
        "joints": ("s", "v_rel", "a_rel", "coriolis"),
    }
    own = {k: [n for n in names if n.rpartition(".")[2] in wanted] for k, wanted in kinds.items()}

    def getting(kind):
        def work():
            sweep = mechanism.sweep(1_000_000)
            return [sweep[name] for name in own[kind]]

        return work

    for kind in ("links", "joints"):
        times = ratio(getting(kind), getting("points"), 7)
        share, note = (
            len(own["points"]) / len(own[kind]),
            f"{times[1] / len(own[kind]) * 1e3:.1f} ms",
        )
        met.append(report(f"a column of {kind} / of points", times[0] * share, "<=", 1.5, note))
    return met


LOADED_FOUR_BAR = """
points:
  O: [0, 0]
  C: [0.35, 0]
  B: {near: [0.4, 0.3]}
  P: {along: OA, fraction: 1/2}
  Q: {along: AB, fraction: 1/2}
  R: {along: CB, fraction: 1/2}
links:
  ground: [O, C]
  crank: {OA: 0.1, points: [O, A, P], mass: 1, center: P, inertia: 0.01}
  coupler: {AB: 0.4, points: [A, B, Q], mass: 2, center: Q, inertia: 0.05}
  rocker: {CB: 0.3, points: [C, B, R], mass: 3, center: R, inertia: 0.04}
gravity: 9.81
drive: {link: crank, angle: 0, omega: 60 rpm}
"""


def reactions():
    """Both forces of each pin and the drive's torque, against kinepy's `solve_dynamics`."""
    import kinepy

    steps, mechanism = 100_000, planarkin.loads(LOADED_FOUR_BAR)
    pins = ["ground@O", "crank@A", "coupler@B", "ground@C", "crank@O", "coupler@A", "rocker@B"]
    names = [f"{pin}.f{axis}" for pin in [*pins, "rocker@C"] for axis in "xy"] + ["drive.effort"]
    kinepy.units.set_unit_system(kinepy.units.SI)
    system = kinepy.System()
    for mass, inertia, length in ((1, 0.01, 0.1), (2, 0.05, 0.4), (3, 0.04, 0.3)):
        system.add_solid("", mass, inertia, (length / 2, 0))
    ends = [(0, 1), (1, 2, (0.1, 0)), (2, 3, (0.4, 0), (0.3, 0)), (0, 3, (0.35, 0))]
    joints = [system.add_revolute(*own) for own in ends]
    system.add_gravity((0, -9.81))
    with contextlib.redirect_stdout(None):
        system.pilot(joints[0]), system.block(joints[0]), system.compile()

    def theirs():
        system.solve_dynamics([np.arange(steps) * 2 * np.pi / steps], 1.0)
        return [*(line for joint in joints for line in joint.force), -joints[0].torque]

    def ours():
        return mechanism.sweep(steps).to_dict(names)

    theirs()
    if joints[2].point[1, 0] < 0:  # the other assembly
        system.change_signs([-1])
    columns, pairs = ours(), zip(names[:8] + names[-1:], theirs(), strict=True)
    # kinepy differences its positions, so it has no end rows, and a few others are mostly rounding.
    errors = [np.abs(columns[n] - other)[1:-1] / np.abs(columns[n]).max() for n, other in pairs]
    usual, most = np.percentile(errors, [50, 99], axis=1).max(axis=1)
    assert most < 1e-3, most
    times = ratio(theirs, ours, 7)
    note = f"{times[2] * 1e3:.0f} against {times[1] * 1e3:.0f} ms"
    note += f"; half the values agree to {usual:.0e}, and 99 % to {most:.0e}"
    return [report("kinepy / ours, reactions, 100,000", times[0], ">=", 20, note)]


def other_groups():
    met, four_bar = [], planarkin.load(EXAMPLES / "four_bar.yaml")
    triad = Path(__file__).parent / "cases" / "pins" / "stephenson_triad.yaml"
    for path in (triad, EXAMPLES / "class_three_six_bar.yaml", EXAMPLES / "crank_and_roller.yaml"):
        for steps in (100_000, 1_000_000):
            work = sweeping(planarkin.load(path), steps)
            times = ratio(work, sweeping(four_bar, steps), 5)
            note = f"{times[1] / steps * 1e9:.0f} ns a step"
            met.append(report(f"{path.stem} / four_bar, {steps:,}", times[0], "<=", 20, note))
    return met


def start_up():
    """Compare with importing the very modules that `analyze` imports, but for planarkin's own."""
    code = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    code += "from planarkin.cli.main import run; run()"
    done = subprocess.run([sys.executable, "-c", code, "analyze", SHAPER], capture_output=True)
    modules = [name for name in done.stderr.decode().split() if name.isidentifier()]
    others = ", ".join(
        n for n in modules if n[0] != "_" and n not in ("planarkin", "cython_runtime")
    )
    bare = process(sys.executable, "-c", f"import {others}")
    times = ratio(process(*COMMAND, "analyze", SHAPER), bare, 31)
    return [report("one analyze / the imports", times[0], "<=", 1.2, f"{times[1] * 1e3:.0f} ms")]


def many_files():
    text, met = SHAPER.read_text(encoding="utf-8"), []
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.yaml") for index in range(1000)]
        for index, path in enumerate(paths):
            changed = text.replace("r: 120", f"r: {80 + index / 25}")
            path.write_text(changed.replace("angle: 30", f"angle: {index % 360}"), encoding="utf-8")
        for style in ("table", "json"):
            analyze = *COMMAND, "analyze", "--format", style
            times = ratio(process(*analyze, *paths), process(*analyze, paths[0]), 5)
            met.append(
                report(f"1,000 files / one, {style}", times[0], "<=", 25, f"{times[1]:.1f} s")
            )
    return met


def chain(count):
    """Return a row of rockers, each pushed by the one before."""
    points, links = ["O0: [0, 0]"], ["crank: {O0A0: 0.2}"]
    for k in range(1, count + 1):
        points += [f"O{k}: [{3 * k}, 0]", f"A{k}: {{near: [{3 * k}, 1]}}"]
        links += [f"rod{k}: {{A{k - 1}A{k}: 3}}", f"rocker{k}: {{O{k}A{k}: {1 + k / 1000}}}"]
    links.append(f"ground: [{', '.join(f'O{k}' for k in range(count + 1))}]")
    sections = {"points": points, "links": links}
    text = "".join(f"{name}:\n  " + "\n  ".join(lines) + "\n" for name, lines in sections.items())
    return text + "drive: {link: crank, angle: 80, omega: 2}\n"


def chains():
    def solving(count):
        text = chain(count)
        return lambda: planarkin.loads(text).analyze()[f"A{count}.a"]

    times = ratio(solving(100), solving(10), 15)
    return [report("100 dyads / 10", times[0], "<=", 15, f"{times[1] * 1e3:.0f} ms")]


def memory():
    def peak(steps):
        words = [*COMMAND, "sweep", EXAMPLES / "four_bar.yaml", "--format", "csv", "--steps", steps]
        # A small parent starts it, since a child's peak begins at its parent's size.
        code = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, "
        code += "stdout=subprocess.DEVNULL); print(resource.getrusage(-1).ru_maxrss)"
        return int(subprocess.check_output([sys.executable, "-c", code, *words]))

    large, small = peak("1000000"), peak("100000")
    note = f"{large / 1024:.0f} MiB"
    return [report("peak memory, 1,000,000 rows / 100,000", large / small, "<=", 1.3, note)]


def against_analyze(what, target, *words, codes=(0,)):
    work = process(*COMMAND, *words, codes=codes)
    times = ratio(work, process(*COMMAND, "analyze", SHAPER), 5)
    return report(f"{what} / one analyze", times[0], "<=", target, f"{times[1]:.2f} s")


def growth(what, words, small, large):
    """Compare the time of a command for two sizes with the sizes' own ratio."""
    short, long = (timed(process(*COMMAND, *words(size), codes=(0, 1))) for size in (small, large))
    title = f"{what}, {large:,} / {small:,}"
    return report(title, long / short, "<=", large // small, f"{long:.1f} s")


def saved(name, text):
    path = Path(FOLDER.name, name)
    path.write_text(text, encoding="utf-8")
    return path


def rows():
    names = "D.x,D.vx,D.ax,lever.omega,lever.alpha,block.coriolis"
    words = "sweep", SHAPER, "--steps", "1000000", "--format", "csv", "--get", names
    return [against_analyze("1,000,000 rows of 7 columns", 10, *words)]


def summaries():
    def of_chain(links):
        return "sweep", "--summary", saved(f"{links}.yaml", chain(links // 2))

    return [
        against_analyze("summary of the horse", 6, "sweep", "--summary", LARGE / "horse.yaml"),
        against_analyze("summary of the gripper", 10, "sweep", "--summary", LARGE / "gripper.yaml"),
        growth("summary by links", of_chain, 50, 200),
    ]


def reports():
    page = Path(FOLDER.name, "report.html")

    def of_chain(links):
        return "report", saved(f"{links}.yaml", chain(links // 2)), "-o", page

    return [
        against_analyze("report of the shaper", 8, "report", SHAPER, "-o", page),
        growth("report by links", of_chain, 10, 40),
    ]


def class_of(students, count):
    """Return the words that mark 5 answers each, of which two in five are wrong."""
    chance, questions = (
        random.Random(0),
        ["D.v", "D.a", "lever.omega", "lever.alpha", "block.coriolis"],
    )
    variants = [{"r": 90 + 60 * k / count, "n": 60 + 5 * (k % 7)} for k in range(count)]
    truths = [planarkin.load(SHAPER, variant).analyze() for variant in variants]
    lines = [",".join(["student", "r", "n", *questions])]
    for student in range(students):
        truth, slips = truths[student % count], [1, 1, 1, 0.5, chance.uniform(0.5, 2)]
        answers = [f"{truth[question] * chance.choice(slips):.4g}" for question in questions]
        params = map(str, variants[student % count].values())
        lines.append(",".join([f"s{student}", *params, *answers]))
    return "check", SHAPER, "--answers", saved(f"{students}.csv", "\n".join(lines))


def class_lists():
    return [
        against_analyze("1,000 students, 30 variants", 10, *class_of(1000, 30), codes=(1,)),
        against_analyze("300 students, 300 variants", 8, *class_of(300, 300), codes=(1,)),
        growth("check by variants", lambda count: class_of(count, count), 1000, 10_000),
    ]


def variants():
    more = "find: [D.v, D.a, lever.omega, lever.alpha]\n"
    more += "vary: {r: {from: 90, to: 150}, n: {from: 60, to: 150, step: 5}}\n"
    path = saved("homework.yaml", SHAPER.read_text("utf-8") + more)
    return [
        against_analyze("300 variants and key", 15, "variants", path, "--count", "300", "--key")
    ]


PARTS = [sweeps, fields, reactions, other_groups, start_up, many_files, chains, memory, rows]
PARTS += [summaries, reports, class_lists, variants]

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {os.cpu_count()} cores")
    compileall.compile_dir(Path(planarkin.__file__).parent, quiet=1)  # as an install does
    chosen = [part for part in PARTS if part.__name__ in sys.argv[1:]] or PARTS
    results = [met for part in chosen for met in part()]
    sys.exit(not all(results))
