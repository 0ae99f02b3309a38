"""Which packs differ between two runs."""

from collections.abc import Iterable, Mapping, Set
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


def without_packs(report: dict[str, Any], program: Program, later: Set[str]) -> dict[str, Any]:
    """A JSON report without what `later` packs merely add. A clause of theirs that binds stays."""
    if not later:
        return report
    declared = (program.definitions, program.inputs, program.remarks, program.clauses)
    theirs = {name for each in declared for name in each if each[name].origin.pack in later}

    def is_theirs(path: str) -> bool:
        """The path may name an element's value, or one field of a record."""
        owners = (path, path.rpartition(".")[0])
        names = (program.locate(each)[0] for each in owners)
        return next((n for n in names if any(n in each for each in declared)), None) in theirs

    notes = ("assumptions", "notices", "unchecked", "exhibits")
    return {
        **report,
        **{name: [each for each in report[name] if not is_theirs(each["id"])] for name in notes},
        "values": {path: each for path, each in report["values"].items() if not is_theirs(path)},
        "findings": [
            each
            for each in report["findings"]
            if each["verdict"] != "not_applicable" or each["clause"] not in theirs
        ],
    }


def edition_words(edition: Edition | None) -> Text:
    if edition is None:
        return Text("absent", "absent")
    words = f"version {edition.version} ({edition.sha256[:_SHOWN_DIGITS]})"
    return Text(words, words)
