"""The rules as a Paravent pack, checked as a user's program would."""

from pathlib import Path

import paravent
from benchmarks.peers.workload import Inputs, Variant

CHECK = "Paravent, each finding's verdict"
WHOLE_REPORT = "Paravent, the whole JSON report with its remedies"
_UNITS = {"wadm": "Pa", "span": "m", "deflection": "m", "impact_speed": "m/s"}
_UNITS |= {"effect": "N", "resistance": "N"}


def variants(rows: list[Inputs]) -> list[Variant]:
    checker = paravent.Checker(rules=Path(__file__).with_name("pack"), packs=["peers"])
    buildings = [{k: f"{v} {_UNITS[k]}" if k in _UNITS else v for k, v in r.items()} for r in rows]
    projects = [{"format": 1, "name": "seeded", "building": each} for each in buildings]
    return [
        Variant(
            CHECK, lambda: [tuple([f.verdict for f in checker.check(p).findings]) for p in projects]
        ),
        Variant(
            WHOLE_REPORT,
            lambda: [checker.check(each).to_dict() for each in projects],
            lambda reports: [tuple(f["verdict"] for f in each["findings"]) for each in reports],
        ),
    ]
