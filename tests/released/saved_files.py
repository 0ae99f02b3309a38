"""Reading the files that a release saved, and holding today's reports against them."""

import json
from pathlib import Path

from paravent.cli import main

FOLDER = Path(__file__).parent


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def findings_by_key(report):
    return {f"{each['clause']}@{each['subject']}": each for each in report["findings"]}


def assert_keeps_names(old, new):
    """Today's JSON report has the saved one's project, its findings and its values, by name."""
    assert new["project"] == old["project"]
    assert findings_by_key(old).keys() <= findings_by_key(new).keys()
    assert old["values"].keys() <= new["values"].keys()


def confirmation(path, capsys, *options):
    """What `paravent verify` says of a report, which it must confirm."""
    status = main(["verify", str(path), "--lang", "en", *options])
    said = capsys.readouterr().out
    assert status == 0, said
    return said
