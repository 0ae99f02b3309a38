"""Elements that the rules derive: when they exist, what they hold, and what a project adds."""

import pytest

import paravent
from paravent.cli import main
from tests.projects import HEADER, check_with, findings

RULES = """
choice Kind | frame fr "f" en "f" | ledger fr "l" en "l"
choice Joint | unnamed fr "u" en "u" | foot fr "f" en "f"
input a.framed: yes_no
input a.tied: yes_no default false
input a.load: force
input porches: list of porch
input porch.attached: yes_no
input joints: list of joint
input joint.kind: Kind
input joint.porch: porch
input joint.resistance: force
value joint.role: Joint = unnamed
value joint.effect = if joint.role == foot then 2 * a.load else a.load

derive made.frame
  cite law "1"
  when a.framed
  when not a.tied
  unless any(j.kind == frame for j in joints)
  add joints "frame-ends"
  given joint.kind = frame
  given joint.role = foot
  fr "Pied de ferme" en "Truss foot"

template ledgers(name)
  derive made.{name} for each p in porches
    cite law "2"
    when p.attached
    unless any(given(j.porch) and j.porch == p for j in joints)
    add joints "{name}-{}"
    given joint.kind = {name}
    given joint.porch = p
    fr "Muralière – {}" en "Ledger – {}"
end
apply ledgers(ledger)

clause holds for each j in joints
  cite law "3"
  when j.kind in [frame, ledger]
  require j.effect <= j.resistance
  fr "Tenue" en "Holding"
"""
FRAMED = {"framed": True, "load": "3 kN"}
PORCHES = [{"id": "north", "attached": True}, {"id": "south", "attached": False}]


def verdicts(rules=RULES, **project):
    return {key: each.verdict for key, each in findings(check_with(rules, **project)).items()}


def test_elements_are_derived_in_the_order_of_the_rules_and_never_written():
    report = check_with(RULES, a=FRAMED, porches=PORCHES)
    assert list(findings(report)) == ["holds@joints.frame-ends", "holds@joints.ledger-north"]
    assert report.verdict == "missing"
    assert "joints" not in report.project
    assert report.values["joints.frame-ends.effect"].value == 6000
    assert report.values["joints.ledger-north.effect"].value == 3000


def test_nothing_is_derived_when_a_condition_is_false():
    assert verdicts(a={"framed": False}) == {}


def test_a_default_that_decides_is_an_assumption():
    assert [each.id for each in check_with(RULES, a=FRAMED).assumptions] == ["a.tied"]


@pytest.mark.parametrize(("resistance", "verdict"), [("6 kN", "pass"), ("5.9 kN", "fail")])
def test_a_project_gives_its_figures_under_the_derived_id(resistance, verdict):
    joints = [{"id": "frame-ends", "resistance": resistance}]
    assert verdicts(a=FRAMED, joints=joints) == {"holds@joints.frame-ends": verdict}


def test_an_element_of_the_project_stands_for_the_derived_one():
    joints = [{"id": "mine", "kind": "frame", "resistance": "3 kN"}]
    assert verdicts(a=FRAMED, joints=joints) == {"holds@joints.mine": "pass"}


def test_figures_under_the_derived_id_are_checked_even_if_another_stands_for_it():
    joints = [{"id": "mine", "kind": "frame", "resistance": "3 kN"}]
    joints += [{"id": "frame-ends", "resistance": "3 kN"}]
    assert verdicts(a=FRAMED, joints=joints)["holds@joints.frame-ends"] == "fail"


def test_a_taken_id_moves_the_derived_element_to_one_that_no_other_needs():
    porches = [{"id": "n", "attached": True}, {"id": "n-2", "attached": True}]
    joints = [{"id": "Ledger-N", "kind": "frame", "resistance": "3 kN"}]
    joints += [{"id": "ledger-n-3", "resistance": "1 kN"}]
    assert verdicts(a=FRAMED, porches=porches, joints=joints) == {
        "holds@joints.Ledger-N": "pass",
        "holds@joints.ledger-n-3": "fail",
        "holds@joints.ledger-n-2": "missing",
    }


def test_typing_another_value_for_a_derived_input_is_refused():
    joints = [{"id": "ledger-north", "porch": "south"}]
    with pytest.raises(paravent.ProjectError) as refusal:
        check_with(RULES, a=FRAMED, porches=PORCHES, joints=joints)
    (fault,) = refusal.value.faults
    assert fault.path == "joints.ledger-north.porch"
    assert "follows from the project: north" in refusal.value.say("en")
    joints[0]["porch"] = "NORTH"
    assert "holds@joints.ledger-north" in verdicts(a=FRAMED, porches=PORCHES, joints=joints)


