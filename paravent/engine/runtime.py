"""Loading the bytecode of compiled rules as Python functions."""

import marshal
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from paravent.engine import memo, operations
from paravent.engine.lookup import look_up
from paravent.engine.unknown import Unknown, whichever

Function = Callable[..., Any]


class Code(NamedTuple):
    bytecode: bytes
    constants: Mapping[str, object]
    identifiers: Mapping[str, str]
    """Input, definition or clause -> the name of its function in the bytecode."""


def _unknown_outcome(binds: Any, met: Any, checks: Any, evidence: Any) -> tuple[Any, ...]:
    unknown = binds if met is False else binds & met
    return "missing" if unknown.missing else "review", unknown, checks, evidence


_PRELUDE: dict[str, object] = {
    # Compiled rules see these names and nothing else of Python.
    "__builtins__": {},
    "Unknown": Unknown,
    "MATH_ERRORS": operations.MATH_ERRORS,
    "KeyError": KeyError,
    "ZeroDivisionError": ZeroDivisionError,
    "DIVISION_BY_ZERO": operations.DIVISION_BY_ZERO,
    "OVERFLOW": operations.OVERFLOW,
    "float": float,
    "str": str,
    "undefined": operations.undefined,
    "unknown_outcome": _unknown_outcome,
    "whichever": whichever,
    "look_up": look_up,
    "open_list": memo.open_list,
    "referenced_element": memo.referenced_element,
    "referrers": memo.referrers,
    "among_texts": memo.among_texts,
    "absent": memo.absent,
    "assume": memo.assume,
    "choose_reading": memo.choose_reading,
    **{f"op_{name}": operation for name, operation in operations.OPERATIONS.items()},
}


class Runtime:
    def __init__(self, code: Code) -> None:
        self._namespace: dict[str, Any] = dict(_PRELUDE)
        self.functions = self._run(code, self._namespace)
        self.fragments: dict[tuple[object, ...], tuple[object, Function]] = {}
        """Terms compiled one by one for explanations, each kept with its term."""

    def extend(self, code: Code) -> dict[str, Function]:
        """The functions of further code, which may call the program's own."""
        return self._run(code, dict(self._namespace))

    @staticmethod
    def _run(code: Code, namespace: dict[str, Any]) -> dict[str, Function]:
        namespace.update(code.constants)
        exec(marshal.loads(code.bytecode), namespace)
        return {name: namespace[identifier] for name, identifier in code.identifiers.items()}
