"""Which packs differ between two runs."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from paravent.engine.json_model import Model
from paravent.engine.program import Pack, Program
from paravent.engine.report_model import ReportPack
from paravent.text import Text, verbatim

_SHOWN_DIGITS = 12


class PackVersion(Model):
    version: str
    sha256: str


class PackChange(Model):
    id: str
    old: PackVersion | None
    new: PackVersion | None


def pack_versions(packs: Iterable[ReportPack | Pack]) -> dict[str, PackVersion]:
    return {pack.id: PackVersion(version=pack.version, sha256=pack.sha256) for pack in packs}


def pack_changes(
    old: Mapping[str, PackVersion], new: Mapping[str, PackVersion]
) -> tuple[PackChange, ...]:
    changes = (PackChange(id=name, old=old.get(name), new=new.get(name)) for name in {**old, **new})
    return tuple(change for change in changes if change.old != change.new)


def without_packs(report: dict[str, Any], program: Program, added: Set[str]) -> dict[str, Any]:
    """A JSON report without the values, notes and inapplicable findings of the `added` packs.

    Their findings that do apply are kept, so a report that lacks them still differs.
    """
    if not added:
        return report
    declared = (program.definitions, program.inputs, program.remarks, program.clauses)
    added_names = {name for each in declared for name in each if each[name].origin.pack in added}

    def is_added(path: str) -> bool:
        """Whether they declare the path: a name, an element's value or a record's field."""
        owners = (path, path.rpartition(".")[0])
        names = (program.locate(each)[0] for each in owners)
        return next((n for n in names if any(n in each for each in declared)), None) in added_names

    notes = ("assumptions", "notices", "unchecked", "exhibits")
    kept = {
        **report,
        **{name: [each for each in report[name] if not is_added(each["id"])] for name in notes},
        "regulations": [
            each
            for each in report.get("regulations", ())
            if each["verdict"] != "not_applicable" or each["id"] not in added
        ],
        "values": {path: each for path, each in report["values"].items() if not is_added(path)},
        "findings": [
            each
            for each in report["findings"]
            if each["verdict"] != "not_applicable" or each["clause"] not in added_names
        ],
    }
    return {name: kept[name] for name in report}


def version_text(version: PackVersion | None) -> Text:
    if version is None:
        return verbatim("absent")
    return verbatim(f"version {version.version} ({version.sha256[:_SHOWN_DIGITS]})")
