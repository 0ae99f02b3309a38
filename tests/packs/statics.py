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
            "framing": "trusses",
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

    def end_on(self, x, y, inner=False):
        """y is the distance from the gable."""
        area, e = self.spacing * self.width, min(self.width, 2 * self.height)
        from_eaves = min(x, self.width - x)
        if self.form == "hipped":
            zone = "L" if from_eaves < e / 10 and not inner else "M"
            return for_area(HIPPED[self.pitch][zone], area)
        table = ALONG[self.form, self.pitch]
        corner = "Fup" if "Fup" in table and x > self.width / 2 else "F"
        verge = corner if from_eaves < e / 4 else "G"
        return for_area(table[verge if y < e / 10 else "H" if y < e / 2 else "I"], area)

    def strips(self, inner=False, pressed=False):
        """For each wind direction, the external coefficient along the span."""
        start = min(self.width, 2 * self.height) / 10 if inner else 0
        across = slices(self.spacing, 60)
        found = [
            self.long_side,
            lambda x: sum(self.end_on(x, start + y, inner) for y, _ in across) / len(across),
        ]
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

    def truss_force(self, inner=False):
        s, span, o, og = self.spacing, self.width, self.overhang, self.gable_overhang
        slope = 1 + self.gradient**2 if self.form == "monopitch" else 1
        worst = slope * max(max(self.reactions(cpe)) for cpe in self.strips(inner))
        eaves = self.overhang_uplift(o) * o * (span + o / 2) / span
        weight, half = 0.9 * self.surface_mass * G, span / 2 + o
        force = 1.5 * QP * s * (worst + eaves) - weight * s * half
        if inner:
            return max(force, 0)
        if self.form == "hipped":
            return max(force, (1.5 * QP * worst / (span / 2) - weight) * half**2 / 2, 0)
        verge = slope * max(self.reactions(lambda x: self.end_on(x, 0)))
        beyond = self.overhang_uplift(og) * og * (s + og / 2) / s * half
        end = 1.5 * QP * ((verge + eaves) * s / 2 + beyond) - weight * (s / 2 + og) * half
        return max(force, end, 0)


def metres(value):
    return f"{value:.9f} m"
