import pytest

from paravent.cli import main

WARNING = "line 2, name: '#12' is not read, because in YAML a # after a space starts a comment"


@pytest.mark.parametrize("command", [["check"], ["specify"], ["init", "--from"]], ids=str)
def test_a_warning_changes_nothing_but_standard_error(tmp_path, capsys, command):
    path, results = tmp_path / "p.yaml", []
    for name in ("Lot #12", "Lot"):
        path.write_text(f"format: 1\nname: {name}\n")
        results.append((main([*command, str(path), "--lang", "en"]), *capsys.readouterr()))
    cut, plain = results
    assert cut[:2] == plain[:2]
    assert f"Warning: {path}, {WARNING}" in cut[2] and "Warning" not in plain[2]


def test_a_warning_comes_with_the_fault_that_it_explains(tmp_path, capsys):
    path = tmp_path / "p.yaml"
    path.write_text("format: 1\nname: #12\n")
    assert main(["check", str(path), "--lang", "en"]) == 2
    printed = capsys.readouterr().err
    assert WARNING in printed and "Give the project a name" in printed
