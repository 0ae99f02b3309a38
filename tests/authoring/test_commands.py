"""The `paravent rules` commands: what they print, write and exit with."""

import json
import os
from pathlib import Path

import pytest

from paravent.authoring import loaded_packs
from paravent.cli import main, rules_fmt
from tests.authoring.yard_pack import RULES, saved, yard

UNINDENTED = RULES.replace("\n  ", "\n")


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    """A small pack stands in for the shipped ones, which keeps these tests quick and harmless."""
    shipped = tmp_path / "site-packages/paravent/rules"
    shipped.mkdir(parents=True)
    saved(shipped / "yard", yard(("\n  ", "\n")))
    monkeypatch.setattr(loaded_packs, "SHIPPED", shipped)
    monkeypatch.setattr(rules_fmt, "SHIPPED", shipped)
    monkeypatch.chdir(tmp_path)
    return shipped / "yard/main.rules"


@pytest.fixture
def rules(capsys):
    def run(*words):
        status = main(["rules", *words])
        return status, "".join(capsys.readouterr())

    return run


def local(*edits):
    return saved(Path("mine"), yard(*edits))


def test_a_correct_pack_passes_every_tool(rules):
    folder = local()
    assert rules("lint", folder) == (0, "Défauts : 0 à corriger, 0 connu(s) de la source\n")
    assert rules("fmt", "--check", folder)[0] == 0
    status, printed = rules("test", "--coverage", folder)
    assert status == 0 and "Couverture complète" in printed and "la case" not in printed
    assert "la case « rock | > 2 m »" in rules("test", "--cells", folder)[1]


def test_lint_underlines_a_warning_and_exits_1(rules):
    status, printed = rules("lint", local(('  en "Margin"\n', "")), "--lang", "en")
    assert status == 1
    assert "[translation] 'margin' is missing a text: write en \"…\"." in printed
    assert "    value margin = 1.1\n          ^^^^^^\n" in printed


@pytest.mark.parametrize("command", [["lint"], ["test"], ["list"], ["diff", "yard"]])
def test_a_pack_that_does_not_load_exits_2(rules, command):
    status, printed = rules(*command, local(("> 2 m\n", "> 3 m\n")))
    assert status == 2 and printed.count("Ce tableau a un trou") >= 2
    assert rules(*command, "nowhere")[0] == 2


def test_only_coverage_fails_on_a_shortfall(rules):
    folder = local(("  expect holds is fail\n", ""))
    assert rules("test", folder)[0] == 0
    assert rules("test", "--coverage", folder)[0] == 1


def test_a_wrong_example_or_none_exits_1(rules):
    assert rules("test", local(("holds is fail", "holds is pass")))[0] == 1
    Path("mine/main.rules").write_text(RULES.partition("example")[0], encoding="utf-8")
    assert rules("test", "mine") == (1, "Ces règles n'ont aucun exemple : rien n'est vérifié.\n")


def test_fmt_checks_then_rewrites(rules):
    file = Path(local(), "main.rules")
    file.write_bytes(UNINDENTED.replace("\n", "\r\n").encode())
    file.chmod(0o640)
    before = file.read_bytes()
    status, printed = rules("fmt", "--check", "mine")
    assert status == 1 and "main.rules" in printed and file.read_bytes() == before
    assert rules("fmt", str(file))[0] == 0
    assert file.read_bytes() == RULES.replace("\n", "\r\n").encode()
    assert os.name != "posix" or file.stat().st_mode & 0o777 == 0o640
    assert sorted(path.name for path in file.parent.iterdir()) == ["main.rules", "pack.rules"]


def test_fmt_writes_nothing_if_a_file_does_not_parse(rules):
    file = Path(local(("\n  ", "\n")), "main.rules")
    Path("mine/z.rules").write_text("value x = = 1")
    status, printed = rules("fmt", "mine")
    assert status == 2 and "z.rules:1:11" in printed
    assert file.read_text(encoding="utf-8") == UNINDENTED


def test_fmt_leaves_an_installed_package_alone(rules, installed):
    assert rules("fmt")[0] == 2
    assert rules("fmt", "--check")[0] == 1
    assert rules("fmt", "--rules", local())[0] == 0
    assert rules("fmt", ".")[0] == 0
    assert rules("fmt", "nowhere")[0] == 2
    assert installed.read_text(encoding="utf-8") == UNINDENTED


def test_fmt_rewrites_the_shipped_packs_from_inside_their_source_tree(
    rules, installed, monkeypatch
):
    Path("site-packages/pyproject.toml").touch()
    assert rules("fmt")[0] == 2
    monkeypatch.chdir("site-packages")
    assert rules("fmt")[0] == 0
    assert installed.read_text(encoding="utf-8") == RULES


def test_diff_takes_the_name_of_a_shipped_pack(rules):
    status, printed = rules("diff", "yard", local(("= 1.1", "= 1.2")), "--format", "json")
    (change,) = json.loads(printed)["changes"]
    assert (status, change["details"]) == (0, [{"place": "=", "old": "1.1", "new": "1.2"}])
    status, printed = rules("diff", "yard", "mine", "absent.yaml")
    assert status == 2 and "absent.yaml" in printed and "1.1 → 1.2" in printed


def test_list_writes_markdown_but_never_over_a_rule_file(rules):
    assert rules("list", local(), "-o", "page.md")[0] == 0
    assert Path("page.md").read_text(encoding="utf-8").startswith("# Référence des règles\n")
    assert rules("list", "mine", "-o", "mine/main.rules")[0] == 2
    assert "§ 2\n    Clause holds : Tenue du poteau" in rules("list")[1]
