"""Reading pypdf's dictionaries."""

from typing import Any


def entry(dictionary: Any, key: str, default: Any) -> Any:
    """A dictionary's value. Its own `get` leaves a reference to another object unresolved."""
    found = dictionary.get(key)
    return default if found is None else found.get_object()
