"""A column or a joint given by its basic fields alone, against a separate calculation."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

import paravent
from tests.projects import findings

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
SHEAR_FACTOR = {"4.6": 0.6, "4.8": 0.5, "5.6": 0.6, "5.8": 0.5, "6.8": 0.5, "8.8": 0.6, "10.9": 0.5}


def verdicts(**lists):
    report = paravent.check({"format": 1, "name": "t", **lists})
    return {key.split("@")[0]: each.verdict for key, each in findings(report).items()}


def verdict(holds):
    return "pass" if holds else "fail"


@settings(max_examples=40)
@given(
    area=st.integers(500, 6000),
    inertia=st.integers(40, 900),
    length=st.integers(300, 6000),
    curve=st.sampled_from(sorted(IMPERFECTION)),
    load=st.integers(0, 600),
)
def test_a_column_passes_up_to_its_buckling_resistance(area, inertia, length, curve, load):
    slenderness = length / math.sqrt(inertia * 1e4 / area) / (math.pi * math.sqrt(210000 / 355))
    phi = (1 + IMPERFECTION[curve] * (slenderness - 0.2) + slenderness**2) / 2
    chi = min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))
    column = {"id": "a", "curve": curve, "yield_strength": "355 MPa", "axial_load": f"{load} kN"}
    column |= {"area": f"{area} mm2", "inertia": f"{inertia} cm4"}
    column |= {"buckling_length": f"{length} mm"}
    expected = verdict(load * 1000 <= chi * area * 355)
    assert verdicts(columns=[column])["steel.column.stability"] == expected


@settings(max_examples=40)
@given(
    grade=st.sampled_from(sorted(SHEAR_FACTOR)),
    t=st.integers(3, 16),
    e1=st.integers(12, 70),
    e2=st.integers(12, 70),
    p1=st.none() | st.integers(25, 120),
    load=st.integers(1, 40),
)
def test_a_joint_passes_within_each_of_its_limits(grade, t, e1, e2, p1, load):
    millimetres = {"diameter": 12, "hole": 13, "plate_thickness": t, "e1": e1, "e2": e2, "p1": p1}
    joint = {name: f"{size} mm" for name, size in millimetres.items() if size}
    joint |= {"id": "a", "grade": grade, "stress_area": "84.3 mm2", "shear_per_bolt": f"{load} kN"}
    joint |= {"bolt_ultimate": "400 MPa", "plate_ultimate": "430 MPa"}
    room = min(e1 / 39, p1 / 39 - 0.25 if p1 else 1, 400 / 430)
    bearing = min(2.8 * e2 / 13 - 1.7, 2.5) * room * 430 * 12 * t / 1.25
    edges = min(e1, e2) >= 15.6 and max(e1, e2) <= 4 * t + 40
    found = verdicts(bolted_joints=[joint])
    assert found["steel.bolt.shear"] == verdict(load <= SHEAR_FACTOR[grade] * 0.4 * 84.3 / 1.25)
    assert found["steel.bolt.bearing"] == verdict(load * 1000 <= bearing)
    assert found["steel.bolt.spacing"] == verdict(edges and (not p1 or 28.6 <= p1 <= 14 * t))
