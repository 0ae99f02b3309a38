# A file as it often first arrives: valid, but too thin for a verdict.
format: 1
name: Dossier incomplet

permit:
  kind: building_permit
works:
  kind: new
site:
  country: FR
  department: "972"
building:
  use: house
  height: 6 m

sheet_roofs:
  - id: toiture
    span: 1,2 m
