# A steel shelter set down by crane in Norway, from the raw data of its calculation note (2019).
# The note finds everything in order. It is not: the roof sheet fails once the snow is factored,
# the roof joint's bolts are too far apart, and the post is at 1.11, not 0.89.
format: 1
name: Abri Nomad

site:
  country: NO
  municipality: Lenvik
  altitude: 250 m # the note says 100 m, and calculates at 250 m
  terrain: "0"
  # What the shelter was designed for, to be held against the site. The snow on the structure
  # follows the municipality. So does the wind, once basic_wind_speed is removed.
  ground_snow_load: 700 daN/m2
  basic_wind_speed: 30 m/s
  wind_annex: FR

building:
  height: 2.912 m
  length: 6.042 m
  width: 2.402 m
  roof: {form: flat}
  snow: {exposure: normal, thermal_factor: 1}
  # From the NV 65 rules, with the door open.
  pressure_coefficients:
    {windward: 0.8, leeward: -0.5, roof: -0.48, internal_max: 0.8, internal_min: -0.5}

# The note takes every post and beam as pinned at both ends. It does not check the bracing.
structure: {system: braced}

loads:
  mass: 2412.7 kg
  imposed: 0 kN/m2
  snow_factors: lowland # as in the note; EN 1990 has higher ones for Norway
  anchored: true
  seismic_category: I

# The roof. The rest of the mass goes to the walls.
parts:
  - {id: couverture, face: roof, area: 14.51 m2, surface_mass: 5.86 kg/m2}
  - {id: rives-longues, face: roof, count: 2, length: 6.042 m, line_mass: 11.7 kg/m}
  - {id: grande-traverse, face: roof, length: 6.042 m, line_mass: 9.0 kg/m}
  - {id: rives-courtes, face: roof, count: 2, length: 2.402 m, line_mass: 11.7 kg/m}
  - {id: petites-traverses, face: roof, count: 4, length: 2.402 m, line_mass: 9.0 kg/m}
  - {id: divers, face: roof, mass: 42 kg}

# The note prints its shares to 0.1 % and calculates with more digits, recovered here from its
# table of unfactored loads.
supports:
  - {id: A, roof: 7.595 %, front: 15.19 %, left: 50 %}
  - {id: B, roof: 9.645 %, front: 19.29 %}
  - {id: C, roof: 7.76 %, front: 15.52 %}
  - {id: D, roof: 7.76 %, front: 15.52 %}
  - {id: E, roof: 9.645 %, front: 19.29 %}
  - {id: F, roof: 7.595 %, front: 15.19 %, right: 50 %}
  - {id: G, roof: 7.595 %, back: 15.19 %, left: 50 %}
  - {id: H, roof: 17.405 %, back: 34.81 %}
  - {id: I, roof: 17.405 %, back: 34.81 %}
  - {id: J, roof: 7.595 %, back: 15.19 %, right: 50 %}

lifting: {hoisting_class: HC2, speed: 0.1 m/s, legs: 4, sling_angle: 90 deg}

# What the note calls Wpl for its rectangular tubes is their elastic modulus, I / (h / 2).
beams:
  - id: rive-longue # 120 × 80 × 4
    span: 2.37 m
    loaded_width: 1.201 m
    section_class: 1
    inertia: 309 cm4
    elastic_modulus: 51.5 cm3
    yield_strength: 235 MPa
    restrained: true
  - id: rive-courte # 120 × 80 × 4
    span: 1.201 m
    roof_share: 25 %
    section_class: 1
    inertia: 309 cm4
    elastic_modulus: 51.5 cm3
    yield_strength: 235 MPa
    restrained: true
  - id: petite-traverse # 140 × 60 × 3
    span: 2.402 m
    roof_share: 25 %
    section_class: 1
    inertia: 289.3 cm4
    elastic_modulus: 41.33 cm3
    yield_strength: 235 MPa
    restrained: true
  - id: grande-traverse # 140 × 60 × 3
    span: 2.37 m
    roof_share: 16.667 %
    section_class: 1
    inertia: 289.3 cm4
    elastic_modulus: 41.33 cm3
    yield_strength: 235 MPa
    restrained: true

# The note prints no areas: these are the ones that its buckling resistances imply.
columns:
  - id: poteau # 80 × 80 × 3
    support: I
    length: 2.912 m
    buckling_length: 2.912 m
    curve: a
    section_class: 1
    area: 9.01 cm2
    inertia: 91.4 cm4
    other_inertia: 91.4 cm4
    elastic_modulus: 22.85 cm3 # I / (h / 2)
    plastic_modulus: 26.7 cm3
    yield_strength: 235 MPa
    restrained: true
  - id: rive-longue-levee # 120 × 80 × 4, about its weak axis
    lifted: true
    loaded_width: 1.201 m
    length: 2.37 m
    buckling_length: 2.37 m
    curve: a
    section_class: 1
    area: 15.36 cm2
    inertia: 163.6 cm4
    other_inertia: 309 cm4
    elastic_modulus: 40.9 cm3
    yield_strength: 235 MPa
    restrained: true
  - id: traverse-levee # 60 × 60 × 3
    lifted: true
    buckling_length: 2.37 m
    curve: a
    section_class: 1
    area: 6.61 cm2
    inertia: 37.1 cm4
    other_inertia: 37.1 cm4
    yield_strength: 235 MPa

lifting_lugs:
  - id: oreille
    pin: 45 mm
    hole: 50 mm
    thickness: 15 mm
    end_distance: 40 mm
    side_distance: 20 mm
    yield_strength: 170 MPa

bolted_joints:
  - id: toit-poteau
    lifted: true
    grade: A2
    diameter: 10 mm
    hole: 11 mm
    stress_area: 58 mm2
    bolt_ultimate: 500 MPa
    plate_thickness: 4 mm
    plate_ultimate: 360 MPa
    rows: 2
    lines: 1
    e1: 20 mm
    e2: 35 mm
    p1: 60 mm
    exposed: true

# The note checks this sheet as 1 mm thick, on its gross section, and weighs it as 0.63 mm.
deck_sheets:
  - id: couverture
    span: 1.185 m
    rib_pitch: 0.333 m
    modulus: 1.741 cm3
    effective: false
    yield_strength: 235 MPa
    thickness: 1 mm
    surface_mass: 5.86 kg/m2

# The note specifies M12 bonded anchors, and verifies M10 expansion anchors. These are the ones
# that it verifies.
anchor_groups:
  - id: platine
    every_support: true
    count_x: 1
    count_y: 2
    spacing_y: 120 mm
    edge_x: 250 mm
    far_edge_x: 250 mm
    edge_y: 190 mm
    far_edge_y: 190 mm
    flush: true
    concrete: {cube_strength: 25 MPa, thickness: 500 mm, cracked: false, dense_reinforcement: false}
    product:
      name: HSA-R M10 hnom2, ETA 11/0374
      bonded: false
      diameter: 10 mm
      depth: 50 mm
      shear_length: 50 mm
      tension_resistance: 3560 daN
      tension_factor: 1.4
      shear_resistance: 2260 daN
      shear_factor: 1.25
      concrete_factor: 1.5
      pry_out_factor: 2.4
      pull_out: none
      splitting_excluded: true
      min_thickness: 120 mm
      # The note does not print these two. The maker's calculation accepts this layout, so the
      # ETA's figures are at most these.
      min_spacing: 120 mm
      min_edge: 190 mm
