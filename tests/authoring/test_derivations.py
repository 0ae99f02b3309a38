"""What the authoring tools make of a `derive`."""

import pytest

from paravent.authoring.probe.search import probe
from paravent.cli import main
from paravent.grammar.diagnostics import RuleError
from paravent.intake.project import read_project
from tests.joints_pack import FIGURES, RULES, SHED, program, write_pack


def run(capsys, command, folder, rules, *more):
    write_pack(folder, rules)
    main(["rules", command, str(folder), *more, "--packs", "test", "--lang", "en"])
    return " ".join("".join(capsys.readouterr()).split())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('add joints "frame"', "", "Write 'add LIST"),
        ('add joints "frame"', 'add joints fr "a" en "b"', "Write 'add LIST"),
        ('"ledger-{}"', '"ledger"', "with 'for each', and only then"),
        ("given joint.kind = frame\n", "", "joint.role"),
        ("given joint.role = foot", "given a.load = 1 kN", "An input of 'joint'"),
        ("given joint.role = foot", "given joint.role = 1 kN", "Role"),
    ],
)
def test_a_faulty_derivation_is_refused(old, new, message):
    with pytest.raises(RuleError) as refusal:
        program(RULES.replace(old, new))
    assert message in refusal.value.say("en")


def test_the_lint_asks_for_its_citation_and_its_label(tmp_path, capsys):
    rules = RULES.replace('cite law "1"', "").replace('en "Truss foot"', "")
    said = run(capsys, "lint", tmp_path, rules)
    assert "'made.frame' cites no source" in said
    assert "'made.frame' is missing a text" in said
    assert "Nothing depends on 'a.framed'" not in said


def test_coverage_asks_for_an_example_of_each_derived_element(tmp_path, capsys):
    example = 'example "e" given a = {framed = true, load = 1 kN} expect joints.frame.effect = 2 kN'
    said = run(capsys, "test", tmp_path, RULES + example, "--coverage")
    assert "'made.ledger' derives" in said
    assert "'made.frame' derives" not in said


def test_a_changed_derivation_affects_the_clauses_of_its_list(tmp_path, capsys):
    write_pack(tmp_path / "new", RULES.replace("when a.framed", "when not a.framed"))
    said = run(capsys, "diff", tmp_path / "old", RULES, str(tmp_path / "new"))
    assert "made.frame" in said and "holds" in said


def test_the_reference_lists_it(tmp_path, capsys):
    main(["rules", "list", *write_pack(tmp_path), "--lang", "en"])
    assert "Derived element made.frame" in capsys.readouterr().out


def test_the_formatter_keeps_it(tmp_path, capsys):
    start, end = RULES.index("derive made.frame"), RULES.index("clause holds")
    run(capsys, "fmt", tmp_path, RULES[start:end].replace("\n  ", " "))
    assert RULES[start:end].strip() in (tmp_path / "pack.rules").read_text(encoding="utf-8")


def test_the_probe_edits_what_a_joint_is_derived_from_and_its_figures_alone():
    found = probe(program(), read_project(program(), SHED | {"joints": FIGURES}), budget=2000)
    edited = {edit.place.entry.name for each in found.escapes for edit in each.edits}
    assert {"a.framed", "porch.attached", "joint.count"} <= edited
    assert not edited & {"joint.kind", "joint.porch", "joint.resistance"}
