"""A separate calculation of the load path, by summing slices, and the houses that it is made for.

The coefficients are the article's printed ones (tableaux 7 to 11 and 13), as (cpe,10, cpe,1).
Nothing here comes from the packs.
"""

import math
from dataclasses import dataclass

G, CPI = 9.81, 0.2
QP = 2 * 0.5 * 1.225 * 35**2
"""Martinique, category II, with a map that reads 2 at every height."""

# fmt: off
RISING = {
    15: {"F": (-0.9, -2.0), "G": (-0.8, -1.5), "H": (-0.3, -0.3)},
    30: {"F": (-0.5, -1.5), "G": (-0.5, -1.5), "H": (-0.2, -0.2)},
    45: {"F": (0, 0), "G": (0, 0), "H": (0, 0)},
    60: {"F": (0.7, 0.7), "G": (0.7, 0.7), "H": (0.7, 0.7)},
}
PRESSED = {
    15: {"F": 0.2, "G": 0.2, "H": 0.2},
    30: {"F": 0.7, "G": 0.7, "H": 0.4},
    45: {"F": 0.7, "G": 0.7, "H": 0.6},
    60: {"F": 0.7, "G": 0.7, "H": 0.7},
}
FALLING = {
    15: {"F": (-2.5, -2.8), "G": (-1.3, -2.0), "H": (-0.9, -1.2)},
    30: {"F": (-1.1, -2.3), "G": (-0.8, -1.5), "H": (-0.8, -0.8)},
    45: {"F": (-0.6, -1.3), "G": (-0.5, -0.5), "H": (-0.7, -0.7)},
}
LEE = {
    15: {"I": (-0.4, -0.4), "J": (-1.0, -1.5)},
    30: {"I": (-0.4, -0.4), "J": (-0.5, -0.5)},
    45: {"I": (-0.2, -0.2), "J": (-0.3, -0.3)},
    60: {"I": (-0.2, -0.2), "J": (-0.3, -0.3)},
}
HIPPED = {
    15: {"I": (-0.5, -0.5), "K": (-1.2, -2.0), "L": (-1.4, -2.0), "M": (-0.6, -1.2)},
    30: {"I": (-0.4, -0.4), "K": (-0.5, -0.5), "L": (-1.4, -2.0), "M": (-0.8, -1.2)},
    45: {"I": (-0.3, -0.3), "K": (-0.3, -0.3), "L": (-1.3, -2.0), "M": (-0.8, -1.2)},
    60: {"I": (-0.3, -0.3), "K": (-0.3, -0.3), "L": (-1.2, -2.0), "M": (-0.4, -0.4)},
}
FLAT = {"F": (-1.8, -2.5), "G": (-1.2, -2.0), "H": (-0.7, -1.2), "I": (-0.2, -0.2)}
ALONG = {
    ("flat", 0): FLAT,
    ("duopitch", 15): {"F": (-1.3, -2.0), "G": (-1.3, -2.0), "H": (-0.6, -1.2), "I": (-0.5, -0.5)},
    ("duopitch", 30): {"F": (-1.1, -1.5), "G": (-1.4, -2.0), "H": (-0.8, -1.2), "I": (-0.5, -0.5)},
    ("duopitch", 45): {"F": (-1.1, -1.5), "G": (-1.4, -2.0), "H": (-0.9, -1.2), "I": (-0.5, -0.5)},
    ("duopitch", 60): {"F": (-1.1, -1.5), "G": (-1.2, -2.0), "H": (-0.8, -1.0), "I": (-0.5, -0.5)},
    ("monopitch", 15): {"Fup": (-2.4, -2.9), "F": (-1.6, -2.4), "G": (-1.9, -2.5),
                        "H": (-0.8, -1.2), "I": (-0.7, -1.2)},
    ("monopitch", 30): {"Fup": (-2.1, -2.9), "F": (-1.3, -2.0), "G": (-1.5, -2.0),
                        "H": (-1.0, -1.3), "I": (-0.8, -1.2)},
    ("monopitch", 45): {"Fup": (-1.5, -2.4), "F": (-1.3, -2.0), "G": (-1.4, -2.0),
                        "H": (-1.0, -1.3), "I": (-0.9, -1.2)},
}
# fmt: on
ROOFS = [*ALONG, *(("hipped", pitch) for pitch in HIPPED)]


def for_area(pair, area):
    large, small = pair
    return small + (large - small) * min(max(math.log10(area), 0), 1)


def slices(length, count):
    return [((index + 0.5) * length / count, length / count) for index in range(count)]


