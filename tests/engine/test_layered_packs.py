"""A regulation above the method that it applies: selection, overrides, citations and hashes."""

import pytest

import paravent
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.engine.compiler.manifests import select_packs
from paravent.engine.packs import PackFiles, reading_order
from paravent.intake.project import read_project


def pack(name, manifest="", rules="", **files):
    texts = {"pack.rules": f'pack "{name}" version "1" {manifest}', "main.rules": rules, **files}
    return PackFiles(name, texts)


METHOD = pack(
    "method",
    rules="""
    source statics fr "Statique" en "Statics"
    choice Kind | nail | screw | bolt
    input a: record
    input a.kind: Kind default nail
    input a.strength: number
    value margin = 1
    value load = 10
    override load = 20 when a.kind == screw
    override load = 30 when a.kind == bolt
    clause holds on a cite statics "1" require margin * load <= a.strength
    """,
)
FRAME = pack("frame", 'uses "method"')
LAW = pack(
    "law",
    'uses "method" governs "method"',
    """
    source code fr "Code" en "Code"
    override margin = 2
    describe a.kind, margin cite code "art. 2"
    clause weighed on a cite code "art. 1" require a.strength > 0
    """,
)


def check(*packs, **facts):
    program = link(packs)
    return check_project(program, read_project(program, {"format": 1, "name": "t", "a": facts}))


@pytest.mark.parametrize(
    ("ids", "selected"),
    [
        (["method"], ["method", "law"]),
        (["frame"], ["method", "frame", "law"]),
        (["law"], ["method", "law"]),
        (["other"], ["other"]),
    ],
)
def test_a_selection_brings_the_packs_that_govern_it(ids, selected):
    found = select_packs([METHOD, FRAME, LAW, pack("other")], ids)
    assert [each.folder for each in found] == selected


def test_a_replacement_governs_what_the_replaced_pack_did():
    copy = pack("law", 'uses "method"')._replace(folder="copy")
    assert select_packs([METHOD, LAW, copy], ["method"]) == [METHOD, copy]


def test_a_method_s_findings_follow_its_regulation_s_and_count_in_its_verdict():
    report = check(METHOD, LAW, strength=15)
    assert [(each.clause, each.verdict) for each in report.findings] == [
        ("weighed", "pass"),
        ("holds", "fail"),
    ]
    assert [(each.id, each.verdict) for each in report.regulations] == [("law", "fail")]
    assert [(each.id, each.verdict) for each in check(METHOD, strength=15).regulations] == [
        ("method", "pass")
    ]


def test_a_pack_that_is_governed_but_not_used_keeps_its_own_verdict():
    law = pack("law", 'governs "method"')
    assert [each.id for each in check(METHOD, law, strength=15).regulations] == ["method"]


@pytest.mark.parametrize(("kind", "load"), [("nail", 10), ("screw", 20), ("bolt", 30)])
def test_overrides_for_different_options_need_no_rank(kind, load):
    assert check(METHOD, kind=kind).values["load"].value == load


@pytest.mark.parametrize("used", ["law", "method", "frame"])
def test_an_override_outranks_those_of_the_packs_that_its_own_sees(used):
    local = pack("local", f'uses "{used}"', "override margin = 3\noverride load = 5")
    values = check(local, METHOD, FRAME, LAW, kind="bolt").values
    assert (values["margin"].value, values["load"].value) == (3, 5)


def test_the_overrides_of_two_unrelated_packs_still_need_a_rank():
    rivals = [pack(name, 'uses "method"', "override load = 5") for name in ("one", "two")]
    with pytest.raises(paravent.RuleError, match="Nothing orders this override of 'load'"):
        link([METHOD, *rivals])


def test_a_regulation_cites_its_source_for_what_another_pack_declares():
    report = check(METHOD, LAW, strength=20)
    assert [(each.id, each.cite.en) for each in report.assumptions] == [("a.kind", "Code, art. 2")]
    citations = report.evaluation.program.definitions["margin"].origin.citations
    assert [each.text.en for each in citations] == ["Code, art. 2"]


def test_folders_are_read_by_role():
    names = ["pack.rules", "a.rules", "source/1.rules", "z.rules", "checks/1.rules"]
    names += ["presentation/1.rules", "interview/1.rules"]
    assert reading_order(sorted(names)) == names


def hash_with(file, text):
    return link([METHOD._replace(texts={**METHOD.texts, file: text})]).packs[0].sha256


QUESTION = 'section s fr "S" en "S"\nstep kind fr "Quel tpye ?" en "Which kind?" ask a.kind\n'


@pytest.mark.parametrize(
    ("file", "text", "counts"),
    [
        ("interview/a.rules", QUESTION, False),
        ("interview/a.rules", 'describe a.kind | nail picture "nail.svg"', False),
        ("questions.rules", QUESTION, True),
        ("interview/a.rules", f"{QUESTION}override margin = 0", True),
        ("interview/a.rules", 'describe a.kind | bolt synonyms "clou"', True),
        ("interview/a.rules", 'condition c = true otherwise fr "a" en "a"', True),
        ("interview/a.rules", "template t(x) value {x} = 1 end", True),
        ("interview/a.csv", "id\n", True),
    ],
)
def test_only_the_interview_s_questions_are_left_out_of_a_hash(file, text, counts):
    assert (hash_with(file, text) != METHOD.sha256) == counts
