# A fictitious shed, with the fields of a harbour's pack.
format: 1
name: Hangar à quai

site:
  country: FR
  department: "86"
  terrain: IIIb
  on_quay: true
  direction_factors: {at_0: 1, at_90: 1, at_180: 0.7, at_270: 1}   # the back long side faces east

building:
  height: 10 m
  length: 35 m
  width: 15 m
  envelope: closed
  roof: {form: duopitch, pitch: 15 deg, walkway: true}
  frame: steel
  finish: ribbed
  cscd: {across: 0.8, along: 0.9}
  door: {wall: long_side, width: 20 m, corner_distance: 4 m}

panels:
  - {id: bardage-angles, surface: wall, zone: A, wind: 90, area: 3 m2, resistance: 1.2 kPa}
  - {id: bardage-courant, surface: wall, zone: D, wind: 0, area: 6 m2, marine_grade: true, resistance: 0.9 kPa}
  - {id: couverture-angles, surface: roof, zone: F, wind: 90, area: 2 m2, resistance: 1.6 kPa}
  - {id: couverture-faitage, surface: roof, zone: J, wind: 0, area: 2 m2, resistance: 1.2 kPa}
  - {id: couverture-courante, surface: roof, zone: H, wind: 90, area: 4 m2, resistance: 0.9 kPa}
