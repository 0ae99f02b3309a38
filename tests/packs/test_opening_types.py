"""An opening's type, in the findings and in the schedule."""

import pytest
import yaml

import paravent
from paravent.cli import main
from tests.projects import example, findings


def house_with(**opening):
    project = example("house-from-plans")
    project["openings"].append({"id": "x", "width": "2 m", "height": "2 m", **opening})
    return project


@pytest.mark.parametrize(
    ("opening", "classed"),
    [
        ({"type": "fenêtre"}, True),
        ({"type": "porte sectionnelle"}, False),
        ({"id": "Porte de garage"}, False),
        ({"id": "fenêtre du garage"}, True),
    ],
)
def test_a_garage_door_is_ordered_by_pressure_alone(opening, classed, tmp_path, capsys):
    project = house_with(reinforced=False, protection="none", **opening)
    del project["openings"][:-1], project["connections"]
    (tmp_path / "p.yaml").write_text(yaml.safe_dump(project))
    main(["specify", str(tmp_path / "p.yaml"), "--lang", "en"])
    said = " ".join(capsys.readouterr().out.split())
    assert "Wind resistance" in said
    assert ("EN 12210" in said) == classed


def test_a_roof_window_takes_the_roof_s_pressure():
    typed, placed, wall = (
        findings(paravent.check(house_with(resistance="9 kPa", **each)))[
            "cyclone.opening.pressure@openings.x"
        ].demand.value
        for each in ({"type": "lanterneau"}, {"in_roof": True}, {})
    )
    assert typed == placed > wall
