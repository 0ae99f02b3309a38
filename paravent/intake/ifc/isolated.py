"""Measuring a model in a process of its own, so that a crash or a hang costs only a message."""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from importlib.util import find_spec
from typing import IO, Any

from paravent.intake.faults import InvalidValue
from paravent.intake.ifc.step_file import step_text
from paravent.intake.ifc.survey import Progress, Survey

MOST_SECONDS = 300
INSTALL = "pip install 'paravent[ifc]'"

_START = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as own; own.answer()"
_UNREADABLE = InvalidValue(
    "La bibliothèque IfcOpenShell s'est arrêtée sur cette maquette, qui est sans doute "
    "endommagée : exportez-la de nouveau, ou décrivez le projet sans elle.",
    "The IfcOpenShell library stopped on this model, which is probably damaged: export it again, "
    "or describe the project without it.",
)


def survey_of(
    content: bytes, progress: Progress = lambda *_: None, seconds: float | None = None
) -> Survey:
    """What a model's file measures. Raises `InvalidValue`."""
    text, seconds = step_text(content), seconds or MOST_SECONDS
    if find_spec("ifcopenshell") is None:
        raise InvalidValue(
            f"La lecture d'une maquette IFC demande un module facultatif : lancez « {INSTALL} ».",
            f"Reading an IFC model needs an optional module: run {INSTALL}.",
        )
    errors = None if os.environ.get("PARAVENT_DEBUG") else subprocess.DEVNULL
    command, pipe = [sys.executable, "-P", "-c", _START, *sys.path], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=errors, bufsize=0) as process:
        too_long = threading.Event()

        def stop() -> None:
            too_long.set()
            process.kill()

        timer = threading.Timer(seconds, stop)
        timer.start()
        try:
            found = _exchange(process, text, progress)
        finally:
            timer.cancel()
            process.kill()
    if isinstance(found, Survey):
        return found
    if too_long.is_set():
        raise InvalidValue(
            f"Cette maquette demande plus de {seconds:g} s : exportez seulement ses murs, dalles, "
            "toitures, fenêtres et portes.",
            f"This model takes more than {seconds:g} s: export only its walls, slabs, roofs, "
            "windows and doors.",
        )
    raise InvalidValue(*found) if found else _UNREADABLE


def _exchange(process: "subprocess.Popen[bytes]", text: str, progress: Progress) -> Any:
    """The survey, the two texts of a refusal, or None if the process ended without either."""
    assert process.stdin and process.stdout
    with suppress(OSError, EOFError, pickle.UnpicklingError):
        with open(process.stdin.fileno(), "wb", closefd=False) as request:
            request.write(text.encode())
        process.stdin.close()
        with open(process.stdout.fileno(), "rb", closefd=False) as replies:
            while isinstance(message := pickle.load(replies), list):
                progress(*message)
            return message
    return None


def answer() -> None:
    """The other process: it reads a model's text, and writes its progress and then its survey."""
    replies: IO[bytes] = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What the library prints is no reply.
    text = sys.stdin.buffer.read().decode()
    from paravent.intake.ifc.measuring import measure

    def send(message: object) -> None:
        pickle.dump(message, replies)
        replies.flush()

    try:
        send(measure(text, lambda done, total: send([done, total])))
    except InvalidValue as invalid:
        send(tuple(invalid.message))
