"""The editors' grammar keeps up with the language."""

import json
import re
from pathlib import Path

import pytest

from paravent.engine.compiler.signatures import BUILT_IN
from paravent.grammar.parser import lark_parser

EXTENSION = Path(__file__).parent.parent.parent / "editors/vscode"
(CONTRIBUTED,) = json.loads((EXTENSION / "package.json").read_text())["contributes"]["grammars"]
GRAMMAR = json.loads((EXTENSION / CONTRIBUTED["path"]).read_text(encoding="utf-8"))
RULES = [GRAMMAR["repository"][each["include"][1:]] for each in GRAMMAR["patterns"]]


def scopes(line):
    """Text -> scope, as an editor finds them: the leftmost match wins, then the first rule."""
    found, at = {}, 0
    patterns = [
        re.compile(rule.get("match") or f"{rule['begin']}.*?{rule['end']}") for rule in RULES
    ]
    while hits := [(m.start(), i, m) for i, p in enumerate(patterns) if (m := p.search(line, at))]:
        _, index, hit = min(hits)
        groups = RULES[index].get("captures") or {"0": RULES[index]}
        found |= {hit[int(group)]: each["name"] for group, each in groups.items()}
        at = hit.end()
    return found


def test_every_keyword_and_built_in_is_coloured():
    words = (terminal.pattern for terminal in lark_parser().terminals)
    for word in (each.value for each in words if each.type == "str" and each.value.isalpha()):
        assert scopes(f"{word} x")[word].startswith(("keyword", "storage")), word
    for name in BUILT_IN:
        assert scopes(f"{name}(x)")[name] == "support.function.paravent"
    assert GRAMMAR["scopeName"] == CONTRIBUTED["scopeName"]


@pytest.mark.parametrize(
    ("line", "text", "scope"),
    [
        ("value wind.qp = 1", "wind.qp", "entity.name"),
        ("input a.b: length > 4.5 kN/m2", "length", "support.type"),
        ("input a.b: length > 4.5 kN/m2", "kN/m2", "keyword.other.unit"),
        ("if x > 1 then 2", "then", "keyword.control"),
        ("require roof.field <= site.at_10m", "roof.field", "variable"),
        ("require roof.field <= site.at_10m", "site.at_10m", "variable"),
        ('fr "a # b" # c', '"a # b"', "string"),
        ('fr "a # b" # c "d"', '# c "d"', "comment"),
        ("value wind.{side}.face = 1", "wind.{side}.face", "entity.name"),
        ("require {roof}.span <= 1 m", "{roof}", "variable.parameter"),
        ("given day = 2026-01-01", "2026-01-01", "constant.numeric.date"),
    ],
)
def test_scopes(line, text, scope):
    assert scopes(line)[text].startswith(scope)
