# A fictitious house on the Guadeloupe coast. It fails: the roof sheet lifts too far, the bay is
# too weak, and the trusses' anchors have no overstrength.
format: 1
name: Maison de l'anse

permit:
  applicant: Particulier (exemple fictif)
  number: PC 971 000 26 00002
  kind: building_permit
  filed: 2026-04-14
works:
  kind: new

site:
  country: FR
  department: "971"
  terrain: II
  exposure_map: {at_6m: 2.4, at_10m: 2.64}

building:
  use: house
  declared_category: II
  height: 5,5 m
  length: 13 m
  width: 9 m
  envelope: closed
  roof: {form: duopitch, pitch: 30 deg, framing: trusses, overhang: 0 m, gable_overhang: 0 m}

structure:
  design_pressure: 2,2 kPa
  reference: Note de calcul de la charpente
  light: false

sheet_roofs:
  - {id: toiture, span: 1.2 m, uplift_deflection: 13 mm, deflection_pressure: 467 daN/m2,
     net_coefficient: 2.2, resistance: 7.5 kPa}
tile_roofs: []
canopies: []
claddings: []
attachments: []

openings:
  - id: baie-sejour
    width: 2.4 m
    height: 2.15 m
    resistance: 1800 Pa
    air_class: 3
    reinforced: false
    protection: none
    impact_test:
      reference: Rapport d'essai du fabricant
      tested: opening
      speed: 15 m/s
      projectile: {sawn_pine: true, mass: 4 kg, density: 540 kg/m3, thickness: 4 cm, width: 9 cm}
      glazed: true
      on_glazing: 2
      on_frame: 2
      perforated: false
      debris_behind: false

connections:
  - {id: fermes, kind: frame_to_structure, spacing: 0.8 m, design_effect: 19.5 kN, design_resistance: 22 kN}
  - {id: pannes, kind: purlin_to_frame, spacing: 0.8 m, characteristic_resistance: 14 kN}
  - {id: toles, kind: sheet_to_frame, spacing: 12 cm, design_effect: 1.1 kN, design_resistance: 1.9 kN}
  - {id: baie, kind: opening_to_support, count: 16, design_effect: 1.3 kN, design_resistance: 2.4 kN}
