"""What each format says of a finding."""

import pytest

from paravent.checking import check_project
from paravent.decisions.apply import decide
from paravent.engine.report import Decision
from paravent.intake.project import read_project
from paravent.reports.content.report_content import ReportContent
from paravent.reports.formats import render
from tests.projects import check_with
from tests.reports.reading import READERS, flat

BEAMS = """
section test.beams fr "Poutres" en "Beams"
input beams: list of beam  required when true  fr "Poutres" en "Beams"
input beam.load: force  symbol "F"  fr "Charge" en "Load"  help fr "Pondérée." en "Factored."
input beam.strength: force  symbol "R"  fr "Résistance" en "Strength"
input beam.carries: yes_no  default true  fr "Porteuse" en "Load-bearing"
clause test.strength for each each_beam in beams
  cite law "art. 3"
  when each_beam.carries otherwise fr "Elle ne porte rien." en "It carries nothing."
  require test.factor * each_beam.load <= each_beam.strength
  fr "Résistance de la poutre" en "Strength of the beam"
"""
PLAIN = BEAMS + 'value test.factor = 2  symbol "k"'
DOUBTED = (
    BEAMS
    + """
doubt test.which  cite law "art. 3"  fr "Coefficient" en "Which factor"
  reading fr "deux" en "twofold"  reading fr "un" en "single"
value test.factor = doubt(test.which, 2, 1)  symbol "k"
"""
)
each_format = pytest.mark.parametrize("read", READERS)


def beam(name="b1", load="3 kN", strength="8 kN", **others):
    return {"id": name, "load": load, "strength": strength, **others}


@each_format
def test_a_finding_has_its_citation_formula_figures_and_utilisation(read):
    text = read(check_with(PLAIN, beams=[beam()]))
    for words in ("law, art. 3", "k · F ≤ R", "2 × 3 kN ≤ 8 kN", "6 kN", "75 %"):
        assert words in text


@each_format
def test_a_failing_figure_never_looks_equal_to_its_limit(read):
    text = read(check_with(PLAIN, beams=[beam(load="4.00001 kN")]))
    assert "2 × 4.00001 kN > 8 kN" in text and "8.00002 kN" in text
    assert " 100 %" not in text and "kN ≤ 8 kN" not in text


@each_format
def test_a_failure_comes_with_its_remedy_before_the_findings(read):
    report = check_with(PLAIN, beams=[beam(strength="5 kN")])
    remedy = flat(report.findings[0].remedies[0].text.en)
    text = read(report)
    assert text.index("To fix") < text.index(remedy) < text.index("k · F ≤ R")


def test_identical_elements_share_a_row_and_others_do_not():
    beams = [beam("b1"), beam("b2", load="1 kN"), beam("b3"), beam("b4", strength="5 kN")]
    (table,) = ReportContent(check_with(PLAIN, beams=beams), "en").chapters[0].tables
    assert [(row.subjects, row.verdict) for row in table.rows] == [
        (["b1", "b3"], "pass"),
        (["b2"], "pass"),
        (["b4"], "fail"),
    ]


@each_format
@pytest.mark.parametrize("others", [[], [beam()]])
def test_what_does_not_apply_says_why_once(read, others):
    exempt = [beam(name, carries=False) for name in ("i1", "i2")]
    said = read(check_with(PLAIN, beams=exempt + others))
    on_page_one = 0 if others else 1  # There, it is why the whole pack is set aside.
    assert said.count("It carries nothing.") == 1 + on_page_one


@each_format
def test_a_condition_with_no_reason_gives_its_facts(read):
    rules = PLAIN.replace('otherwise fr "Elle ne porte rien." en "It carries nothing."', "")
    assert "(Load-bearing: no)" in read(check_with(rules, beams=[beam(carries=False)]))


@each_format
def test_both_figures_of_a_doubt_are_shown(read):
    text = read(check_with(DOUBTED, beams=[beam(strength="5 kN")]))
    assert "'twofold': demand 6 kN, capacity 5 kN, utilisation 120 % (fail)" in text
    assert "'single': demand 3 kN, capacity 5 kN, utilisation 60 % (pass)" in text
    assert "To be decided" in text and "The verdicts differ." in text


