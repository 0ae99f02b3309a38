"""The rules as a Paravent pack."""

from pathlib import Path

from benchmarks.peers.workload import Inputs, Variant
from paravent.checking import check_project
from paravent.engine.loading import load_packs
from paravent.engine.packs import find_packs
from paravent.engine.verdicts import verdict_function
from paravent.intake.project import read_project

VERDICTS = "Paravent, verdicts from validated input"
_UNITS = {"wadm": "Pa", "span": "m", "deflection": "m", "impact_speed": "m/s"}
_UNITS |= {"effect": "N", "resistance": "N"}


def variants(rows: list[Inputs]) -> list[Variant]:
    program = load_packs(find_packs([Path(__file__).with_name("pack")]))
    buildings = [{k: f"{v} {_UNITS[k]}" if k in _UNITS else v for k, v in r.items()} for r in rows]
    projects = [{"format": 1, "name": "seeded", "building": each} for each in buildings]
    facts = [read_project(program, project).facts for project in projects]
    verdicts = verdict_function(program)
    return [
        Variant(
            VERDICTS,
            lambda: [verdicts(each) for each in facts],
            lambda results: [tuple(each.values()) for each in results],
        ),
        Variant(
            "Paravent, full check with validation and findings",
            lambda: [check_project(program, read_project(program, each)) for each in projects],
            lambda reports: [tuple(f.verdict for f in each.findings) for each in reports],
            rounds=3,
        ),
    ]
