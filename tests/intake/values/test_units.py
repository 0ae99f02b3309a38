import pint
import pytest

from paravent.units import BASES, MEASURES, SYMBOLS, parse_unit

IN_PINT = {"Nm": "N*m", "daNm": "daN*m", "kNm": "kN*m", "°": "deg", "h": "hour", "%": "percent"}
# pint counts a year in seconds and knows no normal cubic metre.
COUNTED_APART = {"years", "year", "ans", "an", "Nm3", "Nm3/s", "Nm3/h", ""}
COMPOUND = {"daN/m²", "kN/m2", "N/mm2", "km/h", "mm2/m2", "kN.m", "cm4", "t/m3", "mm3", "m^2"}
USUAL = {unit for pair in MEASURES.values() for unit in pair}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize("written", sorted({*SYMBOLS, *USUAL, *COMPOUND} - COUNTED_APART))
def test_a_unit_agrees_with_pint(registry, written):
    spelt = IN_PINT.get(written, written).replace(".", "*").replace("^", "")
    spelt = "".join(f"**{c}" if c in "234" else c for c in spelt)
    unit = parse_unit(written)
    base = registry.Quantity(1)
    for name, power in zip(BASES, unit.dimension, strict=True):
        base = base * registry(name) ** power if power else base
    theirs = registry.Quantity(1, spelt)
    assert theirs.to(base.units).magnitude == pytest.approx(unit.factor, rel=1e-12)


@pytest.mark.parametrize("written", ["mPa", "Mm", "ft", "m/", "m5", "kN/m/s"])
def test_the_list_of_units_is_closed(written):
    assert parse_unit(written) is None