@dataclass(frozen=True)
class House:
    form: str
    pitch: float
    width: float = 8
    length: float = 14
    eaves: float = 3
    spacing: float = 1.2
    overhang: float = 0.5
    gable_overhang: float = 0.3
    surface_mass: float = 20
    exposure: float = 2
    framing: str = "trusses"
    ridge_span: float = 3

    @property
    def gradient(self):
        return math.tan(math.radians(self.pitch))

    @property
    def height(self):
        return self.eaves + self.gradient * self.width / (1 if self.form == "monopitch" else 2)

    def level(self, x):
        """The roof's level and its gradient, at x from the front wall."""
        if self.form == "monopitch" or x < self.width / 2:
            return self.eaves + self.gradient * x, self.gradient
        return self.eaves + self.gradient * (self.width - x), -self.gradient

    def project(self, *connections, **lists):
        roof = {
            "form": self.form,
            "pitch": f"{self.pitch} deg",
            "framing": self.framing,
            "ridge_span": metres(self.ridge_span) if self.framing == "rafters" else None,
            "overhang": metres(self.overhang),
            "gable_overhang": None if self.form == "hipped" else metres(self.gable_overhang),
            "surface_mass": f"{self.surface_mass:.6f} kg/m2",
        }
        sizes = {name: metres(getattr(self, name)) for name in ("height", "length", "width")}
        exposure = dict.fromkeys(("at_6m", "at_10m", "at_15m", "at_20m"), self.exposure)
        empty = ("sheet_roofs", "tile_roofs", "openings", "canopies", "claddings", "attachments")
        return {
            "format": 1,
            "name": "Maison",
            "permit": {"kind": "building_permit", "filed": "2026-04-14"},
            "works": {"kind": "new"},
            "site": {"department": "972", "exposure_map": exposure},
            "building": {"use": "house", "envelope": "closed", "roof": roof, **sizes},
            **{name: [] for name in empty},
            "connections": list(connections),
            **lists,
        }

    def built(self, *connections, walls="masonry", wall_plate=False, **lists):
        """The project of a house that leaves its joints to the rules."""
        project = self.project(*connections, **lists)
        project["building"]["walls"] = walls
        project["building"]["roof"] |= {"spacing": metres(self.spacing), "wall_plate": wall_plate}
        return project

    def trusses(self, **more):
        return {"id": "t", "kind": "frame_to_structure", "spacing": metres(self.spacing), **more}

    # External coefficients on the strip of one truss, at x along its span

    def long_side(self, x, reverse=False, pressed=False):
        area, e = self.spacing * self.width, min(self.length, 2 * self.height)
        x = self.width - x if reverse else x
        if self.form == "flat":
            return for_area(FLAT["F" if x < e / 10 else "H" if x < e / 2 else "I"], area)
        if self.form != "monopitch" and x > self.width / 2:
            table, ridge = (HIPPED, "K") if self.form == "hipped" else (LEE, "J")
            return for_area(table[self.pitch][ridge if x < self.width / 2 + e / 10 else "I"], area)
        zones = "FG" if x < e / 10 else "H"
        if pressed:
            return max(PRESSED[self.pitch][zone] for zone in zones)
        table = FALLING if reverse else RISING
        return min(for_area(table[self.pitch][zone], area) for zone in zones)

    def end_on(self, zone, area):
        """The suction of a zone with wind onto the gable or the hip; F is the worst at the edge."""
        if self.form == "hipped":
            table = RISING[self.pitch] | HIPPED[self.pitch]
        else:
            table = ALONG[self.form, self.pitch]
        zones = [each for each in ("F", "Fup", "G") if each in table] if zone == "F" else [zone]
        return max(-for_area(table[each], area) for each in zones)

    def strips(self, pressed=False):
        """For each wind onto a long side, the external coefficient along the span."""
        found = [self.long_side]
        if self.form == "monopitch":
            found.append(lambda x: self.long_side(x, reverse=True))
        if pressed and self.pitch:
            found.append(lambda x: self.long_side(x, pressed=True))
        return found

    def reactions(self, cpe, horizontal=False, count=400):
        """At both ends, per metre of strip and per unit of qp."""
        total = moment = 0
        for x, dx in slices(self.width, count):
            lift, (level, gradient) = (CPI - cpe(x)) * dx, self.level(x)
            total += lift
            moment += lift * (x + (gradient * (level - self.eaves) if horizontal else 0))
        return total - moment / self.width, moment / self.width

    def overhang_uplift(self, depth):
        slenderness = min(max(self.eaves / depth, 1), 3.5) if depth else 0
        return 2 + 0.5 * (slenderness - 1) / 2.5 if depth else 0


def metres(value):
    return f"{value:.9f} m"
