"""The example projects, and small packs, for tests to start from."""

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
