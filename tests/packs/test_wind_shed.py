"""The article's worked example: Tableaux 18 to 24, in daN/m², as printed unless noted."""

# ruff: noqa: C408 - dict() keeps each printed table on one line

import pytest

import paravent
from tests.packs.buildings import rows
from tests.projects import EXAMPLES

REPORT = paravent.check(EXAMPLES / "shed-poitiers.yaml")
HIGH, LOW = "with_highest_cpi", "with_lowest_cpi"

# The article takes −1.5 in F and G where its Tableau 10 gives −1.3, so those two are worked out
# here: (0.9 × −1.3 − cpi) × 41.8.
GABLE = {
    HIGH: dict(A=-53.5, B=-38.5, C=-27.2, D=18.0, E=-19.6, F=-57.3, G=-57.3, H=-30.9, I=-27.2),
    LOW: dict(A=-32.6, B=-17.6, C=-6.3, D=38.9, E=1.3, F=-36.4, G=-36.4, H=-10.0, I=-6.3),
}
# One table prints −22.6 in E, and the others −22.2.
WALLS = {
    HIGH: dict(A=-48.5, B=-35.1, D=17.1, E=-22.2),
    LOW: dict(A=-27.6, B=-14.2, D=38.0, E=-1.3),
}
# The last table slips: +5.9 for the +19.2 of Tableau 22, and −0.08 for −0.8.
LONG_SIDE = [
    (HIGH, "positive", "positive", dict(F=-1.7, G=-1.7, H=-1.7, I=-8.4, J=-8.4)),
    (HIGH, "negative", "negative", dict(F=-38.5, G=-35.1, H=-18.4, I=-21.7, J=-41.8)),
    (HIGH, "positive", "negative", dict(F=-1.7, G=-1.7, H=-1.7, I=-21.7, J=-41.8)),
    (LOW, "positive", "positive", dict(F=19.2, G=19.2, H=19.2, I=12.5, J=12.5)),
    (LOW, "negative", "negative", dict(F=-17.6, G=-14.2, H=2.5, I=-0.8, J=-20.9)),
    (LOW, "positive", "negative", dict(F=19.2, G=19.2, H=19.2, I=-0.8, J=-20.9)),
]


def pressures(direction, column, windward=None, leeward=None):
    return {
        row["zone"]: row[column] / 10
        for row in rows(REPORT, f"wind.{direction}.pressures")
        if row["case"] in ("single", leeward if row["zone"] in "IJ" else windward)
    }


@pytest.mark.parametrize("column", GABLE)
def test_wind_onto_the_gable(column):
    found, printed = pressures("along", column), dict(GABLE[column])
    # The article rounds D and E to the row for h/d = 0.25, though h/d is 0.29.
    for zone in "DE":
        assert found.pop(zone) == pytest.approx(printed.pop(zone), abs=0.45)
    assert found == pytest.approx(printed, abs=0.11)


@pytest.mark.parametrize(("column", "windward", "leeward", "roof"), LONG_SIDE)
def test_wind_onto_the_long_side(column, windward, leeward, roof):
    printed = WALLS[column] | roof
    assert pressures("across", column, windward, leeward) == pytest.approx(printed, abs=0.25)
    from_the_east = {zone: 0.49 * figure for zone, figure in printed.items()}
    assert pressures("reverse", column, windward, leeward) == pytest.approx(from_the_east, abs=0.15)


@pytest.mark.parametrize(
    ("direction", "lengths", "corner"),
    [
        ("along", dict(A=3, B=12, C=20, D=15, E=15, F=1.5, G=1.5, H=6, I=27.5), 3.75),
        ("across", dict(A=4, B=11, D=35, E=35, F=2, G=2, H=5.5, J=2, I=5.5), 5),
    ],
)
def test_the_sizes_of_the_zones(direction, lengths, corner):
    zones = {row["zone"]: row for row in rows(REPORT, f"wind.{direction}.pressures")}
    assert {zone: row["length"] for zone, row in zones.items()} == pytest.approx(lengths)
    assert zones["F"]["breadth"] == pytest.approx(corner)


def test_each_slope_takes_one_sign_at_a_time():
    signs = ("negative", "positive")
    cases = [(row["windward"], row["leeward"]) for row in rows(REPORT, "wind.across.cases")]
    assert cases == [(windward, leeward) for windward in signs for leeward in signs]


def test_the_shed_passes():
    assert REPORT.verdict == "pass"
