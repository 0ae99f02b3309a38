"""A conforming house stops conforming, by the guard meant for it, under each hurried shortcut."""

import pytest

import paravent
from tests.projects import example

MEMBRANE = {"id": "m", "shape": "plane", "slope": "25 deg", "deck": "timber", "wadm": "9 kPa"}
CLIFF = {"kind": "cliff", "height": "60 m", "upwind_length": "100 m", "distance": "0 m"}


def edited(edits):
    """The house, with each path set, or removed for None. An element is named by its id."""
    project = example("house-from-plans")
    for path, value in edits.items():
        *steps, last = path.split(".")
        holder = project
        for step in steps:
            listed = isinstance(holder, list)
            holder = next(e for e in holder if e["id"] == step) if listed else holder[step]
        if value is not None:
            holder[last] = value
        elif isinstance(holder, list):
            holder[:] = [element for element in holder if element["id"] != last]
        else:
            del holder[last]
    return project


def open_clauses(project):
    findings = paravent.check(project).findings
    return {f.clause: f.verdict for f in findings if f.verdict in ("fail", "missing", "review")}


SHORTCUTS = [
    ("cyclone.exemption.credible", {"permit.filed": "2025-06-08"}),
    ("cyclone.exemption.credible", {"permit.kind": "none"}),
    ("cyclone.site.address", {"site.department": "972"}),
    ("cyclone.site.address", {"site.address": "Bourg, Rivière-Pilote"}),
    ("cyclone.category.loads", {"building.declared_category": "IV"}),
    ("cyclone.category.lowest", {"building.use": "other", "building.occupants": 250}),
    ("cyclone.site.orography", {"site.exposure_map": None}),
    ("cyclone.map.site", {"site.terrain": "0"}),
    ("cyclone.map.site", {"site.relief": CLIFF}),
    ("cyclone.map.site", {"site.relief": CLIFF, "site.terrain": None}),
    ("cyclone.map.profile", {"site.exposure_map.at_6m": 1.1, "site.terrain": None}),
    ("cyclone.roof.geometry", {"building.roof": None}),
    ("cyclone.roof.framing", {"building.roof.framing": "slab"}),
    (
        "cyclone.frame.carried",
        {"building.roof.framing": "other", "connections.fermes.carried_area": "1 m2"},
    ),
    ("cyclone.openings.described", {"openings": [], "connections": []}),
    ("cyclone.claddings.described", {"claddings": [], "connections.vis de bardage": None}),
    ("cyclone.claddings.described", {"claddings.bardage.corner_distance": "5 m"}),
    ("cyclone.canopy.covering", {"sheet_roofs.varangue": None}),
    ("cyclone.sheet.figures", {"sheet_roofs.toiture.area": "96 m2"}),
    ("cyclone.sheet.figures", {"sheet_roofs.toiture.resistance": "600 kPa"}),
    ("cyclone.cladding.figures", {"claddings.bardage.area": "30 m2"}),
    ("cyclone.canopy.figures", {"canopies.varangue.level": "1 m"}),
    (
        "cyclone.attachment.figures",
        {
            "attachments.chauffe-eau solaire.net_coefficient": 0.8,
            "connections.châssis du chauffe-eau.count": 3,
        },
    ),
    ("cyclone.opening.figures", {"openings.fenêtres.width": "12 cm"}),
    ("cyclone.opening.protection_data", {"openings.fenêtres.protection.resistance": "300 Pa"}),
    ("cyclone.opening.protection_data", {"openings.fenêtres.impact_test": {"perforated": True}}),
    ("cyclone.connection.figures", {"connections.vis de tôle.screw.pull_over": "250 kN"}),
    (
        "roofing.roof.shape",
        {"sheet_roofs": [], "connections": [], "membranes": [MEMBRANE | {"slope": "2 %"}]},
    ),
    ("roofing.works", {"membranes": [MEMBRANE | {"reroofing": True, "old_ballast": False}]}),
]


@pytest.mark.parametrize(("clause", "edits"), SHORTCUTS, ids=[each[0] for each in SHORTCUTS])
def test_a_shortcut_is_held_back_but_never_failed(clause, edits):
    assert open_clauses(edited(edits)).get(clause) in ("review", "missing")


@pytest.mark.parametrize(
    "edits",
    [
        {},
        {"site.address": "12 rue de la Martinique, 97139 Les Abymes, Guadeloupe"},
        {"building.declared_category": "III"},
        {"site.terrain": None},
        {"sheet_roofs.toiture.area": "1 m2"},
        {"openings.fenêtres.protection.porosity": None},
        {"openings.fenêtres.protection.porosity": "50 mm2/m2"},
    ],
    ids=lambda edits: "-".join(edits) or "as-given",
)
def test_what_changes_no_load_holds_nothing_back(edits):
    assert open_clauses(edited(edits)) == {}
