import pytest

from paravent.checking import check_project
from paravent.engine.compiler.linker import link
from paravent.intake.project import read_project
from tests.projects import check_with, pack

BANDS = """
    input a.h: length
    table x: number by a.h
      | > 0 m and <= 1.1 m -> 1
      | > 1.1 m and < 3 m  -> 2
      | >= 3 m and <= 4 m  -> 3
"""
GRID = """
    input a.p: number
    input a.q: number
    record Pair field low: number field high: number
    table x: Pair by a.p interpolated, a.q interpolated
      across    <= 1; >= 3
      | 0    -> 0, 100; 20, 100
      | >= 10 -> 10, 200; 50, 200
"""


def x(rules, name="x", **inputs):
    found = check_with(rules, a=inputs).values.get(name)
    return found and found.value


@pytest.mark.parametrize(
    ("height", "band"),
    [
        ("0 m", None),
        ("109 cm", 1),
        ("110 cm", 1),
        ("1100 mm", 1),
        ("111 cm", 2),
        ("299 cm", 2),
        ("300 cm", 3),
        ("4 m", 3),
        ("401 cm", None),
    ],
)
def test_a_key_on_a_bound_stays_in_its_band(height, band):
    assert x(BANDS, h=height) == band


@pytest.mark.parametrize(
    ("p", "q", "low", "high"),
    [(5, 2, 20, 150), (0, 1, 0, 100), (2.5, -7, 2.5, 125), (99, 99, 50, 200), (-1, 2, None, None)],
)
def test_interpolation_in_two_dimensions_is_never_extended_unless_asked(p, q, low, high):
    assert (x(GRID, "x.low", p=p, q=q), x(GRID, "x.high", p=p, q=q)) == (low, high)


def test_outside_a_table_is_for_review_with_its_name():
    rules = BANDS.replace("a.h\n", 'a.h en "Heights"\n')
    (finding,) = check_with(
        rules + 'clause c on a cite law "1" require x < 9', a={"h": "5 m"}
    ).findings
    assert (finding.verdict, finding.reason.en) == (
        "review",
        "This case is outside the table 'Heights'.",
    )


def test_a_table_of_tables_and_a_last_row_for_the_rest():
    rules = """
        input a.town: text
        table inner(n: number interpolated): number | 0 -> 0 | 10 -> 100
        table x: number by a.town | "Oslo" -> inner(3) | * -> -1
    """
    assert (x(rules), x(rules, town="Oslo"), x(rules, town="Bergen")) == (None, 30, -1)


def test_a_csv_table_converts_its_units_and_knows_its_empty_cells():
    rules = """
        record Row field town: text field load: pressure
        data rows: Row from "rows.csv"
        value known = sum(row.load for row in rows if given(row.load))
        value total = sum(row.load for row in rows)
    """
    program = link([pack(rules, **{"rows.csv": "load;town\n4.5 kN/m2;A\n\n;B\n20 daN/m2;C\n"})])
    values = check_project(program, read_project(program, {"format": 1, "name": "t"})).values
    assert {name: figure.value for name, figure in values.items()} == {"known": 4700}


@pytest.mark.parametrize(
    ("p", "zone", "expected"), [(5, "F", 15), (5, "G", 35), (5, "H", -1), (11, "F", -1)]
)
def test_a_last_row_with_one_result_takes_the_missing_columns(p, zone, expected):
    rules = """
        choice Zone | F | G | H
        input a.p: number
        input a.zone: Zone
        table x: number by a.p interpolated, a.zone
          across  F; G
          | 0  -> 10; 30
          | 10 -> 20; 40
          | *  -> -1
    """
    assert x(rules, p=p, zone=zone) == expected
