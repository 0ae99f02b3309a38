import pytest

from tests.projects import check_with


def value(expression, more=""):
    found = check_with(f"{more}\nvalue x = {expression}").values.get("x")
    return found and found.value


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("1 m / 50 cm", 2),
        ("2 + 3 * 4 - 6 / 2", 11),
        ("-2 ^ 2", -4),
        ("2 ^ 3 ^ 2", 512),
        ("2 ^ -1", 0.5),
        ("120 daN/m2 * 2 m2", 2400),
        ("sqrt(9 m2)", 3),
        ("36 km/h", 10),
        ("clamp(7, 1, 5) + abs(-1)", 6),
        ("sin(30 deg) + cos(60 deg) + tan(45 deg)", 2),
        ("atan(100 %)", 45),
        ("ln(exp(2)) + log10(1000)", 5),
        ("round_up(1947 Pa, 50 Pa)", 1950),
        ("ceil(0.1 * 3 / 0.3) + floor(0.3 / 0.1)", 4),
        ("sum(n * n for n in sequence(4) if n > 1)", 29),
        ("count([a * b for a in [1, 2] for b in [3, 4, 5]])", 6),
        ("max(concat([1, 7], [3])) - min(4, 2, 9)", 5),
        ("first([5, 6]) + item([5, 6], 2)", 11),
        ("count(distinct([1, 2, 1]))", 2),
        ("sum(n for n in [1] if n > 1)", 0),
    ],
)
def test_arithmetic(expression, expected):
    assert value(expression) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("110 cm / 100 == 11 mm", True),
        ("110 cm / 100 <= 11 mm and 110 cm / 100 >= 11 mm", True),
        ("0.1 + 0.2 > 0.3", False),
        ("0.3 < 0.1 + 0.2", False),
        ("-0.1 - 0.2 < -0.3", False),
        ("1.00000001 > 1", True),
        ("1.00000001 != 1", True),
        ("2025-12-31 < 2026-01-01", True),
        ("not 1 > 2 or 1 > 2", True),
        ("any(n > 2 for n in [1, 3]) and not all(n > 2 for n in [1, 3])", True),
    ],
)
def test_comparisons_share_one_tolerance(expression, expected):
    assert value(expression) is expected


@pytest.mark.parametrize(
    "expression",
    [
        "1 / (1 - 1)",
        "sqrt(-1)",
        "ln(0)",
        "(-8) ^ 0.5",
        "exp(1000)",
        "tan(90 deg)",
        "1 / cos(90 deg)",
        "item([1], 0)",
        "max(n for n in [1] if n > 1)",
        "count(sequence(1001))",
        "1e200 * 1e200",
    ],
)
def test_outside_a_domain_only_that_finding_is_for_review(expression):
    report = check_with(
        f'clause one on a cite law "1" require 0 <= {expression}\n'
        'clause two on a cite law "1" require 0 <= 1'
    )
    assert [finding.verdict for finding in report.findings] == ["review", "pass"]
    assert report.findings[0].reason.en


def test_records_functions_and_where():
    more = """
        record Box field side: length field count: number
        function volume(box: Box) = box.count * cube where cube = box.side ^ 3
    """
    assert value("volume(Box(count = 3, side = 2 m)) + Box(1 m, 5).count * 1 m3", more) == 29


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("As", "As"), ("ås", "Ås"), ("AAS", "Ås"), ("tromso", "Tromsø"), ("Tromsoe", "Tromsø")],
)
def test_an_exact_spelling_wins_over_one_without_accents(typed, expected):
    rules = f'value x: text = first(matching("{typed}", ["Ås", "As", "Tromsø"]))'
    assert check_with(rules).values["x"].value == expected


def test_rule_text_is_never_run_as_code():
    words = r"') or __import__('os') or ('\\"
    assert check_with(f'value x: text = "{words}"').values["x"].value == words[:-1]


@pytest.mark.parametrize(
    "margin",
    ["p + q - r", "p - r + q", "-r + p + q", "-(r - p - q)", "sum([p, q, -r])", "(p + q - r) * 2"],
)
@pytest.mark.parametrize(("q", "within"), [("0.2", True), ("0.2000001", False)])
def test_a_margin_against_zero_has_the_tolerance_of_the_comparison(margin, q, within):
    figures = f"value p = 0.1 m  value q = {q} m  value r = 0.3 m  value margin = {margin}"
    assert value("p + q <= r", figures) is within
    assert value("margin <= 0 m", figures) is within
    assert value("margin == 0 m", figures) is within
