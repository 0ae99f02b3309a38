"""The escapes of a project, as text or as JSON."""

from collections.abc import Iterator
from typing import Any

from paravent.authoring.probe.edits import Action, Edit
from paravent.authoring.probe.search import Escape, ProbeResult
from paravent.printing import wrap
from paravent.text import Language, Text

_WIDTH = 100
_ACTIONS: dict[Action, Text] = {
    "remove": Text("retirer {path}", "remove {path}"),
    "remove_element": Text("retirer {path}.{value}", "remove {path}.{value}"),
    "empty": Text("vider {path}", "empty {path}"),
    "add": Text("ajouter {path} = {value}", "add {path} = {value}"),
    "change": Text("écrire {path} = {value}", "set {path} = {value}"),
}
_THEN = Text(", puis ", ", then ")
_CUT_SHORT = Text(
    "Le budget n'a pas suffi à essayer chaque modification seule : augmentez --budget.",
    "The budget was too small to try each edit alone: raise --budget.",
)


def result_lines(name: str, result: ProbeResult, language: Language) -> Iterator[str]:
    """A heading, the undeclared escapes with what they hide, then a line for each declared one."""
    undeclared = result.undeclared
    declared = len(result.escapes) - len(undeclared)
    heading = Text(
        f"{name} : {result.spoilings} dégradation(s), {result.checks} vérification(s), "
        f"{len(undeclared)} échappatoire(s) non déclarée(s), {declared} déclarée(s)",
        f"{name}: {result.spoilings} spoiled project(s), {result.checks} check(s), "
        f"{len(undeclared)} undeclared escape(s), {declared} declared",
    )
    yield from wrap(heading.say(language), _WIDTH, "", "  ")
    for escape in undeclared:
        yield from wrap(_edits(escape, language), _WIDTH, "  ✗ ")
        yield from wrap(_hidden(escape, language), _WIDTH, "      ")
    for escape in result.escapes:
        if escape.trust:
            reason = escape.trust.origin.caption.label.say(language)
            yield from wrap(f"{_edits(escape, language)} — {reason}", _WIDTH, "  · ", "      ")
    if not result.singles_done:
        yield f"  {_CUT_SHORT.say(language)}"


def _edits(escape: Escape, language: Language) -> str:
    return _THEN.say(language).join(_edit(each, language) for each in escape.edits)


def _edit(edit: Edit, language: Language) -> str:
    value = str(edit.value).lower() if isinstance(edit.value, bool) else edit.value
    return _ACTIONS[edit.action].say(language).format(path=edit.place.path, value=value)


def _hidden(escape: Escape, language: Language) -> str:
    first = next(each for each in escape.findings if each.verdict != "missing")
    finding, spoiling = f"{first.key} ({first.verdict})", _edit(escape.spoiling, language)
    return Text(
        f"efface {finding}, obtenu par : {spoiling}", f"clears {finding}, brought by: {spoiling}"
    ).say(language)


def result_data(name: str, result: ProbeResult, language: Language) -> dict[str, Any]:
    return {
        "project": name,
        "spoilings": result.spoilings,
        "checks": result.checks,
        "singles_done": result.singles_done,
        "escapes": [
            {
                "spoiling": _edit_data(each.spoiling),
                "findings": {finding.key: finding.verdict for finding in each.findings},
                "edits": list(map(_edit_data, each.edits)),
                "declared": each.trust.origin.caption.label.say(language) if each.trust else None,
            }
            for each in result.escapes
        ],
    }


def _edit_data(edit: Edit) -> dict[str, Any]:
    return {"action": edit.action, "path": edit.place.path, "value": edit.value}
