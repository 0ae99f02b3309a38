"""The value of whatever the project does not determine.

Compiled rules use Python's own operators, so known figures cost nothing extra. An `Unknown` passes
through those operators and gathers what is missing. It has no truth value: code that forgets to
handle one raises an error rather than guess.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NoReturn

from paravent.text import Text


class Unknown:
    """An undetermined value, with the `missing` inputs or else the `reasons` for a review.

    `options`, when set, holds every choice that the value may still turn out to be.
    """

    __slots__ = ("missing", "options", "reasons")

    def __init__(
        self,
        missing: frozenset[str] = frozenset(),
        reasons: frozenset[Text] = frozenset(),
        options: frozenset[str] | None = None,
    ) -> None:
        self.missing = missing
        self.reasons = reasons
        self.options = options

    def __repr__(self) -> str:
        return f"Unknown({sorted(self.missing)}, {sorted(reason.en for reason in self.reasons)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Unknown, (self.missing, self.reasons, self.options)

    def __bool__(self) -> NoReturn:
        raise TypeError("an unknown is neither true nor false")

    def without_options(self, *_: object) -> Unknown:
        return self if self.options is None else Unknown(self.missing, self.reasons)

    def _merged(self, other: Unknown) -> Unknown:
        if other is self:
            return self.without_options()
        return Unknown(self.missing | other.missing, self.reasons | other.reasons)

    def combine(self, other: object) -> Unknown:
        """The result of an operation on both. If one needs review, no input can settle it."""
        if not isinstance(other, Unknown):
            return self.without_options()
        if bool(self.missing) == bool(other.missing):
            return self._merged(other)
        return (other if self.missing else self).without_options()

    def __and__(self, other: bool | Unknown) -> bool | Unknown:
        return self._merged(other) if isinstance(other, Unknown) else other and self

    def __or__(self, other: bool | Unknown) -> bool | Unknown:
        return self._merged(other) if isinstance(other, Unknown) else other or self

    def __eq__(self, other: object) -> Any:
        if self.options is not None and isinstance(other, str) and other not in self.options:
            return False
        return self.combine(other)

    def __ne__(self, other: object) -> Any:
        return (self == other) ^ True

    def get(self, _: str) -> Unknown:
        """Any input or value of an unknown element."""
        return self

    __rand__ = __and__
    __ror__ = __or__
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = combine
    __truediv__ = __rtruediv__ = __lt__ = __le__ = __gt__ = __ge__ = combine
    __neg__ = __abs__ = __xor__ = __getitem__ = without_options
    __iter__ = __contains__ = None
    __hash__ = object.__hash__


def missing(path: str) -> Unknown:
    return Unknown(frozenset((path,)))


def for_review(reason: Text) -> Unknown:
    return Unknown(reasons=frozenset((reason,)))


def same(left: Any, right: Any) -> bool:
    """Whether two results are certainly equal. Two unknowns may hide different figures."""
    if left is right and left.__class__ is dict:
        return True
    if isinstance(left, Unknown | dict) or isinstance(right, Unknown | dict):
        return False
    if isinstance(left, tuple | list):
        return len(left) == len(right) and all(map(same, left, right))
    return bool(left == right)


def whichever(condition: Unknown, outcomes: Iterable[Any]) -> Any:
    """The result when an unknown condition selects one of `outcomes`.

    If they all agree, the condition does not matter. Otherwise its inputs are asked for, with those
    that every outcome needs.
    """
    seen: list[Any] = []
    agreed = True
    for outcome in outcomes:
        seen.append(outcome)
        agreed = agreed and same(seen[0], outcome)
        if not agreed and isinstance(outcome, float | bool):
            return condition.without_options()
    if agreed:
        return seen[0]
    options: frozenset[str] | None = frozenset()
    needed: frozenset[str] | None = None
    for outcome in seen:
        if not isinstance(outcome, Unknown):
            needed = frozenset()
            more = frozenset((outcome,)) if isinstance(outcome, str) else None
        else:
            more = outcome.options
            if outcome.missing:
                needed = outcome.missing if needed is None else needed & outcome.missing
        options = None if options is None or more is None else options | more
    asked = condition.missing | needed if condition.missing and needed else condition.missing
    return Unknown(asked, condition.reasons, options)
