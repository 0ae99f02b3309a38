"""Packs, projects and request bodies that the API's and the page's tests share."""

import json
from pathlib import Path

from tests.projects import example

REVIEW_KEY = "cyclone.connection.overstrength@connections.douteux"
HEIGHT = "building.height"
PORCH_PACK = Path(__file__).with_name("porch-pack")


def school_for_review():
    """A school with a fixing at 1.45 times its load, which passes under only one reading."""
    school = example("school-martinique")
    fixing = {"spacing": "25 cm", "design_effect": "2 kN", "design_resistance": "2.9 kN"}
    school["connections"].append({"id": "douteux", "kind": "cladding_to_support", **fixing})
    return school


def parts(**documents):
    return {name: (f"{name}.json", json.dumps(data)) for name, data in documents.items()}


def finding_in(report, key):
    return next(f for f in report["findings"] if f"{f['clause']}@{f['subject']}" == key)


def decisions_accepting(finding):
    bound = {name: finding.get(name) or "0" * 16 for name in ("clause", "subject", "token")}
    signed = {"reviewer": "Service instructeur", "date": "2026-05-04", "reason": "Essai fourni."}
    return {"format": 1, "decisions": [{**bound, "decision": "accept", **signed}]}
