"""What a server's worker does: it keeps the program, and gives each job an outcome."""

import gc
import pickle
from typing import Any, NamedTuple

from paravent.api.errors import HANDLED
from paravent.api.middleware import failure_report, silence_libraries
from paravent.engine.program import Program

_program: Program


class Outcome(NamedTuple):
    result: Any = None
    refusal: Exception | None = None
    """An error that the API has an answer for."""
    failure: str = ""
    """What to log of any other error."""


def keep_program(pickled: bytes) -> None:
    global _program
    silence_libraries()
    _program = pickle.loads(pickled)
    _ = _program.runtime
    # What is loaded stays for good, and jobs make many objects and little garbage.
    gc.freeze()
    gc.set_threshold(100_000)


def outcome_of(call: bytes) -> bytes:
    """The outcome of a function, given the program and then its own arguments.

    Both are pickled here, since an error that ended the worker would quote the project in the log.
    """
    try:
        function, arguments = pickle.loads(call)
        return pickle.dumps(Outcome(function(_program, *arguments)))
    except HANDLED as error:
        return pickle.dumps(Outcome(refusal=error))
    except Exception as error:
        return pickle.dumps(Outcome(failure=failure_report(error)))
