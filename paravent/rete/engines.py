"""Choosing the engine that decides which clauses bind which subjects."""

from typing import Literal

from paravent.engine.evaluation import Selector
from paravent.engine.program import Program
from paravent.text import Text

Engine = Literal["compiled", "rete"]
ENGINES: tuple[Engine, ...] = ("compiled", "rete")

_COMMAND = "  CPPFLAGS=-DPyEval_CallObject=PyObject_CallObject pip install 'paravent[rete]'"
_NOT_INSTALLED = Text(
    f"Le moteur rete n'est pas installé. Installez-le (il faut un compilateur C) :\n{_COMMAND}",
    f"The rete engine is not installed. Install it (this needs a C compiler):\n{_COMMAND}",
)


class EngineError(Exception):
    """The engine that was asked for cannot be used."""

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message
        self.say = message.say


def selector(program: Program, engine: str) -> Selector | None:
    """The engine's selector. The compiled engine has none: its clauses test their conditions."""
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
        raise EngineError(_NOT_INSTALLED) from None
    return rete_selector(program)
