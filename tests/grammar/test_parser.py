import pytest

from paravent import RuleError
from paravent.grammar.parser import parse


def test_a_quoted_text_may_run_over_lines_and_hold_quotes():
    (source,) = parse(
        'source s fr "un \\"long\\"\n      texte # pas un commentaire" # celui-ci, oui'
    )
    assert source.one("fr").string == 'un "long" texte # pas un commentaire'


def test_a_keyword_after_a_number_is_no_unit():
    (value,) = parse('value x = if y > 3 then 2 m else 1 m unit "mm"')
    assert (value.body.condition.operands[1].unit, value.body.then.unit) == ("", "m")


def test_a_keyword_may_name_a_field_or_an_option():
    record, choice = parse(
        "record R field field: number field value: number choice C | review | on"
    )
    assert [each.name.text for each in record.members + choice.members] == [
        "field",
        "value",
        "review",
        "on",
    ]


@pytest.mark.parametrize(
    ("text", "line", "column"),
    [
        ("value x =\n  1 +", 2, 5),
        ("value x = 1\nvalue y = 2 $ 3", 2, 13),
        ('source s fr "open', 1, 13),
    ],
)
def test_a_syntax_error_is_located(text, line, column):
    with pytest.raises(RuleError) as raised:
        parse(text, "f.rules")
    assert str(raised.value).startswith(f"f.rules:{line}:{column}: ")
