"""Packs, projects and request bodies that the API's and the page's tests share."""

import json

from tests.projects import example

REVIEW_KEY = "cyclone.connection.overstrength@connections.douteux"
HEIGHT = "building.height"

PORCH_RULES = """
pack "porch" version "1" fr "Porches" en "Porches"
source bylaw fr "Règlement local" en "Local bylaw"
choice porch.Finish
  | painted fr "Peint" en "Painted"
  | bare fr "Brut" en "Bare"
input porches: list of porch fr "Porches" en "Porches"
input porch.depth: length > 0 m unit "cm" fr "Profondeur" en "Depth"
  help fr "Depuis la façade." en "From the front."
input porch.finish: porch.Finish fr "Finition" en "Finish"
input porch.levels: list of length size 2 fr "Niveaux" en "Levels"
clause porch.shallow for each p in porches
  cite bylaw "art. 1"
  require p.depth <= 2 m
  fr "Profondeur du porche" en "Depth of the porch"
"""


def porch_pack(folder):
    (folder / "pack.rules").write_text(PORCH_RULES, encoding="utf-8")
    return folder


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
