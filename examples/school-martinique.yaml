# A fictitious primary school in Martinique: complete, and conforming.
format: 1
name: École primaire des Flamboyants

permit:
  applicant: Commune (exemple fictif)
  number: PC 972 000 26 00001
  kind: building_permit
  filed: 2026-03-02
works:
  kind: new

site:
  country: FR
  department: "972"
  address: Quartier des Flamboyants
  terrain: IIIa
  exposure_map: {at_6m: 1.85, at_10m: 2.1}

building:
  use: school
  occupants: 240
  declared_category: III
  height: 8,5 m
  length: 42 m
  width: 12 m
  envelope: closed
  walls: concrete
  roof: {form: duopitch, pitch: 15 deg, framing: trusses, overhang: 0 m, gable_overhang: 0 m, surface_mass: 25 kg/m2}

structure:
  design_pressure: 1,6 kPa
  reference: Note de calcul NDC-01, indice B
  light: false

sheet_roofs:
  - {id: classes-courant, place: field, span: 1.2 m, uplift_deflection: 8 mm, deflection_pressure: 2 kPa,
     net_coefficient: 1.4, resistance: 4.2 kPa}
  - {id: classes-rives, span: 0.8 m, uplift_deflection: 5 mm, deflection_pressure: 3 kPa,
     net_coefficient: 2.3, resistance: 6.4 kPa}
  - {id: preau, canopy: preau, span: 1 m, uplift_deflection: 7 mm, deflection_pressure: 2.3 kPa,
     net_coefficient: 2, resistance: 4.8 kPa}
  - {id: coursive, canopy: coursive, span: 0.8 m, uplift_deflection: 4 mm, deflection_pressure: 3 kPa,
     resistance: 6.4 kPa}

tile_roofs: []

membranes:
  - id: terrasse-sanitaires
    shape: plane
    slope: 2 %
    deck: concrete
    wadm_field: 2500 Pa
    wadm_edge: 4500 Pa
    wadm_corner: 6000 Pa

canopies:
  - {id: preau, continuous_with_roof: false, covers_essential_route: false, net_coefficient: 2, resistance: 4.2 kPa,
     depth: 6 m, level: 3.4 m, slope: 5 deg, length: 12 m, posts: 5, rafter_spacing: 0.9 m}
  - {id: coursive, continuous_with_roof: true, covers_essential_route: true, net_coefficient: 2.5, resistance: 6.5 kPa,
     depth: 1.8 m, level: 6.6 m, slope: 10 deg, length: 42 m, posts: 15, rafter_spacing: 0.9 m}

openings:
  - id: fenetres-classes
    quantity: 16
    width: 1.4 m
    height: 1.2 m
    resistance: 1800 Pa
    air_class: 3
    reinforced: false
    protection: {gap: 6 cm, porosity: 100 mm2/m2, resistance: 2600 Pa}
    removable: none
    impact_test:
      reference: Rapport d'essai CH-01
      tested: protection
      speed: 15 m/s
      projectile: {sawn_pine: true, mass: 4.05 kg, density: 540 kg/m3, thickness: 4 cm, width: 9 cm}
      glazed: false
      at_flexible_point: true
      at_stiff_point: true
      perforated: false
      debris_behind: false
      deformation: 3 cm
      carries_pressure: true
  - id: fenetres-bureaux
    quantity: 4
    width: 1.2 m
    height: 1.2 m
    resistance: 2400 Pa
    air_class: 3
    reinforced: false
    protection: none
    impact_test:
      reference: Rapport d'essai CH-02
      tested: opening
      speed: 15 m/s
      projectile: {sawn_pine: true, mass: 4.05 kg, density: 540 kg/m3, thickness: 4 cm, width: 9 cm}
      glazed: true
      on_glazing: 2
      on_frame: 2
      perforated: false
      debris_behind: false
  - id: portes-classes
    quantity: 8
    width: 0.9 m
    height: 2.15 m
    resistance: 2700 Pa
    air_class: 2
    reinforced: false
    protection: none
    impact_test:
      reference: Rapport d'essai CH-03
      tested: opening
      speed: 15 m/s
      projectile: {sawn_pine: true, mass: 4.05 kg, density: 540 kg/m3, thickness: 4 cm, width: 9 cm}
      glazed: false
      at_flexible_point: true
      at_stiff_point: true
      perforated: false
      debris_behind: false
  - id: porte-entree
    quantity: 1
    width: 1.8 m
    height: 2.15 m
    resistance: 1800 Pa
    air_class: 2
    reinforced: true
    reinforcement_resistance: 3000 Pa
    protection: none
    removable:
      reference: Notice de pose des barres
      by_occupant: true
      reachable_outside: true
      accessible_dwelling: false
      work_at_height: false
      heaviest_part: 7 kg
      span: 1.8 m
      deflection: 12 mm
    impact_test:
      reference: Rapport d'essai CH-04
      tested: opening
      speed: 15 m/s
      projectile: {sawn_pine: true, mass: 4.05 kg, density: 540 kg/m3, thickness: 4 cm, width: 9 cm}
      glazed: false
      at_flexible_point: true
      at_stiff_point: true
      perforated: false
      debris_behind: false
  - id: jalousies-sanitaires
    quantity: 4
    width: 0.9 m
    height: 0.9 m
    resistance: 2400 Pa
    air_class: none
    reinforced: false
    protection: {gap: 8 cm, porosity: 12 %}
    removable:
      reference: Notice de pose des panneaux
      by_occupant: true
      reachable_outside: true
      accessible_dwelling: false
      work_at_height: false
      heaviest_part: 5 kg
    impact_proof: louvred_shutter
    shutter:
      reference: Plan de détail MEN-05
      material: timber
      frame_thickness: 35 mm
      louvre_thickness: 22 mm
      louvre_height: 0.9 m
      louvre_width: 0.45 m
      fixing_load: 200 daN
      temporary_protection: true
  - id: fenetres-cantine
    quantity: 6
    width: 1.4 m
    height: 1.2 m
    resistance: 1500 Pa
    air_class: 2
    reinforced: false
    protection: {gap: 7 cm, porosity: 300 mm2/m2, resistance: 2800 Pa}
    removable: none
    impact_proof: solid_shutter
    shutter:
      reference: Plan de détail MEN-06
      material: timber
      board_thickness: 27 mm
      inner_brace_thickness: 27 mm
      outer_brace_thickness: 3 mm
      rustproof: true
      brace_spacing: 0.8 m
      brace_edge_distance: 20 cm
      fixing_load: 200 daN
  - id: baie-bibliotheque
    quantity: 1
    width: 3 m
    height: 2.1 m
    resistance: 2400 Pa
    air_class: 4
    reinforced: false
    protection: {gap: 12 cm, porosity: 0.5 %}
    removable: none
    impact_proof: roller_shutter
    shutter:
      reference: Fiche du volet VR-07
      material: aluminium
      height: 2.1 m
      width: 3 m
      brace_lines: 2
      storm_hooks: true

