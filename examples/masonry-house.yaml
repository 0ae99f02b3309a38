# A fictitious house in Martinique: masonry walls, hipped rafters, a verandah and jalousies. It is written
# from its plans and its suppliers' data sheets alone. The rules list its joints, and `connections` gives
# each its product. `paravent specify` says what to order, and it conforms.
format: 1
name: Maison du Morne-Vert

permit:
  applicant: Particulier (exemple fictif)
  number: PC 972 000 26 00004
  kind: building_permit
  filed: 2026-06-08
works:
  kind: new

site:
  country: FR
  department: "972"
  terrain: IIIa
  exposure_map: {at_6m: 1.6, at_10m: 1.83}

building:
  use: house
  height: 4.8 m
  length: 12 m
  width: 7 m
  envelope: closed
  walls: masonry
  roof: {form: hipped, pitch: 28 deg, overhang: 0.4 m, surface_mass: 22 kg/m2,
         framing: rafters, spacing: 0.6 m, ridge_span: 2.5 m, wall_plate: false}

structure:
  design_pressure: 125 daN/m2
  reference: Note de calcul de la maçonnerie et de la charpente

sheet_roofs:
  - {id: toiture, span: 0.6 m, resistance: 600 daN/m2, uplift_deflection: L/200, deflection_pressure: 300 daN/m2}
  - {id: varangue, canopy: varangue, span: 0.6 m, resistance: 600 daN/m2, uplift_deflection: L/200,
     deflection_pressure: 300 daN/m2}
tile_roofs: []
claddings: []
attachments: []

canopies:
  - {id: varangue, continuous_with_roof: false, covers_essential_route: false, depth: 2.5 m, length: 9 m,
     level: 2.7 m, slope: 8 deg, posts: 4, rafter_spacing: 0.6 m, resistance: 250 daN/m2}

openings:
  - id: jalousies
    quantity: 7
    width: 1.2 m
    height: 1.2 m
    aev: A*2 E*4B V*A4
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
  - id: portes
    quantity: 2
    width: 1.4 m
    height: 2.15 m
    aev: A*2 E*4B V*A4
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

connections:
  - {id: screws-toiture, spacing: 25 cm, design_resistance: 200 daN}
  - {id: screws-toiture-edges, spacing: 25 cm, design_resistance: 200 daN}
  - {id: screws-varangue, spacing: 25 cm, design_resistance: 150 daN}
  - {id: purlins-toiture, characteristic_resistance: 4.5 kN}
  - {id: purlins-toiture-edges, characteristic_resistance: 4.5 kN}
  - {id: purlins-varangue, characteristic_resistance: 4.5 kN}
  - {id: heads, characteristic_resistance: 5.5 kN}
  - {id: heads-ends, per_joint: 2, characteristic_resistance: 10 kN}
  - {id: ridge, per_joint: 2, characteristic_resistance: 36 kN, anchorage_resistance: 25 kN}
  - {id: frame, per_joint: 2, characteristic_resistance: 7 kN, anchorage_resistance: 6 kN}
  - {id: frame-ends, per_joint: 2, characteristic_resistance: 18 kN, anchorage_resistance: 12 kN}
  - {id: ledger-varangue, count: 13, characteristic_resistance: 9 kN, partial_factor: 2}
  - {id: rafters-varangue, characteristic_resistance: 7 kN}
  - {id: post-heads-varangue, per_joint: 2, characteristic_resistance: 14 kN}
  - {id: post-bases-varangue, characteristic_resistance: 28 kN, anchorage_resistance: 16 kN}
  - {id: opening-jalousies, count: 8, characteristic_resistance: 3 kN, partial_factor: 2.5}
  - {id: shutter-jalousies, count: 6, design_resistance: 200 daN}
  - {id: opening-portes, count: 14, characteristic_resistance: 3 kN, partial_factor: 2.5}
  - {id: shutter-portes, count: 8, design_resistance: 200 daN}
