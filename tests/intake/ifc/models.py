"""Small IFC models, built from boxes and prisms whose dimensions the tests choose."""

import math

import ifcopenshell.api.aggregate
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.project
import ifcopenshell.api.root
import ifcopenshell.api.spatial
import ifcopenshell.api.unit
import numpy as np
from ifcopenshell import api

WALL = 0.2
UNITS = {"m": 1, "mm": 0.001, "foot": 0.3048}


class Model:
    """Every figure is given in metres, in the building's own axes."""

    def __init__(self, schema="IFC4", unit="m", turn=0, offset=(0, 0, 0), name="Villa Corail"):
        self.file = file = api.project.create_file(schema)
        self.scale, self.offset = UNITS[unit], offset
        project = self._entity("IfcProject", "Project Name")
        length = (
            api.unit.add_conversion_based_unit(file, name=unit)
            if unit == "foot"
            else api.unit.add_si_unit(file, "LENGTHUNIT", "MILLI" if unit == "mm" else None)
        )
        project.UnitsInContext = file.createIfcUnitAssignment([length])
        self.context = api.context.add_context(file, "Model")
        self.axis = (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0.0)
        self.site = self._within(project, "IfcSite", "Default")
        self.add_building(name)

    def _entity(self, kind, name=None):
        return self.file.create_entity(kind, GlobalId=ifcopenshell.guid.new(), Name=name)

    def _within(self, whole, kind, name, level=0):
        entity, relation = self._entity(kind, name), self._entity("IfcRelAggregates")
        entity.ObjectPlacement, entity.CompositionType = self._placement(level), "ELEMENT"
        relation.RelatingObject, relation.RelatedObjects = whole, [entity]
        return entity

    def _point(self, point):
        return self.file.createIfcCartesianPoint([float(each) / self.scale for each in point])

    def _placement(self, level=0):
        file, origin = self.file, np.add(self.offset, (0, 0, level))
        up, axis = map(file.createIfcDirection, ((0.0, 0.0, 1.0), self.axis))
        return file.createIfcLocalPlacement(
            None, file.createIfcAxis2Placement3D(self._point(origin), up, axis)
        )

    def add_building(self, name):
        self.building = self._within(self.site, "IfcBuilding", name)
        self.add_storey("Niveau", 0)

    def add_storey(self, name, level, stated=True):
        self.storey = self._within(self.building, "IfcBuildingStorey", name, level)
        self.storey.Elevation = level / self.scale if stated else None

    def prism(self, kind, face, along, **attributes):
        """The solid that a flat face sweeps along a vector."""
        file, moved = self.file, [np.add(point, along) for point in face]
        near, far = list(map(self._point, face)), list(map(self._point, moved))
        sides = [(near[n - 1], far[n - 1], far[n], near[n])[::-1] for n in range(len(face))]
        bounds = (
            file.createIfcFaceOuterBound(file.createIfcPolyLoop(loop), True)
            for loop in (near[::-1], far, *sides)
        )
        shell = file.createIfcClosedShell([file.createIfcFace([each]) for each in bounds])
        body = file.createIfcShapeRepresentation(
            self.context, "Body", "Brep", [file.createIfcFacetedBrep(shell)]
        )
        element = self.site if kind == "IfcSite" else self._entity(kind)
        element.ObjectPlacement = self._placement()
        element.Representation = file.createIfcProductDefinitionShape(None, None, [body])
        for name, value in attributes.items():
            setattr(element, name, value)
        if kind != "IfcSite":
            relation = self._entity("IfcRelContainedInSpatialStructure")
            relation.RelatingStructure, relation.RelatedElements = self.storey, [element]
        return element

    def box(self, kind, x, y, z, **attributes):
        face = [(x[0], y[0], z[0]), (x[1], y[0], z[0]), (x[1], y[1], z[0]), (x[0], y[1], z[0])]
        return self.prism(kind, face, (0, 0, z[1] - z[0]), **attributes)

    def walls(self, x, y, z):
        for side in ((y[0], y[0] + WALL), (y[1] - WALL, y[1])):
            self.box("IfcWall", x, side, z)
        for side in ((x[0], x[0] + WALL), (x[1] - WALL, x[1])):
            self.box("IfcWall", side, y, z)

    def slope(self, *corners, kind="ROOF"):
        """A roof's slab under its upper face."""
        self.prism("IfcSlab", corners, (0, 0, -0.2), PredefinedType=kind)

    def opening(self, kind, x, y, sill, width, height, stated=None):
        """A window or a door in a wall that runs along x."""
        size = dict(zip(("OverallWidth", "OverallHeight"), stated or (), strict=False))
        size = {name: each / self.scale for name, each in size.items()}
        return self.box(kind, (x, x + width), (y + 0.05, y + 0.12), (sill, sill + height), **size)

    def content(self):
        return self.file.to_string().encode()


def house(form="duopitch", length=12, width=8, pitch=30, overhang=0.6, gable=0.3, **options):
    """Walls 3 m high, under a roof whose upper face meets their outer edge."""
    model = Model(**options)
    model.walls((0, length), (0, width), (0, 3))
    model.box("IfcSlab", (0, length), (0, width), (-0.2, 0))
    model.box("IfcWall", (WALL, length - WALL), (4, 4.1), (0, 2.6))
    model.opening("IfcDoor", 2, 3.95, 0, 0.8, 2)
    model.opening("IfcDoor", 1, 0, 0, 0.9, 2.15)
    for x in (3, 5):
        model.opening("IfcWindow", x, 0, 1, 1.2, 1.35)
    model.opening("IfcWindow", 3, width - WALL, 1, 1.2, 1.35)
    gradient = math.tan(math.radians(pitch))
    gable = overhang if form == "hipped" else gable
    (x0, x1), (y0, y1) = (-gable, length + gable), (-overhang, width + overhang)
    low, middle = 3 - overhang * gradient, width / 2
    top, inset = 3 + middle * gradient, middle + overhang if form == "hipped" else 0
    ridge = (x0 + inset, middle, top), (x1 - inset, middle, top)
    if form in ("duopitch", "hipped"):
        for y in (y0, y1):
            model.slope((x0, y, low), (x1, y, low), *dict.fromkeys(ridge[::-1]))
    if form == "hipped":
        for x, end in zip((x0, x1), ridge, strict=True):
            model.slope((x, y0, low), (x, y1, low), end)
    if form == "monopitch":
        high = 3 + y1 * gradient
        model.slope((x0, y0, low), (x1, y0, low), (x1, y1, high), (x0, y1, high))
    if form == "flat":
        model.slope((x0, y0, 3.2), (x1, y0, 3.2), (x1, y1, 3.2), (x0, y1, 3.2))
    return model
