"""`paravent schema`: the project's JSON Schema, for editors."""

import json
from argparse import Namespace

from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED, deliver
from paravent.engine.loading import load
from paravent.intake.schema import json_schema


def configure(parser: Parser) -> None:
    parser.add_output(fr="le fichier à écrire", en="the file to write")


def run(arguments: Namespace) -> int:
    schema = json_schema(load(arguments.rules), arguments.lang)
    deliver((json.dumps(schema, ensure_ascii=False, indent=2) + "\n").encode(), arguments.output)
    return PASSED