def test_an_undecided_derivation_asks_for_its_inputs_and_not_for_a_kind():
    joints = [{"id": "frame-ends", "resistance": "9 kN"}]
    report = check_with(RULES, a={"load": "3 kN"}, porches=[{"id": "north"}], joints=joints)
    assert {key: (each.verdict, each.missing) for key, each in findings(report).items()} == {
        "made.frame@joints": ("missing", ("a.framed",)),
        "made.ledger@porches.north": ("missing", ("porches.north.attached",)),
    }
    assert report.findings[1].title.en == "Ledger – north"
    assert report.to_dict()["verdict"] == "missing"


def test_a_condition_left_to_a_person_gives_a_review():
    rules = RULES.replace("when not a.tied", 'when review fr "À voir." en "To be seen."')
    (finding,) = check_with(rules, a=FRAMED).findings
    assert (finding.verdict, finding.clause) == ("review", "made.frame")
    assert finding.token


def test_an_element_that_no_derivation_claims_is_asked_for_its_kind():
    report = check_with(RULES, a=FRAMED, joints=[{"id": "frame-end", "resistance": "9 kN"}])
    assert "joints.frame-end.kind" in findings(report)["holds@joints.frame-end"].missing


DOUBT = 'doubt d fr "d" en "d" reading fr "1" en "1" reading fr "2" en "2"\n'


def test_a_condition_in_doubt_derives_if_any_reading_does():
    rules = DOUBT + RULES.replace("when not a.tied", "when doubt(d, false, true)")
    assert verdicts(rules, a=FRAMED) == {"holds@joints.frame-ends": "missing"}


def test_a_replaced_value_holds_under_every_reading():
    rules = DOUBT + RULES.replace("Joint = unnamed", "Joint = doubt(d, unnamed, unnamed)")
    rules = rules.replace("2 * a.load else", "doubt(d, 1, 2) * a.load else")
    joints = [{"id": "frame-ends", "resistance": "4 kN"}]
    assert verdicts(rules, a=FRAMED, joints=joints) == {"holds@joints.frame-ends": "review"}


def test_a_given_value_in_doubt_cannot_pass_on_its_first_reading():
    rules = DOUBT + RULES.replace("joint.role = foot", "joint.role = doubt(d, unnamed, foot)")
    joints = [{"id": "frame-ends", "resistance": "4 kN"}]
    assert verdicts(rules, a=FRAMED, joints=joints) == {"holds@joints.frame-ends": "review"}


def test_a_refusal_sees_derived_elements():
    rules = RULES + 'refuse joint.resistance when joint.kind == ledger fr "Non." en "No."'
    with pytest.raises(paravent.ProjectError) as refusal:
        check_with(rules, a=FRAMED, porches=PORCHES)
    assert [each.path for each in refusal.value.faults] == ["joints.ledger-north.resistance"]


def test_a_reference_may_name_a_derived_element():
    rules = RULES + "input a.main: joint\nvalue main = a.main.effect"
    assert check_with(rules, a=FRAMED | {"main": "Frame-Ends"}).values["main"].value == 6000
    with pytest.raises(paravent.ProjectError, match="frame-ends"):
        check_with(rules, a=FRAMED | {"main": "frame-end"})


EXAMPLE = """
example "hyphens"
  given a.load = 3 kN
  expect made.frame is missing
  expect joints.frame-ends is absent
  given a.framed = true
  expect made.frame is absent
  expect joints.frame-ends is present
  expect joints.frame-ends.effect = 6 kN
  expect joints.frame-ends.resistance is asked
  given joints.frame-ends.resistance = 6 kN
  expect holds for joints.frame-ends is pass
  expect holds.demand for joints.frame-ends = 6 kN
  without joints.frame-ends
  given a.framed = false
  expect holds for joints.frame-ends is absent
"""


def test_examples_name_derived_elements(tmp_path, capsys):
    (tmp_path / "pack.rules").write_text(HEADER + RULES + EXAMPLE)
    assert main(["rules", "test", str(tmp_path), "--packs", "test"]) == 0, capsys.readouterr()


@pytest.mark.parametrize(("condition", "count"), [("false", 0), ("doubt(d, false, true)", 1)])
def test_the_conditions_of_its_section_count(condition, count):
    rules = RULES.replace("derive made.frame", f"section s when {condition}\nderive made.frame")
    assert len(check_with(DOUBT + rules, a=FRAMED).evaluation.elements("joints")) == count
