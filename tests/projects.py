"""The example projects, and small packs, for tests to start from."""

import copy
from functools import cache
from pathlib import Path

import paravent
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.engine.packs import PackFiles
from paravent.intake.project import read_project

EXAMPLES = Path(__file__).parent.parent / "examples"
EXAMPLE_FILES = sorted(EXAMPLES.glob("*.yaml"))
HEADER = 'pack "test" version "1"\nsource law\ninput a: record\n'


def example(name):
    """A fresh copy of an example, as a mapping."""
    return copy.deepcopy(_example(name))


@cache
def _example(name):
    return paravent.check(EXAMPLES / f"{name}.yaml").to_dict()["project"]


def findings(report):
    return {finding.key: finding for finding in report.findings}


def pack(rules, **files):
    """A pack named `test`, with a source `law` and a record `a`."""
    return PackFiles("test", {"pack.rules": HEADER, "main.rules": rules, **files})


def check_with(rules, **project):
    """The report of a project under that pack alone."""
    program = link([pack(rules)])
    return check_project(program, read_project(program, {"format": 1, "name": "t", **project}))


def filled(project, requirements):
    """A copy of the project, with the figure of each of a JSON report's requirements."""
    project = copy.deepcopy(project)
    for each in requirements:
        figure = each.get("at_least") or each["at_most"]
        head, *keys = each["path"].split(".")
        holder = project.setdefault(head, [] if head == "connections" else {})
        if isinstance(holder, list):
            identifier = keys.pop(0)
            if all(element["id"] != identifier for element in holder):
                holder.append({"id": identifier})
            holder = next(element for element in holder if element["id"] == identifier)
        for key in keys[:-1]:
            holder = holder.setdefault(key, {})
        unit = figure.get("unit")
        holder[keys[-1]] = f"{figure['value']:.9f} {unit}" if unit else figure["value"]
    return project


def roofless_school():
    """A school that passes, but for one finding that is left to a person."""
    school = example("school-martinique") | {"sheet_roofs": [], "tile_roofs": [], "membranes": []}
    covering = ("sheet_to_frame", "purlin_to_frame")
    school["connections"] = [e for e in school["connections"] if e.get("kind") not in covering]
    return school
