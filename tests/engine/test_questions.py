from tests.projects import check_with

RULES = """
input a.p: yes_no  input a.q: yes_no  input a.r: yes_no  input a.z: yes_no
clause test.one on a cite law "1" require a.p and a.z
clause test.two on a cite law "1" require a.r
clause test.three on a cite law "1" require a.q and a.z
"""


def test_questions_are_ranked_by_the_findings_that_they_settle():
    questions = check_with(RULES).questions
    assert [each.path for each in questions] == ["a.z", "a.r", "a.p", "a.q"]
    assert questions[0].findings == ("test.one@a", "test.three@a")
