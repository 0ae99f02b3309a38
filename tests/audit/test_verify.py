import copy
import json
import sys

import pytest

import paravent
from paravent import ProjectError
from paravent.audit.verify import verify
from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.engine.hashes import checksum, fingerprint
from paravent.engine.packs import PackFiles
from paravent.intake.project import read_project
from tests.audit.small_pack import PROGRAM, PROJECT, RULES, saved
from tests.projects import EXAMPLE_FILES, pack
from tests.remedies.specimens import leaves


def rehashed(data):
    """The report with its hashes computed again, as a forger could."""
    data["fingerprint"] = fingerprint(data)
    data["checksum"] = checksum(data)
    return data


def nudged(value):
    if isinstance(value, bool):
        return not value
    return value * 1.001 + 1e-6 if isinstance(value, int | float) else f"{value} "


def alterations(data):
    """Each plain value changed, then removed, in a copy of its own."""
    for index in range(len(list(leaves(data)))):
        for removing in (False, True):
            altered = copy.deepcopy(data)
            holder, key = list(leaves(altered))[index]
            if removing:
                del holder[key]
            else:
                holder[key] = nudged(holder[key])
            yield altered


@pytest.mark.parametrize("lang", ["fr", "en"])
@pytest.mark.parametrize("path", EXAMPLE_FILES, ids=lambda path: path.stem)
def test_every_example_is_confirmed(program, path, lang):
    report = paravent.check(path)
    result = verify(program, json.dumps(report.to_dict(lang)).encode())
    assert (result.status, result.differences) == ("agrees", ())
    assert (result.verdict, result.fingerprint) == (report.verdict, report.fingerprint)


def test_a_report_survives_another_json_tool():
    def as_javascript(figure):
        return int(float(figure)) if float(figure).is_integer() else float(figure)

    data = json.loads(json.dumps(saved()), parse_float=as_javascript)
    assert verify(PROGRAM, json.dumps(data, sort_keys=True).encode("utf-16")).status == "agrees"


def test_a_report_made_without_remedies_is_confirmed():
    report = check_project(PROGRAM, read_project(PROGRAM, PROJECT), remedies=False)
    assert verify(PROGRAM, report.to_dict()).status == "agrees"


@pytest.mark.parametrize("lang", ["fr", "en"])
def test_any_alteration_is_caught(lang):
    for altered in alterations(saved(lang)):
        result = verify(PROGRAM, altered)
        assert result.status == "altered"
        assert result.differences[0].path in result.to_text() + json.dumps(result.to_dict("en"))


def test_new_hashes_do_not_hide_an_altered_result():
    data = saved()
    inputs = {name: data.pop(name) for name in ("format", "project", "decisions", "release")}
    del data["fingerprint"], data["checksum"]
    for altered in alterations(data):
        forged = altered | inputs
        try:
            rehashed(forged)
        except (KeyError, TypeError):
            continue
        due = "altered" if forged["packs"] == data["packs"] else "other_version"
        assert verify(PROGRAM, forged).status in ("altered", due)


@pytest.mark.parametrize("place", ["", "packs.0", "findings.0", "findings.0.demand", "notices.0"])
def test_a_field_that_the_format_lacks_is_an_alteration_even_with_new_hashes(place):
    holder = data = saved()
    for step in filter(None, place.split(".")):
        holder = holder[int(step) if step.isdigit() else step]
    holder["approved"] = True
    result = verify(PROGRAM, rehashed(data))
    assert result.status == "altered"
    assert [each.path.rpartition(".")[2] for each in result.differences] == ["approved"]


@pytest.mark.parametrize(
    ("name", "value"), [("utilisation", "1.375"), ("token", None), ("readings", [])]
)
def test_a_value_that_a_model_would_convert_or_leave_out_is_an_alteration(name, value):
    data = saved()
    data["findings"][0][name] = value
    result = verify(PROGRAM, rehashed(data))
    assert result.status == "altered"
    assert [each.path for each in result.differences] == [f"findings.test.load@beams.weak.{name}"]


def test_a_later_release_may_add_fields_and_its_report_is_still_described():
    data = saved() | {"release": "9.0.0", "volumes": [], "exhibits": [{"show": "film"}]}
    result = verify(PROGRAM, rehashed(data)).to_model()
    assert (result.status, result.name, result.same_results) == ("other_version", "Préau", True)
    assert [each.subject for each in result.decisions] == ["beams.slight"]


def test_the_differences_name_the_finding():
    data = saved()
    data["findings"][0]["verdict"] = "pass"
    removed = data["findings"].pop(2)
    found = verify(PROGRAM, rehashed(data)).differences
    assert ("findings.test.load@beams.weak.verdict", "pass", "fail") in found
    assert ("findings.test.load@beams.sound", None, removed) in found


def test_reordered_findings_are_an_alteration():
    data = saved()
    data["findings"].reverse()
    assert verify(PROGRAM, rehashed(data)).status == "altered"


