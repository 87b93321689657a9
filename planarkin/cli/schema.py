"""`planarkin schema`."""

import json

import click

from planarkin.cli import console
from planarkin.output.schema import file_schema


@click.command()
def schema() -> None:
    """Print the JSON Schema of the mechanism file, for editors.

    \b
    Example:
      planarkin schema > planarkin.schema.json
    """
    console.write_data(json.dumps(file_schema(), indent=2) + "\n")