claddings:
  - {id: pignon-est, span: 0.6 m, resistance: 4.6 kPa, impact_resistant: true,
     impact_reference: Rapport d'essai CH-08}
  - {id: pignon-ouest, span: 0.6 m, resistance: 4.6 kPa, impact_resistant: true,
     impact_reference: Rapport d'essai CH-08}

attachments:
  - {id: panneaux-solaires, area: 1.9 m2, surface_mass: 12 kg/m2, resistance: 5.4 kPa}
  - {id: chauffe-eau, area: 2.4 m2, surface_mass: 45 kg/m2, resistance: 5.4 kPa}
  - {id: brise-soleil, area: 3 m2, surface_mass: 9 kg/m2, resistance: 5.5 kPa}

connections:
  - {id: fermes, kind: frame_to_structure, spacing: 0.9 m, design_effect: 24 kN, design_resistance: 42 kN}
  - {id: pannes-pignon, kind: frame_to_structure, carried_area: 1.2 m2, design_effect: 6.5 kN, design_resistance: 12 kN}
  - {id: pannes, kind: purlin_to_frame, spacing: 0.9 m, characteristic_resistance: 12 kN}
  - {id: toles-courant, kind: sheet_to_frame, place: field, spacing: 20 cm, design_effect: 0.95 kN, design_resistance: 1.9 kN}
  - {id: toles-rives, kind: sheet_to_frame, spacing: 20 cm, design_effect: 1.05 kN, design_resistance: 1.9 kN}
  - {id: preau, kind: canopy_to_building, canopy: preau, count: 13, design_effect: 14 kN, design_resistance: 26 kN}
  - {id: coursive, kind: canopy_to_building, canopy: coursive, count: 48, design_resistance: 12 kN}
  - {id: poteaux-preau, kind: light_structure_to_foundation, canopy: preau, design_resistance: 60 kN}
  - {id: poteaux-coursive, kind: light_structure_to_foundation, canopy: coursive, design_resistance: 32 kN}
  - {id: rafters-preau, design_resistance: 18 kN}
  - {id: rafters-coursive, design_resistance: 8 kN}
  - {id: post-heads-preau, design_resistance: 60 kN}
  - {id: post-heads-coursive, design_resistance: 32 kN}
  - {id: fenetres, kind: opening_to_support, count: 18, design_effect: 1.1 kN, design_resistance: 2 kN}
  - {id: portes, kind: opening_to_support, count: 16, design_effect: 1.2 kN, design_resistance: 2.4 kN}
  - {id: bardage, kind: cladding_to_support, spacing: 25 cm, design_effect: 0.7 kN, design_resistance: 1.3 kN}
  - {id: rails-solaires, kind: attachment_to_support, count: 10, design_effect: 1.9 kN, design_resistance: 3.4 kN}
  - {id: chauffe-eau, kind: attachment_to_support, count: 8, design_effect: 2.2 kN, design_resistance: 4.4 kN}
