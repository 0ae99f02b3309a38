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

    def result(self) -> Result:
        with self._lock:
            if self._work is not None:
                self._result = self._work(*self._arguments)
                self._work, self._arguments = None, ()
        return self._result


class DeferredField:
    """Stands for a finding's field until its report is complete. It compares as its value does."""

    __slots__ = ("_index", "_name", "_report")

    def __init__(self, report: Deferred[Any], index: int, name: str) -> None:
        self._report, self._index, self._name = report, index, name

    def value(self) -> Any:
        return getattr(self._report.result().findings[self._index], self._name)

    def __eq__(self, other: object) -> bool:
        return bool(self.value() == value_of(other))

    def __hash__(self) -> int:
        return hash(self.value())

    def __repr__(self) -> str:
        return repr(self.value())

    def __reduce__(self) -> tuple[Any, ...]:
        return value_of, (self.value(),)


def value_of(field: Any) -> Any:
    return field.value() if field.__class__ is DeferredField else field


class remembered(Generic[Result]):
    """`functools.cached_property` without the lock, which doubles its cost before Python 3.12."""

    def __init__(self, compute: Callable[[Any], Result]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> Result:
        found = vars(instance)[self._compute.__name__] = self._compute(instance)
        return found
