"""`paravent explain`: how one value or finding was reached."""

import json
from argparse import Namespace
from pathlib import Path

from paravent.checking import check
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import say
from paravent.reports.explanation import UnknownName, explain
from paravent.text import Text


def configure(parser: Parser) -> None:
    parser.add("file", type=Path, metavar="FILE", fr="le projet", en="the project")
    parser.add(
        "name",
        metavar="NAME",
        fr="une valeur, une donnée, une clause, ou clause@sujet",
        en="a value, an input, a clause, or clause@subject",
    )
    parser.add_text_or_json()


def run(arguments: Namespace) -> int:
    report = check(arguments.file, rules=arguments.rules)
    try:
        explanation = explain(report, arguments.name, arguments.lang)
    except UnknownName as error:
        raise UsageError(Text(error.say("fr"), error.say("en"))) from None
    if arguments.format == "json":
        say(json.dumps(explanation.to_dict(), indent=2))
    else:
        say(explanation.to_text().rstrip("\n"))
    return 0