@each_format
def test_a_decision_is_shown_as_a_person_s(read):
    report = check_with(DOUBTED, beams=[beam(strength="5 kN")])
    finding = report.findings[0]
    decision = Decision(
        True,
        "The reviewer",
        "2026-05-04",
        "Seen on site.",
        False,
        finding.clause,
        finding.subject,
        finding.token,
    )
    decided = read(decide(report, [decision]))
    assert "Accepted by The reviewer on 2026-05-04. Reason: Seen on site." in decided
    assert "Findings settled by the reviewer: 1." in decided and "Lapsed" not in decided
    program = report.evaluation.program
    revised = read_project(program, {**report.project, "beams": [beam(strength="4 kN")]})
    lapsed = read(decide(check_project(program, revised), [decision]))
    assert "Lapsed decision, of no effect. Accepted by" in lapsed
    assert "Verdict: Needs review" in lapsed and "settled by the reviewer:" not in lapsed


@each_format
def test_a_declaration_is_shown_as_one(read):
    rules = """
    input a.sound: yes_no fr "Sain" en "Sound"
    input a.note: text
    clause test.sound on a cite law "1" require a.sound evidence a.note
    """
    text = read(check_with(rules, a={"sound": True, "note": "Survey 12"}))
    assert "Sound: yes" in text and "As declared, citing: Survey 12" in text
    assert "Findings that pass as declared: 1." in text


@each_format
def test_every_unmet_part_of_a_requirement_is_marked(read):
    rules = """
    input a.x: length fr "Long" en "Long"
    input a.y: length fr "Large" en "Wide"
    clause test.size on a cite law "1" require a.x >= 2 m and a.x <= 3 m and a.y <= 1 m
    """
    text = read(check_with(rules, a={"x": "4 m", "y": "2 m"}))
    assert "Long: 4 m > 3 m (not met)" in text and "Wide: 2 m > 1 m (not met)" in text


@each_format
def test_checking_nothing_is_not_called_conformity(read):
    assert "this report does not establish conformity" in read(check_with(PLAIN, beams=[]))


def test_a_chapter_does_not_pass_while_one_of_its_lists_is_missing():
    report = check_with(PLAIN + '\nclause test.other on a cite law "1" require test.factor > 1')
    assert [chapter.verdict for chapter in ReportContent(report, "en").chapters] == ["missing"] * 2


@each_format
def test_a_pack_s_table_is_shown_in_its_units(read):
    rules = """
    record test.Row
      field side: text fr "Face" en "Side"
      field load: force unit "daN" fr "Charge" en "Load"
    value test.rows = [test.Row("north", 1.5 kN), test.Row("south", 20 N)]
      show "table" fr "Charges" en "Loads by side"
    """
    text = read(check_with(rules))
    assert "Loads by side" in text and "Load (daN) north 150 south 2" in text


def test_the_calculation_leaves_out_the_branch_not_taken():
    rules = """
    input a.high: yes_no
    value test.upper = 7 m  fr "Haut" en "Upper"
    value test.lower = 3 m  fr "Bas" en "Lower"
    value test.taken = if a.high then test.upper else test.lower  fr "Retenu" en "Taken"
    """
    (section,) = ReportContent(check_with(rules, a={"high": False}), "en").sections
    assert [step.label for step in section.steps] == ["Lower", "Taken"]


def test_the_request_stands_alone_and_ranks_its_questions():
    rules = PLAIN.replace("= 2 ", "= a.k ") + '\ninput a.k: number fr "Coefficient" en "Factor"'
    report = check_with(rules, name="Depot", beams=[beam(), beam("b2", load=None)])
    letter = flat(render(report, "request", "en").decode())
    assert letter.startswith("REQUEST FOR MISSING INFORMATION Project: Depot Dear Sir or Madam,")
    assert letter.index("1. a: factor") < letter.index("2. Beams 'b2': load")
    assert "Factored. Answer expected: a figure in kN." in letter
    assert "Needed to check: strength of the beam." in letter
    assert letter in flat(render(report, "text", "en").decode())


@each_format
def test_a_complete_file_is_asked_for_nothing(read):
    report = check_with(PLAIN, beams=[beam()])
    assert "Dear Sir" not in read(report)
    assert "no document to ask for" in render(report, "request", "en").decode()
