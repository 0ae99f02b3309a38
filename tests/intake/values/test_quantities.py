import math
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paravent.intake.faults import ProjectError
from paravent.intake.values.quantities import unambiguous
from tests.intake.samples import read, refusal, value

SPACES = (" ", "\u00a0", "\u202f", "\u2009", "\u2007")


@pytest.mark.parametrize(
    ("key", "typed", "si"),
    [
        ("height", "6,5 m", 6.5),
        ("height", "6.5m", 6.5),
        ("height", "  6,5   M ", 6.5),
        ("height", "6,5 mètres", 6.5),
        ("height", ",5 m", 0.5),
        ("height", "6.042 m", 6.042),
        ("height", "6,042 m", 6.042),
        ("height", "2.912 m", 2.912),
        ("span", "0.125 mm", 0.000125),
        ("span", "1,2000 mm", 0.0012),
        ("span", "1200.500 mm", 1.2005),
        ("span", "1.200,5 mm", 1.2005),
        ("span", "1,200.5 MM", 1.2005),
        ("span", "1'200 mm", 1.2),
        *(("span", f"1{space}200{space}mm", 1.2) for space in SPACES),
        ("offset", "−3,5 m", -3.5),
        ("offset", "– 3 m", -3),
        ("area", "12 m²", 12),
        ("area", "12 m^2", 12),
        ("pressure", "120 daN/m²", 1200),
        ("pressure", "120 DAN / M2", 1200),
        ("pressure", "2,5 KN/m²", 2500),
        ("pressure", "1,125 kPa", 1125),
        ("pressure", "1.200.000 Pa", 1.2e6),
        ("pressure", "1,2e3 pa", 1200),
        ("stress", "235 N/mm²", 235e6),
        ("stress", "235 MPA", 235e6),
        ("speed", "126 km/h", 35),
        ("slope", "15°", 15),
        ("slope", "15 º", 15),
        ("slope", "15 degrés", 15),
        ("slope", "100 %", 45),
        ("share", "20%", 0.2),
        ("share", "100 mm²/m²", 1e-4),
        ("factor", "1,125", 1.125),
        ("factor", Decimal("1.5"), 1.5),
        ("people", "1 200", 1200),
    ],
)
def test_ordinary_typing(small, key, typed, si):
    assert value(small, key, typed) == pytest.approx(si, rel=1e-12)


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("span", "1,200 mm", "write '1200 mm' for thousands, or '1.2 mm' for decimals"),
        ("span", "1.200 mm", "ambiguous"),
        ("span", "1.125 cm", "'1.1250 cm'"),
        ("pressure", "1.200 Pa", "ambiguous"),
        ("force", "1.200 kN", "ambiguous"),
        ("altitude", "1.200 m", "ambiguous"),
        ("span", "1.200 m", "ambiguous"),
        ("offset", "-1,200 m", "'-1200 m'"),
        ("people", "1.000", "ambiguous"),
        ("people", 1.5, "whole number"),
        ("pressure", "120 kg/m²", "write the value in daN/m²"),
        ("force", "2 t", "write the value in kN"),
        ("stress", "235 mPa", "Unknown unit 'mPa'"),
        ("span", "3 Mm", "Unknown unit 'Mm'"),
        ("force", "3 mN", "Unknown unit 'mN'"),
        ("height", 6, "unit is missing"),
        ("share", 20, "unit is missing"),
        ("height", "6 Pa", "wrong unit"),
        ("height", "6 m²", "wrong unit"),
        ("factor", "2 m", "number alone"),
        ("height", "-6 m", "more than 0"),
        ("height", "1001 m", "at most"),
        ("height", "6/7 m", "several numbers"),
        ("height", "6 50 m", "several numbers"),
        ("height", "6-7 m", "several numbers"),
        ("height", "1,2,3 m", "not a number"),
        ("height", "> 6 m", "not a number"),
        ("height", True, "not a number"),
        ("height", ["6 m"], "not a number"),
        ("height", "nan m", "not a number"),
        ("height", "inf m", "not a number"),
        ("factor", math.nan, "plausible"),
        ("factor", math.inf, "plausible"),
        ("factor", 10**400, "plausible"),
        ("span", "1e999 m", "plausible"),
        ("span", "1e-300 m", "plausible"),
        ("pressure", "2400 MPa", "plausible"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_a_refusal_names_its_cause(small, key, typed, expected):
    message = refusal(value, small, key, typed)
    assert message.startswith(f"a.{key}: ")
    assert expected in message


def test_an_element_is_no_kilometre_long(small):
    assert (
        read(small, walls=[{"id": "w", "length": "2.912 m"}]).facts["=walls"][0]["length"] == 2.912
    )
    assert "plausible" in refusal(read, small, walls=[{"id": "w", "length": "5000 km"}])


@given(
    whole=st.integers(0, 9_999_999),
    decimals=st.text("0123456789", max_size=5),
    gap=st.sampled_from(("", *SPACES)),
    mark=st.sampled_from(".,"),
    before_unit=st.sampled_from(("", *SPACES)),
    unit=st.sampled_from((("mm", "0.001"), ("cm", "0.01"), ("m", "1"))),
    minus=st.sampled_from(("", "-", "−")),
)
def test_a_figure_is_read_exactly_or_has_two_readings(
    small, whole, decimals, gap, mark, before_unit, unit, minus
):
    digits = f"{whole:,}".replace(",", gap) + (mark + decimals if decimals else "")
    typed = f"{minus}{digits}{before_unit}{unit[0]}"
    if 0 < whole < 1000 and len(decimals) == 3:
        assert "ambiguous" in refusal(value, small, "offset", typed)
    else:
        exact = Decimal(f"{whole}.{decimals}0") * Decimal(unit[1]) * (-1 if minus else 1)
        assert value(small, "offset", typed) == pytest.approx(float(exact), rel=1e-12)


@given(
    number=st.integers(1000, 999_999),
    mark=st.sampled_from(".,"),
    field=st.sampled_from(
        [("span", "mm", 1e-3), ("pressure", "Pa", 1), ("force", "daN", 10), ("people", "", 1)]
    ),
)
def test_a_thousand_is_never_taken_for_one(small, number, mark, field):
    key, unit, factor = field
    assert value(small, key, f"{number} {unit}") == pytest.approx(number * factor)
    assert "ambiguous" in refusal(value, small, key, f"{number:,} {unit}".replace(",", mark))


@given(st.decimals(-9999, 9999, places=3))
def test_any_number_has_a_spelling_with_one_reading(small, number):
    assert value(small, "offset", f"{unambiguous(float(number))} m") == float(number)


@given(
    st.text("0123456789 .,-−+eEmkPa/²%°'\u00a0", max_size=14) | st.text(max_size=8) | st.floats()
)
def test_anything_else_is_a_fault_or_a_finite_figure(small, typed):
    with suppress(ProjectError):
        found = value(small, "offset", typed)
        assert found is None or math.isfinite(found)
