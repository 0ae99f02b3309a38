from tests.projects import check_with

RULES = """
input a.snowy: yes_no
section test.snow when a.snowy {reason}
clause test.load on a cite law "1" require 1 <= 2
"""


def verdicts(reason, **a):
    return [each.verdict for each in check_with(RULES.format(reason=reason), a=a).findings]


def test_a_section_that_gives_no_reason_leaves_no_finding_where_it_does_not_apply():
    assert verdicts("", snowy=False) == []
    assert verdicts('otherwise fr "Non" en "No"', snowy=False) == ["not_applicable"]


def test_it_is_never_silent_when_it_applies_or_may_apply():
    assert verdicts("", snowy=True) == ["pass"]
    assert verdicts("") == ["missing"]
