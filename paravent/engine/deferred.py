"""Work that is put off until its result is first read."""

import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")


class Deferred(Generic[Result]):
    """A call that is made at most once, whichever threads ask for its result."""

    __slots__ = ("_arguments", "_lock", "_result", "_work")

    def __init__(self, work: Callable[..., Result], *arguments: Any) -> None:
        self._work: Callable[..., Result] | None = work
        self._arguments = arguments
        self._lock = threading.Lock()

    @staticmethod
    def ready(result: Result) -> "Deferred[Result]":
        """Work that is already done."""
        return Deferred(lambda: result)

    def result(self) -> Result:
        with self._lock:
            if self._work is not None:
                self._result = self._work(*self._arguments)
                self._work, self._arguments = None, ()
        return self._result

    def __reduce__(self) -> tuple[Any, ...]:
        return Deferred.ready, (self.result(),)


class remembered(Generic[Result]):
    """`functools.cached_property` without the lock, which doubles its cost before Python 3.12."""

    def __init__(self, compute: Callable[[Any], Result]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> Result:
        found = vars(instance)[self._compute.__name__] = self._compute(instance)
        return found
