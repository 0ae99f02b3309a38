"""Choosing the engine that decides which clauses bind which subjects."""

from typing import Literal

from paravent.engine.evaluation import Selector
from paravent.engine.program import Program
from paravent.text import Text

Engine = Literal["compiled", "rete"]
ENGINES: tuple[Engine, ...] = ("compiled", "rete")

_HOW_TO_INSTALL = Text(
    "Le moteur rete n'est pas installé. Installez-le (il faut un compilateur C) :\n{command}",
    "The rete engine is not installed. Install it (this needs a C compiler):\n{command}",
)
_COMMAND = "  CPPFLAGS=-DPyEval_CallObject=PyObject_CallObject pip install 'paravent[rete]'"


class EngineError(Exception):
    """The engine that was asked for cannot be used."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message
        self.say = message.say


def selector(program: Program, engine: str) -> Selector | None:
    """The compiled engine needs none: its clauses test their own conditions."""
    if engine == "compiled":
        return None
    if engine != "rete":
        names = ", ".join(ENGINES)
        raise EngineError(
            Text(f"Moteur inconnu. Au choix : {names}.", f"Unknown engine. Choose from: {names}.")
        )
    try:
        from paravent.rete.network import rete_selector
    except ImportError:
        raise EngineError(
            Text(*(words.format(command=_COMMAND) for words in _HOW_TO_INSTALL))
        ) from None
    return rete_selector(program)
