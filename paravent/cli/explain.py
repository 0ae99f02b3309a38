"""`paravent explain`: how one value or finding was reached."""

import json
from argparse import Namespace

from paravent.checking import check
from paravent.cli.arguments import Parser, UsageError
from paravent.cli.console import PASSED, print_line
from paravent.cli.warnings import printing_warnings
from paravent.reports.explanation import UnknownName, explain


def configure(parser: Parser) -> None:
    parser.add_project()
    parser.add(
        "name",
        metavar="NAME",
        fr="une valeur, une donnée, une clause, ou clause@sujet",
        en="a value, an input, a clause, or clause@subject",
    )
    parser.add_text_or_json()


@printing_warnings
def run(arguments: Namespace) -> int:
    report = check(arguments.file, rules=arguments.rules, packs=arguments.packs)
    try:
        explanation = explain(report, arguments.name, arguments.lang)
    except UnknownName as error:
        raise UsageError(error.say("fr"), error.say("en")) from None
    if arguments.format == "json":
        print_line(json.dumps(explanation.to_dict(), indent=2))
    else:
        print_line(explanation.to_text().rstrip("\n"))
    return PASSED
