"""A house's plans and data sheets, as the answers that a contractor would give."""

# Each screen has a label to pick, or its fields in order, or the rows of its list.
ROOF = {
    "commune": "Le Gosier",
    "project": "Une maison individuelle neuve",
    "terrain": "IIIa",
    "relief": "Plat alentour",
    "sizes": ["12", "8", "5m20"],
    "roof_form": "Deux versants",
    "pitch": ["25"],
    "covering": "Des tôles, sur pannes et fermes",
    "overhang": ["50 cm"],
    "envelope": "Fermé",
    "purlin_spacing": ["0,8"],
    "truss_spacing": ["0,9"],
    "screw_spacing": ["25 cm"],
}
PARTS = {
    "opening_list": [["fenêtres", "1,2", "1,35", "8"], ["portes", "1,8", "2,15", "2"]],
    "roof_windows": "Non",
    "protection": "Des volets pleins en bois",
    "protection_fit": ["10 cm", "1 %"],
    "reinforcement": ["Non", "Non"],
    "lug_count": ["8", "16"],
    "walls": "En béton ou en maçonnerie",
    "masses": [],
    "cladding_list": [],
    "canopy_list": [["varangue", "12", "2,5", "2,7", "8", "5"]],
    "canopy_link": "Fixé au mur",
    "canopy_route": "Non",
    "canopy_purlins": ["0,8"],
    "canopy_rafters": ["1,5"],
    "ledger_count": ["13"],
    "attachment_list": [],
}
PRODUCTS = {
    "air_class": "Classe 3",
    "sheet_product": ["700 daN/m2", "L/200", "350 daN/m2"],
    "screw_product": ["6,3 mm", "65 mm", "C24", "280 daN"],
    "connector_product": ["70 kN"],
    "opening_product": ["A*3 E*7B V*C5"],
    "shutter_boards": ["Plan du menuisier V-01", "27 mm", "200 daN"],
    "shutter_braces": ["27 mm", "3 mm", "Oui", "0,8 m", "20 cm"],
    "lug_product": ["150 daN"],
    "calculation_note": ["160 daN/m2", "Note de calcul 26-114"],
    "canopy_note": ["250 daN/m2"],
    "applicant": [],
}
HOUSE = ROOF | PARTS | PRODUCTS
