"""Which packs differ between two runs."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from paravent.engine.program import Program
from paravent.text import Text

_SHOWN_DIGITS = 12


class Edition(NamedTuple):
    version: str
    sha256: str


class PackChange(NamedTuple):
    id: str
    old: Edition | None
    new: Edition | None

    def to_dict(self, old: str, new: str) -> dict[str, Any]:
        return {
            "id": self.id,
            old: self.old and self.old._asdict(),
            new: self.new and self.new._asdict(),
        }


def installed(program: Program) -> dict[str, Edition]:
    return {pack.id: Edition(pack.version, pack.sha256) for pack in program.packs}


def listed(packs: Iterable[Mapping[str, str]]) -> dict[str, Edition]:
    return {pack["id"]: Edition(pack["version"], pack["sha256"]) for pack in packs}


def pack_changes(old: Mapping[str, Edition], new: Mapping[str, Edition]) -> tuple[PackChange, ...]:
    changes = (PackChange(name, old.get(name), new.get(name)) for name in {**old, **new})
    return tuple(change for change in changes if change.old != change.new)


def edition_words(edition: Edition | None) -> Text:
    if edition is None:
        return Text("absent", "absent")
    words = f"version {edition.version} ({edition.sha256[:_SHOWN_DIGITS]})"
    return Text(words, words)
