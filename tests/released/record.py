"""Record what a release gives: `python record.py CHECKOUT_OF_IT > N.json`."""

import contextlib
import inspect
import json
import sys
from pathlib import Path

RUNS = [
    "analyze {} --format json",
    "analyze {} --format csv --analogues --units cm",
    "sweep {} --format json --steps 3",
    "sweep {} --summary --format json",
    "structure {} --format json",
]
MARKING = "check shaper.yaml --answers shaper_class.csv --format "


def interface():
    """Return every public name with its arguments, and every command with its flags."""
    import planarkin
    from planarkin.cli.main import main

    found = {}
    for name in planarkin.__all__:
        thing = getattr(planarkin, name)
        members = {
            f"{name}.{k}": v for k, v in getattr(thing, "__dict__", {}).items() if k[0] != "_"
        }
        for label, member in {name: thing, **members}.items():
            arguments = inspect.signature(member).parameters if inspect.isfunction(member) else {}
            found[label] = [f"{k} {a.name} {a.default!r}" for k, a in enumerate(arguments.values())]
    for command in main.list_commands(None):
        flags = main.get_command(None, command).params
        found[command] = [word for flag in flags for word in flag.opts if word[0] == "-"]
    return found


if __name__ == "__main__":
    checkout = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(checkout))
    from click.testing import CliRunner

    from planarkin.cli.main import main

    files = {p.name: p.read_text("utf-8") for p in sorted((checkout / "mechanisms").iterdir())}
    lines = [run.format(name) for name in files if name.endswith(".yaml") for run in RUNS]
    lines += [MARKING + style for style in ("json", "csv", "csv --scores")]
    with contextlib.chdir(checkout / "mechanisms"):
        results = {line: CliRunner().invoke(main, line.split()) for line in lines}
    runs = {line: [result.exit_code, result.stdout] for line, result in results.items()}
    print(json.dumps({"files": files, "interface": interface(), "runs": runs}, indent=0))
