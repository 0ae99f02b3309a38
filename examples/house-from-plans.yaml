# A fictitious house in Guadeloupe, written from its plans and its suppliers' data sheets alone: no
# force and no coefficient is typed. `paravent specify` says what to order, and it conforms.
format: 1
name: Maison des Grands-Fonds

permit:
  applicant: Particulier (exemple fictif)
  number: PC 971 000 26 00003
  kind: building_permit
  filed: 2026-06-08
works:
  kind: new

site:
  country: FR
  department: "971"
  terrain: IIIa
  exposure_map: {at_6m: 1.6, at_10m: 1.83}

building:
  use: house
  height: 5 m
  length: 12 m
  width: 8 m
  envelope: closed
  walls: timber
  roof: {form: hipped, pitch: 25 deg, framing: trusses, wall_plate: false, overhang: 0.5 m, surface_mass: 20 kg/m2}

structure:
  light: true
  mass: 6 t
  design_pressure: 145 daN/m2
  reference: Note de calcul de l'ossature bois

sheet_roofs:
  - {id: toiture, span: 0.8 m, resistance: 600 daN/m2, uplift_deflection: L/200, deflection_pressure: 300 daN/m2}
  - {id: varangue, canopy: varangue, span: 0.8 m, resistance: 600 daN/m2, uplift_deflection: L/200,
     deflection_pressure: 300 daN/m2}
tile_roofs: []

claddings:
  - {id: bardage, span: 0.6 m, resistance: 450 daN/m2, impact_resistant: true, impact_reference: Rapport d'essai B-01}

canopies:
  - {id: varangue, continuous_with_roof: false, covers_essential_route: false, depth: 2.5 m, length: 12 m,
     level: 2.7 m, slope: 8 deg, posts: 5, resistance: 250 daN/m2}

attachments:
  - {id: chauffe-eau solaire, area: 2.2 m2, surface_mass: 45 kg/m2, resistance: 600 daN/m2}

openings:
  - id: fenêtres
    quantity: 8
    width: 1.2 m
    height: 1.35 m
    aev: A*3 E*7B V*A4
    reinforced: false
    protection: {gap: 10 cm, porosity: 1 %}
    removable: none
    impact_proof: solid_shutter
    shutter:
      reference: Plan du menuisier V-01
      material: timber
      board_thickness: 27 mm
      inner_brace_thickness: 27 mm
      outer_brace_thickness: 3 mm
      rustproof: true
      brace_spacing: 0.8 m
      brace_edge_distance: 20 cm
      fixing_load: 200 daN
  - id: portes-fenêtres
    quantity: 2
    width: 1.8 m
    height: 2.15 m
    aev: A*3 E*5B V*C4
    reinforced: false
    protection: {gap: 10 cm, porosity: 1 %}
    removable: none
    impact_proof: solid_shutter
    shutter:
      reference: Plan du menuisier V-02
      material: timber
      board_thickness: 27 mm
      inner_brace_thickness: 27 mm
      outer_brace_thickness: 3 mm
      rustproof: true
      brace_spacing: 0.8 m
      brace_edge_distance: 20 cm
      fixing_load: 200 daN

connections:
  - {id: vis de tôle, kind: sheet_to_frame, spacing: 25 cm,
     screw: {diameter: 6.3 mm, penetration: 55 mm, timber: C24, pull_over: 250 daN}}
  - {id: pannes, kind: purlin_to_frame, sheet_roof: toiture, spacing: 0.9 m, characteristic_resistance: 8.5 kN}
  - {id: pannes de la varangue, kind: purlin_to_frame, canopy: varangue, spacing: 1.5 m,
     characteristic_resistance: 8.5 kN}
  - {id: fermes, kind: frame_to_structure, spacing: 0.9 m, characteristic_resistance: 60 kN}
  - {id: frame, characteristic_resistance: 26 kN}
  - {id: ancrages de l'ossature, kind: light_structure_to_foundation, spacing: 1.2 m, design_resistance: 46 kN}
  - {id: anchors, spacing: 1.2 m, design_resistance: 28 kN}
  - {id: muralière, kind: canopy_to_building, canopy: varangue, count: 13, characteristic_resistance: 9 kN}
  - {id: pieds de poteaux, kind: light_structure_to_foundation, canopy: varangue, characteristic_resistance: 28 kN,
     anchorage_resistance: 16 kN}
  - {id: rafters-varangue, characteristic_resistance: 10 kN}
  - {id: post-heads-varangue, characteristic_resistance: 28 kN}
  - {id: pattes des fenêtres, kind: opening_to_support, opening: fenêtres, count: 8, design_resistance: 120 daN}
  - {id: pattes des portes-fenêtres, kind: opening_to_support, opening: portes-fenêtres, count: 16,
     design_resistance: 120 daN}
  - {id: vis de bardage, kind: cladding_to_support, spacing: 30 cm, design_resistance: 130 daN}
  - {id: châssis du chauffe-eau, kind: attachment_to_support, count: 6, design_resistance: 500 daN}
