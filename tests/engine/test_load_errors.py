"""Each file in `bad/` holds one error, under the message and the underlined text to expect."""

from pathlib import Path

import pytest

from paravent import RuleError
from paravent.engine.compiler.linker import link
from paravent.engine.packs import PackFiles
from tests.projects import pack

BAD = sorted(Path(__file__).with_name("bad").glob("*.rules"))


def diagnostics(*packs):
    with pytest.raises(RuleError) as raised:
        link(packs)
    return raised.value.diagnostics


@pytest.mark.parametrize("path", BAD, ids=lambda path: path.stem)
def test_a_bad_rule_is_refused_at_its_text(path):
    text = path.read_text(encoding="utf-8")
    message, underlined = (line.split(": ", 1)[1] for line in text.splitlines()[:2])
    (diagnostic,) = diagnostics(pack(text))
    head, excerpt, carets = diagnostic.say("en").splitlines()
    assert head.startswith(f"test/main.rules:{diagnostic.span.line}:")
    assert message in head
    assert excerpt[carets.index("^") : len(carets)] == underlined
    assert diagnostic.say("fr") != diagnostic.say("en")


def test_every_diagnostic_is_given_once_and_not_again_for_what_depends_on_it():
    found = diagnostics(pack("value x = nope\nvalue y = x + 1\nvalue z = 1 m + 1"))
    assert [each.span.line for each in found] == [1, 3]


def test_a_pack_sees_only_the_packs_that_it_uses():
    def other(header):
        return PackFiles("other", {"pack.rules": f'pack "other" version "1" {header} value y = x'})

    (diagnostic,) = diagnostics(pack("value x = 1"), other(""))
    assert 'add uses "test"' in diagnostic.message.en
    assert "y" in link([pack("value x = 1"), other('uses "test"')]).definitions


@pytest.mark.parametrize(
    ("cells", "message"),
    [("name,load\nOslo,3 m", "where 'pressure' is needed"), ("name,load\nOslo", "these columns")],
)
def test_a_bad_csv_row_is_located(cells, message):
    rules = 'record R field name: text field load: pressure\ndata rows: R from "r.csv"'
    (diagnostic,) = diagnostics(pack(rules, **{"r.csv": cells}))
    assert (diagnostic.span.file, diagnostic.span.line) == ("test/r.csv", 2)
    assert message in diagnostic.message.en
