"""A small pack that derives its joints: a truss foot under 2 × load, a ledger under load."""

from functools import cache

from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from tests.projects import HEADER, pack

RULES = """
choice Kind | frame fr "Ferme" en "Truss" | ledger fr "Muralière" en "Ledger"
choice Role | unnamed fr "Autre" en "Other" | foot fr "Pied" en "Foot"
choice Trade | timber fr "Charpente" en "Carpentry"
input a.framed: yes_no fr "Charpente" en "Framed"
input a.load: force fr "Charge" en "Load"
input porches: list of porch fr "Auvents" en "Porches"
input porch.attached: yes_no fr "Adossé" en "Attached"
input joints: list of joint fr "Assemblages" en "Joints"
input joint.kind: Kind fr "Nature" en "Kind"
input joint.porch: porch fr "Auvent" en "Porch"
input joint.count: integer default 1 fr "Nombre" en "Count"
input joint.resistance: force > 0 N unit "kN" fr "Résistance" en "Resistance"
value joint.role: Role = unnamed fr "Rôle" en "Role"
value joint.effect = (if joint.role == foot then 2 * a.load else a.load) / joint.count
  fr "Effort" en "Force"
supply joint.resistance trade trade.of_joints
value trade.of_joints: Trade = timber

derive made.frame
  cite law "1"
  when a.framed
  unless any(j.kind == frame for j in joints)
  add joints "frame"
  given joint.kind = frame
  given joint.role = foot
  fr "Pied de ferme"
  en "Truss foot"

derive made.ledger for each p in porches
  cite law "2"
  when p.attached
  add joints "ledger-{}"
  given joint.kind = ledger
  given joint.porch = p
  fr "Muralière – {}"
  en "Ledger – {}"

clause holds for each j in joints
  cite law "3"
  when j.kind in [frame, ledger]
  require j.effect <= j.resistance
  remedy j.count
  fr "Tenue" en "Holding"

step framed fr "Charpente ?" en "Framed?" ask a.framed
step load fr "Charge ?" en "Load?" ask a.load if true
step porch_list fr "Auvents ?" en "Porches?" ask porches if true ask porch.attached
step kinds for each j in joints fr "Nature ?" en "Kind?" ask joint.kind if true
step figures for each j in joints fr "Résistance ?" en "Resistance?" ask joint.resistance
  ask joint.count
"""
SHED = {
    "format": 1,
    "name": "Abri",
    "a": {"framed": True, "load": "3 kN"},
    "porches": [{"id": "north", "attached": True}],
}
FIGURES = [{"id": "frame", "resistance": "7 kN"}, {"id": "ledger-north", "resistance": "3.3 kN"}]


@cache
def program(rules=RULES):
    return link([pack(rules)])


def check(rules=RULES, sensitivity=False, **changes):
    project = read_project(program(rules), SHED | changes)
    return check_project(program(rules), project, sensitivity=sensitivity)


def write_pack(folder, rules=RULES):
    """Writes the pack, and returns the options that select it alone."""
    folder.mkdir(exist_ok=True)
    (folder / "pack.rules").write_text(HEADER + rules, encoding="utf-8")
    return ["--rules", str(folder), "--packs", "test"]
