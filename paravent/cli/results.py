"""Printing the result of `verify` or `diff`, for a person or for a program."""

import json
from argparse import Namespace

from paravent.audit.diff_result import Diff
from paravent.audit.verify_result import Verification
from paravent.cli.console import say


def print_result(result: Verification | Diff, arguments: Namespace) -> None:
    if arguments.format == "json":
        say(json.dumps(result.to_dict(arguments.lang), indent=2))
    else:
        say(result.to_text(arguments.lang).rstrip("\n"))
