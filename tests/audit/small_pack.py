"""A pack and a project whose report has a bit of everything. `format-1.json` was made from them."""

from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from tests.projects import pack
from tests.remedies.specimens import decision_on

RULES = """
input a.factor: number default 1.1
input beams: list of beam
input beam.load: force
input beam.strength: force
input beam.slight: yes_no
value beam.demand = 1.5 * a.factor * beam.load
clause test.load for each beam in beams cite law "1"
  when beam.load > 0 N
  require beam.demand <= beam.strength
  refer when beam.slight because fr "Élément léger." en "A slight member."
  fr "Résistance" en "Strength"
"""
PROJECT = {
    "format": 1,
    "name": "Préau",
    "beams": [
        {"id": "weak", "load": "10 kN", "strength": "12 kN", "slight": False},
        {"id": "slight", "load": "10 kN", "strength": "12 kN", "slight": True},
        {"id": "sound", "load": "1 kN", "strength": "12 kN"},
        {"id": "vague", "load": "1 kN"},
    ],
}
PROGRAM = link([pack(RULES)])


def decided(project=PROJECT):
    valid = read_project(PROGRAM, project)
    decision = decision_on(check_project(PROGRAM, valid).findings[1])
    return check_project(PROGRAM, valid, decisions=[decision])


def saved(lang="fr"):
    return decided().to_dict(lang)
