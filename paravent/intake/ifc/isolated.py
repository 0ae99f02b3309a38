"""Measuring a model in a process of its own, so that a crash or a hang costs only a message."""

import os
from importlib.util import find_spec

from paravent.intake.faults import InvalidValue
from paravent.intake.ifc.step_file import step_text
from paravent.intake.ifc.survey import Progress, Survey
from paravent.text import Text
from paravent.worker_process import Job, WorkerDied, run_once, send_progress

MOST_SECONDS = 300
INSTALL = "pip install 'paravent[ifc]'"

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
    quiet = not os.environ.get("PARAVENT_DEBUG")
    try:
        found: Survey | Text = run_once(Job(_measure, (text,)), seconds, progress, quiet)
    except TimeoutError:
        raise InvalidValue(
            f"Cette maquette demande plus de {seconds:g} s : exportez seulement ses murs, dalles, "
            "toitures, fenêtres et portes.",
            f"This model takes more than {seconds:g} s: export only its walls, slabs, roofs, "
            "windows and doors.",
        ) from None
    except WorkerDied:
        raise _UNREADABLE from None
    if isinstance(found, Survey):
        return found
    raise InvalidValue(*found)


def _measure(text: str) -> Survey | Text:
    """In the other process: the model's survey, or why it is refused."""
    os.dup2(2, 1)  # When debugging, what the library prints is shown too.
    from paravent.intake.ifc.measuring import measure

    try:
        return measure(text, send_progress)
    except InvalidValue as invalid:
        return invalid.message
