import json
import shutil

import pytest

from paravent.cli import main
from paravent.engine.packs import SHIPPED
from tests.projects import EXAMPLES

HOUSE = EXAMPLES / "house-guadeloupe.yaml"


@pytest.fixture
def report(tmp_path, capsys):
    path = tmp_path / "report.json"
    main(["check", str(HOUSE), "-o", str(path)])
    capsys.readouterr()
    return path


def test_verify_exits_0_then_1_with_the_differences(capsys, report):
    assert main(["verify", str(report)]) == 0
    assert capsys.readouterr().out.startswith("Rapport confirmé")
    report.write_bytes(report.read_bytes().replace(b'"fail"', b'"pass"'))
    assert main(["verify", str(report), "--lang", "en"]) == 1
    assert "sheet_roofs.toiture.verdict: 'pass' in the report" in capsys.readouterr().out


def test_verify_exits_3_until_it_is_given_the_reports_own_packs(capsys, tmp_path):
    archive, report = tmp_path / "archive", str(tmp_path / "old.json")
    shutil.copytree(SHIPPED / "fr-roofing", archive)
    (archive / "99-older.rules").write_text("# Another version.\n")
    main(["check", str(HOUSE), "-o", report, "--rules", str(archive)])
    capsys.readouterr()
    assert main(["verify", report, "--format", "json"]) == 3
    assert [pack["id"] for pack in json.loads(capsys.readouterr().out)["packs"]] == ["fr-roofing"]
    assert main(["verify", report, "--rules", str(archive)]) == 0


@pytest.mark.parametrize(
    ("content", "messages"),
    [
        (b"%PDF-1.7\n1 0 obj\n<<", ("endommagé", "endommagé")),
        (b"\x89PNG\0", ("pas un rapport", "pas un projet")),
        (b"[]", ("pas un rapport", "pas un projet")),
    ],
)
def test_a_file_that_is_not_a_report_exits_2(capsys, tmp_path, content, messages):
    (path := tmp_path / "report").write_bytes(content)
    commands = (["verify", str(path)], ["diff", str(HOUSE), str(path)])
    for command, message in zip(commands, messages, strict=True):
        assert main(command) == 2
        out, error = capsys.readouterr()
        assert out == "" and error.startswith(str(path)) and error.count("\n") == 1
        assert message in error


def test_diff_takes_a_report_and_a_project(capsys, report, tmp_path):
    (new := tmp_path / "new.yaml").write_bytes(HOUSE.read_bytes().replace(b"22 kN", b"30 kN"))
    assert main(["diff", str(report), str(new), "--format", "json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert [each["path"] for each in result["inputs"]] == ["connections.fermes.design_resistance"]
    changes = {f["clause"]: f["change"] for f in result["findings"]}
    assert changes["cyclone.connection.overstrength"] == "mended"
    assert {f["subject"] for f in result["findings"]} == {"connections.fermes"}
