"""`paravent schema`: the project's JSON Schema, for editors."""

import json
from argparse import Namespace

from paravent.cli.arguments import Parser
from paravent.cli.console import PASSED
from paravent.cli.output_file import protect_inputs, write_output
from paravent.engine.loading import load
from paravent.intake.schema import json_schema


def configure(parser: Parser) -> None:
    parser.add_output([".json"])


def run(arguments: Namespace) -> int:
    protect_inputs(arguments)
    schema = json_schema(load(arguments.rules, arguments.packs), arguments.lang)
    text = json.dumps(schema, ensure_ascii=False, indent=2) + "\n"
    write_output(text.encode(), arguments.output)
    return PASSED
