"""Where the values of a new project come from, for its file to say."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Origins(NamedTuple):
    by_path: Mapping[str, str]
    """The path of an input or of an element -> where it was read."""
    remarks: tuple[str, ...]
    """What was left out."""

    def still_true(self, read: Mapping[str, Any], written: Mapping[str, Any]) -> "Origins":
        """Without the origins of the values that have been changed since they were read."""
        kept = {p: each for p, each in self.by_path.items() if _at(read, p) == _at(written, p)}
        return self._replace(by_path=kept)


NO_ORIGINS = Origins({}, ())


def _at(given: Any, path: str) -> Any:
    for key in path.split("."):
        if isinstance(given, list):
            given = next((each for each in given if each.get("id") == key), None)
        else:
            given = given.get(key) if isinstance(given, Mapping) else None
    return given
