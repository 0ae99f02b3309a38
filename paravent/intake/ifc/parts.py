"""The building's walls, slabs, roofs, windows and doors, as triangles in metres."""

import os
from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal

import ifcopenshell.geom
import numpy as np
import shapely
from ifcopenshell.util import element as elements

from paravent.intake.ifc.survey import Progress

Kind = Literal["wall", "slab", "roof", "window", "door", "terrain"]
Array = Any
"""A numpy array."""

_FRAMING = ("IfcBeam", "IfcMember", "IfcFastener", "IfcDiscreteAccessory", "IfcMechanicalFastener")


class Part:
    """One element, with the triangles of all its pieces: an array of shape (n, 3, 3)."""

    def __init__(self, kind: Kind, element: Any, triangles: Array) -> None:
        self.kind, self.element, self.triangles = kind, element, triangles
        self.points = triangles.reshape(-1, 3)
        self.low, self.high = self.points.min(axis=0), self.points.max(axis=0)

    @cached_property
    def _products(self) -> Array:
        corners = self.triangles
        return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])

    @cached_property
    def areas(self) -> Array:
        return np.linalg.norm(self._products, axis=1) / 2

    @cached_property
    def normals(self) -> Array:
        """Unit normals that never point down: programs do not all orient their faces."""
        unit = self._products / np.maximum(2 * self.areas, 1e-12)[:, None]
        return np.where(unit[:, 2:] < 0, -unit, unit)

    @cached_property
    def footprint(self) -> Any:
        """Its shadow on the ground, a centimetre wider so that a mere surface has one."""
        flat = self.triangles[:, :, :2]
        if len(flat) > 2000:
            return shapely.convex_hull(shapely.multipoints(flat.reshape(-1, 2))).buffer(0.01)
        shadows = shapely.convex_hull(shapely.multipoints(flat[self.areas > 1e-6]))
        return shapely.union_all(
            shapely.buffer(shadows, 0.01, quad_segs=1, cap_style="square", join_style="mitre")
        )


def kind_of(element: Any) -> Kind | None:
    """What an element is to the building. A piece of a wall, a roof or an opening is none."""
    whole = elements.get_aggregate(element)
    whole_kind = whole is not None and whole.is_a("IfcElement") and kind_of(whole)
    # A window or a door may be a piece of a curtain wall or of a roof.
    if whole_kind and (whole_kind in ("window", "door") or not _is_opening(element)):
        return None
    predefined = getattr(element, "PredefinedType", None)
    if _is_opening(element):
        return "window" if element.is_a("IfcWindow") else "door"
    if element.is_a("IfcWall") or element.is_a("IfcCurtainWall"):
        return "wall"
    if element.is_a("IfcRoof") or predefined in ("ROOF", "ROOFING"):
        return "roof"
    if element.is_a("IfcSite") or predefined == "TERRAIN":
        return "terrain"
    return "slab" if element.is_a("IfcSlab") else None


def _is_opening(element: Any) -> bool:
    return bool(element.is_a("IfcWindow") or element.is_a("IfcDoor"))


def _pieces(element: Any, kind: Kind) -> Iterator[Any]:
    if element.Representation:
        yield element
    for relation in () if kind == "terrain" else element.IsDecomposedBy:
        for each in relation.RelatedObjects:
            is_framing = kind == "roof" and any(map(each.is_a, _FRAMING))
            if not is_framing and not (_is_opening(each) and kind in ("wall", "roof", "slab")):
                yield from _pieces(each, kind)


def read_parts(model: Any, progress: Progress) -> tuple[list[Part], list[Any]]:
    """The parts, around an origin near them, and the elements whose shape cannot be read."""
    products = (*model.by_type("IfcElement"), *model.by_type("IfcSite"))
    wanted = [(each, kind) for each in products if (kind := kind_of(each))]
    pieces = {each.id(): _shaped(each, kind) for each, kind in wanted}
    meshes = _meshes(model, [piece for each in pieces.values() for piece in each], progress)
    origin = next((each[0, 0] * (1, 1, 0) for each in meshes.values()), 0)
    parts, unread = [], []
    for element, kind in wanted:
        own = [meshes[each.id()] for each in pieces[element.id()] if each.id() in meshes]
        if own:
            parts.append(Part(kind, element, np.concatenate(own) - origin))
        elif kind != "terrain" and (pieces[element.id()] or kind in ("window", "door")):
            unread.append(element)
    return parts, unread


def _shaped(element: Any, kind: Kind) -> list[Any]:
    """The pieces that have a shape. An opening with none has that of the hole that it fills."""
    holes = (each.RelatingOpeningElement for each in getattr(element, "FillsVoids", ()))
    return list(_pieces(element, kind)) or [each for each in holes if each.Representation]


def _meshes(model: Any, pieces: list[Any], progress: Progress) -> dict[int, Array]:
    settings: Any = ifcopenshell.geom.settings()
    # Walls and roofs without their holes are quicker to build, and close the building.
    settings.set("disable-opening-subtractions", True)
    settings.set("mesher-linear-deflection", 0.02)
    meshes: dict[int, Array] = {}
    if not pieces:
        return meshes
    shapes: Any = ifcopenshell.geom.iterator(settings, model, os.cpu_count() or 1, include=pieces)
    for done, shape in enumerate(shapes, 1):
        matrix = np.array(shape.transformation.matrix).reshape(4, 4)
        points = np.array(shape.geometry.verts).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
        faces = np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)
        if len(faces) and np.isfinite(points).all() and _has_area(points[faces]):
            meshes[shape.id] = points[faces]
        progress(done, len(pieces))
    return meshes


def _has_area(triangles: Array) -> bool:
    sides = triangles[:, 1:] - triangles[:, :1]
    return bool(np.abs(np.cross(sides[:, 0], sides[:, 1])).max() > 1e-6)
