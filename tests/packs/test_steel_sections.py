"""Named sections against a published table, and columns against a separate annex A.

`printed/steel-sections.csv` holds figures of eurocodepy's section tables, in cm. Its tubes are
hot-finished.
"""

import csv
import math
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paravent
from tests.projects import findings

with (Path(__file__).parent / "printed/steel-sections.csv").open(encoding="utf-8") as stream:
    TABLE = {row["section"]: row for row in csv.DictReader(stream)}
ROLLED = [name for name, row in TABLE.items() if row["curve_y"]]
IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49}
PROPERTIES = {
    "A": ("named.area", 1e4),
    "Av": ("named.shear_area", 1e4),
    "Iy": ("named.inertia", 1e8),
    "Wel_y": ("named.elastic_modulus", 1e6),
    "Wpl_y": ("named.plastic_modulus", 1e6),
    "Iz": ("named_across.inertia", 1e8),
    "Wel_z": ("named_across.elastic_modulus", 1e6),
    "Wpl_z": ("named_across.plastic_modulus", 1e6),
}


def check(**lists):
    return paravent.check({"format": 1, "name": "t", **lists})


@pytest.fixture(scope="module")
def calculated():
    columns = [{"id": f"c{n}", "section": s, "hot_finished": True} for n, s in enumerate(TABLE)]
    values = check(columns=columns).values
    return lambda name, key: values[f"columns.c{list(TABLE).index(name)}.{key}"].value


def test_every_property_is_the_published_one_within_its_rounding(calculated):
    for name, row in TABLE.items():
        printed = {key: float(row[key]) for key in PROPERTIES if row[key]}
        found = {key: calculated(name, PROPERTIES[key][0]) * PROPERTIES[key][1] for key in printed}
        assert found == pytest.approx(printed, rel=0.001 if name in ROLLED else 0.005), name


def test_every_rolled_section_has_its_published_curves(calculated):
    assert len(ROLLED) == 90
    for name in ROLLED:
        curves = [calculated(name, f"{axis}.curve") for axis in ("named", "named_across")]
        assert curves == [TABLE[name]["curve_y"], TABLE[name]["curve_z"]], name


def test_no_published_section_is_doubted_when_typed_nor_credited_with_too_much_shear(calculated):
    def typed(n, row, axis):
        moduli = {"elastic_modulus": row[f"Wel_{axis}"], "plastic_modulus": row[f"Wpl_{axis}"]}
        member = {"id": f"{axis}{n}", "inertia": f"{row[f'I{axis}']} cm4"}
        return member | {k: f"{v} cm3" for k, v in moduli.items()} | {"yield_strength": "235 MPa"}

    # Four decimals, since 8.489 could be read as thousands.
    rows = [
        (n, {key: f"{float(row[key]):.4f}" for key in PROPERTIES if row[key]})
        for n, row in enumerate(TABLE.values())
    ]
    columns = [
        typed(n, row, axis) | {"area": f"{row['A']} cm2", "other_inertia": f"{row[other]} cm4"}
        for n, row in rows
        for axis, other in (("y", "Iz"), ("z", "Iy"))
    ]
    report = check(beams=[typed(n, row, "y") for n, row in rows], columns=columns)
    assert {each.verdict for each in report.findings if each.clause.endswith(".section")} == {
        "pass"
    }
    for n, name in enumerate(TABLE):
        bound = report.values[f"beams.y{n}.least_shear_area"].value
        assert 1.5 * bound <= calculated(name, "named.shear_area"), name


def test_an_unknown_name_is_refused_with_the_nearest():
    with pytest.raises(paravent.ProjectError, match=r"IPE 200, IPE 220$"):
        check(beams=[{"id": "a", "section": "IPE 210"}])


def annex_a(row, length, share, bending):
    """Formulas 6.61 and 6.62 in kN and cm, for S235, a spread load and no lateral buckling."""
    figure = {key: float(row[key]) for key in PROPERTIES}
    squash = figure["A"] * 23.5
    critical, chi, w = {}, {}, {}
    for axis in "yz":
        critical[axis] = math.pi**2 * 21000 * figure[f"I{axis}"] / length**2
        slender = math.sqrt(squash / critical[axis])
        phi = (1 + IMPERFECTION[row[f"curve_{axis}"]] * (slender - 0.2) + slender**2) / 2
        chi[axis] = min(1, 1 / (phi + math.sqrt(phi**2 - slender**2)))
        w[axis] = min(figure[f"Wpl_{axis}"] / figure[f"Wel_{axis}"], 1.5)
    load = share * chi["z"] * squash
    mu = {a: (1 - load / critical[a]) / (1 - chi[a] * load / critical[a]) for a in "yz"}
    cm, most, npl = 1 + 0.03 * load / critical["y"], slender, load / squash
    cyy = 1 + (w["y"] - 1) * (2 - 1.6 / w["y"] * cm**2 * (most + most**2)) * npl
    czy = 1 + (w["y"] - 1) * (2 - 14 * cm**2 * most**2 / w["y"] ** 5) * npl
    root, amplified = 0.6 * math.sqrt(w["y"] / w["z"]), cm / (1 - load / critical["y"])
    kyy = amplified * mu["y"] / min(max(cyy, 1 / w["y"]), 1)
    kzy = amplified * mu["z"] / max(czy, root / w["y"]) * root
    return load, max(npl / chi["y"] + kyy * bending, npl / chi["z"] + kzy * bending)


@settings(max_examples=40)
@given(
    name=st.sampled_from(["IPE 120", "IPE 200", "HEA 160", "HEB 300", "HEM 200"]),
    length=st.integers(100, 900),
    share=st.floats(0.05, 0.95),
    bending=st.floats(0.05, 1),
)
def test_a_named_column_follows_annex_a_about_both_axes(name, length, share, bending):
    load, expected = annex_a(TABLE[name], length, share, bending)
    moment = bending * float(TABLE[name]["Wpl_y"]) * 0.235
    column = {"id": "a", "section": name, "yield_strength": "235 MPa", "moment_shape": "spread"}
    column |= {"buckling_length": f"{length} cm", "axial_load": f"{load:.4f} kN"}
    report = check(columns=[column | {"moment": f"{moment:.4f} kN.m"}])
    assert report.values["columns.a.interaction"].value == pytest.approx(expected, rel=0.003)


def test_a_beam_needs_only_its_name_grade_span_and_loads():
    beam = {"id": "a", "section": "RHS 120x80x4", "yield_strength": "235 MPa", "span": "3 m"}
    loads = {"design_load": "12 kN", "permanent_load": "2 kN", "variable_load": "6 kN"}
    found = findings(check(beams=[beam | loads]))
    assert {each.verdict for key, each in found.items() if key.startswith("steel.")} == {"pass"}
