"""`python -m planarkin`."""

from planarkin.cli.main import run

run()
