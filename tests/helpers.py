"""What the tests share: the example files, and ways to run the product."""

from pathlib import Path

from click.testing import CliRunner

from planarkin.cli.main import main

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
EXAMPLES = sorted((ROOT / "mechanisms").glob("*.yaml"))
SOLVED = [
    path
    for folder in ("pins", "traps", "wheels")
    for path in sorted((CASES / folder).glob("*.yaml"))
]


def run(*arguments, stdin=None, env=None):
    """Run the command line in this process; the result has exit_code, stdout and stderr."""
    words = [str(argument) for argument in arguments]
    return CliRunner().invoke(main, words, input=stdin, env=env, catch_exceptions=False)


def stem(path):
    """Name a parametrized test after its file."""
    return path.stem


def four_bar(crank, coupler, rocker, ground, angle, near):
    """Return the file of a four-bar O-A-B-C whose crank has ω = 2 and ε = 1."""
    return (
        f"points: {{O: [0, 0], C: [{ground}, 0], B: {{near: {list(near)}}}}}\n"
        f"links: {{ground: [O, C], crank: {{OA: {crank}}}, coupler: {{AB: {coupler}}}, "
        f"rocker: {{CB: {rocker}}}}}\n"
        f"drive: {{link: crank, angle: {angle}, omega: 2, epsilon: 1}}\n"
    )
