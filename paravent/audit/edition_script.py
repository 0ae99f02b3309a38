"""Write a report again with a frozen edition. It runs as a script, in a process of its own.

Its argument is the folder that holds that edition's `paravent`. It reads a JSON request on standard
input, and writes the JSON report, and its paged HTML if that is asked for, on standard output. It
writes null if the user's own packs do not load with that edition.
"""

import json
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

_HTML_MODULES = {"0.1.0": "paravent.reports.pages"}


def rerun(request: dict[str, Any]) -> dict[str, Any] | None:
    from paravent import ProjectError, RuleError, __version__
    from paravent.checking import check_project
    from paravent.engine.loading import load, load_packs
    from paravent.engine.packs import find_packs
    from paravent.intake.project import read_project

    try:
        if request["local_only"]:
            program = load_packs(find_packs(map(Path, request["rules"])))
        else:
            program = load(request["rules"], **request["load_options"])
    except RuleError:
        if not request["rules"]:
            raise
        return None
    answer: dict[str, Any] = {
        "packs": [{"id": p.id, "version": p.version, "sha256": p.sha256} for p in program.packs]
    }
    try:
        report = check_project(
            program, read_project(program, request["project"]), **request["options"]
        )
    except ProjectError as error:
        return answer | {"faults": [[each.path, *each.message] for each in error.faults]}
    if request["paged"]:
        html = import_module(_HTML_MODULES.get(__version__, "paravent.reports.formats.html"))
        answer["html"] = html.render_html(report, request["language"], paged=True)
    return answer | {"report": report.to_dict(request["language"])}


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    json.dump(rerun(json.load(sys.stdin)), sys.stdout)
