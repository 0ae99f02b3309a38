"""Templates and named conditions stand for the declarations that an author would have copied."""

import pytest

from paravent import RuleError
from paravent.engine.compiler.linker import link
from paravent.engine.packs import PackFiles
from paravent.reports.explanation import explain
from tests.projects import check_with, findings, pack

LISTS = """\
input a.open: yes_no
input posts: list of post
input rails: list of rail

condition in_use(item) = a.open and {item}.height > 0 m
  otherwise fr "Hors service." en "Not in use."

template limited(element, most, name)
  input {element}.height: length  fr "Hauteur {name}" en "Height {name}"
  value {element}.margin = {most} - {element}.height
  clause {element}_low for each item in {element}s
    cite law "{element}"
    when in_use(item)
    require item.height <= 2 * {most}
    fr "Limite {name}" en "Limit {name}"
end

apply limited(post, 1 m + 50 cm, fr "du poteau" en "of the post")
apply limited(rail, name = "X", most = 1 m)
"""


def checked(rules=LISTS, is_open=True):
    element = [{"id": "x", "height": "2.8 m"}]
    return check_with(rules, a={"open": is_open}, posts=element, rails=element)


def diagnostics(*packs):
    with pytest.raises(RuleError) as raised:
        link(packs)
    return [each.say("en").splitlines() for each in raised.value.diagnostics]


def test_each_use_has_its_own_names_figures_and_texts():
    report = checked()
    post, rail = findings(report)["post_low@posts.x"], findings(report)["rail_low@rails.x"]
    # An argument is one operand: 2 × (1 m + 50 cm), where pasted text would give 2.5 m.
    assert (post.verdict, post.capacity.value) == ("pass", 3.0)
    assert (rail.verdict, rail.capacity.value) == ("fail", 2.0)
    assert (post.title, rail.title) == (
        ("Limite du poteau", "Limit of the post"),
        ("Limite X", "Limit X"),
    )
    assert report.to_dict()["values"]["rails.x.margin"]["value"] == pytest.approx(-1.8)


def test_an_explanation_uses_the_filled_labels():
    said = explain(checked(), "post_low@posts.x", "en").to_text()
    assert "Limit of the post" in said and "Height of the post" in said and "{" not in said


def test_a_named_condition_brings_its_reason_unless_the_line_gives_another():
    def reason(rules):
        finding = checked(rules, is_open=False).to_dict("en")["findings"][0]
        assert finding["verdict"] == "not_applicable"
        return finding["message"].removeprefix("Limit of the post. ")

    own = LISTS.replace("when in_use(item)", 'when in_use(item) otherwise fr "Clos." en "Shut."')
    assert (reason(LISTS), reason(own)) == ("Not in use.", "Shut.")


def test_an_unknown_named_condition_asks_for_its_input():
    report = check_with(LISTS, a={}, posts=[{"id": "x", "height": "1 m"}])
    assert [(each.verdict, each.missing) for each in report.findings] == [("missing", ("a.open",))]


def test_an_error_in_a_template_is_shown_once_in_its_text_with_the_first_use():
    (said,) = diagnostics(pack(LISTS.replace("2 * {most}", "2 kN")))
    assert said[0].startswith("test/main.rules:14:") and "'force'" in said[0]
    assert said[1:] == [
        "        require item.height <= 2 kN",
        "                               ^^^^",
        "    used at test/main.rules:18:7",
    ]


def test_an_error_of_one_use_names_that_use():
    (said,) = diagnostics(
        pack(LISTS.replace("most = 1 m", "most = 1").replace("2 * {most}", "2 m"))
    )
    assert said[0].startswith("test/main.rules:10:")
    assert said[-1] == "    used at test/main.rules:19:7"


@pytest.mark.parametrize(
    ("body", "argument", "message"),
    [
        ("value b = {sid}", "1", "The parameter 'sid' is not known here. Did you mean 'side'?"),
        ('value b = 1 fr "{sid}"', "c", "The parameter 'sid' is not known here."),
        ("value b.{side} = 1", "1 + 1", "'side' must be a name or one quoted text"),
        ("value {side} = 1", 'fr "b" en "c"', "'side' must be a name or one quoted text"),
        ('value b = 1 fr "à {side}"', "1.5", "'side' must be a name or one quoted text"),
        ('value b = 1 symbol "{side}"', 'fr "b" en "c"', "'side' must be a name or one quoted"),
        ("value b = {side}", 'fr "b" en "c"', "'side' must be a name or one quoted text"),
        ("function b({side}: number) = 1", "1 + 1", "'side' must be a name or one quoted text"),
        ("table b: number by 1 | {side} -> 1", "1 + 1", "'side' must be a name or one quoted"),
    ],
)
def test_an_argument_that_does_not_suit_its_place_is_refused(body, argument, message):
    (said,) = diagnostics(pack(f"template t(side)\n{body}\nend\napply t({argument})"))
    assert said[0].startswith("test/main.rules:2:") and message in said[0]
    assert said[-1] == "    used at test/main.rules:4:7"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("end\n", "", "Close the 'template' with 'end' first."),
        (LISTS[LISTS.index("end\n") :], "", "Close the 'template' with 'end' first."),
        ("when in_use(item)", "when in_uze(item)", "Did you mean 'in_use'?"),
        ("when in_use(item)", "when in_uze", "Did you mean 'in_use'?"),
        ("when in_use(item)", "when limited", "'limited' is a template: use it with 'apply'."),
        ("apply limited(rail", "apply in_use(rail", "'in_use' is a condition"),
        ('name = "X"', "element = rail", "'element' is given twice."),
        ("limited(rail", 'limited("a rail"', "'a rail.height' is not a valid name here"),
        ("in_use(item) =", "in_use({item}) =", "'{item}' is not a valid name here"),
    ],
)
def test_a_common_mistake_says_what_to_write(old, new, message):
    first, *_ = diagnostics(pack(LISTS.replace(old, new)))
    assert message in first[0]


def test_a_template_of_another_pack_needs_uses_and_declares_in_the_pack_that_applies_it():
    def other(header):
        return PackFiles("other", {"pack.rules": f'pack "other" version "1" {header} apply t(y)'})

    owner = pack("template t(name) value {name} = 1 end")
    (said,) = diagnostics(owner, other(""))
    assert 'add uses "test"' in said[0]
    assert link([owner, other('uses "test"')]).definitions["y"].origin.pack == "other"


def test_older_packs_may_use_the_new_keywords_as_names_and_braces_in_texts():
    rules = """
    input a.end: length  fr "{x}" en "{x}"
    value template = 1 m
    value condition = template + a.end
    value apply = end + welcome  where end = condition  where welcome = 2 m
    clause disclaimer on a  cite law "1"  require apply <= 4 m
    """
    (finding,) = check_with(rules, a={"end": "1 m"}).findings
    assert (finding.verdict, finding.demand.value) == ("pass", 4.0)