def test_another_pack_version_is_not_an_alteration():
    result = verify(link([pack(RULES.replace("1.5 *", "1.0 *"))]), saved())
    assert (result.status, result.packs[0].id) == ("other_version", "test")
    assert not result.same_results
    assert ("findings.test.load@beams.weak.verdict", "fail", "pass") in result.differences
    assert "altered" not in result.to_text("en") and "--rules" in result.to_text("en")


def test_a_reworded_pack_is_said_to_give_the_same_results():
    undecided = check_project(PROGRAM, read_project(PROGRAM, PROJECT)).to_dict()
    result = verify(link([pack(RULES.replace("Résistance", "Tenue"))]), undecided)
    assert (result.status, result.same_results) == ("other_version", True)
    assert "the same verdicts and the same figures" in result.to_text("en")


def test_a_project_that_the_new_version_refuses_is_not_an_alteration():
    result = verify(link([pack(RULES.replace("slight", "light"))]), saved())
    assert result.status == "other_version"
    assert result.faults[0].path.endswith("slight")


def test_an_alteration_shows_under_another_pack_version_too():
    data = saved()
    data["findings"][0]["message"] = "Tout va bien."
    assert verify(link([pack(RULES + "# Amended.")]), data).status == "altered"


@pytest.mark.parametrize("claim", ["sha256", "release"])
def test_a_forged_version_never_confirms_an_altered_report(claim):
    data = saved()
    data["findings"][0]["message"] = "Tout va bien."
    (data["packs"][0] if claim == "sha256" else data)[claim] = "0" * 64
    assert verify(PROGRAM, data).status == "altered"
    result = verify(PROGRAM, rehashed(data))
    assert result.status == "other_version"
    assert result.differences[0].path == "findings.test.load@beams.weak.message"


def test_a_later_pack_matters_only_if_it_applies_to_the_project():
    def with_pack(rules):
        manifest = 'pack "more" version "1" uses "test"\n' + rules
        return verify(link([pack(RULES), PackFiles("more", {"pack.rules": manifest})]), saved())

    aside = """input a.more: number default 2  value beam.twice = a.more * beam.load
        record more.Pair field x: number  value more.pair = more.Pair(1)  notice more.news
        clause more.c for each beam in beams cite law "2" when a.more > 3 require 1 > 2"""
    assert with_pack(aside).status == "agrees"
    assert with_pack("override beam.demand = 1 kN when true").status == "other_version"
    assert with_pack('clause more.c on a cite law "2" require 1 > 2').status == "other_version"


def test_a_report_that_leaves_out_a_loaded_pack_is_not_confirmed_and_names_it():
    rules = 'pack "more" version "1" uses "test"\nclause more.c on a cite law "2" require 1 > 2'
    result = verify(link([pack(RULES), PackFiles("more", {"pack.rules": rules})]), saved())
    assert (result.status, result.same_results) == ("other_version", False)
    for message in (result.to_text("en"), result.to_dict("en")["message"]):
        assert "this report does not apply: more." in message and "'--packs test'" in message
    assert "n'applique pas : more." in result.to_text("fr")
    assert "--rules" not in result.to_text("en")
    assert "--packs" not in verify(PROGRAM, saved()).to_text("en")


def test_the_project_in_a_report_is_never_taken_for_a_path(program):
    data = paravent.check(EXAMPLE_FILES[0]).to_dict() | {"project": str(EXAMPLE_FILES[0])}
    result = verify(program, data)
    assert (result.status, result.verdict) == ("altered", None)


@pytest.mark.parametrize("junk", [None, 1e999, "\ud800", [], [None], {"a": {}}, 10**400], ids=type)
def test_junk_in_any_field_is_an_alteration_and_can_be_printed(junk):
    for name in saved().keys() - {"format"}:
        if saved()[name] != junk:
            result = verify(PROGRAM, json.dumps(saved() | {name: junk}).encode())
            assert result.status == "altered"
            json.dumps(result.to_dict(), allow_nan=False, ensure_ascii=False).encode()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not a Paravent report"),
        (b"format: 1\nname: x", "not a Paravent report"),
        (json.dumps(PROJECT).encode(), "not a Paravent report"),
        (b'{"verdict": "pass", ', "Invalid JSON"),
        (b'{"verdict": "pass", "verdict": "fail"}', "given twice"),
        (b'{"format": 2, "verdict": 0, "packs": 0, "findings": 0}', "update Paravent"),
    ],
)
def test_a_file_that_is_not_a_report_is_refused(content, message):
    with pytest.raises(ProjectError, match=f"^r.json.*{message}"):
        verify(PROGRAM, content, "r.json")


def test_the_second_engine_gives_its_opinion(monkeypatch):
    pytest.importorskip("durable")
    assert verify(PROGRAM, saved()).second_opinion == "agrees"
    monkeypatch.setattr("paravent.rete.network.Network.decide", lambda *_: 0)
    assert verify(PROGRAM, saved()).status == "engines_disagree"


def test_without_the_second_engine_a_report_is_still_confirmed(monkeypatch):
    monkeypatch.setitem(sys.modules, "paravent.rete.network", None)
    result = verify(PROGRAM, saved())
    assert (result.status, result.second_opinion) == ("agrees", "not_installed")
