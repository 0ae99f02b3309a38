"""Keeping terms pickled until they are read. A check runs on bytecode and reads few or none."""

import pickle
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from paravent.engine.garbage_collection import collector_paused
from paravent.engine.terms import Term


class LazyTerms:
    """The bodies of one pack's definitions, by name."""

    def __init__(self, pickled: bytes) -> None:
        self._pickled = pickled

    def __reduce__(self) -> tuple[Any, ...]:
        return LazyTerms, (self._pickled,)

    @cached_property
    def terms(self) -> Mapping[str, Term]:
        with collector_paused():
            terms: Mapping[str, Term] = pickle.loads(self._pickled)
        return terms
